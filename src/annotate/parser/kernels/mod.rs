//! Integer matrix products for each instruction set. They are exact, so they all agree.

#[cfg(target_arch = "aarch64")]
mod arm;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::matrix::{Block, Matrix, PANEL, QUAD, RUN};

/// The rows that a kernel multiplies at once.
const TILE: usize = 4;

type Run = [u8; RUN];
type Sums<const ROWS: usize> = [[i32; PANEL]; ROWS];

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kernel(Isa);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Vnni,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Kernel {
    /// Those that this processor can run, with their names, slowest first.
    pub fn available() -> Vec<(&'static str, Kernel)> {
        let mut all = vec![("portable", Kernel(Isa::Portable))];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            all.push(("avx2", Kernel(Isa::Avx2)));
            if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vnni") {
                all.push(("vnni", Kernel(Isa::Vnni)));
            }
        }
        #[cfg(target_arch = "aarch64")]
        all.push(("neon", Kernel(Isa::Neon)));
        all
    }

    /// The one that `ACERVO_KERNEL` names if this processor has it, or else the fastest.
    pub fn chosen() -> Kernel {
        let (all, wanted) = (Kernel::available(), std::env::var("ACERVO_KERNEL").unwrap_or_default());
        all.iter().find(|(name, _)| *name == wanted).unwrap_or(&all[all.len() - 1]).1
    }

    /// Runs `work`, whose inlined loops are vectorized for this instruction set.
    #[inline(always)]
    pub fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.0 != Isa::Portable {
            // SAFETY: `available` gives out the other kernels only where the processor has AVX2.
            return unsafe { x86::with_avx2(work) };
        }
        work()
    }

    /// Fills each row of `out` with the matrix's outputs for a row of `input`. Those start `stride` apart.
    pub fn multiply(self, matrix: &Matrix, input: &[u8], stride: usize, out: &mut [f32]) {
        match self.0 {
            Isa::Portable => tiles(Portable, matrix, input, stride, out),
            // SAFETY: `available` gives out this kernel only where the processor has AVX2.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => unsafe { x86::multiply_avx2(matrix, input, stride, out) },
            // SAFETY: `available` gives out this kernel only where the processor has AVX-512 with VNNI.
            #[cfg(target_arch = "x86_64")]
            Isa::Vnni => unsafe { x86::multiply_vnni(matrix, input, stride, out) },
            #[cfg(target_arch = "aarch64")]
            Isa::Neon => tiles(arm::Neon, matrix, input, stride, out),
        }
    }
}

/// Covers the product with tiles. A panel's weights stay in the first cache while all rows pass.
#[inline(always)]
fn tiles<P: Product>(product: P, matrix: &Matrix, input: &[u8], stride: usize, out: &mut [f32]) {
    let (inputs, outputs) = (matrix.inputs(), matrix.outputs());
    let rows = out.len() / outputs;
    let row = |at: usize| input[at * stride..][..inputs].as_chunks::<RUN>().0;
    for (panel, blocks) in matrix.blocks.chunks_exact(inputs / RUN).enumerate() {
        let (scales, biases) = (&matrix.scales.as_chunks().0[panel], &matrix.biases.as_chunks().0[panel]);
        let out = &mut out[(panel * PANEL).min(rows * outputs)..];
        for first in (0..rows / TILE).map(|tile| tile * TILE) {
            let sums = product.sums(blocks, [row(first), row(first + 1), row(first + 2), row(first + 3)]);
            for (at, sums) in sums.iter().enumerate() {
                rescale(sums, scales, biases, &mut out[(first + at) * outputs..]);
            }
        }
        for at in rows / TILE * TILE..rows {
            rescale(&product.sums(blocks, [row(at)])[0], scales, biases, &mut out[at * outputs..]);
        }
    }
}

#[inline(always)]
fn rescale(sums: &[i32; PANEL], scales: &[f32; PANEL], biases: &[f32; PANEL], out: &mut [f32]) {
    let mut values = [0.0; PANEL];
    for lane in 0..PANEL {
        values[lane] = sums[lane] as f32 * scales[lane] + biases[lane];
    }
    out[..PANEL].copy_from_slice(&values);
}

/// The product of one tile. A value of such a type shows that the processor has its instructions.
trait Product {
    fn sums<const ROWS: usize>(&self, blocks: &[Block], rows: [&[Run]; ROWS]) -> Sums<ROWS>;
}

struct Portable;

impl Product for Portable {
    fn sums<const ROWS: usize>(&self, blocks: &[Block], rows: [&[Run]; ROWS]) -> Sums<ROWS> {
        rows.map(|row| {
            let mut sums = [0; PANEL];
            for (weights, quad) in
                blocks.iter().flat_map(|block| &block.0).zip(row.as_flattened().as_chunks::<QUAD>().0)
            {
                for (sum, weights) in sums.iter_mut().zip(weights.as_chunks::<QUAD>().0) {
                    *sum += weights.iter().zip(quad).map(|(&w, &a)| i32::from(w) * i32::from(a)).sum::<i32>();
                }
            }
            sums
        })
    }
}

/// The activations of one quad as a lane.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
fn lane(run: &Run, quad: usize) -> i32 {
    i32::from_le_bytes(run.as_chunks::<QUAD>().0[quad])
}
