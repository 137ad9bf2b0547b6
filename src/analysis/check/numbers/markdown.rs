//! Where the cells of a clause's Markdown tables lie.

use std::ops::Range;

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
        let first = found.len();
        for row in pieces(text, table.range.clone(), '\n') {
            for (column, own) in pieces(text, row.clone(), '|').enumerate() {
                let above = found.get(first + column).map(|cell: &TableCell| &cell.own);
                let (row, header) = (row.clone(), above.unwrap_or(&own).clone());
                found.push(TableCell { own, row, header });
            }
        }
    }
    found
}

fn pieces(text: &str, whole: Range<usize>, end: char) -> impl Iterator<Item = Range<usize>> {
    let pieces = text[whole.clone()].split_inclusive(end);
    pieces.scan(whole.start, |start, piece| {
        *start += piece.len();
        Some(*start - piece.len()..*start)
    })
}
