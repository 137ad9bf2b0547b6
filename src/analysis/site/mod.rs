//! The `site` command's work.
