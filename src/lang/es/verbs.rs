//! Finds the verbs of a corpus, and how each is conjugated.

use std::cmp::Reverse;
use std::collections::HashSet;

use compact_str::CompactString;

use super::conjugation::{self, VOWEL_CHANGES, Verb};
use super::spelling::is_vowel;
use crate::lang::lexicon::{LexiconBuilder, Reading};
use crate::lang::usage::UsageTable;
use crate::text::Upos;

/// The forms of the more frequent verbs, which are weak evidence for a rarer one: *muere* is not of *morar*.
type Claimed = HashSet<CompactString>;

/// How much the corpus supports the forms in which a change of stem vowel shows.
fn support(verb: &Verb<'_>, usage: &UsageTable<'_>, weight: impl Fn(&str) -> u32) -> u32 {
    let (present, subjunctive) = (verb.tense("present"), verb.tense("subjunctive"));
    let forms = [&present[2], &present[5], &present[5], &subjunctive[2], &subjunctive[5]];
    forms.iter().map(|form| usage.get(form).frequency() * weight(form)).sum()
}

/// The verb with this infinitive, if the corpus has enough of the forms that only a verb can have.
fn attested<'a>(infinitive: &'a str, usage: &UsageTable<'_>, claimed: &Claimed) -> Option<Verb<'a>> {
    let regular = Verb::new(infinitive, None)?;
    if conjugation::is_listed(infinitive) {
        return Some(regular);
    }
    let frequency = |form: &str| usage.get(form).frequency();
    // Forms far more frequent than the rest of the paradigm belong to another verb: puede is not of podar.
    let ceiling = 5 * (frequency(infinitive).max(frequency(&regular.tense("imperfect")[2])) + 3);
    let changed = VOWEL_CHANGES.iter().filter_map(|&change| Verb::new(infinitive, Some(change)));
    let plausible = changed.filter(|verb| support(verb, usage, |_| 1) <= ceiling);
    let weight = |form: &str| if claimed.contains(form) { 1 } else { 2 };
    let verb = plausible.chain([regular]).max_by_key(|verb| support(verb, usage, weight))?;
    let (preterite, imperfect) = (verb.tense("preterite"), verb.tense("imperfect"));
    let (gerund, present, participle) =
        (verb.tense("gerund"), verb.tense("present"), verb.tense("participle"));
    let telling =
        [&gerund[0], &preterite[2], &preterite[5], &imperfect[2], &imperfect[5], &present[5], &participle[0]];
    let found = telling.map(|form| if claimed.contains(form) { 0 } else { frequency(form) });
    let own = frequency(infinitive).max(frequency(&format!("{infinitive}se")));
    let count = found.iter().filter(|&&frequency| frequency > 0).count();
    let most = found[..5].iter().copied().max().unwrap_or(0);
    // A stem has a vowel that is heard: que is no form of quer.
    let stem = &infinitive[..infinitive.char_indices().rev().nth(1)?.0];
    let has_stem = stem.trim_end_matches("qu").trim_end_matches("gu").contains(is_vowel);
    let enough = match own {
        // Verbs in -er and -ir share these forms, so only the infinitive tells them apart.
        0 => count >= 3 && most <= 6 && (infinitive.ends_with("ar") || infinitive.ends_with("ecer")),
        _ => count >= 2 - usize::from(infinitive.len() > 7) && own + 7 >= most,
    };
    (has_stem && enough).then_some(verb)
}

/// A lexicon of every form of every verb, the more frequent verb first where two share a form.
pub(super) fn lexicon<'w>(words: impl Iterator<Item = &'w str>, usage: &UsageTable<'_>) -> [Vec<u8>; 3] {
    let mut infinitives = Vec::new();
    for word in words {
        let guessed = conjugation::guess(word).map(|(infinitive, _)| infinitive.into());
        infinitives.extend(guessed.into_iter().chain([word.strip_suffix("se").unwrap_or(word).to_owned()]));
    }
    // oir and reir are oír and reír without their accent.
    infinitives.retain(|word| word.ends_with('r') && !word.ends_with("oir") && !word.ends_with("eir"));
    infinitives.sort_by_cached_key(|word| (Reverse(usage.get(word).frequency()), word.clone()));
    infinitives.dedup();
    let (mut builder, mut claimed) = (LexiconBuilder::default(), Claimed::new());
    for infinitive in &infinitives {
        let tags: &[Upos] = match infinitive.as_str() {
            "ser" | "haber" => &[Upos::Aux],
            "estar" | "poder" | "deber" | "ir" => &[Upos::Verb, Upos::Aux],
            _ => &[Upos::Verb],
        };
        for (form, column) in attested(infinitive, usage, &claimed).iter().flat_map(Verb::forms) {
            tags.iter()
                .for_each(|&upos| builder.add(&form, &Reading::new(upos, &column, infinitive.as_str())));
            claimed.insert(form);
        }
    }
    builder.finish()
}
