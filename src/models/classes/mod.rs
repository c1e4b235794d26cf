//! Selectional preferences over a few semantic classes (Calvo 2008, section 5).

mod learn;
mod lists;

pub(super) use learn::learn;

/// `(head, relation)`: the counts of the patterns, by the class of their noun.
pub(crate) const CLASS_PATTERNS: &str = "class-patterns";
/// `(class, preposition)`: the counts of the noun patterns, by the class of their second noun.
pub(crate) const CLASS_PAIRS: &str = "class-pairs";
/// `(head or ANY, preposition, word class)`: the triples, damped and shared among their noun's classes.
pub(crate) const CLASS_PROFILES: &str = "class-profiles";
