//! The kernels for AVX2 and for AVX-512 with VNNI.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::{Block, Matrix, Product, Run, Sums, lane, tiles};

#[target_feature(enable = "avx2")]
pub(super) fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx2")]
pub(super) fn multiply_avx2(matrix: &Matrix, input: &[u8], stride: usize, out: &mut [f32]) {
    tiles(Avx2, matrix, input, stride, out);
}

#[target_feature(enable = "avx512f,avx512vnni")]
pub(super) fn multiply_vnni(matrix: &Matrix, input: &[u8], stride: usize, out: &mut [f32]) {
    tiles(Vnni, matrix, input, stride, out);
}

/// Sums a whole run in 16 bits before widening, which halves the multiplications. `Matrix::new` has scaled
/// the weights so that this cannot overflow.
struct Avx2;

/// Hides a value from the optimizer, which would otherwise reorder a chain of sums and spill its terms.
#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut value: __m256i) -> __m256i {
    // SAFETY: the assembly is empty.
    unsafe { std::arch::asm!("/* {0} */", inout(ymm_reg) value, options(nomem, nostack, preserves_flags)) };
    value
}

impl Product for Avx2 {
    #[inline(always)]
    fn sums<const ROWS: usize>(&self, blocks: &[Block], rows: [&[Run]; ROWS]) -> Sums<ROWS> {
        // SAFETY: only `multiply_avx2` makes an `Avx2`.
        unsafe {
            let mut wide = [[_mm256_setzero_si256(); 2]; ROWS];
            for (run, block) in blocks.iter().enumerate() {
                let mut narrow = [[_mm256_setzero_si256(); 2]; ROWS];
                for (quad, weights) in block.0.iter().enumerate() {
                    let weights: [__m256i; 2] = cast(*weights);
                    for row in 0..ROWS {
                        let activations = _mm256_set1_epi32(lane(&rows[row][run], quad));
                        for half in 0..2 {
                            let products = _mm256_maddubs_epi16(activations, weights[half]);
                            narrow[row][half] = pinned(_mm256_add_epi16(narrow[row][half], products));
                        }
                    }
                }
                // The wide sums stay in memory, and leave the registers to the narrow ones.
                let wide = std::hint::black_box(&mut wide);
                for (wide, narrow) in wide.as_flattened_mut().iter_mut().zip(narrow.as_flattened()) {
                    *wide = _mm256_add_epi32(*wide, _mm256_madd_epi16(*narrow, _mm256_set1_epi16(1)));
                }
            }
            *bytemuck::from_bytes(bytemuck::bytes_of(&wide))
        }
    }
}

struct Vnni;

impl Product for Vnni {
    #[inline(always)]
    fn sums<const ROWS: usize>(&self, blocks: &[Block], rows: [&[Run]; ROWS]) -> Sums<ROWS> {
        // SAFETY: only `multiply_vnni` makes a `Vnni`.
        unsafe {
            // Two sums a row hide the instruction's latency.
            let (mut sums, mut out) = ([[_mm512_setzero_si512(); 2]; ROWS], [[0; _]; ROWS]);
            for (run, block) in blocks.iter().enumerate() {
                for (quad, weights) in block.0.iter().enumerate() {
                    for row in 0..ROWS {
                        let (sum, activations) = (&mut sums[row][quad % 2], lane(&rows[row][run], quad));
                        *sum = _mm512_dpbusd_epi32(*sum, _mm512_set1_epi32(activations), cast(*weights));
                    }
                }
            }
            for (out, [even, odd]) in out.iter_mut().zip(sums) {
                *out = cast(_mm512_add_epi32(even, odd));
            }
            out
        }
    }
}
