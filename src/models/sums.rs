//! Sums by id, for many short lists in a row.

/// Amounts must be positive.
pub(super) struct Sums {
    amounts: Vec<f64>,
    touched: Vec<u32>,
}

impl Sums {
    /// For the ids under `ids`. Others, which only a damaged file gives, are ignored.
    pub fn new(ids: usize) -> Sums {
        Sums { amounts: vec![0.0; ids], touched: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, id: u32, amount: f64) {
        if let Some(sum) = self.amounts.get_mut(id as usize) {
            if *sum == 0.0 {
                self.touched.push(id);
            }
            *sum += amount;
        }
    }

    /// The sums in the order of their ids. All are zero again afterwards.
    pub fn take(&mut self) -> Vec<(u32, f64)> {
        self.touched.sort_unstable();
        self.touched.drain(..).map(|id| (id, std::mem::take(&mut self.amounts[id as usize]))).collect()
    }
}
