//! Self-contained web pages.

use super::document::Document;
use super::impact::Report;
use crate::analysis::impact::Impact;
use crate::analysis::run::Run;
use crate::compare::Diff;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Version;

pub(crate) fn page(_document: &Document) -> String {
    String::new()
}
pub(crate) fn impact(_impact: &Impact, _report: &Report) -> String {
    String::new()
}
pub(crate) fn diff(_versions: [&Version; 2], _diff: &Diff) -> String {
    String::new()
}
