//! From results to text and documents. Nothing here computes a result.

pub(crate) mod batch;
pub(crate) mod consolidated;
pub(crate) mod diagnostics;
pub(crate) mod history;
pub(crate) mod redline;
pub(crate) mod text;
