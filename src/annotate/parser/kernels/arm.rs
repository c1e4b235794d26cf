//! The kernel for NEON.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::{Block, Product, Run, Sums, lane};

/// Activations are below 128, so they multiply as signed bytes. A run is summed in 16 bits, which
/// `Matrix::new` has made safe.
pub(super) struct Neon;

impl Product for Neon {
    #[inline(always)]
    fn sums<const ROWS: usize>(&self, blocks: &[Block], rows: [&[Run]; ROWS]) -> Sums<ROWS> {
        // SAFETY: every AArch64 processor has NEON.
        rows.map(|row| unsafe {
            let mut wide = [vdupq_n_s32(0); 8];
            for (block, run) in blocks.iter().zip(row) {
                let mut narrow = [vdupq_n_s16(0); 8];
                for (quad, weights) in block.0.iter().enumerate() {
                    let activations = vreinterpret_s8_s32(vdup_n_s32(lane(run, quad)));
                    for (sum, weights) in narrow.iter_mut().zip(cast::<_, [int8x8_t; 8]>(*weights)) {
                        *sum = vmlal_s8(*sum, activations, weights);
                    }
                }
                for (wide, narrow) in wide.iter_mut().zip(narrow) {
                    *wide = vpadalq_s16(*wide, narrow);
                }
            }
            cast([0, 2, 4, 6].map(|at| vpaddq_s32(wide[at], wide[at + 1])))
        })
    }
}
