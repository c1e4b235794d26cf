//! What the parser asks of a corpus, and the index's answers.

use foldhash::HashMap;

use super::forest::Node;
use super::grammar::Flag;
use crate::Result;
use crate::store::{ANY, Index, PATTERNS};
use crate::text::{Class, RelationId, TermId, Upos};

/// Each answer is the logarithm of a ratio, so 0 says that the corpus has nothing to tell.
pub(super) trait Corpus {
    /// How much likelier the head is to take the preposition than other words of its class are.
    fn attraction(&mut self, head: &Node, preposition: &str) -> Result<f32>;

    /// How much likelier the noun is after this head and preposition than after the preposition at large.
    fn affinity(&mut self, head: &Node, preposition: &str, noun: &Node) -> Result<f32>;

    /// How much likelier than usual the noun is to be the verb's subject rather than its object.
    fn agency(&mut self, verb: &Node, noun: &Node) -> Result<f32>;
}

pub(super) struct NoCorpus;

impl Corpus for NoCorpus {
    fn attraction(&mut self, _: &Node, _: &str) -> Result<f32> {
        Ok(0.0)
    }

    fn affinity(&mut self, _: &Node, _: &str, _: &Node) -> Result<f32> {
        Ok(0.0)
    }

    fn agency(&mut self, _: &Node, _: &Node) -> Result<f32> {
        Ok(0.0)
    }
}

/// The cache is begun anew when it has this many counts.
const MAX_CACHED: usize = 1 << 19;

/// About how many occurrences of terms stand for all, to tell what is usual in each class.
const SAMPLE: u64 = 800;

/// What is added to an observed count and to the expected one, so that small counts say little.
const SMOOTHING: f32 = 1.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Counted {
    Triples,
    Patterns,
}

pub(super) struct IndexCorpus<'a> {
    index: &'a Index,
    counts: HashMap<(Counted, [u32; 3]), f32>,
    sample: Vec<TermId>,
    usual_rates: HashMap<(Class, RelationId), f32>,
}

fn lift(observed: f32, expected: f32) -> f32 {
    ((observed + SMOOTHING) / (expected + SMOOTHING)).ln()
}

impl<'a> IndexCorpus<'a> {
    pub fn new(index: &'a Index) -> IndexCorpus<'a> {
        IndexCorpus { index, counts: HashMap::default(), sample: Vec::new(), usual_rates: HashMap::default() }
    }

    fn term(&self, word: &Node) -> Option<TermId> {
        let (class, text) = if word.is_verb() {
            (Class::Verb, word.lemma.as_str())
        } else if word.is(Upos::Adj) {
            (Class::Adjective, word.lemma.as_str())
        } else if word.is(Upos::Num) || word.is(Upos::Sym) {
            (Class::Noun, if word.facts.flags.has(Flag::YEAR) { "#year" } else { "#number" })
        } else if word.is(Upos::Noun) || word.is(Upos::Propn) {
            (Class::Noun, word.lemma.as_str())
        } else {
            return None;
        };
        self.index.vocabulary().term(class, text)
    }

    fn relation(&self, preposition: &str) -> Option<RelationId> {
        self.index.vocabulary().relations.id(preposition).map(RelationId::named)
    }

    fn count(
        &mut self,
        table: Counted,
        head: Option<TermId>,
        relation: RelationId,
        noun: Option<TermId>,
    ) -> Result<f32> {
        let key = [head.map_or(ANY, |term| term.0), relation.0, noun.map_or(ANY, |term| term.0)];
        if let Some(&count) = self.counts.get(&(table, key)) {
            return Ok(count);
        }
        let count = match table {
            Counted::Triples => self.index.unambiguous_table()?.count(head, Some(relation), noun)?,
            Counted::Patterns => self.index.table(PATTERNS)?.count(&key)?,
        } as f32;
        if self.counts.len() == MAX_CACHED {
            self.counts.clear();
        }
        self.counts.insert((table, key), count);
        Ok(count)
    }

    /// How often a phrase follows the head. The patterns, which are the larger counts, leave out adjectives.
    fn phrases(&mut self, head: TermId, preposition: RelationId, noun: Option<TermId>) -> Result<f32> {
        let is_adjective = self.index.vocabulary().class(head) == Class::Adjective;
        self.count(
            if is_adjective { Counted::Triples } else { Counted::Patterns },
            Some(head),
            preposition,
            noun,
        )
    }

    fn occurrences(&self, term: TermId) -> f32 {
        self.index.vocabulary().term_counts(term).occurrences as f32
    }

    /// How many phrases with the preposition follow one occurrence of a word of the class, on average.
    fn usual_rate(&mut self, class: Class, preposition: RelationId) -> Result<f32> {
        if let Some(&rate) = self.usual_rates.get(&(class, preposition)) {
            return Ok(rate);
        }
        let vocabulary = self.index.vocabulary();
        if self.sample.is_empty() {
            let terms = (0..vocabulary.terms.len() as u32).map(TermId);
            let occurrences = |term| vocabulary.term_counts(term).occurrences;
            let (step, mut passed) = (terms.clone().map(occurrences).sum::<u64>() / SAMPLE + 1, 0);
            for term in terms {
                passed += occurrences(term);
                self.sample.resize((passed / step) as usize, term);
            }
        }
        let (mut sum, mut count) = (0.0, 0.0);
        for at in 0..self.sample.len() {
            let term = self.sample[at];
            if vocabulary.class(term) == class {
                sum += self.phrases(term, preposition, None)? / self.occurrences(term);
                count += 1.0;
            }
        }
        let rate = (sum + 0.01) / (count + 1.0);
        self.usual_rates.insert((class, preposition), rate);
        Ok(rate)
    }

    /// The subjects and the objects among the triples with this verb and noun.
    fn roles(&mut self, verb: Option<TermId>, noun: Option<TermId>) -> Result<(f32, f32)> {
        let subjects = self.count(Counted::Triples, verb, RelationId::SUBJECT, noun)?;
        Ok((subjects, self.count(Counted::Triples, verb, RelationId::OBJECT, noun)?))
    }
}

impl Corpus for IndexCorpus<'_> {
    fn attraction(&mut self, head: &Node, preposition: &str) -> Result<f32> {
        let (Some(head), Some(preposition)) = (self.term(head), self.relation(preposition)) else {
            return Ok(0.0);
        };
        let rate = self.usual_rate(self.index.vocabulary().class(head), preposition)?;
        Ok(lift(self.phrases(head, preposition, None)?, rate * self.occurrences(head)))
    }

    fn affinity(&mut self, head: &Node, preposition: &str, noun: &Node) -> Result<f32> {
        let (Some(head), Some(preposition), noun @ Some(_)) =
            (self.term(head), self.relation(preposition), self.term(noun))
        else {
            return Ok(0.0);
        };
        let phrases = self.phrases(head, preposition, None)?;
        if phrases == 0.0 {
            return Ok(0.0);
        }
        let share = self.count(Counted::Triples, None, preposition, noun)?
            / (self.count(Counted::Triples, None, preposition, None)? + 1.0);
        Ok(lift(self.phrases(head, preposition, noun)?, share * phrases))
    }

    /// The pair's own counts, backed off to what the verb and the noun each do with any partner.
    fn agency(&mut self, verb: &Node, noun: &Node) -> Result<f32> {
        const BACK_OFF: f32 = 3.0;
        let smoothed = |(subjects, objects): (f32, f32), odds: f32| {
            (subjects + BACK_OFF * odds / (1.0 + odds)) / (objects + BACK_OFF / (1.0 + odds))
        };
        let (verb, noun) = (self.term(verb), self.term(noun));
        let usual = smoothed(self.roles(None, None)?, 1.0);
        let mut odds = usual;
        for (verb, noun) in [(verb, None), (None, noun)].into_iter().filter(|&pair| pair != (None, None)) {
            odds *= smoothed(self.roles(verb, noun)?, usual) / usual;
        }
        if verb.is_some() && noun.is_some() {
            odds = smoothed(self.roles(verb, noun)?, odds);
        }
        Ok((odds / usual).ln())
    }
}
