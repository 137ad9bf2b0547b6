//! The `site` command's output.
