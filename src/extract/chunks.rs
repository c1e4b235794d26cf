//! Grouping a sentence's words: adjectives and determiners with their nouns, auxiliaries with
//! their verbs, and the words of a compound preposition with each other.

use std::ops::Range;

use super::Extractor;
use super::rules::{Keyword, Phrase, Role};
use crate::text::{Features, RelationId, TermId, Upos};

/// Longer runs of capitalised words are headings or lists rather than names.
const MAX_NAME_WORDS: usize = 7;
/// The most words that may stand before the head of a noun phrase or verb group.
const MAX_LEADING_WORDS: usize = 8;

/// A term at a position of the passage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention {
    pub term: TermId,
    pub position: u32,
}

/// An adjective that is grouped with its noun.
#[derive(Clone, Copy)]
pub(crate) struct Modifier {
    pub noun: Mention,
    pub adjective: Mention,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Noun(Mention),
    /// A verb group, named by its last verb.
    Verb {
        head: Mention,
        is_copula: bool,
        is_passive: bool,
    },
    /// An adjective that may take phrases of its own: a predicate, or a participle after a noun.
    Adjective(Mention),
    Preposition(RelationId),
    Pronoun,
    Determiner,
    Adverb,
    Conjunction,
    Comma,
    /// A word or mark that ends a sub-sentence.
    Delimiter,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunk {
    pub kind: Kind,
    /// Those of a noun phrase's head, or of a verb group's first verb.
    pub features: Features,
    /// It is the first of a sub-sentence.
    pub starts_clause: bool,
    /// Set for a chunk of one word.
    pub(super) keyword: Keyword,
}

impl Extractor<'_> {
    pub(super) fn chunk(&mut self, Range { start: mut at, end }: Range<usize>) {
        self.chunks.clear();
        self.modifiers.clear();
        while at < end {
            let cue = self.cue(at);
            if cue.is_quote {
                at += 1;
                continue;
            }
            let (kind, features, next) = self.next_chunk(at, end);
            let keyword = if next == at + 1 { cue.keyword } else { 0 };
            self.chunks.push(Chunk { kind, features, keyword, starts_clause: false });
            at = next;
        }
    }

    /// The chunk that starts at `at`, its features, and the position after it.
    fn next_chunk(&mut self, at: usize, end: usize) -> (Kind, Features, usize) {
        let cue = self.cue(at);
        if let Some(phrase) = self.phrase_at(at, end, |role| role != Role::Linker) {
            let kind = match phrase.role {
                Role::Preposition => Kind::Preposition(self.namer.relation(&phrase.name)),
                Role::Adverb => Kind::Adverb,
                _ => Kind::Delimiter,
            };
            return (kind, cue.features, at + phrase.words.len());
        }
        let kind = match cue.upos {
            Upos::Verb | Upos::Aux => return self.verb_group(at, end),
            Upos::Sconj => Kind::Delimiter,
            _ if cue.features.has(Features::RELATIVE) => Kind::Delimiter,
            Upos::Det | Upos::Num | Upos::Adj | Upos::Noun | Upos::Propn => return self.noun_phrase(at, end),
            Upos::Adp => Kind::Preposition(self.namer.preposition(at)),
            Upos::Pron => Kind::Pronoun,
            Upos::Adv | Upos::Part => Kind::Adverb,
            Upos::Cconj => Kind::Conjunction,
            Upos::Punct if cue.is_comma => Kind::Comma,
            Upos::Punct => Kind::Delimiter,
            Upos::Intj | Upos::Sym | Upos::X => Kind::Other,
        };
        (kind, cue.features, at + 1)
    }

    /// The longest fixed phrase at `at` whose role is wanted. A verb that is only spelled like a
    /// phrase's first word, as *como* or *fuera* can be, starts none.
    #[inline]
    pub(super) fn phrase_at(
        &self,
        at: usize,
        end: usize,
        wanted: impl Fn(Role) -> bool,
    ) -> Option<&'static Phrase> {
        let first = self.cue(at);
        let is_inflected =
            matches!(first.upos, Upos::Verb | Upos::Aux) && first.features.has(Features::FINITE);
        self.rules.phrases(first.keyword).iter().find(|phrase| {
            wanted(phrase.role)
                && at + phrase.words.len() <= end
                && (at + 1..)
                    .zip(&phrase.words[1..])
                    .all(|(position, &word)| self.cue(position).keyword == word)
                && (!is_inflected || phrase.role == Role::Adverb)
        })
    }

    pub(super) fn mention(&mut self, position: usize) -> Mention {
        Mention { term: self.namer.term(position), position: position as u32 }
    }

    /// The name that starts at `at`, and the position after it.
    pub(super) fn name(&mut self, at: usize, end: usize) -> (Mention, usize) {
        let end = end.min(at + MAX_NAME_WORDS);
        let mut next = at + 1;
        while next < end {
            let linker = self.phrase_at(next, end, |role| role == Role::Linker);
            let part = next + linker.map_or(0, |linker| linker.words.len());
            if part == end || self.cue(part).upos != Upos::Propn {
                break;
            }
            next = part + 1;
        }
        (Mention { term: self.namer.name(at..next), position: at as u32 }, next)
    }

    fn verb_group(&mut self, at: usize, end: usize) -> (Kind, Features, usize) {
        let (mut head, mut follows_copula) = (at, false);
        for next in at + 1..end.min(at + MAX_LEADING_WORDS) {
            let (last, cue) = (self.cue(head), self.cue(next));
            match cue.upos {
                _ if last.upos != Upos::Aux => break,
                Upos::Verb | Upos::Aux if !cue.features.has(Features::FINITE) => {
                    (head, follows_copula) = (next, last.is_copula)
                }
                Upos::Adv | Upos::Part => {}
                _ if cue.is_enclitic => {}
                _ => break,
            }
        }
        let cue = self.cue(head);
        let is_passive = cue.features.has(Features::PARTICIPLE)
            && (head == at || follows_copula && self.rules.copulas.is_some());
        let next = (head + 1..end).find(|&next| !self.cue(next).is_enclitic).unwrap_or(end);
        (
            Kind::Verb { head: self.mention(head), is_copula: cue.is_copula, is_passive },
            self.cue(at).features,
            next,
        )
    }

    fn noun_phrase(&mut self, at: usize, end: usize) -> (Kind, Features, usize) {
        let first = self.cue(at);
        let after_noun = matches!(self.chunks.last(), Some(Chunk { kind: Kind::Noun(_), .. }));
        let is_participle = first.upos == Upos::Adj && first.features.has(Features::PARTICIPLE);
        let Some(head) = self.head_from(at, end).filter(|_| !(after_noun && is_participle)) else {
            let kind =
                if first.upos == Upos::Adj { Kind::Adjective(self.mention(at)) } else { Kind::Determiner };
            return (kind, first.features, at + 1);
        };
        let (noun, next) = match self.cue(head).upos {
            Upos::Propn => self.name(head, end),
            _ => (self.mention(head), head + 1),
        };
        for position in at..head {
            self.modify(noun, position);
        }
        (Kind::Noun(noun), self.cue(head).features, self.trailing_modifiers(noun, next, end))
    }

    /// The noun that the words from `at` lead up to, or else their last number.
    fn head_from(&self, at: usize, end: usize) -> Option<usize> {
        let (mut number, mut after_adjective) = (None, false);
        for position in at..end.min(at + MAX_LEADING_WORDS) {
            let cue = self.cue(position);
            match cue.upos {
                Upos::Noun | Upos::Propn => return Some(position),
                Upos::Num => number = Some(position),
                Upos::Det if !after_adjective && number.is_none() => {}
                Upos::Adj => after_adjective = true,
                Upos::Adv if position + 1 < end && self.cue(position + 1).upos == Upos::Adj => {}
                _ if cue.is_quote => {}
                _ => break,
            }
        }
        number
    }

    /// Takes in the adjectives, numbers and names after a noun, and gives the position after them.
    /// A participle modifies the noun too, but stays outside, since it takes the next phrase.
    fn trailing_modifiers(&mut self, noun: Mention, start: usize, end: usize) -> usize {
        let is_common = self.cue(noun.position as usize).upos == Upos::Noun;
        let (mut next, mut after_adjective) = (start, false);
        for position in start..end {
            let cue = self.cue(position);
            let is_before = |upos| position + 1 < end && self.cue(position + 1).upos == upos;
            match cue.upos {
                Upos::Adj => {
                    self.modify(noun, position);
                    if cue.features.has(Features::PARTICIPLE) {
                        break;
                    }
                    (next, after_adjective) = (position + 1, true);
                }
                Upos::Num | Upos::Propn if is_common && !is_before(Upos::Noun) => next = position + 1,
                Upos::Adv if is_before(Upos::Adj) => {}
                Upos::Cconj if after_adjective && is_before(Upos::Adj) => {}
                _ if cue.is_quote => {}
                _ => break,
            }
        }
        next
    }

    /// Notes the word at `position` as a modifier of `noun`, if it is an adjective that agrees.
    fn modify(&mut self, noun: Mention, position: usize) {
        let cue = self.cue(position);
        if cue.upos == Upos::Adj && cue.features.agrees(self.cue(noun.position as usize).features) {
            let adjective = self.mention(position);
            self.modifiers.push(Modifier { noun, adjective });
        }
    }
}
