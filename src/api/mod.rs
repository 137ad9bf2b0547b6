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

pub use init::{Schema, examples, init};
pub use inputs::Inputs;
pub use report::{File, Report};
pub use results::{Contribution, Diff, Evaluation, Impact, Output};

use crate::analysis::comparison::Comparison;
use crate::analysis::impact;
use crate::analysis::run::{Run, Scope};
use crate::diagnostic::{Diagnostic, Result, Written};
use crate::progress::{Monitor, Progress};
use crate::report::render::Format;
use crate::workspace::{self, Resolved};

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
/// Files are read when first needed, and kept. Open it again to see later edits.
#[derive(Clone)]
#[non_exhaustive]
pub struct Workspace(workspace::Workspace);

/// One version of a rulebook, with its amendments applied.
#[derive(Clone)]
#[non_exhaustive]
pub struct Version(Resolved);

impl Workspace {
    /// Opens the workspace in `folder`.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        workspace::Workspace::open(folder.as_ref()).map(Self)
    }

    /// The nearest workspace from `folder` upward. With none, it is an empty one, in which the
    /// paths of files and documents still resolve.
    pub fn find(folder: impl AsRef<Path>) -> Result<Self> {
        workspace::Workspace::find(folder.as_ref()).map(Self)
    }

    /// Carries out a [request].
    pub fn call(&self, request: impl Request) -> Result<Report> {
        let report = request.execute(&self.0);
        // Cancelled work may have failed in its own words, or told of the fault and gone on.
        self.0.monitor.check()?;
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
    /// assert_eq!(error.diagnostics()[0].code_name(), Some("cancelled"));
    /// # Ok::<(), rulediff::Error>(())
    /// ```
    #[must_use]
    pub fn watched(
        &self,
        watcher: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        let mut watched = self.clone();
        watched.0.monitor = Monitor::new(Box::new(watcher));
        watched
    }

    /// The folder from which reports name files.
    pub fn root(&self) -> &Path {
        self.0.root()
    }

    /// Whether `path` is, by any name, a file that has been read, and so not one to write over.
    pub fn has_read(&self, path: impl AsRef<Path>) -> bool {
        self.0.has_read(path.as_ref())
    }

    /// Finds the version that a reference names: `water` (in force today), `water@1`,
    /// `water@2025-07-01`, `water@1+proposal`, or a file's path.
    pub fn resolve(&self, reference: &str) -> Result<Version> {
        self.0
            .resolve(&Written::argument("reference", reference))
            .map(Version)
    }

    /// Computes the outputs, and whatever else the inputs allow.
    pub fn evaluate(&self, version: &Version, inputs: &Inputs) -> Result<Evaluation> {
        let (binder, supply) = inputs.bind(&self.0, [&version.0])?;
        let (bound, outputs) = (binder.bind(0, &supply)?, binder.outputs(&inputs.outputs)?);
        Run::new(bound, supply.case, outputs, Scope::Everything).map(Evaluation)
    }

    /// Finds the clauses and quantities that differ.
    pub fn diff(&self, old: &Version, new: &Version) -> Result<Diff> {
        Comparison::new(&self.0, old.0.clone(), new.0.clone()).map(Diff)
    }

    /// Runs the same inputs through both versions, and splits each output's change among its causes.
    pub fn impact(&self, old: &Version, new: &Version, inputs: &Inputs) -> Result<Impact> {
        let (binder, supply) = inputs.bind(&self.0, [&old.0, &new.0])?;
        let request = impact::Request {
            new: &new.0,
            supplies: [&supply, &supply],
            outputs: &binder.outputs(&inputs.outputs)?,
            order: &[],
        };
        impact::Impact::new(&binder, &request).map(Impact)
    }

    /// What was doubtful in the files read since the last call, such as a guessed encoding.
    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        self.0.take_warnings()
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
        f.debug_tuple("Workspace").field(&self.0.root()).finish()
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Version").field(&self.reference()).finish()
    }
}
