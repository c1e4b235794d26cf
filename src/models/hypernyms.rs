//! Counts passed up the taxonomy, so that a synset speaks for the nouns under it that were never seen.

use foldhash::HashMap;

use super::Learning;
use super::sums::Sums;
use super::wordnet::nouns;
use crate::Result;
use crate::store::{Index, PATTERNS, TRIPLES, TableWriter};
use crate::taxonomy::{Sense, SynsetId, Taxonomy};
use crate::text::{RelationId, TermId};

pub(crate) const NAME: &str = "hypernyms";

/// A head and relation with fewer nouns are passed up when asked for, which keeps the tables small.
const STORED_FROM: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Propagation {
    /// Calvo, Gelbukh and Kilgarriff (2005, section 3.1): a count is shared among the noun's senses,
    /// weighs `1 − (m − 1) / M` at level `m` of `M`, and is averaged over the nouns that reach a synset.
    Averaged,
    /// Calvo (2008, section 6.2): a count goes to every sense, weighs `1 / level`, and is summed.
    Summed,
}

impl Propagation {
    fn table(self) -> &'static str {
        match self {
            Propagation::Averaged => "hypernyms-averaged",
            Propagation::Summed => "hypernyms-summed",
        }
    }

    /// The averaged values serve attachment, which is defined on the unambiguous triples.
    fn triples(self, index: &Index) -> &'static str {
        if self == Propagation::Averaged { index.unambiguous_name() } else { TRIPLES }
    }

    /// Whether the counts of a relation are the loose patterns, rather than the triples.
    fn reads_patterns(self, index: &Index, relation: RelationId) -> bool {
        self == Propagation::Summed && index.vocabulary().is_preposition(relation) && !relation.is_inverse()
    }

    fn key(self, index: &Index, head: TermId, relation: RelationId) -> [u32; 3] {
        [self.reads_patterns(index, relation).into(), head.0, relation.0]
    }

    /// Calls `credit` once for each sense of a noun and each synset at or above it.
    fn spread(
        self,
        taxonomy: &Taxonomy,
        senses: &[Sense],
        count: u64,
        mut credit: impl FnMut(SynsetId, f64),
    ) {
        for sense in senses {
            let ancestors = taxonomy.ancestors(sense.synset);
            let depth = f64::from(ancestors.last().map_or(1, |top| top.level));
            for ancestor in ancestors {
                let level = f64::from(ancestor.level);
                let weight = match self {
                    Propagation::Averaged => (1.0 - (level - 1.0) / depth) / senses.len() as f64,
                    Propagation::Summed => 1.0 / level,
                };
                credit(ancestor.synset, count as f64 * weight);
            }
        }
    }

    fn value(self, sum: f64, nouns: u32) -> f64 {
        if self == Propagation::Averaged { sum / f64::from(nouns.max(1)) } else { sum }
    }

    fn write(self, index: &Index, by_term: &[&[Sense]], mut table: TableWriter) -> Result<()> {
        let taxonomy: &Taxonomy = index.mapped()?;
        let (mut sums, mut reached) =
            (Sums::new(taxonomy.ids.len()), vec![Reached::default(); taxonomy.ids.len()]);
        for source in
            [self.triples(index)].into_iter().chain((self == Propagation::Summed).then_some(PATTERNS))
        {
            index.table(source)?.each_group(|head, relation, nouns| {
                let is_asked = self == Propagation::Summed || !relation.is_inverse();
                if nouns.len() < STORED_FROM
                    || !is_asked
                    || self.reads_patterns(index, relation) != (source == PATTERNS)
                {
                    return Ok(());
                }
                for &(noun, count) in nouns {
                    let senses = by_term.get(noun.0 as usize).copied().unwrap_or_default();
                    self.spread(taxonomy, senses, count, |synset, amount| {
                        sums.add(synset.0, amount);
                        reached.get_mut(synset.0 as usize).into_iter().for_each(|reached| reached.by(noun));
                    });
                }
                let values = sums.take().into_iter().map(|(synset, sum)| {
                    (synset, self.value(sum, std::mem::take(&mut reached[synset as usize]).nouns))
                });
                table.put_weighted(&self.key(index, head, relation), values)
            })?;
        }
        table.finish()
    }
}

/// How many nouns have reached a synset, given that each noun's credits come in a row.
#[derive(Clone, Copy, Default)]
struct Reached {
    nouns: u32,
    last: Option<TermId>,
}

impl Reached {
    fn by(&mut self, noun: TermId) {
        self.nouns += u32::from(self.last.replace(noun) != Some(noun));
    }
}

pub(super) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let index = learning.index;
    let (taxonomy, vocabulary): (&Taxonomy, _) = (index.mapped()?, index.vocabulary());
    let mut by_term = vec![&[][..]; vocabulary.terms.len()];
    nouns(vocabulary).for_each(|(term, word)| by_term[term.0 as usize] = taxonomy.senses(word));
    let (averaged, summed) =
        (learning.table(Propagation::Averaged.table())?, learning.table(Propagation::Summed.table())?);
    let (first, second) = rayon::join(
        || Propagation::Averaged.write(index, &by_term, averaged),
        || Propagation::Summed.write(index, &by_term, summed),
    );
    first.and(second)
}

impl Index {
    /// The senses of a term. Only nouns have any.
    pub(crate) fn senses_of(&self, term: TermId) -> Result<&[Sense]> {
        let (taxonomy, vocabulary): (&Taxonomy, _) = (self.mapped()?, self.vocabulary());
        let is_noun = vocabulary.class(term) == crate::text::Class::Noun;
        Ok(if is_noun { taxonomy.senses(vocabulary.term_text(term)) } else { &[] })
    }

    /// The values that the nouns of a head and relation give to synsets: to those that are `wanted`
    /// if any are, or else to all. A synset with no value may be missing.
    pub(crate) fn propagated(
        &self,
        propagation: Propagation,
        (head, relation): (TermId, RelationId),
        wanted: &[SynsetId],
    ) -> Result<HashMap<SynsetId, f64>> {
        self.require_model(NAME)?;
        let stored =
            self.table(propagation.table())?.weighted(&propagation.key(self, head, relation), |list| {
                match wanted {
                    [] => list.iter().map(|(synset, value)| (SynsetId(synset), value)).collect(),
                    _ => wanted.iter().map(|&synset| (synset, list.get(synset.0))).collect(),
                }
            })?;
        if let Some(values) = stored {
            return Ok(values);
        }
        let taxonomy: &Taxonomy = self.mapped()?;
        let mut sums: HashMap<SynsetId, (f64, Reached)> =
            wanted.iter().map(|&synset| (synset, Default::default())).collect();
        let source =
            if propagation.reads_patterns(self, relation) { PATTERNS } else { propagation.triples(self) };
        for (noun, count) in self.table(source)?.group(head, relation)? {
            propagation.spread(taxonomy, self.senses_of(noun)?, count, |synset, amount| {
                let cell = if wanted.is_empty() {
                    Some(sums.entry(synset).or_default())
                } else {
                    sums.get_mut(&synset)
                };
                if let Some((sum, reached)) = cell {
                    *sum += amount;
                    reached.by(noun);
                }
            });
        }
        // Rounded as the stored values are.
        let value = |sum, reached: Reached| f64::from(propagation.value(sum, reached.nouns) as f32);
        Ok(sums.into_iter().map(|(synset, (sum, reached))| (synset, value(sum, reached))).collect())
    }
}
