//! The library's public face: a few opaque types over the crate's own.

pub mod front_end;
mod init;
mod inputs;
mod report;
pub mod request;
mod results;

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use jiff::civil::Date;

pub use init::{Schema, examples, init};
pub use inputs::Inputs;
pub use report::{File, Report};
pub use results::{Contribution, Diff, Evaluation, Impact, Output};

use crate::analysis::comparison::VersionDiff;
use crate::analysis::impact;
use crate::analysis::run::{Coverage, Run};
use crate::diagnostic::{Diagnostic, Result, Written};
use crate::progress::{Monitor, Progress};
use crate::read::data;
use crate::system::{self, Disk};
use crate::workspace::{self, MemoryFolder, Resolved, Store, Warnings};
use crate::write::render::Format;

/// A command with its arguments: one of the types in [`request`].
#[expect(private_bounds, reason = "only this crate may add a request")]
pub trait Request: Execute {
    /// The formats in which its report renders, the usual one first.
    const FORMATS: &'static [Format];
}

trait Execute {
    fn execute(self, workspace: &workspace::Workspace) -> Result<Report>;
}

/// A folder of rulebooks: one with `rules/`, `procedures/` or both.
///
/// Each call sees the files as they are then, and reads each of them once.
#[derive(Clone)]
#[non_exhaustive]
pub struct Workspace {
    store: Arc<Store>,
    /// With none, the system's clock is read at each call.
    today: Option<Date>,
    monitor: Monitor,
    warnings: Arc<Warnings>,
}

/// One version of a rulebook, with its amendments applied. It keeps the text that it had when it
/// was resolved.
#[derive(Clone)]
#[non_exhaustive]
pub struct Version(Resolved);

impl Workspace {
    /// Opens the workspace in `folder`.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        Self::of(Store::open(Box::new(Disk), folder.as_ref())?).checked()
    }

    /// The nearest workspace from `folder` upward. With none, it is an empty one, in which the
    /// paths of files and documents still resolve.
    pub fn find(folder: impl AsRef<Path>) -> Result<Self> {
        Self::of(Store::find(Box::new(Disk), folder.as_ref())?).checked()
    }

    /// A workspace that never touches the disk: every path names a file in `folder`.
    ///
    /// ```
    /// use rulediff::{MemoryFolder, Workspace};
    ///
    /// let folder = MemoryFolder::new();
    /// let mut workspace = Workspace::in_memory(&folder);
    /// workspace.set_today("2025-07-01")?;
    /// folder.write("rules/toll/1.yaml", "{version: 1, effective: 2020-01-01, clauses: []}")?;
    /// assert_eq!(workspace.resolve("toll")?.reference(), "toll@1");
    /// # Ok::<(), rulediff::Error>(())
    /// ```
    pub fn in_memory(folder: &MemoryFolder) -> Self {
        Self::of(Store::in_memory(folder.clone()))
    }

    /// Takes a date such as `2025-07-01` as today, which decides what is in force. The system's
    /// clock is then never read.
    pub fn set_today(&mut self, date: &str) -> Result<()> {
        let (moment, _) = data::moment(&Written::argument("today", date))?;
        self.today = Some(moment.date());
        Ok(())
    }

    fn of(store: Arc<Store>) -> Self {
        Self {
            store,
            today: None,
            monitor: Monitor::default(),
            warnings: Arc::default(),
        }
    }

    /// Refuses a workspace whose settings do not load.
    fn checked(self) -> Result<Self> {
        self.current().map(|_| self)
    }

    fn current(&self) -> Result<workspace::Workspace> {
        let today = self.today.unwrap_or_else(system::today);
        workspace::Workspace::new(&self.store, today, self.monitor.clone())
    }

    /// Does one command's work on the files and the date as they are now.
    fn command<T>(&self, work: impl FnOnce(&workspace::Workspace) -> Result<T>) -> Result<T> {
        let workspace = self.current()?;
        let result = work(&workspace);
        self.warnings.add(workspace.take_warnings());
        result
    }

    /// Carries out a [request].
    pub fn call(&self, request: impl Request) -> Result<Report> {
        let report = self.command(|workspace| request.execute(workspace));
        // Cancelled work may have failed in its own words, or told of the fault and gone on.
        self.monitor.check()?;
        report
    }

    /// The same workspace, whose long work calls `watcher` now and then, from any thread.
    ///
    /// If that answers `Break`, the work soon fails with the code `cancelled`, as does every later
    /// [call](Self::call) on the workspace returned. `self` is not affected.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// # let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/api/starter");
    /// let workspace = rulediff::Workspace::open(folder)?;
    /// let impatient = workspace.watched(|_progress| ControlFlow::Break(()));
    /// let error = impatient.call(rulediff::request::Site::new()).unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code(), Some("cancelled"));
    /// # Ok::<(), rulediff::Error>(())
    /// ```
    #[must_use]
    pub fn watched(
        &self,
        watcher: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        let mut watched = self.clone();
        watched.monitor = Monitor::new(Box::new(watcher));
        watched
    }

    /// The folder from which reports name files.
    pub fn root(&self) -> &Path {
        &self.store.root
    }

    /// Whether `path` is, by any name, a file that has been read, and so not one to write over.
    pub fn has_read(&self, path: impl AsRef<Path>) -> bool {
        self.store.has_read(path.as_ref())
    }

    /// Finds the version that a reference names: `water` (in force today), `water@1`,
    /// `water@2025-07-01`, `water@1+proposal`, or a file's path.
    pub fn resolve(&self, reference: &str) -> Result<Version> {
        let reference = Written::argument("reference", reference);
        self.command(|workspace| workspace.resolve(&reference).map(Version))
    }

    /// Computes the outputs, and whatever else the inputs allow.
    pub fn evaluate(&self, version: &Version, inputs: &Inputs) -> Result<Evaluation> {
        self.command(|workspace| {
            let (binder, supply) = inputs.bind(workspace, [&version.0])?;
            let (bound, outputs) = (binder.bind(0, &supply)?, binder.outputs(&inputs.outputs)?);
            Run::new(bound, supply.case, outputs, Coverage::Everything).map(Evaluation)
        })
    }

    /// Finds the clauses and quantities that differ.
    pub fn diff(&self, old: &Version, new: &Version) -> Result<Diff> {
        self.command(|workspace| {
            VersionDiff::new(workspace, old.0.clone(), new.0.clone()).map(Diff)
        })
    }

    /// Runs the same inputs through both versions, and splits each output's change among its causes.
    pub fn impact(&self, old: &Version, new: &Version, inputs: &Inputs) -> Result<Impact> {
        self.command(|workspace| {
            let (binder, supply) = inputs.bind(workspace, [&old.0, &new.0])?;
            let request = impact::Options {
                new: &new.0,
                supplies: [&supply, &supply],
                outputs: &binder.outputs(&inputs.outputs)?,
                order: &[],
            };
            impact::Impact::new(&binder, &request).map(Impact)
        })
    }

    /// What was doubtful in the files read since the last call, such as a guessed encoding.
    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.take()
    }
}

impl Version {
    /// The reference that names this text on any day, such as `water@1`.
    pub fn reference(&self) -> &str {
        &self.0.version.reference
    }

    /// The rulebook's title.
    pub fn title(&self) -> &str {
        &self.0.version.title
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Workspace").field(&self.root()).finish()
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Version").field(&self.reference()).finish()
    }
}
