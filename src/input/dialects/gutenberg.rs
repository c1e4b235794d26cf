//! Project Gutenberg's plain text: each book without the header and the licence around it.

use std::mem;

use crate::input::items::{Fault, Items, LineFormat, Metadata};
use crate::input::plain::Plain;
use crate::input::wrapping::{Wrapping, lines_of};

pub(in crate::input) struct Gutenberg {
    plain: Plain,
    place: Place,
    /// What the header says of the next book.
    fields: Metadata,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    /// In the rest of the start marker, or in the credits after it. A blank line ends either.
    Credits,
    /// Before the book's first line.
    Start,
    Book,
}

/// Whether the line is `*** START OF THE PROJECT GUTENBERG EBOOK …` for `start`, or the like.
fn is_marker(line: &str, which: &str) -> bool {
    let words = line.trim_start_matches(['*', ' ']);
    words.get(..which.len()).is_some_and(|start| start.eq_ignore_ascii_case(which))
        && words.to_ascii_lowercase().contains("project gutenberg")
}

fn is_start(line: &str) -> bool {
    line.trim_start().starts_with('*') && is_marker(line, "start of")
}

pub(in crate::input) fn is_gutenberg(sample: &str) -> bool {
    // The header names the project in its first lines; a file that has other text before a book does not.
    let is_named = |line: &str| line.to_ascii_lowercase().contains("project gutenberg");
    lines_of(sample).zip(0..15).any(|(line, at)| is_named(line) && (at < 5 || !is_start(line)))
        && lines_of(sample).take(400).any(is_start)
}

impl Gutenberg {
    pub fn new(sample: &str) -> Gutenberg {
        Gutenberg { plain: Plain::new(Some(Wrapping::of(sample))), place: Place::Outside, fields: Vec::new() }
    }
}

impl LineFormat for Gutenberg {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let is_credit =
            || ["Produced by ", "E-text prepared by "].iter().any(|start| line.starts_with(start));
        match self.place {
            _ if is_start(line) => {
                items.begin_document();
                mem::take(&mut self.fields).iter().for_each(|(name, value)| items.describe(name, value));
                self.place = if line.trim_end().ends_with('*') { Place::Start } else { Place::Credits };
            }
            _ if is_marker(line, "end of") => self.place = Place::Outside,
            Place::Outside => {
                if let Some((name @ ("Title" | "Author" | "Language"), value)) = line.split_once(':') {
                    self.fields.push((name.to_lowercase(), value.into()));
                }
            }
            Place::Credits | Place::Start if line.trim().is_empty() => self.place = Place::Start,
            Place::Credits => {}
            Place::Start if is_credit() => self.place = Place::Credits,
            Place::Start | Place::Book => {
                self.place = Place::Book;
                self.plain.push_line(line, items);
            }
        }
        Ok(())
    }
}
