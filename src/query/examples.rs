//! The sentences behind a triple. They are not stored: the postings give the sentences that hold
//! both words, and extraction reads their stored words and arcs again.

use std::ops::Range;

use super::excerpt::{Context, Excerpts, Line};
use super::plan::Plan;
use super::search::Stop;
use super::syntax::{Attribute, Pattern, Test, Value};
use super::triples::{TripleQuery, TripleTable};
use crate::extract::{Extractor, Fact, Link, Mention};
use crate::store::{Index, Segment};
use crate::text::{RelationId, TermId};
use crate::{Error, Result};

const MAX_EXAMPLES: usize = 10_000;
const SENTENCES_AT_ONCE: usize = 64;

/// What is looked for, with the relation never an inverse.
struct Wanted {
    heads: Vec<TermId>,
    relation: RelationId,
    dependents: Vec<TermId>,
    table: TripleTable,
}

impl Index {
    /// The first `limit` sentences that show a triple or pattern, up to 10,000. Each line's match runs
    /// from one word to the other. No slot may be `*`.
    pub fn examples<'a>(&self, query: impl Into<TripleQuery<'a>>, limit: usize) -> Result<Vec<Line>> {
        let query = query.into();
        if query.slots.contains(&"*") || limit > MAX_EXAMPLES {
            return Err(Error::Usage(format!(
                "examples need a triple with no `*`, and a limit of at most {MAX_EXAMPLES}"
            )));
        }
        let limit = limit.min(self.triple_count(query.clone())? as usize);
        let Some(slots) = self.slots(query.slots)?.filter(|_| limit > 0) else { return Ok(Vec::new()) };
        let [mut heads, mut dependents] =
            [slots.heads, slots.dependents].map(|terms| terms.into_iter().flatten().collect());
        let mut relation = slots.relation.unwrap_or_default();
        if relation.is_inverse() {
            (heads, relation, dependents) = (dependents, relation.inverse(), heads);
        }
        let (wanted, stop) =
            (Wanted { heads, relation, dependents, table: query.table }, query.stop.unwrap_or_default());
        let plan = self.plan_for_both(&wanted, &stop)?;
        let mut lines = Vec::new();
        for number in 0..self.segment_count() {
            let (segment, mut excerpts) = (self.segment(number)?, Excerpts::new(self, number)?);
            let mut sentences: Vec<_> = plan.hits(segment, None, usize::MAX, &stop)?;
            sentences.iter_mut().for_each(|hit| *hit = segment.text.sentence_at(hit.start));
            sentences.dedup();
            for some in sentences.chunks(SENTENCES_AT_ONCE) {
                stop.check()?;
                for span in self.spans(segment, some, &wanted)?.into_iter().take(limit - lines.len()) {
                    lines.push(excerpts.line(span, Context::Sentence)?);
                }
                if lines.len() == limit {
                    return Ok(lines);
                }
            }
        }
        Ok(lines)
    }

    fn plan_for_both(&self, wanted: &Wanted, stop: &Stop) -> Result<Plan<'_>> {
        let first_word = |&term: &TermId| {
            let text = self.vocabulary().term_text(term);
            if text.starts_with('#') {
                let regex = |attribute, text: &str| Test::Value(Value::regex(attribute, text, false));
                return vec![regex(Attribute::Tag, "NUM|SYM"), regex(Attribute::Form, "[0-9].*")];
            }
            let first = text.split('_').next().unwrap_or(text);
            let spaced = text.replace('_', " ");
            let uncontracted =
                self.language().contractions.iter().find(|contraction| contraction.written == first);
            let first =
                uncontracted.and_then(|contraction| contraction.words.split(' ').next()).unwrap_or(first);
            let spellings = [
                (Attribute::Lemma, text),
                (Attribute::Form, first),
                (Attribute::Form, text),
                (Attribute::Form, &spaced),
            ];
            spellings.map(|(attribute, text)| Test::literal(attribute, text, true)).into()
        };
        let word = |terms: &[TermId]| Pattern::word(Test::Or(terms.iter().flat_map(first_word).collect()));
        let both = Pattern::near(&[word(&wanted.heads), word(&wanted.dependents)], None);
        Plan::new(self, &both.into(), stop).map_err(|error| error.into_error(""))
    }

    /// The stretch between the two words of each wanted link in these sentences.
    fn spans(&self, segment: &Segment, sentences: &[Range<u32>], wanted: &Wanted) -> Result<Vec<Range<u32>>> {
        let vocabulary = self.vocabulary();
        let passage = segment.excerpt(sentences, vocabulary)?;
        let positions: Vec<u32> = sentences.iter().cloned().flatten().collect();
        let syntax = self.manifest().syntax();
        let table = if wanted.table == TripleTable::Unambiguous && !syntax.has_trees() {
            TripleTable::Triples
        } else {
            wanted.table
        };
        let (mut extractor, mut links) = (Extractor::new(&passage, self.language()), Vec::new());
        for sentence in passage.sentences() {
            extractor.facts(sentence, syntax, |fact| match (fact, table) {
                (Fact::Triple(link), TripleTable::Triples)
                | (Fact::Unambiguous(link), TripleTable::Unambiguous)
                | (Fact::Pattern(link), TripleTable::Patterns) => links.push(link),
                _ => {}
            });
        }
        let (terms, relations) = (extractor.terms(), extractor.relations());
        let is_among = |mention: Mention, wanted: &[TermId]| {
            wanted
                .iter()
                .any(|&term| terms.get(mention.term) == (vocabulary.class(term), vocabulary.term_text(term)))
        };
        links.retain(|link| {
            relations.get(link.relation.name()) == vocabulary.relations.get(wanted.relation.name())
                && is_among(link.head, &wanted.heads)
                && is_among(link.dependent, &wanted.dependents)
        });
        let span = |Link { head, dependent, .. }: Link| {
            let [head, dependent] = [head, dependent].map(|mention| positions[mention.position as usize]);
            head.min(dependent)..head.max(dependent) + 1
        };
        Ok(links.into_iter().map(span).collect())
    }
}
