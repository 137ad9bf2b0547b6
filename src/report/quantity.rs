//! How reports speak of a quantity: its name, clause, definition, value and source.

use super::document::{Document, Header, Line, Table, code, figures, line, link, words};
use super::number::{self, Numbers};
use super::text::capitalised;
use crate::analysis::bind::{Bound, Provenance};
use crate::analysis::run::Run;
use crate::formula::{self, Body, Cell, Column, Kind, Name, Value};
use crate::model::{ClauseId, InstrumentId, Layout};

/// The rows of a table that a report prints; JSON has them all.
pub(super) const ROWS_SHOWN: usize = 100;

/// For a sentence: its label, or failing that its name.
pub(super) fn spoken(bound: &Bound, key: &Name) -> Line {
    let (label, name) = (bound.label(key), bound.name(key));
    if label == name.as_str() {
        code(name)
    } else {
        label.into()
    }
}

/// For the start of a sentence.
pub(super) fn subject(bound: &Bound, key: &Name) -> Line {
    let (label, name) = (bound.label(key), bound.name(key));
    if label == name.as_str() {
        code(name)
    } else {
        capitalised(label).into()
    }
}

/// For a table or a heading: `Taxable income (INCOME)`.
pub(super) fn titled(bound: &Bound, key: &Name) -> Line {
    let (label, name) = (bound.label(key), bound.name(key));
    let bare = label.strip_suffix(&format!(" ({name})")).unwrap_or(label);
    let title = if label == name.as_str() {
        code(name)
    } else {
        line![capitalised(bare), " (", code(name), ")"]
    };
    line![
        title,
        (name != key).then_some(", before the case converts it")
    ]
}

/// The name of the place in a page where a clause is shown.
pub(crate) fn anchor(instrument: &InstrumentId, clause: &ClauseId) -> String {
    format!("#{instrument}:{clause}")
}

/// The number of its clause, after its instrument if that is a used one.
pub(super) fn clause(bound: &Bound, key: &Name) -> Line {
    let Some(defined) = bound.rules.defined.get(bound.name(key)) else {
        return Line::default();
    };
    let (instrument, id) = (&defined.version.instrument, &defined.clause().id);
    let text = if *instrument == bound.rules.rulebook.main.instrument {
        id.to_string()
    } else {
        format!("{instrument} {id}")
    };
    link(text, &anchor(instrument, id))
}

/// Its formula, if it has one, and its rounding.
pub(super) fn formula(bound: &Bound, key: &Name) -> Option<Line> {
    let entry = bound.program.entries.get(key)?;
    let Body::Formula { formula, .. } = &entry.body else {
        return None;
    };
    let step = entry.round.as_ref().zip(bound.shapes[key].kind());
    let rounding = step.map(|(step, kind)| {
        format!(
            ", to the nearest {}",
            number::given(step.kind.as_ref().unwrap_or(kind), &step.cell)
        )
    });
    Some(line![
        code(formula.text(&(0..formula.written.len()))),
        rounding
    ])
}

/// Its formula, or else its value.
pub(super) fn definition(bound: &Bound, key: &Name) -> Line {
    match bound.program.entries.get(key).map(|entry| &entry.body) {
        Some(Body::Value(_, Cell::Missing)) => "an input".into(),
        Some(Body::Value(kind, cell)) => number::given(kind, cell).into(),
        Some(Body::Table { table, .. }) => number::value(&Value::Table(table.clone())).into(),
        _ => formula(bound, key).into(),
    }
}

/// Its value in a run: every digit of what was given, and sensible digits of what was computed.
pub(super) fn value(run: &Run, key: &Name) -> Line {
    match (
        run.values.get(key).map(|evaluated| &evaluated.value),
        run.bound.program.entries.get(key).map(|entry| &entry.body),
    ) {
        (Some(Value::Single(kind, cell)), Some(Body::Value(..))) => {
            number::given(kind, cell).into()
        }
        (Some(value), _) => number::value(value).into(),
        (None, Some(_)) => "not needed".into(),
        (None, None) => Line::default(),
    }
}

/// Where its value comes from, unless that is its formula.
pub(super) fn origin(bound: &Bound, key: &Name) -> Option<String> {
    let basis = bound.bases.get(key)?;
    let origin = match &basis.from {
        Provenance::Rule if matches!(bound.program.entries[key].body, Body::Formula { .. }) => {
            return None;
        }
        Provenance::Rule => "fixed by the rules".to_owned(),
        Provenance::Default => "the rules' default".to_owned(),
        Provenance::Nowhere => "not given".to_owned(),
        Provenance::Case => "from the case".to_owned(),
        Provenance::Bridge(version) => format!("from the case, for {version}"),
        Provenance::Set => "from --set".to_owned(),
        Provenance::Rows => "from each row".to_owned(),
    };
    Some(if basis.overrides {
        origin + ", overriding the rules"
    } else {
        origin
    })
}

/// Writes each cell of a column alike, without the unit.
pub(super) fn cell_writer(column: &Column) -> impl Fn(&Cell) -> Line + use<> {
    let numbers = column
        .kind()
        .unit()
        .map(|unit| Numbers::new(unit, column.numbers().iter().copied()));
    move |cell| {
        numbers
            .as_ref()
            .zip(cell.number())
            .map_or_else(
                || cell.to_string(),
                |(numbers, number)| numbers.plain(number),
            )
            .into()
    }
}

/// A column's header, with its unit.
pub(super) fn header(name: &str, kind: &Kind) -> Header {
    match kind {
        Kind::Number(unit) => figures(number::headed(name, &unit.to_string())),
        _ => words(name),
    }
}

/// The heading of each column that a clause gives a table, with its unit as written.
pub(super) fn headings(layout: &Layout) -> impl Iterator<Item = String> {
    (layout.columns.iter()).map(|column| number::headed(column.name.as_str(), &column.unit))
}

pub(super) fn table(document: &mut Document, table: &formula::Table) {
    columns(
        document,
        &Vec::from_iter(
            table
                .columns
                .iter()
                .map(|(name, column)| (name.as_str(), column)),
        ),
    );
}

/// Columns that share their rows, each under its name.
pub(super) fn columns(document: &mut Document, columns: &[(&str, &Column)]) {
    let mut table = Table::new(
        columns
            .iter()
            .map(|(name, column)| header(name, column.kind())),
    );
    let writers: Vec<_> = columns
        .iter()
        .map(|(_, column)| cell_writer(column))
        .collect();
    let rows = columns.first().map_or(0, |(_, column)| column.len());
    for row in 0..rows.min(ROWS_SHOWN) {
        table.row(
            columns
                .iter()
                .zip(&writers)
                .map(|((_, column), write)| write(&column.get(row))),
        );
    }
    document.grid(table);
    if rows > ROWS_SHOWN {
        document.prose(format!(
            "These are the first {ROWS_SHOWN} of {} rows; Excel output has them all.",
            number::count(rows)
        ));
    }
}

/// Ends `text` with a full stop, unless it has an ending already.
pub(super) fn sentence(text: &str) -> String {
    let text = text.trim();
    if text.ends_with(['.', '?', '!']) {
        capitalised(text)
    } else {
        format!("{}.", capitalised(text))
    }
}

/// A message, with what stands between backticks as code.
pub(super) fn with_names(message: &str) -> Line {
    if message.matches('`').count() % 2 == 1 {
        return message.into();
    }
    message
        .split('`')
        .enumerate()
        .map(|(i, part)| if i % 2 == 1 { code(part) } else { part.into() })
        .collect()
}
