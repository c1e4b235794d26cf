//! Taking the trained parser's doubtful arcs to an index: the heads of prepositional phrases, subject against
//! object, and what a conjunct is joined to.

use std::ops::Range;

use crate::Result;
use crate::annotate::{Choice, Network, Reviser, Revision, is_projective_tree};
use crate::attach::{Arbiter, Doubt, Verdict};
use crate::extract::{is_number, name_text, number_text};
use crate::store::Index;
use crate::text::{Class, Passage, RelationId, TermId, Upos, lowercase};

/// An arc that leads its rival by these log-odds is taken as sure. An index seldom outweighs as much.
const SURE: f32 = 2.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Function {
    Subject,
    Object,
    Phrase,
    Case,
    Conjunct,
    Other,
}

pub(crate) struct IndexReviser<'a> {
    index: &'a Index,
    arbiter: Arbiter<'a>,
    /// By the number of a relation.
    functions: Vec<Function>,
    /// The relations of a phrase under a noun, and under any other word.
    phrases: Option<[u16; 2]>,
    /// Only an index with trees has it, or has subjects that follow their verb.
    and: Option<RelationId>,
}

/// A word in doubt.
struct Case {
    sentence: Range<usize>,
    /// Where the sentence starts among the choices.
    first_choice: usize,
    word: usize,
}

fn at(word: usize, offset: i16) -> usize {
    word.wrapping_add_signed(offset.into())
}

impl<'a> IndexReviser<'a> {
    pub fn boxed(index: &'a Index, network: &Network) -> Box<dyn Reviser + Send + 'a> {
        let function = |name: &str| match name.split_once(':').unwrap_or((name, "")) {
            ("nsubj", "") => Function::Subject,
            ("obj", "") => Function::Object,
            ("obl" | "nmod" | "obj", _) => Function::Phrase,
            ("case", _) => Function::Case,
            ("conj", _) => Function::Conjunct,
            _ => Function::Other,
        };
        let number = |name| network.relation_names().position(|other| other == name).map(|at| at as u16);
        Box::new(IndexReviser {
            index,
            arbiter: Arbiter::new(index),
            functions: network.relation_names().map(function).collect(),
            phrases: number("nmod").zip(number("obl")).map(Into::into),
            and: index.vocabulary().relations.id("AND").map(RelationId::named),
        })
    }

    fn function(&self, relation: u16) -> Function {
        self.functions[usize::from(relation)]
    }

    fn term(&self, passage: &Passage, position: usize) -> Option<TermId> {
        let word = passage.types.get(passage.words[position]);
        let (class, text) = match word.upos {
            Upos::Num | Upos::Sym => (Class::Noun, number_text(word.form).into()),
            Upos::Noun if is_number(word.form) => (Class::Noun, number_text(word.form).into()),
            Upos::Noun => (Class::Noun, lowercase(word.lemma)),
            Upos::Propn => (Class::Noun, name_text([word.form].into_iter()).into()),
            Upos::Verb => (Class::Verb, lowercase(word.lemma)),
            Upos::Adj => (Class::Adjective, lowercase(word.lemma)),
            _ => return None,
        };
        self.index.vocabulary().term(class, &text)
    }

    /// `choices` are those of the sentence that starts at `start`, and `case` is the word's preposition.
    fn doubt(
        &self,
        passage: &Passage,
        start: usize,
        choices: &[Choice],
        word: usize,
        case: Option<usize>,
    ) -> Option<Doubt> {
        let Choice { offset, relation, rival, margin, rival_relation, relation_margin, .. } = choices[word];
        let term = |offset| self.term(passage, start + at(word, offset));
        let heads = || {
            (margin < SURE && rival != 0 && rival != offset).then(|| Some([term(offset)?, term(rival)?]))?
        };
        match (self.function(relation), self.function(rival_relation), case) {
            (Function::Phrase, _, Some(case)) if self.phrases.is_some() => {
                let (heads, case) = (heads()?, passage.types.get(passage.words[start + case]));
                let preposition = self.index.vocabulary().relations.id(&lowercase(case.lemma))?;
                Some(Doubt::Phrase { heads, preposition: RelationId::named(preposition), noun: term(0) })
            }
            (Function::Conjunct, ..) => {
                Some(Doubt::Conjunct { and: self.and?, heads: heads()?, word: term(0)? })
            }
            (own @ Function::Subject, Function::Object, None)
            | (own @ Function::Object, Function::Subject, None)
                if relation_margin < SURE && self.and.is_some() =>
            {
                Some(Doubt::Role {
                    verb: term(offset)?,
                    noun: term(0)?,
                    is_subject: own == Function::Subject,
                })
            }
            _ => None,
        }
    }

    /// Takes the rival if the verdict outweighs the parser, and the tree stays projective.
    fn apply(&self, passage: &Passage, case: &Case, doubt: Doubt, verdict: Verdict, choices: &mut [Choice]) {
        let (old, is_role) = (choices[case.word], matches!(doubt, Doubt::Role { .. }));
        let lead = verdict.log_odds - if is_role { old.relation_margin } else { old.margin };
        if lead <= 0.0 {
            return;
        }
        let (step, offset, relation) = match (doubt, self.phrases) {
            (Doubt::Role { .. }, _) => ("index-role", old.offset, old.rival_relation),
            (Doubt::Phrase { .. }, Some([under_noun, under_other])) => {
                let head = passage.types.get(passage.words[case.sentence.start + at(case.word, old.rival)]);
                let is_noun = !matches!(head.upos, Upos::Verb | Upos::Adj);
                ("index-phrase", old.rival, if is_noun { under_noun } else { under_other })
            }
            _ => ("index-conjunct", old.rival, old.relation),
        };
        let revision = Some(Revision { step, former: old.offset, counts: verdict.counts });
        choices[case.word] = Choice { offset, relation, rival: old.offset, margin: lead, revision, ..old };
        let heads: Vec<usize> =
            choices.iter().enumerate().map(|(word, choice)| at(word, choice.offset)).collect();
        let is_subject = |word: &usize| {
            heads[*word] == heads[case.word] && self.function(choices[*word].relation) == Function::Subject
        };
        let has_two_subjects = is_subject(&case.word) && (0..heads.len()).filter(is_subject).count() > 1;
        if has_two_subjects || !is_projective_tree(&heads) {
            choices[case.word] = old;
        }
    }
}

impl Reviser for IndexReviser<'_> {
    fn revise(
        &mut self,
        passage: &Passage,
        sentences: &[Range<usize>],
        choices: &mut [Choice],
    ) -> Result<()> {
        let (mut cases, mut doubts, mut first_choice, mut prepositions) =
            (Vec::new(), Vec::new(), 0, Vec::new());
        for sentence in sentences {
            let choices = &choices[first_choice..][..sentence.len()];
            prepositions.clear();
            prepositions.resize(choices.len(), None);
            for (word, choice) in choices.iter().enumerate().rev() {
                if self.function(choice.relation) == Function::Case {
                    prepositions[at(word, choice.offset)] = Some(word);
                }
            }
            for (word, &case) in prepositions.iter().enumerate() {
                if let Some(doubt) = self.doubt(passage, sentence.start, choices, word, case) {
                    cases.push(Case { sentence: sentence.clone(), first_choice, word });
                    doubts.push(doubt);
                }
            }
            first_choice += sentence.len();
        }
        let verdicts = self.arbiter.settle(&doubts)?;
        let mut settled: Vec<_> = cases.iter().zip(doubts).zip(verdicts).collect();
        // A subject must have become an object before the object can take its place.
        settled.sort_by_key(|((_, doubt), _)| matches!(doubt, Doubt::Role { is_subject: false, .. }));
        for ((case, doubt), verdict) in settled {
            self.apply(
                passage,
                case,
                doubt,
                verdict,
                &mut choices[case.first_choice..][..case.sentence.len()],
            );
        }
        Ok(())
    }
}
