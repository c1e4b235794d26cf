//! The prepositional phrases of a dependency tree, each with the words that could have taken it.

use crate::text::{Class, Sentence, Upos, Word, lowercase};

/// Heads that are further up than this many are hardly ever chosen.
const MAX_HEADS: usize = 4;

/// A word that could take a phrase.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Head {
    pub class: Class,
    pub word: String,
    /// Its relation to its own head, without the subtype.
    pub relation: String,
    pub has_preposition: bool,
    /// In words, to the phrase's preposition.
    pub distance: usize,
}

/// A phrase that two or more words could take.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Phrase {
    pub preposition: String,
    pub noun: String,
    /// In the order of the sentence.
    pub heads: Vec<Head>,
    /// Which of them takes it.
    pub chosen: usize,
    pub follows_punctuation: bool,
}

impl Phrase {
    /// A phrase right after a verb and its object.
    pub fn of_case([verb, object, preposition, noun]: [&str; 4], chosen: usize) -> Phrase {
        let head = |class, word: &str, relation: &str, distance| Head {
            class,
            word: word.into(),
            relation: relation.into(),
            has_preposition: false,
            distance,
        };
        Phrase {
            preposition: preposition.into(),
            noun: noun.into(),
            heads: vec![head(Class::Verb, verb, "root", 3), head(Class::Noun, object, "obj", 1)],
            chosen,
            follows_punctuation: false,
        }
    }

    /// Whether the head at `at` is a verb, and the next its object.
    pub fn has_object(&self, at: usize) -> bool {
        matches!(self.heads.get(at..at + 2), Some([verb, next]) if verb.class == Class::Verb
            && next.class == Class::Noun && next.relation == "obj" && !next.has_preposition)
    }

    /// Its four words, if only a verb and its object could take it.
    pub fn case(&self) -> Option<[&str; 4]> {
        (self.heads.len() == 2 && self.has_object(0) && !self.follows_punctuation)
            .then(|| [&*self.heads[0].word, &self.heads[1].word, &self.preposition, &self.noun])
    }
}

fn class(word: &Word) -> Option<Class> {
    match word.upos? {
        Upos::Noun | Upos::Propn | Upos::Num | Upos::Sym => Some(Class::Noun),
        Upos::Verb => Some(Class::Verb),
        Upos::Adj => Some(Class::Adjective),
        _ => None,
    }
}

struct Tree<'a>(&'a [Word]);

impl Tree<'_> {
    fn head(&self, at: usize) -> Option<usize> {
        (self.0[at].head? as usize).checked_sub(1).filter(|&head| head < self.0.len())
    }

    /// The first dependent of `head` that stands before it and has the relation.
    fn before(&self, head: usize, relation: &str) -> Option<usize> {
        (0..head).find(|&at| self.head(at) == Some(head) && self.0[at].base_relation() == relation)
    }

    /// The form at `at`, joined with the next ones that have the relation.
    fn joined(&self, at: usize, relation: &str) -> String {
        let rest = self.0[at + 1..].iter().take_while(|word| word.base_relation() == relation);
        rest.fold(self.0[at].form.to_string(), |text, word| text + "_" + &word.form)
    }

    /// As `attach` takes it: a lemma, or a name as written.
    fn text(&self, at: usize) -> String {
        match &self.0[at] {
            Word { upos: Some(Upos::Propn), .. } => self.joined(at, "flat"),
            Word { form, lemma, .. } if ["", "_"].contains(&&**lemma) => lowercase(form).into(),
            word => lowercase(&word.lemma).into(),
        }
    }

    /// The positions of the words on the way up from the one before `preposition`, as far as a verb.
    fn frontier(&self, preposition: usize) -> Vec<usize> {
        let mut found = Vec::new();
        let upwards = std::iter::successors(preposition.checked_sub(1), |&at| self.head(at));
        for at in upwards.take(self.0.len()).filter(|&at| at < preposition) {
            let word = &self.0[at];
            if class(word).is_none()
                || ["amod", "compound", "fixed", "flat", "nummod"].contains(&word.base_relation())
            {
                continue;
            }
            found.push(at);
            found.extend(self.before(at, "cop"));
            if found.len() >= MAX_HEADS || word.upos == Some(Upos::Verb) || found.last() != Some(&at) {
                break;
            }
        }
        found.reverse();
        found
    }

    fn phrase(&self, preposition: usize) -> Option<Phrase> {
        let noun = self.head(preposition).filter(|&noun| self.before(noun, "case") == Some(preposition))?;
        let relation = self.0[noun].base_relation();
        if class(&self.0[noun])? != Class::Noun || !["nmod", "obl", "obj", "iobj"].contains(&relation) {
            return None;
        }
        let (head, frontier) = (self.head(noun)?, self.frontier(preposition));
        // Universal Dependencies hangs a copula's phrases from its predicate, and tells them by their relation.
        let copula = self.before(head, "cop");
        let head =
            copula.filter(|_| relation == "obl" && class(&self.0[head]) == Some(Class::Noun)).unwrap_or(head);
        let chosen = frontier.iter().position(|&at| at == head).filter(|_| frontier.len() > 1)?;
        let heads = frontier.iter().map(|&at| Head {
            class: class(&self.0[at]).unwrap_or(Class::Verb),
            word: self.text(at),
            relation: if self.before(at, "cop").is_some() { "obj" } else { self.0[at].base_relation() }
                .into(),
            has_preposition: self.before(at, "case").is_some(),
            distance: preposition - at,
        });
        Some(Phrase {
            preposition: lowercase(&self.joined(preposition, "fixed")).into(),
            noun: self.text(noun),
            heads: heads.collect(),
            chosen,
            follows_punctuation: self.0[preposition - 1].upos == Some(Upos::Punct),
        })
    }
}

pub(super) fn phrases(sentence: &Sentence) -> impl Iterator<Item = Phrase> {
    let tree = Tree(&sentence.words);
    let prepositions = sentence.words.iter().enumerate().filter(|(_, word)| word.upos == Some(Upos::Adp));
    prepositions.filter_map(move |(at, _)| tree.phrase(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(words: &[(&str, Upos, u32, &str)]) -> Vec<String> {
        let words = words.iter().map(|&(form, upos, head, relation)| Word {
            form: form.into(),
            upos: Some(upos),
            head: Some(head),
            relation: relation.into(),
            ..Word::default()
        });
        let sentence = Sentence { words: words.collect(), ..Sentence::default() };
        let spelled = |phrase: Phrase| {
            let heads: Vec<_> = phrase.heads.iter().map(|head| &*head.word).collect();
            let is_case = phrase.case().is_some();
            format!("{} {} {}: {} {is_case}", heads.join("|"), phrase.preposition, phrase.noun, phrase.chosen)
        };
        phrases(&sentence).map(spelled).collect()
    }

    #[test]
    fn each_phrase_has_the_heads_that_would_cross_no_arc() {
        let tree = [
            ("moved", Upos::Verb, 0, "root"),
            ("office", Upos::Noun, 1, "obj"),
            ("out", Upos::Adp, 5, "case"),
            ("of", Upos::Adp, 3, "fixed"),
            ("town", Upos::Noun, 1, "obl"),
            ("in", Upos::Adp, 7, "case"),
            ("New", Upos::Propn, 5, "nmod"),
            ("York", Upos::Propn, 7, "flat"),
        ];
        assert_eq!(found(&tree), ["moved|office out_of town: 0 true", "moved|town in New_York: 1 false"]);
    }

    #[test]
    fn a_copula_takes_the_obliques_of_its_predicate_and_a_cycle_ends() {
        let tree = |head, relation| {
            [
                ("is", Upos::Aux, 2, "cop"),
                ("king", Upos::Noun, head, "root"),
                ("in", Upos::Adp, 4, "case"),
                ("name", Upos::Noun, 2, relation),
            ]
        };
        assert_eq!(found(&tree(0, "obl")), ["is|king in name: 0 true"]);
        assert_eq!(found(&tree(2, "nmod")), ["is|king in name: 1 true"]);
    }
}
