//! Following a run from outside, and ending it early.

use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use font_io::Error;

/// A step of a run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The fonts are open, and this many glyphs are chosen.
    Opened(usize),
    /// Work starts on the font or family at this path.
    Font(&'a Path),
    /// A glyph is done. This comes from any thread.
    Glyph,
    /// All glyphs are done, and files may be written from now on. The run can no longer be
    /// cancelled, and the process should be allowed to finish it.
    Writing,
}

/// Shows how far one run is, and cancels it. Any thread may use it.
#[derive(Default)]
pub struct Monitor {
    listener: Option<Box<Listener>>,
    done: AtomicUsize,
    total: AtomicUsize,
    is_cancelled: AtomicBool,
}

type Listener = dyn Fn(Event) + Send + Sync;

impl Monitor {
    /// A monitor that calls a function at each step.
    pub fn with_listener(listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Box::new(listener)), ..Self::default() }
    }

    /// How many glyphs are done, and how many are chosen.
    pub fn progress(&self) -> (usize, usize) {
        (self.done.load(Ordering::Relaxed), self.total.load(Ordering::Relaxed))
    }

    /// Ends the run once the glyphs in hand are done, with an error and nothing written. A run
    /// that has started to write finishes instead.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn stop_if_cancelled(&self) -> Result<(), Error> {
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => Err(Error::new("the run was cancelled")),
            false => Ok(()),
        }
    }

    pub(crate) fn notify(&self, event: Event) {
        match event {
            Event::Opened(total) => self.total.store(total, Ordering::Relaxed),
            Event::Glyph => drop(self.done.fetch_add(1, Ordering::Relaxed)),
            _ => {}
        }
        self.listener.iter().for_each(|listener| listener(event));
    }
}
