//! Messages on standard error. Unlike `eprintln!`, these do not end the work if nobody is reading.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::LazyLock;

use serde_json::{Value, json};

static IS_JSON: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("ACERVO_MESSAGES").is_some_and(|format| format == "json"));

/// Whether a program is reading, which wants each message as an [`object`].
pub(crate) fn is_json() -> bool {
    *IS_JSON
}

pub(crate) fn object(message: &Value) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub(crate) fn line(text: impl Display) {
    if is_json() {
        return object(&json!({ "note": text.to_string() }));
    }
    let _ = writeln!(io::stderr(), "{text}");
}

pub(crate) fn say(message: impl Display) {
    line(format_args!("acervo: {message}"));
}

pub(crate) fn warn(message: impl Display) {
    if is_json() {
        return object(&json!({ "warning": message.to_string() }));
    }
    say(format_args!("warning: {message}"));
}
