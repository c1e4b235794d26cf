//! Finds where sentences end.

use super::{Token, Tokens};
use crate::text::lowercase;

/// How many marks may open a sentence before its first word.
const MAX_OPENERS: usize = 6;
/// How many tokens may follow the bracket that opens the mark of a note.
pub(crate) const MAX_NOTE_TOKENS: usize = 4;

fn is_stop(token: &str) -> bool {
    matches!(token, "?" | "!" | "…") || token.starts_with('.')
}

fn is_dash(token: &str) -> bool {
    token.starts_with(['-', '—', '–', '―'])
}

/// How many tokens the mark of a note has, if they start with one: *[1]*, *[nota 2]*, *(3)*, *¹* or a bare number.
fn note_length<'t>(mut tokens: impl Iterator<Item = Token<'t>>) -> Option<usize> {
    let is_number =
        |token: Token<'_>| token.text.chars().count() < 4 && token.text.chars().all(char::is_numeric);
    let first = tokens.next()?;
    match first.text {
        "[" => tokens.take(MAX_NOTE_TOKENS).position(|token| token.text == "]").map(|inside| inside + 2),
        "(" => (is_number(tokens.next()?) && tokens.next()?.text == ")").then_some(3),
        _ => (is_number(first)
            && !first.glued
            && tokens.next().is_none_or(|next| next.text.starts_with(char::is_uppercase)))
        .then_some(1),
    }
}

/// Watches the tokens of one sentence go by.
#[derive(Default)]
pub(crate) struct Boundary {
    /// Some token so far was more than a mark or the label of a list item, such as *2* or *b*.
    has_words: bool,
    /// The tokens so far end in a stop and any closing marks.
    stopped: bool,
    /// How many tokens are still to come of the mark of a note after the stop.
    in_note: usize,
}

impl Boundary {
    /// Whether the sentence ends with `token`, which `ahead` follows.
    #[inline]
    pub fn ends_with(&mut self, token: Token<'_>, ahead: &Tokens<'_>) -> bool {
        let bytes = token.text.as_bytes();
        if self.has_words
            && self.in_note == 0
            && bytes[0].is_ascii_alphanumeric()
            && bytes[bytes.len() - 1] != b'.'
        {
            self.stopped = false;
            return false;
        }
        self.ends_with_rare(token, ahead.clone())
    }

    fn ends_with_rare(&mut self, token: Token<'_>, mut ahead: Tokens<'_>) -> bool {
        let text = token.text;
        if self.in_note == 0 && text.starts_with(char::is_alphanumeric) {
            let had_words = self.has_words;
            self.stopped = false;
            self.has_words |=
                text.chars().filter(|c| c.is_alphabetic() && !"IVXºª".contains(*c)).nth(1).is_some();
            let orthography = ahead.orthography;
            let opens =
                |next: Token<'_>| matches!(next.text, "¿" | "¡") || orthography.opens_sentence(next.text);
            return had_words
                && text.strip_suffix('.').is_some_and(|word| !orthography.is_title(&lowercase(word)))
                && ahead.next().is_some_and(opens);
        }
        let closes = |mark: &str| {
            matches!(mark, "\"" | "'" | "”" | "’" | "»" | ")" | "]" | "_" | "*") || is_dash(mark)
        };
        self.stopped = self.in_note > 0 || is_stop(text) || self.stopped && closes(text);
        self.in_note = self.in_note.saturating_sub(1);
        if !self.stopped || !self.has_words || self.in_note > 0 {
            return false;
        }
        if token.glued
            && !is_dash(text)
            && let Some(length) = note_length(ahead.clone())
        {
            self.in_note = length;
            return false;
        }
        let Some(next) = ahead.next() else { return true };
        // A mark that could open or close belongs to the side that it touches.
        let closing = matches!(next.text, "”" | "’" | "»" | ")" | "]")
            || closes(next.text) && token.glued && (!next.glued || !is_dash(next.text) || next.text == "-");
        if closing || is_stop(next.text) {
            return false;
        }
        let opens = |mark: &str| {
            matches!(mark, "\"" | "'" | "“" | "‘" | "«" | "(" | "[" | "_" | "*" | "`") || is_dash(mark)
        };
        let first = std::iter::once(next).chain(ahead).take(MAX_OPENERS).find(|token| !opens(token.text));
        first.is_some_and(|first| {
            first
                .text
                .trim_start_matches(['#', '@'])
                .starts_with(|c: char| c.is_uppercase() || c.is_numeric() || c == '¿' || c == '¡')
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Language;

    /// Splits the text without its bars, and expects the boundaries at the bars.
    fn check(marked: &str) {
        let text = marked.replace('|', "");
        let (mut tokens, mut boundary, mut found) =
            (Tokens::new(&text, Language::of("es")), Boundary::default(), String::new());
        while let Some(token) = tokens.next() {
            found += token.text;
            if boundary.ends_with(token, &tokens) {
                boundary = Boundary::default();
                found += "|";
            }
            found += if token.glued { "" } else { " " };
        }
        assert_eq!(found.trim_end_matches([' ', '|']), marked);
    }

    #[test]
    fn abbreviations_and_list_labels_end_nothing() {
        check("Vino el Sr. J. Pérez.| Vive en EE.UU.| El resto no.");
        check("1. Rige el art. 3 de la ley.| 2. Se deroga.");
        check("Data del s. V d. C. y del s. II a. de C.| El resto no.");
        check("Véase la sent. 45/2001 y el aut. 7/98 del juez.| 12/05/2020 fue martes.");
        check("IV. Disposiciones finales");
    }

    #[test]
    fn the_mark_of_a_note_stays_with_its_sentence() {
        check(
            "Murió joven.[2][nota 3]| Dejó un hijo.¹²| Era rico.(4)| «Nadie lo supo.»5| Fin.| [Risas] Bien.",
        );
    }

    #[test]
    fn quotes_and_dashes_stay_with_their_sentence() {
        check("—¿Vienes? —dijo Ana—.| ¡Ay! no puedo...| \"Bien.\"| (Se fue.)| Fin");
        check("—Aquí está—dijo.|—Solos os dejo.");
        check("Artículo 22.-| Los estatutos rigen.");
    }
}
