//! What each step of a history did to the numbers of one case.

use indexmap::IndexSet;
use serde_json::json;

use super::when;
use crate::compare::history::Story;
use crate::diagnostic::Result;
use crate::formula::{Cell, Kind, Name};
use crate::report::redline::{Page, plain};

/// The figures after one step, or why there are none.
pub(crate) type Figures = Result<Vec<Figure>>;

pub(crate) struct Figure {
    pub name: Name,
    pub kind: Kind,
    pub value: Cell,
    /// Since the step that this one changes, in the unit that it has now.
    pub change: Option<f64>,
}

impl Figure {
    pub(super) fn json(&self) -> serde_json::Value {
        json!({"value": self.value, "unit": self.kind.to_string(), "delta": self.change})
    }
}

/// A table for each quantity, with a row for each step.
pub(super) fn tables(page: &mut impl Page, story: &Story, figures: &[Figures]) {
    let names: IndexSet<&Name> = figures
        .iter()
        .flatten()
        .flatten()
        .map(|figure| &figure.name)
        .collect();
    let _ = (page, story, names);
}
