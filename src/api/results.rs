//! What the library computes.

use std::fmt;

use crate::analysis::attribution;
use crate::analysis::comparison::VersionDiff;
use crate::analysis::impact::{self, ChangeKind, OutputChange};
use crate::analysis::run::Run;
use crate::diagnostic::{Diagnostic, Result};
use crate::formula::Value;
use crate::report::impact::{Extras, ImpactView};
use crate::report::redline::{Detail, DiffView};
use crate::report::run::RunView;
use crate::write::document::Markdown;
use crate::write::{Format, Render};

fn bytes(view: &impl Render, format: Format) -> Result<Vec<u8>> {
    Ok(view.render(format, &mut Markdown::default())?.into_bytes())
}

/// The values of a version's quantities on one set of inputs.
#[non_exhaustive]
pub struct Evaluation(pub(super) Run);

impl Evaluation {
    /// A quantity's value and unit, if it was computed and is a single number: 3.6 and `%` for 3.6%.
    /// Tables, dates and text are in the [JSON](Format::Json).
    pub fn number(&self, name: &str) -> Option<(f64, String)> {
        match &self.0.values.get(name)?.value {
            Value::Single(kind, cell) => Some((cell.number()?, kind.to_string())),
            _ => None,
        }
    }

    /// What was doubtful in the tables, and which rows lack what.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.0.warnings()
    }

    /// What `rulediff run` writes.
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        bytes(
            &RunView {
                run: &self.0,
                explained: &[],
            },
            format,
        )
    }
}

/// The differences between two versions' clauses and quantities.
#[non_exhaustive]
pub struct Diff(pub(super) VersionDiff);

impl Diff {
    /// Whether nothing differs: no clause or quantity, nor the list of outputs or of instruments used,
    /// nor anything that two documents have besides their clauses, such as a footer or a picture.
    pub fn is_empty(&self) -> bool {
        self.0.diff.is_empty()
    }

    /// The old and new number of each changed clause. An added clause has no old one, and a
    /// repealed clause no new one.
    pub fn clauses(&self) -> impl Iterator<Item = (Option<&str>, Option<&str>)> {
        self.0.diff.clauses.iter().map(|change| {
            (
                change.old_id().map(|id| id.as_str()),
                change.new_id().map(|id| id.as_str()),
            )
        })
    }

    /// What `rulediff diff` writes.
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        bytes(
            &DiffView {
                comparison: &self.0,
                detail: Detail::Folded,
            },
            format,
        )
    }
}

/// What a change does to the numbers, and why.
#[non_exhaustive]
pub struct Impact(pub(super) impact::Impact);

/// How one output moved. Its figures are in [`Self::unit`], and are all absent unless it is a single
/// number on both sides, in units that convert.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Output {
    /// The quantity's name.
    pub name: String,
    /// Empty for a pure number.
    pub unit: String,
    /// Its value under the old version.
    pub old: Option<f64>,
    /// Its value under the new version.
    pub new: Option<f64>,
    /// The new value less the old.
    pub delta: Option<f64>,
    /// They add up to [`Self::delta`]. The largest cause is first.
    pub contributions: Vec<Contribution>,
}

/// One cause's part in a change.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contribution {
    /// The quantities that changed, then those that travel with them; none for the output's rounding.
    pub names: Vec<String>,
    /// Its Shapley value: its effect averaged over every order of making the changes.
    pub amount: f64,
    /// Its effect if nothing else changed.
    pub alone: f64,
}

impl Impact {
    /// How each output moved.
    pub fn outputs(&self) -> Vec<Output> {
        self.0.outputs.iter().map(output).collect()
    }

    /// What was doubtful in the tables, and which rows lack what.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.0.warnings()
    }

    /// What `rulediff impact` writes, less the command that reproduces it.
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        bytes(
            &ImpactView {
                impact: &self.0,
                extras: Extras::default(),
            },
            format,
        )
    }
}

fn output(output: &OutputChange) -> Output {
    let name = output.name.to_string();
    let ChangeKind::Number(movement) = &output.change else {
        return Output {
            name,
            ..Output::default()
        };
    };
    let contribution = |line: &attribution::Contribution| Contribution {
        names: line.names().iter().map(ToString::to_string).collect(),
        amount: line.share.amount,
        alone: line.share.alone,
    };
    Output {
        name,
        unit: movement.unit.to_string(),
        old: Some(movement.rounded.old),
        new: Some(movement.rounded.new),
        delta: Some(movement.rounded.delta),
        contributions: movement.contributions.iter().map(contribution).collect(),
    }
}

impl fmt::Debug for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluation")
            .field("version", &self.0.version().reference)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diff")
            .field("clauses", &Vec::from_iter(self.clauses()))
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Impact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Impact")
            .field("outputs", &self.outputs())
            .finish_non_exhaustive()
    }
}
