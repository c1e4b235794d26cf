//! The trained tagger as one file that is read in place.
//!
//! Little-endian: the magic, the format version, the CRC-32 of all that follows, the length of each of the
//! nine sections, and the sections.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use super::analysis::Analyzer;
use super::lexicon::Lexicon;
use super::tokens::Tokens;
use super::usage::UsageTable;

use super::context::Context;
use super::prior::Prior;
use crate::lang::es;
use crate::text::Upos;
use crate::{Error, Result};

const MAGIC: &[u8; 8] = b"ACERVOTG";
const VERSION: u32 = 1;

/// The usage table, the two lexicons of three parts each, and the two tables of weights.
const SECTIONS: usize = 9;
const CHECKED_FROM: usize = 16;

/// What the tagger knows: a lexicon, verb paradigms, word usage and weights.
pub struct Model {
    bytes: Cow<'static, [u8]>,
}

fn sections(bytes: &[u8]) -> Option<[&[u8]; SECTIONS]> {
    let (lengths, mut rest) = bytes.get(CHECKED_FROM..)?.split_at_checked(4 * SECTIONS)?;
    let mut sections = [&bytes[..0]; SECTIONS];
    for (section, length) in sections.iter_mut().zip(lengths.as_chunks().0) {
        (*section, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    }
    Some(sections)
}

fn open(bytes: &[u8]) -> Option<(Analyzer<'_>, Prior<'_>, Context<'_>)> {
    let [usage, a0, a1, a2, v0, v1, v2, prior, context] = sections(bytes)?;
    let analyzer = Analyzer {
        usage: UsageTable::open(usage),
        attested: Lexicon::open([a0, a1, a2])?,
        verbs: Lexicon::open([v0, v1, v2])?,
    };
    Some((analyzer, Prior::open(prior)?, Context::open(context)?))
}

impl Model {
    /// The built-in model of Spanish.
    pub fn spanish() -> &'static Model {
        static SPANISH: LazyLock<Model> = LazyLock::new(|| Model { bytes: Cow::Borrowed(es::MODEL) });
        &SPANISH
    }

    /// Reads a model that `acervo train` wrote.
    pub fn load(path: impl AsRef<Path>) -> Result<Model> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(Error::at(path))?;
        let number =
            |at: usize| bytes.get(at..).and_then(<[u8]>::first_chunk).copied().map(u32::from_le_bytes);
        let cause = match number(MAGIC.len()).filter(|_| bytes.starts_with(MAGIC)) {
            None => "not a tagger model".to_owned(),
            Some(version) if version != VERSION => {
                format!("the model has format {version}, and this acervo reads {VERSION}")
            }
            _ if number(12) != bytes.get(CHECKED_FROM..).map(crc32fast::hash) || open(&bytes).is_none() => {
                "the model is damaged".to_owned()
            }
            _ => return Ok(Model { bytes: Cow::Owned(bytes) }),
        };
        Err(Error::unusable(path, cause, "make one with `acervo train`"))
    }

    pub(super) fn assemble(sections: [&[u8]; SECTIONS]) -> Model {
        let mut body: Vec<u8> =
            sections.iter().flat_map(|section| (section.len() as u32).to_le_bytes()).collect();
        body.extend(sections.concat());
        let head = [VERSION.to_le_bytes(), crc32fast::hash(&body).to_le_bytes()].concat();
        Model { bytes: Cow::Owned([&MAGIC[..], &head, &body].concat()) }
    }

    /// The contents of the model's file.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Tells one model from another.
    pub(crate) fn checksum(&self) -> u32 {
        crc32fast::hash(&self.bytes)
    }

    /// What came from untagged text: the usage table and the lexicon of verbs.
    pub(super) fn corpus_sections(&self) -> (Vec<u8>, [Vec<u8>; 3]) {
        let [usage, _, _, _, v0, v1, v2, ..] =
            sections(&self.bytes).expect("a model is checked when it is made");
        (usage.to_vec(), [v0, v1, v2].map(<[u8]>::to_vec))
    }

    fn parts(&self) -> (Analyzer<'_>, Prior<'_>, Context<'_>) {
        open(&self.bytes).expect("a model is checked when it is made")
    }

    pub(super) fn analyzer(&self) -> Analyzer<'_> {
        self.parts().0
    }

    pub(super) fn prior(&self) -> Prior<'_> {
        self.parts().1
    }

    pub(super) fn context(&self) -> Context<'_> {
        self.parts().2
    }

    /// The written tokens of a phrase in NFC.
    pub(crate) fn tokens<'a>(&self, phrase: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        Tokens::new(phrase).map(|token| token.text)
    }

    /// For each written token of a phrase in NFC, its syntactic words, cut exactly as running text is.
    pub(crate) fn words(&self, phrase: &str) -> Vec<Vec<String>> {
        let analyzer = self.analyzer();
        let words = |token: &str| match analyzer.split(token) {
            Some(split) => split.words.into_iter().map(String::from).collect(),
            None => vec![token.to_owned()],
        };
        self.tokens(phrase).map(words).collect()
    }

    /// The lemmas that a word can have as a `upos`, likeliest first. There is at least one.
    pub(crate) fn lemmas(&self, form: &str, upos: Upos) -> Vec<String> {
        let analyzer = self.analyzer();
        let host = analyzer
            .split(form)
            .and_then(|split| split.host)
            .filter(|_| matches!(upos, Upos::Verb | Upos::Aux));
        let mut lemmas: Vec<String> = Vec::new();
        for reading in host.map_or_else(|| analyzer.readings_as(form, upos), |host| vec![host]) {
            if !lemmas.iter().any(|lemma| *lemma == reading.lemma) {
                lemmas.push(reading.lemma.into());
            }
        }
        lemmas
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("bytes", &self.bytes.len()).finish()
    }
}
