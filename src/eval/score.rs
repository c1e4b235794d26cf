//! Coverage and precision of a method that may leave cases undecided.

use serde::Serialize;

/// The normal quantile of a 95% interval.
const Z: f64 = 1.959964;

#[derive(Debug, Serialize)]
pub(crate) struct Score {
    pub method: String,
    pub cases: usize,
    pub coverage: f64,
    pub precision: f64,
    /// Wilson's interval for the precision.
    pub low: f64,
    pub high: f64,
    /// An undecided case counts as wrong.
    pub accuracy: f64,
}

impl Score {
    /// Each outcome says whether the decision was right, if there was one.
    pub fn new(method: impl Into<String>, outcomes: impl Iterator<Item = Option<bool>>) -> Score {
        let (mut cases, mut decided, mut right) = (0, 0.0_f64, 0.0);
        for outcome in outcomes {
            (cases, decided, right) =
                (cases + 1, decided + f64::from(outcome.is_some()), right + f64::from(outcome == Some(true)));
        }
        let (all, precision) = (cases.max(1) as f64, right / decided.max(1.0));
        let reach = Z * (right * (1.0 - precision) + Z * Z / 4.0).sqrt();
        let [low, high] =
            [-reach, reach].map(|reach| ((right + Z * Z / 2.0 + reach) / (decided + Z * Z)).clamp(0.0, 1.0));
        Score {
            method: method.into(),
            cases,
            coverage: decided / all,
            precision,
            low,
            high,
            accuracy: right / all,
        }
    }
}

/// `None` if there was nothing to count.
pub(super) fn share(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

/// A method's name on the command line.
pub(super) fn name(method: impl Serialize) -> String {
    serde_json::to_value(method).ok().and_then(|name| name.as_str().map(String::from)).unwrap_or_default()
}

/// The `chosen` methods, or if there is none, those of `all` whose models the index has.
pub(super) fn each_method<M: Serialize + Copy, T>(
    chosen: &[M],
    all: &[M],
    warn: &mut dyn FnMut(String),
    mut score: impl FnMut(M) -> crate::Result<T>,
) -> crate::Result<Vec<T>> {
    let mut scores = Vec::new();
    for &method in if chosen.is_empty() { all } else { chosen } {
        match score(method) {
            Err(error @ crate::Error::MissingModel { .. }) if chosen.is_empty() => {
                warn(format!("{} is left out: {error}", name(method)))
            }
            scored => scores.push(scored?),
        }
    }
    Ok(scores)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_right_of_ten_decided_of_twenty() {
        let score = Score::new("", (0..20).map(|at| (at < 10).then_some(at < 8)));
        assert_eq!([score.coverage, score.precision, score.accuracy], [0.5, 0.8, 0.4]);
        // (8 + 1.921 ∓ 1.96 · √(1.6 + 0.960)) / 13.841
        assert!((score.low - 0.4902).abs() < 1e-4 && (score.high - 0.9433).abs() < 1e-4);
    }
}
