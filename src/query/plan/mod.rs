//! Finding a pattern's matches in one segment.
//!
//! Each test on a word becomes a `selection` of word types. The postings of the rarest selections
//! that every match needs narrow the segment to a `window`. Inside it each selection is a bitmap,
//! and `scan` runs the `automaton` from 64 starts at a time. A plain `phrase` intersects postings instead.

mod automaton;
mod bitmap;
mod phrase;
mod resolve;
mod scan;
mod selection;
mod semantics;
mod values;
mod window;

use std::ops::Range;

use super::search::Stop;
use super::syntax::{Pattern, SyntaxError};
use crate::Result;
use crate::store::{Index, PhraseKind, Segment, Vocabulary};
use crate::text::TypeId;
use automaton::Automaton;
use resolve::Resolution;
pub(crate) use scan::Hit;
use scan::Scan;
use selection::{Lists, Selection, Slot};
use window::Window;

/// A selection narrows the window only if it is expected to leave at most this share of it.
const NARROWING_SHARE: f64 = 0.6;
/// About how far a match of no fixed length reaches on each side.
const TYPICAL_SENTENCE: u32 = 24;

enum Found<'a> {
    /// Of matches that all have the greatest length.
    Starts(Vec<u32>),
    Scan(Box<Scan<'a>>),
}

pub(crate) struct Plan {
    selections: Vec<Selection>,
    automaton: Automaton,
    /// Every match has a word from some selection of each list. Rarest first.
    needs: Vec<Vec<usize>>,
    /// The most words in a match.
    longest: Option<u32>,
    /// The selections in order, if the pattern is nothing but a sequence of them.
    phrase: Option<Vec<usize>>,
}

impl Plan {
    pub fn new(index: &Index, pattern: &Pattern, stop: &Stop) -> Result<Plan, SyntaxError> {
        let Resolution { pattern, selections } = resolve::resolve(index, pattern, stop)?;
        let (automaton, longest) = (Automaton::new(&pattern)?, longest(&pattern));
        let reach = f64::from(64 + 2 * longest.unwrap_or(TYPICAL_SENTENCE));
        let limit = NARROWING_SHARE * index.manifest().words() as f64 / reach;
        let frequency =
            |need: &[usize]| need.iter().map(|&slot| selections[slot].frequency).fold(0, u64::saturating_add);
        let mut needs = needs(&pattern, &frequency);
        needs.retain(|need| frequency(need) as f64 <= limit);
        needs.sort_by_key(|need| (frequency(need), need.clone()));
        needs.dedup();
        Ok(Plan { phrase: phrase(&pattern), selections, automaton, needs, longest })
    }

    /// The count in the whole corpus, if the vocabulary alone gives it.
    pub fn known_count(&self) -> Option<u64> {
        match self.phrase.as_deref() {
            Some(&[only]) => (!self.selections[only].has_tags()).then_some(self.selections[only].frequency),
            _ => self
                .needs
                .iter()
                .any(|need| need.iter().all(|&slot| self.selections[slot].frequency == 0))
                .then_some(0),
        }
    }

    /// `within` lists the positions where a match may start, if not all.
    pub fn count(&self, segment: &Segment, within: Option<&[Range<u32>]>, stop: &Stop) -> Result<u64> {
        let lists = &mut Lists::new(segment, &self.selections);
        if let Some(count) = within.is_none().then(|| self.stored_count(segment, lists)).flatten() {
            return Ok(count);
        }
        Ok(match self.search(segment, lists, within, segment.text.words(), stop)? {
            Found::Starts(starts) => starts.len() as u64,
            Found::Scan(scan) => scan.count(stop)?,
        })
    }

    /// The first `limit` matches, in the order of their starts.
    pub fn hits(
        &self,
        segment: &Segment,
        within: Option<&[Range<u32>]>,
        limit: usize,
        stop: &Stop,
    ) -> Result<Vec<Hit>> {
        let (lists, words) = (&mut Lists::new(segment, &self.selections), segment.text.words());
        // A common pattern has its first few matches in the first few sentences.
        let is_common = self
            .needs
            .first()
            .is_none_or(|need| need.iter().map(|&slot| lists.estimate(slot)).sum::<usize>() / 64 > limit);
        let first_try = (is_common && limit < 1000).then(|| segment.text.sentence_at(words / 64).end);
        for end in first_try.into_iter().chain([words]) {
            let hits = match self.search(segment, lists, within, end, stop)? {
                Found::Starts(starts) => starts
                    .into_iter()
                    .take(limit)
                    .map(|start| start..start + self.longest.unwrap_or(0))
                    .collect(),
                Found::Scan(scan) => scan.hits(limit, stop)?,
            };
            if hits.len() == limit || end == words {
                return Ok(hits);
            }
        }
        unreachable!("the last try reaches the end of the segment")
    }

    fn stored_count(&self, segment: &Segment, lists: &mut Lists<'_>) -> Option<u64> {
        let phrase = self.phrase.as_ref()?;
        let fits =
            |kind: &PhraseKind| phrase.iter().all(|&slot| self.selections[slot].spelling == Some(*kind));
        let kind = [PhraseKind::Exact, PhraseKind::AnyCase].into_iter().find(fits)?;
        let words: Option<Vec<_>> =
            phrase.iter().map(|&slot| lists.types(slot).iter().min().copied()).collect();
        words.map_or(Some(0), |words| segment.text.phrase_count(kind, &words))
    }

    /// Prepares the search of the words before `end`, which ends a sentence.
    fn search<'a>(
        &'a self,
        segment: &Segment,
        lists: &mut Lists<'_>,
        within: Option<&[Range<u32>]>,
        end: u32,
        stop: &Stop,
    ) -> Result<Found<'a>> {
        stop.check()?;
        if within.is_some_and(<[_]>::is_empty)
            || self.needs.iter().any(|need| need.iter().all(|&slot| lists.types(slot).is_empty()))
        {
            return Ok(Found::Starts(Vec::new()));
        }
        if let Some(starts) =
            self.phrase.as_ref().and_then(|phrase| phrase::starts(phrase, lists, &segment.text, within, end))
        {
            return Ok(Found::Starts(starts));
        }
        let mut window = Window::new(end, within);
        for need in &self.needs {
            let postings: Vec<_> = need.iter().flat_map(|&slot| lists.postings(slot)).collect();
            window = window.around(&postings, |position| match self.longest {
                Some(longest) if longest <= 64 => (position + 1).saturating_sub(longest)..position + longest,
                _ => segment.text.sentence_at(position),
            });
            if window.is_empty() {
                return Ok(Found::Starts(Vec::new()));
            }
        }
        let tests = (0..self.selections.len()).map(|slot| stop.check().map(|()| lists.bits(slot, &window)));
        let tests = tests.collect::<Result<_>>()?;
        Ok(Found::Scan(Box::new(Scan::new(
            &self.automaton,
            tests,
            window,
            segment.text.boundaries(),
            within,
        ))))
    }

    pub fn has_mark(&self) -> bool {
        self.automaton.states.iter().any(|state| state.is_marked)
    }

    /// Which of a match's words, given as `types`, is the marked one.
    pub fn marked(
        &self,
        vocabulary: &Vocabulary,
        segment: &Segment,
        hit: Hit,
        types: &[TypeId],
    ) -> Option<usize> {
        let sentence = segment.text.sentence_at(hit.start);
        let passes = |at: usize, slot: usize| self.selections[slot].has(vocabulary, types[at]);
        self.automaton.marked(types.len(), [hit.start == sentence.start, hit.end == sentence.end], passes)
    }
}

fn longest(pattern: &Pattern<Slot>) -> Option<u32> {
    match pattern {
        Pattern::Word { .. } => Some(1),
        Pattern::Edge(_) => Some(0),
        Pattern::Sequence(parts) => parts.iter().map(longest).sum(),
        Pattern::Either(parts) => parts.iter().try_fold(0, |most, part| Some(longest(part)?.max(most))),
        Pattern::Repeat { body, max, .. } => longest(body)?.checked_mul((*max)?),
    }
}

fn phrase(pattern: &Pattern<Slot>) -> Option<Vec<usize>> {
    match pattern {
        Pattern::Word { test, .. } => Some(vec![(*test)?]),
        Pattern::Sequence(parts) => {
            parts.iter().map(phrase).collect::<Option<Vec<_>>>().map(|phrases| phrases.concat())
        }
        _ => None,
    }
}

fn needs(pattern: &Pattern<Slot>, frequency: &dyn Fn(&[usize]) -> u64) -> Vec<Vec<usize>> {
    match pattern {
        Pattern::Word { test, .. } => test.iter().map(|&slot| vec![slot]).collect(),
        Pattern::Sequence(parts) => parts.iter().flat_map(|part| needs(part, frequency)).collect(),
        Pattern::Repeat { body, min: 1.., .. } => needs(body, frequency),
        Pattern::Repeat { .. } | Pattern::Edge(_) => Vec::new(),
        // What all branches need, and the rarest need of each as one choice.
        Pattern::Either(parts) => {
            let branches: Vec<_> = parts.iter().map(|part| needs(part, frequency)).collect();
            let rarest =
                branches.iter().map(|needs| needs.iter().min_by_key(|need| frequency(need)).cloned());
            let rarest = rarest.collect::<Option<Vec<_>>>().map(|rarest| {
                let mut choice = rarest.concat();
                choice.sort_unstable();
                choice.dedup();
                choice
            });
            let shared = branches
                .iter()
                .take(1)
                .flatten()
                .filter(|need| branches.iter().all(|needs| needs.contains(need)));
            shared.cloned().chain(rarest).collect()
        }
    }
}
