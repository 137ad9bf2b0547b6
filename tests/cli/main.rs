//! The binary, run as a user runs it.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic, dead_code)]

mod batch;
mod compare;
mod data;
mod documents;
mod files;
mod formulas;
mod impact;
mod margin_values;
mod price;
mod support;
