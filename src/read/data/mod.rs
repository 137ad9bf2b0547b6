//! Values and tables as people write and save them.
//!
//! Every table and row file takes one path. A workbook's sheet is first written out as delimited
//! text. The text is cut into [`Block`]s of whole rows, its [`Header`] is found, a survey settles
//! decimal marks and date orders, and a [`ColumnReader`] turns each field into a cell.

mod blocks;
mod column;
mod date;
mod file;
mod header;
mod heading;
mod inputs;
mod notation;
mod number;
mod plain;
mod record;
mod sorting;
mod survey;
mod table;
#[cfg(test)]
mod tests;
mod value;
mod workbook;

pub(crate) use blocks::Block;
pub(crate) use column::ColumnReader;
pub(crate) use date::moment;
pub(crate) use file::{Origin, Request, RowFile};
pub(crate) use header::Header;
pub(crate) use inputs::inputs_from_sheet;
pub(crate) use notation::is_currency;
pub(crate) use number::scaled;
pub(crate) use record::{Field, Record, Records};
pub(crate) use sorting::Remarks;
pub(crate) use table::{Schema, TableReading, table_from_file, table_from_rows, table_from_text};
pub(crate) use value::{Reading, in_prose, value};
