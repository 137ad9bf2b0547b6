//! Commands that are shown for the user to type.

pub(super) use crate::report::text::quoted;
