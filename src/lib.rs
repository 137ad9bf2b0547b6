//! Diff versions of a rulebook, and report what the change does to the numbers.
#![allow(dead_code, unused_imports)]

mod analysis;
#[doc(hidden)]
pub mod cli;
mod compare;
mod diagnostic;
mod formula;
mod limits;
mod model;
mod read;
mod report;
mod workspace;
