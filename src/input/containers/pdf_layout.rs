//! Lines and paragraphs from the places of a PDF's glyphs, taken in the order in which they are drawn.

use foldhash::HashMap;
use pdf_extract::{MediaBox, OutputDev, OutputError, Transform};

use super::Allowance;
use crate::input::wrapping::ends_sentence;

/// A gap wider than this share of the type's size parts two words.
const WORD_GAP: f64 = 0.15;

/// Accents that TeX draws apart from their letter, and the combining marks that they stand for.
const ACCENTS: [(char, char); 6] = [
    ('´', '\u{301}'),
    ('`', '\u{300}'),
    ('˜', '\u{303}'),
    ('¨', '\u{308}'),
    ('ˆ', '\u{302}'),
    ('¸', '\u{327}'),
];

/// Distances are in points, along and across the direction of writing.
struct Line {
    text: String,
    start: f64,
    end: f64,
    baseline: f64,
    size: f64,
}

pub(super) struct Layout {
    pages: Vec<Vec<Line>>,
    allowance: Allowance,
}

impl Line {
    fn push(&mut self, glyph: &str, start: f64, width: f64) {
        let accent = ACCENTS
            .iter()
            .find(|(spacing, _)| self.text.ends_with(*spacing) && start < self.end - width / 4.0);
        if let Some((_, mark)) = accent {
            self.text.pop();
            self.text.push_str(if glyph == "ı" { "i" } else { glyph });
            self.text.push(*mark);
        } else {
            if start - self.end > WORD_GAP * self.size && !self.text.ends_with(' ') && glyph != " " {
                self.text.push(' ');
            }
            self.text.extend(glyph.chars().map(|letter| if letter.is_control() { ' ' } else { letter }));
        }
    }

    /// Whether `next` begins a paragraph, on a page whose lines are `leading` apart and at most `width` long.
    fn is_parted_from(&self, next: &Line, leading: f64, width: f64) -> bool {
        let (text, drop) = (self.text.trim_end(), self.baseline - next.baseline);
        if next.text.trim_start().starts_with(char::is_lowercase) && !ends_sentence(text) {
            return false;
        }
        let is_short = self.end - self.start < 0.6 * width;
        (self.size - next.size).abs() > 0.1 * self.size
            || drop > 1.3 * leading
            || (ends_sentence(text) && (is_short || next.start - self.start > 0.5 * self.size))
            || self.end - self.start < 0.4 * width
    }
}

/// The line without its numbers, which change from page to page.
fn running_text(line: &Line) -> String {
    line.text.chars().filter(|letter| letter.is_alphabetic()).collect()
}

/// The numbers of the highest and the lowest line.
fn outer_lines(page: &[Line]) -> Vec<usize> {
    let by_height = |one: &usize, other: &usize| page[*one].baseline.total_cmp(&page[*other].baseline);
    let mut outer: Vec<_> =
        (0..page.len()).min_by(by_height).into_iter().chain((0..page.len()).max_by(by_height)).collect();
    outer.sort_unstable();
    outer.dedup();
    outer
}

impl Layout {
    pub fn new(allowance: Allowance) -> Layout {
        Layout { pages: Vec::new(), allowance }
    }

    /// Takes out page numbers, and heads and feet that stand on three pages at least, and on a third of all.
    fn drop_running_heads(&mut self) {
        let mut counts = HashMap::<String, usize>::default();
        for page in &self.pages {
            outer_lines(page).iter().for_each(|&at| *counts.entry(running_text(&page[at])).or_default() += 1);
        }
        let least = (self.pages.len() / 3).max(3);
        for page in self.pages.iter_mut().filter(|page| page.len() > 1) {
            for at in outer_lines(page).into_iter().rev() {
                let (text, line) = (running_text(&page[at]), page[at].text.trim());
                let is_number = line.trim_matches(['-', '–', '—', ' ']).parse::<u16>().is_ok();
                if is_number || (counts[&text] >= least && !ends_sentence(line)) {
                    page.remove(at);
                }
            }
        }
    }

    /// The lines, with a blank one between paragraphs. A paragraph may run on to the next page.
    pub fn into_text(mut self) -> String {
        self.pages.iter_mut().for_each(|page| page.retain(|line| !line.text.trim().is_empty()));
        self.drop_running_heads();
        let (mut text, mut previous) = (String::new(), None::<&Line>);
        for page in &self.pages {
            let median = |mut values: Vec<f64>, share: usize| {
                values.sort_by(f64::total_cmp);
                values.get(values.len() * share / 4).copied().unwrap_or(f64::MAX)
            };
            let drops =
                page.windows(2).map(|pair| pair[0].baseline - pair[1].baseline).filter(|drop| *drop > 0.0);
            let leading = median(drops.collect(), 1);
            let width = median(page.iter().map(|line| line.end - line.start).collect(), 3);
            for line in page {
                if previous.replace(line).is_some_and(|previous| {
                    previous.is_parted_from(line, leading.min(2.2 * line.size), width)
                }) {
                    text.push('\n');
                }
                text.extend([line.text.trim(), "\n"]);
            }
        }
        text
    }
}

impl OutputDev for Layout {
    fn begin_page(
        &mut self,
        _: u32,
        _: &MediaBox,
        _: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        self.pages.push(Vec::new());
        Ok(())
    }

    fn output_character(
        &mut self,
        place: &Transform,
        width: f64,
        spacing: f64,
        size: f64,
        glyph: &str,
    ) -> Result<(), OutputError> {
        let (Some(page), scale) = (self.pages.last_mut(), place.m11.hypot(place.m12)) else { return Ok(()) };
        let (cosine, sine) = (place.m11 / scale, place.m12 / scale);
        let (start, baseline) =
            (place.m31 * cosine + place.m32 * sine, place.m32 * cosine - place.m31 * sine);
        let (width, size) = (width * size * scale, (size * place.m21.hypot(place.m22)).abs());
        let continues = |line: &Line| {
            (line.baseline - baseline).abs() < 0.6 * line.size.max(size) && start > line.start - size
        };
        if !page.last().is_some_and(continues) {
            self.allowance.spend(size_of::<Line>() as u64)?;
            page.push(Line { text: String::new(), start, end: start, baseline, size });
        }
        if let Some(line) = page.last_mut() {
            line.push(glyph, start, width);
            // Letters may be spaced out, but a wide spacing is also a way to part words.
            line.end = start + width + (spacing * scale).min(WORD_GAP * size);
        }
        Ok(self.allowance.spend(glyph.len() as u64)?)
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn begin_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), OutputError> {
        Ok(())
    }
}
