//! Which format a source is in, from its first text and its name.

use super::clean::{excerpt, is_blank};
use super::conllu::{Conllu, is_conllu};
use super::html::{Html, is_html};
use super::items::Format;
use super::json::{Json, is_json};
use super::markup::Tag;
use super::plain::Plain;
use super::stream::Opened;
use super::table::Table;
use super::vertical::{Vertical, is_vertical};
use super::wrapping::{Wrapping, lines_of};
use super::xml::Xml;
use super::{Column, InputFormat, ReadOptions, Source};
use crate::Error;

/// Text files that lie beside a corpus without being part of it.
const STRAY_STEMS: &str =
    "readme license licence copying changelog makefile leeme léeme licencia md5sums sha256sums";
const STRAY_EXTENSIONS: &str = "bak bat bib cfg css dtd ini ipynb js log md5 pl py r rng sh sha256 svg swp tmp toml \
    url xsd xsl xslt yaml yml";

fn markup_format(sample: &str) -> Option<InputFormat> {
    let mut tags = sample.strip_prefix('<')?.split('<');
    let root = Tag::parse(tags.find(|tag| tag.starts_with(char::is_alphabetic))?.split('>').next()?);
    if sample.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html")) || is_html(&root) {
        return Some(InputFormat::Html);
    }
    // A transcript may well begin with `<risas>`.
    let is_xml = sample.starts_with("<?xml")
        || root.is_any("TEI TEI.2 teiCorpus doc text corpus")
        || sample.contains(&format!("{}>", root.name)) && sample.contains("</");
    is_xml.then_some(InputFormat::Xml)
}

/// `sample` starts with the first visible character.
fn detect(sample: &str, extension: &str, options: &ReadOptions) -> InputFormat {
    let first_line = lines_of(sample).next().unwrap_or_default().trim_end();
    let is_header =
        options.text_field.is_some() || (!first_line.contains(' ') && first_line.contains([',', ';', '\t']));
    match extension {
        "conllu" => InputFormat::Conllu,
        "jsonl" | "ndjson" | "json" => InputFormat::Jsonl,
        "vrt" | "vert" => InputFormat::Vertical,
        "html" | "htm" | "xhtml" => InputFormat::Html,
        _ if is_json(sample) => InputFormat::Jsonl,
        _ if !options.columns.is_empty() && !matches!(extension, "xml" | "tei") => InputFormat::Vertical,
        _ if is_conllu(sample) => InputFormat::Conllu,
        _ if is_vertical(sample) => InputFormat::Vertical,
        "csv" | "tsv" => InputFormat::Csv,
        _ if is_header && Table::recognise(first_line, &options.text_fields()).is_some() => InputFormat::Csv,
        "xml" | "tei" => markup_format(sample).unwrap_or(InputFormat::Xml),
        _ => markup_format(sample).unwrap_or(InputFormat::Text),
    }
}

/// The reader for a source that starts with `sample`, and a warning about it if there is one.
pub(super) fn choose(
    source: &Source,
    sample: &str,
    options: &ReadOptions,
) -> Opened<(Box<dyn Format>, Option<String>)> {
    let stray = |cause: String, remedy: &str| Opened::Stray(Error::unusable(&source.name, cause, remedy));
    let (stem, extension) = source.stem_and_extension();
    let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
    if source.is_in_folder() && (is_among(STRAY_STEMS, &stem) || is_among(STRAY_EXTENSIONS, &extension)) {
        return stray(
            "by its name this is no part of a corpus".into(),
            "name the file itself to have it read",
        );
    }
    let text = sample.trim_start_matches(is_blank);
    let text_fields = options.text_fields();
    let no_text_field = |kind: &str| {
        let start = excerpt(lines_of(text).next().unwrap_or_default());
        let cause = format!("there is no {kind} `{}` (the file begins {start})", text_fields[0]);
        stray(cause, &format!("name the {kind} that holds the text with --text-field"))
    };
    let mentions_text = || {
        let lower = text.to_lowercase();
        let mut keys = text_fields.iter().filter_map(|name| name.rsplit('.').next());
        keys.any(|key| lower.contains(&format!("\"{}\"", key.to_lowercase())))
    };
    let mut warning = None;
    let format: Box<dyn Format> = match options.format.unwrap_or_else(|| detect(text, &extension, options)) {
        InputFormat::Text => Box::new(Plain::new(Wrapping::detect(sample))),
        InputFormat::Lines => Box::new(Plain::new(None)),
        InputFormat::Wrapped => Box::new(Plain::new(Some(Wrapping::of(sample)))),
        InputFormat::Jsonl if source.is_in_folder() && extension == "json" && !mentions_text() => {
            return no_text_field("field");
        }
        InputFormat::Jsonl => Box::new(Json::new(text, text_fields)),
        InputFormat::Csv if text.is_empty() => Box::new(Plain::new(None)),
        InputFormat::Csv => match Table::recognise(text, &text_fields) {
            Some(table) => Box::new(table),
            None => return no_text_field("column"),
        },
        InputFormat::Conllu => Box::new(Conllu::default()),
        InputFormat::Vertical => {
            let vertical = Vertical::new(text, &options.columns);
            if options.columns.is_empty()
                && vertical.columns.has(Column::Xpos)
                && !vertical.columns.has(Column::Pos)
            {
                warning = Some("the tags are neither UPOS nor EAGLES, so they are not used".into());
            }
            Box::new(vertical)
        }
        InputFormat::Xml => Box::new(Xml::default()),
        InputFormat::Html => Box::new(Html::default()),
    };
    Opened::Text((format, warning))
}
