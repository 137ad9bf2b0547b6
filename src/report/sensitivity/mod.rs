//! The `sensitivity` command's output.
