//! Cuts a paragraph into written tokens, and those into `sentences`.

mod sentences;

use unicode_normalization::char::is_combining_mark;

use crate::lang::{Language, Orthography};
use crate::text::{MAX_TOKEN_BYTES, lowercase};
pub(super) use sentences::{Boundary, MAX_NOTE_TOKENS};

/// A run of text without white space, or a number with spaces between its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<'t> {
    pub text: &'t str,
    /// The next token follows without a space.
    pub glued: bool,
}

const LONGEST_ABBREVIATION: usize = 6;
const MAX_THOUSANDS: usize = 5;
const LONGEST_MAIL_ADDRESS: usize = 254;

fn in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter >= '\u{ad}' && (is_combining_mark(letter) || letter == '\u{ad}')
}

pub(super) fn is_raised(digit: char) -> bool {
    matches!(digit, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

/// The length of the number that `text` starts with, if spaces set off its thousands: *10 000*.
pub(super) fn spaced_number(text: &str) -> Option<usize> {
    let digits = |text: &str| text.bytes().take(4).take_while(u8::is_ascii_digit).count();
    let first = digits(text);
    if !(1..=3).contains(&first) || text.starts_with('0') {
        return None;
    }
    let mut rest = &text[first..];
    for _ in 0..MAX_THOUSANDS {
        match rest.strip_prefix([' ', '\u{a0}', '\u{2009}', '\u{202f}']) {
            Some(group) if digits(group) == 3 && run(group) == 3 => rest = &group[3..],
            // A row of other numbers, such as a telephone's.
            Some(group) if digits(group) > 0 => return None,
            _ => {
                let length = text.len() - rest.len();
                return (length > first && !rest.starts_with(['/', ':'])).then_some(length);
            }
        }
    }
    None
}

/// How many ASCII letters the bytes start with, found without a branch.
fn ascii_letters(bytes: [u8; 8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let word = u64::from_le_bytes(bytes);
    let folded = (word | (ONES * 0x20)) & (ONES * 0x7f);
    // In each byte, the top bit of the first sum says "from a on", and that of the second "beyond z".
    let letters =
        (folded + ONES * u64::from(0x80 - b'a')) & !(folded + ONES * u64::from(0x7f - b'z')) & !word;
    (!letters & (ONES * 0x80)).trailing_zeros() as usize / 8
}

/// The length of the letters and digits that `text` starts with.
fn run(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        if let Some(&eight) = bytes[at..].first_chunk() {
            let letters = ascii_letters(eight);
            at += letters;
            if letters == 8 {
                continue;
            }
        }
        match bytes.get(at) {
            Some(b' ') => return at,
            Some(byte) if byte.is_ascii_alphanumeric() => at += 1,
            // The accented letters of Latin-1, without × and ÷.
            Some(0xc3) if bytes[at + 1] & 0xdf != 0x97 => at += 2,
            Some(0x80..)
                if let Some(letter) = text[at..].chars().next().filter(|&letter| in_word(letter)) =>
            {
                // After a word a raised digit marks a note; after a unit, as in km², it is a power.
                if is_raised(letter) && at > 3 && text[..at].ends_with(char::is_alphabetic) {
                    return at;
                }
                at += letter.len_utf8();
            }
            _ => return at,
        }
    }
}

/// The length of the web or mail address that `text` starts with; its first `word` bytes are a word.
fn address(text: &str, word: usize) -> Option<usize> {
    let web = text[word..].starts_with("://") || text.starts_with("www.");
    let text = if web { text } else { &text[..text.floor_char_boundary(LONGEST_MAIL_ADDRESS)] };
    let allowed =
        |c: char| c.is_ascii_alphanumeric() || if web { "-._~:/?#@&=+%" } else { "-._@+" }.contains(c);
    let end = text.find(|letter| !allowed(letter)).unwrap_or(text.len());
    let found = text[..end].trim_end_matches(|last: char| !last.is_ascii_alphanumeric() && last != '/');
    let mail = || found.split_once('@').is_some_and(|(_, host)| host.contains('.'));
    (found.len() > word && (web || mail())).then_some(found.len())
}

/// Whether `mark` binds the letters and digits on its two sides into one token.
fn binds(before: &str, mark: char, after: &str, orthography: &Orthography) -> bool {
    let (digit_before, digit_after) =
        (before.ends_with(|c: char| c.is_ascii_digit()), after.starts_with(|c: char| c.is_ascii_digit()));
    let letters = |word: &str| word.chars().count();
    let capitals = |word: &str| letters(word) <= 2 && word.chars().all(char::is_uppercase);
    match mark {
        '-' | '\'' | '’' | '·' | '_' => true,
        // An ending that names no gender: amig@s.
        '@' => matches!(after, "s" | "S") && !digit_before,
        ',' | ':' => digit_before && digit_after,
        '/' => digit_before || digit_after || letters(after) <= 2 && letters(before) <= 2,
        '&' => capitals(after),
        '.' if digit_before => digit_after || orthography.ordinal_endings.contains(&after),
        '.' => {
            capitals(before) && capitals(after)
                || letters(before) == 1 && letters(after) == 1 && !digit_after
                || matches!(after, "com" | "org" | "net" | "edu" | "gob" | "gov")
        }
        _ => false,
    }
}

/// Whether `text` starts with what follows an abbreviation and opens no sentence: the number of a law or a
/// case (*rec. 12/2015*), or after a single letter a Roman numeral (*s. XIX*) or an initial (*a. C.*).
fn follows_abbreviation(text: &str, after_letter: bool) -> bool {
    let (next, rest) = text.split_at(run(text));
    if next.starts_with(|first: char| first.is_ascii_digit()) {
        let year = rest.strip_prefix('/').map(|rest| rest.split_at(run(rest)));
        return year.is_some_and(|(year, rest)| matches!(year.len(), 2 | 4) && !rest.starts_with('/'));
    }
    let roman = next.bytes().all(|letter| b"IVX".contains(&letter));
    let initial = next.len() <= 2 && rest.starts_with('.') && !next.contains(char::is_lowercase);
    after_letter && !next.is_empty() && (roman || initial)
}

/// Whether the period after a word belongs to it. `piece` is the word's last run of letters.
fn keeps_period(word: &str, piece: &str, rest: &str, orthography: &Orthography) -> bool {
    if piece.len() > LONGEST_ABBREVIATION || rest.starts_with('.') || piece.starts_with(char::is_numeric) {
        return false;
    }
    let mut letters = piece.chars();
    let (first, single) = (letters.next().unwrap_or(' '), letters.next().is_none());
    let dotted = word.len() > piece.len() && word[..word.len() - piece.len()].ends_with('.');
    let goes_on = || rest.trim_start().starts_with(|next: char| next.is_lowercase() || next.is_numeric());
    match (dotted, single) {
        (true, _) => first.is_uppercase() || single && !matches!(first, 'º' | 'ª'),
        _ if word.len() > piece.len() => false,
        (_, true) => {
            !rest.is_empty()
                && (first.is_uppercase() || goes_on() || follows_abbreviation(rest.trim_start(), true))
        }
        _ => {
            orthography.is_abbreviation(&lowercase(piece))
                || follows_abbreviation(rest.trim_start(), false)
                || orthography.number_signs.contains(&piece)
                    && rest.trim_start().starts_with(char::is_numeric)
        }
    }
}

/// The length of the word that `text` starts with, given the length of its first run.
fn word(text: &str, first: usize, orthography: &Orthography) -> usize {
    if let Some(sign) = ["Nº", "nº"].iter().find(|&sign| text.starts_with(sign))
        && text[sign.len()..].starts_with(char::is_numeric)
    {
        return sign.len();
    }
    let (mut start, mut end) = (0, first);
    while let Some(mark) = text[end..].chars().next() {
        if mark == ' ' {
            break;
        }
        let (piece, next) = (&text[start..end], end + mark.len_utf8());
        let after = &text[next..next + run(&text[next..])];
        if start == 0
            && !after.is_empty() | (mark == ':')
            && matches!(mark, '.' | ':' | '@' | '-' | '_' | '+')
            && let Some(length) = address(text, end)
        {
            return length;
        }
        let is_dash = mark == '-'
            && piece.len() > 1
            && orthography.follows_dash(after)
            && !text[next + after.len()..].starts_with('-');
        if !after.is_empty() && !is_dash && binds(piece, mark, after, orthography) {
            (start, end) = (next, next + after.len());
            continue;
        }
        let numeric = piece.ends_with(|last: char| last.is_ascii_digit());
        let kept = match mark {
            '%' => numeric,
            '@' => after.is_empty() && piece.ends_with(char::is_alphabetic),
            '°' => numeric || matches!(piece, "N" | "n"),
            '.' => keeps_period(&text[..end], piece, &text[next..], orthography),
            _ => false,
        };
        return if kept { next } else { end };
    }
    end
}

/// The length of the name of a hashtag or a mention that `text` starts with, or 0. A number is no name.
fn tag_name(text: &str) -> usize {
    let name = &text[..text.find(|letter| !in_word(letter) && letter != '_').unwrap_or(text.len())];
    if name.contains(char::is_alphabetic) { name.len() } else { 0 }
}

/// The length of the punctuation mark, symbol, hashtag or mention that `text` starts with.
fn mark(text: &str) -> usize {
    let mut letters = text.char_indices();
    let Some((_, first)) = letters.next() else { return 0 };
    if matches!(first, '#' | '@')
        && let name @ 1.. = tag_name(&text[1..])
    {
        return 1 + name;
    }
    // A flag is two regional indicators.
    let is_regional = |letter| matches!(letter, '🇦'..='🇿');
    if is_regional(first) && text[first.len_utf8()..].starts_with(is_regional) {
        return 2 * first.len_utf8();
    }
    let repeats = matches!(first, '.' | '-' | '_' | '*' | '=' | '#');
    // An emoji goes on through its variation selector, its skin tone, its joiners and the tags of a region's flag.
    let mut joined = false;
    let end = letters.find(|&(_, next)| {
        let after_joiner = std::mem::replace(&mut joined, next == '\u{200d}') && !next.is_whitespace();
        !(repeats && next == first
            || after_joiner
            || matches!(next, '\u{200d}' | '\u{fe0f}' | '🏻'..='🏿' | '\u{e0020}'..='\u{e007f}'))
    });
    end.map_or(text.len(), |(at, _)| at)
}

/// The tokens of a text. Together they hold all of it but its white space.
#[derive(Clone)]
pub(crate) struct Tokens<'t> {
    rest: &'t str,
    orthography: &'static Orthography,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str, language: &'static Language) -> Tokens<'t> {
        Tokens { rest: text.trim_start(), orthography: &language.orthography }
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = Token<'t>;

    #[inline]
    fn next(&mut self) -> Option<Token<'t>> {
        if self.rest.is_empty() {
            return None;
        }
        let window = &self.rest[..self.rest.floor_char_boundary(MAX_TOKEN_BYTES)];
        // Most words end at a space. Nº20 does too, but is two tokens.
        let length = match run(window) {
            0 => mark(window),
            1..=3
                if window.as_bytes()[0].is_ascii_digit()
                    && let Some(length) = spaced_number(window) =>
            {
                word(window, length, self.orthography)
            }
            length
                if window.as_bytes().get(length) == Some(&b' ')
                    && window.as_bytes()[1] != "º".as_bytes()[0] =>
            {
                length
            }
            length => word(window, length, self.orthography),
        };
        let (text, after) = self.rest.split_at(length);
        self.rest = match after.as_bytes() {
            [b' ', b'!'..=b'~', ..] => &after[1..],
            _ => after.trim_start(),
        };
        Some(Token { text, glued: !after.is_empty() && self.rest.len() == after.len() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(text: &str) -> String {
        Tokens::new(text, Language::of("es")).map(|token| token.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn keeps_numbers_abbreviations_and_addresses_whole() {
        for whole in [
            "1.250,75 10:30 8/1972 20% 3° 1.º 2ª franco-alemán d'Anthes y/o",
            "Sr. J. Pérez EE.UU. S.A. etc. p. ej. AT&T 👩‍👧",
            "https://example.org/a?b=1 www.example.org ana.gil@example.org",
        ] {
            assert_eq!(cut(whole), whole);
        }
    }

    #[test]
    fn takes_punctuation_off_words() {
        assert_eq!(cut("—¿Vienes?—dijo.Él...\u{a0}«no»"), "— ¿ Vienes ? — dijo . Él ... « no »");
        assert_eq!(cut("(véase www.example.org)."), "( véase www.example.org ) .");
        assert_eq!(cut("Art. 3°.- Ley Nº20.370, de 2009."), "Art. 3° . - Ley Nº 20.370 , de 2009 .");
    }

    #[test]
    fn keeps_the_tokens_of_social_media_and_spaced_numbers_whole() {
        let bars = |text| {
            Tokens::new(text, Language::UNLISTED).map(|token| token.text).collect::<Vec<_>>().join("|")
        };
        assert_eq!(bars("¡#8M_2020,@josé_luis! #1 a@b.org"), "¡|#8M_2020|,|@josé_luis|!|#|1|a@b.org");
        assert_eq!(bars("tod@s, niñ@. 🇲🇽🇦🇷"), "tod@s|,|niñ@|.|🇲🇽|🇦🇷");
        assert_eq!(bars("(1 250 000,5) 25\u{202f}000."), "(|1 250 000,5|)|25\u{202f}000|.");
        assert_eq!(bars("1999 300, 7 1000, 5 100g, 91 123 45"), "1999|300|,|7|1000|,|5|100g|,|91|123|45");
        assert_eq!(bars("caudal¹² de 3 km²"), "caudal|¹²|de|3|km²");
    }

    #[test]
    fn a_hyphen_before_a_verb_of_speech_is_a_dash() {
        assert_eq!(
            cut("-Vete-gritó ella-y no vuelvas-le dijo."),
            "- Vete - gritó ella - y no vuelvas - le dijo ."
        );
        assert_eq!(cut("tira-y-afloja teórico-práctico Pi-Miró"), "tira-y-afloja teórico-práctico Pi-Miró");
    }

    #[test]
    fn cuts_an_endless_token_between_characters() {
        let text = format!("a{}", "ñ".repeat(MAX_TOKEN_BYTES));
        let lengths: Vec<usize> =
            Tokens::new(&text, Language::of("es")).map(|token| token.text.len()).collect();
        assert_eq!(lengths, [MAX_TOKEN_BYTES - 1, MAX_TOKEN_BYTES, 2]);
    }
}
