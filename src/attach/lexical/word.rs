//! What the network sees of a word: its vector, its semantic classes and its shape.

use std::borrow::Cow;
use std::ops::Range;

use crate::Result;
use crate::annotate::{LemmaVectors, VECTOR};
use crate::extract::{is_number, number_text};
use crate::store::{Index, Mapped};
use crate::taxonomy::{CLASSES, Classes};
use crate::text::{Class, TermId, Upos, lowercase};

const CLASS_INPUTS: Range<usize> = VECTOR..VECTOR + CLASSES.len();
const NO_VECTOR: usize = CLASS_INPUTS.end;
const NAME: usize = NO_VECTOR + 1;
const NUMBER: usize = NAME + 1;
const YEAR: usize = NUMBER + 1;
/// A noun, a verb, or anything else.
const WORD_CLASS: usize = YEAR + 1;
pub(super) const INPUTS: usize = WORD_CLASS + 3;

/// The key of a feature. It is part of the network's file.
pub(super) fn key(parts: &[u32]) -> u32 {
    parts.iter().fold(0x811c_9dc5_u32, |state, part| (state ^ part).wrapping_mul(0x9e37_79b1).rotate_left(15))
}

pub(super) fn text_key(text: &str) -> u32 {
    crc32fast::hash(text.as_bytes())
}

#[derive(Clone, Copy, Debug)]
pub(in crate::attach) struct Word {
    pub(super) inputs: [f32; INPUTS],
    /// Stands for its lemma and class.
    pub(super) key: u32,
}

impl Word {
    /// A noun of which nothing is known.
    pub const SOME_NOUN: Word = {
        let mut inputs = [0.0; INPUTS];
        (inputs[NO_VECTOR], inputs[WORD_CLASS]) = (1.0, 1.0);
        Word { inputs, key: 0 }
    };

    pub(super) fn without_vector(mut self) -> Word {
        self.inputs[..VECTOR].fill(0.0);
        self.inputs[NO_VECTOR] = 1.0;
        self
    }

    pub(super) fn without_classes(mut self) -> Word {
        self.inputs[CLASS_INPUTS].fill(0.0);
        self
    }
}

/// Turns words into the network's input.
#[derive(Clone, Copy)]
pub(in crate::attach) struct Lexicon<'a> {
    pub index: &'a Index,
    pub vectors: LemmaVectors<'static>,
    classes: Option<&'a Classes>,
}

impl<'a> Lexicon<'a> {
    /// `None` if the index's language has no built-in model with vectors.
    pub fn of(index: &'a Index) -> Result<Option<Lexicon<'a>>> {
        let classes = index.has_model(Classes::MODEL).then(|| index.mapped()).transpose()?;
        Ok(LemmaVectors::built_in(index.language()).map(|vectors| Lexicon { index, vectors, classes }))
    }

    fn classes(self, noun: &str) -> impl Iterator<Item = usize> {
        // A user's own list of classes may have other names, and in any order.
        let names =
            self.classes.into_iter().flat_map(move |all| all.of(noun).iter().map(|id| all.names.get(id.0)));
        names.filter_map(|name| CLASSES.iter().position(|&known| known == name))
    }

    /// How the tables would spell a word that the corpus lacks.
    fn lemma(self, typed: &str, class: Class) -> Cow<'_, str> {
        if is_number(typed) {
            return number_text(typed).into();
        }
        let (upos, is_known) = match class {
            Class::Noun => {
                (Upos::Noun, typed.starts_with(char::is_uppercase) || self.classes(typed).next().is_some())
            }
            Class::Verb => (Upos::Verb, false),
            _ => (Upos::Adj, false),
        };
        let tagger = self.index.tagger().filter(|_| !is_known && !typed.is_empty());
        let lemma = tagger.and_then(|tagger| tagger.lemmas(&lowercase(typed), upos).into_iter().next());
        lemma.map_or(typed.into(), Cow::Owned)
    }

    /// `term` is what the index makes of the `typed` word.
    pub fn word(self, term: Option<TermId>, typed: &str, class: Class) -> Word {
        let text = term
            .map_or_else(|| self.lemma(typed, class), |term| self.index.vocabulary().term_text(term).into());
        let mut inputs = [0.0; INPUTS];
        match self.vectors.get(text.split(['_', ' ']).next().unwrap_or_default()) {
            Some(vector) => inputs.iter_mut().zip(vector).for_each(|(input, component)| *input = component),
            None => inputs[NO_VECTOR] = 1.0,
        }
        let word_class = [Class::Noun, Class::Verb].iter().take_while(|&&other| other != class).count();
        inputs[WORD_CLASS + word_class] = 1.0;
        if class == Class::Noun {
            let classes: Vec<usize> = self.classes(&text).collect();
            classes
                .iter()
                .for_each(|at| inputs[CLASS_INPUTS.start + at] = (classes.len() as f32).sqrt().recip());
            let is_name = text.starts_with(char::is_uppercase)
                || typed.contains('_') && typed.starts_with(char::is_uppercase);
            inputs[NAME] = is_name.into();
            inputs[NUMBER] = text.starts_with('#').into();
            inputs[YEAR] = (text == "#year").into();
        }
        Word { inputs, key: key(&[text_key(&text), word_class as u32]) }
    }
}
