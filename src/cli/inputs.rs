//! `--case`, `--set` and `--output`: what to evaluate, and on which inputs.

use super::Context;
use crate::analysis::bind::{Binder, Supply};
use crate::diagnostic::{Result, Written};
use crate::formula::Name;
use crate::model::Rulebook;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub(super) struct Inputs {
    /// The inputs: a case's name, or the path of a case or of a sheet of names and values
    #[arg(long, value_name = "CASE")]
    pub case: Option<String>,
    /// Give a quantity this value, whatever the case or the rules say; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
}

impl Inputs {
    /// A case's name is looked for first in the instruments of `near`.
    pub fn supply(&self, workspace: &Workspace, near: &[&Rulebook]) -> Result<Supply> {
        self.supply_from(self.case.as_deref(), workspace, near)
    }

    /// As [`Self::supply`], with another case.
    pub fn supply_from(
        &self,
        case: Option<&str>,
        workspace: &Workspace,
        near: &[&Rulebook],
    ) -> Result<Supply> {
        Supply::load(workspace, case, near, &self.set)
    }
}

#[derive(clap::Args)]
pub(super) struct Outputs {
    /// Report on this quantity instead of the version's outputs; may be repeated
    #[arg(long = "output", value_name = "NAME", value_delimiter = ',')]
    pub names: Vec<String>,
}

impl Outputs {
    /// Those asked for or else every side's own, the last side's first.
    pub fn of(&self, binder: &Binder<'_>) -> Result<Vec<Name>> {
        binder.outputs("--output", &self.names)
    }
}

/// The version that an argument refers to, with the instruments that it uses.
pub(super) fn rulebook(context: &Context, argument: &str, reference: &str) -> Result<Rulebook> {
    let workspace = context.workspace()?;
    workspace.rulebook(&workspace.resolve(&Written::argument(argument, reference))?)
}
