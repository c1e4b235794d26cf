//! What the trained method sees of a noun's sentence.

use crate::text::{Sentence, Upos, lowercase};

/// The value of a word that is not next to the noun.
const DISTANT: f32 = 0.8;
/// How many content words on each side are in the bag.
const REACH: usize = 30;

/// The hash of a feature of a noun's context, and its value.
#[derive(Clone, Copy)]
pub(super) struct Feature {
    pub hash: u32,
    pub value: f32,
}

pub(super) struct Surroundings {
    pub features: Vec<Feature>,
    /// The [`word_key`] of each content word.
    pub bag: Vec<u32>,
}

pub(super) fn hash(parts: &[&str]) -> u32 {
    crc32fast::hash(parts.join("\t").as_bytes())
}

pub(super) fn word_key(lemma: &str) -> u32 {
    hash(&["word", &lowercase(lemma)])
}

/// The local collocations and the bag of words of a noun, from forms, lemmas and tags.
pub(super) fn surroundings(sentence: &Sentence, noun: usize) -> Surroundings {
    let words = &sentence.words;
    let lemma =
        |at: Option<usize>| at.and_then(|at| words.get(at)).map_or("".into(), |word| lowercase(&word.lemma));
    let beside = |offset: isize| lemma(noun.checked_add_signed(offset));
    let tag = |offset: isize| {
        noun.checked_add_signed(offset).and_then(|at| words.get(at)?.upos).map_or("", Upos::name)
    };
    let is_content =
        |&at: &usize| matches!(words[at].upos, Some(Upos::Noun | Upos::Propn | Upos::Verb | Upos::Adj));
    let (before, after) = ((0..noun).rev().filter(is_content), (noun + 1..words.len()).filter(is_content));
    let opener = (0..noun).rfind(|&at| !matches!(words[at].upos, Some(Upos::Det | Upos::Adj | Upos::Num)));
    let verb = before.clone().find(|&at| words[at].upos == Some(Upos::Verb));
    let next = lemma(after.clone().next());
    let local = [
        hash(&["bias"]),
        hash(&["form", &lowercase(&words[noun].form)]),
        hash(&["capital", if words[noun].form.starts_with(char::is_uppercase) { "yes" } else { "no" }]),
        hash(&["-1", &beside(-1)]),
        hash(&["+1", &beside(1)]),
        hash(&["-2", &beside(-2), &beside(-1)]),
        hash(&["+2", &beside(1), &beside(2)]),
        hash(&["tag -1", tag(-1)]),
        hash(&["tag +1", tag(1)]),
        hash(&["tag +2", &beside(1), tag(2)]),
        hash(&["previous", &lemma(before.clone().next())]),
        hash(&["next", &next]),
        hash(&["link", &beside(1), &next]),
        hash(&["opener", &lemma(opener)]),
        hash(&["verb", &lemma(verb)]),
    ];
    let near =
        before.clone().take(2).chain(after.clone().take(2)).map(|at| hash(&["near", &lemma(Some(at))]));
    let bag: Vec<u32> =
        before.take(REACH).chain(after.take(REACH)).map(|at| word_key(&words[at].lemma)).collect();
    let mut distant: Vec<u32> = near.chain(bag.iter().copied()).collect();
    distant.sort_unstable();
    distant.dedup();
    let valued = |value| move |hash| Feature { hash, value };
    let features = local.into_iter().map(valued(1.0)).chain(distant.into_iter().map(valued(DISTANT)));
    Surroundings { features: features.collect(), bag }
}
