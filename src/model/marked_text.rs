//! Styled text with its deletions and insertions marked: what a redline makes, and a format writes.

use std::sync::Arc;

use serde::Serialize;

/// The label of an item that has no number.
pub(crate) const BULLET: &str = "•";

/// What a change did to a run of text, or to a whole block, row or column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mark {
    Kept,
    Deleted,
    Inserted,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub emphasis: bool,
    pub strong: bool,
    pub code: bool,
    /// Only a web or mail address, or one with no scheme. Any other link stays text.
    pub link: Option<Arc<str>>,
}

/// Plain text, which a renderer must escape, with one mark and one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextRun {
    pub mark: Mark,
    pub text: String,
    pub style: Style,
}

impl TextRun {
    pub fn new(mark: Mark, text: impl ToString) -> Self {
        Self {
            mark,
            text: text.to_string(),
            style: Style::default(),
        }
    }
}

/// Whether any of the runs is deleted or inserted.
pub(crate) fn is_marked(runs: &[TextRun]) -> bool {
    runs.iter().any(|run| run.mark != Mark::Kept)
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MarkedRow {
    pub mark: Mark,
    /// One for each of the table's columns.
    pub cells: Vec<Vec<TextRun>>,
}

impl MarkedRow {
    pub fn is_changed(&self) -> bool {
        self.mark != Mark::Kept || self.cells.iter().any(|cell| is_marked(cell))
    }
}
