//! Cuts the text between two spaces into tokens, by a classifier over the places where a token could end.

use unicode_normalization::char::is_combining_mark;

use super::classifier::{Classifier, Question, joined};
use super::corpus::CorpusWords;
use super::spelling::{folded, outline, suffix};
use crate::annotate::tagger::weights::hash;
use crate::annotate::tokens::{Token, Tokens, spaced_number};
use crate::lang::Language;
use crate::text::MAX_TOKEN_BYTES;

pub(crate) const FEATURES: usize = 20;

/// The runs of text between spaces, but for those inside a number. One that is longer than a token may be comes in pieces.
pub(crate) fn chunks(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text.trim_start();
    std::iter::from_fn(move || {
        // Most chunks are ASCII, and end at one space.
        let plain = rest.bytes().take(MAX_TOKEN_BYTES).position(|byte| !byte.is_ascii_graphic());
        if let Some(end) = plain
            && let [b' ', b'!'..=b'/' | b':'..=b'~', ..] = rest.as_bytes()[end..]
        {
            let text = &rest[..end];
            rest = &rest[end + 1..];
            return Some(Token { text, glued: false });
        }
        let window = &rest[..rest.floor_char_boundary(MAX_TOKEN_BYTES)];
        let bare = window.trim_start_matches(['(', '[', '$', '€', '£', '"', '“', '«', '-', '−']);
        let tail = &bare[spaced_number(bare).unwrap_or(0)..];
        let (text, after) =
            rest.split_at(window.len() - tail.trim_start_matches(|c: char| !c.is_whitespace()).len());
        rest = after.trim_start();
        (!text.is_empty()).then_some(Token { text, glued: !after.is_empty() && rest.len() == after.len() })
    })
}

/// What is never cut: a run of letters or of digits, a mark, an address or a hashtag.
#[derive(Clone, Copy, Default)]
struct Atom {
    start: usize,
    /// The language-neutral rules begin a token here.
    by_rule: bool,
    text: u32,
    /// A mark itself, or else the case and the length.
    shape: u32,
    kind: u32,
    last_letter: u32,
    periods: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Letter = 1,
    Digit,
    Mark,
    Address,
}

fn kind(letter: char) -> Kind {
    match letter {
        _ if letter.is_numeric() => Kind::Digit,
        _ if letter.is_alphabetic() => Kind::Letter,
        _ => Kind::Mark,
    }
}

/// The places where a chunk could be cut.
#[derive(Clone, Copy)]
pub(crate) struct Candidates<'m> {
    pub corpus: CorpusWords<'m>,
    /// The language writes words without spaces, so a token may end after any letter.
    pub is_unspaced: bool,
}

impl Candidates<'_> {
    fn atom(self, text: &str, kind: Kind, start: usize, by_rule: bool) -> Atom {
        let key = folded(text);
        let (length, periods) = (text.chars().count() as u32, self.corpus.habits(&key).periods.into());
        let shape = match kind {
            Kind::Mark => hash(&key),
            Kind::Address => 1,
            Kind::Letter | Kind::Digit => joined([hash(&outline(text)), length.min(5)]),
        };
        let text = if kind == Kind::Digit { shape } else { hash(&key) };
        Atom { start, by_rule, text, shape, kind: kind as u32, last_letter: hash(suffix(&key, 1)), periods }
    }

    fn atoms(self, chunk: &str) -> Vec<Atom> {
        let (mut atoms, mut offset) = (Vec::new(), 0);
        while let Some(Token { text, .. }) = Tokens::new(&chunk[offset..], Language::UNLISTED).next() {
            // Inside what is left of a mail address, the sign begins no mention.
            let is_inside = || chunk[..offset].ends_with(|last: char| last.is_alphanumeric() || last == '.');
            let text = if text.starts_with('@') && is_inside() { "@" } else { text };
            let is_address = text.contains("://")
                || text.starts_with("www.")
                || text.len() > 1 && text.contains('@')
                || text.starts_with('#') && !text.ends_with('#');
            let mut start = 0;
            while let Some(first) = text[start..].chars().next() {
                let (first_kind, rest) = (kind(first), &text[start + first.len_utf8()..]);
                let runs_on = first_kind == Kind::Digit
                    || first_kind == Kind::Letter && (!self.is_unspaced || first.is_ascii());
                // A token of the rules that starts with such a mark is one emoji.
                let is_whole = is_address || start == 0 && first_kind == Kind::Mark && !first.is_ascii();
                let goes_on = |next: char| {
                    is_whole
                        || is_combining_mark(next)
                        || next.is_whitespace()
                        || runs_on && kind(next) == first_kind && (!self.is_unspaced || next.is_ascii())
                };
                let end = text.len() - rest.trim_start_matches(goes_on).len();
                let kind = if is_address { Kind::Address } else { first_kind };
                atoms.push(self.atom(&text[start..end], kind, offset + start, start == 0));
                start = end;
            }
            offset += text.len();
        }
        atoms
    }

    /// Calls `visit` with each offset at which a token could begin, other than 0.
    pub fn each(self, chunk: &str, mut visit: impl FnMut(usize, Question<FEATURES>)) {
        if !self.is_unspaced && chunk.chars().all(|letter| kind(letter) == Kind::Letter) {
            return;
        }
        let atoms = self.atoms(chunk);
        let whole = atoms.iter().fold(0, |state, atom| joined([state, atom.text]));
        let shapes = atoms.iter().fold(0, |state, atom| joined([state, atom.shape]));
        for at in 1..atoms.len() {
            let [z, a, b, c, d, e] = [-3, -2, -1, 0, 1, 2]
                .map(|offset| atoms.get(at.wrapping_add_signed(offset)).copied().unwrap_or_default());
            let values = [
                joined([b.kind, c.kind]),
                joined([b.shape, c.shape]),
                joined([a.kind, b.shape, c.kind]),
                joined([b.kind, c.shape, d.kind]),
                joined([a.shape, b.shape, c.shape]),
                joined([b.shape, c.shape, d.shape]),
                joined([a.shape, b.shape, c.shape, d.shape]),
                joined([z.kind, a.kind, b.shape, c.shape, d.kind, e.kind]),
                joined([b.text, c.shape]),
                joined([b.kind, c.text]),
                joined([b.text, c.text]),
                joined([b.text, c.text, d.kind]),
                joined([a.text, b.text, c.kind]),
                joined([b.kind, c.text, d.text]),
                joined([a.text, b.text, c.text]),
                joined([b.text, c.text, d.text]),
                joined([b.last_letter, c.shape, d.kind, u32::from(atoms[0].shape == c.shape)]),
                joined([b.periods, b.shape, c.shape, u32::from(d.shape == c.shape)]),
                joined([whole, at as u32]),
                joined([shapes, at as u32]),
            ];
            visit(c.start, Question::new(c.by_rule, values));
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cutter<'m> {
    candidates: Candidates<'m>,
    classifier: Classifier<'m>,
}

impl<'m> Cutter<'m> {
    /// The bytes are whether the language is unspaced, and the weights.
    pub fn open(bytes: &'m [u8], corpus: CorpusWords<'m>) -> Option<Cutter<'m>> {
        let (&flag, weights) = bytes.split_first()?;
        Some(Cutter {
            candidates: Candidates { corpus, is_unspaced: flag != 0 },
            classifier: Classifier::open(weights)?,
        })
    }

    /// The tokens of a chunk. They do not depend on its neighbours, so a query is cut as the corpus was.
    pub fn cut<'a>(&self, chunk: &'a str) -> Vec<&'a str> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        self.candidates.each(chunk, |at, question| {
            if self.classifier.answer(&question) {
                tokens.push(&chunk[start..at]);
                start = at;
            }
        });
        tokens.push(&chunk[start..]);
        tokens
    }
}
