//! Compares the rows of a table that the rules fix.

use serde::Serialize;

use crate::collections::HashMap;
use crate::compare::redline::{self, Mark, Row, Run};
use crate::compare::sequence::{self, Link, Sides};
use crate::formula::{Cell, Column, Kind, Name, Table, Units};
use crate::model::{Data, Layout, Quantity, TableFile};
use crate::read::data::{Schema, table_from_rows, table_from_text};

/// A cell that changed. It has no `old` in a row or column that was added.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct CellChange {
    /// The row's key or, in a table with none, its number.
    pub row: Cell,
    pub column: Name,
    pub old: Option<Cell>,
    pub new: Option<Cell>,
}

pub(in crate::compare) fn table_file(quantity: &Quantity) -> Option<&TableFile> {
    match quantity.data()? {
        Data::File(file) => Some(file),
        _ => None,
    }
}

/// A column in a unit that `units` lacks is read as text.
pub(in crate::compare) fn schema(layout: &Layout, units: &Units) -> Schema {
    let columns = layout.columns.iter().map(|column| {
        (
            column.name.value.clone(),
            units.kind(&column.unit).unwrap_or(Kind::Text),
        )
    });
    Schema {
        columns: columns.collect(),
        key: layout.key.as_ref().map(|key| key.value.clone()),
    }
}

/// The rows that a version writes out.
fn read(quantity: &Quantity) -> Option<Table> {
    let (layout, data) = quantity.layout.as_ref().zip(quantity.data())?;
    let units = Units::default();
    let schema = schema(layout, &units);
    let reading = match data {
        Data::Text(text) => table_from_text(text, &schema, &units),
        Data::Rows(rows) => table_from_rows(rows, &schema, &units),
        Data::File(_) => return None,
    };
    Some(reading.ok()?.table)
}

/// Such as "a table of 3 rows".
pub(super) fn describe(quantity: &Quantity) -> String {
    match read(quantity).map(|table| table.keys.len()) {
        Some(1) => "a table of 1 row".to_owned(),
        Some(rows) => format!("a table of {rows} rows"),
        None => "a table".to_owned(),
    }
}

pub(super) fn are_the_same(old: &Quantity, new: &Quantity) -> bool {
    old.data() == new.data()
        || (read(old).is_some()
            && read(new).is_some()
            && compare(Sides::Both(old, new)).1.is_empty())
}

/// The marked-up table and its changed cells, if there are any.
pub(super) fn compare(
    sides: Sides<&Quantity>,
) -> (Option<(redline::Table, Vec<Kind>)>, Vec<CellChange>) {
    let [old, new] = [sides.before(), sides.after()].map(|side| read(side?));
    let (old, new) = (old.as_ref(), new.as_ref());
    let Some(tables) = Sides::from_options(old, new) else {
        return (None, Vec::new());
    };
    let [old_columns, new_columns] = [old, new].map(|table| {
        let columns = table.into_iter().flat_map(|table| &table.columns);
        columns.collect::<Vec<_>>()
    });
    let [old_names, new_names] = [&old_columns, &new_columns].map(|columns| {
        columns
            .iter()
            .map(|(name, _)| name.to_string())
            .collect::<Vec<_>>()
    });
    let columns = by_key(&old_names, &new_names);
    let columns: Vec<_> = columns
        .iter()
        .map(|at| at.of(&old_columns, &new_columns))
        .collect();
    let heading = |column: &Sides<&(&Name, &Column)>| {
        let title = |(name, cells): &&(&Name, &Column)| match cells.kind().unit() {
            Some(unit) if !unit.is_pure() => format!("{name} ({unit})"),
            _ => name.to_string(),
        };
        marked(column.before().map(title), column.after().map(title))
    };
    let mut rows = vec![Row {
        mark: Mark::of(&tables),
        cells: columns.iter().map(heading).collect(),
    }];
    let keyed = sides
        .latest()
        .layout
        .as_ref()
        .is_some_and(|layout| layout.key.is_some());
    let mut changes = Vec::new();
    for row in pair_rows(old, new, keyed) {
        let key = row.after().zip(new).or(row.before().zip(old));
        let mut cells = Vec::new();
        for column in &columns {
            let before = row
                .before()
                .zip(column.before())
                .map(|(at, (_, cells))| cells.get(*at));
            let after = row
                .after()
                .zip(column.after())
                .map(|(at, (_, cells))| cells.get(*at));
            cells.push(marked(
                before.as_ref().map(Cell::to_string),
                after.as_ref().map(Cell::to_string),
            ));
            if before != after {
                changes.push(CellChange {
                    row: key.map_or(Cell::Missing, |(at, table)| table.keys.get(*at)),
                    column: column.latest().0.clone(),
                    old: before,
                    new: after,
                });
            }
        }
        rows.push(Row {
            mark: Mark::of(&row),
            cells,
        });
    }
    let kinds = columns
        .iter()
        .map(|column| column.latest().1.kind().clone());
    let kinds = kinds.collect();
    let columns = columns.iter().map(Mark::of).collect();
    (
        (!changes.is_empty()).then_some((redline::Table { columns, rows }, kinds)),
        changes,
    )
}

fn pair_rows(old: Option<&Table>, new: Option<&Table>, keyed: bool) -> Vec<Sides<usize>> {
    let [old, new] = [old, new].map(|table| {
        let row = |table: &Table, at| match keyed {
            true => vec![table.keys.get(at).to_string()],
            false => table
                .columns
                .values()
                .map(|cells| cells.get(at).to_string())
                .collect(),
        };
        let rows = table.map(|table| (0..table.keys.len()).map(move |at| row(table, at)));
        rows.into_iter().flatten().collect::<Vec<_>>()
    });
    if keyed {
        return by_key(&old, &new);
    }
    let shared = |i: usize, j: usize| old[i].iter().zip(&new[j]).filter(|(a, b)| a == b).count();
    let links = sequence::align(&old, &new, |i, j| Some(1.0 + shared(i, j) as f32));
    sequence::interleave(&links, (old.len(), new.len()))
}

/// Pairs equal keys, in whatever order they come.
fn by_key<K: std::hash::Hash + Eq>(old: &[K], new: &[K]) -> Vec<Sides<usize>> {
    let places: HashMap<&K, usize> = new.iter().zip(0..).collect();
    let links: Vec<Link> = (0..)
        .zip(old)
        .filter_map(|(at, key)| Some((at, *places.get(key)?)))
        .collect();
    let placed = sequence::reorder(
        &links,
        &sequence::in_order(&links, |_| 1),
        (old.len(), new.len()),
    );
    placed.into_iter().map(|(sides, _)| sides).collect()
}

/// A cell is struck whole.
fn marked(old: Option<String>, new: Option<String>) -> Vec<Run> {
    if old == new {
        return new
            .map(|text| Run::new(Mark::Kept, text))
            .into_iter()
            .collect();
    }
    redline::replaced(old.as_deref(), new.as_deref())
}
