//! The count tables that every index has, and how their keys are laid out.

use super::{ANY, Index, Table, Vocabulary, varint};
use crate::Result;
use crate::text::{RelationId, TermId};

/// `(head, relation, dependent)`: the triples, their inverses and all marginals.
pub(crate) const TRIPLES: &str = "triples";
/// The same for the triples that leave no doubt, in an index whose triples come from trees.
pub(crate) const UNAMBIGUOUS: &str = "unambiguous";
/// `(head, relation, noun)`: the four loose patterns, with the marginals that keep the head or
/// only the relation.
pub(crate) const PATTERNS: &str = "patterns";
/// `(verb, noun, preposition, noun)`: the phrases that either word could take.
pub(crate) const AMBIGUOUS: &str = "ambiguous";
/// `(head, relation)`: the best dependents by logDice, where there are too many to rank on request.
pub(crate) const SKETCHES: &str = "sketches";

/// The table of triples. `None` in a slot stands for the sum over it.
#[derive(Clone, Copy)]
pub(crate) struct Triples<'a>(&'a Table);

impl Index {
    pub(crate) fn triple_table(&self) -> Result<Triples<'_>> {
        self.table(TRIPLES).map(Triples)
    }

    /// The counts on which the methods of attachment are defined. Without trees they are the only triples.
    pub(crate) fn unambiguous_table(&self) -> Result<Triples<'_>> {
        self.table(self.unambiguous_name()).map(Triples)
    }

    pub(crate) fn unambiguous_name(&self) -> &'static str {
        if self.manifest().syntax().has_trees() { UNAMBIGUOUS } else { TRIPLES }
    }
}

impl Table {
    /// Reads a whole table of triples or patterns: each head and relation with all its dependents.
    pub fn each_group(
        &self,
        mut visit: impl FnMut(TermId, RelationId, &[(TermId, u64)]) -> Result<()>,
    ) -> Result<()> {
        let mut dependents = Vec::new();
        for row in self.counts::<3>(&[]) {
            match row? {
                ([ANY, ..] | [_, ANY, _], _) => {}
                // The group's sum follows it.
                ([head, relation, ANY], _) => {
                    visit(TermId(head), RelationId(relation), &dependents)?;
                    dependents.clear();
                }
                ([.., dependent], count) => dependents.push((TermId(dependent), count)),
            }
        }
        Ok(())
    }

    /// One group of [`Table::each_group`].
    pub fn group(&self, head: TermId, relation: RelationId) -> Result<Vec<(TermId, u64)>> {
        let rows = self.counts(&[head.0, relation.0]).filter(|row| !matches!(row, Ok(([_, _, ANY], _))));
        rows.map(|row| row.map(|([.., dependent], count)| (TermId(dependent), count))).collect()
    }
}

impl<'a> Triples<'a> {
    /// One lookup. Since each triple is there with its inverse, a marginal with no head is stored
    /// as its mirror image, and `|a, *, b|` only under the smaller id.
    pub fn count(
        self,
        head: Option<TermId>,
        relation: Option<RelationId>,
        dependent: Option<TermId>,
    ) -> Result<u64> {
        let (head, dependent) = (head.map_or(ANY, |id| id.0), dependent.map_or(ANY, |id| id.0));
        self.0.count(&match relation {
            None => [head.min(dependent), ANY, head.max(dependent)],
            Some(relation) if head == ANY && dependent != ANY => [dependent, relation.inverse().0, ANY],
            Some(relation) => [head, relation.0, dependent],
        })
    }

    /// The triples of `head` in the order of their ids, without marginals.
    pub fn of(
        self,
        head: TermId,
        relation: Option<RelationId>,
    ) -> impl Iterator<Item = Result<(RelationId, TermId, u64)>> + 'a {
        let prefix = [head.0, relation.map_or(0, |id| id.0)];
        let rows = self.0.counts(&prefix[..1 + usize::from(relation.is_some())]);
        rows.take_while(|row| !matches!(row, Ok(([_, ANY, _], _))))
            .filter(|row| !matches!(row, Ok(([_, _, ANY], _))))
            .map(|row| {
                row.map(|([_, relation, dependent], count)| (RelationId(relation), TermId(dependent), count))
            })
    }
}

/// A head's partners in one relation: `|head, relation, *|`, and the best dependents with counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Partners {
    pub total: u64,
    pub best: Vec<(TermId, u64)>,
}

impl Partners {
    /// How many dependents the table of sketches keeps for a head and relation.
    pub const STORED: usize = 50;

    /// Whether `head` is in the table of sketches. The triples of a rarer word are quick to rank.
    pub fn are_stored(vocabulary: &Vocabulary, head: TermId) -> bool {
        vocabulary.term_counts(head).triples > 200
    }

    /// Rychlý's logDice of a triple, from its count, `|head, relation, *|` and `|*, *, dependent|`.
    pub fn log_dice(count: u64, total: u64, dependent_triples: u64) -> f64 {
        14.0 + (2.0 * count as f64 / (total as f64 + dependent_triples as f64)).log2()
    }

    /// The `limit` best of all the dependents of one head and relation. Ties go by spelling.
    pub fn rank(vocabulary: &Vocabulary, dependents: &[(TermId, u64)], limit: usize) -> Partners {
        let total = dependents.iter().map(|&(_, count)| count).sum();
        let dice = |term, count| count as f64 / (total as f64 + vocabulary.term_counts(term).triples as f64);
        let mut scored: Vec<_> =
            dependents.iter().map(|&(term, count)| (dice(term, count), term, count)).collect();
        let spelling = |term: TermId| (vocabulary.terms.bytes(term.0), vocabulary.class(term));
        let better = |a: &(f64, TermId, u64), b: &(f64, TermId, u64)| {
            b.0.total_cmp(&a.0).then_with(|| spelling(a.1).cmp(&spelling(b.1)))
        };
        if scored.len() > limit {
            scored.select_nth_unstable_by(limit, better);
            scored.truncate(limit);
        }
        scored.sort_unstable_by(better);
        Partners { total, best: scored.into_iter().map(|(_, term, count)| (term, count)).collect() }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        varint::push(&mut bytes, self.total);
        for &(term, count) in &self.best {
            varint::push(&mut bytes, term.0.into());
            varint::push(&mut bytes, count);
        }
        bytes
    }

    pub fn from_bytes(mut bytes: &[u8]) -> Option<Partners> {
        let mut partners = Partners { total: varint::take(&mut bytes)?, best: Vec::new() };
        while !bytes.is_empty() {
            partners.best.push((TermId(varint::take(&mut bytes)? as u32), varint::take(&mut bytes)?));
        }
        Some(partners)
    }
}
