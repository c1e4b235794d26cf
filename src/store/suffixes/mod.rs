//! Counting phrases with a compressed suffix array over the words of several segments.
//!
//! It is Sadakane's (2003): only the function Ψ is kept, which leads from a suffix's rank to that of the
//! suffix one word on, and a phrase is searched backwards. It holds no positions, since the postings do.
//! The file has its own strings, so it can move to another index unchanged.

mod elias_fano;
mod write;

use std::ops::Range;
use std::path::Path;

pub(crate) use write::write_suffixes;

use super::mapping::Watch;
use super::sections::{Magic, Section, SectionReader};
use super::strings::{Hashed, Strings};
use crate::Result;
use elias_fano::EliasFano;

const MAGIC: &Magic = b"ACERVOsu";
/// The suffixes are sorted by this many words, which is enough to count phrases of one more.
const DEPTH: usize = 6;
/// A symbol is a form, with the token that it opens. The numbers start at 1; 0 ends a sentence.
const SYMBOL_BITS: usize = 21;
/// The symbols of a multiword token, then zeros. One of more words ends in [`TOO_LONG`].
type Token = [u32; 4];
const TOO_LONG: u32 = u32::MAX;

/// A symbol's string. No form has a tab.
fn spell(form: &str, token: Option<&str>, text: &mut String) {
    text.push_str(form);
    if let Some(token) = token {
        text.extend(["\t", token]);
    }
}

/// What may stand at one place of a phrase.
#[derive(Default)]
pub(crate) struct Choices(Vec<Choice>);

struct Choice {
    symbol: Hashed,
    /// It stands for all the words of the token that it opens.
    is_token: bool,
}

impl Choices {
    /// Allows the words that have this form and open this token, or else those whole tokens.
    pub fn allow(&mut self, form: &str, token: Option<&str>, is_token: bool) {
        let mut text = String::new();
        spell(form, token, &mut text);
        self.0.push(Choice { symbol: Hashed::new(text), is_token });
    }
}

pub(crate) struct Suffixes {
    symbols: Strings,
    /// For 0 and each symbol, where its suffixes end among all, and where they end in `next`.
    ends: Section<[u32; 2]>,
    words: u32,
    /// For each suffix of two words or more, in order: its symbol times the number of words, plus Ψ.
    next: EliasFano,
    /// In order.
    tokens: Section<Token>,
}

fn words_of(token: &Token) -> &[u32] {
    &token[..token.iter().take_while(|&&symbol| symbol != 0).count()]
}

impl Suffixes {
    pub(super) fn open(path: &Path, watch: &Watch) -> Result<Suffixes> {
        let file = &mut SectionReader::watched(path, MAGIC, Some(watch))?;
        let (symbols, ends) = (Strings::read(file)?, file.section::<[u32; 2]>()?);
        Ok(Suffixes {
            words: ends.get(ends.len().wrapping_sub(1)).map_or(0, |last| last[0]),
            symbols,
            ends,
            next: EliasFano::read(file)?,
            tokens: file.section()?,
        })
    }

    /// How often the phrase occurs inside sentences. `None` if it is too long, or if some place can be read
    /// in two ways from one start or to one end.
    pub fn count(&self, phrase: &[Choices]) -> Option<u64> {
        let (mut ways, mut words) = (Vec::with_capacity(8), 0);
        let (mut ranks, mut earlier): (Vec<Range<u32>>, _) = (Vec::with_capacity(8), Vec::with_capacity(8));
        for (place, choices) in phrase.iter().rev().enumerate() {
            self.ways(choices, &mut ways)?;
            words += ways.iter().map(|way| words_of(way).len()).max().unwrap_or(0);
            if words > DEPTH + 1 {
                return None;
            }
            for way in ways.iter().map(words_of) {
                let mut extend = |after: Option<Range<u32>>| {
                    let found = way
                        .iter()
                        .rev()
                        .try_fold(after, |after, &symbol| self.prepend(symbol, after).map(Some));
                    earlier.extend(found.flatten());
                };
                if place == 0 { extend(None) } else { ranks.iter().cloned().map(Some).for_each(extend) }
            }
            std::mem::swap(&mut ranks, &mut earlier);
            earlier.clear();
            // Neighbouring ranges are searched as one.
            ranks.sort_unstable_by_key(|range| range.start);
            ranks.dedup_by(|next, last| (last.end == next.start).then(|| last.end = next.end).is_some());
            if ranks.is_empty() {
                break;
            }
        }
        Some(ranks.iter().map(|range| range.len() as u64).sum())
    }

    /// Lists the distinct runs of symbols that the choices allow here.
    fn ways(&self, choices: &Choices, ways: &mut Vec<Token>) -> Option<()> {
        ways.clear();
        for Choice { symbol, is_token } in &choices.0 {
            match self.symbols.find(symbol).map(|id| id + 1) {
                Some(symbol) if *is_token => {
                    let tokens = &self.tokens[self.tokens.partition_point(|token| token[0] < symbol)..];
                    ways.extend(tokens.iter().take_while(|token| token[0] == symbol));
                }
                symbol => ways.extend(symbol.map(|symbol| [symbol, 0, 0, 0])),
            }
        }
        ways.sort_unstable();
        ways.dedup();
        let is_clear = |token: &Token| {
            let is_part = |part: &[u32]| words_of(token).starts_with(part) || words_of(token).ends_with(part);
            token[3] != TOO_LONG && !ways.iter().any(|other| other != token && is_part(words_of(other)))
        };
        ways.iter().filter(|way| way[1] != 0).all(is_clear).then_some(())
    }

    /// The ranks of the suffixes that are `symbol` and then one of `after`, or anything. `None` if there are none.
    #[inline]
    fn prepend(&self, symbol: u32, after: Option<Range<u32>>) -> Option<Range<u32>> {
        let before = symbol.checked_sub(1)? as usize;
        let &[[start, least], [end, most]] = self.ends.get(before..before + 2)?.first_chunk()?;
        let Some(after) = after else { return Some(start..end) };
        let base = u64::from(symbol) * u64::from(self.words);
        let from = self.next.rank(base + u64::from(after.start), least as usize, most as usize);
        let to = self.next.rank(base + u64::from(after.end), from, most as usize);
        // The suffixes that end their sentences come first, and have no Ψ.
        let rank = |listed: usize| end.wrapping_sub(most).wrapping_add(listed as u32);
        (from < to).then(|| rank(from)..rank(to))
    }
}
