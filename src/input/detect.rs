//! Which format a source is in, from its first text and its name.

use super::clean::{excerpt, is_blank};
use super::conllu::{Conllu, is_conllu};
use super::containers::Content;
use super::dialects::{self, Chat, Europarl, Gutenberg, Iramuteq, Leipzig, Rtf, Subtitles, Tmx, Wiki};
use super::html::{Html, is_html};
use super::items::Format;
use super::json::{Json, is_json};
use super::markup::{Tag, first_entity};
use super::office::{OPEN_DOCUMENT, Office, WORD};
use super::plain::Plain;
use super::stream::Opened;
use super::table::Table;
use super::tokens::{Folia, Tagged, Vertical, conll_columns, is_tagged, is_token_table, is_vertical, mostly};
use super::wrapping::{Wrapping, lines_of};
use super::xml::{TEI_LISTS, Xml};
use super::{InputFormat, ReadOptions, Source};
use crate::Error;

/// Text files that lie beside a corpus without being part of it.
const STRAY_STEMS: &str =
    "readme license licence copying changelog makefile leeme léeme licencia md5sums sha256sums";
const STRAY_EXTENSIONS: &str = "bak bat bib cfg css dtd ini ipynb js log md5 pl py r rng sh sha256 svg swp tmp toml \
    url xsd xsl xslt yaml yml";

/// How a text is to be read.
pub(super) struct Choice {
    pub format: Box<dyn Format>,
    /// What the format is called.
    pub name: String,
    /// A guess that the user should know of.
    pub warning: Option<String>,
}

/// The first start tag, if `sample` begins with markup.
fn root(sample: &str) -> Option<Tag<'_>> {
    let mut tags = sample.strip_prefix('<')?.split('<');
    Some(Tag::parse(tags.find(|tag| tag.starts_with(char::is_alphabetic))?.split('>').next()?))
}

fn markup_format(sample: &str) -> Option<InputFormat> {
    let root = root(sample)?;
    if sample.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html")) || is_html(&root) {
        return Some(InputFormat::Html);
    }
    // A transcript may well begin with `<risas>`.
    let is_xml = sample.starts_with("<?xml")
        || root.is_any("TEI TEI.2 teiCorpus doc text corpus")
        || sample.contains(&format!("{}>", root.name)) && sample.contains("</");
    is_xml.then_some(InputFormat::Xml)
}

/// The format that the first lines show beyond doubt.
fn marked_format(sample: &str) -> Option<InputFormat> {
    let has_root = |name| root(sample).is_some_and(|root| root.is(name));
    Some(match () {
        _ if sample.starts_with("{\\rtf") => InputFormat::Rtf,
        _ if has_root("tmx") => InputFormat::Tmx,
        _ if has_root("FoLiA") => InputFormat::Folia,
        _ if dialects::is_subtitles(sample) => InputFormat::Subtitles,
        _ if dialects::is_chat(sample) => InputFormat::Chat,
        _ if dialects::is_europarl(sample) => InputFormat::Europarl,
        _ if dialects::is_iramuteq(sample) => InputFormat::Iramuteq,
        _ => return None,
    })
}

/// `sample` starts with the first visible character.
fn detect(sample: &str, stem: &str, extension: &str, options: &ReadOptions) -> InputFormat {
    let first_line = lines_of(sample).next().unwrap_or_default().trim_end();
    let is_header =
        options.text_field.is_some() || (!first_line.contains(' ') && first_line.contains([',', ';', '\t']));
    let plain = || if dialects::is_gutenberg(sample) { InputFormat::Gutenberg } else { InputFormat::Text };
    match extension {
        "conllu" | "conllup" | "cupt" => InputFormat::Conllu,
        "jsonl" | "ndjson" | "json" => InputFormat::Jsonl,
        "vrt" | "vert" => InputFormat::Vertical,
        "html" | "htm" | "xhtml" => InputFormat::Html,
        _ if let Some(format) = marked_format(sample) => format,
        _ if is_json(sample) => InputFormat::Jsonl,
        _ if !options.columns.is_empty() && !matches!(extension, "xml" | "tei") => InputFormat::Vertical,
        _ if !sample.starts_with("# global.columns") && conll_columns(sample).is_some() => InputFormat::Conll,
        _ if is_conllu(sample) => InputFormat::Conllu,
        _ if options.text_field.is_none() && is_token_table(sample) => InputFormat::Vertical,
        _ if is_vertical(sample) => InputFormat::Vertical,
        _ if dialects::is_leipzig(sample, stem) => InputFormat::Leipzig,
        "csv" | "tsv" => InputFormat::Csv,
        _ if is_header && Table::recognise(first_line, &options.text_fields()).is_some() => InputFormat::Csv,
        _ if dialects::is_wiki(sample) => InputFormat::Wiki,
        "xml" | "tei" => markup_format(sample).unwrap_or(InputFormat::Xml),
        _ if is_tagged(sample) => InputFormat::Tagged,
        _ => markup_format(sample).unwrap_or_else(plain),
    }
}

/// Whether most of the first lines are rows of a table: cells between tabs, or a number and more cells.
fn has_columns(sample: &str) -> bool {
    let lines: Vec<_> = lines_of(sample).map(str::trim).filter(|line| !line.is_empty()).take(50).collect();
    let is_row = |line: &&str| {
        let rest = line.trim_start_matches(char::is_numeric);
        line.contains('\t') || rest.len() < line.len() && rest.starts_with([',', ';'])
    };
    lines.len() > 2 && mostly(&lines, 60, is_row)
}

/// Why a file that came with others is no part of the corpus, if its name shows that.
pub(super) fn stray_by_name(source: &Source) -> Option<Error> {
    let (stem, extension) = source.stem_and_extension();
    let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
    let is_stray = is_among(STRAY_STEMS, &stem)
        || is_among(STRAY_EXTENSIONS, &extension)
        || dialects::is_leipzig_list(&stem);
    let remedy = "name the file itself to have it read";
    (source.is_in_folder() && is_stray)
        .then(|| Error::unusable(&source.name, "by its name this is no part of a corpus", remedy))
}

/// The start of a text, and all else that bears on how it is read.
pub(super) struct Evidence<'a> {
    pub source: &'a Source,
    /// What messages call the text.
    pub name: &'a str,
    pub content: Content,
    pub sample: &'a str,
    pub options: &'a ReadOptions,
    /// The corpus's language.
    pub language: &'a str,
}

impl Evidence<'_> {
    fn text(&self) -> &str {
        self.sample.trim_start_matches(is_blank)
    }

    fn no_text_field(&self, kind: &str) -> Opened<Choice> {
        let start = excerpt(lines_of(self.text()).next().unwrap_or_default());
        let cause =
            format!("there is no {kind} `{}` (the file begins {start})", self.options.text_fields()[0]);
        Opened::Stray(Error::unusable(
            self.name,
            cause,
            format!("name the {kind} that holds the text with --text-field"),
        ))
    }

    fn mentions_text_field(&self) -> bool {
        let (lower, names) = (self.sample.to_lowercase(), self.options.text_fields());
        let mut keys = names.iter().filter_map(|name| name.rsplit('.').next()).chain(["full_text"]);
        keys.any(|key| lower.contains(&format!("\"{}\"", key.to_lowercase())))
    }

    pub fn choose(&self) -> Opened<Choice> {
        let Evidence { options, source, .. } = self;
        let choice = |name: &str, format| Opened::Text(Choice { format, name: name.into(), warning: None });
        let renamed = |name: &str, format| match self.reader_of(format) {
            Opened::Text(choice) => Opened::Text(Choice { name: name.into(), ..choice }),
            stray => stray,
        };
        let is_flat = || root(self.text()).is_some_and(|root| root.attribute("office:mimetype").is_some());
        match self.content {
            Content::Word => choice("Word", Box::new(Office::new(&WORD))),
            Content::Chapter => choice("EPUB", Box::new(Html::chapter())),
            Content::Print => choice("PDF", Box::new(Plain::new(Some(Wrapping::PRINT)))),
            Content::Records => renamed("Parquet", InputFormat::Jsonl),
            Content::Sheet if options.text_field.is_none() && is_token_table(self.text()) => {
                renamed("spreadsheet", InputFormat::Vertical)
            }
            Content::Sheet => renamed("spreadsheet", InputFormat::Csv),
            Content::File if options.format.is_some() || !is_flat() => {
                let (stem, extension) = source.stem_and_extension();
                // The blank that a header begins with is a cell.
                let text = if self.sample.starts_with('\t') && is_token_table(self.sample) {
                    self.sample
                } else {
                    self.text()
                };
                self.reader_of(options.format.unwrap_or_else(|| detect(text, &stem, &extension, options)))
            }
            Content::File | Content::OpenDocument => {
                choice("OpenDocument", Box::new(Office::new(&OPEN_DOCUMENT)))
            }
        }
    }

    fn reader_of(&self, kind: InputFormat) -> Opened<Choice> {
        let (&Evidence { source, sample, options, .. }, text) = (self, self.text());
        let mut warning = None;
        let format: Box<dyn Format> = match kind {
            InputFormat::Text => {
                let entity = first_entity(sample).filter(|_| options.format.is_none());
                warning = entity.map(|name| {
                    format!(
                        "entities such as &{name}; are read as they are written, since this is plain text"
                    )
                });
                if options.format.is_none() && has_columns(text) {
                    let remedy = "if that is wrong, pass --columns or --text-field";
                    warning =
                        Some(format!("its lines have columns, but all are read as running text; {remedy}"));
                }
                Box::new(Plain::new(Wrapping::detect(sample)))
            }
            InputFormat::Lines => Box::new(Plain::new(None)),
            InputFormat::Wrapped => Box::new(Plain::new(Some(Wrapping::of(sample)))),
            InputFormat::Jsonl
                if source.is_in_folder()
                    && source.stem_and_extension().1 == "json"
                    && !self.mentions_text_field() =>
            {
                return self.no_text_field("field");
            }
            InputFormat::Jsonl => Box::new(Json::new(text, options)),
            InputFormat::Csv if text.is_empty() => Box::new(Plain::new(None)),
            InputFormat::Csv => match Table::recognise(text, &options.text_fields()) {
                Some(table) => Box::new(table),
                None => return self.no_text_field("column"),
            },
            InputFormat::Conllu => Box::new(Conllu::default()),
            InputFormat::Conll if let Some(columns) = conll_columns(text) => {
                Box::new(Vertical::new(text, &columns))
            }
            InputFormat::Vertical | InputFormat::Conll => {
                let vertical = Vertical::new(sample, &options.columns);
                warning = vertical.guess();
                Box::new(vertical)
            }
            InputFormat::Xml
                if options.format.is_none() && root(text).is_some_and(|root| root.is_any(TEI_LISTS)) =>
            {
                let remedy = "to have it read, give --input-format xml";
                return Opened::Stray(Error::unusable(
                    self.name,
                    "this is a TEI list or header, and not running text",
                    remedy,
                ));
            }
            InputFormat::Xml => Box::new(Xml::new(text)),
            InputFormat::Html => Box::new(Html::default()),
            InputFormat::Tagged => Box::new(Tagged::new(text)),
            InputFormat::Folia => Box::new(Folia::default()),
            InputFormat::Subtitles => Box::new(Subtitles::new(text)),
            InputFormat::Chat => Box::new(Chat::default()),
            InputFormat::Leipzig => Box::new(Leipzig),
            InputFormat::Europarl => Box::new(Europarl::default()),
            InputFormat::Wiki => Box::new(Wiki),
            InputFormat::Iramuteq => Box::new(Iramuteq::new(text)),
            InputFormat::Gutenberg => Box::new(Gutenberg::new(text)),
            InputFormat::Tmx => Box::new(Tmx::new(options.text_field.as_deref().unwrap_or(self.language))),
            InputFormat::Rtf => Box::new(Rtf::new()),
        };
        Opened::Text(Choice { format, name: format!("{kind:?}").to_lowercase(), warning })
    }
}
