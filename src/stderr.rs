//! Messages on standard error. Unlike `eprintln!`, these do not end the work if nobody is reading.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) fn line(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub(crate) fn say(message: impl Display) {
    line(format_args!("acervo: {message}"));
}

pub(crate) fn warn(message: impl Display) {
    say(format_args!("warning: {message}"));
}
