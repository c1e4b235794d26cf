//! SubRip (SRT) and WebVTT subtitles: the speech of the cues, joined where a sentence runs on.

use std::mem;

use super::without;
use crate::input::clean::clean;
use crate::input::items::{Fault, Items, LineFormat};
use crate::input::markup::unescape;
use crate::input::wrapping::{ends_sentence, lines_of};

/// A longer silence, in seconds, ends a paragraph.
const PAUSE: f64 = 2.0;

/// Captions with no punctuation are cut at the first cue beyond this many bytes.
const MAX_RUN_BYTES: usize = 500;

#[derive(Clone, Copy, Default)]
struct Timing {
    start: f64,
    end: f64,
}

struct Cue {
    timing: Timing,
    lines: Vec<String>,
}

/// Cuts lines into cues.
#[derive(Default)]
struct Cues {
    /// That of the cue being read.
    timing: Option<Timing>,
    lines: Vec<String>,
    is_webvtt: bool,
    /// In a `NOTE`, `STYLE` or `REGION` block.
    in_comment: bool,
}

pub(in crate::input) struct Subtitles {
    cues: Cues,
    /// Each cue repeats the last lines of the one before, as automatic captions do.
    rolls: bool,
    previous: Option<Cue>,
}

fn seconds(time: &str) -> Option<f64> {
    let is_time = time.contains(':') && time.bytes().all(|byte| matches!(byte, b'0'..=b':' | b',' | b'.'));
    let mut parts = time.split(':').map(|part| part.replace(',', ".").parse::<f64>().ok());
    is_time.then(|| parts.try_fold(0.0, |sum, part| Some(sum * 60.0 + part?)))?
}

fn timing(line: &str) -> Option<Timing> {
    let (start, rest) = line.split_once("-->")?;
    Some(Timing { start: seconds(start.trim())?, end: seconds(rest.split_whitespace().next()?)? })
}

pub(in crate::input) fn is_subtitles(sample: &str) -> bool {
    let mut lines = lines_of(sample).filter(|line| !line.trim().is_empty()).take(2);
    sample.starts_with("WEBVTT") || lines.any(|line| timing(&clean(line)).is_some())
}

/// A cue's lines without tags, styles, and descriptions of sounds such as `[música]` and `(RISAS)`.
fn speech(lines: &[String]) -> Vec<String> {
    let text = lines.join("\n").replace("<v ", "-<v ").replace("<rt>", "[").replace("</rt>", "]");
    let is_tag =
        |inside: &str| inside.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '/');
    let text = without(&without(&text, '<', '>', is_tag), '{', '}', |inside| inside.starts_with('\\'));
    let is_sound = |inside: &str| inside.contains(char::is_uppercase) && !inside.contains(char::is_lowercase);
    let text = without(&without(&text, '[', ']', |_| true), '(', ')', is_sound);
    let text = unescape(&text).replace(['♪', '♫'], "").replace("\\N", "\n").replace("\\h", " ");
    text.lines().map(|line| line.trim().to_owned()).filter(|line| !line.is_empty()).collect()
}

impl Cues {
    /// Reads a line, and gives the cue that it ends.
    fn read(&mut self, line: &str) -> Option<Cue> {
        let after_blank = |lines: &[String]| lines.last().is_none_or(|line| line.is_empty());
        let line = line.trim();
        if let Some(next) = timing(line) {
            // The line before is the next cue's number, or its name.
            if let Some((last, before)) = self.lines.split_last()
                && (last.parse::<u64>().is_ok()
                    || (self.is_webvtt && !before.is_empty() && after_blank(before)))
            {
                self.lines.pop();
            }
            let cue = self.end();
            (self.timing, self.in_comment) = (Some(next), false);
            return cue;
        }
        self.is_webvtt |= self.timing.is_none() && line.starts_with("WEBVTT");
        let opens_comment =
            matches!(line.split_whitespace().next(), Some("NOTE" | "STYLE" | "REGION" | "WEBVTT"));
        let begins_block = self.is_webvtt && !self.lines.is_empty() && after_blank(&self.lines);
        self.in_comment = !line.is_empty() && (self.in_comment || (opens_comment && begins_block));
        if self.timing.is_some() && !self.in_comment {
            self.lines.push(line.into());
        }
        None
    }

    fn end(&mut self) -> Option<Cue> {
        let lines = speech(&mem::take(&mut self.lines));
        self.timing.take().filter(|_| !lines.is_empty()).map(|timing| Cue { timing, lines })
    }
}

/// How many lines `cue` repeats from the end of `previous`.
fn overlap(previous: &Cue, cue: &Cue) -> usize {
    (1..=cue.lines.len().min(4))
        .rev()
        .find(|&count| previous.lines.ends_with(&cue.lines[..count]))
        .unwrap_or(0)
}

impl Subtitles {
    pub fn new(sample: &str) -> Subtitles {
        let mut cues = Cues::default();
        let mut first: Vec<Cue> = lines_of(sample).filter_map(|line| cues.read(&clean(line))).collect();
        first.extend(cues.end());
        let repeats: Vec<_> = first.windows(2).filter(|pair| overlap(&pair[0], &pair[1]) > 0).collect();
        let rolls = repeats.len() * 2 >= first.len()
            && repeats.iter().any(|pair| pair[1].lines.len() > 1 && pair[0].lines != pair[1].lines);
        Subtitles { cues: Cues::default(), rolls, previous: None }
    }

    fn push(&mut self, cue: Cue, items: &mut Items) {
        let previous = self.previous.as_ref();
        let is_after_pause = previous.is_some_and(|previous| cue.timing.start - previous.timing.end > PAUSE);
        let run = items.paragraph();
        if is_after_pause || ends_sentence(run) || run.len() > MAX_RUN_BYTES {
            items.end_paragraph();
        }
        let repeated = previous.filter(|_| self.rolls).map_or(0, |previous| overlap(previous, &cue));
        for line in &cue.lines[repeated..] {
            // A dash or `>>` shows a change of speaker.
            let said = line.trim_start_matches(['-', '–', '—', '>', ' ']);
            if said.len() < line.len() {
                items.end_paragraph();
            }
            items.push_space();
            items.push_text(said);
        }
        self.previous = Some(cue);
    }
}

impl LineFormat for Subtitles {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let line = clean(line);
        if let Some(language) = line.strip_prefix("Language:").filter(|_| self.cues.timing.is_none()) {
            items.describe("lang", language);
        }
        if line.contains("-->")
            && line.starts_with(|first: char| first.is_ascii_digit())
            && timing(&line).is_none()
        {
            return Err((
                "the times of the cue cannot be read".into(),
                "write them as 00:01:02,500 --> 00:01:04,000",
            ));
        }
        if let Some(cue) = self.cues.read(&line) {
            self.push(cue, items);
        }
        Ok(())
    }

    fn end(&mut self, items: &mut Items) {
        if let Some(cue) = self.cues.end() {
            self.push(cue, items);
        }
    }
}
