//! Lemmas and features for nouns and adjectives, chosen by what the corpus has.

use compact_str::CompactString;

use super::{nominal, spelling};
use crate::lang::class::Class;
use crate::lang::lexicon::Reading;
use crate::lang::morphology::Lexicons;
use crate::lang::usage::{Cue, Usage};
use crate::text::{Features, Upos};

/// FEATS columns by gender (none, masculine, feminine) and number.
const COLUMNS: [[&str; 2]; 3] = [
    ["Number=Sing", "Number=Plur"],
    ["Gender=Masc|Number=Sing", "Gender=Masc|Number=Plur"],
    ["Gender=Fem|Number=Sing", "Gender=Fem|Number=Plur"],
];

const PARTICIPLE_COLUMNS: [[&str; 2]; 2] = [
    ["Gender=Masc|Number=Sing|VerbForm=Part", "Gender=Masc|Number=Plur|VerbForm=Part"],
    ["Gender=Fem|Number=Sing|VerbForm=Part", "Gender=Fem|Number=Plur|VerbForm=Part"],
];

/// The first of the candidates that is not far rarer than the word, or else the first.
fn likeliest(lexicons: &Lexicons<'_>, candidates: Vec<CompactString>, usage: Usage) -> Option<CompactString> {
    let fits = |word: &CompactString| {
        let frequency = lexicons.usage.get(word).frequency();
        frequency > 0 && frequency + 3 >= usage.frequency()
    };
    let at = if candidates.len() > 1 { candidates.iter().position(fits).unwrap_or(0) } else { 0 };
    candidates.into_iter().nth(at)
}

/// The word of which a singular is the diminutive: a noun or adjective that is much more frequent.
pub(super) fn diminutive_base(lexicons: &Lexicons<'_>, word: &str, upos: Upos) -> Option<CompactString> {
    let (bases, often_lexicalised) = nominal::diminutive_bases(word);
    if bases.is_empty() {
        return None;
    }
    let least = lexicons.usage.get(word).frequency() + if often_lexicalised { 5 } else { 2 };
    let spellings = bases.into_iter().flat_map(|base| {
        let accented = spelling::syllable_peaks(&base).into_iter().map(|at| spelling::accented_at(&base, at));
        accented.chain([base.clone()]).collect::<Vec<_>>()
    });
    let rated = spellings.filter_map(|base| {
        let usage = lexicons.usage.get(&base);
        let known = lexicons.attested.get(&base).any(|reading| reading.upos == upos && reading.seen > 1);
        let cue = if upos == Upos::Noun { Cue::AfterDeterminer } else { Cue::AfterDegree };
        let clashes = upos == Upos::Noun && usage.feminine() == Some(word.ends_with('o'));
        let fits = (known || usage.level(cue) >= 4) && !clashes && usage.frequency() >= least.max(5);
        fits.then_some((usage.frequency(), base))
    });
    // A later base must be much more frequent to win: librito is of libro, not of libre.
    rated.reduce(|best, next| if next.0 > best.0 + 3 { next } else { best }).map(|(_, base)| base)
}

/// Fills in a noun or adjective that the treebank does not describe, and takes a diminutive to its base.
pub(super) fn inflect(lexicons: &Lexicons<'_>, word: &str, usage: Usage, reading: &mut Reading<'_>) {
    if reading.column.is_empty() {
        // A frequent word whose base form the corpus lacks is its own base: caos, azteca.
        let or_itself = |mut bases: Vec<CompactString>, word: &str| {
            bases.extend(
                (!bases.is_empty()
                    && usage.frequency() > 5
                    && lexicons.usage.get(&bases[0]).frequency() == 0)
                    .then(|| word.into()),
            );
            bases
        };
        let singular =
            likeliest(lexicons, or_itself(nominal::singulars(word), word), usage).unwrap_or(word.into());
        let plural = usize::from(singular != word);
        let (lemma, feminine) = if reading.upos == Upos::Noun {
            let feminine = usage.feminine().unwrap_or_else(|| nominal::looks_feminine(&singular));
            (singular, Some(feminine))
        } else {
            let mut masculines = nominal::masculines(&singular);
            if singular.ends_with("ita") {
                masculines.reverse();
            }
            match likeliest(lexicons, or_itself(masculines, &singular), usage) {
                Some(masculine) if masculine != singular => (masculine, Some(true)),
                _ => (
                    singular.clone(),
                    (singular.ends_with('o') || singular.ends_with("dor")).then_some(false),
                ),
            }
        };
        reading.column = match feminine {
            Some(feminine) if reading.class == Class::PARTICIPIAL_ADJECTIVE => {
                PARTICIPLE_COLUMNS[usize::from(feminine)][plural]
            }
            _ => COLUMNS[feminine.map_or(0, |feminine| 1 + usize::from(feminine))][plural],
        };
        reading.features = Features::parse(reading.column);
        reading.lemma = lemma;
    }
    if let Some(base) = diminutive_base(lexicons, &reading.lemma, reading.upos) {
        reading.lemma = base;
    }
}
