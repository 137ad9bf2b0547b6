//! From results to text and documents. Nothing here computes a result.

pub(crate) mod batch;
mod causes;
pub(crate) mod chart;
pub(crate) mod check;
pub(crate) mod consolidated;
pub(crate) mod diagnostics;
pub(crate) mod document;
pub(crate) mod docx;
pub(crate) mod history;
pub(crate) mod html;
pub(crate) mod impact;
mod json;
mod notation;
pub(crate) mod number;
mod quantity;
pub(crate) mod record;
pub(crate) mod redline;
pub(crate) mod render;
pub(crate) mod run;
pub(crate) mod sensitivity;
pub(crate) mod site;
mod tense;
pub(crate) mod text;
pub(crate) mod verify;
mod vocabulary;
pub(crate) mod xlsx;
