//! A clause, as far as attachment goes: a head, and the phrases that follow it without a break.

use std::ops::Range;

use crate::extract::{Kind, Mention};
use crate::models::sweep::{Chunker, UNKNOWN_TERM};
use crate::text::{Class, Features, Passage, RelationId, TermId, Upos};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Phrase {
    /// Its preposition, or `OBJECT` for a noun that has none.
    pub link: RelationId,
    pub term: TermId,
    pub class: Class,
    pub position: u32,
    /// False if its own phrases are not in this clause, as those of an infinitive are not.
    /// Only the last phrase can be so.
    pub governs: bool,
}

impl Phrase {
    fn new(link: Option<RelationId>, Mention { term, position }: Mention, class: Class) -> Phrase {
        Phrase { link: link.unwrap_or(RelationId::OBJECT), term, class, position, governs: true }
    }
}

/// Where the pronoun or conjunction stands that the first preposition in `positions` introduces.
fn introduced(passage: &Passage, positions: Range<usize>) -> Option<Mention> {
    let tag = |at: usize| passage.types.keys()[passage.words[at].0 as usize].upos();
    let mut rest = positions.skip_while(|&at| tag(at) != Upos::Adp);
    let at = rest.find(|&at| matches!(tag(at), Upos::Pron | Upos::Sconj))?;
    Some(Mention { term: UNKNOWN_TERM, position: at as u32 })
}

/// Reports each clause of a sentence. One with more than `most` dependents is cut, and the noun at
/// the cut heads the rest.
pub(crate) fn clauses(
    chunker: &mut Chunker<'_>,
    sentence: Range<usize>,
    most: usize,
    mut report: impl FnMut(&[Phrase]),
) {
    let (passage, end) = (chunker.passage, sentence.end);
    let (mut clause, mut preposition) = (Vec::<Phrase>::new(), None);
    let mut close = |clause: &mut Vec<Phrase>, last: Option<Phrase>| {
        if !clause.is_empty() {
            clause.extend(last.map(|phrase| Phrase { governs: false, ..phrase }));
            report(clause);
            clause.clear();
        }
    };
    for chunk in chunker.chunks(sentence) {
        if chunk.starts_clause && preposition.is_none() {
            close(&mut clause, None);
        }
        let link = preposition.take();
        match chunk.kind {
            // Of two prepositions in a row, as in "por entre", the first counts.
            Kind::Preposition(relation) => preposition = link.or(Some(relation)),
            Kind::Adverb if link.is_none() => {}
            Kind::Noun(head) => {
                let phrase = Phrase::new(link, head, Class::Noun);
                let awaits_object = clause.first().is_some_and(|first| first.class == Class::Verb)
                    && clause[1..].iter().all(|phrase| phrase.link != RelationId::OBJECT);
                if link.is_none() && !awaits_object {
                    close(&mut clause, None);
                } else if clause.len() == most {
                    close(&mut clause, Some(phrase));
                }
                clause.push(phrase);
            }
            Kind::Verb { head, .. } => {
                let phrase = Phrase::new(link, head, Class::Verb);
                close(&mut clause, link.map(|_| phrase));
                clause.push(phrase);
            }
            Kind::Adjective(head) => {
                close(&mut clause, None);
                clause.push(Phrase::new(link, head, Class::Adjective));
            }
            Kind::Pronoun | Kind::Delimiter if link.is_some() && !chunk.features.has(Features::RELATIVE) => {
                let head = clause.last().and_then(|last| introduced(passage, last.position as usize..end));
                close(&mut clause, head.map(|head| Phrase::new(link, head, Class::Noun)));
            }
            _ => close(&mut clause, None),
        }
    }
    close(&mut clause, None);
}
