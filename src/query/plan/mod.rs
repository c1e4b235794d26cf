//! Finding a query's matches in one segment.
//!
//! Each test on a word becomes a `selection` of word types. The postings of the rarest selections
//! that every match needs narrow the segment to a `window`. Inside it each selection is a bitmap,
//! and `scan` runs the `automaton` from 64 starts at a time. A plain `phrase` intersects postings instead.
//! Where there are conditions, the starts that are left are run again, `labelled`. `relations` are matched
//! in the stored `trees`, and a `program` joins the matches of a query's parts.

mod automaton;
mod bitmap;
mod check;
mod dialect;
mod labelled;
mod lists;
mod matches;
mod phrase;
mod program;
mod relations;
mod resolve;
mod scan;
mod selection;
mod semantics;
mod sequence;
mod trees;
mod values;
mod window;

pub(crate) use matches::{Match, Visitor};
pub(crate) use program::{Program, Scope};
pub(crate) use scan::Hit;
pub(crate) use sequence::Plan;
pub(crate) use values::Matcher;
