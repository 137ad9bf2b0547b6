//! The working, old beside new; and the inputs with their sources.

use super::outputs;
use crate::analysis::bind::Provenance;
use crate::analysis::impact::{Impact, Shift};
use crate::analysis::run::Run;
use crate::collections::IndexSet;
use crate::formula::{Body, Name, Value};
use crate::report::document::{Document, Line, Table, code, figures, line, words};
use crate::report::quantity::{self, sentence};
use crate::report::text::capitalised;

/// The value on a side that does not use a quantity.
pub(in crate::report) const ABSENT: &str = "–";

/// Whether a side reaches this entry by a formula; none if the side does not use it.
fn is_computed(run: &Run, key: &Name) -> Option<bool> {
    run.values
        .contains_key(key)
        .then(|| matches!(run.bound.program.entries[key].body, Body::Formula { .. }))
}

/// An entry's old value and its new.
pub(in crate::report) fn values(impact: &Impact, key: &Name) -> [Line; 2] {
    impact.sides().map(|run| {
        if run.values.contains_key(key) {
            quantity::value(run, key)
        } else {
            ABSENT.into()
        }
    })
}

/// How far an entry moved, if it is a number that did.
pub(in crate::report) fn change(impact: &Impact, key: &Name) -> Option<String> {
    let [old, new] = impact.sides().map(|run| run.values.get(key));
    let (shift, unit) = Shift::between(&old?.value, &new?.value)?;
    let points = if unit.is_percent() { " points" } else { "" };
    (shift.delta != 0.0).then(|| outputs::numbers(unit, shift).signed(shift.delta) + points)
}

/// The last side that uses an entry.
pub(in crate::report) fn using<'a>(impact: &'a Impact, key: &Name) -> &'a Run {
    if impact.old.values.contains_key(key) && !impact.new.values.contains_key(key) {
        &impact.old
    } else {
        impact.having(key)
    }
}

/// The entries that either side computes or, if not `computed`, is given.
fn entries(impact: &Impact, computed: bool) -> Vec<Name> {
    let is_so = |key: &Name| {
        impact
            .sides()
            .iter()
            .any(|run| is_computed(run, key) == Some(computed))
    };
    impact.working().into_iter().filter(is_so).collect()
}

pub(super) fn steps(impact: &Impact) -> Document {
    let mut table = Table::new([
        words("Quantity"),
        words("Clause"),
        words("Formula"),
        figures("Old"),
        figures("New"),
        figures("Change"),
    ]);
    for key in &entries(impact, true) {
        let [old, new] = impact.sides().map(|run| {
            is_computed(run, key)
                .map(|_| quantity::formula(&run.bound, key).unwrap_or("given".into()))
        });
        let formula = match (old, new) {
            (Some(old), Some(new)) if old != new => line![new, "; was ", old],
            (old, new) => new.or(old).into(),
        };

        let (bound, [old, new]) = (&using(impact, key).bound, values(impact, key));
        table.row([
            quantity::titled(bound, key),
            quantity::clause(bound, key),
            formula,
            old,
            new,
            change(impact, key).into(),
        ]);
    }
    let mut document = Document::default();
    document.grid(table);
    document
}

pub(super) fn inputs(impact: &Impact) -> Document {
    let mut table = Table::new([
        words("Input"),
        words("Clause"),
        figures("Value"),
        figures("Changes to"),
        words("Source"),
    ]);
    for key in &entries(impact, false) {
        let sources: IndexSet<String> = impact
            .sides()
            .iter()
            .filter(|run| is_computed(run, key) == Some(false))
            .map(|run| source(run, key))
            .collect();
        let (bound, [old, new]) = (&using(impact, key).bound, values(impact, key));
        let sources = capitalised(&Vec::from_iter(sources).join("; then ")).into();
        let [before, after] = impact
            .sides()
            .map(|run| run.values.get(key).map(|own| &own.value));
        let new = match (old == new, before == after) {
            (false, _) => new,
            (true, false) if matches!(after, Some(Value::Table(_))) => {
                "other cells, shown below".into()
            }
            _ => Line::default(),
        };
        table.row([
            quantity::titled(bound, key),
            quantity::clause(bound, key),
            old,
            new,
            sources,
        ]);
    }
    let mut document = Document::default();
    document.grid(table);
    let cases: IndexSet<_> = impact
        .sides()
        .iter()
        .filter_map(|run| Some((&run.case.name, run.case.source.as_ref()?)))
        .collect();
    if !document.is_empty() {
        cases.into_iter().for_each(|(name, source)| {
            document.prose(line![
                "Source of the case ",
                code(name),
                ": ",
                sentence(source)
            ])
        });
    }
    impact
        .working()
        .iter()
        .for_each(|key| tables(&mut document, impact, key));
    document
}

/// The rows of an input table: once, or for each side if they differ.
fn tables(document: &mut Document, impact: &Impact, key: &Name) {
    let [old, new] = impact.sides().map(|run| {
        match &run
            .bound
            .program
            .entries
            .get(key)
            .filter(|_| run.values.contains_key(key))?
            .body
        {
            Body::Table { table, .. } => Some(table),
            _ => None,
        }
    });
    let sides = match (old, new) {
        (Some(old), Some(new)) if old != new => vec![(old, ", old"), (new, ", new")],
        (old, new) => Vec::from_iter(new.or(old).map(|table| (table, ""))),
    };
    for (table, side) in sides {
        let mut body = Document::default();
        quantity::table(&mut body, table);
        document.section(
            3,
            line![quantity::titled(&using(impact, key).bound, key), side],
            body,
        );
    }
}

fn source(run: &Run, key: &Name) -> String {
    let basis = &run.bound.bases[key];
    let own = basis
        .source
        .as_ref()
        .filter(|source| run.case.source.as_ref() != Some(source) && basis.assumed.is_none());
    let origin = quantity::origin(&run.bound, key)
        .filter(|_| own.is_none() || basis.from != Provenance::Case || basis.overrides);
    let parts = [
        origin,
        basis.assumed.as_ref().map(|_| "assumed".to_owned()),
        own.cloned(),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
