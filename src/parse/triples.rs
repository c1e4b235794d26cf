//! A tree as the triples by which Calvo and Gelbukh (2006, section 4) compare parsers.
//!
//! In their trees a preposition heads its noun, a copula its predicate and a subordinator its verb.
//! Conjunctions and punctuation take no part, and each conjunct has the arcs of its whole coordination.

use serde::Serialize;

use crate::text::{Sentence, Upos, Word, lowercase};

/// Two lemmas, and the kind of word that the dependent is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Dependency {
    /// The head's lemma. The words of a fixed expression or a name are joined by `_`.
    pub head: String,
    /// `SUST`, `ADJ`, `ADV`, `DET`, `PREP`, `VERB`, `CONJ` or `OTHER`.
    pub relation: &'static str,
    /// The dependent's lemma.
    pub dependent: String,
}

fn kind(word: &Word) -> &'static str {
    match (word.base_relation(), word.upos) {
        ("case", _) | ("mark", Some(Upos::Adp)) => "PREP",
        ("mark", _) => "CONJ",
        ("det" | "nummod", _) => "DET",
        ("advmod", _) | (_, Some(Upos::Adv)) => "ADV",
        ("amod", _) => "ADJ",
        (_, Some(Upos::Verb | Upos::Aux)) => "VERB",
        ("nsubj" | "nmod" | "obl", _)
        | (_, Some(Upos::Noun | Upos::Propn | Upos::Pron | Upos::Num | Upos::Sym)) => "SUST",
        (_, Some(Upos::Adj)) => "ADJ",
        (_, Some(Upos::Det)) => "DET",
        _ => "OTHER",
    }
}

/// The words of a sentence, numbered from 0.
struct Tree<'a> {
    words: &'a [Word],
    children: Vec<Vec<usize>>,
    /// For each word, itself or else the first word of the name or fixed expression that it is in.
    units: Vec<usize>,
}

impl Tree<'_> {
    fn head(&self, word: usize) -> Option<usize> {
        let head = (self.words[word].head? as usize).checked_sub(1)?;
        (head < self.words.len()).then(|| self.units[head])
    }

    fn children<'a>(&'a self, word: usize, relations: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
        self.children[word]
            .iter()
            .copied()
            .filter(move |&child| relations.contains(&self.words[child].base_relation()))
    }

    fn first_conjunct(&self, word: usize) -> usize {
        self.head(word).filter(|_| self.words[word].base_relation() == "conj").unwrap_or(word)
    }

    /// The word's own dependents of these relations, or else those that stand before its whole coordination.
    fn shared(&self, word: usize, relations: &[&str]) -> Vec<usize> {
        let (own, first): (Vec<usize>, _) =
            (self.children(word, relations).collect(), self.first_conjunct(word));
        if own.is_empty() {
            self.children(first, relations).take_while(|&child| child < first).collect()
        } else {
            own
        }
    }

    /// The word that the dependents of a clause hang from: its copula, if it has one.
    fn verb(&self, word: usize) -> usize {
        self.children(word, &["cop"]).next().unwrap_or(word)
    }

    /// The preposition in *el de los bosnios*, which stands for an article that has no noun.
    fn stand_in(&self, word: usize) -> Option<usize> {
        let phrase =
            self.children(word, &["nmod"]).next().filter(|_| self.words[word].upos == Some(Upos::Det))?;
        self.children(phrase, &["case"]).next()
    }

    fn add_arcs(&self, word: usize, arcs: &mut Vec<(usize, usize)>) {
        let first = self.first_conjunct(word);
        let relation = self.words[first].base_relation();
        if matches!(relation, "punct" | "cc" | "case" | "mark" | "cop") || self.units[word] != word {
            return;
        }
        let is_of_clause = |head: usize| match relation {
            "det" | "amod" | "nmod" | "nummod" | "appos" | "acl" | "compound" => false,
            "advmod" => !(self.verb(head) + 1..head).contains(&first),
            _ => true,
        };
        let head = self.head(first).map(|head| if is_of_clause(head) { self.verb(head) } else { head });
        let head = head.filter(|&head| relation != "nmod" || self.stand_in(head).is_none());
        let copula = self.children(word, &["cop"]).next();
        let mut markers = self.shared(word, &["case", "mark"]);
        markers.extend(copula);
        markers.sort_unstable();
        let chain: Vec<usize> =
            head.into_iter().chain(markers).chain(self.stand_in(word)).chain([word]).collect();
        arcs.extend(chain.windows(2).map(|pair| (pair[0], pair[1])));
        if first != word {
            let is_verb =
                self.verb(word) != word || matches!(self.words[word].upos, Some(Upos::Verb | Upos::Aux));
            if is_verb {
                arcs.extend(
                    self.shared(word, &["nsubj"]).into_iter().map(|subject| (self.verb(word), subject)),
                );
            } else if self.children(word, &["det"]).next().is_none() {
                let modifiers = [self.shared(word, &["det"]), self.shared(word, &["amod"])].concat();
                arcs.extend(modifiers.into_iter().map(|modifier| (word, modifier)));
            }
        }
    }
}

impl Dependency {
    /// The triples of a sentence that has heads and relations of Universal Dependencies.
    pub fn all_of(sentence: &Sentence) -> Vec<Dependency> {
        let words = &sentence.words[..];
        let mut tree =
            Tree { words, children: vec![Vec::new(); words.len()], units: (0..words.len()).collect() };
        let is_part = |word: &Word| matches!(word.base_relation(), "fixed" | "flat");
        for word in (0..words.len()).filter(|&word| is_part(&words[word])) {
            tree.units[word] = tree.head(word).filter(|&head| head < word).unwrap_or(word);
        }
        for word in 0..words.len() {
            // The de and el of Banco del Sur.
            let head = words[word]
                .head
                .and_then(|head| (head as usize).checked_sub(1))
                .filter(|&head| head < words.len());
            match head {
                Some(head)
                    if tree.units[head] < word && word < head && words[word].base_relation() != "punct" =>
                {
                    tree.units[word] = tree.units[head];
                }
                Some(head) => tree.children[tree.units[head]].push(word),
                None => {}
            }
        }
        let mut names = vec![String::new(); words.len()];
        for (word, &unit) in words.iter().zip(&tree.units) {
            let name = &mut names[unit];
            *name += if name.is_empty() { "" } else { "_" };
            *name += &lowercase(if word.lemma.is_empty() { &word.form } else { &word.lemma });
        }
        let mut arcs = Vec::new();
        (0..words.len()).for_each(|word| tree.add_arcs(word, &mut arcs));
        arcs.sort_unstable_by_key(|&(head, dependent)| (dependent, head));
        arcs.dedup();
        let triple = |(head, dependent): (usize, usize)| Dependency {
            head: names[head].clone(),
            relation: kind(&words[dependent]),
            dependent: names[dependent].clone(),
        };
        arcs.into_iter().map(triple).collect()
    }
}
