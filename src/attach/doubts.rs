//! What an index says to a parser that cannot decide between two arcs.
//!
//! Heads are weighed by counts that no parser made, since those from its own trees repeat its mistakes. The
//! weights of a phrase's counts are those of a logistic regression on the held-back part of the Spanish treebank.

use foldhash::HashMap;

use super::lexical::{Input, Lexicon, Network, Word};
use crate::Result;
use crate::models::{HYPERNYMS, Propagation};
use crate::store::{ANY, Index, PATTERNS, TRIPLES};
use crate::taxonomy::{SynsetId, Taxonomy};
use crate::text::{Class, RelationId, TermId};

/// The cache is begun anew when it has this many counts.
const MAX_CACHED: usize = 1 << 19;
/// The occurrences that a head needs before its own rate of a preposition outweighs the usual one.
const RATE_PRIOR: f32 = 20.0;
/// The same for a verb and a noun, and for a hypernym of the noun.
const ROLE_PRIOR: f32 = 3.0;
/// The parser has seen the same words and treebank as the network of attachment, so that counts for half.
const NETWORK_WEIGHT: f32 = 0.5;

/// A choice between the arc that the parser prefers and its rival.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Doubt {
    /// Which of two heads takes the phrase? The parser's own comes first.
    Phrase { heads: [TermId; 2], preposition: RelationId, noun: Option<TermId> },
    /// Is the noun the verb's subject or its object?
    Role { verb: TermId, noun: TermId, is_subject: bool },
    /// To which of two words is this one joined?
    Conjunct { heads: [TermId; 2], and: RelationId, word: TermId },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Verdict {
    /// What the index adds to the log-odds of the rival.
    pub log_odds: f32,
    /// How often the corpus shows the parser's arc, and the rival.
    pub counts: [u64; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Source {
    Unambiguous,
    Patterns,
    Trees,
}

type Key = (Source, [u32; 3]);

/// One thread's cache of the counts behind its verdicts.
pub(crate) struct Arbiter<'a> {
    index: &'a Index,
    counts: HashMap<Key, u64>,
    /// The counts that were wanted and not at hand.
    missing: Vec<Key>,
    words: HashMap<TermId, Word>,
}

impl<'a> Arbiter<'a> {
    pub fn new(index: &'a Index) -> Arbiter<'a> {
        Arbiter { index, counts: HashMap::default(), missing: Vec::new(), words: HashMap::default() }
    }

    /// A dry run lists the counts that the doubts need, so that each table is asked once, in the order of its keys.
    pub fn settle(&mut self, doubts: &[Doubt]) -> Result<Vec<Verdict>> {
        if self.counts.len() > MAX_CACHED {
            self.counts.clear();
            self.words.clear();
        }
        for &doubt in doubts {
            self.verdict(doubt, None);
        }
        let mut missing = std::mem::take(&mut self.missing);
        missing.sort_unstable();
        missing.dedup();
        for keys in missing.chunk_by(|a, b| a.0 == b.0) {
            let table = self.index.table(match keys[0].0 {
                Source::Unambiguous => self.index.unambiguous_name(),
                Source::Patterns => PATTERNS,
                Source::Trees => TRIPLES,
            })?;
            self.counts
                .extend(keys.iter().copied().zip(table.sorted_counts(keys.iter().map(|key| &key.1[..]))?));
        }
        let lexical = Network::built_in(self.index.language()).zip(Lexicon::of(self.index)?);
        let settle = |&doubt: &Doubt| {
            let by_hypernym = match doubt {
                Doubt::Role { verb, noun, .. } => self.roles_of_hypernym(verb, noun)?,
                _ => None,
            };
            let mut verdict = self.verdict(doubt, by_hypernym);
            if let (Doubt::Phrase { heads, preposition, noun }, Some(lexical)) = (doubt, lexical) {
                let [own, rival] = heads.map(|head| self.lexical_score(lexical, head, preposition, noun));
                verdict.log_odds += NETWORK_WEIGHT * (rival - own);
            }
            Ok(verdict)
        };
        doubts.iter().map(settle).collect()
    }

    /// What the network of the default method makes of the words, with the index's classes.
    fn lexical_score(
        &mut self,
        (network, lexicon): (&Network, Lexicon<'_>),
        head: TermId,
        preposition: RelationId,
        noun: Option<TermId>,
    ) -> f32 {
        let vocabulary = self.index.vocabulary();
        let mut word = |term| {
            *self.words.entry(term).or_insert_with(|| lexicon.word(Some(term), "", vocabulary.class(term)))
        };
        let (head_word, noun) = (word(head), noun.map_or(Word::SOME_NOUN, word));
        let preposition = vocabulary.relations.get(preposition.name());
        network.score(Input::new(vocabulary.class(head), &head_word, preposition, &noun, None)) as f32
    }

    fn count(
        &mut self,
        source: Source,
        head: Option<TermId>,
        relation: Option<RelationId>,
        dependent: Option<TermId>,
    ) -> f32 {
        let key = (
            source,
            [head.map_or(ANY, |id| id.0), relation.map_or(ANY, |id| id.0), dependent.map_or(ANY, |id| id.0)],
        );
        self.counts.get(&key).copied().unwrap_or_else(|| {
            self.missing.push(key);
            0
        }) as f32
    }

    fn verdict(&mut self, doubt: Doubt, by_hypernym: Option<[f32; 2]>) -> Verdict {
        let [(own, own_count), (rival, rival_count)] = match doubt {
            Doubt::Phrase { heads, preposition, noun } => {
                heads.map(|head| self.phrase(head, preposition, noun))
            }
            Doubt::Conjunct { heads, and, word } => heads.map(|head| self.conjunct(head, and, word)),
            Doubt::Role { verb, noun, is_subject } => {
                let (log_odds, [subjects, objects]) = self.role(verb, noun, by_hypernym);
                let [subject, object] = [(log_odds, subjects), (0.0, objects)];
                if is_subject { [subject, object] } else { [object, subject] }
            }
        };
        Verdict { log_odds: rival - own, counts: [own_count as u64, rival_count as u64] }
    }

    /// A head's score for a phrase, and how often the phrase follows it.
    fn phrase(&mut self, head: TermId, preposition: RelationId, noun: Option<TermId>) -> (f32, f32) {
        let (sources, head_and_preposition) =
            ([Source::Unambiguous, Source::Patterns], (Some(head), Some(preposition)));
        let [(sure, sure_phrases, sure_rate, _), (near, _, near_rate, total)] = sources.map(|source| {
            let (head, preposition) = head_and_preposition;
            let usual = (self.count(source, None, preposition, None) + 1.0)
                / (self.count(source, None, None, None) + 1.0);
            let (phrases, total) =
                (self.count(source, head, preposition, None), self.count(source, head, None, None));
            let triples = noun.map_or(0.0, |noun| self.count(source, head, preposition, Some(noun)));
            (triples, phrases, ln((phrases / usual + RATE_PRIOR) / (total + RATE_PRIOR)), total)
        });
        let with_noun = noun.map_or(0.0, |noun| {
            self.count(Source::Unambiguous, Some(noun), Some(preposition.inverse()), None)
        });
        let share =
            (with_noun + 0.1) / (self.count(Source::Unambiguous, None, Some(preposition), None) + 1.0);
        let affinity = ln((sure + 0.3) / (sure_phrases * share + 0.3));
        // Every phrase of a clause counts for its verb, which must not pass for evidence.
        let is_verb = self.index.vocabulary().class(head) == Class::Verb;
        let handicap = if is_verb { 0.75 * total / (total + 50.0 * RATE_PRIOR) } else { 0.0 };
        let score =
            0.1 * ln(sure + 1.0) + 0.35 * affinity + 0.1 * sure_rate + 0.4 * ln(near + 1.0) + 0.3 * near_rate;
        (score - handicap, sure.max(near))
    }

    /// How much likelier than chance the two words are joined, and how often they are.
    fn conjunct(&mut self, head: TermId, and: RelationId, word: TermId) -> (f32, f32) {
        let mut count = |head, word| self.count(Source::Trees, head, Some(and), word);
        let expected = count(Some(head), None) * count(Some(word), None) / (count(None, None) + 1.0);
        let joined = count(Some(head), Some(word));
        (0.2 * ln((joined + 0.5) / (expected + 0.5)), joined)
    }

    /// The log-odds of subject against object beyond the usual ones, and the count of each. The pair's own
    /// counts back off to a hypernym's, and those to what the verb and the noun each do with any partner.
    fn role(&mut self, verb: TermId, noun: TermId, by_hypernym: Option<[f32; 2]>) -> (f32, [f32; 2]) {
        let roles = [RelationId::SUBJECT, RelationId::OBJECT];
        let smoothed = |[subjects, objects]: [f32; 2], odds: f32| {
            (subjects + ROLE_PRIOR * odds / (1.0 + odds)) / (objects + ROLE_PRIOR / (1.0 + odds))
        };
        let usual = smoothed(roles.map(|role| self.count(Source::Trees, None, Some(role), None)), 1.0);
        let of_verb = roles.map(|role| self.count(Source::Trees, Some(verb), Some(role), None));
        let of_noun = roles.map(|role| self.count(Source::Trees, Some(noun), Some(role.inverse()), None));
        let of_pair = roles.map(|role| self.count(Source::Trees, Some(verb), Some(role), Some(noun)));
        let apart = smoothed(of_verb, usual) * smoothed(of_noun, usual) / usual;
        (ln(smoothed(of_pair, smoothed(by_hypernym.unwrap_or_default(), apart)) / usual), of_pair)
    }

    /// The verb's subjects and objects under the lowest hypernym of the noun that has enough of them (Calvo
    /// 2008, section 7). It is not needed for a pair that the corpus knows well.
    fn roles_of_hypernym(&mut self, verb: TermId, noun: TermId) -> Result<Option<[f32; 2]>> {
        let (index, roles) = (self.index, [RelationId::SUBJECT, RelationId::OBJECT]);
        let seen: f32 =
            roles.iter().map(|&role| self.count(Source::Trees, Some(verb), Some(role), Some(noun))).sum();
        if seen >= ROLE_PRIOR || !index.has_model(HYPERNYMS) {
            return Ok(None);
        }
        let senses = index.senses_of(noun)?.iter();
        let Some(sense) = senses.max_by(|a, b| a.prior.total_cmp(&b.prior)) else { return Ok(None) };
        let chain: Vec<SynsetId> =
            index.mapped::<Taxonomy>()?.ancestors(sense.synset).iter().map(|above| above.synset).collect();
        let [subjects, objects] =
            roles.map(|role| index.propagated(Propagation::Summed, (verb, role), &chain));
        let values = [subjects?, objects?];
        let at =
            |synset| values.each_ref().map(|values| values.get(synset).map_or(0.0, |&value| value as f32));
        Ok(chain.iter().map(at).find(|[subjects, objects]| subjects + objects >= ROLE_PRIOR))
    }
}

/// The same on every system, as the trees that rest on it must be.
fn ln(value: f32) -> f32 {
    libm::logf(value)
}
