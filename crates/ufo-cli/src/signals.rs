//! Holding back Ctrl-C and other requests to end while files are being written.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

/// Ctrl-C, a request to end, and a terminal that closes.
#[cfg(unix)]
const SIGNALS: [i32; 3] = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [SIGINT, SIGTERM];

/// The default leaves the process's signals alone.
#[derive(Clone, Default)]
pub struct Signals {
    may_defer: bool,
    /// The number of the signal that waits, or zero.
    pending: Arc<AtomicUsize>,
}

impl Signals {
    pub fn deferrable() -> Self {
        Self { may_defer: true, ..Self::default() }
    }

    /// Makes signals wait from now on. Until now they end the process at once, which harms no file.
    pub fn defer(&self) {
        for signal in SIGNALS.into_iter().filter(|_| self.may_defer) {
            // Without the handler, the journal still protects the fonts.
            signal_hook::flag::register_usize(signal, self.pending.clone(), signal as usize).ok();
        }
    }

    /// Ends the process by the signal that waited, so that a shell script stops too.
    pub fn deliver(&self) {
        if let signal @ 1.. = self.pending.load(Ordering::SeqCst) {
            signal_hook::low_level::emulate_default_handler(signal as i32).ok();
        }
    }
}
