//! The semantic classes of Calvo (2008, section 5.2), from WordNet's lexicographer files.

use std::cmp::Reverse;

use super::Ancestor;
use super::draft::Synset;

/// The paper's 24 classes, and `communication`.
pub(crate) const CLASSES: [&str; 25] = [
    "name",
    "quantity",
    "activity",
    "animal",
    "attribute",
    "causal_agent",
    "cognition",
    "communication",
    "event",
    "feeling",
    "flora",
    "food",
    "form",
    "grouping",
    "life_form",
    "motivation",
    "part",
    "phenomenon",
    "place",
    "possession",
    "process",
    "state",
    "substance",
    "thing",
    "time",
];

const TOPS: usize = 3;

/// The noun files that follow `noun.Tops`, in the order of their numbers, each with its class.
const FILES: [(&str, &str); 25] = [
    ("act", "activity"),
    ("animal", "animal"),
    ("artifact", "thing"),
    ("attribute", "attribute"),
    ("body", "part"),
    ("cognition", "cognition"),
    ("communication", "communication"),
    ("event", "event"),
    ("feeling", "feeling"),
    ("food", "food"),
    ("group", "grouping"),
    ("location", "place"),
    ("motive", "motivation"),
    ("object", "thing"),
    ("person", "causal_agent"),
    ("phenomenon", "phenomenon"),
    ("plant", "flora"),
    ("possession", "possession"),
    ("process", "process"),
    ("quantity", "quantity"),
    ("relation", "attribute"),
    ("shape", "form"),
    ("state", "state"),
    ("substance", "substance"),
    ("time", "time"),
];

fn class(name: &str) -> Option<u32> {
    CLASSES.iter().position(|&class| class == name).map(|at| at as u32)
}

impl Synset {
    pub(super) fn file_by_number(&mut self, number: usize) {
        self.is_top = number == TOPS;
        self.class = FILES.get(number.wrapping_sub(TOPS + 1)).and_then(|file| class(file.1));
    }

    /// `name` is such as `noun.animal`.
    pub(super) fn file_by_name(&mut self, name: &str) {
        match name.strip_prefix("noun.") {
            Some("Tops") => self.is_top = true,
            name => {
                self.class = FILES
                    .iter()
                    .find(|file| Some(file.0) == name)
                    .and_then(|file| class(file.1))
                    .or(self.class)
            }
        }
    }
}

/// Each synset's class. A top concept takes the commonest of its hyponyms', and a synset of no file
/// that of its nearest ancestor.
pub(super) fn classes(synsets: &[Synset], ancestors: &[Vec<Ancestor>]) -> Vec<Option<u32>> {
    let mut votes = foldhash::HashMap::<usize, [u32; CLASSES.len()]>::default();
    for (synset, class) in synsets.iter().filter_map(|synset| Some((synset, synset.class?))) {
        for parent in synset.parents.iter().map(|parent| parent.0 as usize).filter(|&at| synsets[at].is_top) {
            votes.entry(parent).or_default()[class as usize] += 1;
        }
    }
    let own = |at: usize| match &synsets[at] {
        Synset { is_top: false, class, .. } => *class,
        Synset { english, .. } if english.iter().any(|word| word == "organism" || word == "living_thing") => {
            class("life_form")
        }
        _ => votes.get(&at).map_or(class("thing"), |votes| {
            (0..CLASSES.len() as u32).max_by_key(|&class| (votes[class as usize], Reverse(class)))
        }),
    };
    ancestors.iter().map(|list| list.iter().find_map(|ancestor| own(ancestor.synset.0 as usize))).collect()
}
