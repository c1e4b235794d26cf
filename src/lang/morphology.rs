//! The rules by which a language may help its model with words that the treebank lacks.

use compact_str::CompactString;

use super::lexicon::{Lexicon, LexiconBuilder, Reading};
use super::usage::{Usage, UsageTable};
use crate::text::{Features, Shape, Upos};

/// What a model knows of words.
#[derive(Clone)]
pub(crate) struct Lexicons<'m> {
    /// What the treebank shows.
    pub attested: Lexicon<'m>,
    /// Every form of every verb that the corpus shows.
    pub verbs: Lexicon<'m>,
    pub usage: UsageTable<'m>,
}

/// A multiword token.
pub(crate) struct Split<'m> {
    pub words: Vec<CompactString>,
    /// The tag of each word.
    pub tags: &'static [Upos],
    /// What the first word is, if it is a verb with pronouns written onto it.
    pub host: Option<Reading<'m>>,
}

/// The pronouns that the tagger's constraints watch for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Other,
    /// The subject pronoun of the first person singular.
    Speaker,
    Clitic,
    PronounOrArticle,
}

/// Words are in lower case, and tokens as written. Each default is that of a language with no such rule.
/// The tagger asks once for each distinct token, so none of this is on its hot path.
pub(crate) trait Morphology: Sync {
    /// The usual spelling of a word that is written in an old or careless way.
    fn respelt(&self, _lexicons: &Lexicons<'_>, _word: &str, _shape: Shape) -> Option<CompactString> {
        None
    }

    /// The words of a contraction or of a verb with enclitics, four at most. `None` for a single word.
    fn split<'m>(&self, _lexicons: &Lexicons<'m>, _token: &str) -> Option<Split<'m>> {
        None
    }

    /// Whether a word that is given as a preposition may be its contraction with another word.
    fn may_be_contraction(&self, _word: &str) -> bool {
        true
    }

    /// Whether a word ends as derived adverbs do.
    fn is_adverb(&self, _word: &str) -> bool {
        false
    }

    /// The reading of a form of an unknown verb, if its ending is that of a verb.
    fn guess_verb(&self, _word: &str) -> Option<Reading<'static>> {
        None
    }

    /// Gives a noun or adjective its lemma, and the features that it lacks.
    fn inflect(&self, _lexicons: &Lexicons<'_>, word: &str, _usage: Usage, reading: &mut Reading<'_>) {
        if reading.lemma.is_empty() {
            reading.lemma = word.into();
        }
    }

    /// Whether a verb form is a third person that is spelt like the first.
    fn is_syncretic(&self, _features: Features) -> bool {
        false
    }

    fn role(&self, _word: &str) -> Role {
        Role::Other
    }

    /// A lexicon of every form of every verb that the words of a corpus show.
    fn verbs(&self, _words: &[&str], _usage: &UsageTable<'_>) -> [Vec<u8>; 3] {
        LexiconBuilder::default().finish()
    }
}

/// The morphology of a language that is its model alone.
pub(super) struct NoMorphology;

impl Morphology for NoMorphology {}
