//! The trained tagger as one file that is read in place.
//!
//! Little-endian: the magic, the format version, the CRC-32 of all that follows, the length of each of the
//! nine sections, and the sections.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;

use super::tagger::analysis::Analyzer;
use super::tagger::context::Context;
use super::tagger::prior::Prior;
use super::tokens::Tokens;
use crate::lang::lexicon::Lexicon;
use crate::lang::morphology::Lexicons;
use crate::lang::usage::UsageTable;
use crate::lang::{Language, PerLanguage};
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
    language: &'static Language,
}

/// What came from untagged text.
pub(super) struct CorpusSections {
    pub usage: Vec<u8>,
    pub verbs: [Vec<u8>; 3],
}

fn sections(bytes: &[u8]) -> Option<[&[u8]; SECTIONS]> {
    let (lengths, mut rest) = bytes.get(CHECKED_FROM..)?.split_at_checked(4 * SECTIONS)?;
    let mut sections = [&bytes[..0]; SECTIONS];
    for (section, length) in sections.iter_mut().zip(lengths.as_chunks().0) {
        (*section, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    }
    Some(sections)
}

fn open(bytes: &[u8]) -> Option<(Lexicons<'_>, Prior<'_>, Context<'_>)> {
    let [usage, a0, a1, a2, v0, v1, v2, prior, context] = sections(bytes)?;
    let lexicons = Lexicons {
        usage: UsageTable::open(usage),
        attested: Lexicon::open([a0, a1, a2])?,
        verbs: Lexicon::open([v0, v1, v2])?,
    };
    Some((lexicons, Prior::open(prior)?, Context::open(context)?))
}

impl Model {
    /// The model that comes with a language, if one does.
    pub(crate) fn built_in(language: &'static Language) -> Option<&'static Model> {
        static MODELS: PerLanguage<Model> = PerLanguage::new();
        language.model.map(|bytes| MODELS.get(language, || Model { bytes: Cow::Borrowed(bytes), language }))
    }

    /// The model of [`Language::DEFAULT`].
    pub(crate) fn of_default_language() -> &'static Model {
        Model::built_in(Language::DEFAULT).expect("the default language has a model")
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
            _ => return Ok(Model { bytes: Cow::Owned(bytes), language: Language::DEFAULT }),
        };
        Err(Error::unusable(path, cause, "make one with `acervo train`"))
    }

    pub(super) fn assemble(sections: [&[u8]; SECTIONS], language: &'static Language) -> Model {
        let mut body: Vec<u8> =
            sections.iter().flat_map(|section| (section.len() as u32).to_le_bytes()).collect();
        body.extend(sections.concat());
        let head = [VERSION.to_le_bytes(), crc32fast::hash(&body).to_le_bytes()].concat();
        Model { bytes: Cow::Owned([&MAGIC[..], &head, &body].concat()), language }
    }

    /// The contents of the model's file.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Tells one model from another.
    pub(crate) fn checksum(&self) -> u32 {
        crc32fast::hash(&self.bytes)
    }

    pub(super) fn corpus_sections(&self) -> CorpusSections {
        let [usage, _, _, _, v0, v1, v2, ..] =
            sections(&self.bytes).expect("a model is checked when it is made");
        CorpusSections { usage: usage.to_vec(), verbs: [v0, v1, v2].map(<[u8]>::to_vec) }
    }

    fn parts(&self) -> (Lexicons<'_>, Prior<'_>, Context<'_>) {
        open(&self.bytes).expect("a model is checked when it is made")
    }

    pub(super) fn analyzer(&self) -> Analyzer<'_> {
        Analyzer { lexicons: self.parts().0, language: self.language }
    }

    pub(super) fn prior(&self) -> Prior<'_> {
        self.parts().1
    }

    pub(super) fn context(&self) -> Context<'_> {
        self.parts().2
    }

    /// The written tokens of a phrase in NFC.
    pub(crate) fn tokens<'a>(&self, phrase: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        Tokens::new(phrase, self.language).map(|token| token.text)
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
