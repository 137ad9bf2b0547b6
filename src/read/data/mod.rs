//! Values and tables as people write and save them.

mod date;
mod notation;
mod number;
mod value;

pub(crate) use date::moment;
pub(crate) use value::{Reading, value};
