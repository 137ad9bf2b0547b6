//! Word documents.

use super::document::Document;
use super::impact::Report;
use crate::analysis::impact::Impact;
use crate::analysis::run::Run;
use crate::compare::Diff;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Version;

pub(crate) fn document(_document: &Document) -> Result<Vec<u8>> {
    Err(Diagnostic::error("this format is not built yet").into())
}
pub(crate) fn impact(_impact: &Impact, _report: &Report) -> Result<Vec<u8>> {
    Err(Diagnostic::error("this format is not built yet").into())
}
pub(crate) fn diff(_versions: [&Version; 2], _diff: &Diff) -> Result<Vec<u8>> {
    Err(Diagnostic::error("this format is not built yet").into())
}
