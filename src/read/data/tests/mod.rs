mod properties;
mod sheets;
mod tables;
mod values;

use super::*;
use crate::diagnostic::Result;
use crate::formula::{Name, Units};
use crate::model::TableOptions;

/// A schema from `name:unit` words. A `*` marks the key.
fn schema(columns: &str) -> Schema {
    let parts = || {
        columns
            .split(' ')
            .map(|column| column.split_once(':').unwrap())
    };
    let name = |name: &str| Name::new(name.trim_start_matches('*'));
    Schema {
        columns: parts()
            .map(|(text, unit)| (name(text), Units::default().kind(unit).unwrap()))
            .collect(),
        key: parts()
            .find(|(text, _)| text.starts_with('*'))
            .map(|(text, _)| name(text)),
    }
}

fn read_with(
    options: &TableOptions,
    columns: &str,
    bytes: impl AsRef<[u8]>,
) -> Result<TableReading> {
    table_from_file(
        "t",
        bytes.as_ref(),
        options,
        &schema(columns),
        &Units::default(),
    )
}

fn read(columns: &str, bytes: impl AsRef<[u8]>) -> Result<TableReading> {
    read_with(&TableOptions::default(), columns, bytes)
}

/// The cells of a table, row by row: `a 1 | b 2`.
#[track_caller]
fn cells(reading: Result<TableReading>) -> String {
    let table = reading.unwrap().table;
    let row = |row| {
        Vec::from_iter(
            table
                .columns
                .values()
                .map(|column| column.get(row).to_string()),
        )
        .join(" ")
    };
    Vec::from_iter((0..table.keys.len()).map(row)).join(" | ")
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, impl ToString>, parts: &[&str]) {
    let message = result.map_err(|fault| fault.to_string()).unwrap_err();
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in:\n{message}");
    }
}
