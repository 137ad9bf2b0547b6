//! Recomputes published figures.

mod input_rounding;

use serde::Serialize;

use super::bind::{Binder, Bound, Supply};
use super::run;
use crate::diagnostic::{Code, Diagnostic, Error, Result};
use crate::formula::decimal::{self, Toward};
use crate::formula::{Cell, Kind, Name, Results, Shape, Target};
use crate::model::{Case, Published};
use crate::read::data;
use crate::workspace::Workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    /// Equal at the printed digits.
    Exact,
    /// Reachable when each input moves within its last printed digit.
    WithinRounding,
    /// It differs, and the case says why.
    Known,
    Differs,
}

/// The published figures of one case.
pub(crate) struct Verification {
    pub case: Case,
    /// The version that they were published under.
    pub under: String,
    pub figures: Vec<Recomputed>,
    pub warnings: Vec<Diagnostic>,
    pub bound: Bound,
}

/// A published figure beside the computed one. Both are in the quantity's own unit.
pub(crate) struct Recomputed {
    pub source: Published,
    pub kind: Kind,
    pub published: Cell,
    /// The size of its last printed digit.
    pub resolution: f64,
    pub computed: Cell,
    /// How low and high the inputs' rounding can take it; worked out only if it is not exact.
    pub range: Option<[f64; 2]>,
    pub verdict: Verdict,
}

impl Recomputed {
    /// `NAME`, `unrounded(NAME)` or `NAME[row]`.
    pub fn name(&self) -> String {
        let Published {
            name,
            unrounded,
            row,
            ..
        } = &self.source;
        let name = if *unrounded {
            format!("unrounded({name})")
        } else {
            name.to_string()
        };
        row.iter().fold(name, |name, row| format!("{name}[{row}]"))
    }

    /// Whether the case explains a difference that is no longer there.
    pub fn has_come_to_match(&self) -> bool {
        self.source.known.is_some() && self.verdict < Verdict::Known
    }

    /// Whether some number in `low..=high` would be printed as the published figure.
    fn is_among(&self, [low, high]: [f64; 2]) -> bool {
        let printed = |x: f64| {
            if self.resolution > 0.0 {
                decimal::round(x, self.resolution, Toward::Nearest)
            } else {
                x
            }
        };
        let within = |published: f64| {
            decimal::compare(printed(low), published).is_le()
                && decimal::compare(printed(high), published).is_ge()
        };
        self.published.number().is_some_and(within)
    }
}

/// Where a figure is found among a plan's results.
struct ResultCell {
    target: usize,
    row: Option<Cell>,
}

impl ResultCell {
    fn cell(&self, results: &Results<'_>, scenario: usize) -> Option<Cell> {
        match &self.row {
            Some(key) => results.row(self.target, scenario, key),
            None => Some(results.column(self.target).get(scenario)),
        }
    }
}

/// Every case in the workspace that has published figures.
pub(crate) fn published_cases(workspace: &Workspace) -> Result<Vec<Case>> {
    let (mut cases, mut faults) = (Vec::new(), Error::default());
    for instrument in workspace.instruments() {
        let own = workspace
            .case_names(&instrument)
            .into_iter()
            .filter_map(|name| faults.keep(workspace.case_of(&instrument, &name)));
        cases.extend(own.filter(|case| !case.published.is_empty()));
    }
    faults.or(cases)
}

pub(crate) fn verify(workspace: &Workspace, supply: Supply) -> Result<Verification> {
    let case = &supply.case;
    let under = case.under.as_ref().ok_or_else(|| {
        let fault = Diagnostic::error(format!(
            "the case `{}` does not say which version its figures were published under",
            case.name
        ));
        let fault = fault
            .coded(Code::MissingKey)
            .hint("add `under: INSTRUMENT@VERSION`");
        case.published
            .iter()
            .fold(fault, |fault, figure| fault.at(&figure.name.span))
    })?;
    let bound = Binder::of(workspace, [&workspace.resolve(under)?])?.bind(0, &supply)?;
    let under = bound.rules.rulebook.main.reference.clone();

    let (mut targets, mut faults) = (Vec::new(), Error::default());
    let read = case
        .published
        .iter()
        .filter_map(|published| faults.keep(read(workspace, &bound, published, &mut targets)));
    let (mut figures, addresses): (Vec<_>, Vec<_>) = read.unzip();
    faults.or(())?;
    let plan = bound.compile(&targets)?;
    let results = plan.run(&[], 1);
    if !results.failures().is_empty() {
        return Err(run::failure(&plan, &[], 0));
    }
    let mut faults = Error::default();
    for (figure, address) in figures.iter_mut().zip(&addresses) {
        figure.computed = faults
            .keep(
                address
                    .cell(&results, 0)
                    .ok_or_else(|| no_such_row(&figure.source)),
            )
            .unwrap_or(Cell::Missing);
        if figure
            .computed
            .number()
            .map_or(figure.computed == figure.published, |computed| {
                figure.is_among([computed; 2])
            })
        {
            figure.verdict = Verdict::Exact;
        }
    }
    faults.or(())?;

    let (open, addresses): (Vec<_>, Vec<_>) = figures
        .iter_mut()
        .zip(&addresses)
        .filter(|(figure, _)| figure.verdict != Verdict::Exact)
        .unzip();
    for (figure, range) in open
        .into_iter()
        .zip(input_rounding::ranges(&bound, &targets, &addresses)?)
    {
        figure.range = range;
        if range.is_some_and(|range| figure.is_among(range)) && is_on_a_step(&bound, figure) {
            figure.verdict = Verdict::WithinRounding;
        }
    }
    let doubts = bound
        .rules
        .unwaived(plan.doubts(&bound.program, &*bound.rules));
    Ok(Verification {
        case: supply.case,
        under,
        figures,
        warnings: [bound.warnings.clone(), doubts].concat(),
        bound,
    })
}

/// A quantity that the rules round can only be a multiple of its step, however wide its range.
fn is_on_a_step(bound: &Bound, figure: &Recomputed) -> bool {
    let step = bound.program.entries[&figure.source.name.value]
        .round
        .as_ref()
        .filter(|_| !figure.source.unrounded);
    let step = step.and_then(|step| {
        step.cell
            .converted(step.kind.as_ref().unwrap_or(&figure.kind), &figure.kind)?
            .number()
    });
    step.zip(figure.published.number())
        .is_none_or(|(step, published)| {
            figure.is_among([decimal::round(published, step, Toward::Nearest); 2])
        })
}

/// Reads a published figure, and adds the target that computes it.
fn read(
    workspace: &Workspace,
    bound: &Bound,
    source: &Published,
    targets: &mut Vec<Target>,
) -> Result<(Recomputed, ResultCell), Diagnostic> {
    let name: &Name = &source.name;
    let misshapen = |what: &str, hint: &str| {
        Diagnostic::error(format!("`{name}` is {what}"))
            .coded(Code::Shape)
            .at(&source.name.span)
            .hint(hint)
    };
    let in_unit = |text, kind: &Kind| {
        let reading = data::value(text, Some(kind), workspace.units())?;
        let convert = |cell: &Cell| cell.converted(&reading.kind, kind);
        let clash = || {
            let fault = Diagnostic::error(format!(
                "this is {}, but it must be {}",
                reading.kind.describe(),
                kind.describe()
            ));
            fault
                .coded(Code::Unit)
                .at(&text.span)
                .hint("correct its unit, or check the case's `under`")
        };
        let resolution = convert(&Cell::Number(reading.resolution)).and_then(|step| step.number());
        Ok::<_, Diagnostic>((
            convert(&reading.cell).ok_or_else(clash)?,
            resolution.unwrap_or(0.0),
        ))
    };
    let (kind, row) = match (bound.shapes.get(name), &source.row) {
        (None, _) => return Err(bound.program.unknown(name).at(&source.name.span)),
        (Some(Shape::Single(kind)), None) => (kind, None),
        (Some(Shape::Column { key, kind, .. }), Some(row)) => (kind, Some(in_unit(row, key)?.0)),
        (Some(Shape::Single(_)), Some(_)) => {
            return Err(misshapen(
                "a single value",
                "give one figure, without `rows`",
            ));
        }
        (Some(Shape::Column { .. }), None) => {
            return Err(misshapen(
                "a column",
                "give its figures as `rows: {KEY: VALUE, …}`",
            ));
        }
        (Some(Shape::Table { .. }), _) => {
            return Err(misshapen(
                "a whole table",
                "define a quantity for one column, and publish that",
            ));
        }
    };
    let (published, resolution) = in_unit(&source.value, kind)?;
    let target = Target {
        key: name.clone(),
        unrounded: source.unrounded,
    };
    let place = targets
        .iter()
        .position(|known| *known == target)
        .unwrap_or(targets.len());
    targets.extend((place == targets.len()).then_some(target));
    let verdict = if source.known.is_some() {
        Verdict::Known
    } else {
        Verdict::Differs
    };
    let figure = Recomputed {
        source: source.clone(),
        kind: kind.clone(),
        published,
        resolution,
        computed: Cell::Missing,
        range: None,
        verdict,
    };
    Ok((figure, ResultCell { target: place, row }))
}

fn no_such_row(source: &Published) -> Diagnostic {
    let row = source.row.as_ref().unwrap_or(&source.value);
    Diagnostic::error(format!("`{}` has no row `{row}`", source.name))
        .coded(Code::UnknownName)
        .at(&row.span)
        .hint("write the row's key as the table has it")
}
