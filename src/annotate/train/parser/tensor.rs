//! Matrices of floats as views into flat arrays, and their product.

use std::ops::Range;

/// Where a row-major matrix lies among the parameters, or among their gradients.
#[derive(Clone, Copy)]
pub(super) struct Tensor {
    pub start: usize,
    pub rows: usize,
    pub columns: usize,
}

impl Tensor {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.rows * self.columns
    }

    pub fn view(self, parameters: &[f32]) -> View<'_> {
        View::new(&parameters[self.range()], self.rows, self.columns, self.columns)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    values: &'a [f32],
    rows: usize,
    columns: usize,
    strides: [usize; 2],
}

impl<'a> View<'a> {
    /// A matrix whose rows start `stride` apart.
    pub fn new(values: &'a [f32], rows: usize, columns: usize, stride: usize) -> View<'a> {
        assert!(rows == 0 || (rows - 1) * stride + columns <= values.len());
        View { values, rows, columns, strides: [stride, 1] }
    }

    pub fn whole(values: &'a [f32], columns: usize) -> View<'a> {
        View::new(values, values.len() / columns, columns, columns)
    }

    pub fn transposed(self) -> View<'a> {
        View { rows: self.columns, columns: self.rows, strides: [self.strides[1], self.strides[0]], ..self }
    }
}

/// Adds `a × b` to the matrix in `out`, whose rows start `stride` apart.
pub(crate) fn add_product(a: View<'_>, b: View<'_>, out: &mut [f32], stride: usize) {
    if a.rows == 0 || a.columns == 0 {
        return;
    }
    assert!(a.columns == b.rows && b.columns <= stride && (a.rows - 1) * stride + b.columns <= out.len());
    let ([a_row, a_column], [b_row, b_column]) =
        (a.strides.map(|s| s as isize), b.strides.map(|s| s as isize));
    // SAFETY: `View::new` and the assertion keep every element inside its slice, and the rows of `out` apart.
    unsafe {
        matrixmultiply::sgemm(
            a.rows,
            a.columns,
            b.columns,
            1.0,
            a.values.as_ptr(),
            a_row,
            a_column,
            b.values.as_ptr(),
            b_row,
            b_column,
            1.0,
            out.as_mut_ptr(),
            stride as isize,
            1,
        );
    }
}

#[inline(always)]
pub(crate) fn add(sums: &mut [f32], values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
}

/// A dense layer.
#[derive(Clone, Copy)]
pub(super) struct Linear {
    pub weights: Tensor,
    pub biases: Tensor,
}

impl Linear {
    pub fn forward(self, parameters: &[f32], input: &[f32]) -> Vec<f32> {
        let mut out = parameters[self.biases.range()].repeat(input.len() / self.weights.rows);
        let input = View::whole(input, self.weights.rows);
        add_product(input, self.weights.view(parameters), &mut out, self.weights.columns);
        out
    }

    /// Adds to the gradients of the parameters and of the input, given that of the output.
    pub fn backward(
        self,
        parameters: &[f32],
        input: &[f32],
        d_out: &[f32],
        gradients: &mut [f32],
        d_input: &mut [f32],
    ) {
        let Tensor { rows, columns, .. } = self.weights;
        d_out.chunks_exact(columns).for_each(|row| add(&mut gradients[self.biases.range()], row));
        let d_out = View::whole(d_out, columns);
        add_product(
            View::whole(input, rows).transposed(),
            d_out,
            &mut gradients[self.weights.range()],
            columns,
        );
        add_product(d_out, self.weights.view(parameters).transposed(), d_input, rows);
    }
}
