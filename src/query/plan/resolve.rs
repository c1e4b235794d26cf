//! From a query's tree to one over this index's word types.
//!
//! The corpus holds syntactic words, while people type tokens. So a literal that the corpus has as a
//! multiword token, such as *del*, or that has spaces, also stands for its words in a row.

use std::collections::BTreeSet;

use super::selection::{Check, Selection, Slot};
use super::semantics;
use super::values::Matcher;
use crate::query::attributes::{self, column};
use crate::query::search::Stop;
use crate::query::syntax::{Attribute, Comparison, Labels, Pattern, SyntaxError, Test, Value};
use crate::store::{Index, PhraseKind, Vocabulary};
use crate::text::{TypeId, TypeKey, Upos};

/// Each costs a bitmap of a segment for every thread.
const MAX_SELECTIONS: usize = 128;
/// Each keeps a compiled regular expression.
const MAX_STORED_CHECKS: usize = 32;

type Resolved<T> = Result<T, SyntaxError>;

/// Turns tests into the numbers of selections.
pub(super) struct Resolver<'a> {
    index: &'a Index,
    vocabulary: &'a Vocabulary,
    stop: &'a Stop,
    pub selections: Vec<Selection>,
    /// The labels that checks read.
    pub read_labels: Labels,
    stored_checks: usize,
    /// NEAR writes each word many times over.
    done: Vec<(&'a Pattern, Pattern<Slot>)>,
}

impl<'a> Resolver<'a> {
    pub fn new(index: &'a Index, stop: &'a Stop) -> Resolver<'a> {
        let (selections, read_labels, stored_checks, done) = Default::default();
        Resolver { index, vocabulary: index.vocabulary(), stop, selections, read_labels, stored_checks, done }
    }

    pub fn pattern(&mut self, pattern: &'a Pattern) -> Resolved<Pattern<Slot>> {
        let mut all =
            |parts: &'a [Pattern]| parts.iter().map(|part| self.pattern(part)).collect::<Resolved<Vec<_>>>();
        Ok(match pattern {
            Pattern::Edge(at) => Pattern::Edge(*at),
            Pattern::Sequence(parts) => Pattern::Sequence(all(parts)?),
            Pattern::Either(parts) => Pattern::Either(all(parts)?),
            Pattern::Repeat { body, min, max } => self.pattern(body)?.repeat(*min, *max),
            Pattern::Word { test, labels } => {
                if let Some((_, resolved)) = self.done.iter().find(|(earlier, _)| *earlier == pattern) {
                    return Ok(resolved.clone());
                }
                let resolved = self.word(test, *labels)?;
                self.done.push((pattern, resolved.clone()));
                resolved
            }
        })
    }

    /// A test on exactly one syntactic word.
    pub fn single(&mut self, test: &Test) -> Resolved<Slot> {
        if *test == Test::Any {
            return Ok(None);
        }
        let selection = self.narrowed(None, test.conjuncts())?;
        self.number(selection).map(Some)
    }

    /// The selections that conditions ask of labelled words, and so every match has a word of.
    pub fn needs(&mut self, conditions: &[Test]) -> Resolved<Vec<usize>> {
        let mut needs = Vec::new();
        for condition in conditions {
            if let Test::Of(_, test) = condition
                && let Test::Value(Value { attribute, .. }) = &**test
                && (attribute.is_form() || attribute.is_lemma())
            {
                needs.extend(self.single(test)?);
            }
        }
        Ok(needs)
    }

    pub fn checks(&mut self, tests: &[Test]) -> Resolved<Vec<Check>> {
        tests.iter().map(|test| self.check(test)).collect()
    }

    fn check(&mut self, test: &Test) -> Resolved<Check> {
        self.read_labels |= test.labels();
        Ok(match test {
            Test::Value(value) if !test.is_of_type() => {
                self.require(&value.attribute, value.at[0])?;
                self.stored_checks += 1;
                if self.stored_checks > MAX_STORED_CHECKS {
                    let cause = format!(
                        "a query may have at most {MAX_STORED_CHECKS} tests of xpos, deprel and fields; join \
                         values with |"
                    );
                    return Err(SyntaxError::new(value.at[0], cause));
                }
                let (attribute, matcher) = (value.attribute.clone(), Matcher::new(value)?);
                Check::Stored { attribute, matcher, number: self.stored_checks - 1 }
            }
            Test::Not(test) => Check::Not(self.check(test)?.into()),
            Test::And(tests) => Check::And(self.checks(tests)?),
            Test::Or(tests) => Check::Or(self.checks(tests)?),
            Test::Of(anchor, test) => Check::Of(*anchor, self.check(test)?.into()),
            Test::Comparison(comparison) => {
                self.require_sides(comparison)?;
                Check::Comparison(Comparison::clone(comparison))
            }
            Test::Distance(distance) => Check::Distance(distance.clone()),
            _ => Check::Types(self.select(test)?),
        })
    }

    /// The words of `selection`, or any, that pass all the tests.
    fn narrowed(&mut self, mut selection: Option<Selection>, tests: &[Test]) -> Resolved<Selection> {
        for test in tests.iter().filter(|test| test.is_of_type()) {
            let next = self.select(test)?;
            selection = Some(match selection {
                Some(earlier) => earlier.joined(&next, self.vocabulary, |a, b| a & b),
                None => next,
            });
        }
        let mut selection = selection.unwrap_or_else(|| Selection::of_tags(self.vocabulary, |_| true));
        for test in tests.iter().filter(|test| !test.is_of_type()) {
            let checks = &mut selection.checks;
            if test.anchors().is_empty() { &mut checks.own } else { &mut checks.relative }
                .push(self.check(test)?);
        }
        Ok(selection)
    }

    fn slot(&mut self, selection: Selection, labels: Labels) -> Resolved<Pattern<Slot>> {
        Ok(Pattern::Word { test: Some(self.number(selection)?), labels })
    }

    fn number(&mut self, selection: Selection) -> Resolved<usize> {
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
        Ok(slot)
    }

    fn word(&mut self, test: &Test, labels: Labels) -> Resolved<Pattern<Slot>> {
        let conditions = match test {
            Test::Any => return Ok(Pattern::Word { test: None, labels }),
            Test::Text { text, by_lemma } => return self.text(text, *by_lemma),
            _ => test.conjuncts(),
        };
        let (mut ways, mut known) = (Vec::new(), None);
        for (at, condition) in conditions.iter().enumerate() {
            let Test::Value(value) = condition else { continue };
            if !value.attribute.is_form() && !value.attribute.is_lemma() {
                continue;
            }
            let matcher = Matcher::new(value)?;
            if value.attribute.is_form() && (value.is_wildcard || !matcher.literals().is_empty()) {
                let forms = matcher.ids(&self.vocabulary.forms, self.stop);
                let others = [&conditions[..at], &conditions[at + 1..]].concat();
                ways.extend(self.tokens(&forms, &others, labels)?);
                known = Some((self.of_forms(value, &matcher, forms), others));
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
                let words = words.map(|value| self.word(&Test::Value(value), labels));
                ways.push(Pattern::Sequence(words.collect::<Resolved<_>>()?));
            }
        }
        let selection = match known {
            Some((selection, others)) => self.narrowed(Some(selection), &others)?,
            None => self.narrowed(None, conditions)?,
        };
        if ways.is_empty() || selection.frequency > 0 {
            ways.push(self.slot(selection, labels)?);
        }
        Ok(Pattern::joined(ways, Pattern::Either))
    }

    /// The multiword tokens that are written as `forms` and whose first word passes `others`: a pattern for each length.
    fn tokens(&mut self, forms: &[u32], others: &[Test], labels: Labels) -> Resolved<Vec<Pattern<Slot>>> {
        let vocabulary = self.vocabulary;
        let openers: Vec<TypeId> = forms.iter().flat_map(|&form| vocabulary.types_opening(form)).collect();
        let lengths: BTreeSet<u16> = openers.iter().map(|&id| vocabulary.key(id).words).collect();
        let patterns = lengths.into_iter().map(|words| {
            let first = Selection::of_types(
                vocabulary,
                openers.iter().copied().filter(|&id| vocabulary.key(id).words == words),
            );
            let first = self.narrowed(Some(first), others)?;
            let rest = u32::from(words) - 1;
            Ok(Pattern::Sequence(vec![
                self.slot(first, labels)?,
                Pattern::word(None).repeat(rest, Some(rest)),
            ]))
        });
        patterns.collect()
    }

    /// Plain words, cut as the corpus was.
    fn text(&mut self, text: &str, by_lemma: bool) -> Resolved<Pattern<Slot>> {
        let words = self.index.literals(text, by_lemma);
        let parts = words.iter().map(|word| self.word(word, 0)).collect::<Resolved<_>>()?;
        Ok(Pattern::joined(parts, Pattern::Sequence))
    }

    /// The types that pass a test which [`Test::is_of_type`].
    fn select(&self, test: &Test) -> Resolved<Selection> {
        let vocabulary = self.vocabulary;
        let fold = |tests: &[Test], join: fn(u32, u32) -> u32| {
            let mut selections = tests.iter().map(|test| self.select(test));
            let first = selections.next().unwrap_or_else(|| Ok(Selection::of_tags(vocabulary, |_| false)))?;
            selections.try_fold(first, |all, next| Ok(all.joined(&next?, vocabulary, join)))
        };
        self.stop.check().map_err(|error| SyntaxError::new(0, error.to_string()))?;
        match test {
            Test::Any | Test::Text { .. } | Test::Of(..) | Test::Distance(_) => {
                Ok(Selection::of_tags(vocabulary, |_| true))
            }
            Test::Value(value) => self.compare(value),
            Test::Not(test) => Ok(self.select(test)?.negated(vocabulary)),
            Test::And(tests) => fold(tests, |a, b| a & b),
            Test::Or(tests) => fold(tests, |a, b| a | b),
            Test::Continuation => Ok(self.types_where(|key| key.words == 0)),
            Test::Comparison(comparison) => {
                self.require_sides(comparison)?;
                let values = |id| {
                    comparison
                        .sides
                        .each_ref()
                        .map(|side| attributes::of_type(vocabulary, &side.attribute, id))
                };
                let types = (0..vocabulary.keys().len() as u32).map(TypeId);
                Ok(Selection::of_types(vocabulary, types.filter(|&id| comparison.holds(values(id)))))
            }
        }
    }

    fn types_where(&self, passes: impl Fn(&TypeKey) -> bool) -> Selection {
        let passing = (0..).zip(self.vocabulary.keys()).filter(|(_, key)| passes(key));
        Selection::of_types(self.vocabulary, passing.map(|(id, _)| TypeId(id)))
    }

    fn of_forms(&self, value: &Value, matcher: &Matcher, forms: Vec<u32>) -> Selection {
        let types = forms.into_iter().flat_map(|form| self.vocabulary.types_with_form(form));
        let mut selection = Selection::of_types(self.vocabulary, types);
        let kind = if value.any_case { PhraseKind::AnyCase } else { PhraseKind::Exact };
        let is_one =
            matcher.literals().len() == 1 && !value.any_accents && value.attribute == Attribute::Form;
        selection.spelling = is_one.then_some(kind);
        selection
    }

    fn compare(&self, value: &Value) -> Resolved<Selection> {
        let (vocabulary, matcher) = (self.vocabulary, Matcher::new(value)?);
        let with_features = |passes: &dyn Fn(&str) -> bool| {
            let passing: Vec<bool> = vocabulary.features.iter().map(passes).collect();
            self.types_where(|key| passing.get(key.features as usize) == Some(&true))
        };
        Ok(match &value.attribute {
            Attribute::Form | Attribute::LowerForm => {
                self.of_forms(value, &matcher, matcher.ids(&vocabulary.forms, self.stop))
            }
            Attribute::Lemma | Attribute::LowerLemma => {
                let lemmas = matcher.ids(&vocabulary.lemmas, self.stop).into_iter();
                Selection::of_types(vocabulary, lemmas.flat_map(|lemma| vocabulary.types_with_lemma(lemma)))
            }
            Attribute::Tag if !Upos::ALL.iter().any(|tag| matcher.matches(tag.name())) => {
                let tags = Upos::ALL.map(Upos::name).join(" ");
                return Err(SyntaxError::new(
                    value.at[1],
                    format!(
                        "this matches no tag; the tags are {tags}; for the source's own tags write xpos=\"{}\"",
                        value.text
                    ),
                ));
            }
            Attribute::Tag => Selection::of_tags(vocabulary, |tag| matcher.matches(tag.name())),
            Attribute::Class => semantics::of_class(self.index, value, &matcher)?,
            Attribute::Isa => semantics::under(self.index, value, &matcher, self.stop)?,
            Attribute::Features => with_features(&|features| matcher.matches(column(features))),
            Attribute::Feature(name) => {
                self.require(&value.attribute, value.at[0])?;
                with_features(&|column| {
                    let values = attributes::feature(column, name);
                    matcher.matches(values) || values.split(',').any(|one| matcher.matches(one))
                })
            }
            Attribute::Xpos | Attribute::Deprel | Attribute::Field(_) => {
                Selection::of_tags(vocabulary, |_| true)
            }
        })
    }

    fn require(&self, attribute: &Attribute, at: usize) -> Resolved<()> {
        self.index.lack_of(attribute).map_or(Ok(()), |cause| Err(SyntaxError::new(at, cause)))
    }

    fn require_sides(&self, comparison: &Comparison) -> Resolved<()> {
        comparison.sides.iter().try_for_each(|side| match side.attribute {
            Attribute::Class | Attribute::Isa => {
                Err(SyntaxError::new(side.at, "a noun has many values of this; compare it with a string"))
            }
            _ => self.require(&side.attribute, side.at),
        })
    }
}
