//! The four formulas of Calvo, Gelbukh and Kilgarriff (2005, table 2). They need the exact triple.

use super::counts::{Counts, HEAD, HEAD_NOUN, HEAD_PREPOSITION, NOUN, PHRASE, PREPOSITION, TOTAL, TRIPLE};
use super::{Candidate, Scorer};
use crate::Result;

pub(super) struct S;

impl Scorer for S {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        counts.triples(TRIPLE).map(Some)
    }
}

pub(super) struct S2;

impl Scorer for S2 {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        Ok(Some(counts.triples(TRIPLE)? * counts.triples(HEAD_PREPOSITION)?))
    }
}

pub(super) struct Ll3;

impl Scorer for Ll3 {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let xpn = counts.triples(TRIPLE)?;
        if xpn == 0.0 {
            return Ok(None);
        }
        let [xp, xn, pn] =
            [counts.triples(HEAD_PREPOSITION)?, counts.triples(HEAD_NOUN)?, counts.triples(PHRASE)?];
        let [x, p, n, t] = [
            counts.triples(HEAD)?,
            counts.triples(PREPOSITION)?,
            counts.triples(NOUN)?,
            counts.triples(TOTAL)?,
        ];
        // Each of the eight cells, with the totals of its head, preposition and noun, or of their complements.
        let cells = [
            (xpn, [x, p, n]),
            (pn - xpn, [t - x, p, n]),
            (xn - xpn, [x, t - p, n]),
            (xp - xpn, [x, p, t - n]),
            (n - xn - pn + xpn, [t - x, t - p, n]),
            (p - xp - pn + xpn, [t - x, p, t - n]),
            (x - xp - xn + xpn, [x, t - p, t - n]),
            (t - x - p - n + xp + xn + pn - xpn, [t - x, t - p, t - n]),
        ];
        let filled = cells.into_iter().filter(|&(observed, _)| observed > 0.0);
        Ok(Some(filled.map(|(observed, [x, p, n])| observed * (observed / (x * p * n / (t * t))).ln()).sum()))
    }
}

pub(super) struct Feat;

impl Scorer for Feat {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let triple = counts.triples(TRIPLE)?;
        if triple == 0.0 {
            return Ok(None);
        }
        let total = counts.triples(TOTAL)?;
        let shares = [
            counts.triples(PREPOSITION)? / total,
            triple / total,
            counts.triples(HEAD_PREPOSITION)? / counts.triples(HEAD)?,
            counts.triples(PHRASE)? / counts.triples(NOUN)?,
        ];
        Ok(Some(shares.into_iter().map(f64::ln).sum()))
    }
}
