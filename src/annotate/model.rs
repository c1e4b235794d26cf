//! A trained tagger, and perhaps a parser, as one file. The tagger is read in place.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use super::container::{self, Name};
use super::learned::network::WindowNetwork;
use super::learned::{self, Tables};
use super::parser::Network;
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

/// The body of a model of format 1: the length of each section, and the sections.
const TAGGER: Name = b"tags";
/// In its place, a tagger that is learned from the treebank alone, and the code of its language.
const LEARNED: Name = b"lear";
const LANGUAGE: Name = b"lang";
const PARSER: Name = b"tree";

/// The usage table, the two lexicons of three parts each, and the two tables of weights.
const SECTIONS: usize = 9;

/// What the tagger and the parser know: a lexicon, verb paradigms, word usage, word vectors and weights.
pub struct Model {
    bytes: Cow<'static, [u8]>,
    language: &'static Language,
    network: OnceLock<Option<Network>>,
    window_network: OnceLock<Option<WindowNetwork>>,
}

/// What came from untagged text.
pub(super) struct CorpusSections {
    pub usage: Vec<u8>,
    pub verbs: [Vec<u8>; 3],
}

fn sections(bytes: &[u8]) -> Option<[&[u8]; SECTIONS]> {
    let (lengths, mut rest) = bytes.split_at_checked(4 * SECTIONS)?;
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
    fn new(bytes: Cow<'static, [u8]>) -> Model {
        let (network, window_network) = Default::default();
        let model = Model { bytes, language: Language::DEFAULT, network, window_network };
        Model { language: Language::of(model.language()), ..model }
    }

    /// The ISO 639 code of the model's language.
    pub fn language(&self) -> &str {
        self.part(LANGUAGE).and_then(|code| str::from_utf8(code).ok()).unwrap_or(Language::DEFAULT.code())
    }

    /// The model for the language of this code, or `None` if that is this one. A file of format 1 does not
    /// record its language, and so may be given any.
    pub(crate) fn relabelled(&self, code: &str) -> Result<Option<Model>> {
        match container::split(&self.bytes) {
            _ if self.language() == code => Ok(None),
            Some((1, tagger)) => Ok(Some(Model::of_tagger(TAGGER, tagger, code))),
            _ => Err(self.not_for(code)),
        }
    }

    pub(crate) fn not_for(&self, code: &str) -> Error {
        let own = self.language();
        Error::Usage(format!(
            "the model's language is `{own}`, not `{code}`; give a --model that was trained with --lang {code}"
        ))
    }

    /// Fails unless the built-in grammars are for the model's language.
    pub(crate) fn check_grammars(&self) -> Result<()> {
        if self.language.grammars.is_empty() {
            let (theirs, own) = (Language::DEFAULT.name, self.language());
            return Err(Error::Usage(format!(
                "the built-in grammars are for {theirs}, not `{own}`; use the trained parser"
            )));
        }
        Ok(())
    }

    /// A test of whether the treebank has a token, which is in lower case.
    pub(super) fn vocabulary(&self) -> Box<dyn Fn(&str) -> bool + '_> {
        match self.tables() {
            Some(tables) => Box::new(move |token| tables.knows(token)),
            None => {
                let attested = self.parts().0.attested;
                Box::new(move |token| attested.contains(token))
            }
        }
    }

    fn part(&self, name: Name) -> Option<&[u8]> {
        match container::split(&self.bytes)? {
            (1, body) => (name == TAGGER).then_some(body),
            (_, body) => container::part(body, name),
        }
    }

    fn tagger(&self) -> &[u8] {
        self.part(LEARNED).or_else(|| self.part(TAGGER)).unwrap_or_default()
    }

    /// The tables of a learned tagger.
    pub(super) fn tables(&self) -> Option<Tables<'_>> {
        Tables::open(self.part(LEARNED)?)
    }

    /// The network of a learned tagger.
    pub(super) fn window_network(&self) -> Option<&WindowNetwork> {
        self.window_network
            .get_or_init(|| WindowNetwork::from_bytes(self.learned_part(learned::NETWORK)?))
            .as_ref()
    }

    pub(super) fn learned_part(&self, name: Name) -> Option<&[u8]> {
        container::part(self.part(LEARNED)?, name)
    }

    fn is_sound(&self) -> bool {
        let has_tagger = match self.part(LEARNED) {
            Some(_) => self.tables().is_some() && self.window_network().is_some(),
            None => open(self.tagger()).is_some(),
        };
        has_tagger && Language::normal_code(self.language()).is_some_and(|code| code == self.language())
    }

    /// The model's parser, or else the built-in one of its language.
    pub(crate) fn parser(&self) -> Option<&Network> {
        self.network().or_else(|| Model::built_in(self.language)?.network())
    }

    /// The parser's weights, if the treebank had trees.
    pub(super) fn network(&self) -> Option<&Network> {
        self.network.get_or_init(|| Network::from_bytes(self.part(PARSER)?)).as_ref()
    }

    /// The model that comes with a language, if one does.
    pub(crate) fn built_in(language: &'static Language) -> Option<&'static Model> {
        static MODELS: PerLanguage<Model> = PerLanguage::new();
        language.model.map(|bytes| MODELS.get(language, || Model::new(bytes.into())))
    }

    /// The model of [`Language::DEFAULT`].
    pub(crate) fn of_default_language() -> &'static Model {
        Model::built_in(Language::DEFAULT).expect("the default language has a model")
    }

    /// For annotated text in a language without a model. It knows no word, and tags all as `X`.
    pub(crate) fn blank() -> &'static Model {
        static BLANK: OnceLock<Model> = OnceLock::new();
        BLANK.get_or_init(|| {
            Model::of_learned_tagger(&super::train::blank_tagger(), Language::UNLISTED.code())
        })
    }

    /// Reads a model that `acervo train` wrote.
    pub fn load(path: impl AsRef<Path>) -> Result<Model> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(Error::at(path))?;
        let model = Model::new(bytes.into());
        let cause = match container::split(&model.bytes) {
            None => "not a tagger model".to_owned(),
            Some((version, _)) if !(1..=container::VERSION).contains(&version) => {
                format!("the model has format {version}, and this acervo reads up to {}", container::VERSION)
            }
            _ if !container::is_whole(&model.bytes)
                || !model.is_sound()
                || model.part(PARSER).is_some() != model.network().is_some() =>
            {
                "the model is damaged".to_owned()
            }
            _ => return Ok(model),
        };
        Err(Error::unusable(path, cause, "make one with `acervo train`"))
    }

    pub(super) fn assemble(sections: [&[u8]; SECTIONS]) -> Model {
        let mut body: Vec<u8> =
            sections.iter().flat_map(|section| (section.len() as u32).to_le_bytes()).collect();
        body.extend(sections.concat());
        Model::new(container::seal(1, &body).into())
    }

    pub(super) fn of_learned_tagger(tagger: &[u8], language: &str) -> Model {
        Model::of_tagger(LEARNED, tagger, language)
    }

    fn of_tagger(kind: Name, tagger: &[u8], language: &str) -> Model {
        let mut body = Vec::new();
        container::push_part(&mut body, LANGUAGE, language.as_bytes());
        container::push_part(&mut body, kind, tagger);
        Model::new(container::seal(container::VERSION, &body).into())
    }

    /// The same tagger with this parser.
    pub(super) fn with_parser(&self, network: &Network) -> Model {
        let mut body = Vec::new();
        for name in [LANGUAGE, LEARNED, TAGGER] {
            self.part(name).into_iter().for_each(|part| container::push_part(&mut body, name, part));
        }
        container::push_part(&mut body, PARSER, &network.to_bytes());
        Model::new(container::seal(container::VERSION, &body).into())
    }

    /// The contents of the model's file.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Tells one tagger from another. It is the checksum of the file that holds the tagger alone.
    pub(crate) fn tagger_checksum(&self) -> u32 {
        crc32fast::hash(&container::seal(1, self.tagger()))
    }

    /// Tells one model from another.
    pub(crate) fn checksum(&self) -> u32 {
        crc32fast::hash(&self.bytes)
    }

    pub(super) fn corpus_sections(&self) -> CorpusSections {
        let [usage, _, _, _, v0, v1, v2, ..] =
            sections(self.tagger()).expect("a model is checked when it is made");
        CorpusSections { usage: usage.to_vec(), verbs: [v0, v1, v2].map(<[u8]>::to_vec) }
    }

    fn parts(&self) -> (Lexicons<'_>, Prior<'_>, Context<'_>) {
        open(self.tagger()).expect("a model is checked when it is made")
    }

    /// Only the default language guides a tagger, whatever language the model was given afterwards.
    pub(super) fn analyzer(&self) -> Analyzer<'_> {
        Analyzer { lexicons: self.parts().0, language: Language::DEFAULT }
    }

    pub(super) fn prior(&self) -> Prior<'_> {
        self.parts().1
    }

    pub(super) fn context(&self) -> Context<'_> {
        self.parts().2
    }

    /// The written tokens of a phrase in NFC.
    pub(crate) fn tokens<'a>(&self, phrase: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let by_rules = || Tokens::new(phrase, Language::DEFAULT).map(|token| token.text).collect();
        self.tables().map_or_else(by_rules, |tables| tables.tokens(phrase)).into_iter()
    }

    /// For each written token of a phrase in NFC, its syntactic words, cut exactly as running text is.
    pub(crate) fn words(&self, phrase: &str) -> Vec<Vec<String>> {
        if let Some(tables) = self.tables() {
            return self.tokens(phrase).map(|token| tables.words(token)).collect();
        }
        let analyzer = self.analyzer();
        let words = |token: &str| match analyzer.split(token) {
            Some(split) => split.words.into_iter().map(String::from).collect(),
            None => vec![token.to_owned()],
        };
        self.tokens(phrase).map(words).collect()
    }

    /// The lemmas that a word can have as a `upos`, likeliest first. There is at least one.
    pub(crate) fn lemmas(&self, form: &str, upos: Upos) -> Vec<String> {
        if let Some(tables) = self.tables() {
            return tables.lemmas(form, upos);
        }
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
