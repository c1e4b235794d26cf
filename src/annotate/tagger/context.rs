//! What the neighbours of a word say about it.

use super::analysis::Analysis;
use super::prior::suffix;
use super::weights::{SCALE, SLACK, Weights, feature, hash};
use crate::lang::class::{Agreement, Class};
use crate::lang::lexicon::Reading;
use crate::lang::morphology::Role;
use crate::lang::usage::Cue;
use crate::text::{Shape, Upos};

pub(crate) const TABLE_LEN: usize = (1 << 19) + SLACK;
pub(crate) type Context<'m> = Weights<'m, TABLE_LEN>;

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
pub(crate) struct Traits {
    /// The word itself if the treebank has it often enough, or else its ending.
    word: u32,
    /// The two likeliest classes and how close they are.
    signature: u16,
    ending: u16,
    /// Its likeliest verb.
    lemma: u16,
    pub likeliest: Class,
    pub shape: Shape,
    /// How often the corpus capitalises it, from 0 to 7; 8 if the corpus lacks it.
    pub capitalised: u8,
    /// That of its likeliest reading.
    pub agreement: Agreement,
    pause: Pause,
    pub role: Role,
}

impl Traits {
    pub fn new(word: &Analysis<'_>, ranked: &[(Reading<'_>, i32)], role: Role) -> Traits {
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
            lemma: Tagged::new(first).lemma,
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
            role,
        }
    }

    /// Whether no other class comes close to its likeliest.
    pub fn is_certain(&self) -> bool {
        self.signature as u8 == 0
    }
}

/// What the features know of a word once it is tagged.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tagged {
    pub class: Class,
    pub agreement: Agreement,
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
pub(crate) struct History {
    /// The last three words, nearest first.
    pub recent: [Tagged; 3],
    verb: Tagged,
    noun: Tagged,
    /// The clause has its finite verb already.
    finite: bool,
    /// 0 where a capital is expected, 1 where it may be, and 2 inside running text.
    pub position: u8,
    /// The last word is a pronoun that leans on the verb after it.
    pub after_proclitic: bool,
    /// The last word is a verb or an article, or a pronoun that leans on one.
    after_host: bool,
}

impl History {
    #[inline]
    pub fn push(&mut self, traits: &Traits, tagged: Tagged) {
        self.recent = [tagged, self.recent[0], self.recent[1]];
        let class = tagged.class;
        let clitic = class == Class::PERSONAL && matches!(traits.role, Role::Clitic | Role::PronounOrArticle);
        self.after_proclitic = clitic && !self.after_host;
        self.after_host = class.is_verb() || class == Class::ARTICLE || clitic && self.after_host;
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

    /// The few features of the word at `at` that settle most cases.
    #[inline]
    pub fn near_features(&self, words: &[Traits], at: usize) -> [u32; 8] {
        let (this, right) = (&words[at], words.get(at + 1).copied().unwrap_or_default());
        let (t1, t2, l1) =
            (self.recent[0].class.0.into(), self.recent[1].class.0.into(), right.likeliest.0.into());
        let (word, signature, likeliest) = (this.word, this.signature.into(), this.likeliest.0.into());
        [
            feature(1, signature, self.casing(this)),
            feature(2, pair(t1, t2), 0),
            feature(3, t1, right.signature.into()),
            feature(4, signature, right.signature.into()),
            feature(5, word, t1),
            feature(6, word, l1),
            feature(7, pair(t1, likeliest), self.recent[0].agreement.compare(this.agreement)),
            feature(8, pair(t1, l1), pair(t2, likeliest)),
        ]
    }

    /// The other features of the word at `at`.
    pub fn far_features(&self, words: &[Traits], at: usize) -> [u32; 28] {
        let edge = Traits::default();
        let near = |offset: isize| words.get(at.wrapping_add_signed(offset)).unwrap_or(&edge);
        let (far_left, left, this, right, far_right) = (near(-2), near(-1), &words[at], near(1), near(2));
        let [t1, t2, t3] = self.recent.map(|tagged| u32::from(tagged.class.0));
        let (l1, l2) = (u32::from(right.likeliest.0), u32::from(far_right.likeliest.0));
        let (word, likeliest, casing) = (this.word, this.likeliest.0.into(), self.casing(this));
        let (before, after) = (pair(t1, t2), pair(l1, l2));
        let shapes = pair(left.shape as u32, right.shape as u32);
        let verb = pair(self.verb.lemma.into(), self.verb.class.0.into());
        let mut ahead = words[at + 1..].iter().take(5).map(|word| word.likeliest);
        let verb_ahead =
            ahead.find(|&class| class.is_verb() || class == Class::COMMA).unwrap_or_default().0.into();
        [
            feature(9, word, casing),
            feature(10, left.word, 0),
            feature(11, far_left.word, 0),
            feature(12, right.word, 0),
            feature(13, far_right.word, 0),
            feature(14, before, t3),
            feature(15, after, 0),
            feature(16, t1, this.signature.into()),
            feature(17, word, left.word),
            feature(18, word, right.word),
            feature(19, word, before),
            feature(20, word, after),
            feature(21, left.word, likeliest),
            feature(22, left.word, l1),
            feature(23, t1, right.word),
            feature(24, t2, left.word),
            feature(25, self.recent[0].lemma.into(), t1),
            feature(26, shapes, pair(casing, far_left.shape as u32 * 8 + far_right.shape as u32)),
            feature(27, casing, pair(this.capitalised.into(), right.shape as u32)),
            feature(28, pair(l1, likeliest), right.agreement.compare(this.agreement)),
            feature(29, pair(t1, likeliest), self.noun.agreement.compare(this.agreement)),
            feature(30, verb, word),
            feature(31, pair(t1, self.finite.into()), pair(verb_ahead, likeliest)),
            feature(32, word, pair(verb_ahead, t1)),
            feature(33, this.ending.into(), t1),
            feature(34, this.lemma.into(), after),
            feature(35, pair(this.lemma.into(), l2), right.word),
            feature(36, pair(self.verb.class.0.into(), t1), likeliest),
        ]
    }

    /// A word's shape, with how much a capital would mean here.
    #[inline]
    fn casing(&self, word: &Traits) -> u32 {
        word.shape as u32 * 4 + u32::from(self.position)
    }
}

#[inline]
fn pair(first: u32, second: u32) -> u32 {
    first << 16 | second
}
