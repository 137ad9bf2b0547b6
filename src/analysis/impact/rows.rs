//! Old and new rows of a table, matched by key.

use super::Shift;
use crate::collections::IndexMap;
use crate::formula::{Cell, Column, Kind, Name, Value, decimal};

pub(crate) struct ColumnChange {
    /// Which column, when the output is a whole table.
    pub name: Option<Name>,
    pub key: Kind,
    /// The new side's. Old cells are converted to it.
    pub kind: Kind,
    /// Largest change first, then other differences, then rows that stay; ties in table order.
    pub rows: Vec<RowChange>,
}

pub(crate) struct RowChange {
    pub key: Cell,
    /// Old and new; none on a side that lacks the row.
    pub cells: [Option<Cell>; 2],
    /// Its place on each side, counted from the least number.
    pub ranks: [Option<usize>; 2],
}

impl ColumnChange {
    /// Whether its cells are their own ranks.
    pub fn is_ranking(&self) -> bool {
        let is_own = |row: &RowChange, side: usize| {
            row.cells[side].as_ref().and_then(Cell::number)
                == row.ranks[side].map(|rank| rank as f64)
        };
        self.kind == Kind::PURE
            && self.rows.len() > 1
            && self.rows.iter().all(|row| is_own(row, 0) && is_own(row, 1))
    }
}

impl RowChange {
    /// Whether both sides have the row, and neither can compute it.
    pub fn lacks_data(&self) -> bool {
        self.cells.iter().all(|cell| *cell == Some(Cell::Missing))
    }

    pub fn shift(&self) -> Option<Shift> {
        let [old, new] = &self.cells;
        Some(Shift::new(old.as_ref()?.number()?, new.as_ref()?.number()?))
    }

    pub fn differs(&self) -> bool {
        self.shift()
            .map_or(self.cells[0] != self.cells[1], |shift| shift.delta != 0.0)
    }

    pub fn changed_rank(&self) -> bool {
        matches!(self.ranks, [Some(old), Some(new)] if old != new)
    }
}

/// None unless both have rows, with keys and cells that can be compared.
pub(super) fn compare(old: &Value, new: &Value) -> Option<Vec<ColumnChange>> {
    match (old, new) {
        (
            Value::Column {
                keys: old_keys,
                cells: old,
            },
            Value::Column { keys, cells },
        ) => Some(vec![column(None, [old_keys, keys], [old, cells])?]),
        (Value::Table(old), Value::Table(new)) => {
            let data = new
                .columns
                .iter()
                .filter(|(_, cells)| **cells != new.keys || new.columns.len() == 1);
            let shared =
                data.filter_map(|(name, cells)| Some((name, [old.columns.get(name)?, cells])));
            let columns: Vec<_> = shared
                .map(|(name, cells)| column(Some(name), [&old.keys, &new.keys], cells))
                .collect::<Option<_>>()?;
            (!columns.is_empty()).then_some(columns)
        }
        _ => None,
    }
}

fn column(
    name: Option<&Name>,
    [old_keys, keys]: [&Column; 2],
    [old, new]: [&Column; 2],
) -> Option<ColumnChange> {
    let (old_keys, old) = (old_keys.converted(keys.kind())?, old.converted(new.kind())?);
    let mut rows = IndexMap::<String, RowChange>::default();
    for (side, keys, cells) in [(1, keys, new), (0, &old_keys, &old)] {
        let mut sorted: Vec<f64> = cells.cells().filter_map(|cell| cell.number()).collect();
        sorted.sort_by(f64::total_cmp);
        for (key, cell) in keys.cells().zip(cells.cells()) {
            let identity = key.number().map_or_else(
                || key.to_string(),
                |number| decimal::significant(number).to_string(),
            );
            let row = rows.entry(identity).or_insert(RowChange {
                key,
                cells: [None, None],
                ranks: [None, None],
            });
            row.ranks[side] = cell.number().map(|own| {
                1 + sorted.partition_point(|other| decimal::compare(*other, own).is_lt())
            });
            row.cells[side] = Some(cell);
        }
    }
    let mut rows: Vec<RowChange> = rows.into_values().collect();
    let weight = |row: &RowChange| {
        (
            row.shift().map_or(0.0, |shift| shift.delta.abs()).to_bits(),
            row.differs(),
            row.changed_rank(),
        )
    };
    rows.sort_by_cached_key(|row| std::cmp::Reverse(weight(row)));
    Some(ColumnChange {
        name: name.cloned(),
        key: keys.kind().clone(),
        kind: new.kind().clone(),
        rows,
    })
}
