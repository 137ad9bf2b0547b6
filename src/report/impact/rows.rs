//! Outputs with rows: who moves most, changes of rank, and rows added and removed.

use super::outputs;
use crate::analysis::impact::{Change, ColumnChange, Impact, RowChange};
use crate::diagnostic::listing;
use crate::formula::{Cell, Unit};
use crate::report::document::{Document, Line, Table, code, figures, line, words};
use crate::report::number::{self, Numbers};
use crate::report::quantity::{self, ROWS_SHOWN};
use crate::report::text::counted;

/// What follows the output's name in the answer, and a sentence on its biggest mover.
pub(super) fn sentences(impact: &Impact, columns: &[ColumnChange]) -> (String, Option<String>) {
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
    let lacking = count(&RowChange::lacks_data);
    let what = format!(
        "{which} {}, of {}{}.",
        listing(kinds),
        number::count(column.rows.len() - lacking),
        if lacking > 0 { " with data" } else { "" }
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
        let (name, ranked) = ranking(impact).unwrap_or(("The rank".to_owned(), column));
        let reranked = ranked.rows.iter().filter(|row| row.changed_rank()).count();
        let ranks =
            (reranked > 0).then(|| format!(" {name} changes in {}.", counted(reranked, "row")));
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

/// An output that is itself a ranking, and its name. With one, a second ranking would confuse.
fn ranking(impact: &Impact) -> Option<(String, &ColumnChange)> {
    impact
        .outputs
        .iter()
        .find_map(|output| match &output.change {
            Change::Rows(columns) => {
                let column = columns.iter().find(|column| column.is_ranking())?;
                Some((
                    quantity::subject(&impact.new.bound, &output.name).text(),
                    column,
                ))
            }
            _ => None,
        })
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
            document.section(3, title, movers(column, ranking(impact).is_none()));
        }
    }
    document
}

fn movers(column: &ColumnChange, with_ranks: bool) -> Document {
    let mut document = Document::default();
    let keys = |test: &dyn Fn(&RowChange) -> bool| -> Vec<String> {
        column
            .rows
            .iter()
            .filter(|row| test(row))
            .map(|row| number::given(&column.key, &row.key))
            .collect()
    };
    let is_listed = |row: &RowChange| row.differs() || (with_ranks && row.changed_rank());
    let moved: Vec<&RowChange> = column.rows.iter().filter(|row| is_listed(row)).collect();
    let all = moved
        .iter()
        .flat_map(|row| row.cells.iter().flatten().filter_map(Cell::number));
    let largest = moved
        .first()
        .and_then(|row| row.shift())
        .map_or(0.0, |shift| shift.delta);
    let numbers = Numbers::new(column.kind.unit().unwrap_or(&Unit::PURE), all).showing(largest);
    let reranks = with_ranks && moved.iter().any(|row| row.changed_rank());
    let is_ranking = column.is_ranking();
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
        let relative = Some(relative).filter(|_| !is_ranking);
        table.row([
            number::given(&column.key, &row.key).into(),
            old,
            new,
            change,
            relative.into(),
            rank.filter(|_| reranks).into(),
        ]);
    }
    document.grid(table);
    if moved.len() > ROWS_SHOWN {
        document.prose(format!(
            "These are the {ROWS_SHOWN} that move most of {}; JSON output has them all.",
            number::count(moved.len())
        ));
    }
    let lists = [
        ("Added", keys(&|row| row.cells[0].is_none())),
        ("Removed", keys(&|row| row.cells[1].is_none())),
        (
            "Unchanged",
            keys(&|row| !is_listed(row) && !row.lacks_data()),
        ),
        (
            "Not computed on either side, for lack of data",
            keys(&RowChange::lacks_data),
        ),
    ];
    for (what, keys) in lists.into_iter().filter(|(_, keys)| !keys.is_empty()) {
        document.item(1, format!("{what}: {}.", listing(keys)));
    }
    document
}
