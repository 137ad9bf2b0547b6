//! The outputs: old, new, change and per cent.

use crate::analysis::impact::{Change, Impact, Shift};
use crate::formula::Unit;
use crate::report::document::{Document, Line, Table, code, emphasis, figures, strong, words};
use crate::report::number::{self, Numbers};
use crate::report::quantity;
use crate::report::text::counted;

pub(super) fn numbers(unit: &Unit, shift: Shift) -> Numbers {
    Numbers::new(unit, [shift.old, shift.new]).showing(shift.delta)
}

/// Old, new, the change, and the change in per cent.
pub(super) fn cells(numbers: &Numbers, shift: Shift) -> [Line; 4] {
    let relative = shift.relative().map(number::percent);
    [
        numbers.plain(shift.old).into(),
        numbers.plain(shift.new).into(),
        if shift.delta == 0.0 {
            "0".into()
        } else {
            numbers.signed(shift.delta).into()
        },
        relative.into(),
    ]
}

pub(super) fn table(impact: &Impact) -> Document {
    let mut table = Table::new([
        words("Output"),
        words("Unit"),
        figures("Old"),
        figures("New"),
        figures("Change"),
        figures("%"),
    ]);
    for output in &impact.outputs {
        let name = quantity::titled(&impact.having(&output.name).bound, &output.name);
        let [old, new] = output.values.each_ref().map(|own| {
            own.as_ref()
                .map_or("not defined".to_owned(), |own| number::value(&own.value))
        });
        let change = match &output.change {
            Change::Number(movement) => {
                let row = |name, shift| {
                    [name, movement.unit.to_string().into()]
                        .into_iter()
                        .chain(cells(&numbers(&movement.unit, shift), shift))
                };
                table.row(row(name, movement.rounded));
                if movement.is_distorted() {
                    table.row(row(emphasis("before rounding"), movement.unrounded));
                }
                continue;
            }
            Change::Rows(columns) => {
                let differing = columns
                    .iter()
                    .flat_map(|column| &column.rows)
                    .filter(|row| row.differs())
                    .count();
                format!(
                    "in {}",
                    counted(differing, if columns.len() == 1 { "row" } else { "cell" })
                )
            }
            Change::Other(differs) => if *differs { "changed" } else { "none" }.to_owned(),
            Change::Incomparable => "not comparable".to_owned(),
        };
        table.row([
            name,
            Line::default(),
            old.into(),
            new.into(),
            change.into(),
            Line::default(),
        ]);
    }
    let mut document = Document::default();
    document.grid(table);
    document
}

/// What each stacked proposal does to each output that is a number.
pub(super) fn stacked(impact: &Impact) -> Document {
    let mut document = Document::default();
    let measured =
        impact
            .outputs
            .iter()
            .enumerate()
            .filter_map(|(i, output)| match &output.change {
                Change::Number(movement) => Some((i, &output.name, &movement.unit)),
                _ => None,
            });
    let columns: Vec<_> = measured
        .map(|(i, name, unit)| {
            let deltas = impact
                .stacked
                .iter()
                .filter_map(|alone| Some(alone.shifts.as_ref().ok()?[i]?.delta));
            (i, name, Numbers::new(unit, deltas))
        })
        .collect();
    if impact.stacked.is_empty() || columns.is_empty() {
        return document;
    }
    let headers = columns
        .iter()
        .map(|(_, name, numbers)| figures(number::headed(name.as_str(), &numbers.change_unit())));
    let mut table = Table::new(
        [words("Proposal")]
            .into_iter()
            .chain(headers)
            .chain([words("Why not")]),
    );
    for alone in &impact.stacked {
        let name = alone.proposal.as_ref().map_or_else(
            || strong("Together"),
            |proposal| [code(proposal), " alone".into()].into_iter().collect(),
        );
        let delta = |(i, _, numbers): &(usize, _, Numbers)| {
            Line::from(
                alone
                    .shifts
                    .as_ref()
                    .ok()
                    .and_then(|shifts| shifts[*i])
                    .map(|shift| numbers.signed(shift.delta)),
            )
        };
        table.row(
            [name]
                .into_iter()
                .chain(columns.iter().map(delta))
                .chain([alone.shifts.as_ref().err().cloned().into()]),
        );
    }
    document.prose("Each figure is the change from the version that the proposals are stacked on, before any rounding of the output.");
    document.grid(table);
    document
}
