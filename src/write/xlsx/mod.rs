//! Excel workbooks: their sheets, cells and styles.

pub(crate) mod book;
pub(crate) mod place;
mod sheet;
pub(crate) mod style;
