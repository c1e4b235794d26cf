//! Packed sequences: the words of a batch ordered by position, then by sentence, so that each step of a
//! recurrent layer is one matrix product with no padding.

#[derive(Default)]
pub(crate) struct Packing {
    /// The first row of each position, and the number of rows.
    starts: Vec<usize>,
}

/// One step of a recurrent layer.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub first: usize,
    pub rows: usize,
    /// The first row of the step before.
    pub previous: usize,
    /// How many of the rows continue one of that step. The others begin a sentence.
    pub continued: usize,
}

impl Packing {
    /// `lengths` must not ascend.
    pub fn new(lengths: &[usize]) -> Packing {
        let mut starts = vec![0];
        for position in 0..lengths.first().copied().unwrap_or(0) {
            starts.push(starts[position] + lengths.partition_point(|&length| length > position));
        }
        Packing { starts }
    }

    pub fn rows(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    #[inline(always)]
    pub fn row(&self, sentence: usize, position: usize) -> usize {
        self.starts[position] + sentence
    }

    /// The steps from left to right for direction 0, and from right to left for direction 1.
    pub fn steps(&self, direction: usize) -> impl DoubleEndedIterator<Item = Step> + '_ {
        let positions = self.starts.len() - 1;
        let position = move |time: usize| if direction == 0 { time } else { positions - 1 - time };
        let rows = |position: usize| self.starts[position + 1] - self.starts[position];
        (0..positions).map(move |time| {
            let (here, before) = (position(time), time.checked_sub(1).map(position));
            Step {
                first: self.starts[here],
                rows: rows(here),
                previous: before.map_or(0, |before| self.starts[before]),
                continued: before.map_or(0, |before| rows(before).min(rows(here))),
            }
        })
    }
}
