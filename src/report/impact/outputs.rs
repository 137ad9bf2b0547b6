//! The outputs: old, new, change and per cent.

use super::{Context, rows};
use crate::analysis::impact::{ChangeKind, Movement, OutputChange};
use crate::model::Shift;
use crate::report::verbs::BE;
use crate::report::vocabulary::{self, quoted};
use crate::write::document::{Document, Grid, Line, emphasis, figures, line, strong, words};
use crate::write::{Numbers, Percents};

/// Old, new and the change.
pub(super) fn cells(numbers: &Numbers, shift: Shift) -> [Line; 3] {
    [
        numbers.cell(shift.old),
        numbers.cell(shift.new),
        numbers.change(shift.delta),
    ]
    .map(Line::from)
}

/// The outputs that move, and a line on those that do not.
pub(super) fn table(context: &Context<'_>) -> Document {
    let (impact, notation) = (context.impact, context.words.notation);
    let (moved, still): (Vec<&OutputChange>, Vec<_>) =
        impact.outputs.iter().partition(|output| output.moved());
    // A name, its cells, and its change as a fraction.
    let mut lines: Vec<(Line, [Line; 3], Option<f64>)> = Vec::new();
    let mut agree = true;
    for output in moved {
        let label = context.words.label(&output.name);
        let mut shifted = |name: Line, movement: &Movement, shift: Shift, is_headed: bool| {
            let numbers = notation.for_shift(&movement.unit, shift);
            agree &= numbers.add_up([shift.old, shift.delta].into_iter(), shift.new);
            let unit = is_headed
                .then(|| numbers.headed(""))
                .filter(|unit| !unit.is_empty());
            let relative = shift.relative().filter(|_| !movement.unit.is_percent());
            (line![name, unit], cells(&numbers, shift), relative)
        };
        let [old, new] = output.values.each_ref().map(|own| match own {
            Some(own) => Line::from(notation.value(&own.value)),
            None => "not defined".into(),
        });
        match &output.change {
            ChangeKind::Number(movement) => {
                lines.push(shifted(label, movement, movement.rounded, true));
                let before = || {
                    shifted(
                        emphasis("before rounding"),
                        movement,
                        movement.unrounded,
                        false,
                    )
                };
                lines.extend(movement.is_distorted().then(before));
            }
            ChangeKind::Rows(columns) => {
                for column in columns.iter().filter(|column| column.differs()) {
                    let title = rows::title(context, output, Some(column));
                    lines.push(match &column.overall {
                        Some(overall) => {
                            let name = line![title, ", ", rows::overall_name(overall)];
                            shifted(name, &overall.movement, overall.movement.rounded, true)
                        }
                        None => (
                            title,
                            [
                                Line::default(),
                                Line::default(),
                                rows::how_many(column).into(),
                            ],
                            None,
                        ),
                    });
                }
            }
            ChangeKind::Other(_) => lines.push((label, [old, new, Line::default()], None)),
            ChangeKind::Incomparable => {
                lines.push((label, [old, new, "not comparable".into()], None))
            }
        }
    }
    let percents = Percents::new(lines.iter().filter_map(|line| line.2));
    let mut table = Grid::new(
        [words("Result")]
            .into_iter()
            .chain(["Old", "New", "Change", "Per cent"].map(figures)),
    );
    for (name, cells, relative) in lines {
        let relative = relative.map(|fraction| percents.signed(fraction));
        table.row([name].into_iter().chain(cells).chain([relative.into()]));
    }
    let mut document = Document::from(table);
    let unmoved = |output: &&OutputChange| {
        let level = match &output.change {
            ChangeKind::Number(Movement { unit, rounded, .. }) => {
                Some(notation.for_shift(unit, *rounded).amount(rounded.new))
            }
            ChangeKind::Other(_) => output.values[1]
                .as_ref()
                .map(|own| notation.value(&own.value)),
            _ => None,
        };
        line![
            context.words.spoken(&output.name),
            level.map(|level| format!(" ({level})"))
        ]
    };
    let others = still.iter().filter(|output| !output.is_headline_of(impact));
    let others = Line::any_of(others.map(unmoved));
    let others = (!others.is_empty()).then(|| {
        line![
            format!("There {} no change in ", impact.stage.tell(BE)),
            others,
            "."
        ]
    });
    let rounded = "Each figure is rounded separately, so a change may differ slightly from the difference between the figures shown.";
    document.sentences(others.into_iter().chain((!agree).then(|| rounded.into())));
    document
}

/// What each stacked proposal does to each output that is a number.
pub(super) fn stacked(context: &Context<'_>) -> Document {
    let (impact, mut document) = (context.impact, Document::default());
    let column = |(i, output): (usize, &OutputChange)| {
        let ChangeKind::Number(movement) = &output.change else {
            return None;
        };
        let deltas = impact
            .stacked
            .iter()
            .map(|alone| Some(alone.shifts.as_ref().ok()?[i]?.delta));
        let deltas = Vec::from_iter(deltas);
        let numbers = context.words.notation.for_changes(
            &movement.unit,
            [],
            deltas.iter().flatten().copied(),
        );
        let moves = deltas.iter().flatten().any(|delta| *delta != 0.0);
        let cells = deltas
            .into_iter()
            .map(|delta| delta.map(|delta| numbers.change(delta)));
        moves.then(|| {
            (
                numbers.headed(&context.words.label(&output.name).text()),
                Vec::from_iter(cells),
            )
        })
    };
    let columns = Vec::from_iter(impact.outputs.iter().enumerate().filter_map(column));
    if columns.is_empty() {
        return document;
    }
    let headers = columns.iter().map(|(heading, _)| figures(heading));
    let mut table = Grid::new(
        [words("Proposal")]
            .into_iter()
            .chain(headers)
            .chain([words("Why not")]),
    );
    for (row, alone) in impact.stacked.iter().enumerate() {
        let mut headers = impact.new.version().lineage.iter();
        let name = match headers.find(|header| Some(&header.id.value) == alone.proposal.as_ref()) {
            Some(header) => format!("{} alone", quoted(&vocabulary::proposal(header))).into(),
            None => strong("Together"),
        };
        let why_not = alone
            .shifts
            .as_ref()
            .err()
            .map(|why| context.words.message(why));
        let cells = columns.iter().map(|(_, cells)| cells[row].as_ref().into());
        table.row([name].into_iter().chain(cells).chain([why_not.into()]));
    }
    document.prose("Each figure is the change from the rules without any of the proposals, before the result is rounded.");
    document.grid(table);
    document
}
