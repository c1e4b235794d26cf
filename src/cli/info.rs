//! `info` and `verify`.

use std::path::Path;

use clap::Args;
use indicatif::{HumanBytes, HumanCount};
use serde_json::{Value, json};

use super::args::{IndexPath, ask};
use super::output::{self, Format, Output, Printer, Rows};
use crate::store::ModelEntry;
use crate::{Error, Index, Result, api, stderr};

#[derive(Args, Debug)]
struct Target {
    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    output: Output,
}

/// Gives the command that learns the outdated models again, as they were learned before.
pub(super) fn warn_of_outdated_models(index: &Index) {
    let cause = "the text or its trees have changed since the models were learned";
    warn_to_learn_again(cause, index.root(), index.manifest().outdated_models());
}

pub(super) fn warn_to_learn_again<'a>(
    cause: &str,
    root: &Path,
    models: impl Iterator<Item = (&'a String, &'a ModelEntry)>,
) {
    let (names, models): (Vec<_>, Vec<_>) = models.unzip();
    if names.is_empty() {
        return;
    }
    let root = root.to_string_lossy();
    let rest = names.into_iter().chain(models.into_iter().flat_map(|model| &model.flags));
    let words = ["acervo", "learn", "-i", &root].into_iter().chain(rest.map(String::as_str));
    let command = words.map(shell_word).collect::<Vec<_>>().join(" ");
    let names_files = ["--wordnet=", "--classes=", "--dictionary="].iter().any(|flag| command.contains(flag));
    let hint = if names_files { ", putting the folder before each file's name," } else { "" };
    stderr::warn(format_args!("{cause}; refresh them{hint} with\n  {command}"));
}

/// The text as one word of a POSIX shell. An index may come from anyone, and so may its flags.
fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./=".contains(letter);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.into();
    }
    format!("'{}'", text.replace(char::is_control, "?").replace('\'', r"'\''"))
}

/// Show an index's sizes, counts and models
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo info -i es.idx")]
pub(super) struct Info {
    #[command(flatten)]
    target: Target,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let Target { path, output: Output { format } } = self.target;
        let index = Index::open(&path.index)?;
        let (info, mut rows) = (ask(&index, api::Info {})?, Vec::new());
        for (name, value) in output::json(&info).as_object().into_iter().flatten() {
            let shown = |value: &Value, human: fn(u64) -> String| match value
                .as_f64()
                .filter(|_| format == Format::Table)
            {
                Some(number) => json!(value.as_u64().map_or(format!("{number:.2}"), human)),
                None => value.clone(),
            };
            match value {
                Value::Object(parts) => rows.extend(parts.iter().map(|(part, size)| {
                    json!({ "name": format!("{name}.{part}"), "value": shown(size, |size| HumanBytes(size).to_string()) })
                })),
                _ => rows.push(json!({ "name": name, "value": shown(value, |count| HumanCount(count).to_string()) })),
            }
        }
        format.print(&if format == Format::Json {
            Rows::new(&[], [&info])
        } else {
            Rows::new(&["name", "value"], rows)
        })?;
        if index.manifest().part.is_some() {
            stderr::warn("this is only a part of a split input; `acervo merge` joins the parts");
        }
        warn_of_outdated_models(&index);
        Ok(())
    }
}

/// Check every checksum of an index
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo verify -i es.idx")]
pub(super) struct Verify {
    #[command(flatten)]
    target: Target,
}

impl Verify {
    pub fn run(self) -> Result<()> {
        let Target { path, output: Output { format } } = self.target;
        let mut faults = Index::verify(&path.index)?;
        let messages: Vec<String> = faults.iter().map(Error::to_string).collect();
        let files = faults.iter().filter_map(|fault| match fault {
            Error::Corrupt { path, .. } | Error::Io { path, .. } => Some(path.to_string_lossy()),
            Error::Unusable { file, .. } => Some(file.into()),
            _ => None,
        });
        let (files, mut printer) = (files.collect::<Vec<_>>(), Printer::new(format));
        match format {
            Format::Table if faults.is_empty() => {
                printer.line(format_args!("{}: every file is sound", path.index.display()))?
            }
            Format::Table => {
                // The last one is the command's own error.
                messages[..messages.len() - 1].iter().for_each(stderr::say)
            }
            _ => printer.rows(&Rows::new(
                &["sound", "files", "faults"],
                [json!({ "sound": faults.is_empty(), "files": files, "faults": messages })],
            ))?,
        }
        printer.flush()?;
        faults.pop().map_or(Ok(()), Err)
    }
}
