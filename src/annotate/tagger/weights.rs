//! Linear models whose features are hashed into a table of bytes.

use crate::lang::class::Class;

/// The table's units in one unit of log-odds.
pub(crate) const SCALE: f32 = 24.0;

/// The hash of a string. Like [`feature`], it is part of the model format.
pub(crate) fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |state, byte| (state ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The hash of a template's number and two values.
#[inline]
pub(crate) fn feature(template: u32, first: u32, second: u32) -> u32 {
    let values = u64::from(first) << 32 | u64::from(second);
    let mixed = (values ^ u64::from(template).wrapping_mul(0xd6e8_feb8_6659_fd93))
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed >> 32) as u32
}

/// The weights of a feature for all classes lie side by side, so scoring a word reads one cache line a feature.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'m, const LEN: usize>(pub &'m [i8; LEN]);

/// A table has this many weights beyond a power of two, so that any class fits after any row.
pub(crate) const SLACK: usize = 256;

impl<'m, const LEN: usize> Weights<'m, LEN> {
    /// `None` unless there is one byte for each weight.
    pub fn open(bytes: &'m [u8]) -> Option<Self> {
        bytemuck::cast_slice(bytes).try_into().ok().map(Weights)
    }

    /// Where the weight of a feature for a class lies.
    #[inline]
    pub fn slot(feature: u32, class: Class) -> usize {
        (feature >> (32 - (LEN - SLACK).ilog2())) as usize + class.0 as usize
    }

    #[inline]
    pub fn score(self, features: &[u32], class: Class) -> i32 {
        features.iter().map(|&feature| i32::from(self.0[Self::slot(feature, class)])).sum()
    }
}
