//! What the neighbours of a word say about it.

use super::analysis::Analysis;
use super::class::{Agreement, Class};
use super::lexicon::Reading;
use super::prior::suffix;
use super::shape::Shape;
use super::usage::Cue;
use super::weights::{SCALE, feature, hash};
use crate::text::Upos;

/// The size of the table of weights.
pub(super) const TABLE_LEN: usize = 1 << 20;

/// What a word does to the position of the next one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Pause {
    #[default]
    None,
    /// A capital after it is expected: `¿`, `.`.
    Full,
    /// A capital after it may open a quotation or a list item: `"`, `:`, a number.
    Slight,
}

/// What the features know of a word before it is tagged.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    /// The word itself if the treebank has it often enough, or else its ending.
    word: u32,
    /// The two likeliest classes and how close they are.
    signature: u16,
    ending: u16,
    likeliest: Class,
    shape: Shape,
    capitalised: u8,
    /// That of its likeliest reading.
    agreement: Agreement,
    pause: Pause,
    /// It is *yo*.
    pub speaker: bool,
}

impl Traits {
    pub fn new(word: &Analysis<'_>, ranked: &[(Reading<'_>, i32)]) -> Traits {
        let first = &ranked[0].0;
        let runner_up = ranked.get(1).map_or(0, |(reading, score)| match (-score as f32 / SCALE) as u16 {
            4.. => 0,
            distance => u16::from(reading.class.0) << 2 | (distance / 2 + 1),
        });
        let counted = word.seen() >= 3 || matches!(word.shape, Shape::Mark | Shape::Number);
        Traits {
            word: if counted {
                hash(&word.key)
            } else {
                suffix(&word.key, 2) ^ u32::from(first.class.0) << 20
            },
            signature: u16::from(first.class.0) << 8 | runner_up,
            ending: suffix(&word.key, 2) as u16,
            likeliest: first.class,
            shape: word.shape,
            capitalised: word.usage.level(Cue::Capitalised) as u8 + 8 * u8::from(word.usage.frequency() == 0),
            agreement: Agreement::of(first.features),
            pause: match word.key.as_str() {
                "¿" | "¡" | "?" | "!" | "." | "..." => Pause::Full,
                "," => Pause::None,
                _ if matches!(word.shape, Shape::Mark | Shape::Number) => Pause::Slight,
                _ => Pause::None,
            },
            speaker: word.key == "yo",
        }
    }
}

/// What the features know of a word once it is tagged.
#[derive(Clone, Copy, Default)]
pub(super) struct Tagged {
    pub class: Class,
    agreement: Agreement,
    lemma: u16,
}

impl Tagged {
    pub fn new(reading: &Reading<'_>) -> Tagged {
        let lemma = if reading.class.is_verb() { hash(&reading.lemma) as u16 } else { 0 };
        Tagged { class: reading.class, agreement: Agreement::of(reading.features), lemma }
    }
}

/// What has been decided to the left of a word.
#[derive(Default)]
pub(super) struct History {
    /// The last three words, nearest first.
    recent: [Tagged; 3],
    verb: Tagged,
    noun: Tagged,
    /// The clause has its finite verb already.
    finite: bool,
    /// 0 where a capital is expected, 1 where it may be, and 2 inside running text.
    position: u8,
}

impl History {
    #[inline]
    pub fn push(&mut self, traits: &Traits, tagged: Tagged) {
        self.recent = [tagged, self.recent[0], self.recent[1]];
        let class = tagged.class;
        if class.is_verb() {
            self.verb = tagged;
            self.finite |= class.is_finite();
        } else if class == Class::plain(Upos::Noun) {
            self.noun = tagged;
        } else if class == Class::RELATIVE || class == Class::plain(Upos::Sconj) {
            self.finite = false;
        }
        self.position = match traits.pause {
            Pause::None => 2,
            Pause::Full => 0,
            Pause::Slight => self.position.min(1),
        };
    }

    /// The features of the word at `at`.
    #[inline]
    pub fn features(&self, words: &[Traits], at: usize) -> [u32; 34] {
        let edge = Traits::default();
        let near = |offset: isize| words.get(at.wrapping_add_signed(offset)).unwrap_or(&edge);
        let (far_left, left, this, right, far_right) = (near(-2), near(-1), &words[at], near(1), near(2));
        let pair = |first: u32, second: u32| first << 16 | second;
        let [t1, t2, t3] = self.recent.map(|tagged| u32::from(tagged.class.0));
        let (l1, l2) = (u32::from(right.likeliest.0), u32::from(far_right.likeliest.0));
        let (word, signature, next) = (this.word, u32::from(this.signature), u32::from(right.signature));
        let (before, after) = (pair(t1, t2), pair(l1, l2));
        let place = this.shape as u32 * 4 + u32::from(self.position);
        let shapes = pair(left.shape as u32, right.shape as u32);
        let verb = pair(self.verb.lemma.into(), self.verb.class.0.into());
        let mut ahead = words[at + 1..].iter().take(5).map(|word| word.likeliest);
        let verb_ahead =
            ahead.find(|&class| class.is_verb() || class == Class::COMMA).unwrap_or_default().0.into();
        [
            feature(1, word, place),
            feature(2, signature, place),
            feature(3, left.word, 0),
            feature(4, far_left.word, 0),
            feature(5, right.word, 0),
            feature(6, far_right.word, 0),
            feature(7, before, 0),
            feature(8, before, t3),
            feature(9, after, 0),
            feature(10, t1, next),
            feature(11, t1, signature),
            feature(12, signature, next),
            feature(13, word, t1),
            feature(14, word, l1),
            feature(15, word, left.word),
            feature(16, word, right.word),
            feature(17, word, before),
            feature(18, word, after),
            feature(19, left.word, this.likeliest.0.into()),
            feature(20, left.word, l1),
            feature(21, t1, right.word),
            feature(22, t2, left.word),
            feature(23, pair(self.recent[0].lemma.into(), t1), 0),
            feature(24, shapes, pair(place, far_left.shape as u32 * 8 + far_right.shape as u32)),
            feature(25, place, pair(this.capitalised.into(), right.shape as u32)),
            feature(26, pair(t1, this.likeliest.0.into()), self.recent[0].agreement.compare(this.agreement)),
            feature(27, pair(l1, this.likeliest.0.into()), right.agreement.compare(this.agreement)),
            feature(28, pair(t1, this.likeliest.0.into()), self.noun.agreement.compare(this.agreement)),
            feature(29, verb, word),
            feature(30, pair(t1, self.finite.into()), pair(verb_ahead, this.likeliest.0.into())),
            feature(31, word, pair(verb_ahead, t1)),
            feature(32, this.ending.into(), t1),
            feature(33, pair(t1, l1), pair(t2, this.likeliest.0.into())),
            feature(34, pair(self.verb.class.0.into(), t1), this.likeliest.0.into()),
        ]
    }
}
