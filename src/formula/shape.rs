//! The types of quantities.

use std::sync::Arc;

use super::{Kind, Name};
use crate::collections::IndexMap;

/// The type of a quantity. `rows` says whose rows they are: a table's name, or a grouping.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Single(Kind),
    Column {
        rows: Arc<str>,
        key: Kind,
        kind: Kind,
    },
    Table {
        rows: Arc<str>,
        key: Kind,
        columns: IndexMap<Name, Kind>,
    },
}

impl Shape {
    /// The kind of its cells, unless it is a table.
    pub fn kind(&self) -> Option<&Kind> {
        match self {
            Self::Single(kind) | Self::Column { kind, .. } => Some(kind),
            Self::Table { .. } => None,
        }
    }

    /// Whether every formula that can read one can read the other.
    pub fn fits(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Single(a), Self::Single(b)) => a.fits(b),
            (
                Self::Column { rows, key, kind },
                Self::Column {
                    rows: other_rows,
                    key: other_key,
                    kind: other,
                },
            ) => rows == other_rows && key.fits(other_key) && kind.fits(other),
            (
                Self::Table { rows, key, columns },
                Self::Table {
                    rows: other_rows,
                    key: other_key,
                    columns: other,
                },
            ) => {
                let shared = |(name, kind): (&Name, &Kind)| {
                    other.get(name).is_some_and(|other| kind.fits(other))
                };
                rows == other_rows
                    && key.fits(other_key)
                    && columns.len() == other.len()
                    && columns.iter().all(shared)
            }
            _ => false,
        }
    }
}
