//! The `sensitivity` command's work.
