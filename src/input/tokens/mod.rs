//! Text that comes cut into tokens, in formats other than CoNLL-U.

mod columns;
mod conll;
mod eagles;
mod elements;
mod folia;
mod recognise;
mod sentences;
mod tagged;
mod tags;
mod vertical;

pub(super) use conll::conll_columns;
pub(crate) use eagles::from_eagles;
pub(super) use elements::WordElements;
pub(super) use folia::Folia;
pub(super) use recognise::mostly;
pub(super) use tagged::{Tagged, is_tagged};
pub(super) use tags::renamed_relation;
pub(super) use vertical::{Vertical, is_token_table, is_vertical};
