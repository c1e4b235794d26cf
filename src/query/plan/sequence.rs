//! The search for a sequence of words: what every match needs, and which way finds it.

use std::ops::Range;

use super::automaton::Automaton;
use super::labelled::{LabelledPattern, Labeller};
use super::lists::Lists;
use super::phrase;
use super::resolve::Resolver;
use super::scan::{self, Hit, Scan};
use super::selection::{Check, Selection, Slot};
use super::window::{Window, narrowing_limit};
use crate::Result;
use crate::query::attributes::Words;
use crate::query::search::Stop;
use crate::query::syntax::{Labels, Pattern, Sequence, SyntaxError};
use crate::store::{Index, PhraseKind, Segment, Vocabulary};

enum Found<'a> {
    /// Of matches that all have the greatest length.
    Starts(Vec<u32>),
    Scan(Box<Scan<'a>>),
}

/// The search for a sequence of words.
pub(crate) struct Plan<'a> {
    vocabulary: &'a Vocabulary,
    selections: Vec<Selection>,
    automaton: Automaton,
    /// Every match has a word from some selection of each list. Rarest first.
    needs: Vec<Vec<usize>>,
    /// The most words in a match.
    longest: Option<u32>,
    /// The selections in order, if the pattern is nothing but a sequence of them.
    phrase: Option<Vec<usize>>,
    conditions: Vec<Check>,
    /// The labels that conditions read.
    read_labels: Labels,
    /// The scan leaves out some condition.
    is_conditional: bool,
}

fn frequency(selections: &[Selection], need: &[usize]) -> u64 {
    need.iter().map(|&slot| selections[slot].frequency).fold(0, u64::saturating_add)
}

impl<'a> Plan<'a> {
    pub fn new(index: &'a Index, sequence: &Sequence, stop: &Stop) -> Result<Plan<'a>, SyntaxError> {
        let mut resolver = Resolver::new(index, stop);
        let (pattern, conditions) =
            (resolver.pattern(&sequence.pattern)?, resolver.checks(&sequence.conditions)?);
        let (labelled, Resolver { selections, read_labels, .. }) =
            (resolver.needs(&sequence.conditions)?, resolver);
        let automaton = Automaton::new(&pattern)?;
        let longest = longest(&pattern).into_iter().chain(sequence.max_words).min();
        let (frequency, limit) =
            (|need: &[usize]| frequency(&selections, need), narrowing_limit(index, longest));
        let mut needs = needs(&pattern, &frequency);
        needs.extend(labelled.into_iter().map(|slot| vec![slot]));
        needs.retain(|need| frequency(need) as f64 <= limit);
        needs.sort_by_key(|need| (frequency(need), need.clone()));
        needs.dedup();
        let checks = || selections.iter().map(|selection| &selection.checks);
        let is_conditional = !conditions.is_empty() || checks().any(|checks| !checks.relative.is_empty());
        let is_plain = !is_conditional && checks().all(|checks| checks.is_empty());
        let phrase = phrase(&pattern).filter(|phrase| is_plain && longest == Some(phrase.len() as u32));
        let vocabulary = index.vocabulary();
        Ok(Plan {
            vocabulary,
            selections,
            automaton,
            needs,
            longest,
            phrase,
            conditions,
            read_labels,
            is_conditional,
        })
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

    /// In the whole corpus, of the rarest words that every match needs.
    pub(super) fn rarest_frequency(&self) -> Option<u64> {
        self.needs.first().map(|need| frequency(&self.selections, need))
    }

    pub(super) fn labeller<'s>(&'s self, segment: &'s Segment, stop: &'s Stop) -> Labeller<'s> {
        let Plan { automaton, selections, conditions, longest, read_labels, .. } = self;
        let pattern = LabelledPattern {
            automaton,
            selections,
            conditions,
            longest: *longest,
            read_labels: *read_labels,
        };
        Labeller::new(pattern, Words::new(self.vocabulary, segment), stop)
    }

    /// `within` lists the positions where a match may start, if not all.
    pub fn count(&self, segment: &Segment, within: Option<&[Range<u32>]>, stop: &Stop) -> Result<u64> {
        if self.is_conditional {
            return Ok(self.hits(segment, within, usize::MAX, stop)?.len() as u64);
        }
        let lists = &mut Lists::new(self.vocabulary, segment, &self.selections);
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
        let (lists, words) =
            (&mut Lists::new(self.vocabulary, segment, &self.selections), segment.text.words());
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
                Found::Scan(scan) => {
                    let mut hits = self.meeting_conditions(scan.shortest(stop)?, segment, stop)?;
                    scan::keep_longest(&mut hits);
                    hits.truncate(limit);
                    hits
                }
            };
            if hits.len() == limit || end == words {
                return Ok(hits);
            }
        }
        unreachable!("the last try reaches the end of the segment")
    }

    /// From the start of each hit, the shortest match that meets the conditions.
    fn meeting_conditions(&self, mut hits: Vec<Hit>, segment: &Segment, stop: &Stop) -> Result<Vec<Hit>> {
        if !self.is_conditional {
            return Ok(hits);
        }
        hits.sort_by_key(|hit| hit.start);
        let mut labeller = self.labeller(segment, stop);
        let found = hits.into_iter().filter_map(|hit| labeller.shortest(hit.start).transpose());
        found.map(|found| found.map(|found| found.first..found.last + 1)).collect()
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
    fn search(
        &self,
        segment: &Segment,
        lists: &mut Lists<'_>,
        within: Option<&[Range<u32>]>,
        end: u32,
        stop: &Stop,
    ) -> Result<Found<'_>> {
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
        let tests = lists.all_bits(&window, stop)?;
        Ok(Found::Scan(Box::new(Scan::new(
            &self.automaton,
            self.longest,
            tests,
            window,
            segment.text.boundaries(),
            within,
        ))))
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
