//! Outputs with rows: who moves most and why, changes of rank, and rows added and removed.

use super::{Context, outputs};
use crate::analysis::impact::{Change, ColumnChange, OutputChange, Overall, RowChange, Shift};
use crate::collections::IndexMap;
use crate::diagnostic::listing;
use crate::formula::decimal::Sum;
use crate::formula::{Cell, Kind, Name, Shape, Unit};
use crate::report::chart::{Bar, Chart, Extent};
use crate::report::document::{Block, Document, Line, Table, figures, line, words};
use crate::report::number::{self, Numbers, Percents};
use crate::report::quantity::ROWS_SHOWN;
use crate::report::tense::{self, BE, CHANGE, FALL, RISE, STAY, Verb};
use crate::report::text::{capitalised, counted};
use crate::report::vocabulary::{column_name, quoted};

/// The most rows in a chart.
const BARS: usize = 20;
/// The most causes that have a column each; the smallest beyond that share one.
const CAUSE_COLUMNS: usize = 5;

const MOVE: Verb = Verb("move", "moved", "moved");

/// An output or, when it is a whole table, one of its columns, as a heading.
pub(super) fn title(
    context: &Context<'_>,
    output: &OutputChange,
    column: Option<&ColumnChange>,
) -> Line {
    let column = column.and_then(|column| column.name.as_ref());
    line![
        context.words.label(&output.name),
        column.map(|name| format!(": {}", column_name(name.as_str())))
    ]
}

/// The same, within a sentence.
pub(super) fn spoken(
    context: &Context<'_>,
    output: &OutputChange,
    column: Option<&ColumnChange>,
) -> Line {
    let column = column.and_then(|column| column.name.as_ref());
    line![
        column.map(|name| format!("the {} in ", column_name(name.as_str()))),
        context.words.spoken(&output.name)
    ]
}

/// `mean of 51 rows`, `total of all rows`.
pub(super) fn overall_name(overall: &Overall) -> String {
    match overall.is_total {
        true => "total of all rows".to_owned(),
        false => format!("mean of {}", counted(overall.rows, "row")),
    }
}

fn count(column: &ColumnChange, test: impl Fn(&RowChange) -> bool) -> usize {
    column.rows.iter().filter(|row| test(row)).count()
}

/// `in 10 of 51 rows`.
pub(super) fn how_many(column: &ColumnChange) -> String {
    let all = counted(count(column, |row| !row.lacks_data()), "row");
    format!(
        "in {} of {all}",
        number::count(count(column, RowChange::differs))
    )
}

/// The answer for an output with rows, and sentences on its total and its biggest mover.
pub(super) fn sentences(
    context: &Context<'_>,
    output: &OutputChange,
    columns: &[ColumnChange],
) -> (Line, Option<Line>) {
    let stage = context.impact.stage;
    let Some(column) = columns.iter().find(|column| column.differs()) else {
        let stays = format!(" {} the same in every row.", stage.tell(STAY));
        return (line![context.words.subject(&output.name), stays], None);
    };
    let delta = |row: &RowChange| row.shift().map_or(0.0, |shift| shift.delta);
    let is_replaced = |row: &RowChange| {
        row.shift().is_none() && row.differs() && row.cells.iter().all(Option::is_some)
    };
    let moves = [
        (RISE, count(column, |row| delta(row) > 0.0)),
        (FALL, count(column, |row| delta(row) < 0.0)),
        (CHANGE, count(column, is_replaced)),
    ];
    let shared = count(column, |row| {
        !row.lacks_data() && row.cells.iter().all(Option::is_some)
    });
    let with_data = if column.rows.iter().any(RowChange::lacks_data) {
        " that have data"
    } else {
        ""
    };
    let mut of_all = Some(format!(" of the {}{with_data}", counted(shared, "row")));
    let moves = moves
        .into_iter()
        .filter(|(_, count)| *count > 0)
        .map(|(verb, count)| match count == shared {
            true if count > 1 => (
                verb,
                format!(" in all{}", of_all.take().unwrap_or_default()),
            ),
            _ => (
                verb,
                format!(
                    " in {}{}",
                    number::count(count),
                    of_all.take().unwrap_or_default()
                ),
            ),
        });
    let moves = Vec::from_iter(moves);
    let what = match moves.is_empty() {
        true => format!("{} only in which rows it has", stage.tell(CHANGE)),
        false => stage.tell_each(moves),
    };
    let overall = column
        .overall
        .as_ref()
        .map(|overall| overall_sentences(context, column, overall));
    let top = column
        .rows
        .first()
        .zip(column.kind.unit())
        .and_then(|(row, unit)| {
            let shift = row
                .shift()
                .filter(|shift| shift.delta != 0.0 && shared > 1)?;
            let span = context
                .words
                .notation
                .for_shift(unit, shift)
                .span(shift.old, shift.new);
            let row = match column.key {
                Kind::Text => quoted(&key(context, column, row)),
                _ => format!("The row for {}", key(context, column, row)),
            };
            Some(format!("{row} {} most, from {span}.", stage.tell(MOVE)))
        });
    let reranked = ranking(context)
        .filter(|(ranks, _)| ranks.name != output.name)
        .and_then(|(ranks, column)| {
            let rows = count(column, RowChange::changed_rank);
            (rows > 0).then(|| {
                line![
                    context.words.subject(&ranks.name),
                    format!(" {} in {}.", stage.tell(CHANGE), counted(rows, "row"))
                ]
            })
        });
    let detail = [
        comings_and_goings(context, column),
        overall.map(Line::from),
        top.map(Line::from),
        reranked,
    ];
    let detail = Line::joined(detail.into_iter().flatten(), " ");
    let subject = spoken(context, output, Some(column)).capitalised();
    (
        line![subject, " ", what, "."],
        Some(detail).filter(|detail| !detail.is_empty()),
    )
}

/// `“North” would be added, and “Island” removed.`
fn comings_and_goings(context: &Context<'_>, column: &ColumnChange) -> Option<Line> {
    let named = |side: usize| {
        let rows = column.rows.iter().filter(|row| row.cells[side].is_none());
        let rows = Vec::from_iter(rows.map(|row| Line::from(quoted(&key(context, column, row)))));
        let verb = if rows.len() == 1 {
            BE
        } else {
            Verb("be", "were", "been")
        };
        let what = format!(
            " {} {}",
            context.impact.stage.tell(verb),
            ["added", "removed"][side]
        );
        (!rows.is_empty()).then(|| line![Line::some_of(3, rows), what])
    };
    let both = Line::joined([named(0), named(1)].into_iter().flatten(), ", and ");
    (!both.is_empty()).then(|| line![both, "."])
}

fn overall_sentences(context: &Context<'_>, column: &ColumnChange, overall: &Overall) -> String {
    let (stage, notation, unit) = (
        context.impact.stage,
        context.words.notation,
        &overall.movement.unit,
    );
    let moves = |shift| tense::moves(stage, notation, unit, shift);
    let shared = Vec::from_iter(column.rows.iter().filter_map(RowChange::shift));
    let all = moves(overall.movement.rounded);
    match overall.is_total {
        false => format!("The mean, with each row counted once, {all}."),
        true if shared.is_empty() || shared.len() == overall.rows => format!("The total {all}."),
        true => {
            let [old, new] = [|shift: &Shift| shift.old, |shift: &Shift| shift.new]
                .map(|side| Sum::of(shared.iter().map(side)));
            format!(
                "The total {all}. Over just the rows on both sides, it {}.",
                moves(Shift::new(old, new))
            )
        }
    }
}

fn key(context: &Context<'_>, column: &ColumnChange, row: &RowChange) -> String {
    context.words.notation.given(&column.key, &row.key)
}

/// An output that is itself a ranking. With one, a second ranking would confuse.
fn ranking<'a>(context: &Context<'a>) -> Option<(&'a OutputChange, &'a ColumnChange)> {
    context
        .impact
        .outputs
        .iter()
        .find_map(|output| match &output.change {
            Change::Rows(columns) => {
                Some((output, columns.iter().find(|column| column.is_ranking())?))
            }
            _ => None,
        })
}

pub(super) fn tables(context: &Context<'_>) -> Document {
    let mut document = Document::default();
    // The rows that lack data are named for the first output that lacks them.
    let mut lacking = Vec::new();
    for output in &context.impact.outputs {
        let Change::Rows(columns) = &output.change else {
            continue;
        };
        for column in columns.iter().filter(|column| column.differs()) {
            let title = title(context, output, Some(column));
            let mut body = Rows::new(context, &output.name, column).document(&title.text());
            let keys = |test: &dyn Fn(&RowChange) -> bool| {
                let rows = column.rows.iter().filter(|row| test(row));
                Vec::from_iter(rows.map(|row| key(context, column, row)))
            };
            let without_data = keys(&RowChange::lacks_data);
            let is_repeat = std::mem::replace(&mut lacking, without_data.clone()) == without_data;
            let lists = [
                (
                    "Unchanged",
                    keys(&|row| !row.differs() && !row.lacks_data()),
                ),
                (
                    "Left out, for lack of data",
                    if is_repeat { Vec::new() } else { without_data },
                ),
            ];
            for (what, keys) in lists.into_iter().filter(|(_, keys)| !keys.is_empty()) {
                body.item(1, format!("{what}: {}.", listing(keys)));
            }
            document.section(3, title, body);
        }
    }
    document
}

/// The rows of one column that a report shows.
struct Rows<'a> {
    context: &'a Context<'a>,
    column: &'a ColumnChange,
    /// Those that move, the largest change first.
    moved: Vec<&'a RowChange>,
    numbers: Numbers,
    /// What the rows are: the name of their table's key, if they have one.
    heading: String,
}

impl<'a> Rows<'a> {
    fn new(context: &'a Context<'a>, output: &Name, column: &'a ColumnChange) -> Self {
        let moved = Vec::from_iter(column.rows.iter().filter(|row| row.differs()));
        let shown = || moved.iter().take(ROWS_SHOWN);
        let levels = shown().flat_map(|row| row.cells.iter().flatten().filter_map(Cell::number));
        let deltas = shown().filter_map(|row| Some(row.shift()?.delta));
        let unit = column.kind.unit().cloned().unwrap_or_default();
        let numbers = context.words.notation.for_changes(&unit, levels, deltas);
        let bound = context.words.bound(output);
        let key = match bound.shapes.get(output) {
            Some(Shape::Column { rows, .. } | Shape::Table { rows, .. }) => {
                let table = bound.rules.defined.get(&Name::new(rows));
                table.and_then(|table| table.quantity().layout.as_ref()?.key.as_ref())
            }
            _ => None,
        };
        Self {
            heading: key.map_or("Row".to_owned(), |key| {
                capitalised(&column_name(key.as_str()))
            }),
            context,
            column,
            numbers,
            moved,
        }
    }

    /// So many of those that move most. Rows known by a number or a date keep their own order.
    fn largest(&self, most: usize) -> Vec<&'a RowChange> {
        let mut rows = Vec::from_iter(self.moved.iter().copied().take(most));
        if self.moved.len() <= most {
            rows.sort_by(|a, b| match (&a.key, &b.key) {
                (Cell::Number(a), Cell::Number(b)) => a.total_cmp(b),
                (Cell::Date(a), Cell::Date(b)) => a.cmp(b),
                _ => std::cmp::Ordering::Equal,
            });
        }
        rows
    }

    fn document(&self, title: &str) -> Document {
        let mut document = Document::default();
        document.blocks.extend(self.chart(title).map(Block::Chart));
        document.grid(self.levels());
        if let Some(table) = self.shares() {
            document.prose("Each row's change divides among its causes like this.");
            document.grid(table);
        }
        if self.moved.len() > ROWS_SHOWN {
            let all = number::count(self.moved.len());
            document.prose(format!(
                "These are the {ROWS_SHOWN} rows that move most, of {all}. The Excel and JSON forms of this report have them all."
            ));
        }
        document
    }

    fn chart(&self, title: &str) -> Option<Chart> {
        let bar = |row: &RowChange| {
            let delta = row.shift()?.delta;
            Some(Bar {
                label: key(self.context, self.column, row),
                extent: Extent::Step(0.0, delta),
                figure: self.numbers.change(delta),
                link: None,
            })
        };
        let bars = Vec::from_iter(self.largest(BARS).into_iter().filter_map(bar));
        let which = match self.moved.len() > BARS {
            true => format!("the {} largest changes", bars.len()),
            false => "the change in each row".to_owned(),
        };
        (!bars.is_empty())
            .then(|| Chart::of(self.numbers.headed(&format!("{title}: {which}")), bars))
    }

    fn levels(&self) -> Table {
        let (numbers, rows) = (&self.numbers, self.largest(ROWS_SHOWN));
        let has_percents =
            !self.column.is_ranking() && !self.column.kind.unit().is_some_and(Unit::is_percent);
        let relative = |row: &RowChange| row.shift()?.relative().filter(|_| has_percents);
        let percents = Percents::new(rows.iter().filter_map(|row| relative(row)));
        let has_ranks = ranking(self.context).is_none()
            && self.column.key == Kind::Text
            && self
                .column
                .rows
                .iter()
                .all(|row| row.shift().is_some() || row.lacks_data())
            && rows.iter().any(|row| row.changed_rank());
        let level = if self.column.kind.unit().is_some() {
            figures
        } else {
            words
        };
        let mut table = Table::new([
            words(&self.heading),
            level(numbers.headed("Old")),
            level("New".to_owned()),
            figures("Change"),
            figures("Per cent"),
            figures("Rank, from the lowest"),
        ]);
        for row in rows {
            let cell = |cell: &Option<Cell>| match cell {
                None => "–".to_owned(),
                Some(Cell::Number(number)) => numbers.cell(*number),
                Some(cell) => self.context.words.notation.cell(&self.column.kind, cell),
            };
            let cells = match row.shift() {
                Some(shift) => outputs::cells(numbers, shift),
                None => [cell(&row.cells[0]), cell(&row.cells[1]), String::new()].map(Line::from),
            };
            let rank = match row.ranks {
                [Some(old), Some(new)] if old != new => Some(format!("{old} → {new}")),
                [_, new] => new.map(|rank| rank.to_string()),
            };
            let last = [
                relative(row).map(|fraction| percents.signed(fraction)),
                rank.filter(|_| has_ranks),
            ];
            let name = key(self.context, self.column, row).into();
            table.row([name].into_iter().chain(cells).chain(last.map(Line::from)));
        }
        table
    }

    /// Each row's shares, when more than one cause has any.
    fn shares(&self) -> Option<Table> {
        let is_split = |row: &&RowChange| !row.shares.is_empty() && row.shift().is_some();
        let rows = Vec::from_iter(self.largest(ROWS_SHOWN).into_iter().filter(is_split));
        let amount = |row: &RowChange, parts: &[usize]| {
            Sum::of(parts.iter().map(|part| row.shares[*part].amount))
        };
        let size = |parts: &[usize]| Sum::of(rows.iter().map(|row| amount(row, parts).abs()));
        let mut lines = self.context.narrator().lines(&self.column.lines);
        lines.retain(|line| {
            rows.iter()
                .any(|row| self.numbers.shows(amount(row, &line.parts)))
        });
        // The edits to one table mostly touch a row each, so where there are many they share a column.
        let mut columns = IndexMap::<String, Vec<usize>>::default();
        for line in &lines {
            let edits = || lines.iter().filter(|other| other.table == line.table);
            let table = line.table.as_ref().filter(|_| edits().count() > 2);
            let title = table.map_or(line.wording.title.clone(), |table| {
                self.context.words.label(table)
            });
            columns.entry(title.text()).or_default().extend(&line.parts);
        }
        let mut columns = Vec::from_iter(columns);
        if !self.context.impact.is_ordered {
            columns.sort_by(|a, b| size(&b.1).total_cmp(&size(&a.1)));
        }
        if columns.len() > CAUSE_COLUMNS {
            let rest = columns.split_off(CAUSE_COLUMNS - 1);
            let title = format!("{} other causes", rest.len());
            columns.push((
                title,
                rest.into_iter().flat_map(|(_, parts)| parts).collect(),
            ));
        }
        if columns.len() < 2 {
            return None;
        }
        let headers = columns.iter().map(|(title, _)| figures(title));
        let last = ["Rounding".to_owned(), self.numbers.headed("Change")].map(figures);
        let mut table = Table::new(
            [words(&self.heading)]
                .into_iter()
                .chain(headers)
                .chain(last),
        );
        for row in rows {
            let delta = row.shift()?.delta;
            let rounding = delta - Sum::of(row.shares.iter().map(|share| share.amount));
            let shares = columns.iter().map(|(_, parts)| Some(amount(row, parts)));
            let amounts = shares.chain([
                Some(rounding).filter(|rest| self.numbers.shows(*rest)),
                Some(delta),
            ]);
            let cells =
                amounts.map(|amount| amount.map(|amount| self.numbers.change(amount)).into());
            table.row(
                [key(self.context, self.column, row).into()]
                    .into_iter()
                    .chain(cells),
            );
        }
        Some(table)
    }
}
