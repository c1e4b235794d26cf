//! Fitting the default method for a language: first the network, and then, by stacking (Wolpert 1992), the
//! regression that weighs it against the index's counts.

use rayon::prelude::*;

use super::Site;
use super::combined::{Design, Labelled, Measured, Weights, weights_table};
use super::lexical::{Example, Examples, Lexicon, Network, Schedule};
use super::phrases::{Phrase, phrases};
use crate::store::Index;
use crate::text::Sentence;
use crate::{Error, Result};

/// The regression must see the network's odds for cases that are new to it. So there are this many networks,
/// each fitted without one part of the treebank, and their mean is kept.
const PARTS: usize = 4;

struct TreebankPhrase {
    document: usize,
    example: Example,
    /// If only a verb and its object could take it: the counts, and which does.
    case: Option<(Measured, Site)>,
}

/// Collects the phrases to learn from.
pub(crate) struct Trainer<'a> {
    index: &'a Index,
    examples: Examples<'a>,
    treebank: Vec<TreebankPhrase>,
    /// From a parser's trees.
    parsed: Vec<Example>,
    /// How many of those each preposition has.
    prepositions: foldhash::HashMap<String, usize>,
    /// Cases with no sentence. They teach the network alone.
    written: Vec<Example>,
}

/// The contents of a language's two files.
pub(crate) struct Fitted {
    pub network: Vec<u8>,
    pub weights: String,
    /// Weights that name no word, for the languages that have no network.
    pub general_weights: String,
}

/// Cases to decide, and the documents that must not be learned from for them.
pub(crate) struct Fold<'c> {
    pub cases: Vec<[&'c str; 4]>,
    pub held_out: foldhash::HashSet<usize>,
}

/// The log-odds of the verb in each case, with some of the evidence left out.
pub(crate) struct Ablation {
    pub name: String,
    pub log_odds: Vec<f64>,
}

impl<'a> Trainer<'a> {
    pub fn new(index: &'a Index) -> Result<Trainer<'a>> {
        let lexicon = Lexicon::of(index)?.ok_or_else(|| {
            Error::unusable(
                index.root(),
                "its language has no built-in model, and so no word vectors",
                "give an index in a built-in language",
            )
        })?;
        let examples = Examples::new(lexicon);
        Ok(Trainer {
            index,
            examples,
            treebank: Vec::new(),
            parsed: Vec::new(),
            prepositions: Default::default(),
            written: Vec::new(),
        })
    }

    pub fn add_tree(&mut self, sentence: &Sentence, document: usize) -> Result<()> {
        for phrase in phrases(sentence) {
            let measured = phrase.case().map(|words| Measured::new(self.index, words)).transpose()?;
            let case =
                measured.map(|measured| (measured, if phrase.chosen == 0 { Site::Verb } else { Site::Noun }));
            self.treebank.push(TreebankPhrase { document, example: self.examples.encode(&phrase), case });
        }
        Ok(())
    }

    /// No preposition gets much over a third of the parsed phrases: the commonest would cost most and teach least.
    pub fn add_parsed(&mut self, sentence: &Sentence) {
        for phrase in phrases(sentence) {
            let count = self.prepositions.entry(phrase.preposition.clone()).or_default();
            if 3 * *count <= self.parsed.len() + 300 {
                *count += 1;
                self.parsed.push(self.examples.encode(&phrase));
            }
        }
    }

    pub fn add_case(&mut self, words: [&str; 4], site: Site) {
        self.written.push(self.examples.encode(&Phrase::of_case(words, (site == Site::Noun).into())));
    }

    /// How many of the treebank's phrases follow a verb and its object.
    pub fn cases(&self) -> usize {
        self.treebank.iter().filter(|phrase| phrase.case.is_some()).count()
    }

    pub fn summary(&self) -> String {
        format!(
            "{} phrases of the treebank, {} of them after a verb and its object; {} parsed ones; {} written cases",
            self.treebank.len(),
            self.cases(),
            self.parsed.len(),
            self.written.len()
        )
    }

    /// The network before it meets the treebank.
    fn start(&self) -> Network {
        let all = self.treebank.iter().map(|phrase| &phrase.example).chain(&self.parsed);
        self.examples
            .fit(self.examples.untrained(all), self.parsed.iter().collect(), Schedule::PRETRAINING)
            .pruned()
    }

    /// The network, and the cases for the regression.
    fn stack(&self, start: &Network, is_taught: impl Fn(usize) -> bool) -> (Network, Vec<Labelled<'_>>) {
        let taught: Vec<_> = self.treebank.iter().filter(|phrase| is_taught(phrase.document)).collect();
        let part = |at: usize| at * PARTS / taught.len();
        let schedule = if self.parsed.is_empty() { Schedule::ALONE } else { Schedule::TUNING };
        let fit_without = |held: usize| {
            let others = taught.iter().enumerate().filter(|&(at, _)| part(at) != held);
            let examples = others.map(|(_, phrase)| &phrase.example).chain(&self.written);
            self.examples.fit(start.clone(), examples.collect(), schedule)
        };
        let networks: Vec<Network> = (0..PARTS).into_par_iter().map(fit_without).collect();
        let cases = taught.iter().enumerate().filter_map(|(at, &phrase)| {
            let (measured, site) = phrase.case.as_ref()?;
            let lexical = self.examples.log_odds(&networks[part(at)], &phrase.example);
            Some(Labelled { measured, lexical, site: *site })
        });
        (Network::mean(&networks).pruned(), cases.collect())
    }

    pub fn fit(&self) -> Fitted {
        let ((network, cases), full) = (self.stack(&self.start(), |_| true), Design::full(self.index));
        Fitted {
            network: network.to_bytes(),
            weights: weights_table(&cases, full),
            general_weights: weights_table(&cases, Design { network: false, prepositions: false, ..full }),
        }
    }

    /// Fits everything anew for each fold. The first result leaves nothing out.
    pub fn cross_validate(&mut self, folds: &[Fold<'_>]) -> Result<Vec<Ablation>> {
        let (start, designs) = (self.start(), Design::full(self.index).ablations());
        let mut results: Vec<_> =
            designs.iter().map(|(name, _)| Ablation { name: name.clone(), log_odds: Vec::new() }).collect();
        for fold in folds {
            let examples: Vec<_> =
                fold.cases.iter().map(|&words| self.examples.encode(&Phrase::of_case(words, 0))).collect();
            let (network, cases) = self.stack(&start, |document| !fold.held_out.contains(&document));
            let fitted: Vec<_> = designs.iter().map(|&(_, design)| Weights::fit(&cases, design)).collect();
            for (&words, example) in fold.cases.iter().zip(&examples) {
                let (measured, lexical) =
                    (Measured::new(self.index, words)?, self.examples.log_odds(&network, example));
                for (result, weights) in results.iter_mut().zip(&fitted) {
                    result.log_odds.push(weights.log_odds(&measured, lexical));
                }
            }
        }
        Ok(results)
    }
}
