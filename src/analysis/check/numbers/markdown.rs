//! Where the cells of a clause's Markdown tables lie.

use std::ops::Range;

use crate::model::markdown;
use crate::model::outline::{Paragraph, ParagraphKind};

/// One cell, by the bytes of the clause's text.
#[derive(Clone, Debug)]
pub(super) struct TableCell {
    pub own: Range<usize>,
    pub row: Range<usize>,
    /// The cell at the head of its column.
    pub header: Range<usize>,
}

/// In the order of the text.
pub(super) fn cells(text: &str, paragraphs: &[Paragraph]) -> Vec<TableCell> {
    let mut found = Vec::new();
    let is_table = |kind| kind == ParagraphKind::Table;
    for table in paragraphs.iter().filter(|it| is_table(it.kind)) {
        let rows = markdown::rows(text, table.range.clone());
        for row in &rows {
            found.extend(row.cells.iter().enumerate().map(|(column, own)| TableCell {
                own: own.clone(),
                row: row.line.clone(),
                header: rows[0].cells.get(column).unwrap_or(own).clone(),
            }));
        }
    }
    found
}
