//! The library's public face: a few opaque types over the crate's own.

mod inputs;
mod results;

use std::fmt;
use std::path::Path;

pub use inputs::Inputs;
pub use results::{Contribution, Diff, Evaluation, Impact, Output};

use crate::analysis::bind::Binder;
use crate::analysis::comparison::Comparison;
use crate::analysis::impact::{self, Request};
use crate::analysis::run::{Run, Scope};
use crate::diagnostic::{Diagnostic, Error, Result, Written};
use crate::workspace::{self, Resolved};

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

    /// Finds the version that a reference names: `water` (in force today), `water@1`,
    /// `water@2025-07-01`, `water@1+proposal`, or a file's path.
    pub fn resolve(&self, reference: &str) -> Result<Version> {
        self.0
            .resolve(&Written::argument("reference", reference))
            .map(Version)
    }

    /// Computes the outputs, and whatever else the inputs allow.
    pub fn evaluate(&self, version: &Version, inputs: &Inputs) -> Result<Evaluation> {
        let rulebook = self.0.rulebook(&version.0)?;
        let supply = inputs.supply(&self.0, &[&rulebook])?;
        let binder = Binder::new(&self.0, [rulebook])?;
        Run::new(
            binder.bind(0, &supply)?,
            supply.case,
            inputs.outputs(&binder)?,
            Scope::Everything,
        )
        .map(Evaluation)
    }

    /// Finds the clauses and quantities that differ.
    pub fn diff(&self, old: &Version, new: &Version) -> Result<Diff> {
        Comparison::new(&self.0, old.0.clone(), new.0.clone()).map(Diff)
    }

    /// Runs the same inputs through both versions, and splits each output's change among its causes.
    pub fn impact(&self, old: &Version, new: &Version, inputs: &Inputs) -> Result<Impact> {
        let rulebooks: [_; 2] =
            Error::both(self.0.rulebook(&old.0), self.0.rulebook(&new.0))?.into();
        let supply = inputs.supply(&self.0, &rulebooks.each_ref())?;
        let binder = Binder::new(&self.0, rulebooks)?;
        let request = Request {
            new: &new.0,
            supplies: [&supply, &supply],
            outputs: &inputs.outputs(&binder)?,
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
