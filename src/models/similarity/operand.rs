//! From what a user types to the words that the mixture compares.

use super::mixture::Mixture;
use crate::Result;
use crate::store::Vocabulary;
use crate::taxonomy::entry;
use crate::text::{Class, TermId};

/// A term that is this many times rarer than a form spelled like it, or than the same word with other accents
/// or capitals, is a slip of the tagger or of a writer.
const STRAY_RATIO: u64 = 20;
/// Unless it occurs this often.
const ESTABLISHED: u64 = 50;

/// A word or phrase to compare.
pub(super) struct Operand<'a> {
    pub text: std::borrow::Cow<'a, str>,
    pub class: Class,
    /// Its own term, or those of its words if it is a phrase without one. None if only the wordnet has it.
    pub terms: Vec<TermId>,
    is_term: bool,
}

impl<'a> Operand<'a> {
    pub fn of(vocabulary: &'a Vocabulary, term: TermId) -> Operand<'a> {
        Operand {
            text: vocabulary.term_text(term).into(),
            class: vocabulary.class(term),
            terms: vec![term],
            is_term: true,
        }
    }

    pub fn term(&self) -> Option<TermId> {
        self.terms.first().copied().filter(|_| self.is_term)
    }
}

impl<'a> Mixture<'a> {
    /// Two words are taken in one class if they can be.
    pub fn operands(&self, first: &str, second: &str) -> Result<[Operand<'a>; 2]> {
        let own = self.operand(first, None)?;
        let other = self.operand(second, Some(own.class))?;
        Ok([if own.class == other.class { own } else { self.operand(first, Some(other.class))? }, other])
    }

    pub fn operand(&self, text: &str, preferred: Option<Class>) -> Result<Operand<'a>> {
        let (vocabulary, name) = (self.index.vocabulary(), text.trim().replace(' ', "_"));
        let term = match name.contains('_') {
            true => self.commonest_spelling(&name),
            false => self.term(&name, preferred),
        };
        if let Some(term) = term.filter(|&term| !name.contains('_') || self.has_vector(term)) {
            return Ok(Operand::of(vocabulary, term));
        }
        let words = name.split('_').filter(|_| name.contains('_'));
        let terms: Vec<TermId> = words.filter_map(|word| self.content_word(word)).collect();
        let is_listed = |&class: &Class| !self.senses(&name, class).is_empty();
        let listed = preferred.into_iter().chain(Class::ALL).find(is_listed);
        let class = listed.or(terms.first().map(|&term| vocabulary.class(term)));
        match class {
            Some(class) => Ok(Operand { text: entry(&name).into(), class, terms, is_term: false }),
            None => Ok(Operand::of(vocabulary, self.index.known_term(text, None)?)),
        }
    }

    fn occurrences(&self, term: TermId) -> u64 {
        self.index.vocabulary().term_counts(term).occurrences
    }

    fn commonest_spelling(&self, word: &str) -> Option<TermId> {
        let vocabulary = self.index.vocabulary();
        let rank =
            |&term: &TermId| (self.occurrences(term), vocabulary.term_text(term), vocabulary.class(term));
        vocabulary.terms.spellings(word).map(TermId).max_by_key(rank)
    }

    fn term(&self, word: &str, preferred: Option<Class>) -> Option<TermId> {
        let (vocabulary, terms) = (self.index.vocabulary(), self.index.terms(word, None));
        let most = terms.iter().map(|&term| self.occurrences(term)).max().unwrap_or(0);
        if most < ESTABLISHED
            && let Some(usual) =
                self.commonest_spelling(word).filter(|&term| self.occurrences(term) > STRAY_RATIO * most)
        {
            return Some(usual);
        }
        terms.into_iter().max_by_key(|&term| {
            let (class, occurrences) = (vocabulary.class(term), self.occurrences(term));
            (
                Some(class) == preferred && STRAY_RATIO * occurrences >= most,
                occurrences,
                std::cmp::Reverse(class),
            )
        })
    }

    /// The term of a word that is mostly a noun, name, verb, adjective or adverb.
    fn content_word(&self, word: &str) -> Option<TermId> {
        let vocabulary = self.index.vocabulary();
        let types = vocabulary.forms.id(word).into_iter().flat_map(|form| vocabulary.types_with_form(form));
        let written: u64 = types.map(|id| vocabulary.frequency(id)).sum();
        self.term(word, None).filter(|&term| STRAY_RATIO * self.occurrences(term) >= written)
    }
}
