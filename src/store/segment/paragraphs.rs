//! Where the paragraphs of raw text begin: a bit for each sentence.

use std::ops::Range;

use super::SegmentText;
use crate::Result;
use crate::store::sections::SectionWriter;

/// Writes no section unless some sentence opens a paragraph.
pub(super) fn write(file: &mut SectionWriter, openers: &[u32]) -> Result<()> {
    let Some(&last) = openers.last() else { return Ok(()) };
    let mut bits = vec![0u64; last as usize / 64 + 1];
    openers.iter().for_each(|&sentence| bits[sentence as usize / 64] |= 1 << (sentence % 64));
    file.section(&bits)
}

/// The numbers of the bits that are set.
fn ones(bits: &[u64]) -> impl Iterator<Item = u32> {
    (0..bits.len() as u32).flat_map(|at| {
        let rests = std::iter::successors(Some(bits[at as usize]), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * at + rest.trailing_zeros())
    })
}

impl SegmentText {
    /// The numbers of the sentences that open a paragraph.
    pub(super) fn paragraph_openers(&self) -> impl Iterator<Item = u32> {
        self.paragraphs.iter().flat_map(|bits| ones(bits))
    }

    /// The positions of the paragraph that holds a word, unless its document was not read as paragraphs.
    pub fn paragraph_at(&self, position: u32) -> Option<Range<u32>> {
        let (document, mut openers) =
            (self.documents.positions(self.documents.at(position)), self.paragraph_openers().peekable());
        let sentences = (0..).zip(ones(self.boundaries()));
        let mut starts = sentences.filter_map(|(number, start)| openers.next_if_eq(&number).map(|_| start));
        let mut first = None;
        let next = starts.find(|&start| {
            first = Some(start).filter(|_| start <= position).or(first);
            start > position
        });
        Some(first.filter(|&first| first >= document.start)?..next.unwrap_or(self.words).min(document.end))
    }
}
