//! IRaMuTeQ and Alceste corpora: a line such as `**** *zona_rural` begins a document and gives its fields.

use crate::input::items::{Fault, Items, LineFormat};
use crate::input::plain::Plain;
use crate::input::wrapping::{Wrapping, lines_of};

pub(in crate::input) struct Iramuteq {
    plain: Plain,
    /// The variables of the last starred line.
    variables: String,
}

/// What follows the four stars, or the four digits that may stand for them.
fn variables(line: &str) -> Option<&str> {
    let (mark, rest) = line.trim().split_at_checked(4)?;
    let is_mark = mark == "****" || (mark.bytes().all(|digit| digit.is_ascii_digit()) && !rest.is_empty());
    let is_variable =
        |word: &str| word.strip_prefix('*').is_some_and(|name| name.starts_with(char::is_alphanumeric));
    (is_mark && rest.split_whitespace().all(is_variable)).then_some(rest)
}

pub(in crate::input) fn is_iramuteq(sample: &str) -> bool {
    lines_of(sample).next().and_then(variables).is_some_and(|variables| !variables.is_empty())
}

impl Iramuteq {
    pub fn new(sample: &str) -> Iramuteq {
        let text: Vec<_> =
            lines_of(sample).map(|line| if variables(line).is_some() { "" } else { line }).collect();
        Iramuteq { plain: Plain::new(Wrapping::detect(&text.join("\n"))), variables: String::new() }
    }
}

impl LineFormat for Iramuteq {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        // A theme, as in `-*tema_salud`, adds a variable to a part of the text.
        let theme = line.trim().strip_prefix("-*").filter(|theme| !theme.contains(' '));
        match variables(line) {
            Some(variables) => self.variables = variables.into(),
            None if theme.is_some() => {}
            None => {
                self.plain.push_line(line, items);
                return Ok(());
            }
        }
        items.begin_document();
        for variable in self.variables.split_whitespace().map(|word| &word[1..]).chain(theme) {
            let (name, value) = variable.split_once('_').unwrap_or((variable, "yes"));
            items.describe(name, value);
        }
        Ok(())
    }
}
