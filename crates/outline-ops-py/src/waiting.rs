//! Waiting for Rust while other Python threads go on, and Ctrl-C is heard.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use font_batch::Monitor;
use pyo3::prelude::*;

use crate::failure::{OutlineOpsError, of_panic};

/// Work on this many points ends sooner than a person notices, and is mostly over in the time that
/// starting a thread takes.
pub const QUICK_POINTS: usize = 400;

/// How long Ctrl-C may go unheard: too short to notice.
const PATIENCE: Duration = Duration::from_millis(20);

/// As much as a main thread has on Linux, so that the choice of thread never matters.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on this thread. A panic becomes an ordinary exception.
pub fn unlocked<T: Send>(py: Python, work: impl Send + FnOnce() -> T) -> PyResult<T> {
    py.detach(|| catch_unwind(AssertUnwindSafe(work))).map_err(of_panic)
}

/// Like [`unlocked`], but Ctrl-C ends the wait for work that is not quick. The geometry cannot be
/// stopped, so its thread then runs on, and its result is dropped.
pub fn interruptible<T: Send + 'static>(
    py: Python,
    is_quick: bool,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if is_quick { unlocked(py, work) } else { wait(py, &mut start(work)?) }
}

/// Runs `work` on another thread. Ctrl-C cancels it and waits for its end, since it may write files.
pub fn cancellable<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Monitor) -> T + Send + 'static,
) -> PyResult<T> {
    let monitor = Arc::new(Monitor::default());
    let shared = Arc::clone(&monitor);
    let mut receiver = start(move || work(&shared))?;
    wait(py, &mut receiver).inspect_err(|_| {
        monitor.cancel();
        py.detach(move || drop(receiver.recv()));
    })
}

fn start<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<Receiver<thread::Result<T>>> {
    let (sender, receiver) = channel();
    let send = move || drop(sender.send(catch_unwind(AssertUnwindSafe(work))));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(send)?;
    Ok(receiver)
}

/// The result of the work, or what a signal's handler raised.
fn wait<T: Send>(py: Python, receiver: &mut Receiver<thread::Result<T>>) -> PyResult<T> {
    loop {
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(PATIENCE)) {
            Ok(result) => return result.map_err(of_panic),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(error) => return Err(OutlineOpsError::new_err(error.to_string())),
        }
    }
}
