//! Which sense of this word is meant, and which synonyms fit it?

mod features;
mod fit;
mod synonyms;
mod weights;

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

pub(crate) use fit::{fit, tagged_sense};
pub use synonyms::Synonym;
pub(crate) use weights::Weights;

use crate::Result;
use crate::extract::{Extractor, Fact, Link};
use crate::models::{HYPERNYMS, Propagation, Similar, THESAURUS};
use crate::store::Index;
use crate::taxonomy::{Sense, SynsetId, Taxonomy};
use crate::text::{Class, Passage, RelationId, Sentence, Syntax, TermId, Upos};
use features::{Surroundings, surroundings};
use weights::{SenseKey, log_prior};

/// How many thesaurus neighbours vote on a word's senses.
const VOTERS: usize = 50;
/// The votes that every sense starts with.
const BASE_VOTES: f64 = 0.01;
/// A context's share for a sense counts as `(share + floor)` to this power.
const CONTEXT_POWER: f64 = 0.25;
const CONTEXT_FLOOR: f64 = 0.5;

/// A way to choose a noun's sense.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SenseMethod {
    /// The sense that the noun's verb prefers (Calvo 2008). It needs `learn hypernyms`.
    Preferences,
    /// The likeliest sense by the wordnets alone.
    Prior,
    /// The prior, the word's thesaurus neighbours, and the preferences of the words around it.
    Combined,
    /// The noun's commonest sense in a sense-tagged text, or else `prior`.
    Commonest,
    /// The priors and contexts of a sense-tagged text, with `combined` for what that text did not show.
    #[default]
    Trained,
}

impl SenseMethod {
    /// In the order in which they are scored.
    pub(crate) const ALL: [SenseMethod; 5] = [
        SenseMethod::Preferences,
        SenseMethod::Prior,
        SenseMethod::Combined,
        SenseMethod::Commonest,
        SenseMethod::Trained,
    ];
}

/// The first of the highest.
fn best(scores: &[f64]) -> Option<usize> {
    (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
}

/// A head and the relation in which it has the noun.
type Context = (TermId, RelationId);

/// Writes the senses of nouns. It remembers what it has worked out for each word.
#[derive(Clone)]
pub struct SenseTagger<'a> {
    index: &'a Index,
    taxonomy: &'a Taxonomy,
    method: SenseMethod,
    votes: HashMap<TermId, Vec<f64>>,
    pub(crate) weights: Weights,
}

impl Index {
    /// A tagger of noun senses. It needs the taxonomy, and uses the thesaurus and hypernyms if it can.
    pub fn sense_tagger(&self, method: SenseMethod) -> Result<SenseTagger<'_>> {
        if method == SenseMethod::Preferences {
            self.require_model(HYPERNYMS)?;
        }
        let weights = Weights::built_in(self.language().sense_weights);
        Ok(SenseTagger { index: self, taxonomy: self.mapped()?, method, votes: HashMap::default(), weights })
    }
}

impl SenseTagger<'_> {
    /// Sets `Sense=` in the MISC of each common noun whose sense can be told, in place of any it had.
    /// The words need their lemmas and tags.
    pub fn tag(&mut self, sentence: &mut Sentence) -> Result<()> {
        let chosen = self.choose(sentence)?;
        for (word, sense) in sentence.words.iter_mut().zip(chosen) {
            if let Some(sense) = sense.map(|synset| format!("Sense={}", self.taxonomy.ids.get(synset.0))) {
                let kept =
                    word.misc.split('|').filter(|field| !field.is_empty() && !field.starts_with("Sense="));
                word.misc = kept.chain([sense.as_str()]).collect::<Vec<_>>().join("|").into();
            }
        }
        self.index.sound()
    }

    /// The sense of each word.
    pub(crate) fn choose(&mut self, sentence: &Sentence) -> Result<Vec<Option<SynsetId>>> {
        let words = sentence.words.iter().zip(self.contexts(sentence)).enumerate();
        let chosen = words.map(|(position, (word, contexts))| {
            let senses = if word.upos == Some(Upos::Noun) { self.taxonomy.senses(&word.lemma) } else { &[] };
            let at = match self.method {
                _ if senses.len() < 2 => Some(0),
                SenseMethod::Prior => Some(0),
                SenseMethod::Preferences => self.preferred(senses, &contexts)?,
                SenseMethod::Combined => best(&self.weighed(&word.lemma, senses, &contexts)?),
                SenseMethod::Commonest => best(
                    &senses
                        .iter()
                        .map(|sense| self.weights.count(self.key(&word.lemma, sense)))
                        .collect::<Vec<_>>(),
                ),
                SenseMethod::Trained => best(&self.trained(sentence, position, senses, &contexts)?),
            };
            Ok(at.and_then(|at| senses.get(at)).map(|sense| sense.synset))
        });
        chosen.collect()
    }

    /// For each word, the contexts that the method looks at and that the corpus knows.
    fn contexts(&self, sentence: &Sentence) -> Vec<Vec<Context>> {
        let mut contexts = vec![Vec::new(); sentence.words.len()];
        if matches!(self.method, SenseMethod::Prior | SenseMethod::Commonest)
            || !self.index.has_model(HYPERNYMS)
        {
            return contexts;
        }
        let (mut passage, mut links) = (Passage::default(), Vec::new());
        passage.push_sentence(sentence);
        let mut extractor = Extractor::new(&passage, self.index.language());
        for positions in passage.sentences() {
            extractor.facts(positions, Syntax::Chunks, |fact| match fact {
                Fact::Triple(link) if !link.relation.is_preposition() => links.push(link),
                Fact::Pattern(link) if link.relation.is_preposition() => links.push(link),
                _ => {}
            });
        }
        let (terms, relations, vocabulary) =
            (extractor.terms(), extractor.relations(), self.index.vocabulary());
        for Link { head, relation, dependent } in links {
            let Some(relation) =
                vocabulary.relations.id(relations.get(relation.name())).map(RelationId::named)
            else {
                continue;
            };
            for (other, relation, noun) in
                [(head, relation, dependent), (dependent, relation.inverse(), head)]
            {
                let (class, text) = terms.get(other.term);
                if class == Class::Verb || self.method != SenseMethod::Preferences {
                    contexts[noun.position as usize]
                        .extend(vocabulary.term(class, text).map(|term| (term, relation)));
                }
            }
        }
        contexts
    }

    /// For each sense, the summed preferences at each level above it, from its hypernyms on.
    fn chains(&self, senses: &[Sense], context: Context) -> Result<Vec<Vec<f64>>> {
        let above = |sense: &Sense| self.taxonomy.ancestors(sense.synset).iter();
        let wanted: Vec<SynsetId> = senses.iter().flat_map(above).map(|ancestor| ancestor.synset).collect();
        let values = self.index.propagated(Propagation::Summed, context, &wanted)?;
        let chain = |sense: &Sense| {
            let levels = self.taxonomy.ancestors(sense.synset).chunk_by(|a, b| a.level == b.level).skip(1);
            levels
                .map(|level| {
                    level.iter().filter_map(|above| values.get(&above.synset).copied()).fold(0.0, f64::max)
                })
                .collect()
        };
        Ok(senses.iter().map(chain).collect())
    }

    /// The sense whose hypernym the verb prefers, as in the paper's figure 5. The noun's own count
    /// went to all its senses alike, so they say nothing themselves. Ties go up a level.
    fn preferred(&self, senses: &[Sense], contexts: &[Context]) -> Result<Option<usize>> {
        let Some(&context) = contexts.first() else { return Ok(None) };
        let (chains, mut best) = (self.chains(senses, context)?, Vec::from_iter(0..senses.len()));
        for level in 0..chains.iter().map(Vec::len).max().unwrap_or(0) {
            let value = |at: usize| chains[at].get(level).copied().unwrap_or(0.0);
            let most = best.iter().map(|&at| value(at)).fold(0.0, f64::max);
            best.retain(|&at| value(at) == most);
        }
        Ok(best.first().copied().filter(|_| best.len() == 1))
    }

    fn key(&self, lemma: &str, sense: &Sense) -> SenseKey {
        SenseKey::of(lemma, self.taxonomy.ids.get(sense.synset.0))
    }

    /// For each sense, the log of its odds.
    fn trained(
        &mut self,
        sentence: &Sentence,
        noun: usize,
        senses: &[Sense],
        contexts: &[Context],
    ) -> Result<Vec<f64>> {
        let Surroundings { features, bag } = surroundings(sentence, noun);
        let (lemma, topic) = (&sentence.words[noun].lemma, self.weights.topic(&bag));
        let unlabelled = self.weighed(lemma, senses, contexts)?;
        let total: f64 = unlabelled.iter().sum();
        let scores = senses.iter().zip(unlabelled).map(|(sense, unlabelled)| {
            let key = self.key(lemma, sense);
            log_prior(self.weights.count(key), unlabelled / total)
                + self.weights.evidence(key, &features, &topic)
        });
        Ok(scores.collect())
    }

    /// For each sense, its odds by the wordnets and the index alone.
    fn weighed(&mut self, lemma: &str, senses: &[Sense], contexts: &[Context]) -> Result<Vec<f64>> {
        let mut scores: Vec<f64> = senses.iter().map(|sense| f64::from(sense.prior)).collect();
        let term = self.index.vocabulary().term(Class::Noun, &crate::text::lowercase(lemma));
        if let Some(term) = term.filter(|_| self.index.has_model(THESAURUS)) {
            if !self.votes.contains_key(&term) {
                self.votes.insert(term, self.count_votes(term, senses)?);
            }
            scores.iter_mut().zip(&self.votes[&term]).for_each(|(score, votes)| *score *= votes);
        }
        for &context in contexts {
            let nearby: Vec<f64> =
                self.chains(senses, context)?.iter().map(|chain| chain.iter().take(2).sum()).collect();
            let total = nearby.iter().sum::<f64>() + 1.0;
            scores
                .iter_mut()
                .zip(nearby)
                .for_each(|(score, own)| *score *= (own / total + CONTEXT_FLOOR).powf(CONTEXT_POWER));
        }
        Ok(scores)
    }

    /// The predominant sense of McCarthy, Koeling, Weeds and Carroll (2004): each neighbour shares
    /// its similarity among the senses, by how specific a synset it has in common with each.
    fn count_votes(&self, word: TermId, senses: &[Sense]) -> Result<Vec<f64>> {
        let mut votes = vec![BASE_VOTES; senses.len()];
        let above =
            |sense: &Sense| self.taxonomy.ancestors(sense.synset).iter().map(|ancestor| ancestor.synset);
        for Similar { term: neighbour, similarity } in self.index.neighbours(word, VOTERS)? {
            let reached: HashSet<SynsetId> =
                self.index.senses_of(neighbour)?.iter().flat_map(above).collect();
            let closeness = senses.iter().map(|sense| {
                let common = above(sense).filter(|synset| reached.contains(synset));
                common
                    .map(|synset| 1.0 / f64::from(self.taxonomy.facts(synset).tagged_share))
                    .fold(0.0, f64::max)
            });
            let closeness: Vec<f64> = closeness.collect();
            let total = closeness.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            votes.iter_mut().zip(closeness).for_each(|(votes, own)| *votes += similarity * own / total);
        }
        Ok(votes)
    }
}
