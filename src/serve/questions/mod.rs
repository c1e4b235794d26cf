//! What each route is asked, and the library call that answers it.

mod attach;
mod fields;
mod frames;
mod search;
mod text;
mod triples;
mod words;

use serde::{Deserialize, Serialize};

use super::answering::{Question, Read, read};
use crate::{Index, Result, Stop};

/// Each is served at `/v1/NAME` and `/v1/NAME/batch`.
pub(super) const ROUTES: &[(&str, Read)] = &[
    ("info", read::<Info>),
    ("count", read::<search::Count>),
    ("find", read::<search::Find>),
    ("freq", read::<search::Freq>),
    ("collocates", read::<search::Collocates>),
    ("triples", read::<triples::Triples>),
    ("triples/count", read::<triples::Count>),
    ("triples/examples", read::<triples::Examples>),
    ("sketch", read::<triples::Sketch>),
    ("similar", read::<words::Similar>),
    ("similar/pair", read::<words::Similarity>),
    ("prefers", read::<words::Prefers>),
    ("lexicon", read::<words::Lexicon>),
    ("frames", read::<frames::Frames>),
    ("frames/actants", read::<frames::Actants>),
    ("frames/variants", read::<frames::Variants>),
    ("attach", read::<attach::Attach>),
    ("heads", read::<attach::Heads>),
    ("tag", read::<text::Tag>),
    ("parse", read::<text::Parse>),
    ("senses", read::<text::Senses>),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Info {}

impl Question for Info {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        index.info()
    }
}

/// A list is answered as an object, so that a field can be added to it later.
#[derive(Serialize)]
struct Rows<T> {
    rows: Vec<T>,
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_description_has_every_route() {
        let (_, description) = crate::serve::assets::at("/v1/openapi.yaml").unwrap();
        for (name, _) in super::ROUTES {
            for path in [format!("  /v1/{name}:"), format!("  /v1/{name}/batch:")] {
                assert!(description.lines().any(|line| line == path), "{path}");
            }
        }
    }
}
