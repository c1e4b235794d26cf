//! What a user can say about input that detection gets wrong.

use std::str::FromStr;

use serde::{Serialize, Serializer};

use crate::{Error, Result};

/// How to read a corpus. By default everything is detected, file by file.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of every source.
    pub format: Option<InputFormat>,
    /// The encoding of sources that have no byte-order mark. A legacy one is not used for those in UTF-8.
    pub encoding: Option<Encoding>,
    /// The JSON field or CSV column that holds the text, or the language to read of a TMX file.
    pub text_field: Option<String>,
    /// The columns of vertical text, from the left. If empty, they are recognised.
    pub columns: Vec<Column>,
    /// Pass over malformed lines and unreadable files, and count them.
    pub skip_errors: bool,
}

/// The names that the text of a record goes by, the likeliest first.
const TEXT_FIELDS: [&str; 5] = ["text", "texto", "content", "contenido", "body"];

impl ReadOptions {
    /// The names to try for the field that holds a record's text.
    pub(super) fn text_fields(&self) -> Vec<String> {
        self.text_field.clone().map_or_else(|| TEXT_FIELDS.map(String::from).to_vec(), |name| vec![name])
    }
}

/// The position among `names` of the first of `wanted` that is there, in its own case or else in any.
pub(super) fn find_field<'a>(
    wanted: &[String],
    names: impl Iterator<Item = &'a str> + Clone,
) -> Option<usize> {
    wanted.iter().find_map(|wanted| {
        let exact = names.clone().position(|name| name == wanted);
        exact.or_else(|| names.clone().position(|name| name.trim().eq_ignore_ascii_case(wanted)))
    })
}

/// A way to write a corpus down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum InputFormat {
    /// Plain text, either as `lines` or as `wrapped`, whichever it looks like
    Text,
    /// Plain text with one paragraph a line and a blank line between documents
    Lines,
    /// Plain text with hard-wrapped lines and a blank line between paragraphs
    Wrapped,
    /// JSON Lines, or a JSON array: one object a document
    Jsonl,
    /// CSV or TSV with a header: one row a document
    Csv,
    /// CoNLL-U
    Conllu,
    /// One token a line, as for Corpus Workbench and Sketch Engine
    Vertical,
    /// The text of TEI or other XML
    Xml,
    /// The text of web pages
    Html,
    /// CoNLL-X or CoNLL-2009
    Conll,
    /// A tag after each word, as in gato_NOUN or gato/NN
    Tagged,
    /// FoLiA XML
    Folia,
    /// SRT or WebVTT subtitles
    Subtitles,
    /// CHAT transcripts, as in CHILDES
    Chat,
    /// A number, a tab and a sentence on each line
    Leipzig,
    /// Europarl's source release
    Europarl,
    /// The output of WikiExtractor
    Wiki,
    /// IRaMuTeQ or Alceste, with starred lines
    Iramuteq,
    /// A plain text of Project Gutenberg
    Gutenberg,
    /// One language of a translation memory
    Tmx,
    /// Rich Text Format
    Rtf,
}

/// What a column of vertical text holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Column {
    /// The token as written
    Word,
    /// The dictionary form
    Lemma,
    /// The lemma with a suffix for its part of speech, as in casa-n
    Lempos,
    /// A UPOS or EAGLES tag
    Pos,
    /// A tag of any other set
    Xpos,
    /// Features, as in Gender=Fem|Number=Sing
    Feats,
    /// A column to pass over
    Ignored,
    /// The words of a multiword token, as in de|el
    Norm,
    /// The word's number or name in its sentence
    Id,
    /// The id of the word's head
    Head,
    /// The relation to the head
    Deprel,
    /// As in CoNLL-U, where SpaceAfter=No joins a word to the next
    Misc,
    /// A value that changes with each sentence
    Sentence,
    /// A value that changes with each document
    Document,
}

impl Column {
    /// Every kind of column.
    pub(crate) const ALL: [Column; 14] = [
        Column::Word,
        Column::Lemma,
        Column::Lempos,
        Column::Pos,
        Column::Xpos,
        Column::Feats,
        Column::Ignored,
        Column::Norm,
        Column::Id,
        Column::Head,
        Column::Deprel,
        Column::Misc,
        Column::Sentence,
        Column::Document,
    ];

    /// What a header row or `--columns` may call it; the usual name is first.
    pub(crate) fn names(self) -> &'static [&'static str] {
        match self {
            Column::Word => &["word", "form", "token"],
            Column::Lemma => &["lemma"],
            Column::Lempos => &["lempos"],
            Column::Pos => &["pos", "tag", "upos"],
            Column::Xpos => &["xpos"],
            Column::Feats => &["feats", "features", "morph"],
            Column::Ignored => &["_", "-", "skip"],
            Column::Norm => &["norm"],
            Column::Id => &["id", "token_id", "tid"],
            Column::Head => &["head", "head_token_id", "dephead"],
            Column::Deprel => &["deprel", "dep_rel", "dep"],
            Column::Misc => &["misc"],
            Column::Sentence => &["sentence_id", "sent_id", "sid"],
            Column::Document => &["doc_id", "document_id"],
        }
    }

    /// The column that has this name, in any case and however its words are joined.
    pub(super) fn named(name: &str) -> Option<Column> {
        fn letters(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b" _.-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
        }
        letters(name).next()?;
        Column::ALL.into_iter().find(|column| column.names().iter().any(|own| letters(own).eq(letters(name))))
    }
}

/// A character encoding, parsed from a label such as `utf-8`, `latin1` or `utf-16le`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl Serialize for Encoding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.name())
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Encoding> {
        let lower = label.to_ascii_lowercase().replace('_', "-");
        let standard = match lower.replace('-', "").as_str() {
            "latin1" | "ansi" => "windows-1252",
            "latin9" => "iso-8859-15",
            "macroman" => "macintosh",
            "utf8sig" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            _ => &lower,
        };
        let known = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known(standard).or_else(|| known(label)).map(Encoding).ok_or_else(|| {
            Error::Usage(format!(
                "unknown encoding `{label}`; try utf-8, utf-16le, windows-1252, iso-8859-15 or macintosh"
            ))
        })
    }
}
