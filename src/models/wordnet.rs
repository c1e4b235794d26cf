//! Taking the user's wordnets into the index, and telling how much of the corpus a word list covers.

use super::Learning;
use crate::lang::Language;
use crate::store::{Mapped, Vocabulary};
use crate::taxonomy::{self, Taxonomy};
use crate::text::{Class, TermId};
use crate::{Event, Result};

/// Under this share of the corpus's nouns, a word list is probably for another language.
const POOR_COVERAGE: f64 = 0.3;

pub(super) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let (vocabulary, path) = (learning.index.vocabulary(), learning.part(Taxonomy::MODEL));
    let occurrences = |class, word: &str| {
        vocabulary.term(class, word).map_or(0, |term| vocabulary.term_counts(term).occurrences)
    };
    // Other languages have codes of both two and three letters, which cannot be compared without a list.
    let own = &learning.index.manifest().language;
    let is_foreign = |code: &str| Language::built_in(code).is_some_and(|language| language.code() != own);
    for warning in
        taxonomy::write(taxonomy::read(&learning.options.wordnets, is_foreign)?, &path, occurrences)?
    {
        (learning.report)(Event::Warning(warning));
    }
    let taxonomy = Taxonomy::open(&path)?;
    report_coverage(learning, "the taxonomy", |word| !taxonomy.senses(word).is_empty());
    Ok(())
}

/// The corpus's nouns, names and numbers, with their texts.
pub(super) fn nouns(vocabulary: &Vocabulary) -> impl Iterator<Item = (TermId, &str)> {
    let terms = (0..).map(TermId).zip(vocabulary.terms.iter());
    terms.filter(|&(term, _)| vocabulary.class(term) == Class::Noun)
}

pub(super) fn report_coverage(learning: &mut Learning<'_>, source: &str, knows: impl Fn(&str) -> bool) {
    let vocabulary = learning.index.vocabulary();
    let (mut lemmas, mut occurrences) = ([0u64; 2], [0u64; 2]);
    for (term, word) in nouns(vocabulary).filter(|&(term, _)| vocabulary.is_common(term)) {
        let is_known = usize::from(knows(word));
        lemmas[is_known] += 1;
        occurrences[is_known] += vocabulary.term_counts(term).occurrences;
    }
    let share = occurrences[1] as f64 / (occurrences[0] + occurrences[1]).max(1) as f64;
    let (known, all, percent) = (lemmas[1], lemmas[0] + lemmas[1], 100.0 * share);
    let coverage = format!(
        "{source} covers {known} of the corpus's {all} common nouns, {percent:.1}% of their occurrences"
    );
    (learning.report)(if share < POOR_COVERAGE {
        Event::Warning(format!("{coverage}; give one with words of the corpus's language"))
    } else {
        Event::Note(coverage)
    });
}
