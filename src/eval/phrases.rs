//! The clauses of a treebank, with the heads that its trees give their phrases.

use crate::models::{Chunker, MAX_RANKED_DEPENDENTS, Phrase, clauses};
use crate::store::Index;
use crate::text::{Passage, Sentence};

pub(super) struct GoldClause {
    pub phrases: Vec<Phrase>,
    /// For each phrase, the earlier one that it hangs from, if it is in the clause.
    pub heads: Vec<Option<usize>>,
}

/// Universal Dependencies makes a copula or a conjunction depend on the word that it introduces.
/// Here a copula takes that word, and a conjunction stands for it.
fn gold_head(tree: &Sentence, earlier: &[Phrase], phrase: &Phrase) -> Option<usize> {
    let head = |at: usize| (tree.words.get(at)?.head? as usize).checked_sub(1);
    let is = |at: usize, relation| tree.words[at].base_relation() == relation;
    let own = phrase.position as usize;
    let word = if is(own, "mark") || is(own, "cop") { head(own)? } else { own };
    let mut positions = earlier.iter().map(|other| other.position as usize);
    positions.position(|other| head(word) == Some(other) || is(other, "cop") && head(other) == Some(word))
}

/// The clauses that have a dependent, found from the treebank's own tags and lemmas.
pub(super) fn gold_clauses(index: &Index, trees: &[Sentence]) -> Vec<GoldClause> {
    let (mut passage, mut found) = (Passage::default(), Vec::new());
    trees.iter().for_each(|tree| passage.push_sentence(tree));
    let mut chunker = Chunker::new(index, &passage);
    for (positions, tree) in passage.sentences().zip(trees.iter().filter(|tree| !tree.words.is_empty())) {
        let start = positions.start as u32;
        clauses(&mut chunker, positions, MAX_RANKED_DEPENDENTS, |clause| {
            let phrases: Vec<_> =
                clause.iter().map(|&phrase| Phrase { position: phrase.position - start, ..phrase }).collect();
            let heads = (0..phrases.len()).map(|at| gold_head(tree, &phrases[..at], &phrases[at])).collect();
            found.extend((phrases.len() > 1).then_some(GoldClause { phrases, heads }));
        });
    }
    found
}
