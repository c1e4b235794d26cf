//! Cutting a sentence into sub-sentences by delimiter words and patterns (Calvo 2008, section 5.3).

use super::rules::Keyword;
use super::{Chunk, Kind};
use crate::lang::rows;

const SYMBOLS: [&str; 8] = ["N", "V", "PREP", "PRON", "DET", "ADV", "CONJ", ","];

fn symbol(kind: Kind) -> Option<usize> {
    match kind {
        Kind::Noun(_) => Some(0),
        Kind::Verb { .. } => Some(1),
        Kind::Preposition(_) => Some(2),
        Kind::Pronoun => Some(3),
        Kind::Determiner => Some(4),
        Kind::Adverb => Some(5),
        Kind::Conjunction => Some(6),
        Kind::Comma => Some(7),
        Kind::Adjective(_) | Kind::Delimiter | Kind::Other => None,
    }
}

/// All patterns at once, by shift-and: each of their positions is one bit.
#[derive(Default)]
pub(super) struct Delimiters {
    by_symbol: [u128; SYMBOLS.len()],
    by_keyword: Vec<u128>,
    firsts: u128,
    lasts: u128,
    /// By the bit of a pattern's last position: how many of its chunks follow the edge.
    after_edge: Vec<usize>,
}

impl Delimiters {
    pub fn new(patterns: &str, mut keyword: impl FnMut(&str) -> Keyword) -> Delimiters {
        let mut all = Delimiters::default();
        for pattern in rows(patterns) {
            all.firsts |= 1 << all.after_edge.len();
            let after_edge = pattern.split(' ').rev().take_while(|&position| position != "|").count();
            for position in pattern.split(' ').filter(|&position| position != "|") {
                let bit = 1 << all.after_edge.len();
                all.after_edge.push(after_edge);
                if let Some(symbol) = SYMBOLS.iter().position(|&symbol| symbol == position) {
                    all.by_symbol[symbol] |= bit;
                } else {
                    let keyword = keyword(position) as usize;
                    all.by_keyword.resize(all.by_keyword.len().max(keyword + 1), 0);
                    all.by_keyword[keyword] |= bit;
                }
            }
            all.lasts |= 1 << (all.after_edge.len() - 1);
        }
        all
    }

    /// Sets `starts_clause` on the first chunk and on each that follows an edge.
    pub fn mark(&self, chunks: &mut [Chunk]) {
        let (mut matched, mut after_delimiter) = (0u128, true);
        for at in 0..chunks.len() {
            let Chunk { kind, keyword, .. } = chunks[at];
            chunks[at].starts_clause |= std::mem::replace(&mut after_delimiter, kind == Kind::Delimiter);
            let by_symbol = symbol(kind).map_or(0, |symbol| self.by_symbol[symbol]);
            matched = (matched << 1 | self.firsts)
                & (by_symbol | self.by_keyword.get(keyword as usize).unwrap_or(&0));
            let mut complete = matched & self.lasts;
            while complete != 0 {
                if let Some(first) =
                    chunks.get_mut(at + 1 - self.after_edge[complete.trailing_zeros() as usize])
                {
                    first.starts_clause = true;
                }
                complete &= complete - 1;
            }
        }
    }
}
