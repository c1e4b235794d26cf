//! What is particular to a language? Word lists, paradigms and the trained model.

pub(crate) mod es;

/// The lines of a data file, without blank lines and `#` comments.
pub(crate) fn rows(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The words of a data file that is a plain list.
pub(crate) fn listed(file: &str) -> impl Iterator<Item = &str> {
    rows(file).flat_map(str::split_whitespace)
}
