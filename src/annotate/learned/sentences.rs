//! Where a sentence may end, and what speaks for it.

use super::classifier::{Question, joined};
use super::corpus::CorpusWords;
use super::spelling::{key, suffix};
use crate::annotate::tagger::weights::hash;
use crate::annotate::tokens::{MAX_NOTE_TOKENS, is_raised};
use crate::text::Shape;

pub(crate) const FEATURES: usize = 18;

/// How many tokens after the present one a decision reads.
pub(crate) const LOOK_AHEAD: usize = 2;

/// The full stops of scripts that put no space after them.
const WIDE_STOPS: [char; 3] = ['。', '！', '？'];
const STOPS: [char; 11] = ['.', '!', '?', '…', '؟', '۔', '।', '॥', '։', '።', '။'];

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Other,
    Stop,
    WideStop,
    /// A quote, a closing bracket or a dash, any of which may follow a stop.
    Closer,
    /// A word that ends in a period.
    Abbreviation,
}

/// What a token can be in the mark of a note.
#[derive(Clone, Copy, Default, PartialEq)]
enum Note {
    #[default]
    None,
    Opens,
    Closes,
    /// Raised digits.
    Whole,
}

/// What decisions about a token's neighbours see of it. The default stands beyond the edge of the text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub word: u32,
    pub ending: u32,
    pub last_letter: u32,
    pub shape: Shape,
    capitals: u8,
    periods: u8,
    role: Role,
    note: Note,
    /// It starts with a letter that could have been a capital.
    is_lower_case: bool,
    /// No space follows.
    pub glued: bool,
}

impl Traits {
    pub fn new(token: &str, corpus: CorpusWords<'_>) -> Traits {
        let (key, shape) = (key(token), Shape::of(token));
        let role = match shape {
            Shape::Mark if key.contains(WIDE_STOPS) => Role::WideStop,
            Shape::Mark if key.contains(STOPS) => Role::Stop,
            Shape::Mark if key.starts_with(['"', '\'', ')', ']', '—', '_', '」', '』', '）']) => {
                Role::Closer
            }
            _ if key.ends_with('.') => Role::Abbreviation,
            _ => Role::Other,
        };
        let habits = corpus.habits(&key);
        let word = if shape == Shape::Number { key.len() as u32 } else { hash(&key) };
        let (capitals, periods) = (habits.capitals, habits.periods);
        Traits {
            word,
            ending: hash(suffix(&key, 2)),
            last_letter: hash(suffix(&key, 1)),
            shape,
            capitals,
            periods,
            role,
            note: match token {
                "[" => Note::Opens,
                "]" => Note::Closes,
                _ if token.chars().all(is_raised) => Note::Whole,
                _ => Note::None,
            },
            is_lower_case: token.starts_with(char::is_lowercase),
            glued: false,
        }
    }

    fn is_stop(self) -> bool {
        matches!(self.role, Role::Stop | Role::WideStop)
    }

    fn sort(self) -> u32 {
        u32::from_le_bytes([self.shape as u8, self.role as u8, self.glued.into(), 0])
    }

    fn case(self) -> u32 {
        u32::from_le_bytes([self.shape as u8, self.capitals, 0, 0])
    }
}

/// Whether a sentence ends at `at`, if the mark of a note settles that: one that is written onto a stop ends
/// the sentence in its place. Treebanks have too few to learn from.
#[inline]
pub(crate) fn ends_by_note(tokens: &[Traits], at: usize) -> Option<bool> {
    let (last, next) = (tokens[at], *tokens.get(at + 1)?);
    if last.glued && matches!(next.note, Note::Opens | Note::Whole) {
        return Some(false);
    }
    if last.glued || !matches!(last.note, Note::Closes | Note::Whole) {
        return None;
    }
    let mut end = at;
    while let Note::Closes | Note::Whole = tokens[end].note {
        let mut back = (end.saturating_sub(MAX_NOTE_TOKENS)..=end).rev();
        end = back.find(|&at| matches!(tokens[at].note, Note::Opens | Note::Whole))?.checked_sub(1)?;
    }
    (tokens[end].is_stop() && tokens[end].glued).then_some(!next.is_lower_case)
}

/// Whether the sentence that `tokens` start with ends after the one at `at`; `None` where it cannot.
#[inline]
pub(crate) fn question(tokens: &[Traits], at: usize) -> Option<Question<FEATURES>> {
    let (last, next) = (tokens[at], *tokens.get(at + 1)?);
    let has_capital = matches!(next.shape, Shape::Capitalised | Shape::Upper);
    if matches!(last.role, Role::Other)
        && (last.glued || !has_capital && (last.shape != Shape::Mark || next.shape == Shape::Lower))
    {
        return None;
    }
    let get = |offset| tokens.get(at.wrapping_add_signed(offset)).copied().unwrap_or_default();
    let (earlier, before, after) = (get(-2), get(-1), get(2));
    let stop = [last, before, earlier]
        .into_iter()
        .find(|token| token.role != Role::Closer)
        .filter(|token| token.is_stop());
    if last.glued && stop.is_none() {
        return None;
    }
    let first = if next.shape == Shape::Mark { after } else { next };
    let is_apart =
        !last.glued || stop.is_some_and(|stop| stop.role == Role::WideStop) && next.role != Role::Closer;
    let by_rule = stop.is_some() && is_apart && !first.is_lower_case && !next.is_stop();
    let length = (at + 1).ilog2().min(5) + u32::from(at > 1);
    let values = [
        u32::from(stop.is_some()),
        joined([last.sort(), next.sort()]),
        joined([last.word, next.case()]),
        joined([last.word, last.sort(), next.sort()]),
        joined([last.sort(), next.word, next.shape as u32]),
        joined([last.word, next.word, next.shape as u32]),
        joined([before.word, last.word]),
        joined([before.sort(), last.sort(), next.sort(), after.sort()]),
        joined([earlier.sort(), before.sort(), last.sort(), next.shape as u32]),
        joined([last.sort(), next.case()]),
        joined([last.case(), next.case(), after.case()]),
        joined([last.sort(), next.word, after.word]),
        joined([last.sort(), next.word, after.case()]),
        joined([before.periods.into(), before.shape as u32, last.word, next.case()]),
        joined([length, last.sort(), before.shape as u32]),
        joined([length, tokens[0].word, last.sort()]),
        joined([length, last.word]),
        joined([last.ending, last.sort(), next.shape as u32]),
    ];
    Some(Question::new(by_rule, values))
}
