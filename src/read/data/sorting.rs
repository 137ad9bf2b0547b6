//! Tells rows of data from the blank rows, notes and totals that stand among them.

use super::date::Stamp;
use super::header::Header;
use super::record::Record;
use crate::diagnostic::{Diagnostic, Span};

const TOTALS: [&str; 7] = [
    "total",
    "totals",
    "subtotal",
    "sub-total",
    "sub total",
    "grand total",
    "sum",
];
/// Labels that a summary row may have, but so may a row of data.
const DOUBTFUL: [&str; 4] = ["total ", "average", "mean", "median"];
const NOTES: [&str; 8] = [
    "# ", "* ", "// ", "```", "note:", "notes:", "source:", "sources:",
];

/// Warnings about rows, of which only the first few are kept.
#[derive(Debug, Default)]
pub(crate) struct Remarks {
    kept: Vec<Diagnostic>,
    count: usize,
}

impl Remarks {
    const KEPT: usize = 8;

    pub(super) fn add(&mut self, remark: impl FnOnce() -> Diagnostic) {
        self.count += 1;
        if self.kept.len() < Self::KEPT {
            self.kept.push(remark().code("table-row"));
        }
    }

    pub fn append(&mut self, later: Self) {
        self.count += later.count;
        self.kept.extend(later.kept);
        self.kept.truncate(Self::KEPT);
    }

    pub fn into_warnings(mut self) -> Vec<Diagnostic> {
        if let (Some(file), more @ 1..) = (
            self.kept.first().and_then(Diagnostic::file),
            self.count - self.kept.len(),
        ) {
            let warning = Diagnostic::warning(format!("{more} more rows are left out or in doubt"));
            self.kept
                .push(warning.code("table-row").at(&Span::file(file)));
        }
        self.kept
    }
}

impl Header {
    /// Whether `record` is a row of data. Any other row that is not blank gets a remark.
    #[inline]
    pub fn is_data(&self, record: &Record, remarks: &mut Remarks) -> Result<bool, Diagnostic> {
        if self.is_usual(record) {
            Ok(true)
        } else {
            self.examine(record, remarks)
        }
    }

    /// Most rows start with an id or a figure. No label of a total or a note is one word that
    /// ends in a digit.
    #[inline]
    fn is_usual(&self, record: &Record) -> bool {
        let bytes = |index| {
            record
                .extent(index)
                .map_or(&[][..], |extent| &record.onward[extent])
        };
        let (label, next) = (bytes(0), bytes(1));
        record.cells() == self.headings.len()
            && !record.unclosed
            && label.last().is_some_and(u8::is_ascii_digit)
            && label.iter().all(|byte| *byte > b' ')
            && (record.cells() == 1 || next.last().is_some_and(u8::is_ascii_alphanumeric))
    }

    fn examine(&self, record: &Record, remarks: &mut Remarks) -> Result<bool, Diagnostic> {
        let mut filled = record.filled();
        let Some(label) = filled.next() else {
            return Ok(false);
        };
        if record.unclosed {
            return Err(self.unclosed(record));
        }
        let is_lone = self.headings.len() > 1 && filled.next().is_none();
        if !self.sort(record, label, is_lone, remarks) {
            return Ok(false);
        }
        let width = self.headings.len();
        let fits = record.cells() == width || record.cells() > width && record.width() <= width;
        if fits || self.is_grid {
            Ok(true)
        } else {
            Err(self.misshapen(record))
        }
    }

    fn sort(&self, record: &Record, label: &str, is_lone: bool, remarks: &mut Remarks) -> bool {
        let starts = |start: &&str| {
            label
                .get(..start.len())
                .is_some_and(|own| own.eq_ignore_ascii_case(start))
        };
        let is = |word: &&str| {
            label
                .trim_end_matches([':', '*'])
                .eq_ignore_ascii_case(word)
        };
        let is_prose = || {
            (label.split(' ').count() > 3
                || label.contains(": ")
                || label.starts_with(['#', '*', '(']))
                && Stamp::scan(label).is_none()
        };
        let (is_data, message, hint) = if NOTES.iter().any(starts) || is_lone && is_prose() {
            (
                false,
                "this row is left out as a note",
                "if it is data, fill in its other cells",
            )
        } else if self.has_totals && TOTALS.iter().any(is) {
            (
                false,
                "this row is left out as a total",
                "if it is data, give it another label",
            )
        } else if record.text == self.span.source.text {
            (
                false,
                "this row is left out as a repeat of the header",
                "remove it",
            )
        } else if self.has_totals
            && DOUBTFUL
                .iter()
                .any(|word| is(word) || word.ends_with(' ') && starts(word))
        {
            (
                true,
                "this row is read as data, though it may sum up others",
                "if it does, remove it",
            )
        } else if is_lone {
            (
                true,
                "this row is read as data, though all but one of its cells are empty",
                "if it is a note, remove it; if not, write `n/a` in them",
            )
        } else {
            return true;
        };
        remarks.add(|| {
            Diagnostic::warning(message)
                .at(&self.place_of_row(record))
                .hint(hint)
        });
        is_data
    }

    fn unclosed(&self, record: &Record) -> Diagnostic {
        Diagnostic::error("a quotation mark in this row is never closed")
            .code("table-row")
            .at(&self.place_of_row(record))
            .hint("close it; inside a quoted cell, write `\"\"` for a quotation mark")
    }

    fn misshapen(&self, record: &Record) -> Diagnostic {
        let (cells, columns) = (record.cells(), self.headings.len());
        let hint = if cells > columns {
            format!(
                "put quotation marks round a cell that holds `{}`",
                char::from(self.delimiter).escape_default()
            )
        } else {
            "give each column a cell, even an empty one".to_owned()
        };
        let noun = if cells == 1 { "cell" } else { "cells" };
        Diagnostic::error(format!(
            "this row has {cells} {noun}, and the header has {columns}"
        ))
        .code("table-row")
        .at(&self.place_of_row(record))
        .hint(hint)
    }
}
