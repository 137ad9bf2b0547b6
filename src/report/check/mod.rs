//! The `check` command's output.
