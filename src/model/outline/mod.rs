//! The structure inside clause text: numbering and paragraphs.

mod address;
mod label;
mod number;
mod paragraph;
mod tree;

pub(crate) use address::{Address, Located, address, locate, paragraph_range};
pub(crate) use label::label;
pub(crate) use number::clause_number;
pub(crate) use paragraph::{Paragraph, ParagraphKind, ends_citing, one_line, paragraphs};
