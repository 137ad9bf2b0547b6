//! Doubts about the texts that the rows give to the formulas of both sides.

use super::parsed::Parsed;
use super::{Sink, Work};
use crate::diagnostic::{Diagnostic, Error};
use crate::formula::{Cell, Doubt, Kind};

/// The most warnings that the rows of one file draw.
const MOST_WARNINGS: usize = 20;

/// The warnings about the texts of one block, each with the first cell that has its text.
pub(super) fn in_block(work: &Work<'_>, parsed: &Parsed<'_>) -> Vec<Diagnostic> {
    let first_cell = |text: Cell| {
        work.model.readers.iter().find_map(|(slot, reader)| {
            let column =
                Some(&parsed.inputs[*slot]).filter(|column| *column.kind() == Kind::Text)?;
            let row = column.cells().position(|cell| cell == text)?;
            Some(work.header.place(&parsed.record(row), reader.index))
        })
    };
    let placed = |mut doubt: Doubt| {
        if let Some(place) = doubt.text.clone().map(Cell::Text).and_then(first_cell) {
            doubt.diagnostic = doubt.diagnostic.related(&place, "first given here");
        }
        doubt
    };
    let mut warnings = Error::default();
    for (bound, tests) in work.model.sides.iter().zip(&work.model.text_tests) {
        let doubts = tests.doubts(&parsed.inputs).into_iter().map(placed);
        warnings.add(Error::from_iter(bound.rules.unwaived(doubts.collect())));
    }
    warnings.into_iter().collect()
}

/// Gives those of `warnings` that are not among the `said`.
pub(super) fn say_new(warnings: &[Diagnostic], said: &mut Vec<String>, sink: &mut impl Sink) {
    for warning in warnings {
        if said.len() < MOST_WARNINGS && !said.contains(&warning.message) {
            said.push(warning.message.clone());
            sink.warn(std::slice::from_ref(warning));
        }
    }
}
