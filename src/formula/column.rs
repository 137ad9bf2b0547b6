//! Columns and tables of cells.

use std::sync::Arc;

use super::{Cell, Kind, Name, Unit, calendar, decimal, gap};
use crate::collections::{IndexMap, IndexSet};

/// Distinct texts. The evaluator knows a text by its place here.
pub(super) type Words = IndexSet<Arc<str>>;

/// Cells of one kind, each held as the `f64` that the evaluator works on.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(super) kind: Kind,
    pub(super) raw: Vec<f64>,
    pub(super) words: Arc<Words>,
}

impl Column {
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            raw: Vec::new(),
            words: Arc::default(),
        }
    }

    /// A column of finite numbers.
    pub fn of_numbers(unit: Unit, numbers: Vec<f64>) -> Self {
        Self {
            raw: numbers,
            ..Self::new(Kind::Number(unit))
        }
    }

    pub fn of_truths(truths: impl IntoIterator<Item = bool>) -> Self {
        Self {
            raw: truths.into_iter().map(f64::from).collect(),
            ..Self::new(Kind::Boolean)
        }
    }

    pub fn of_cells<'a>(kind: Kind, cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        let mut column = Self::new(kind);
        cells.into_iter().for_each(|cell| column.push(cell));
        column
    }

    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    pub fn len(&self) -> usize {
        self.raw.len()
    }

    /// Appends a cell of this column's kind.
    #[inline]
    pub fn push(&mut self, cell: &Cell) {
        self.raw.push(match cell {
            Cell::Number(x) => *x,
            Cell::Boolean(truth) => f64::from(*truth),
            Cell::Date(moment) => calendar::to_seconds(*moment),
            Cell::Text(text) => {
                Arc::make_mut(&mut self.words)
                    .insert_full(Arc::clone(text))
                    .0 as f64
            }
            Cell::Missing => gap::MISSING,
        });
    }

    pub fn get(&self, row: usize) -> Cell {
        self.raw
            .get(row)
            .map_or(Cell::Missing, |raw| decode(*raw, &self.kind, &self.words))
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.len()).map(|row| self.get(row))
    }

    /// The same amounts in another kind, if they fit it.
    pub fn converted(&self, to: &Kind) -> Option<Self> {
        let (Kind::Number(from), Kind::Number(unit)) = (&self.kind, to) else {
            return (self.kind == *to).then(|| self.clone());
        };
        let ratio = from.conversion_to(unit)?;
        Some(Self::of_numbers(
            unit.clone(),
            self.raw
                .iter()
                .map(|&x| if x.is_nan() { x } else { ratio.apply(x) })
                .collect(),
        ))
    }

    /// The rows in which `other` has another amount; none if the two cannot be set side by side.
    fn differences(&self, other: &Self) -> Option<impl Iterator<Item = usize>> {
        let own = self
            .converted(&other.kind)
            .filter(|own| own.len() == other.len())?;
        Some(
            (0..own.len()).filter(move |row| match (own.get(*row), other.get(*row)) {
                (Cell::Number(a), Cell::Number(b)) => decimal::compare(a, b).is_ne(),
                (a, b) => a != b,
            }),
        )
    }

    /// The cells of a column of numbers, with NaN where there is none.
    pub fn numbers(&self) -> &[f64] {
        &self.raw
    }

    /// The cells, with each text numbered by its place in `words`, to which new ones are added.
    pub(super) fn raw_among(&self, words: &mut Words) -> Vec<f64> {
        if self.kind != Kind::Text {
            return self.raw.clone();
        }
        let places: Vec<usize> = self
            .words
            .iter()
            .map(|word| words.insert_full(Arc::clone(word)).0)
            .collect();
        self.raw
            .iter()
            .map(|&raw| {
                if raw.is_nan() {
                    raw
                } else {
                    places[raw as usize] as f64
                }
            })
            .collect()
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.cells().eq(other.cells())
    }
}

pub(super) fn decode(raw: f64, kind: &Kind, words: &Words) -> Cell {
    match kind {
        _ if raw.is_nan() => Cell::Missing,
        // Adding zero turns −0 into 0.
        Kind::Number(_) => Cell::Number(raw + 0.0),
        Kind::Boolean => Cell::Boolean(raw != 0.0),
        Kind::Date => calendar::from_seconds(raw).map_or(Cell::Missing, Cell::Date),
        Kind::Text => words
            .get_index(raw as usize)
            .cloned()
            .map_or(Cell::Missing, Cell::Text),
    }
}

/// Named columns of equal length.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    /// What identifies each row: a copy of the key column, or the numbers from 1. No two are equal.
    pub keys: Column,
    pub columns: IndexMap<Name, Column>,
}

impl Table {
    /// The row and column of each cell that differs; none unless both have the same rows and columns.
    pub fn differences(&self, other: &Self) -> Option<Vec<(usize, &Name)>> {
        if self.columns.len() != other.columns.len()
            || self.keys.differences(&other.keys)?.next().is_some()
        {
            return None;
        }
        let mut cells = Vec::new();
        for (name, column) in &self.columns {
            cells.extend(
                column
                    .differences(other.columns.get(name)?)?
                    .map(|row| (row, name)),
            );
        }
        cells.sort_by_key(|(row, _)| *row);
        Some(cells)
    }
}
