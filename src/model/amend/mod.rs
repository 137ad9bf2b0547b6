//! Amendments, and what they do to a version.

#[derive(Clone, Debug)]
pub(crate) enum Amendment {}
