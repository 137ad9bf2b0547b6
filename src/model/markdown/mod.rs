//! Markdown's syntax, for all that reads or writes it: clause text, documents and reports.

mod read;
mod write;

pub(crate) use read::{Fence, Start, after_bullet, code_in, rows, start, table_cells};
pub(crate) use write::{Audience, cell, code, escape, fenced, is_markup, table};
