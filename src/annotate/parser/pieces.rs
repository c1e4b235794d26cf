//! Cutting very long sentences, so that time and memory grow only with their length.

use std::ops::Range;

use crate::text::{Passage, Upos};

/// The most words that are parsed together.
pub(crate) const MAX_PIECE_WORDS: usize = 160;

/// Appends the pieces of a sentence. A cut follows the strongest mark in reach, and of those the last.
pub(super) fn cut(passage: &Passage, mut sentence: Range<usize>, pieces: &mut Vec<Range<usize>>) {
    let strength = |at: &usize| match passage.types.get(passage.words[*at]) {
        word if word.upos != Upos::Punct => 0,
        word if matches!(word.form, ";" | ":" | "." | "；" | "：" | "。") => 3,
        word if matches!(word.form, "," | "，" | "、" | "،") => 2,
        _ => 1,
    };
    while sentence.len() > MAX_PIECE_WORDS {
        let reach = sentence.start + MAX_PIECE_WORDS / 4..sentence.start + MAX_PIECE_WORDS * 3 / 4;
        let end = reach.clone().max_by_key(strength).unwrap_or(reach.end) + 1;
        pieces.push(sentence.start..end);
        sentence.start = end;
    }
    pieces.push(sentence);
}
