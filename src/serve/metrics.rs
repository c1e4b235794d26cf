//! Counts and times of the requests, in Prometheus's text format.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use crate::Index;

const BUCKETS: [f64; 11] = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 30.0];

/// The status of a request whose client left before its answer, as nginx counts it.
const ABANDONED: u16 = 499;

#[derive(Clone, Default)]
struct RouteStats {
    statuses: BTreeMap<u16, u64>,
    /// The requests that took no longer than each bucket's bound.
    within: [u64; BUCKETS.len()],
    seconds: f64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label {
    pub route: &'static str,
    pub is_batch: bool,
}

/// No label comes from a client, so their number is bounded.
#[derive(Default)]
pub(super) struct Metrics(Mutex<BTreeMap<Label, RouteStats>>);

/// One request, which is counted when this is dropped.
pub(super) struct Timing<'a> {
    metrics: &'a Metrics,
    began: Instant,
    pub label: Label,
    pub status: u16,
}

impl Drop for Timing<'_> {
    fn drop(&mut self) {
        let seconds = self.began.elapsed().as_secs_f64();
        let mut routes = self.metrics.0.lock().unwrap_or_else(PoisonError::into_inner);
        let stats = routes.entry(self.label).or_default();
        *stats.statuses.entry(self.status).or_default() += 1;
        stats.within.iter_mut().zip(BUCKETS).for_each(|(count, bound)| *count += u64::from(seconds <= bound));
        stats.seconds += seconds;
    }
}

fn resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("RssAnon:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

impl Metrics {
    pub fn begin(&self) -> Timing<'_> {
        Timing {
            metrics: self,
            began: Instant::now(),
            label: Label { route: "other", is_batch: false },
            status: ABANDONED,
        }
    }

    pub fn render(&self, index: Option<&Index>, in_flight: usize) -> String {
        let routes = self.0.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let heading =
            |name, kind, help| format!("# HELP acervo_{name} {help}\n# TYPE acervo_{name} {kind}\n");
        let mut counts =
            heading("requests_total", "counter", "Requests by route and status; 499 if the client left.");
        let mut times =
            heading("request_duration_seconds", "histogram", "Time from a request to its answer.");
        for (Label { route, is_batch }, stats) in routes {
            let route = format!("route=\"{route}{}\"", if is_batch { "/batch" } else { "" });
            for (status, count) in &stats.statuses {
                let _ = writeln!(counts, "acervo_requests_total{{{route},status=\"{status}\"}} {count}");
            }
            let (name, all) = ("acervo_request_duration_seconds", stats.statuses.values().sum::<u64>());
            let bounds = BUCKETS.iter().map(f64::to_string).chain(["+Inf".into()]);
            for (bound, count) in bounds.zip(stats.within.into_iter().chain([all])) {
                let _ = writeln!(times, "{name}_bucket{{{route},le=\"{bound}\"}} {count}");
            }
            let _ = writeln!(times, "{name}_sum{{{route}}} {}\n{name}_count{{{route}}} {all}", stats.seconds);
        }
        let gauges = [
            ("requests_in_flight", "Questions being read or answered.", Some(in_flight as u64)),
            (
                "index_generation",
                "Rises with each change to the index.",
                index.map(|index| index.manifest().generation),
            ),
            ("index_words", "Words in the corpus.", index.map(|index| index.manifest().words())),
            ("memory_bytes", "Resident memory, without the index's mapped files.", resident_bytes()),
        ];
        let gauges = gauges.into_iter().filter_map(|(name, help, value)| {
            Some(format!("{}acervo_{name} {}\n", heading(name, "gauge", help), value?))
        });
        [counts, times].into_iter().chain(gauges).collect()
    }
}
