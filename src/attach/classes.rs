//! Semantic classes (Calvo 2008, section 5.5): `occ(X, P, C2) / (occ(X) + occ(C2))`, where `X` is the
//! verb or a class of the first noun. Of several classes, the best combination counts.

use super::counts::Counts;
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::{CLASS_PAIRS, CLASS_PATTERNS};
use crate::taxonomy::Classes;
use crate::text::Class;

pub(super) enum ByClass {
    Published,
    /// `occ(X, P, C2) / occ(X)`. In the published sum `occ(C2)` dwarfs a verb's own count, but not a class's.
    Rate,
}

impl Scorer for ByClass {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let (index, [head, preposition, noun]) = (counts.index, counts.words);
        let (classes, mut best): (&Classes, _) = (index.mapped()?, None);
        let Some(relation) = candidate.preposition else { return Ok(None) };
        let seconds = classes.of(noun);
        let mut weigh = |table, first: u32, name: &dyn std::fmt::Display, occurrences: f64| -> Result<()> {
            counts.note(format_args!("occurrences of {name}"), occurrences);
            let found = index.table(table)?.weighted(&[first, relation.0], |list| {
                seconds
                    .iter()
                    .map(|&class| (class, list.get(class.0)))
                    .filter(|found| found.1 > 0.0)
                    .collect::<Vec<_>>()
            })?;
            for (class, count) in found.unwrap_or_default() {
                let second = classes.names.get(class.0);
                counts.note(format_args!("patterns |{name}, {preposition}, {{{second}}}|"), count);
                let others = match self {
                    ByClass::Published => counts
                        .note(format_args!("occurrences of {{{second}}}"), classes.occurrences(class) as f64),
                    ByClass::Rate => 0.0,
                };
                best = Some((count / (occurrences + others).max(1.0)).max(best.unwrap_or(0.0)));
            }
            Ok(())
        };
        if candidate.class == Class::Noun {
            for &class in classes.of(head) {
                let name = format_args!("{{{}}}", classes.names.get(class.0));
                weigh(CLASS_PAIRS, class.0, &name, classes.occurrences(class) as f64)?;
            }
        } else if let Some(term) = candidate.head {
            weigh(CLASS_PATTERNS, term.0, &head, index.vocabulary().term_counts(term).occurrences as f64)?;
        }
        Ok(best)
    }
}
