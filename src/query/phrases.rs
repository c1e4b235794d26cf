//! Counting a phrase of literal words in the suffix arrays, with no plan and no postings.

use std::ops::Range;

use super::plan::Matcher;
use super::search::Stop;
use super::syntax::{Pattern, Test};
use crate::Result;
use crate::store::{Choices, Index};

/// Each spelling at one place multiplies the ranges to follow.
const MAX_SPELLINGS: usize = 400;

/// What the suffix arrays have counted, and the segments that they have not.
pub(super) struct Counted {
    pub count: u64,
    pub rest: Vec<Range<usize>>,
}

impl Index {
    /// `None` if the pattern is not such a phrase, or the index has no arrays.
    pub(super) fn count_phrase(&self, pattern: &Pattern, stop: &Stop) -> Result<Option<Counted>> {
        let (entries, mut phrase) = (&self.manifest().suffixes, Vec::new());
        // The vocabulary counts one word sooner.
        let is_word = matches!(pattern, Pattern::Word { test: Test::Value(_), .. });
        if entries.is_empty()
            || is_word
            || self.push_places(pattern, stop, &mut phrase).is_none()
            || phrase.is_empty()
        {
            return Ok(None);
        }
        stop.check()?;
        let (mut counted, mut next) = (Counted { count: 0, rest: Vec::new() }, 0);
        for (number, entry) in entries.iter().enumerate() {
            if let Some(count) = self.suffixes(number)?.count(&phrase) {
                counted.count += count;
                counted.rest.extend((next < entry.segments.start).then_some(next..entry.segments.start));
                next = entry.segments.end;
            }
        }
        counted.rest.extend((next < self.segment_count()).then_some(next..self.segment_count()));
        Ok(Some(counted))
    }

    fn push_places(&self, pattern: &Pattern, stop: &Stop, phrase: &mut Vec<Choices>) -> Option<()> {
        match pattern {
            Pattern::Sequence(parts) => {
                parts.iter().try_for_each(|part| self.push_places(part, stop, phrase))
            }
            Pattern::Word { test: Test::Text { text, by_lemma: false }, .. } => {
                let words = self.literals(text, false);
                words.iter().try_for_each(|word| self.choices(word, stop).map(|choices| phrase.push(choices)))
            }
            Pattern::Word { test, .. } => self.choices(test, stop).map(|choices| phrase.push(choices)),
            _ => None,
        }
    }

    /// The words and multiword tokens that a literal form stands for.
    fn choices(&self, test: &Test, stop: &Stop) -> Option<Choices> {
        let Test::Value(value) = test else { return None };
        let is_simple = value.attribute.is_form() && !value.is_wildcard && !value.text.contains(".*");
        let (matcher, vocabulary) = (is_simple.then(|| Matcher::new(value).ok())??, self.vocabulary());
        if matcher.literals().is_empty() || matcher.literals().iter().any(|literal| literal.contains(' ')) {
            return None;
        }
        let (mut choices, mut seen) = (Choices::default(), Vec::new());
        for form in matcher.ids(&vocabulary.forms, stop) {
            let words = vocabulary.types_with_form(form).map(|id| (id, false));
            for (id, is_token) in words.chain(vocabulary.types_opening(form).map(|id| (id, true))) {
                let key = vocabulary.key(id);
                let token = (key.words > 1).then_some(key.token);
                let spelling = (key.form, token, is_token);
                if !seen.contains(&spelling) {
                    seen.push(spelling);
                    choices.allow(
                        vocabulary.forms.get(key.form),
                        token.map(|id| vocabulary.forms.get(id)),
                        is_token,
                    );
                }
            }
            if seen.len() > MAX_SPELLINGS {
                return None;
            }
        }
        Some(choices)
    }
}
