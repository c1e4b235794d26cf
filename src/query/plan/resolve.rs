//! From a query's tree to one over this index's word types.
//!
//! The corpus holds syntactic words, while people type tokens. So a literal that the corpus has as a
//! multiword token, such as *del*, or that has spaces, also stands for its words in a row.

use std::collections::BTreeSet;

use super::selection::{Selection, Slot};
use super::semantics;
use super::values::Matcher;
use crate::query::search::Stop;
use crate::query::syntax::{Attribute, Pattern, SyntaxError, Test, Value};
use crate::store::{Index, PhraseKind, Vocabulary};
use crate::text::{TypeId, TypeKey, Upos};

/// Each costs a bitmap of a segment for every thread.
const MAX_SELECTIONS: usize = 128;

type Resolved<T> = Result<T, SyntaxError>;

/// A pattern whose tests are numbers of its selections.
pub(super) struct Resolution {
    pub pattern: Pattern<Slot>,
    pub selections: Vec<Selection>,
}

pub(super) fn resolve(index: &Index, pattern: &Pattern, stop: &Stop) -> Resolved<Resolution> {
    let mut resolver =
        Resolver { index, vocabulary: index.vocabulary(), stop, selections: Vec::new(), done: Vec::new() };
    Ok(Resolution { pattern: resolver.pattern(pattern)?, selections: resolver.selections })
}

struct Resolver<'a> {
    index: &'a Index,
    vocabulary: &'a Vocabulary,
    stop: &'a Stop,
    selections: Vec<Selection>,
    /// NEAR writes each word many times over.
    done: Vec<(&'a Pattern, Pattern<Slot>)>,
}

impl<'a> Resolver<'a> {
    fn pattern(&mut self, pattern: &'a Pattern) -> Resolved<Pattern<Slot>> {
        let mut all =
            |parts: &'a [Pattern]| parts.iter().map(|part| self.pattern(part)).collect::<Resolved<Vec<_>>>();
        Ok(match pattern {
            Pattern::Edge(at) => Pattern::Edge(*at),
            Pattern::Sequence(parts) => Pattern::Sequence(all(parts)?),
            Pattern::Either(parts) => Pattern::Either(all(parts)?),
            Pattern::Repeat { body, min, max } => self.pattern(body)?.repeat(*min, *max),
            Pattern::Word { test, is_marked } => {
                if let Some((_, resolved)) = self.done.iter().find(|(earlier, _)| *earlier == pattern) {
                    return Ok(resolved.clone());
                }
                let resolved = self.word(test, *is_marked)?;
                self.done.push((pattern, resolved.clone()));
                resolved
            }
        })
    }

    fn slot(&mut self, selection: Selection, is_marked: bool) -> Resolved<Pattern<Slot>> {
        let slot = self.selections.iter().position(|known| *known == selection).unwrap_or_else(|| {
            self.selections.push(selection);
            self.selections.len() - 1
        });
        if slot >= MAX_SELECTIONS {
            return Err(SyntaxError::new(
                0,
                format!("a query may test for at most {MAX_SELECTIONS} different words"),
            ));
        }
        Ok(Pattern::Word { test: Some(slot), is_marked })
    }

    fn word(&mut self, test: &Test, is_marked: bool) -> Resolved<Pattern<Slot>> {
        let conditions = match test {
            Test::Any => return Ok(Pattern::Word { test: None, is_marked }),
            Test::Text { text, by_lemma } => return self.text(text, *by_lemma),
            Test::And(conditions) => &conditions[..],
            _ => std::slice::from_ref(test),
        };
        let mut ways = Vec::new();
        for (at, condition) in conditions.iter().enumerate() {
            let Test::Value(value @ Value { attribute: Attribute::Form | Attribute::Lemma, .. }) = condition
            else {
                continue;
            };
            let matcher = Matcher::new(value)?;
            if value.attribute == Attribute::Form && !matcher.literals().is_empty() {
                ways.extend(self.tokens(
                    &matcher,
                    &[&conditions[..at], &conditions[at + 1..]].concat(),
                    is_marked,
                )?);
            }
            for spaced in matcher
                .literals()
                .iter()
                .filter(|literal| conditions.len() == 1 && literal.trim().contains(' '))
            {
                let words = spaced.split_whitespace().map(|text| Value {
                    text: text.into(),
                    is_literal: true,
                    ..value.clone()
                });
                let words = words.map(|value| self.word(&Test::Value(value), is_marked));
                ways.push(Pattern::Sequence(words.collect::<Resolved<_>>()?));
            }
        }
        let selection = self.select(test)?;
        if ways.is_empty() || selection.frequency > 0 {
            ways.push(self.slot(selection, is_marked)?);
        }
        Ok(Pattern::joined(ways, Pattern::Either))
    }

    /// The multiword tokens that match and whose first word passes `others`: a pattern for each length.
    fn tokens(
        &mut self,
        matcher: &Matcher,
        others: &[Test],
        is_marked: bool,
    ) -> Resolved<Vec<Pattern<Slot>>> {
        let vocabulary = self.vocabulary;
        let forms = matcher.ids(&vocabulary.forms, self.stop);
        let openers: Vec<TypeId> =
            forms.into_iter().flat_map(|form| vocabulary.types_opening(form)).collect();
        let lengths: BTreeSet<u16> = openers.iter().map(|&id| vocabulary.key(id).words).collect();
        let patterns = lengths.into_iter().map(|words| {
            let mut first = Selection::of_types(
                vocabulary,
                openers.iter().copied().filter(|&id| vocabulary.key(id).words == words),
            );
            for other in others {
                first = first.joined(&self.select(other)?, vocabulary, |a, b| a & b);
            }
            let rest = u32::from(words) - 1;
            Ok(Pattern::Sequence(vec![
                self.slot(first, is_marked)?,
                Pattern::word(None).repeat(rest, Some(rest)),
            ]))
        });
        patterns.collect()
    }

    /// Plain words, cut as the corpus was.
    fn text(&mut self, text: &str, by_lemma: bool) -> Resolved<Pattern<Slot>> {
        let mut parts = Vec::new();
        for token in self.index.tokens(text) {
            if by_lemma {
                for word in self.index.lemmas_of(&token) {
                    parts.push(self.word(&Test::literal(Attribute::Lemma, &word, true), false)?);
                }
                continue;
            }
            let words =
                if self.index.has_spelling(&token) { vec![token] } else { self.index.words_of(&token) };
            for word in words {
                parts.push(self.word(&Test::literal(Attribute::Form, &word, true), false)?);
            }
        }
        Ok(Pattern::joined(parts, Pattern::Sequence))
    }

    fn select(&self, test: &Test) -> Resolved<Selection> {
        let vocabulary = self.vocabulary;
        let fold = |tests: &[Test], join: fn(u32, u32) -> u32| {
            let mut selections = tests.iter().map(|test| self.select(test));
            let first = selections.next().unwrap_or_else(|| Ok(Selection::of_tags(vocabulary, |_| false)))?;
            selections.try_fold(first, |all, next| Ok(all.joined(&next?, vocabulary, join)))
        };
        self.stop.check().map_err(|error| SyntaxError::new(0, error.to_string()))?;
        match test {
            Test::Any | Test::Text { .. } => Ok(Selection::of_tags(vocabulary, |_| true)),
            Test::Value(value) => self.compare(value),
            Test::Not(test) => Ok(self.select(test)?.negated(vocabulary)),
            Test::And(tests) => fold(tests, |a, b| a & b),
            Test::Or(tests) => fold(tests, |a, b| a | b),
            Test::Continuation => Ok(self.types_where(|key| key.words == 0)),
        }
    }

    fn types_where(&self, passes: impl Fn(&TypeKey) -> bool) -> Selection {
        let passing = (0..).zip(self.vocabulary.keys()).filter(|(_, key)| passes(key));
        Selection::of_types(self.vocabulary, passing.map(|(id, _)| TypeId(id)))
    }

    fn compare(&self, value: &Value) -> Resolved<Selection> {
        let (vocabulary, matcher) = (self.vocabulary, Matcher::new(value)?);
        let with_features = |passes: &dyn Fn(&str) -> bool| {
            let passing: Vec<bool> = vocabulary.features.iter().map(passes).collect();
            self.types_where(|key| passing.get(key.features as usize) == Some(&true))
        };
        Ok(match &value.attribute {
            Attribute::Form => {
                let forms = matcher.ids(&vocabulary.forms, self.stop).into_iter();
                let mut selection =
                    Selection::of_types(vocabulary, forms.flat_map(|form| vocabulary.types_with_form(form)));
                let kind = if value.any_case { PhraseKind::AnyCase } else { PhraseKind::Exact };
                selection.spelling = (matcher.literals().len() == 1 && !value.any_accents).then_some(kind);
                selection
            }
            Attribute::Lemma => {
                let lemmas = matcher.ids(&vocabulary.lemmas, self.stop).into_iter();
                Selection::of_types(vocabulary, lemmas.flat_map(|lemma| vocabulary.types_with_lemma(lemma)))
            }
            Attribute::Tag if !Upos::ALL.iter().any(|tag| matcher.matches(tag.name())) => {
                let tags = Upos::ALL.map(Upos::name).join(" ");
                return Err(SyntaxError::new(
                    value.at[1],
                    format!("this matches no tag; the tags are {tags}"),
                ));
            }
            Attribute::Tag => Selection::of_tags(vocabulary, |tag| matcher.matches(tag.name())),
            Attribute::Class => semantics::of_class(self.index, value, &matcher)?,
            Attribute::Isa => semantics::under(self.index, value, &matcher, self.stop)?,
            Attribute::Features => {
                with_features(&|column| matcher.matches(if column.is_empty() { "_" } else { column }))
            }
            Attribute::Feature(name) => {
                self.check_feature(name, value.at[0])?;
                with_features(&|column| {
                    let values = pairs(column)
                        .find(|pair| pair.0.eq_ignore_ascii_case(name))
                        .map_or("", |pair| pair.1);
                    matcher.matches(values) || values.split(',').any(|one| matcher.matches(one))
                })
            }
        })
    }

    fn check_feature(&self, name: &str, at: usize) -> Resolved<()> {
        let known: BTreeSet<&str> =
            self.vocabulary.features.iter().flat_map(pairs).map(|pair| pair.0).collect();
        if known.iter().any(|known| known.eq_ignore_ascii_case(name)) {
            return Ok(());
        }
        let known: Vec<&str> =
            ["word", "lemma", "pos", "feats", "class", "isa"].into_iter().chain(known).collect();
        Err(SyntaxError::new(at, format!("the index has no attribute `{name}`; it has {}", known.join(", "))))
    }
}

fn pairs(column: &str) -> impl Iterator<Item = (&str, &str)> {
    column.split('|').filter_map(|pair| pair.split_once('='))
}
