//! Progress on standard error: a bar on a terminal, and elsewhere a line now and then.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use serde_json::json;

use crate::{Event, stderr};

const BETWEEN_LINES: Duration = Duration::from_secs(10);

pub(super) struct Progress {
    bar: Option<ProgressBar>,
    stage: &'static str,
    stage_began: Instant,
    last_line: Instant,
}

impl Progress {
    pub fn new() -> Progress {
        let style = ProgressStyle::with_template("{msg:18} {wide_bar} {percent:>3}%  about {eta} left");
        let bar = style
            .ok()
            .filter(|_| std::io::stderr().is_terminal())
            .map(|style| ProgressBar::no_length().with_style(style));
        Progress { bar, stage: "", stage_began: Instant::now(), last_line: Instant::now() }
    }

    /// Takes the bar away while `write` writes lines that stay.
    fn suspend(&self, write: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    fn say(&self, line: &str) {
        self.suspend(|| stderr::line(line));
    }

    pub fn report(&mut self, event: Event) {
        match event {
            Event::Note(note) => self.say(&note),
            Event::Warning(warning) => self.suspend(|| stderr::warn(warning)),
            Event::Progress { stage, done, total } if stderr::is_json() => {
                stderr::object(&json!({ "stage": stage, "done": done, "total": total }));
            }
            Event::Progress { stage, done, total } => self.advance(stage, done, total),
        }
    }

    fn advance(&mut self, stage: &'static str, done: u64, total: Option<u64>) {
        if std::mem::replace(&mut self.stage, stage) != stage {
            self.stage_began = Instant::now();
            self.bar.iter().for_each(ProgressBar::reset);
        }
        let total = total.filter(|&total| total > 0);
        match (&self.bar, total) {
            (Some(bar), Some(total)) => {
                bar.set_message(stage);
                bar.set_length(total);
                bar.set_position(done);
            }
            _ if done == 0 || self.last_line.elapsed() < BETWEEN_LINES => {}
            (_, total) => {
                self.last_line = Instant::now();
                self.say(&total.map_or(format!("{stage}: {} MB so far", done / 1_000_000), |total| {
                    let left =
                        self.stage_began.elapsed().mul_f64(total.saturating_sub(done) as f64 / done as f64);
                    format!(
                        "{stage}: {:.0}%, about {} left",
                        100.0 * done as f64 / total as f64,
                        HumanDuration(left)
                    )
                }));
            }
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
