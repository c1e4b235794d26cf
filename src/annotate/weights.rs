//! Linear models whose features are hashed into a table of bytes.

use super::class::Class;

/// The table's units in one unit of log-odds.
pub(super) const SCALE: f32 = 24.0;

/// The hash of a string. Like [`feature`], it is part of the model format.
pub(super) fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |state, byte| (state ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The hash of a template's number and two values.
#[inline]
pub(super) fn feature(template: u32, first: u32, second: u32) -> u32 {
    let values = u64::from(first) << 32 | u64::from(second);
    let mixed = (values ^ u64::from(template).wrapping_mul(0xd6e8_feb8_6659_fd93))
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed >> 32) as u32
}

/// The weights of a feature for all classes lie side by side, so scoring a word reads one cache line a feature.
#[derive(Clone, Copy)]
pub(super) struct Weights<'m>(pub &'m [i8]);

impl Weights<'_> {
    /// Where the weights of a feature start, in a table of `len` weights.
    #[inline]
    pub fn row(feature: u32, len: usize) -> u32 {
        ((u64::from(feature) * (len - Class::COUNT) as u64) >> 32) as u32
    }

    #[inline]
    pub fn rows<const N: usize>(self, features: [u32; N]) -> [u32; N] {
        features.map(|feature| Weights::row(feature, self.0.len()))
    }

    #[inline]
    pub fn score(self, rows: &[u32], class: Class) -> i32 {
        let column = &self.0[class.0 as usize..];
        rows.iter().map(|&row| i32::from(column[row as usize])).sum()
    }
}
