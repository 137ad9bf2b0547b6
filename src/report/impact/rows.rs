//! Outputs with rows: who moves most, changes of rank, and rows added and removed.

use super::outputs;
use crate::analysis::impact::{Change, ColumnChange, Impact, RowChange};
use crate::diagnostic::listing;
use crate::formula::{Cell, Unit};
use crate::report::document::{Document, Line, Table, code, figures, line, words};
use crate::report::number::{self, Numbers};
use crate::report::quantity::{self, ROWS_SHOWN};
use crate::report::redline::counted;

/// What follows the output's name in the answer, and a sentence on its biggest mover.
pub(super) fn sentences(columns: &[ColumnChange]) -> (String, Option<String>) {
    let Some(column) = columns
        .iter()
        .find(|column| column.rows.iter().any(RowChange::differs))
    else {
        return (" does not change in any row.".to_owned(), None);
    };
    let count =
        |test: &dyn Fn(&RowChange) -> bool| column.rows.iter().filter(|row| test(row)).count();
    let delta = |row: &RowChange| row.shift().map_or(0.0, |shift| shift.delta);
    let kinds = [
        ("rises in", count(&|row| delta(row) > 0.0)),
        ("falls in", count(&|row| delta(row) < 0.0)),
        (
            "changes in",
            count(&|row| {
                row.shift().is_none() && row.differs() && row.cells.iter().all(Option::is_some)
            }),
        ),
        ("gains", count(&|row| row.cells[0].is_none())),
        ("loses", count(&|row| row.cells[1].is_none())),
    ];
    let kinds = kinds
        .into_iter()
        .filter(|(_, count)| *count > 0)
        .map(|(verb, count)| format!("{verb} {}", counted(count, "row")));
    let which = column
        .name
        .as_ref()
        .map(|name| format!(", in its column {name},"))
        .unwrap_or_default();
    let what = format!(
        "{which} {}, of {}.",
        listing(kinds),
        number::count(column.rows.len())
    );
    let top = column.rows.first().and_then(|row| {
        Some((
            row,
            row.shift().filter(|shift| shift.delta != 0.0)?,
            column.kind.unit()?,
        ))
    });
    let detail = top.map(|(row, shift, unit)| {
        let numbers = outputs::numbers(unit, shift);
        let ranks = Some(count(&RowChange::changed_rank))
            .filter(|count| *count > 0)
            .map(|count| format!(" The rank changes in {}.", counted(count, "row")));
        let (key, old, new) = (
            number::given(&column.key, &row.key),
            numbers.plain(shift.old),
            numbers.amount(shift.new),
        );
        format!(
            "{key} moves most, from {old} to {new}.{}",
            ranks.unwrap_or_default()
        )
    });
    (what, detail)
}

pub(super) fn tables(impact: &Impact) -> Document {
    let mut document = Document::default();
    for output in &impact.outputs {
        let Change::Rows(columns) = &output.change else {
            continue;
        };
        for column in columns
            .iter()
            .filter(|column| column.rows.iter().any(RowChange::differs))
        {
            let title = line![
                quantity::titled(&impact.new.bound, &output.name),
                column.name.as_ref().map(|name| line![": ", code(name)])
            ];
            document.section(3, title, movers(column));
        }
    }
    document
}

fn movers(column: &ColumnChange) -> Document {
    let mut document = Document::default();
    let keys = |test: &dyn Fn(&RowChange) -> bool| -> Vec<String> {
        column
            .rows
            .iter()
            .filter(|row| test(row))
            .map(|row| number::given(&column.key, &row.key))
            .collect()
    };
    let moved: Vec<&RowChange> = column
        .rows
        .iter()
        .filter(|row| row.differs() || row.changed_rank())
        .collect();
    let all = moved
        .iter()
        .flat_map(|row| row.cells.iter().flatten().filter_map(Cell::number));
    let largest = moved
        .first()
        .and_then(|row| row.shift())
        .map_or(0.0, |shift| shift.delta);
    let numbers = Numbers::new(column.kind.unit().unwrap_or(&Unit::PURE), all).showing(largest);
    // A column that is a rank already needs no second one.
    let is_rank = |row: &&RowChange| {
        (0..2).all(|side| {
            row.cells[side].as_ref().and_then(Cell::number)
                == row.ranks[side].map(|rank| rank as f64)
        })
    };
    let (is_rank, reranks) = (
        moved.iter().all(is_rank),
        moved.iter().any(|row| row.changed_rank()),
    );
    let mut table = Table::new([
        words("Row"),
        quantity::header("Old", &column.kind),
        quantity::header("New", &column.kind),
        figures("Change"),
        figures("%"),
        figures("Rank, from the lowest"),
    ]);
    for row in moved.iter().take(ROWS_SHOWN) {
        let cell = |cell: &Option<Cell>| -> Line {
            cell.as_ref()
                .map_or("no row".to_owned(), |cell| {
                    cell.number()
                        .map_or_else(|| cell.to_string(), |number| numbers.plain(number))
                })
                .into()
        };
        let [old, new, change, relative] = match row.shift() {
            Some(shift) => outputs::cells(&numbers, shift),
            None => [
                cell(&row.cells[0]),
                cell(&row.cells[1]),
                Line::default(),
                Line::default(),
            ],
        };
        let rank = match row.ranks {
            [Some(old), Some(new)] if old != new => Some(format!("{old} → {new}")),
            [old, new] => new.or(old).map(|rank| rank.to_string()),
        };
        let relative = Some(relative).filter(|_| !is_rank);
        table.row([
            number::given(&column.key, &row.key).into(),
            old,
            new,
            change,
            relative.into(),
            rank.filter(|_| reranks && !is_rank).into(),
        ]);
    }
    document.grid(table);
    if moved.len() > ROWS_SHOWN {
        document.prose(format!(
            "These are the {ROWS_SHOWN} that move most of {}; JSON output has them all.",
            number::count(moved.len())
        ));
    }
    let lacks = |row: &RowChange| row.cells.iter().all(|cell| *cell == Some(Cell::Missing));
    let lists = [
        ("Added", keys(&|row| row.cells[0].is_none())),
        ("Removed", keys(&|row| row.cells[1].is_none())),
        (
            "Unchanged",
            keys(&|row| !row.differs() && !row.changed_rank() && !lacks(row)),
        ),
        (
            "Not computed on either side, for lack of data",
            keys(&lacks),
        ),
    ];
    for (what, keys) in lists.into_iter().filter(|(_, keys)| !keys.is_empty()) {
        document.item(1, format!("{what}: {}.", listing(keys)));
    }
    document
}
