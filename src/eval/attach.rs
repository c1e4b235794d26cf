//! Attachment decisions against labelled cases.

use std::ops::Range;
use std::path::Path;

use serde::Serialize;

use super::passages::Passages;
use super::score::{Score, each_method, name};
use crate::attach::{
    Design, Fold, Labelled, Measured, Method, Site, Trainer, Weights, logistic, weights_table,
};
use crate::input::{Lines, fields};
use crate::store::Index;
use crate::text::lowercase;
use crate::{Error, Result};

const REMEDY: &str = "give verb, noun, preposition, noun and V or N on each line, as Ratnaparkhi's files do";

const CROSS_VALIDATED: &str = "combined, cross-validated";

pub(crate) struct Cases {
    cases: Vec<([String; 4], Site)>,
    /// The prepositions that nearly always go with the noun.
    easy: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct AttachScore {
    /// Without the easy prepositions.
    #[serde(flatten)]
    score: Score,
    accuracy_all: f64,
}

/// Five cells or words, after Ratnaparkhi's sentence number if there is one.
fn case(mut cells: Vec<String>) -> Option<([String; 4], Site)> {
    if let [line] = &cells[..] {
        cells = line.split_whitespace().map(String::from).collect();
    }
    let site = |cell: &String| match &**cell {
        "V" | "v" => Some(Site::Verb),
        "N" | "n" => Some(Site::Noun),
        _ => None,
    };
    let is_numbered = cells.first()?.parse::<u64>().is_ok() && cells.get(5).and_then(site).is_some();
    let (words, rest) = cells[usize::from(is_numbered)..].split_first_chunk::<4>()?;
    Some((words.clone(), site(rest.first()?)?)).filter(|_| words.iter().all(|word| !word.is_empty()))
}

impl Cases {
    pub fn read(path: &Path, easy: Vec<String>, warn: impl FnMut(String)) -> Result<Cases> {
        let (mut lines, mut cases) = (Lines::open(path)?, Vec::new());
        while let Some((_, line)) = lines.next().transpose()? {
            let cells = fields(&line);
            let is_header = cases.is_empty()
                && cells.first().is_some_and(|first| matches!(&*lowercase(first), "verb" | "verbo" | "v"));
            if !cells.is_empty() && !is_header && !line.starts_with('#') {
                // A number such as 1,000 is no reason to split a line of Ratnaparkhi's at its comma.
                let found = case(cells).or_else(|| case(vec![line]));
                cases.push(found.ok_or_else(|| lines.malformed("this is not a labelled case", REMEDY))?);
            }
        }
        if cases.is_empty() {
            return Err(Error::unusable(path, "it has no case", REMEDY));
        }
        lines.warning().into_iter().for_each(warn);
        Ok(Cases { cases, easy })
    }

    /// A cell may list words between `|`. Each word beyond the first gives the line more cases, drawn at random.
    pub fn teach(&self, trainer: &mut Trainer<'_>) {
        const CASES_PER_WORD: usize = 10;
        for (cells, site) in self.iter() {
            let lists = cells.map(|cell| cell.split('|').collect::<Vec<_>>());
            let mut rng = fastrand::Rng::with_seed(0);
            for _ in 0..CASES_PER_WORD * lists.iter().map(|list| list.len() - 1).sum::<usize>() + 1 {
                trainer.add_case(lists.each_ref().map(|list| list[rng.usize(..list.len())]), site);
            }
        }
    }

    fn is_hard(&self, words: [&str; 4]) -> bool {
        !self.easy.iter().any(|easy| *easy == lowercase(words[2]))
    }

    fn iter(&self) -> impl Iterator<Item = ([&str; 4], Site)> {
        self.cases.iter().map(|(words, site)| (words.each_ref().map(String::as_str), *site))
    }

    fn score(&self, method: &str, decisions: &[Option<Site>]) -> AttachScore {
        let outcomes = || {
            self.iter()
                .zip(decisions)
                .map(|((words, site), decision)| (words, decision.map(|got| got == site)))
        };
        let hard = outcomes().filter(|&(words, _)| self.is_hard(words));
        AttachScore {
            score: Score::new(method, hard.map(|(_, outcome)| outcome)),
            accuracy_all: Score::new(method, outcomes().map(|(_, outcome)| outcome)).accuracy,
        }
    }

    /// The baseline, the methods, and the regression of `combined` refitted to these cases in `folds` folds.
    /// That leaves the network out, which may have been fitted to their documents.
    pub fn evaluate(
        &self,
        index: &Index,
        methods: &[Method],
        folds: usize,
        warn: &mut dyn FnMut(String),
    ) -> Result<Vec<AttachScore>> {
        let mut scores = vec![self.score("always the verb", &vec![Some(Site::Verb); self.cases.len()])];
        scores.extend(each_method(methods, &Method::ALL, warn, |method| {
            let decisions = self.iter().map(|(words, _)| Ok(index.attach(words, method)?.decision));
            Ok(self.score(&name(method), &decisions.collect::<Result<Vec<_>>>()?))
        })?);
        if methods.is_empty() || methods.contains(&Method::Combined) {
            let (measured, mut log_odds) = (self.measure(index)?, Vec::new());
            for fold in self.folds(folds) {
                let mut cases = self.labelled(&measured);
                cases.drain(fold.clone());
                let weights = Weights::fit(&cases, without_network(index));
                log_odds.extend(measured[fold].iter().map(|case| weights.log_odds(case, [0.0; 2])));
            }
            scores.push(self.score(CROSS_VALIDATED, &decisions(&log_odds)));
        }
        Ok(scores)
    }

    /// A fold is a run of cases, since neighbours come from the same document.
    fn folds(&self, folds: usize) -> impl Iterator<Item = Range<usize>> {
        let start = move |fold: usize| (fold * self.cases.len()).div_ceil(folds);
        (0..folds).map(move |fold| start(fold)..start(fold + 1))
    }

    fn measure(&self, index: &Index) -> Result<Vec<Measured>> {
        self.iter().map(|(words, _)| Measured::new(index, words)).collect()
    }

    fn labelled<'a>(&self, measured: &'a [Measured]) -> Vec<Labelled<'a>> {
        self.iter()
            .zip(measured)
            .map(|((_, site), measured)| Labelled { measured, lexical: [0.0; 2], site })
            .collect()
    }

    /// The table of the regression's weights, fitted to these cases with no network.
    pub fn weights(&self, index: &Index) -> Result<String> {
        Ok(weights_table(&self.labelled(&self.measure(index)?), without_network(index)))
    }

    /// `combined` as the trainer fits it without the documents that hold each fold's cases. Then the same with
    /// evidence left out, and its decisions in five bands of probability.
    pub fn cross_validate(
        &self,
        trainer: &mut Trainer<'_>,
        passages: &Passages,
        folds: usize,
        note: &mut dyn FnMut(String),
    ) -> Result<Vec<AttachScore>> {
        let fold = |range: Range<usize>| {
            let cases: Vec<_> = self.iter().skip(range.start).take(range.len()).map(|case| case.0).collect();
            Fold { held_out: cases.iter().flat_map(|&words| passages.documents(words)).collect(), cases }
        };
        let mut folds: Vec<Fold<'_>> = self.folds(folds).map(fold).collect();
        let held: Vec<String> = folds.iter().map(|fold| fold.held_out.len().to_string()).collect();
        note(format!("documents held out of each fold's fit: {}", held.join(", ")));
        folds.retain(|fold| !fold.cases.is_empty());
        let results = trainer.cross_validate(&folds)?;
        let scores = results.iter().map(|result| {
            self.score(&format!("{CROSS_VALIDATED}{}", result.name), &decisions(&result.log_odds))
        });
        let bands = (5..10).map(|band| {
            let probabilities = results[0].log_odds.iter().map(|odds| logistic(odds.abs()));
            let is_inside = |probability: f64| ((10.0 * probability) as usize).min(9) == band;
            let inside = probabilities
                .zip(decisions(&results[0].log_odds))
                .map(|(p, decision)| decision.filter(|_| is_inside(p)));
            self.score(&format!("probability from 0.{band}"), &inside.collect::<Vec<_>>())
        });
        Ok(scores.chain(bands).collect())
    }
}

fn without_network(index: &Index) -> Design {
    let mut design = Design::full(index);
    design.network = false;
    design
}

fn decisions(log_odds: &[f64]) -> Vec<Option<Site>> {
    log_odds.iter().map(|&odds| Some(if odds >= 0.0 { Site::Verb } else { Site::Noun })).collect()
}
