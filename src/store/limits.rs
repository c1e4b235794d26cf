//! The limits that the system sets on a process's files.

/// How many files may be open at once.
#[cfg(unix)]
pub(crate) fn open_files() -> usize {
    let mut limit = libc::rlimit { rlim_cur: 1024, rlim_max: 1024 };
    // SAFETY: it writes only to `limit`.
    unsafe { libc::getrlimit(libc::RLIMIT_NOFILE, &mut limit) };
    limit.rlim_cur.try_into().unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
pub(crate) fn open_files() -> usize {
    1024
}

/// Makes a write beyond `ulimit -f` an error. By default its signal ends the process.
pub(crate) fn survive_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal runs no code.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}
