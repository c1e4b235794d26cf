//! `--batch`: one line of answer for each line of a file.

use std::path::Path;

use super::output::{Format, Printer, Rows};
use crate::input::{Lines, fields};
use crate::text::fold;
use crate::{Error, Result, stderr};

/// Whether a question has one row for an answer, or any number.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Row,
    List,
    /// A list if the function says so of the question.
    RowOrList(fn(&str) -> bool),
}

impl Shape {
    fn is_list(self, question: &str) -> bool {
        match self {
            Shape::Row => false,
            Shape::List => true,
            Shape::RowOrList(is_list) => is_list(question),
        }
    }
}

/// What people call the columns of a batch, without case, accents or numbers.
const COLUMN_NAMES: &str = "v n p verb noun prep preposition head relation rel dependent dep word lemma \
    verbo sustantivo nombre preposicion nucleo relacion dependiente palabra lema";

/// Whether the first cells name columns. One cell alone may as well be a question.
fn is_header(line: &str) -> bool {
    let is_name = |cell: &String| {
        let name = fold(cell.trim_end_matches(|last: char| !last.is_alphabetic()));
        COLUMN_NAMES.split(' ').any(|known| known == name)
    };
    let cells = fields(line);
    cells.len() > 1 && cells.iter().take(3).all(is_name)
}

pub(super) fn answer(
    file: &Path,
    format: Format,
    shape: Shape,
    ask: impl Fn(&str) -> Result<Rows>,
) -> Result<()> {
    let (mut lines, mut printer) = (Lines::open(file)?, Printer::new(format));
    let answered = |(number, line): (u64, String)| match line.trim() {
        line if number == 1 && is_header(line) => {
            Err(Error::Usage("this line is a header, not a question".into()))
        }
        line => ask(line).map(|rows| (rows, line.to_owned())),
    };
    for line in &mut lines {
        match line.and_then(answered) {
            Ok((rows, line)) => printer.batch_line(&line, &rows, shape.is_list(&line))?,
            Err(error) if error.is_about_the_question() => printer.batch_error(&error)?,
            Err(error) => return Err(error),
        }
        // A program at the other end of a pipe may wait for each answer before it asks again.
        if file == Path::new("-") {
            printer.flush()?;
        }
    }
    lines.warning().into_iter().for_each(stderr::warn);
    printer.flush()
}

/// The `N` words of a line, between tabs, semicolons, commas or spaces. Further columns are ignored.
pub(super) fn words<const N: usize>(line: &str, names: &str) -> Result<[String; N]> {
    let mut words = fields(line);
    if words.len() == 1 && N > 1 {
        words = line.split_whitespace().map(String::from).collect();
        words.truncate(if words.len() == N { N } else { 0 });
    }
    let complete =
        words.first_chunk().filter(|words: &&[String; N]| words.iter().all(|word| !word.is_empty()));
    complete.cloned().ok_or_else(|| Error::Usage(format!("expected {names}, separated by tabs")))
}
