//! Which documents of a treebank a labelled case may come from.

use foldhash::HashMap;

use crate::text::{Sentence, Upos, lowercase};

/// How far from its verb a case's last word is sought.
const REACH: usize = 20;

/// The words that follow one verb, each as its lemma and its form.
struct Passage {
    document: usize,
    words: Vec<[String; 2]>,
}

/// By the lemma of their verb.
#[derive(Default)]
pub(crate) struct Passages(HashMap<String, Vec<Passage>>);

impl Passages {
    pub fn add(&mut self, sentence: &Sentence, document: usize) {
        let verbs = sentence.words.iter().enumerate();
        for (at, verb) in verbs.filter(|(_, word)| matches!(word.upos, Some(Upos::Verb | Upos::Aux))) {
            let words = sentence.words[at + 1..].iter().take(REACH);
            let words =
                words.map(|word| [&word.lemma, &word.form].map(|text| lowercase(text).into())).collect();
            self.0.entry(lowercase(&verb.lemma).into()).or_default().push(Passage { document, words });
        }
    }

    /// The documents where the two nouns follow the verb in their order. A name is known by its first word.
    pub fn documents(&self, [verb, first, _, second]: [&str; 4]) -> impl Iterator<Item = usize> {
        let [verb, nouns @ ..] =
            [verb, first, second].map(|text| lowercase(text.split('_').next().unwrap_or(text)).into_owned());
        let found = self.0.get(&verb).into_iter().flatten().filter(move |passage| {
            let mut words = passage.words.iter();
            nouns.iter().all(|noun| words.any(|word| word.contains(noun)))
        });
        found.map(|passage| passage.document)
    }
}
