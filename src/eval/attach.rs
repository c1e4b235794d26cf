//! Attachment decisions against labelled cases.

use std::path::Path;

use serde::Serialize;

use super::score::{Score, each_method, name};
use crate::attach::{Method, Site, Training};
use crate::input::{Lines, fields};
use crate::store::Index;
use crate::text::lowercase;
use crate::{Error, Result};

const REMEDY: &str = "give verb, noun, preposition, noun and V or N on each line, as Ratnaparkhi's files do";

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

    fn iter(&self) -> impl Iterator<Item = ([&str; 4], Site)> {
        self.cases.iter().map(|(words, site)| (words.each_ref().map(String::as_str), *site))
    }

    fn score(&self, method: &str, decisions: &[Option<Site>]) -> AttachScore {
        let outcomes = || {
            self.iter()
                .zip(decisions)
                .map(|((words, site), decision)| (words[2], decision.map(|got| got == site)))
        };
        let hard = outcomes()
            .filter(|(preposition, _)| !self.easy.iter().any(|easy| *easy == lowercase(preposition)));
        AttachScore {
            score: Score::new(method, hard.map(|(_, outcome)| outcome)),
            accuracy_all: Score::new(method, outcomes().map(|(_, outcome)| outcome)).accuracy,
        }
    }

    /// The baseline, the methods, and `combined` refitted in `folds` folds.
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
            let decisions: Vec<_> =
                self.training(index)?.cross_validate(folds).into_iter().map(Some).collect();
            scores.push(self.score("combined, cross-validated", &decisions));
        }
        Ok(scores)
    }

    pub fn training(&self, index: &Index) -> Result<Training> {
        Training::new(index, self.iter())
    }
}
