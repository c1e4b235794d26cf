//! Fits the tagger to tagged sentences and to the word usage of an untagged corpus.

use std::collections::BTreeMap;

use super::attested;
use super::census::Census;
use super::regression::{Examples, Schedule};
use crate::annotate::model::{CorpusSections, Model};
use crate::annotate::tagger::analysis::Analyzer;
use crate::annotate::tagger::cache::Cache;
use crate::annotate::tagger::context::{self, Context, History, Tagged};
use crate::annotate::tagger::prior::{self, Prior};
use crate::annotate::tagger::weights::SCALE;
use crate::lang::Language;
use crate::lang::class::Class;
use crate::lang::lexicon::{Lexicon, Reading};
use crate::lang::morphology::Lexicons;
use crate::lang::usage::UsageTable;
use crate::text::{Sentence, Upos, Word};

/// Each part of the treebank is analysed with the lexicon of the other parts, so that the weights are
/// fitted to as many unknown words as new text has.
const FOLDS: usize = 10;

/// A fold is made of runs of this many sentences, which keeps most documents whole.
const RUN: usize = 64;

/// The most weight that the occurrences of one word form have in a fold when the prior is fitted.
const MAX_FORM_WEIGHT: f32 = 4.0;

/// Some sentences, and an analyzer that has not seen them.
struct Fold<'a> {
    sentences: Vec<&'a Sentence>,
    analyzer: Analyzer<'a>,
}

fn gold(word: &Word) -> Reading<'_> {
    Reading::new(word.upos.unwrap_or(Upos::X), &word.features, word.lemma.clone())
}

fn open(parts: &[Vec<u8>; 3]) -> Lexicon<'_> {
    Lexicon::open(parts.each_ref().map(Vec::as_slice)).expect("the lexicon was just built")
}

fn fit_prior(folds: &[Fold<'_>]) -> Vec<u8> {
    let mut examples = Examples::default();
    for Fold { sentences, analyzer } in folds {
        let mut forms: BTreeMap<&str, Vec<Class>> = BTreeMap::new();
        for word in sentences.iter().flat_map(|sentence| &sentence.words) {
            forms.entry(&word.form).or_default().push(gold(word).class);
        }
        for (form, classes) in forms {
            let word = analyzer.analyze(form);
            let weight = (MAX_FORM_WEIGHT / classes.len() as f32).min(1.0);
            examples.add(prior::features(analyzer, &word).into_iter().zip(&word.readings).map(
                |(features, reading)| {
                    let count = classes.iter().filter(|&&class| class == reading.class).count();
                    (
                        features.map(|feature| Prior::slot(feature, reading.class) as u32),
                        0.0,
                        count as f32 * weight,
                    )
                },
            ));
        }
    }
    examples.fit(prior::TABLE_LEN, Schedule { epochs: 5, rate: 0.1, dropout: 0.0 })
}

fn fit_context<'a>(folds: &[Fold<'a>], prior: Prior<'a>) -> Vec<u8> {
    let mut examples = Examples::default();
    for Fold { sentences, analyzer } in folds {
        let mut cache = Cache::new(analyzer.clone(), prior);
        for sentence in sentences {
            let entries: Vec<usize> = sentence.words.iter().map(|word| cache.find(&word.form)).collect();
            let traits: Vec<_> = entries.iter().map(|&entry| cache.entries[entry].traits).collect();
            let mut history = History::default();
            for (at, word) in sentence.words.iter().enumerate() {
                let (choices, right) =
                    (&cache.choices[cache.entries[entries[at]].choices()], Tagged::new(&gold(word)));
                let found = choices.iter().find(|choice| choice.tagged.class == right.class);
                if choices.len() > 1 && found.is_some() {
                    let (near, far) = (history.near_features(&traits, at), history.far_features(&traits, at));
                    let features: [u32; 36] =
                        std::array::from_fn(|n| if n < near.len() { near[n] } else { far[n - near.len()] });
                    examples.add(choices.iter().map(|choice| {
                        let class = choice.tagged.class;
                        let target = f32::from(u8::from(class == right.class));
                        (
                            features.map(|feature| Context::slot(feature, class) as u32),
                            f32::from(choice.prior) / SCALE,
                            target,
                        )
                    }));
                }
                history.push(&traits[at], found.map_or(right, |choice| choice.tagged));
            }
        }
    }
    examples.fit(context::TABLE_LEN, Schedule { epochs: 12, rate: 0.1, dropout: 0.4 })
}

/// Without a census, word usage and verbs are those of the language's built-in model, or else empty.
pub(super) fn corpus_sections(census: Option<&Census>, language: &'static Language) -> CorpusSections {
    if let (None, Some(model)) = (census, Model::built_in(language)) {
        return model.corpus_sections();
    }
    let rows = census.map(Census::words).unwrap_or_default();
    let usage = UsageTable::build(&rows);
    let words: Vec<&str> = rows.iter().map(|&(word, _)| word).collect();
    CorpusSections { verbs: language.morphology.verbs(&words, &UsageTable::open(&usage)), usage }
}

/// The sentences of some examples, with what the treebank and the corpus know of their words.
pub(super) fn complete(
    files: &[super::Examples],
    treebank: &[Sentence],
    corpus: &CorpusSections,
    language: &'static Language,
) -> crate::Result<Vec<Sentence>> {
    let lexicon = attested::lexicon(treebank.iter().flat_map(|sentence| &sentence.words), language);
    let usage = UsageTable::open(&corpus.usage);
    let analyzer = Analyzer {
        lexicons: Lexicons { attested: open(&lexicon), verbs: open(&corpus.verbs), usage },
        language,
    };
    let mut sentences = Vec::new();
    for file in files {
        sentences.extend(file.sentences(&analyzer)?);
    }
    Ok(sentences)
}

/// A model of the sentences, all of whose words have a tag.
pub(super) fn train(sentences: &[Sentence], corpus: &CorpusSections, language: &'static Language) -> Model {
    let CorpusSections { usage: table, verbs } = corpus;
    let usage = UsageTable::open(table);
    let run = RUN.min(sentences.len().div_ceil(FOLDS)).max(1);
    let part = |fold: usize, inside: bool| {
        sentences
            .chunks(run)
            .enumerate()
            .filter(move |(n, _)| (n % FOLDS == fold) == inside)
            .flat_map(|(_, run)| run)
    };
    let without = |fold| attested::lexicon(part(fold, false).flat_map(|sentence| &sentence.words), language);
    let lexicons: Vec<_> = (0..FOLDS).map(without).collect();
    let folds = lexicons.iter().enumerate().map(|(fold, lexicon)| Fold {
        sentences: part(fold, true).collect(),
        analyzer: Analyzer {
            lexicons: Lexicons { attested: open(lexicon), verbs: open(verbs), usage },
            language,
        },
    });
    let folds: Vec<_> = folds.collect();
    let prior = fit_prior(&folds);
    let context = fit_context(&folds, Prior::open(&prior).expect("the table was just fitted"));
    let ([a0, a1, a2], [v0, v1, v2]) = (&without(FOLDS), verbs);
    Model::assemble([table, a0, a1, a2, v0, v1, v2, &prior, &context])
}
