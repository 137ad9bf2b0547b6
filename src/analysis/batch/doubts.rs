//! Doubts about the formulas of both sides, and about the texts that the rows give them.

use super::chunk::Work;
use super::model::{Model, roots};
use super::parsed::Parsed;
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::formula::{Cell, Doubt, Kind, Target, TextTests};

/// The most warnings that the rows of one file draw.
const SHOWN: usize = 20;

/// The tests of texts on each side, and the warnings that need no row.
pub(super) fn prepare(model: &Model<'_>) -> Result<(Vec<TextTests>, Vec<Diagnostic>)> {
    let (mut tests, mut warnings) = (Vec::new(), Error::default());
    for (side, bound) in model.sides.iter().enumerate() {
        let targets = Vec::from_iter(roots(side, &model.outputs).map(Target::rounded));
        let plan = bound.compile(&targets)?;
        let doubts = plan.doubts(&bound.program, &*bound.rules);
        warnings.add(Error::from_iter(bound.rules.unwaived(doubts)));
        tests.push(TextTests::of(&plan));
    }
    Ok((tests, warnings.into_iter().collect()))
}

/// The warnings about the texts of one block, each with the first cell that has its text.
pub(super) fn in_block(work: &Work<'_>, parsed: &Parsed<'_>) -> Vec<Diagnostic> {
    let first_cell = |text: Cell| {
        work.model.readers.iter().find_map(|(slot, reader)| {
            let column = Some(&parsed.inputs[*slot]).filter(|column| *column.kind() == Kind::Text)?;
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
    for (bound, tests) in work.model.sides.iter().zip(work.text_tests) {
        let doubts = tests.doubts(&parsed.inputs).into_iter().map(placed);
        warnings.add(Error::from_iter(bound.rules.unwaived(doubts.collect())));
    }
    warnings.into_iter().collect()
}

/// Those of `warnings` that are not among the `said`, to which they are added.
pub(super) fn unsaid<'a>(said: &'a mut Vec<Diagnostic>, warnings: &[Diagnostic]) -> &'a [Diagnostic] {
    let before = said.len();
    for warning in warnings {
        if said.len() < SHOWN && said.iter().all(|old| old.message != warning.message) {
            said.push(warning.clone());
        }
    }
    &said[before..]
}
