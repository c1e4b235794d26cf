//! A sentence's words with what the walk asks about each: its head, its chief dependents, and the name or
//! fixed phrase that it is part of.

use std::ops::Range;

use super::Function;
use crate::extract::rules::Role;
use crate::extract::{Extractor, Mention};
use crate::text::{Class, Features, RelationId, Upos};

/// A word's place in its sentence, which is never longer than this can count.
pub(super) type Place = u16;

/// Several words that count as one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Unit {
    #[default]
    Word,
    Name(Mention),
    Adverb(Mention),
    Preposition(RelationId),
}

#[derive(Clone, Copy, Default)]
pub(in crate::extract) struct Node {
    pub(super) head: Option<Place>,
    pub(super) function: Function,
    pub(super) unit: Unit,
    /// Where its unit starts.
    pub(super) first: Place,
    /// Its first preposition or postposition.
    pub(super) case: Option<Place>,
    pub(super) subject: Option<Place>,
    /// Its first object, direct or not.
    pub(super) object: Option<Place>,
    pub(super) copula: Option<Place>,
    /// The first auxiliary or copula, which has the person and number.
    pub(super) auxiliary: Option<Place>,
    pub(super) first_conjunct: Option<Place>,
    pub(super) next_conjunct: Option<Place>,
    pub(super) is_passive: bool,
    /// It has a noun or a clause as its object, with no preposition.
    pub(super) has_bare_object: bool,
    /// It is pronominal, or has a dative pronoun, so a marked object is no direct one.
    pub(super) has_clitic: bool,
    /// A conjunction such as *that* introduces it.
    pub(super) is_subordinated: bool,
    pub(super) has_relative: bool,
}

impl Extractor<'_> {
    pub(super) fn lay_out(&mut self, sentence: &Range<usize>, nodes: &mut Vec<Node>) {
        let (start, arcs) = (sentence.start, &self.passage.columns.arcs);
        nodes.clear();
        nodes.extend(sentence.clone().map(|at| Node {
            head: arcs[at].head(at, sentence).map(|head| (head - start) as Place),
            function: self.functions[arcs[at].relation as usize],
            first: (at - start) as Place,
            ..Node::default()
        }));
        self.mark_units(sentence, nodes);
        // From the right, so that the first of each kind stays.
        for place in (0..nodes.len()).rev() {
            let (Node { head: Some(head), function, .. }, cue) = (nodes[place], self.cue(start + place))
            else {
                continue;
            };
            let is_participle = self.cue(start + usize::from(head)).features.has(Features::PARTICIPLE);
            let (head, here) = (&mut nodes[usize::from(head)], Some(place as Place));
            head.has_relative |= cue.features.has(Features::RELATIVE);
            head.has_clitic |= function == Function::Reflexive || cue.is_dative_pronoun && !cue.is_reflexive;
            match function {
                Function::Case => head.case = here,
                Function::Marker if cue.upos == Upos::Adp => head.case = here,
                Function::Marker | Function::Coordinator => head.is_subordinated |= cue.upos == Upos::Sconj,
                Function::Subject | Function::ClausalSubject => head.subject = here,
                Function::PassiveSubject => (head.subject, head.is_passive) = (here, true),
                Function::PassiveMarker => head.is_passive = true,
                Function::Object | Function::IndirectObject | Function::Dative if !cue.is_reflexive => {
                    head.object = here
                }
                Function::Copula => {
                    (head.copula, head.auxiliary) = (here, here);
                    head.is_passive |= is_participle;
                }
                Function::Auxiliary => {
                    head.auxiliary = here;
                    head.is_passive |= is_participle && cue.is_copula && self.rules.copulas.is_some();
                }
                _ => {}
            }
        }
        let is_infinitive = |place: usize| self.cue(start + place).features.has(Features::INFINITIVE);
        for place in (0..nodes.len()).rev() {
            let (node, cue) = (nodes[place], self.cue(start + place));
            let Some(head) = node.head.map(usize::from) else { continue };
            match node.function {
                // Some treebanks write "has to go" as a coordination, which no infinitive has with a finite verb.
                Function::Conjunct
                    if is_infinitive(node.auxiliary.map_or(place, usize::from))
                        && matches!(self.cue(start + head).upos, Upos::Verb | Upos::Aux)
                        && node.subject.is_none()
                        && (!is_infinitive(head) || node.is_subordinated && !nodes[head].is_subordinated) =>
                {
                    nodes[place].function = Function::Controlled
                }
                Function::Conjunct => {
                    nodes[place].next_conjunct = nodes[head].first_conjunct.replace(place as Place)
                }
                Function::Object | Function::Complement if node.case.is_none() => {
                    nodes[head].has_bare_object |=
                        cue.upos != Upos::Pron || cue.features.has(Features::RELATIVE)
                }
                _ => {}
            }
        }
    }

    /// The names and fixed phrases are those of chunking, so that both tables spell them alike.
    fn mark_units(&mut self, sentence: &Range<usize>, nodes: &mut [Node]) {
        let mut at = sentence.start;
        while at < sentence.end {
            let phrase =
                self.phrase_at(at, sentence.end, |role| matches!(role, Role::Preposition | Role::Adverb));
            let (unit, next) = match phrase {
                Some(phrase) if phrase.role == Role::Preposition => {
                    (Unit::Preposition(self.namer.relation(&phrase.name)), at + phrase.words.len())
                }
                Some(phrase) => {
                    let term = self.namer.terms.intern(Class::Adverb, &phrase.name);
                    (Unit::Adverb(Mention { term, position: at as u32 }), at + phrase.words.len())
                }
                None if self.cue(at).upos == Upos::Propn => {
                    let (name, next) = self.name(at, sentence.end);
                    (Unit::Name(name), next)
                }
                None => (Unit::Word, at + 1),
            };
            for node in &mut nodes[at - sentence.start..next - sentence.start] {
                (node.unit, node.first) = (unit, (at - sentence.start) as Place);
            }
            at = next;
        }
    }
}
