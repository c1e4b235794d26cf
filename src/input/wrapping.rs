//! Hard-wrapped text: telling it from one paragraph a line, and joining its lines again.

use super::clean::{clean, is_blank};
use super::items::Items;

/// No editor wraps at more characters than this.
const MAX_WIDTH: usize = 200;

/// The share of line breaks, weighted by the lines' lengths, that must look forced by a margin.
const LEAST_FORCED: f64 = 0.4;

/// How a text was wrapped.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wrapping {
    /// Words are split at the margin, as in print, so a hyphen there is no part of the word.
    splits_words: bool,
}

/// The lines of `text`, whichever line ends it has.
pub(super) fn lines_of(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().flat_map(|line| line.split('\r'))
}

pub(super) fn ends_sentence(line: &str) -> bool {
    line.trim_end_matches(['"', '\'', '»', '”', '’', ')', ']', '_']).ends_with(['.', '!', '?', '…', ':'])
}

fn ends_in_hyphen(line: &str) -> bool {
    line.strip_suffix('-').is_some_and(|word| word.ends_with(char::is_alphabetic))
}

/// The length of the line that the median character stands in.
fn usual_width(lines: &[&str]) -> usize {
    let mut widths: Vec<usize> = lines.iter().map(|line| line.chars().count()).collect();
    widths.sort_unstable();
    let (total, mut sum) = (widths.iter().sum::<usize>(), 0);
    let reaches_half = |width: &usize| {
        sum += width;
        sum * 2 >= total
    };
    widths.into_iter().find(reaches_half).unwrap_or(0)
}

/// Each line that has text, with the next line if that has text too.
fn breaks<'a>(lines: &'a [&'a str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    let pairs = lines.windows(2).map(|pair| (pair[0], pair[1].trim_start()));
    pairs.filter(|(line, next)| !line.is_empty() && !next.is_empty())
}

impl Wrapping {
    /// As typeset pages are.
    pub const PRINT: Wrapping = Wrapping { splits_words: true };

    /// How `sample` is wrapped, given that it is.
    pub fn of(sample: &str) -> Wrapping {
        let lines: Vec<&str> = lines_of(sample).map(str::trim).collect();
        let is_split = |(line, next): &(&str, &str)| {
            ends_in_hyphen(line) && next.starts_with(char::is_lowercase) && !has_open_dash(line)
        };
        let split = breaks(&lines).filter(is_split).count();
        Wrapping { splits_words: split >= 3 && split * 25 >= breaks(&lines).count() }
    }

    /// How `sample` is wrapped, if it is: its lines run to a common margin and stop in mid-sentence.
    pub fn detect(sample: &str) -> Option<Wrapping> {
        let cleaned = clean(sample);
        let lines: Vec<&str> = lines_of(&cleaned).map(str::trim_end).collect();
        // Lists and unpunctuated transcripts have no sentences that could run on.
        if breaks(&lines).next().is_none() || !lines.iter().any(|line| ends_sentence(line)) {
            return None;
        }
        let width = usual_width(&lines);
        let (mut forced, mut all) = (0.0, 0.0);
        for (line, next) in breaks(&lines) {
            let length = line.chars().count();
            let with_next_word = length + 1 + next.chars().take_while(|&letter| letter != ' ').count();
            all += length as f64;
            if with_next_word * 20 >= width * 17 && length * 4 <= width * 5 && !ends_sentence(line) {
                // A capital may as well begin the next entry of a list.
                let weight = if next.starts_with(char::is_uppercase) { 0.45 } else { 1.0 };
                forced += weight * length as f64;
            }
        }
        (width <= MAX_WIDTH && forced >= LEAST_FORCED * all).then(|| Wrapping::of(sample))
    }

    /// Begins a line of text that continues the paragraph, if there is one.
    pub fn begin_line(self, line: &str, items: &mut Items) {
        let line = line.trim_start_matches(is_blank);
        let before = items.paragraph();
        before.truncate(before.trim_end().len());
        if ends_in_hyphen(before) && line.starts_with(char::is_alphanumeric) && !has_open_dash(before) {
            if self.splits_words && line.starts_with(char::is_lowercase) {
                before.pop();
            }
        } else {
            items.push_space();
        }
        items.push_text(line);
    }
}

/// Whether the hyphen that ends `text` closes an aside, as in `Sí -dijo ella-`.
fn has_open_dash(text: &str) -> bool {
    let recent = &text[text.ceil_char_boundary(text.len().saturating_sub(1000))..text.len() - 1];
    let mut dashes = recent.rmatch_indices('-').map(|(at, _)| (&recent[..at], &recent[at + 1..]));
    let in_word = |(before, after): &(&str, &str)| {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    };
    let last = dashes.find(|dash| !in_word(dash));
    last.is_some_and(|(before, after)| !before.is_empty() && after.starts_with(char::is_alphabetic))
}
