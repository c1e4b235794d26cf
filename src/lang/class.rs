//! The labels among which the tagger chooses: parts of speech, with the finer cuts that depend on context.

use crate::text::{Features, Upos};

/// A small number; 0 stands for no word. The numbering is part of the model format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Class(pub u8);

const VERB: u8 = 18;
const AUXILIARY: u8 = 24;

impl Class {
    pub const PARTICIPIAL_ADJECTIVE: Class = Class(30);
    pub const RELATIVE: Class = Class(31);
    pub const PERSONAL: Class = Class(32);
    pub const ARTICLE: Class = Class(33);
    const NEUTER_ARTICLE: Class = Class(34);
    pub const COMMA: Class = Class(35);

    pub const fn plain(upos: Upos) -> Class {
        Class(upos as u8 + 1)
    }

    pub fn of(upos: Upos, column: &str, features: Features) -> Class {
        use Features as F;
        let forms = [F::INFINITIVE, F::GERUND, F::PARTICIPLE, F::IMPERATIVE, F::SUBJUNCTIVE];
        let form = || forms.iter().position(|&form| features.has(form)).unwrap_or(forms.len()) as u8;
        match upos {
            Upos::Verb => Class(VERB + form()),
            Upos::Aux => Class(AUXILIARY + form()),
            Upos::Adj if features.has(F::PARTICIPLE) => Class::PARTICIPIAL_ADJECTIVE,
            Upos::Pron if features.has(F::RELATIVE | F::INTERROGATIVE) => Class::RELATIVE,
            Upos::Pron if features.has(F::DEFINITE) => Class::NEUTER_ARTICLE,
            Upos::Pron if features.has(F::PERSONAL) => Class::PERSONAL,
            Upos::Det if features.has(F::ARTICLE) => Class::ARTICLE,
            Upos::Punct if column == "PunctType=Comm" => Class::COMMA,
            _ => Class::plain(upos),
        }
    }

    pub fn is_verb(self) -> bool {
        (VERB..AUXILIARY + 6).contains(&self.0)
    }

    pub fn is_imperative(self) -> bool {
        self.is_verb() && (self.0 - VERB) % 6 == 3
    }

    pub fn is_finite(self) -> bool {
        self.is_verb() && (self.0 - VERB) % 6 >= 3
    }
}

/// Gender and number, two bits each, and a bit for the first person.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Agreement(pub u8);

impl Agreement {
    pub fn of(features: Features) -> Agreement {
        let values =
            [Features::MASCULINE, Features::FEMININE, Features::SINGULAR, Features::PLURAL, Features::FIRST];
        Agreement(values.iter().enumerate().map(|(bit, &value)| u8::from(features.has(value)) << bit).sum())
    }

    pub fn is_first_singular(self) -> bool {
        self.0 & 0b1_0100 == 0b1_0100
    }

    /// For gender and for number, whether the two leave it open, agree or clash: one of nine values.
    pub fn compare(self, other: Agreement) -> u32 {
        let one = |mask: u8| {
            let (ours, theirs) = (self.0 & mask, other.0 & mask);
            if ours == 0 || theirs == 0 { 0 } else { 1 + u32::from(ours != theirs) }
        };
        one(0b0011) * 3 + one(0b1100)
    }
}
