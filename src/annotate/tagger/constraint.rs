//! Rules of grammar that hold in every genre, but of which a treebank of news has too few examples.
//!
//! The first three wait for a pronoun to which the language's morphology gives a [`Role`].

use super::context::{History, Tagged, Traits};
use crate::lang::class::Class;
use crate::lang::morphology::Role;
use crate::text::{Shape, Upos};

/// The highest level of capitalisation, out of 7, that a common word has.
const COMMON_WORD_CAPITALS: u8 = 3;

/// How far the first word looks for a verb.
const CLAUSE_WORDS: usize = 10;

/// What a word must be, if it can.
#[derive(Clone, Copy)]
pub(crate) enum Constraint {
    /// A pronoun before its verb is followed by the verb or by another pronoun: *se casa*, *me la dio*.
    AfterProclitic,
    /// *La*, *los* and *las* are pronouns before a word that can only be a finite verb: *los hay*.
    Pronoun,
    /// *Yo*, unless it follows its verb, is followed by it rather than by a noun: *yo canto*.
    FirstPerson,
    /// The first word is a first person if the next verb is one, and *y* joins it: *Cuento el dinero y salgo*.
    FirstConjunct,
    /// A common word that opens a sentence is no name by its capital alone: *¡Calla!*
    Common,
}

fn opens_coordination(words: &[Traits]) -> bool {
    let mut clause = words.iter().take(CLAUSE_WORDS).skip(1);
    let verb = clause.position(|word| word.likeliest.is_finite() || word.likeliest == Class::COMMA);
    verb.is_some_and(|before| {
        let mut earlier = words[1..=before].iter().rev().filter(|word| word.role != Role::Clitic);
        words[before + 1].agreement.is_first_singular()
            && earlier.next().is_some_and(|word| word.likeliest == Class::plain(Upos::Cconj))
    })
}

impl Constraint {
    #[inline]
    pub fn at(history: &History, words: &[Traits], at: usize) -> Option<Constraint> {
        let (word, next) = (&words[at], || words.get(at + 1).copied().unwrap_or_default());
        if history.after_proclitic {
            Some(Constraint::AfterProclitic)
        } else if word.role == Role::PronounOrArticle {
            (next().likeliest.is_finite() && next().is_certain()).then_some(Constraint::Pronoun)
        } else if at == 0 && opens_coordination(words) {
            Some(Constraint::FirstConjunct)
        } else if history.position == 0 {
            let alone = !matches!(next().shape, Shape::Capitalised | Shape::Upper);
            (alone && word.shape == Shape::Capitalised && word.capitalised <= COMMON_WORD_CAPITALS)
                .then_some(Constraint::Common)
        } else {
            let nominal = || [Upos::Noun, Upos::Adj].map(Class::plain).contains(&word.likeliest);
            (words[at - 1].role == Role::Speaker && !history.recent[1].class.is_verb() && nominal())
                .then_some(Constraint::FirstPerson)
        }
    }

    pub fn allows(self, word: Tagged) -> bool {
        match self {
            Constraint::AfterProclitic => {
                word.class.is_finite() && !word.class.is_imperative() || word.class == Class::PERSONAL
            }
            Constraint::Pronoun => word.class == Class::PERSONAL,
            Constraint::FirstPerson | Constraint::FirstConjunct => {
                word.class.is_finite() && word.agreement.is_first_singular()
            }
            Constraint::Common => word.class != Class::plain(Upos::Propn),
        }
    }
}
