//! Fail points, for the tests of crashes and full disks. Only the feature `fail-points` has them.

use std::io;

/// Called before each step that writes. With `ACERVO_FAULT=kill:N` the Nth step ends the process
/// at once, and with `full:N` it and all later steps fail as on a full disk.
pub(super) fn before_write() -> io::Result<()> {
    #[cfg(feature = "fail-points")]
    {
        use std::sync::atomic::{AtomicU64, Ordering};
        static STEPS: AtomicU64 = AtomicU64::new(0);

        let fault = std::env::var("ACERVO_FAULT").unwrap_or_default();
        if let Some((kind, step)) = fault.split_once(':')
            && step.parse().is_ok_and(|step: u64| STEPS.fetch_add(1, Ordering::SeqCst) >= step)
        {
            if kind == "kill" {
                std::process::abort();
            }
            return Err(io::ErrorKind::StorageFull.into());
        }
    }
    Ok(())
}
