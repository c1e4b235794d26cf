//! Tells when a text is plainly not in a model's language, by the share of its words that each treebank has.

use super::Model;
use crate::lang::{BUILT_IN, Language};
use crate::text::lowercase;

/// The words that are sampled, and the most from one paragraph.
const SAMPLE_WORDS: usize = 5_000;
const PARAGRAPH_WORDS: usize = 25;
/// Fewer distinct words prove nothing.
const MIN_DISTINCT: usize = 12;
/// A treebank has most of the running words of its language, and about half of those of a close one.
const LEAST_OF_OWN: f64 = 0.7;
const MARGIN: f64 = 0.22;

/// The first words of the first paragraphs of a text.
#[derive(Default)]
pub(crate) struct LanguageSample {
    words: Vec<String>,
}

impl LanguageSample {
    pub fn add<'a>(&mut self, chunks: impl Iterator<Item = &'a str>) {
        let words = chunks.map(|chunk| chunk.trim_matches(|letter: char| !letter.is_alphanumeric()));
        // Names say little of the language around them.
        let common = words.filter(|word| {
            word.chars().all(char::is_alphabetic) && word.starts_with(|first: char| !first.is_uppercase())
        });
        self.words.extend(common.take(PARAGRAPH_WORDS).map(|word| lowercase(word).into_owned()));
    }

    pub fn is_full(&self) -> bool {
        self.words.len() >= SAMPLE_WORDS
    }

    fn distinct(&self) -> usize {
        self.words.iter().collect::<foldhash::HashSet<_>>().len()
    }

    fn share_known(&self, model: &Model) -> f64 {
        let knows = model.vocabulary();
        self.words.iter().filter(|word| knows(word)).count() as f64 / self.words.len() as f64
    }

    /// The built-in language that the text is plainly in, if that is not the model's.
    pub fn other_language(&self, model: &Model) -> Option<&'static Language> {
        let own = (self.distinct() >= MIN_DISTINCT)
            .then(|| self.share_known(model))
            .filter(|own| own + MARGIN < 1.0)?;
        let others = BUILT_IN.into_iter().filter(|language| language.code() != model.language());
        let shares =
            others.filter_map(|language| Some((language, self.share_known(Model::built_in(language)?))));
        let (language, share) = shares.max_by(|a, b| a.1.total_cmp(&b.1))?;
        (share >= LEAST_OF_OWN.max(own + MARGIN)).then_some(language)
    }

    /// Whether the built-in model of a model's language knows too few of the words for the text to be in it.
    pub fn is_unfamiliar(&self, model: &Model) -> bool {
        self.distinct() >= 2 * MIN_DISTINCT
            && Language::built_in(model.language())
                .and_then(Model::built_in)
                .is_some_and(|model| self.share_known(model) < 0.5)
    }
}
