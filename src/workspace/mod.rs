//! Finds and loads files, and resolves references on the timeline.

pub(crate) mod atomic;
