//! Data augmentation: edited prose made to look like headings, chat and transcribed speech.

use fastrand::Rng;

use super::examples::{Example, Lexicon, Node};
use crate::annotate::parser::pieces::MAX_PIECE_WORDS;
use crate::text::Upos;

/// The relations that augmentation makes, beside those of the treebank.
pub(super) const RELATIONS: [&str; 3] = ["discourse", "parataxis", "reparandum"];

/// The chance of each change.
const CROP: f32 = 0.12;
const RUN_ON: f32 = 0.05;
const REPEAT: f32 = 0.06;
const FILL: f32 = 0.05;
const UNPUNCTUATED: f32 = 0.1;
const NO_FINAL_MARK: f32 = 0.08;

pub(super) struct Augmenter<'a> {
    lexicon: &'a Lexicon,
    /// The commonest mark inside sentences, with its relation.
    comma: Option<Node>,
    interjections: Vec<u32>,
}

impl Example {
    fn root(&self) -> usize {
        (0..self.words.len()).find(|&at| self.words[at].head() == at).unwrap_or(0)
    }

    fn descends(&self, mut word: usize, ancestor: usize) -> bool {
        while word != ancestor && self.words[word].head() != word {
            word = self.words[word].head();
        }
        word == ancestor
    }

    fn is_leaf(&self, word: usize) -> bool {
        self.words.iter().all(|other| other.head() != word)
    }

    /// The head of every word that is kept must be kept too.
    fn retain(&mut self, keep: impl Fn(&Example, usize) -> bool) {
        let kept: Vec<usize> = (0..self.words.len()).filter(|&at| keep(self, at)).collect();
        let renumbered =
            |word: Node| Node { head: kept.partition_point(|&at| at < word.head()) as u16, ..word };
        self.words = kept.iter().map(|&at| renumbered(self.words[at])).collect();
    }

    /// `word.head` is a position before the insertion.
    fn insert(&mut self, at: usize, word: Node) {
        self.words.insert(at, word);
        self.words.iter_mut().for_each(|word| word.head += u16::from(word.head() >= at));
    }
}

impl<'a> Augmenter<'a> {
    pub fn new(lexicon: &'a Lexicon, gold: &[Example]) -> Augmenter<'a> {
        let inner = || gold.iter().flat_map(|example| &example.words[..example.words.len() - 1]);
        let tagged =
            |upos: Upos| inner().filter(move |word| lexicon.entries[word.entry as usize].upos == upos);
        let mut counts = vec![0; lexicon.entries.len()];
        tagged(Upos::Punct).for_each(|word| counts[word.entry as usize] += 1);
        let comma = tagged(Upos::Punct).max_by_key(|word| counts[word.entry as usize]).copied();
        Augmenter { lexicon, comma, interjections: tagged(Upos::Intj).map(|word| word.entry).collect() }
    }

    fn upos(&self, example: &Example, at: usize) -> Upos {
        self.lexicon.entries[example.words[at].entry as usize].upos
    }

    fn is_mark(&self, example: &Example, at: usize) -> bool {
        self.upos(example, at) == Upos::Punct && example.is_leaf(at)
    }

    /// A variant of a tree, which is often the tree itself. `other` may be joined to it.
    pub fn vary(&self, tree: &Example, other: &Example, rng: &mut Rng) -> Example {
        let mut example = tree.clone();
        if rng.f32() < CROP {
            self.crop(&mut example, rng);
        }
        if rng.f32() < RUN_ON {
            let mut other = other.clone();
            self.crop(&mut example, rng);
            self.crop(&mut other, rng);
            self.run_on(&mut example, other, rng);
        }
        if rng.f32() < REPEAT {
            (0..rng.usize(1..=2)).for_each(|_| self.repeat(&mut example, rng));
        }
        if rng.f32() < FILL {
            self.fill(&mut example, rng);
        }
        if rng.f32() < UNPUNCTUATED {
            example.retain(|example, at| !self.is_mark(example, at));
            example.lowercase = rng.bool();
        } else if rng.f32() < NO_FINAL_MARK {
            self.drop_final_mark(&mut example);
        }
        example
    }

    fn drop_final_mark(&self, example: &mut Example) {
        example.retain(|example, at| at + 1 < example.words.len() || !self.is_mark(example, at));
    }

    /// Keeps one phrase or clause, and perhaps the final mark (Şahin and Steedman 2018).
    fn crop(&self, example: &mut Example, rng: &mut Rng) {
        let last = example.words.len() - 1;
        let wanted: &[Upos] =
            if rng.bool() { &[Upos::Verb] } else { &[Upos::Noun, Upos::Propn, Upos::Adj, Upos::Adv] };
        let heads: Vec<usize> = (0..=last).filter(|&at| wanted.contains(&self.upos(example, at))).collect();
        let Some(root) = rng.choice(heads) else { return };
        // Without its subordinator or relative word a clause would be no sentence, so those stay.
        example.words[root] = Node { head: root as u16, relation: None, ..example.words[root] };
        if self.is_mark(example, last) && rng.f32() < 0.7 {
            example.words[last].head = root as u16;
        }
        let first =
            (0..=last).find(|&at| example.descends(at, root) && !self.is_mark(example, at)).unwrap_or(0);
        example.retain(|example, at| at >= first && example.descends(at, root));
    }

    /// Goes on with another sentence, after a comma or nothing.
    fn run_on(&self, example: &mut Example, other: Example, rng: &mut Rng) {
        if example.words.len() + other.words.len() >= MAX_PIECE_WORDS
            || self.upos(&other, other.root()) != Upos::Verb
            || matches!(self.upos(&other, 0), Upos::Adp | Upos::Sconj | Upos::Cconj | Upos::Pron)
        {
            return;
        }
        self.drop_final_mark(example);
        let (root, start) = (example.root() as u16, example.words.len());
        let (second, last) = (start + other.root(), start + other.words.len() - 1);
        example.words.extend(other.words.iter().map(|word| Node { head: word.head + start as u16, ..*word }));
        example.words[second].head = root;
        example.words[second].relation = self.lexicon.relation("parataxis");
        if self.is_mark(example, last) {
            example.words[last].head = root;
        }
        self.pause(example, start, second, rng);
    }

    /// Perhaps puts a comma at a position.
    fn pause(&self, example: &mut Example, at: usize, head: usize, rng: &mut Rng) {
        if let Some(comma) = self.comma.filter(|_| rng.f32() < 0.7) {
            example.insert(at, Node { head: head as u16, ..comma });
        }
    }

    /// Says a word twice, or with the words that lead up to it. The first try hangs from the second.
    fn repeat(&self, example: &mut Example, rng: &mut Rng) {
        let last = rng.usize(..example.words.len());
        let leads = |at: &usize| example.words[*at].head() >= last && example.is_leaf(*at);
        let first = last - (0..last).rev().take(rng.usize(..3)).take_while(leads).count();
        if (first..=last).any(|at| matches!(self.upos(example, at), Upos::Punct | Upos::Propn | Upos::Num)) {
            return;
        }
        let (copies, length) = (example.words[first..=last].to_vec(), last + 1 - first);
        copies.iter().rev().for_each(|&copy| example.insert(first, copy));
        example.words[first..last].iter_mut().for_each(|word| word.head = last as u16);
        example.words[last].head = (last + length) as u16;
        example.words[last].relation = self.lexicon.relation("reparandum");
        self.pause(example, last + 1, last, rng);
    }

    /// Opens the sentence with an interjection.
    fn fill(&self, example: &mut Example, rng: &mut Rng) {
        if let Some(&entry) = rng.choice(&self.interjections) {
            let relation = self.lexicon.relation("discourse");
            example.insert(0, Node { entry, head: example.root() as u16, relation });
            self.pause(example, 1, 0, rng);
        }
    }
}
