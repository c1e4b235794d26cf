//! The dependencies of a sentence: those of its tree, or else by right association, where each chunk hangs from the one before it.

use std::ops::Range;

use super::position::Position;
use crate::extract::{Chunk, Kind, Link};
use crate::models::sweep::{Chunker, UNKNOWN_PREPOSITION, UNKNOWN_TERM};
use crate::text::{Class, RelationId, TermId};

/// Without a tree, `SUBJECT` and `OBJECT` only tell the side of the verb, as the paper's *lobj* and *robj* do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dependency {
    pub head: TermId,
    pub class: Class,
    pub relation: RelationId,
    pub dependent: TermId,
}

impl Dependency {
    /// The head's position and the dependent's, each with the word that fills it.
    pub(super) fn positions(self) -> [(Position, TermId); 2] {
        let Dependency { head, class, relation, dependent } = self;
        let fillers = if relation == RelationId::MODIFIER { Class::Adjective } else { Class::Noun };
        [
            (Position { word: head, relation, fillers }, dependent),
            (Position { word: dependent, relation: relation.inverse(), fillers: class }, head),
        ]
    }

    fn is_known(self) -> bool {
        self.head != UNKNOWN_TERM && self.dependent != UNKNOWN_TERM && self.relation != UNKNOWN_PREPOSITION
    }
}

/// `after_verb` tells whether the sub-sentence is within the reach of an earlier verb.
fn associate(chunks: &[Chunk], mut after_verb: bool, report: &mut impl FnMut(Dependency, bool)) {
    // The latest head, and the noun that a verb would have on its left.
    let (mut last, mut left, mut preposition) = (None, None, None);
    for chunk in chunks {
        let link = preposition.take();
        match chunk.kind {
            Kind::Preposition(relation) => preposition = link.or(Some(relation)),
            Kind::Adverb if link.is_none() => {}
            Kind::Pronoun if link.is_none() => last = None,
            Kind::Noun(noun) => {
                if let Some((head, class)) = last.filter(|&(_, class)| link.is_some() || class == Class::Verb)
                {
                    let relation = link.unwrap_or(RelationId::OBJECT);
                    report(
                        Dependency { head, class, relation, dependent: noun.term },
                        class != Class::Noun || !after_verb,
                    );
                }
                (last, left) = (Some((noun.term, Class::Noun)), link.is_none().then_some(noun.term));
            }
            Kind::Verb { head, is_passive, is_copula } => {
                if let Some(dependent) = left.filter(|_| link.is_none()) {
                    let relation = if is_passive { RelationId::OBJECT } else { RelationId::SUBJECT };
                    report(Dependency { head: head.term, class: Class::Verb, relation, dependent }, true);
                }
                (last, left, after_verb) = (Some((head.term, Class::Verb)), None, !is_copula);
            }
            Kind::Adjective(head) => {
                (last, left, after_verb) = (Some((head.term, Class::Adjective)), None, true)
            }
            _ => (last, left) = (None, None),
        }
    }
}

/// Reports each dependency with whether it is safe: a noun's phrase is not, if a verb or an adjective
/// before the noun could take it as well.
pub(super) fn dependencies(
    chunker: &mut Chunker<'_>,
    sentence: Range<usize>,
    mut report: impl FnMut(Dependency, bool),
) {
    let mut report = |dependency: Dependency, is_safe| {
        if dependency.is_known() {
            report(dependency, is_safe)
        }
    };
    let vocabulary = chunker.vocabulary;
    if let Some(links) = chunker.links(sentence.clone()) {
        for &Link { head, relation, dependent } in links {
            let (head, dependent) = (head.term, dependent.term);
            let dependency = Dependency { head, class: vocabulary.class(head), relation, dependent };
            let [(position, _), _] = dependency.positions();
            if vocabulary.tree_relation(relation).is_none() && vocabulary.class(dependent) == position.fillers
            {
                report(dependency, true);
            }
        }
        return;
    }
    let mut after_verb = false;
    for clause in chunker.chunks(sentence).chunk_by(|_, next| !next.starts_clause) {
        let has_verb = clause.iter().any(|chunk| matches!(chunk.kind, Kind::Verb { .. }));
        associate(clause, after_verb && !has_verb, &mut report);
        after_verb |= has_verb;
    }
    for (head, dependent) in chunker.modifiers() {
        report(Dependency { head, class: Class::Noun, relation: RelationId::MODIFIER, dependent }, true);
    }
}
