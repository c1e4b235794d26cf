//! Sorting the suffixes of some segments. It takes eight bytes a word, and the keys of the commonest words.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;

use super::elias_fano::EliasFanoWriter;
use super::{DEPTH, MAGIC, SYMBOL_BITS, TOO_LONG, Token, spell};
use crate::Result;
use crate::store::sections::SectionWriter;
use crate::store::{SegmentText, Strings};
use crate::text::{Interner, WordTypes, Written};

/// The symbols of a segment's types, with the number of words that each opens.
struct Spelled {
    symbols: Vec<u32>,
    lengths: Vec<u16>,
}

/// Numbers symbols in the order that they are first seen.
#[derive(Default)]
struct Symbols {
    strings: Interner,
    features: Interner,
    /// The tag and features of each one's first type.
    classes: Vec<(u8, u32)>,
}

impl Symbols {
    fn add(&mut self, types: &WordTypes) -> Spelled {
        let (mut spelled, mut text) = (Spelled { symbols: Vec::new(), lengths: Vec::new() }, String::new());
        for word in (0..types.keys().len() as u32).map(|id| types.get(crate::text::TypeId(id))) {
            text.clear();
            let token = if let Written::Opens { token, .. } = word.written { Some(token) } else { None };
            spell(word.form, token, &mut text);
            spelled.symbols.push(self.strings.intern(&text));
            spelled.lengths.push(if let Written::Opens { words, .. } = word.written { words } else { 1 });
            if self.strings.len() > self.classes.len() {
                self.classes.push((word.upos as u8, self.features.intern(word.features)));
            }
        }
        spelled
    }

    /// Words that have like words before them get close numbers, which makes Ψ's gaps small.
    fn order(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.classes.len() as u32).collect();
        order.sort_by_key(|&symbol| self.classes[symbol as usize]);
        order
    }
}

/// The words of a segment, with a 0 after each sentence.
fn size(segment: &SegmentText) -> usize {
    segment.words() as usize
        + (0..segment.words()).filter(|&position| segment.ends_sentence(position)).count()
}

/// Writes a segment's symbols to `text`, and gives its multiword tokens.
fn transcribe(segment: &SegmentText, spelled: &Spelled, text: &mut [u32]) -> Result<BTreeSet<Token>> {
    let (mut reader, mut at, mut opened) = (segment.reader(), 0, Vec::new());
    for position in 0..segment.words() {
        let id = reader.word(position)?.id.0 as usize;
        text[at] = *spelled.symbols.get(id).ok_or_else(|| segment.damaged("a block"))?;
        if spelled.lengths[id] > 1 {
            opened.push(at..text.len().min(at + usize::from(spelled.lengths[id])));
        }
        at += 1 + usize::from(segment.ends_sentence(position));
    }
    let token = |words: Range<usize>| {
        let mut token: Token = std::array::from_fn(|at| text[words.clone()].get(at).copied().unwrap_or(0));
        if words.len() > token.len() {
            token[3] = TOO_LONG;
        }
        token
    };
    Ok(opened.into_iter().map(token).collect::<foldhash::HashSet<_>>().into_iter().collect())
}

/// `items` cut into parts of these sizes.
fn parts<T>(mut items: &mut [T], sizes: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    sizes.filter_map(|size| items.split_off_mut(..size)).collect()
}

/// Where each of some parts starts.
fn starts(sizes: &[u32]) -> Vec<u32> {
    sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size))).collect()
}

/// A counting sort: writes the index of each symbol but 0 to `sorted`. There are `sizes` of each.
fn group(symbols: &[u32], sizes: &[u32], sorted: &mut [u32]) {
    let mut next = starts(sizes);
    for (index, &symbol) in (0..).zip(symbols).filter(|&(_, &symbol)| symbol != 0) {
        sorted[next[symbol as usize] as usize] = index;
        next[symbol as usize] += 1;
    }
}

fn histogram(symbols: &[u32], distinct: usize) -> Vec<u32> {
    let mut sizes = vec![0; distinct + 1];
    symbols.iter().for_each(|&symbol| sizes[symbol as usize] += 1);
    sizes[0] = 0;
    sizes
}

/// Sorts the suffixes at `positions`, which share their first word, and puts in the place of each the
/// symbol before it: their part of the Burrows-Wheeler transform.
fn transform(text: &[u32], positions: &mut [u32], keys: &mut Vec<u128>) {
    keys.clear();
    keys.extend(positions.iter().map(|&position| {
        let around = &text[position as usize - 1..][..DEPTH + 1];
        let (mut key, mut is_open) = (0, true);
        for &symbol in &around[2..] {
            is_open &= symbol != 0;
            key = key << SYMBOL_BITS | u128::from(symbol * u32::from(is_open));
        }
        key << SYMBOL_BITS | u128::from(around[0])
    }));
    keys.sort_unstable();
    positions.iter_mut().zip(keys).for_each(|(before, key)| *before = *key as u32 & ((1 << SYMBOL_BITS) - 1));
}

/// Writes the suffixes of as many of the segments as have few enough symbols, and says how many those are.
pub(crate) fn write_suffixes(path: &Path, segments: &[SegmentText]) -> Result<usize> {
    let (mut symbols, mut spelled) = (Symbols::default(), Vec::new());
    for segment in segments {
        let types = segment.types()?;
        if symbols.classes.len() + types.keys().len() >= 1 << SYMBOL_BITS {
            break;
        }
        spelled.push(symbols.add(&types));
    }
    let (segments, order) = (&segments[..spelled.len()], symbols.order());
    let mut numbers = vec![0; order.len()];
    (1..).zip(&order).for_each(|(number, &symbol)| numbers[symbol as usize] = number);
    spelled
        .iter_mut()
        .flat_map(|one| &mut one.symbols)
        .for_each(|symbol| *symbol = numbers[*symbol as usize]);

    let sizes: Vec<usize> = segments.par_iter().map(size).collect();
    let mut text = vec![0; 1 + sizes.iter().sum::<usize>() + DEPTH];
    let jobs = (segments, spelled, parts(&mut text[1..], sizes.into_iter())).into_par_iter();
    let tokens = jobs.map(|(segment, spelled, text)| transcribe(segment, &spelled, text));
    let tokens: BTreeSet<Token> = tokens.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();

    let frequencies = histogram(&text, order.len());
    let mut before = vec![0; frequencies.iter().sum::<u32>() as usize];
    group(&text, &frequencies, &mut before);
    // Threads take turns at the words, since the commonest lie together.
    parts(&mut before, frequencies.iter().map(|&size| size as usize))
        .into_iter()
        .par_bridge()
        .for_each_init(Vec::new, |keys, positions| transform(&text, positions, keys));
    let (words, continued, mut psi) = (before.len() as u64, histogram(&before, order.len()), text);
    group(&before, &continued, &mut psi);
    drop(before);

    let (mut next, mut ends, mut end) = (EliasFanoWriter::default(), Vec::new(), [0, 0]);
    for (symbol, (&frequency, &continued)) in (0..).zip(frequencies.iter().zip(&continued)) {
        let ranks = &psi[end[1] as usize..][..continued as usize];
        ranks.iter().for_each(|&rank| next.push(symbol * words + u64::from(rank)));
        end = [end[0] + frequency, end[1] + continued];
        ends.push(end);
    }
    let mut file = SectionWriter::of_format(path, MAGIC, 2)?;
    Strings::write(&mut file, order.iter().map(|&symbol| symbols.strings.get(symbol)))?;
    file.section(&ends)?;
    next.write(&mut file)?;
    file.section(&tokens.into_iter().collect::<Vec<_>>())?;
    file.finish().map(|()| segments.len())
}
