//! Excel workbooks: their sheets, cells and styles.

pub(crate) mod book;
pub(crate) mod cell_range;
mod sheet;
pub(crate) mod style;
