//! Surviving a mapped file that is cut short, or whose disk fails.
//!
//! Reading such a page raises SIGBUS. For a guarded map, the handler puts zeros in its place and marks the guard.
//! Any other SIGBUS goes to the handler that was there before.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};

/// Slots are reused and never freed, so that the handler can walk their list with no lock.
#[derive(Default)]
struct Slot {
    /// 0 while the slot is free. It is set after `len`.
    start: AtomicUsize,
    len: AtomicUsize,
    has_faulted: AtomicBool,
    path: Mutex<PathBuf>,
    next: Option<&'static Slot>,
}

static NEWEST: AtomicPtr<Slot> = AtomicPtr::new(std::ptr::null_mut());
static FREE: Mutex<Vec<&'static Slot>> = Mutex::new(Vec::new());
static HAS_HAPPENED: AtomicBool = AtomicBool::new(false);

fn slots() -> impl Iterator<Item = &'static Slot> {
    // SAFETY: the pointer is null or comes from a leaked box, which is only ever shared.
    std::iter::successors(unsafe { NEWEST.load(SeqCst).as_ref() }, |slot| slot.next)
}

/// Whether any guarded map has faulted.
#[inline]
pub(super) fn has_happened() -> bool {
    HAS_HAPPENED.load(SeqCst)
}

/// The file of one that has.
pub(super) fn first() -> Option<PathBuf> {
    let slot = has_happened().then(|| slots().find(|slot| slot.has_faulted.load(SeqCst)))??;
    Some(slot.path.lock().unwrap_or_else(PoisonError::into_inner).clone())
}

/// It must be dropped before its map is.
pub(super) struct Guard(&'static Slot);

impl Guard {
    pub fn new(map: &[u8], path: &Path) -> Guard {
        #[cfg(unix)]
        handler::install();
        let mut free = FREE.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = free.pop().unwrap_or_else(|| {
            let slot: &Slot = Box::leak(Box::new(Slot { next: slots().next(), ..Slot::default() }));
            NEWEST.store(std::ptr::from_ref(slot).cast_mut(), SeqCst);
            slot
        });
        path.clone_into(&mut slot.path.lock().unwrap_or_else(PoisonError::into_inner));
        slot.len.store(map.len(), SeqCst);
        slot.start.store(map.as_ptr() as usize, SeqCst);
        Guard(slot)
    }

    pub fn has_faulted(&self) -> bool {
        self.0.has_faulted.load(SeqCst)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.0.start.store(0, SeqCst);
        if !self.has_faulted() {
            FREE.lock().unwrap_or_else(PoisonError::into_inner).push(self.0);
        }
    }
}

#[cfg(unix)]
mod handler {
    use std::sync::atomic::Ordering::SeqCst;
    use std::sync::{Once, OnceLock};

    use libc::{MAP_ANON, MAP_FAILED, MAP_FIXED, MAP_PRIVATE, PROT_READ, SIGBUS, c_int, c_void};

    static EARLIER: OnceLock<libc::sigaction> = OnceLock::new();

    pub fn install() {
        static ONCE: Once = Once::new();
        // SAFETY: zeros are a valid `sigaction`, and `on_bus_error` has the signature that `SA_SIGINFO` asks for.
        ONCE.call_once(|| unsafe {
            let (mut ours, mut earlier): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
            libc::sigaction(SIGBUS, std::ptr::null(), &mut earlier);
            let _ = EARLIER.set(earlier);
            ours.sa_sigaction = on_bus_error as *const () as usize;
            ours.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
            libc::sigaction(SIGBUS, &ours, std::ptr::null_mut());
        });
    }

    /// It takes no lock and allocates nothing.
    extern "C" fn on_bus_error(_: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        // SAFETY: the kernel passes a valid `info`.
        let address = unsafe { (*info).si_addr() } as usize;
        for slot in super::slots() {
            let (start, len) = (slot.start.load(SeqCst), slot.len.load(SeqCst));
            if start != 0 && (start..start + len).contains(&address) && slot.start.load(SeqCst) == start {
                slot.has_faulted.store(true, SeqCst);
                super::HAS_HAPPENED.store(true, SeqCst);
                let flags = MAP_PRIVATE | MAP_ANON | MAP_FIXED;
                // SAFETY: this is exactly the guarded map, which lives while the faulting thread reads it.
                if unsafe { libc::mmap(start as *mut c_void, len, PROT_READ, flags, -1, 0) } != MAP_FAILED {
                    return;
                }
            }
        }
        if let Some(earlier) = EARLIER.get() {
            // SAFETY: it puts back the action that `sigaction` gave, and raises the signal for that.
            unsafe {
                libc::sigaction(SIGBUS, earlier, std::ptr::null_mut());
                libc::raise(SIGBUS);
            }
        }
    }
}
