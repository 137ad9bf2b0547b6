//! Versions, clauses, amendments and cases, as plain data. Nothing here reads or writes.

pub(crate) mod amend;
mod case;
mod case_file;
mod change;
mod clause;
mod excerpt;
mod id;
pub(crate) mod markdown;
mod marked_text;
mod moment;
pub(crate) mod outline;
pub(crate) mod prose;
mod quantity;
pub(crate) mod sequence;
mod shift;
mod timeline;
mod version;

pub(crate) use case::*;
pub(crate) use case_file::*;
pub(crate) use change::*;
pub(crate) use clause::*;
pub(crate) use excerpt::*;
pub(crate) use id::*;
pub(crate) use marked_text::{BULLET, Mark, MarkedRow, Style, TextRun, is_marked};
pub(crate) use moment::*;
pub(crate) use quantity::*;
pub use quantity::{DateOrder, DecimalMark};
pub(crate) use shift::Shift;
pub(crate) use timeline::*;
pub(crate) use version::*;

/// The most faults worth gathering from one piece of work: later ones mostly follow from earlier.
pub(crate) const MOST_FAULTS: usize = 100;
