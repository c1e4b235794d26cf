//! What the chunks of a sub-sentence show: unambiguous triples (Calvo, Gelbukh and Kilgarriff 2005,
//! section 2.1), the four patterns (Calvo 2008, section 5.4), and the cases that stay ambiguous.

use super::{Chunk, Kind, Mention, Modifier};
use crate::text::{Features, RelationId, TermId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub head: Mention,
    pub relation: RelationId,
    pub dependent: Mention,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fact {
    /// The term heads a chunk.
    Occurrence(TermId),
    Triple(Link),
    /// A triple that leaves no doubt. It is told apart only where trees give the triples.
    Unambiguous(Link),
    /// A noun before a verb has the subject's relation, and one after it the object's.
    Pattern(Link),
    /// Verb, object, preposition, noun: the link is the noun's, but may as well be the verb's.
    Ambiguous {
        verb: TermId,
        link: Link,
    },
}

pub(super) fn of_chunks(chunks: &[Chunk], modifiers: &[Modifier], report: &mut impl FnMut(Fact)) {
    for &Modifier { noun: head, adjective: dependent } in modifiers {
        report(Fact::Triple(Link { head, relation: RelationId::MODIFIER, dependent }));
    }
    let mut after_verb = false;
    for clause in chunks.chunk_by(|_, next| !next.starts_clause) {
        let has_verb = clause.iter().any(|chunk| matches!(chunk.kind, Kind::Verb { .. }));
        // A piece with no verb, such as the rest of a list, may still belong to an earlier verb.
        let mut reading = Clause { is_contested: after_verb && !has_verb, ..Clause::default() };
        for at in 0..clause.len() {
            reading.read(clause, at, report);
        }
        after_verb |= has_verb;
    }
}

/// What a phrase that came next would follow.
#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Nothing,
    Verb {
        head: Mention,
        takes_object: bool,
    },
    Adjective(Mention),
    /// A noun that is the only head in reach.
    Noun(Mention),
    Object {
        verb: Mention,
        noun: Mention,
    },
    /// A noun with other heads in reach.
    Rival(Mention),
}

#[derive(Default)]
struct Clause {
    last: Last,
    verb: Option<Mention>,
    /// A verb could take any phrase from here on.
    is_contested: bool,
    /// The latest noun that could be the subject of a verb to come.
    subject: Option<(Mention, Features)>,
    /// The triple of the latest noun, which a noun joined to it by a conjunction shares.
    shared: Option<Link>,
    /// Where the chunks after the latest verb start.
    since_verb: usize,
}

fn preposition_before(clause: &[Chunk], at: usize) -> Option<RelationId> {
    match clause[..at].last()?.kind {
        Kind::Preposition(relation) => Some(relation),
        _ => None,
    }
}

impl Clause {
    fn read(&mut self, clause: &[Chunk], at: usize, report: &mut impl FnMut(Fact)) {
        let Chunk { kind, features, .. } = clause[at];
        if let Kind::Noun(head) | Kind::Adjective(head) | Kind::Verb { head, .. } = kind {
            report(Fact::Occurrence(head.term));
        }
        let shared = self.shared.take();
        match (kind, shared) {
            (Kind::Conjunction, _) => self.shared = shared,
            (Kind::Noun(dependent), Some(link)) if clause[at - 1].kind == Kind::Conjunction => {
                report(Fact::Triple(Link { dependent, ..link }));
            }
            _ => {}
        }
        self.last = match kind {
            Kind::Adverb => self.last,
            Kind::Preposition(_) if preposition_before(clause, at).is_none() => self.last,
            Kind::Noun(noun) => match preposition_before(clause, at) {
                Some(relation) => self.phrase(relation, noun, report),
                None => self.bare_noun(noun, features, report),
            },
            Kind::Verb { head, is_copula, is_passive } => {
                self.nouns_before(head, &clause[self.since_verb..at], report);
                let third_person =
                    features.has(Features::THIRD) || !features.has(Features::FIRST | Features::SECOND);
                let is_finite = !features.has(Features::INFINITIVE | Features::GERUND | Features::PARTICIPLE);
                let agrees =
                    |noun: Features| is_finite && third_person && noun.agrees(features) && !is_copula;
                if let Some((dependent, _)) = self.subject.take().filter(|&(_, noun)| agrees(noun)) {
                    let relation = if is_passive { RelationId::OBJECT } else { RelationId::SUBJECT };
                    report(Fact::Triple(Link { head, relation, dependent }));
                }
                (self.verb, self.is_contested, self.since_verb) = (Some(head), !is_copula, at + 1);
                Last::Verb { head, takes_object: !is_copula && !is_passive }
            }
            Kind::Adjective(head) => Last::Adjective(head),
            Kind::Pronoun => Last::Nothing,
            _ => {
                self.subject = None;
                Last::Nothing
            }
        };
    }

    /// Pattern 3: each bare noun that comes before the clause's first verb.
    fn nouns_before(&self, head: Mention, chunks: &[Chunk], report: &mut impl FnMut(Fact)) {
        for (at, chunk) in chunks.iter().enumerate().filter(|_| self.verb.is_none()) {
            if let (Kind::Noun(dependent), None) = (chunk.kind, preposition_before(chunks, at)) {
                report(Fact::Pattern(Link { head, relation: RelationId::SUBJECT, dependent }));
            }
        }
    }

    fn bare_noun(&mut self, noun: Mention, features: Features, report: &mut impl FnMut(Fact)) -> Last {
        let object_of = |head| Link { head, relation: RelationId::OBJECT, dependent: noun };
        match self.verb {
            Some(verb) => report(Fact::Pattern(object_of(verb))),
            None => self.subject = Some((noun, features)),
        }
        match self.last {
            Last::Verb { head, takes_object: true } => {
                report(Fact::Triple(*self.shared.insert(object_of(head))));
                Last::Object { verb: head, noun }
            }
            _ if self.is_contested => Last::Rival(noun),
            _ => Last::Noun(noun),
        }
    }

    fn phrase(&mut self, relation: RelationId, noun: Mention, report: &mut impl FnMut(Fact)) -> Last {
        let from = |head| Link { head, relation, dependent: noun };
        if let Some(verb) = self.verb {
            report(Fact::Pattern(from(verb)));
        }
        if let Last::Noun(head) | Last::Object { noun: head, .. } | Last::Rival(head) = self.last {
            report(Fact::Pattern(from(head)));
        }
        match self.last {
            Last::Verb { head, .. } | Last::Adjective(head) | Last::Noun(head) => {
                report(Fact::Triple(*self.shared.insert(from(head))));
            }
            Last::Object { verb, noun } => report(Fact::Ambiguous { verb: verb.term, link: from(noun) }),
            Last::Nothing if !self.is_contested && self.subject.is_none() => return Last::Noun(noun),
            Last::Nothing | Last::Rival(_) => {}
        }
        Last::Rival(noun)
    }
}
