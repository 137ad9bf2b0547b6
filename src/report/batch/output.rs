//! How one output moved over the rows of a batch.

use super::rows;
use crate::analysis::batch::{Contribution, Group, Movement, OutputSummary, Summary, Totals};
use crate::formula::{Kind, Unit};
use crate::report::document::{Document, Header, Line, Table, code, figures, line, strong, words};
use crate::report::number::{self, Numbers};
use crate::report::text::capitalised;

/// The most groups in a table. JSON has them all.
const GROUPS_SHOWN: usize = 40;

pub(super) fn title(output: &OutputSummary) -> Line {
    match &output.label {
        Some(label) => line![capitalised(label), " (", code(&output.name), ")"],
        None => code(&output.name),
    }
}

/// What a count of each direction is called, for this kind of output.
fn directions(kind: &Kind) -> [&'static str; 2] {
    match kind {
        Kind::Boolean => ["becomes true", "becomes false"],
        Kind::Date => ["is later", "is earlier"],
        _ => ["rises", "falls"],
    }
}

/// Who moves, and what that comes to.
pub(super) fn answer(output: &OutputSummary) -> Line {
    let (all, [up, down]) = (&output.all, directions(&output.kind));
    let counts = [
        (up, all.rises),
        (down, all.falls),
        ("changes", all.changed - all.rises - all.falls),
        ("stays the same", all.unchanged),
    ];
    let counts = counts.into_iter().filter(|(_, count)| *count > 0);
    let counts = counts.map(|(verb, count)| match count == all.rows {
        true if count > 1 => format!("{verb} in every one").into(),
        _ => format!("{verb} in {}", number::count(count)).into(),
    });
    let total = output
        .kind
        .unit()
        .zip(all.total)
        .filter(|_| all.changed > 0)
        .map(|(unit, total)| {
            let numbers = numbers(unit, [total]);
            let (old, new) = (numbers.amount(total.old), numbers.amount(total.new));
            match share(total) {
                _ if total.delta == 0.0 => format!(" Its total stays at {new}."),
                share => {
                    let verb = if total.delta > 0.0 { up } else { down };
                    let share = share.map(|share| format!(" ({share})")).unwrap_or_default();
                    format!(
                        " Its total {verb} by {}{share}, from {old} to {new}.",
                        numbers.gap(total.delta)
                    )
                }
            }
        });
    line![
        format!("Of {}, ", rows(all.rows)),
        output
            .label
            .as_deref()
            .map_or_else(|| code(&output.name), strong),
        " ",
        Line::listing(counts),
        ".",
        total
    ]
}

pub(super) fn details(summary: &Summary, output: &OutputSummary) -> Document {
    let mut document = Document::default();
    if let (Some(unit), Some(total), Some(mean)) =
        (output.kind.unit(), output.all.total, output.all.mean)
    {
        let mut table = Table::new(
            [words("Over all rows")]
                .into_iter()
                .chain(movement_headers(unit)),
        );
        let numbers = numbers(unit, [total, mean]);
        for (label, movement) in [("Total", total), ("Mean", mean)] {
            table.row(
                [label.into()]
                    .into_iter()
                    .chain(movement_cells(&numbers, movement)),
            );
        }
        document.grid(table);
        if output.all.changed > 0 {
            causes(&mut document, unit, &output.contributions);
            spread(&mut document, unit, output);
            movers(&mut document, unit, summary, output);
        }
    }
    if let Some(by) = &summary.by {
        groups(&mut document, by, output);
    }
    document
}

fn numbers(unit: &Unit, movements: impl IntoIterator<Item = Movement>) -> Numbers {
    let movements = Vec::from_iter(movements);
    let largest = movements.iter().fold(0.0, |largest: f64, movement| {
        largest.max(movement.delta.abs())
    });
    Numbers::new(
        unit,
        movements
            .iter()
            .flat_map(|movement| [movement.old, movement.new]),
    )
    .showing(largest)
}

/// The change as a percentage of the old value, where that means something.
fn share(movement: Movement) -> Option<String> {
    (movement.old != 0.0).then(|| number::percent(movement.delta / movement.old.abs()))
}

fn in_unit(header: &str, unit: &str) -> Header {
    figures(number::headed(header, unit))
}

fn change_header(header: &str, unit: &Unit) -> Header {
    in_unit(header, &Numbers::new(unit, []).change_unit())
}

fn movement_headers(unit: &Unit) -> [Header; 4] {
    let symbol = unit.to_string();
    [
        in_unit("Old", &symbol),
        in_unit("New", &symbol),
        change_header("Change", unit),
        figures("%"),
    ]
}

fn movement_cells(numbers: &Numbers, movement: Movement) -> [Line; 4] {
    [
        numbers.plain(movement.old).into(),
        numbers.plain(movement.new).into(),
        numbers.signed(movement.delta).into(),
        share(movement).into(),
    ]
}

fn causes(document: &mut Document, unit: &Unit, lines: &[Contribution]) {
    let numbers = Numbers::new(
        unit,
        lines.iter().flat_map(|line| [line.amount, line.alone]),
    );
    let mut table = Table::new([
        words("Cause"),
        words("Clause"),
        change_header("Share of the total change", unit),
        figures("Standard error"),
        change_header("Alone", unit),
    ]);
    for cause in lines {
        let cell = cause.cell.as_ref().map(|cell| format!(" ({cell})"));
        let is_rounding = cause.names.is_empty();
        table.row([
            if is_rounding {
                "Rounding".into()
            } else {
                line![Line::joined(cause.names.iter().map(code), ", "), cell]
            },
            cause.clauses.join(", ").into(),
            numbers.signed(cause.amount).into(),
            cause.error.map(|error| numbers.plain(error)).into(),
            (!is_rounding).then(|| numbers.signed(cause.alone)).into(),
        ]);
    }
    document.grid(table);
}

fn spread(document: &mut Document, unit: &Unit, output: &OutputSummary) {
    let deltas = || output.percentiles.iter().map(|percentile| percentile.delta);
    if output.all.rows == 1 {
        return;
    }
    let numbers = Numbers::new(unit, deltas());
    let mut table = Table::new([words("Percentile"), change_header("Change in a row", unit)]);
    for percentile in &output.percentiles {
        let label = match percentile.percent {
            0 => "Lowest".to_owned(),
            1 => "1st".to_owned(),
            50 => "Median".to_owned(),
            100 => "Highest".to_owned(),
            percent => format!("{percent}th"),
        };
        table.row([label.into(), numbers.signed(percentile.delta).into()]);
    }
    document.grid(table);
    if output.percentile_error > 0.0 {
        let error = output.percentile_error * 100.0;
        document.prose(format!(
            "The lowest and highest are exact, and the other percentiles are within {error:.1}%."
        ));
    }
}

fn movers(document: &mut Document, unit: &Unit, summary: &Summary, output: &OutputSummary) {
    for (title, movers) in [
        ("Largest rises", &output.largest_rises),
        ("Largest falls", &output.largest_falls),
    ] {
        let numbers = numbers(unit, movers.iter().map(|mover| mover.movement));
        let id = summary.id.as_ref().filter(|id| !id.is_empty());
        let title = id.map_or(title.to_owned(), |id| format!("{title}, by {id}"));
        let mut table = Table::new([words(title)].into_iter().chain(movement_headers(unit)));
        for mover in movers {
            let label = mover
                .id
                .clone()
                .filter(|id| !id.is_empty())
                .unwrap_or_else(|| format!("Line {}", mover.line));
            table.row(
                [label.into()]
                    .into_iter()
                    .chain(movement_cells(&numbers, mover.movement)),
            );
        }
        document.grid(table);
    }
}

/// The groups whose totals move most come first.
fn groups(document: &mut Document, by: &str, output: &OutputSummary) {
    let size = |group: &Group| {
        group
            .totals
            .total
            .map_or(group.totals.changed as f64, |total| total.delta.abs())
    };
    let mut groups: Vec<&Group> = output.groups.iter().collect();
    groups.sort_by(|a, b| size(b).total_cmp(&size(a)));
    let more = groups.split_off(groups.len().min(GROUPS_SHOWN)).len();

    let unit = &output.kind.unit().cloned().unwrap_or_default();
    let numbers = numbers(unit, groups.iter().filter_map(|group| group.totals.total));
    let is_text = output.kind == Kind::Text;
    let [up, down] = directions(&output.kind).map(capitalised);
    let counts = ["Rows", &up, &down, "Same"].map(figures);
    let mut table = Table::new(
        [words(format!("Totals by {by}"))]
            .into_iter()
            .chain(counts)
            .chain(movement_headers(unit)),
    );
    for Group { key, totals } in groups {
        let Totals {
            rows,
            rises,
            falls,
            unchanged,
            total,
            ..
        } = *totals;
        let counts = [
            Some(rows),
            (!is_text).then_some(rises),
            (!is_text).then_some(falls),
            Some(unchanged),
        ];
        let label = if key.is_empty() { "(blank)" } else { key };
        let movement = total
            .map(|total| movement_cells(&numbers, total))
            .unwrap_or_default();
        table.row(
            [label.into()]
                .into_iter()
                .chain(counts.map(|count| count.map(number::count).into()))
                .chain(movement),
        );
    }
    document.grid(table);
    if more > 0 {
        document.prose(format!(
            "These are the groups that move most; the JSON summary has {} more.",
            number::count(more)
        ));
    }
}
