//! The formula language: parser, units, checker, plan and evaluator.
//! It knows nothing of clauses or files.

mod calendar;
mod gap;
mod name;
mod unit;
mod value;

pub(crate) use name::Name;
pub(crate) use unit::{Ratio, Unit, Units};
pub(crate) use value::{Cell, Column, Kind, Table, Value};
