//! Word's tables.

use super::body::{Walk, on_one_line};
use super::run::RunFormat;
use super::tracked_changes::{is_present, properties};
use super::xml::Element;
use crate::model::outline::{clause_number, label};
use crate::read::document::block::{BlockKind, SourceBlock};

/// The most columns that Word allows.
const MOST_COLUMNS: usize = 63;

struct TableRow {
    line: usize,
    cells: Vec<Vec<SourceBlock>>,
}

impl<'a> Walk<'a> {
    pub fn table(&mut self, table: Element<'a>, out: &mut Vec<SourceBlock>) {
        let (style, outer) = (self.styles.table(table), self.inherited);
        let mut rows = Vec::new();
        let elements = self.unwrapped(table, &["tr"]);
        for (index, row) in elements.iter().enumerate() {
            self.next_line();
            let format = row.child("trPr");
            if is_present(format, self.side) {
                let line = self.line;
                let cells = self.cells(*row, |column| style.cell((index, elements.len()), column));
                let is_hidden = format.is_some_and(|format| format.is_on("hidden"));
                if !(is_hidden && cells.iter().all(Vec::is_empty)) {
                    rows.push(TableRow { line, cells });
                }
            }
        }
        self.inherited = outer;
        if is_layout(&rows) {
            return out.extend(rows.into_iter().flat_map(paragraphs));
        }
        let mut notes = Vec::new();
        let mut text = |cell: &mut Vec<SourceBlock>| {
            notes.extend(cell.extract_if(.., |block| block.kind == BlockKind::Literal));
            on_one_line(cell)
        };
        let cells = rows
            .iter_mut()
            .map(|row| row.cells.iter_mut().map(&mut text).collect());
        let cells: Vec<Vec<String>> = cells.collect();
        if let (Some(first), Some(last)) = (rows.first(), rows.last())
            && cells.iter().flatten().any(|cell| !cell.is_empty())
        {
            out.push(SourceBlock::table(&cells, first.line, last.line));
        }
        out.extend(notes);
    }

    /// A row's cells, with empty ones to keep each under its own column.
    fn cells(
        &mut self,
        row: Element<'a>,
        style: impl Fn((usize, usize)) -> RunFormat,
    ) -> Vec<Vec<SourceBlock>> {
        let side = self.side;
        let columns = |element, kind, name| {
            let count = properties(element, kind, side).and_then(|format| format.number(name));
            count.unwrap_or(0_usize).min(MOST_COLUMNS)
        };
        let mut cells = Vec::new();
        let mut skipped = columns(row, "trPr", "gridBefore");
        let elements = self.unwrapped(row, &["tc"]);
        for (index, &cell) in elements.iter().enumerate() {
            if is_present(cell.child("tcPr"), side) {
                cells.resize(
                    cells.len() + skipped.min(MOST_COLUMNS.saturating_sub(cells.len())),
                    Vec::new(),
                );
                self.inherited.table = style((index, elements.len()));
                cells.push(self.nested(cell));
                skipped = columns(cell, "tcPr", "gridSpan").saturating_sub(1);
            }
        }
        cells
    }
}

/// Whether a table only sets clause numbers beside their text.
fn is_layout(rows: &[TableRow]) -> bool {
    let mut has_clause = false;
    let all_fit = rows.iter().all(|row| {
        let [number, text] = row.cells.as_slice() else {
            return row.cells.len() < 2;
        };
        let number = on_one_line(number);
        let number = number.trim_start_matches("- ");
        let is_clause = clause_number(number) == Some(number.trim_end_matches('.'));
        has_clause |= is_clause
            && number.trim_end_matches('.').contains('.')
            && text
                .first()
                .is_some_and(|text| text.text.starts_with(char::is_uppercase));
        is_clause || number.is_empty() || label(number).is_some_and(|l| l.length == number.len())
    });
    all_fit && has_clause
}

fn paragraphs(row: TableRow) -> Vec<SourceBlock> {
    let has_number = row.cells.len() == 2 && row.cells.iter().all(|cell| !cell.is_empty());
    let mut blocks: Vec<SourceBlock> = row.cells.into_iter().flatten().collect();
    if has_number {
        let text = blocks.remove(1).text;
        blocks[0].text.extend([" ", &text]);
    }
    blocks
}
