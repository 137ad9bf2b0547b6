//! What to evaluate, and on what.

use crate::analysis::bind::{Binder, Supply};
use crate::diagnostic::Result;
use crate::formula::Name;
use crate::model::Rulebook;
use crate::workspace::Workspace;

/// The values to evaluate with, and the quantities to report. By default there are no values, and
/// the quantities are the version's `outputs`.
///
/// ```
/// let inputs = rulediff::Inputs::case("household").set("USAGE", "300 kL/year").output("BILL");
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inputs {
    case: Option<String>,
    sets: Vec<String>,
    outputs: Vec<String>,
}

impl Inputs {
    /// Those of a case, given by its name or its path.
    pub fn case(case: &str) -> Self {
        Self {
            case: Some(case.to_owned()),
            ..Self::default()
        }
    }

    /// Gives a quantity a value, written as in a case, whatever the case or the rules say.
    #[must_use]
    pub fn set(mut self, name: &str, value: &str) -> Self {
        self.sets.push(format!("{name}={value}"));
        self
    }

    /// Asks for this quantity in place of the version's `outputs`. Call it again for more.
    #[must_use]
    pub fn output(mut self, name: &str) -> Self {
        self.outputs.push(name.to_owned());
        self
    }

    pub(super) fn supply(&self, workspace: &Workspace, near: &[&Rulebook]) -> Result<Supply> {
        Supply::load(workspace, self.case.as_deref(), near, &self.sets)
    }

    pub(super) fn outputs(&self, binder: &Binder<'_>) -> Result<Vec<Name>> {
        binder.outputs("output", &self.outputs)
    }
}
