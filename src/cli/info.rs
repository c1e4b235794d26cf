//! `info` and `verify`.

use std::path::Path;

use clap::Args;
use indicatif::{HumanBytes, HumanCount};
use serde_json::{Value, json};

use super::asking::IndexPath;
use super::output::{self, Format, Printer, Rows};
use crate::{Error, Index, Result};

#[derive(Args, Debug)]
struct Target {
    #[command(flatten)]
    path: IndexPath,

    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn warn_of_outdated_models(info: &crate::Info, path: &Path) {
    if !info.outdated_models.is_empty() {
        let models = info.outdated_models.join(" ");
        eprintln!(
            "acervo: text was added after these models were learned; refresh them with `acervo learn -i {} {models}`",
            path.display()
        );
    }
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
        let Target { path, format } = self.target;
        let info = Index::open(&path.index)?.info()?;
        let (mut printer, mut rows) = (Printer::new(format), Vec::new());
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
        printer.rows(&if format == Format::Json {
            Rows::new(&[], [&info])
        } else {
            Rows::new(&["name", "value"], rows)
        })?;
        printer.flush()?;
        warn_of_outdated_models(&info, &path.index);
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
        let Target { path, format } = self.target;
        let mut faults = Index::verify(&path.index)?;
        let messages: Vec<String> = faults.iter().map(Error::to_string).collect();
        let mut printer = Printer::new(format);
        match format {
            Format::Table if faults.is_empty() => {
                printer.line(format_args!("{}: every file is sound", path.index.display()))?
            }
            Format::Table => {
                messages.iter().rev().skip(1).rev().for_each(|message| eprintln!("acervo: {message}"))
            }
            _ => printer.rows(&Rows::new(
                &["sound", "faults"],
                [json!({ "sound": faults.is_empty(), "faults": messages })],
            ))?,
        }
        printer.flush()?;
        faults.pop().map_or(Ok(()), Err)
    }
}
