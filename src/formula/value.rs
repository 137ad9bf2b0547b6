//! The data that goes into a plan and comes out of it.

use std::fmt;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use jiff::civil::{DateTime, Time};

use super::{Name, Unit, calendar, decimal, gap};

/// What sort of thing a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Number(Unit),
    Boolean,
    /// A date, with a time of day that is midnight unless given. It has no time zone.
    Date,
    Text,
}

impl Kind {
    pub const PURE: Self = Self::Number(Unit::PURE);

    pub fn unit(&self) -> Option<&Unit> {
        match self {
            Self::Number(unit) => Some(unit),
            _ => None,
        }
    }

    /// Whether a value of one can stand for the other, scaled if need be.
    pub fn fits(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.fits(b),
            _ => self == other,
        }
    }

    /// As it reads after "is": `in AUD/MW`, `a pure number`, `a date`.
    pub fn describe(&self) -> String {
        match self {
            Self::Number(unit) if unit.is_pure() => "a pure number".into(),
            Self::Number(unit) => format!("in {unit}"),
            Self::Boolean => "true or false".into(),
            Self::Date => "a date".into(),
            Self::Text => "text".into(),
        }
    }
}

/// As written after `unit:`; nothing for a pure number.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(unit) => unit.fmt(f),
            Self::Boolean => f.pad("boolean"),
            Self::Date => f.pad("date"),
            Self::Text => f.pad("text"),
        }
    }
}

/// One value. A number is in the unit of the [`Kind`] that goes with it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Number(f64),
    Boolean(bool),
    Date(DateTime),
    Text(Arc<str>),
    Missing,
}

impl Cell {
    /// This cell, of the kind `from`, as one of the kind `to`.
    pub fn converted(&self, from: &Kind, to: &Kind) -> Option<Self> {
        match (self, from, to) {
            (Self::Number(x), Kind::Number(from), Kind::Number(to)) => {
                Some(Self::Number(from.conversion_to(to)?.apply(*x)))
            }
            _ => from.fits(to).then(|| self.clone()),
        }
    }

    /// Whether this and `other` are the same amount, to the digits that count.
    pub fn same_as(&self, kind: &Kind, other: &Self, other_kind: &Kind) -> bool {
        match (self.converted(kind, other_kind), other) {
            (Some(Self::Number(a)), Self::Number(b)) => decimal::compare(a, *b).is_eq(),
            (own, _) => own.as_ref() == Some(other),
        }
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(x) => Some(*x),
            _ => None,
        }
    }
}

/// Plainly, and in full; `report` has the forms for reading.
impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(x) => x.fmt(f),
            Self::Boolean(truth) => truth.fmt(f),
            Self::Date(moment) if moment.time() == Time::midnight() => moment.date().fmt(f),
            Self::Date(moment) if moment.second() == 0 => moment.strftime("%Y-%m-%d %H:%M").fmt(f),
            Self::Date(moment) => moment.strftime("%Y-%m-%d %H:%M:%S").fmt(f),
            Self::Text(text) => f.pad(text),
            Self::Missing => f.pad("missing"),
        }
    }
}

impl serde::Serialize for Cell {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(x) => out.serialize_f64(*x),
            Self::Boolean(truth) => out.serialize_bool(*truth),
            Self::Date(_) | Self::Text(_) => out.collect_str(self),
            Self::Missing => out.serialize_none(),
        }
    }
}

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

    pub fn clear(&mut self) {
        self.raw.clear();
        self.words = Arc::default();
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

/// What a quantity holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Single(Kind, Cell),
    /// A cell for each row of some table.
    Column {
        keys: Column,
        cells: Column,
    },
    Table(Arc<Table>),
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Single(_, cell) => cell.number(),
            _ => None,
        }
    }
}
