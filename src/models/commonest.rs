//! The commonest rows of a stream that may not fit in memory.

use crate::Result;

/// At most `limit` rows with a count of at least `least`, in their order. Rows with equal counts stay
/// or go together, so the choice does not depend on how ids were given out.
pub(super) fn commonest<T>(
    rows: impl Iterator<Item = Result<(T, u64)>>,
    mut least: u64,
    limit: usize,
) -> Result<Vec<(T, u64)>> {
    let trim = |kept: &mut Vec<(T, u64)>, least: &mut u64| {
        let mut counts: Vec<u64> = kept.iter().map(|row| row.1).collect();
        *least = *counts.select_nth_unstable_by(limit, |a, b| b.cmp(a)).1 + 1;
        kept.retain(|row| row.1 >= *least);
    };
    let mut kept = Vec::new();
    for row in rows {
        kept.extend(Some(row?).filter(|row| row.1 >= least));
        if kept.len() > limit + limit / 4 {
            trim(&mut kept, &mut least);
        }
    }
    if kept.len() > limit {
        trim(&mut kept, &mut least);
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(128))]

        #[test]
        fn a_row_stays_if_few_enough_are_as_common(
            counts in prop::collection::vec(0..12u64, 0..60),
            least in 0..4u64,
            limit in 1..20usize,
        ) {
            let rows = counts.iter().copied().enumerate();
            let stays = |count| count >= least && counts.iter().filter(|&&other| other >= count).count() <= limit;
            let expected: Vec<_> = rows.clone().filter(|row| stays(row.1)).collect();
            prop_assert_eq!(commonest(rows.map(Ok), least, limit).unwrap(), expected);
        }
    }
}
