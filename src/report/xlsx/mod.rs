//! Excel workbooks with live formulas.

use super::document::Document;
use super::impact::Report;
use crate::analysis::impact::Impact;
use crate::analysis::run::Run;
use crate::compare::Diff;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Version;

pub(crate) fn impact(_impact: &Impact) -> Result<Vec<u8>> {
    Err(Diagnostic::error("this format is not built yet").into())
}
pub(crate) fn run(_run: &Run) -> Result<Vec<u8>> {
    Err(Diagnostic::error("this format is not built yet").into())
}
