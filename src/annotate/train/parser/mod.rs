//! Trains the parser: a large teacher on the treebank, then the small network that ships on the treebank and
//! on the teacher's trees for untagged text (sequence-level distillation).

mod adam;
mod augment;
mod checkpoint;
mod examples;
mod fit;
mod graph;
mod lstm;
mod plan;
pub(super) mod tensor;
#[cfg(test)]
mod tests;
mod vectors;

use std::collections::BTreeSet;
use std::ops::Range;

use examples::{Example, Lexicon, Node};
use fit::{Epoch, Run};
pub(super) use plan::Plan;
use plan::Schedule;
use rayon::prelude::*;
pub(crate) use vectors::LemmaText;

use crate::Result;
use crate::annotate::parser::features::{Table, Vector};
use crate::annotate::parser::pieces::MAX_PIECE_WORDS;
use crate::annotate::parser::{Choice, Network, TreeParser};
use crate::text::{Passage, Sentence, TypeId};

/// The names of the two networks, in reports and as checkpoints.
const TEACHER: &str = "teacher";
const STUDENT: &str = "parser";

/// The sentences that a thread labels at a time.
const LABELLED_AT_ONCE: usize = 4096;

/// What the parser learns from. All the words carry the tags that the tagger would give them.
pub(crate) struct Material<'a> {
    /// Each has one tree.
    pub trees: &'a [Sentence],
    pub held_back: &'a [Sentence],
    /// Text for the teacher to parse.
    pub untagged: Passage,
    pub vectors: Table<Vector>,
}

/// The shares of words with the right head, and with the right relation too, without subtypes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    pub uas: f64,
    pub las: f64,
}

pub(crate) fn accuracy(network: &Network, trees: &[Sentence]) -> Accuracy {
    let mut passage = Passage::default();
    trees.iter().for_each(|sentence| passage.push_sentence(sentence));
    let choices = TreeParser::new(network).parse(&passage, &passage.sentences().collect::<Vec<_>>());
    let (mut heads, mut relations) = (0, 0);
    for ((at, word), choice) in
        trees.iter().flat_map(|sentence| sentence.words.iter().enumerate()).zip(&choices)
    {
        let head =
            if choice.offset == 0 { 0 } else { (at as u32 + 1).wrapping_add_signed(choice.offset.into()) };
        if word.head == Some(head) {
            heads += 1;
            relations +=
                u32::from(network.relation(choice.relation).split(':').next() == Some(word.base_relation()));
        }
    }
    let words = choices.len().max(1) as f64;
    Accuracy { uas: f64::from(heads) / words, las: f64::from(relations) / words }
}

/// Adds the trees that are short enough to `passage`, and gives their relations and examples.
fn read_trees(trees: &[Sentence], passage: &mut Passage) -> (Vec<String>, Vec<Example>) {
    let arcs = trees.iter().flat_map(|sentence| &sentence.words).filter(|word| word.head != Some(0));
    let names = arcs.map(|word| word.relation.as_str()).filter(|name| !matches!(*name, "" | "root"));
    let relations: Vec<&str> = names.chain(augment::RELATIONS).collect::<BTreeSet<_>>().into_iter().collect();
    let mut examples = Vec::new();
    for sentence in trees.iter().filter(|sentence| (1..=MAX_PIECE_WORDS).contains(&sentence.words.len())) {
        let start = passage.words.len();
        passage.push_sentence(sentence);
        let words =
            sentence.words.iter().zip(&passage.words[start..]).zip(0..).map(|((word, id), at)| Node {
                entry: id.0,
                head: word.head.and_then(|head| head.checked_sub(1)).map_or(at, |head| head as u16),
                relation: relations.binary_search(&word.relation.as_str()).ok().map(|at| at as u16),
            });
        examples.push(Example { words: words.collect(), lowercase: false });
    }
    (relations.into_iter().map(Into::into).collect(), examples)
}

/// The teacher's trees for some sentences.
fn label(
    teacher: &Network,
    lexicon: &Lexicon,
    passage: &Passage,
    sentences: &[Range<usize>],
) -> Vec<Example> {
    let relations: Vec<Option<u16>> = teacher.relation_names().map(|name| lexicon.relation(name)).collect();
    let node = |((id, choice), at): ((&TypeId, Choice), u16)| Node {
        entry: id.0,
        head: at.wrapping_add_signed(choice.offset),
        relation: relations[usize::from(choice.relation)],
    };
    let label = |sentences: &[Range<usize>]| {
        let mut choices = TreeParser::new(teacher).parse(passage, sentences).into_iter();
        let examples = sentences.iter().map(|sentence| {
            let words = passage.words[sentence.clone()].iter().zip(&mut choices).zip(0..).map(node);
            Example { words: words.collect(), lowercase: false }
        });
        examples.collect::<Vec<_>>()
    };
    sentences.par_chunks(LABELLED_AT_ONCE).flat_map_iter(label).collect()
}

/// Removes what training left in a folder of checkpoints, and the folder unless it holds more.
pub(crate) fn remove_checkpoints(folder: &std::path::Path) {
    let _ = [TEACHER, STUDENT].map(|name| std::fs::remove_file(folder.join(name)));
    let _ = std::fs::remove_dir(folder);
}

/// Trains a network. `report` gets a line for each epoch.
pub(crate) fn train(material: Material<'_>, plan: &Plan, report: &mut dyn FnMut(&str)) -> Result<Network> {
    let Material { trees, held_back, untagged: mut passage, vectors } = material;
    let untagged: Vec<Range<usize>> =
        passage.sentences().filter(|words| words.len() <= MAX_PIECE_WORDS).collect();
    let (relations, gold) = read_trees(trees, &mut passage);
    let lexicon = &Lexicon::new(&passage, &gold, relations, vectors);
    let mut fit = |name: &str, schedule: Schedule, silver: &[Example]| {
        let checkpoint = plan.checkpoints.as_deref().map(|folder| folder.join(name));
        let run = Run { schedule, lexicon, gold: &gold, silver, checkpoint: checkpoint.as_deref() };
        let started = std::time::Instant::now();
        run.fit(|Epoch { number, loss, network }| {
            let mut line = format!("{name}, epoch {number} of {}: loss {loss:.3}", schedule.epochs);
            if !held_back.is_empty() {
                let Accuracy { uas, las } = accuracy(network, held_back);
                line += &format!(", held-back UAS {uas:.4}, LAS {las:.4}");
            }
            report(&format!("{line}, {} s", started.elapsed().as_secs()));
        })
    };
    let silver = match plan.teacher {
        Some(schedule) => label(&fit(TEACHER, schedule, &[])?, lexicon, &passage, &untagged),
        None => Vec::new(),
    };
    fit(STUDENT, plan.student, &silver)
}
