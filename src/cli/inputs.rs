//! `--case`, `--set` and `--output`: what to evaluate, and on which inputs.

use super::Context;
use crate::analysis::bind::{Binder, Supply};
use crate::diagnostic::{Diagnostic, Error, Result, Span, Written};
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
        let case = case.map(|case| workspace.case(case, near)).transpose()?;
        let mut supply = Supply::new(case.unwrap_or_default());
        let faults: Error = self
            .set
            .iter()
            .filter_map(|assignment| supply.set("--set", assignment).err())
            .collect();
        faults.or(supply)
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
        let mut names = match self.names.is_empty() {
            true => binder
                .sides
                .iter()
                .rev()
                .flat_map(|side| side.outputs())
                .collect(),
            false => quantities("--output", &self.names, binder)?,
        };
        let mut seen = std::collections::HashSet::new();
        names.retain(|name| seen.insert(name.clone()));
        Ok(names)
    }
}

/// The quantities that an option names, each of which some side must define.
pub(super) fn quantities(option: &str, names: &[String], binder: &Binder<'_>) -> Result<Vec<Name>> {
    let defined = || binder.sides.iter().flat_map(|side| side.defined.keys());
    let mut faults = Error::default();
    let find = |name: &String| {
        defined()
            .find(|known| known.as_str() == name.trim())
            .cloned()
            .ok_or_else(|| {
                Diagnostic::error(format!("there is no quantity `{name}`"))
                    .code("unknown-name")
                    .at(&Span::argument(option, name))
                    .hint("`rulediff show` lists each clause's quantities")
                    .suggest(name, defined().map(Name::as_str))
            })
    };
    let found = names
        .iter()
        .filter_map(|name| faults.keep(find(name)))
        .collect();
    faults.or(found)
}

/// The version that an argument refers to, with the instruments that it uses.
pub(super) fn rulebook(context: &Context, argument: &str, reference: &str) -> Result<Rulebook> {
    let workspace = context.workspace()?;
    workspace.rulebook(&workspace.resolve(&Written::argument(argument, reference))?)
}
