//! What other tools' tags, features, lemmas and relations say in the terms of Universal Dependencies.

use compact_str::CompactString;
use hashbrown::HashMap;

use super::from_eagles;
use super::sentences::Node;
use crate::{Upos, Word};

/// More distinct tags than any EAGLES tag set has.
const MAX_CACHED_TAGS: usize = 4096;

const RELATIONS: &str = "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det \
    discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct \
    reparandum root vocative xcomp";

/// Today's name for a relation of version 1 of Universal Dependencies.
pub(in crate::input) fn renamed_relation(relation: &str) -> &str {
    match relation {
        "dobj" => "obj",
        "nsubjpass" => "nsubj:pass",
        "csubjpass" => "csubj:pass",
        "auxpass" => "aux:pass",
        "mwe" => "fixed",
        "name" => "flat",
        "neg" => "advmod",
        other => other,
    }
}

/// The relation as CoNLL-U writes it, if it is a universal one.
pub(super) fn universal_relation(relation: &str) -> Option<CompactString> {
    let relation = renamed_relation(if relation == "ROOT" { "root" } else { relation });
    let base = relation.split([':', '_']).next()?;
    RELATIONS.split(' ').any(|known| known == base).then(|| relation.replace('_', ":").into())
}

pub(super) fn is_unfilled(value: &str) -> bool {
    matches!(value, "" | "_" | "<unknown>" | "__UNDEF__")
}

/// Whether `tag` is a UPOS or an EAGLES tag.
pub(super) fn is_known_tag(tag: &str) -> bool {
    Upos::from_name(tag).is_some() || from_eagles(tag).is_some()
}

/// Whether `lemma` is TreeTagger's mark for a number or its list of choices, or FreeLing's reading of a date.
pub(super) fn is_placeholder(lemma: &str, form: &str) -> bool {
    let is_choice = lemma.trim_matches('|').contains('|');
    lemma != form
        && (matches!(lemma, "@card@" | "@ord@")
            || is_choice
            || (lemma.starts_with('[') && lemma.contains(':')))
}

fn pair<'a>(pairs: &'a str, names: &[&str]) -> &'a str {
    let mut all = pairs.split('|').filter_map(|pair| pair.split_once('='));
    all.find(|(name, _)| names.contains(name)).map_or("", |(_, value)| value)
}

/// Whether `pairs` are features as AnCora and FreeLing name them, such as `gen=f|num=p`.
pub(super) fn are_eagles_pairs(pairs: &str) -> bool {
    !pair(pairs, &["pos", "postype", "gen", "num", "mod", "punct"]).is_empty()
}

/// The EAGLES tag that a category of one or two letters and such features spell out.
fn spell_eagles(short: &str, pairs: &str) -> Option<String> {
    let mut letters = short.chars().map(|letter| letter.to_ascii_lowercase());
    let initial = |names: &[&str]| pair(pairs, names).chars().next().unwrap_or('0');
    let category = letters.next()?;
    let kind = letters.next().unwrap_or_else(|| match (category, pair(pairs, &["postype"])) {
        ('p', "possessive") => 'x',
        (_, "interrogative") => 't',
        ('r', "") => 'g',
        ('v', "") => 'm',
        _ => initial(&["postype"]),
    });
    let (gender, number, person) = (initial(&["gen"]), initial(&["num"]), initial(&["person", "per"]));
    let mood = match pair(pairs, &["mood"]) {
        "imperative" => 'm',
        "infinitive" => 'n',
        _ => initial(&["mood", "mod"]),
    };
    let tense = if pair(pairs, &["tense"]) == "past" { 's' } else { initial(&["tense", "tmp"]) };
    Some(match category {
        'a' => [category, kind, '0', gender, number].iter().collect(),
        'd' | 'p' => [category, kind, person, gender, number].iter().collect(),
        'n' => [category, kind, gender, number].iter().collect(),
        'v' => [category, kind, mood, tense, person, number, gender].iter().collect(),
        'c' | 'r' => [category, kind].iter().collect(),
        's' => "sp".into(),
        _ => category.into(),
    })
}

/// Fills in what a short XPOS such as `n` says together with features such as `postype=common|gen=f`.
pub(super) fn fill_from_pairs(word: &mut Word, pairs: &str) {
    if word.xpos.len() <= 2
        && let Some((upos, features)) = spell_eagles(&word.xpos, pairs).as_deref().and_then(from_eagles)
    {
        word.upos.get_or_insert(upos);
        word.features = features.into();
    }
}

/// A FEATS column from pairs that are parted by bars or spaces.
pub(super) fn features(pairs: &str) -> CompactString {
    let pairs = pairs.trim_matches(['|', ' ']);
    if pairs.contains(' ') { pairs.replace(' ', "|").into() } else { pairs.into() }
}

/// The words of an expression that FreeLing or AnCora joins with `_`. Of their analysis only a name's is known.
pub(super) fn split_expression(word: &Word) -> Option<Vec<Node>> {
    let form = &word.form;
    let is_joined =
        form.contains('_') && !form.split('_').any(str::is_empty) && !form.contains(['@', '#', '/']);
    let part = |form: &str| {
        let mut node = Node::new(form);
        if word.upos == Some(Upos::Propn) && form.starts_with(char::is_uppercase) {
            (node.word.upos, node.word.lemma) = (word.upos, form.into());
        }
        node.word.xpos = word.xpos.clone();
        node
    };
    is_joined.then(|| form.split('_').map(part).collect())
}

/// Reads UPOS and EAGLES tags.
#[derive(Default)]
pub(super) struct Tags {
    eagles: HashMap<CompactString, Option<(Upos, CompactString)>>,
}

impl Tags {
    /// Fills in what `tag` says and the word lacks. Any tag but a UPOS is kept as XPOS.
    pub fn fill(&mut self, word: &mut Word, tag: &str) {
        if let Some(upos) = Upos::from_name(tag) {
            word.upos = Some(upos);
            return;
        }
        if self.eagles.len() == MAX_CACHED_TAGS {
            self.eagles.clear();
        }
        if word.xpos.is_empty() {
            word.xpos = tag.into();
        }
        let convert = || from_eagles(tag).map(|(upos, features)| (upos, features.into()));
        if let Some((upos, features)) = self.eagles.entry(tag.into()).or_insert_with(convert) {
            word.upos = word.upos.or(Some(*upos));
            if word.features.is_empty() {
                word.features = features.clone();
            }
        }
    }

    /// As [`Tags::fill`] for a sentence whose tag set is not known. `DT` and `PP` are EAGLES tags by chance, so
    /// the XPOS are read as such only if nearly all are, and one is spelt out in full.
    pub fn fill_from_xpos(&mut self, words: &mut [&mut Word]) {
        let tags = || words.iter().map(|word| &word.xpos).filter(|tag| !tag.is_empty());
        let is_eagles =
            super::mostly(tags(), 80, |tag| from_eagles(tag).is_some()) && tags().any(|tag| tag.len() > 4);
        for word in words.iter_mut().filter(|word| is_eagles && !word.xpos.is_empty()) {
            let tag = word.xpos.clone();
            self.fill(word, &tag);
        }
    }
}
