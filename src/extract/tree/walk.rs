//! Reading the arcs. As in enhanced Universal Dependencies (Schuster and Manning 2016), conjuncts share their
//! arcs, a controlled verb gets its subject, and a relative pronoun stands for its antecedent.

use std::ops::Range;

use super::nodes::{Place, Unit};
use super::{Function, Node};
use crate::extract::rules::Cue;
use crate::extract::{Extractor, Fact, Link, Mention};
use crate::text::{Class, Features, RelationId, TreeRelation, Upos, WordType, lowercase};

/// No search goes further up than this, and no longer list shares its arcs. That keeps the time linear.
const MAX_STEPS: usize = 6;
const MAX_CONJUNCTS: usize = 12;
const MAX_FIXED_WORDS: usize = 3;

struct Walk<'w, 'p, R> {
    extractor: &'w mut Extractor<'p>,
    nodes: &'w [Node],
    start: usize,
    report: &'w mut R,
}

impl Extractor<'_> {
    /// Reports the triples of a sentence that has a tree, and the occurrences of its adverbs.
    pub(in crate::extract) fn walk(&mut self, sentence: Range<usize>, report: &mut impl FnMut(Fact)) {
        let mut nodes = std::mem::take(&mut self.nodes);
        self.lay_out(&sentence, &mut nodes);
        let mut walk = Walk { extractor: self, nodes: &nodes, start: sentence.start, report };
        (0..nodes.len() as Place).for_each(|place| walk.visit(place));
        self.nodes = nodes;
    }
}

impl<'w, 'p, R: FnMut(Fact)> Walk<'w, 'p, R> {
    fn node(&self, place: Place) -> &'w Node {
        &self.nodes[usize::from(place)]
    }

    fn cue(&self, place: Place) -> Cue {
        self.extractor.cue(self.start + usize::from(place))
    }

    fn word(&self, place: Place) -> WordType<'p> {
        let passage = self.extractor.passage;
        passage.types.get(passage.words[self.start + usize::from(place)])
    }

    /// `None` for a function word.
    fn class(&self, place: Place) -> Option<Class> {
        match (self.node(place).unit, self.cue(place).upos) {
            (Unit::Preposition(_), _) => None,
            (Unit::Adverb(_), _) | (Unit::Word, Upos::Adv) => Some(Class::Adverb),
            (Unit::Name(_), _) | (_, Upos::Noun | Upos::Num) => Some(Class::Noun),
            (_, Upos::Verb | Upos::Aux) => Some(Class::Verb),
            (_, Upos::Adj) => Some(Class::Adjective),
            _ => None,
        }
    }

    fn is(&self, place: Place, class: Class) -> bool {
        self.class(place) == Some(class)
    }

    fn mention(&mut self, place: Place) -> Mention {
        match self.node(place).unit {
            Unit::Name(mention) | Unit::Adverb(mention) => mention,
            _ => self.extractor.mention(self.start + usize::from(place)),
        }
    }

    fn named(&mut self, relation: TreeRelation) -> RelationId {
        self.extractor.namer.tree_relation(relation)
    }

    fn link(&mut self, head: Place, relation: RelationId, dependent: Place) {
        let are_apart = self.node(head).first != self.node(dependent).first;
        if are_apart && self.class(head).is_some() && self.class(dependent).is_some() {
            let (head, dependent) = (self.mention(head), self.mention(dependent));
            (self.report)(Fact::Triple(Link { head, relation, dependent }));
        }
    }

    /// The later members of a word's coordination.
    fn conjuncts(&self, first: Place) -> impl Iterator<Item = Place> + use<'w, R> {
        let nodes = self.nodes;
        let next = move |&place: &Place| nodes[usize::from(place)].next_conjunct;
        std::iter::successors(self.node(first).first_conjunct, next).take(MAX_CONJUNCTS)
    }

    /// A word and those of its conjuncts that are not clauses of their own.
    fn members(&self, first: Place) -> impl Iterator<Item = Place> + use<'w, R> {
        let nodes = self.nodes;
        let is_phrase = move |&place: &Place| {
            let node = &nodes[usize::from(place)];
            node.subject.is_none() && node.copula.is_none()
        };
        std::iter::once(first).chain(self.conjuncts(first).filter(is_phrase))
    }

    /// Links the head to each member of the coordination that is of the class.
    fn link_all(&mut self, head: Place, relation: RelationId, first: Place, class: Class) {
        for member in self.members(self.referent(first)) {
            if self.is(member, class) {
                self.link(head, relation, member);
            }
        }
    }

    /// The antecedent of a relative pronoun, or else the word itself.
    fn referent(&self, place: Place) -> Place {
        let cue = self.cue(place);
        if cue.upos != Upos::Pron || !cue.features.has(Features::RELATIVE) {
            return place;
        }
        let mut clause = self.node(place).head;
        for _ in 0..MAX_STEPS {
            match clause.map(|clause| self.node(clause)) {
                Some(Node { function: Function::NounClause, head: Some(noun), .. }) => return *noun,
                Some(Node { function: Function::Conjunct | Function::Controlled, head, .. }) => {
                    clause = *head
                }
                _ => break,
            }
        }
        place
    }

    fn visit(&mut self, place: Place) {
        let (node, class) = (self.node(place), self.class(place));
        if class == Some(Class::Adverb) && node.first == place {
            let term = self.mention(place).term;
            (self.report)(Fact::Occurrence(term));
        }
        if class.is_some() {
            self.predicate(place);
            self.coordination(place);
        }
        let Some(head) = node.head.filter(|&head| self.node(head).first != node.first) else { return };
        let is_adverb = class == Some(Class::Adverb) && !self.is_followed_by_fixed(place);
        match node.function {
            Function::Particle => self.particle(head, place),
            _ if matches!(node.unit, Unit::Adverb(_)) => self.adverb(head, place),
            Function::Adverb if is_adverb => self.adverb(head, place),
            Function::Adjective if self.is(head, Class::Noun) => {
                let class = class.filter(|&class| class == Class::Verb).unwrap_or(Class::Adjective);
                self.link_all(head, RelationId::MODIFIER, place, class)
            }
            // Some treebanks write the phrase of an idiom or a date as a compound.
            Function::Compound if node.case.is_some() => self.oblique(head, place),
            Function::Compound if self.cue(head).upos == Upos::Noun && self.cue(place).upos != Upos::Num => {
                self.link_all(head, RelationId::MODIFIER, place, Class::Noun)
            }
            Function::Possessor if self.is(head, Class::Noun) => {
                let relation = self.named(TreeRelation::Possessor);
                self.link_all(head, relation, place, Class::Noun)
            }
            Function::Object | Function::IndirectObject => self.object(head, place),
            Function::Dative | Function::Oblique => self.oblique(head, place),
            Function::Complement | Function::Controlled | Function::ClausalSubject => {
                self.complement(head, place)
            }
            Function::NounClause => self.noun_clause(head, place),
            _ => {}
        }
    }

    fn is_followed_by_fixed(&self, place: Place) -> bool {
        let next = self.nodes.get(usize::from(place) + 1);
        next.is_some_and(|next| next.function == Function::Fixed && next.head == Some(place))
    }

    /// The subject of a predicate: its own, that of the first conjunct, or the argument that controls it.
    fn subject(&self, mut place: Place) -> Option<Place> {
        for _ in 0..MAX_STEPS {
            let node = self.node(place);
            if node.subject.is_some() {
                return node.subject;
            }
            let head = node.head?;
            let inflection = |place: Place| self.cue(self.node(place).auxiliary.unwrap_or(place)).features;
            match (node.function, self.node(head).object) {
                // Where subjects may be dropped, only the endings tell that the subject is the same.
                (Function::Conjunct, _) if inflection(place).agrees(inflection(head)) => {}
                (Function::Controlled, Some(object)) => return Some(object),
                (Function::Controlled, None) => {}
                _ => return None,
            }
            place = head;
        }
        None
    }

    /// Ties a verb, or what a copula says, to its subject.
    fn predicate(&mut self, place: Place) {
        let (node, is_verb) = (self.node(place), self.is(place, Class::Verb));
        if let Some(copula) = node.copula.filter(|_| node.case.is_some() && self.is(place, Class::Noun)) {
            return self.oblique(copula, place);
        }
        if !is_verb && node.copula.is_none() && node.subject.is_none() {
            return;
        }
        let Some(subject) = self.subject(place) else { return };
        if self.node(subject).function == Function::ClausalSubject {
            return;
        }
        if is_verb && (node.copula.is_none() || node.is_passive) {
            let shares_auxiliary = node.function == Function::Conjunct
                && node.auxiliary.is_none()
                && self.cue(place).features.has(Features::PARTICIPLE);
            let is_passive = node.is_passive
                || shares_auxiliary && node.head.is_some_and(|head| self.node(head).is_passive);
            let relation = if is_passive { RelationId::OBJECT } else { RelationId::SUBJECT };
            return self.link_all(place, relation, subject, Class::Noun);
        }
        let relation = self.named(TreeRelation::Predicate);
        for noun in self.members(self.referent(subject)) {
            for said in self.members(place) {
                if self.is(noun, Class::Noun) && self.class(said) == self.class(place) {
                    self.link(noun, relation, said);
                }
            }
        }
    }

    /// Each conjunct with the one before it, both ways.
    fn coordination(&mut self, first: Place) {
        let mut previous = first;
        for conjunct in self.conjuncts(first) {
            let node = self.node(conjunct);
            if self.class(conjunct) == self.class(first) && node.subject.is_none() && node.copula.is_none() {
                let relation = self.named(TreeRelation::And);
                self.link(previous, relation, conjunct);
                self.link(conjunct, relation, previous);
                previous = conjunct;
            }
        }
    }

    fn adverb(&mut self, head: Place, place: Place) {
        if !self.is(head, Class::Noun) {
            let relation = self.named(TreeRelation::Adverb);
            self.link_all(head, relation, place, Class::Adverb);
        }
    }

    fn particle(&mut self, verb: Place, place: Place) {
        if self.class(verb).is_some() {
            let text = lowercase(self.word(place).lemma);
            let term = self.extractor.namer.terms.intern(Class::Adverb, &text);
            let dependent = Mention { term, position: (self.start + usize::from(place)) as u32 };
            let link =
                Link { head: self.mention(verb), relation: self.named(TreeRelation::Particle), dependent };
            (self.report)(Fact::Triple(link));
        }
    }

    /// Whether the preposition of an `obj` or `iobj` only marks it as the direct object.
    fn marks_object(&self, verb: Place, place: Place, case: Place) -> bool {
        let (node, rules) = (self.node(verb), self.extractor.rules);
        let Some(marker) = rules.object_marker else { return self.node(place).function == Function::Object };
        self.node(case).unit == Unit::Word
            && self.word(case).lemma == marker
            && !self.is_followed_by_fixed(case)
            && !node.has_bare_object
            && !node.has_clitic
            && !node.is_passive
            && !rules.marker_verbs.contains(self.word(verb).lemma)
    }

    fn object(&mut self, verb: Place, place: Place) {
        let node = self.node(place);
        match node.case {
            Some(case) if !self.is(verb, Class::Verb) || !self.marks_object(verb, place, case) => {
                self.oblique(verb, place)
            }
            _ if !self.is(verb, Class::Verb) => {}
            None if self.is(place, Class::Adjective) => self.complement(verb, place),
            None if node.function == Function::IndirectObject
                && self.extractor.rules.object_marker.is_none() =>
            {
                let relation = self.named(TreeRelation::IndirectObject);
                self.link_all(verb, relation, place, Class::Noun)
            }
            _ => {
                self.link_all(verb, RelationId::OBJECT, place, Class::Noun);
                // In "buys and sells houses" the object hangs from the first verb, and follows both.
                for other in self.conjuncts(verb).filter(|&other| other < place) {
                    if self.is(other, Class::Verb) && self.node(other).object.is_none() {
                        self.link_all(other, RelationId::OBJECT, place, Class::Noun);
                    }
                }
            }
        }
    }

    /// The relation that a noun's preposition names, or else its case.
    fn marking(&mut self, place: Place) -> Option<RelationId> {
        let Some(case) = self.node(place).case else {
            let case = self.word(place).features.split('|').find_map(|pair| pair.strip_prefix("Case="))?;
            let is_oblique = !matches!(case, "Nom" | "Acc") && self.cue(place).upos != Upos::Pron;
            return is_oblique.then(|| self.extractor.namer.relation(&lowercase(case)));
        };
        match self.node(case).unit {
            Unit::Preposition(relation) => return Some(relation),
            Unit::Name(_) | Unit::Adverb(_) => return None,
            Unit::Word => {}
        }
        if self.cue(case).upos == Upos::Adp && !self.is_followed_by_fixed(case) {
            return Some(self.extractor.namer.preposition(self.start + usize::from(case)));
        }
        let rest = (case + 1..self.nodes.len() as Place).take(MAX_FIXED_WORDS);
        let mut name = lowercase(self.word(case).lemma).into_owned();
        for word in rest.take_while(|&word| self.node(word).function == Function::Fixed) {
            name.extend(["_", &lowercase(self.word(word).form)]);
        }
        Some(self.extractor.namer.relation(&name))
    }

    fn oblique(&mut self, mut head: Place, place: Place) {
        // A treebank may hang the noun from a word of its compound preposition.
        for _ in 0..MAX_STEPS {
            match *self.node(head) {
                Node { unit: Unit::Preposition(_), head: Some(above), .. } => head = above,
                _ => break,
            }
        }
        let Some(shared) = self.marking(place).filter(|_| !self.is(head, Class::Adverb)) else { return };
        for member in self.members(place) {
            let own = self.node(member).case.filter(|_| member != place).and_then(|_| self.marking(member));
            let noun = self.referent(member);
            if self.is(noun, Class::Noun) {
                self.link(head, own.unwrap_or(shared), noun);
            }
        }
    }

    /// A clause is named by its verb, which may be a copula. A word with none is what the head says of
    /// its subject or object, as in "seems strong".
    fn complement(&mut self, head: Place, place: Place) {
        let node = self.node(place);
        if self.is(place, Class::Verb) {
            let relation = self.named(TreeRelation::Complement);
            self.link_all(head, relation, place, Class::Verb);
        } else if let Some(copula) = node.copula {
            let relation = self.named(TreeRelation::Complement);
            self.link(head, relation, copula);
        } else if node.case.is_some() {
            self.oblique(head, place);
        } else if let Some(class) = self.class(place).filter(|_| node.function != Function::Complement) {
            let relation = self.named(TreeRelation::Predicate);
            self.link_all(head, relation, place, class);
        }
    }

    /// A relative clause needs nothing here, since its pronoun has an arc of its own.
    fn noun_clause(&mut self, noun: Place, place: Place) {
        let (node, features) = (self.node(place), self.cue(place).features);
        if node.has_relative {
            return;
        }
        if node.case.is_some() || features.has(Features::INFINITIVE) && node.auxiliary.is_none() {
            if self.is(place, Class::Verb) || node.copula.is_some() {
                self.complement(noun, place);
            }
        } else if features.has(Features::PARTICIPLE | Features::GERUND)
            && node.subject.or(node.auxiliary).is_none()
            && self.is(place, Class::Verb)
            && self.is(noun, Class::Noun)
        {
            let is_active = node.has_bare_object || features.has(Features::GERUND | Features::PRESENT);
            self.link(place, if is_active { RelationId::SUBJECT } else { RelationId::OBJECT }, noun);
        }
    }
}
