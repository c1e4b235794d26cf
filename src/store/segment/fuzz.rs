//! The decoders of a segment, given any bytes.

use super::blocks::{Block, encode};
use super::{Postings, dictionary};

/// Panics if a decoder does, or if a block changes when it is written and read again. The first byte
/// gives the block's words, and whether it has arcs.
pub(crate) fn check_decoders(bytes: &[u8]) {
    let Some((&first, rest)) = bytes.split_first() else { return };
    let (count, has_arcs) = (usize::from(first >> 1), first & 1 == 1);
    let read = |bytes: Vec<u8>| {
        let mut block = Block::default();
        block.bytes = bytes;
        block.decode(count, has_arcs).map(|()| (0..count).map(|at| block.word(at)).collect::<Vec<_>>())
    };
    if let Some(words) = read(rest.to_vec()) {
        let (ids, glued): (Vec<_>, Vec<_>) = words.iter().map(|word| (word.id.0, word.glued)).unzip();
        let mut written = Vec::new();
        encode(&ids, &glued, &words.iter().filter_map(|word| word.arc).collect::<Vec<_>>(), &mut written);
        assert_eq!(read(written), Some(words));
    }
    for postings in [Postings::Gaps(rest), Postings::Roaring(rest)] {
        postings.estimate();
        postings.for_each_before(u32::MAX, drop);
    }
    for (_, container) in Postings::containers(rest) {
        container.contains(u16::from(first) * 257);
        container.cell(u16::from(first) * 4);
    }
    dictionary::types_in(rest);
}
