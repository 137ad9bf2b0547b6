//! How long work tells of its progress, and learns that it should stop.

use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::diagnostic::{Code, Diagnostic};

/// How far one task has come. A call may work through several, some of them at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted.
    pub task: Task,
    /// How many are finished.
    pub done: u64,
    /// How many there are, or 0 if that is not known.
    pub total: u64,
}

/// A kind of long work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Reading rows, in bytes.
    Rows,
    /// Making random draws.
    Draws,
    /// Splitting one output's change among its causes, in mixtures of old and new.
    Attribution,
    /// Working out one instrument's versions for a site.
    Site,
    /// Checking cases and versions.
    Check,
    /// Verifying cases.
    Verify,
}

type Watcher = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// Whoever is watching, if anyone.
#[derive(Clone, Default)]
pub(crate) struct Monitor {
    // A watcher's panic leaves nothing of ours half done, and a workspace stays `UnwindSafe`.
    watcher: Option<Arc<AssertUnwindSafe<Box<Watcher>>>>,
    /// It stays set, so work that goes on past a fault cannot go on past this one.
    is_cancelled: Arc<AtomicBool>,
}

impl Monitor {
    pub fn new(watcher: Box<Watcher>) -> Self {
        Self {
            watcher: Some(Arc::new(AssertUnwindSafe(watcher))),
            ..Self::default()
        }
    }

    /// Fails once the work is cancelled.
    pub fn check(&self) -> Result<(), Diagnostic> {
        match self.is_cancelled.load(Relaxed) {
            true => Err(Diagnostic::error("the work was cancelled").coded(Code::Cancelled)),
            false => Ok(()),
        }
    }

    pub fn report(&self, task: Task, done: u64, total: u64) -> Result<(), Diagnostic> {
        self.check()?;
        let progress = Progress { task, done, total };
        if (self.watcher.as_ref()).is_some_and(|watcher| watcher(progress).is_break()) {
            self.is_cancelled.store(true, Relaxed);
        }
        self.check()
    }

    /// A function that counts more of `total` as done, from any thread.
    pub fn counter(&self, task: Task, total: usize) -> impl Fn(usize) -> Result<(), Diagnostic> {
        let done = AtomicUsize::new(0);
        move |more| {
            let done = done.fetch_add(more, Relaxed) + more;
            self.report(task, done as u64, total as u64)
        }
    }
}
