//! The two back-offs of Calvo, Gelbukh and Kilgarriff (2005, sections 3.2 and 4.2). Where the triple
//! was never seen, something stands in for its noun. The count then goes into formula S2.

use super::counts::{Counts, HEAD_PREPOSITION, TRIPLE};
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::{HYPERNYMS, Propagation, Similar, THESAURUS};
use crate::taxonomy::{Ancestor, Taxonomy};
use crate::text::{RelationId, TermId};

fn s2(
    candidate: Candidate,
    counts: &mut Counts<'_>,
    substitute: impl FnOnce((TermId, RelationId), &mut Counts<'_>) -> Result<Option<f64>>,
) -> Result<Option<f64>> {
    let (triple, pair) = (counts.triples(TRIPLE)?, counts.triples(HEAD_PREPOSITION)?);
    let count = match candidate.slot() {
        _ if triple > 0.0 => Some(triple),
        Some(slot) if pair > 0.0 => substitute(slot, counts)?,
        _ => None,
    };
    Ok(count.map(|count| count * pair))
}

/// The best value among the noun's senses, at the lowest level of hypernyms that has one.
pub(super) struct Wordnet;

impl Scorer for Wordnet {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        counts.index.require_model(HYPERNYMS)?;
        s2(candidate, counts, |slot, counts| {
            let (taxonomy, [head, preposition, noun]): (&Taxonomy, _) =
                (counts.index.mapped()?, counts.words);
            let senses = taxonomy.senses(noun);
            if counts.note(format_args!("senses of {noun}"), senses.len() as f64) == 0.0 {
                return Ok(None);
            }
            let mut above: Vec<&Ancestor> =
                senses.iter().flat_map(|sense| taxonomy.ancestors(sense.synset)).collect();
            above.sort_by_key(|ancestor| ancestor.level);
            let wanted: Vec<_> = above.iter().map(|ancestor| ancestor.synset).collect();
            let values = counts.index.propagated(Propagation::Averaged, slot, &wanted)?;
            let value = |ancestor: &Ancestor| values.get(&ancestor.synset).copied().unwrap_or(0.0);
            for layer in above.chunk_by(|a, b| a.level == b.level) {
                let best = layer
                    .iter()
                    .fold(layer[0], |best, &next| if value(next) > value(best) { next } else { best });
                let (level, name) = (best.level, taxonomy.names.get(best.synset.0));
                if counts
                    .note(format_args!("level {level}: |{head}, {preposition}, {{{name}}}|"), value(best))
                    > 0.0
                {
                    return Ok(Some(value(best)));
                }
            }
            Ok(None)
        })
    }
}

/// The count with the noun's nearest neighbour that has one, times their similarity.
pub(super) struct Thesaurus;

impl Scorer for Thesaurus {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        counts.index.require_model(THESAURUS)?;
        s2(candidate, counts, |(term, relation), counts| {
            let (index, [head, preposition, noun]) = (counts.index, counts.words);
            let neighbours =
                candidate.noun.map_or(Ok(Vec::new()), |noun| index.neighbours(noun, usize::MAX))?;
            for (rank, &Similar { term: neighbour, similarity }) in (1..).zip(&neighbours) {
                let count = index.unambiguous_table()?.count(Some(term), Some(relation), Some(neighbour))?;
                if count > 0 {
                    let other = index.vocabulary().term_text(neighbour);
                    counts.note(
                        format_args!("similarity of {noun} and its neighbour {rank}, {other}"),
                        similarity,
                    );
                    return Ok(Some(
                        similarity
                            * counts.note(format_args!("|{head}, {preposition}, {other}|"), count as f64),
                    ));
                }
            }
            counts.note(format_args!("neighbours of {noun} tried in vain"), neighbours.len() as f64);
            Ok(None)
        })
    }
}
