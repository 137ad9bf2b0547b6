//! Finds the faults in a workspace, an instrument, a version or a document.
//!
//! Each kind of check has a file. All report to one [`Findings`], which says each fault once and
//! applies waivers.

mod cache;
mod cases;
mod citations;
mod dates;
mod findings;
mod numbers;
mod proposals;
mod scope;
mod subject;
mod timeline;
mod unused;
mod waivers;

use crate::diagnostic::{Diagnostic, Error, Result, Severity, Written};
use crate::model::ClauseId;
use crate::progress::Task;
use crate::read::document::Side;
use crate::workspace::Workspace;
use cache::SubjectCache;
use findings::Findings;
pub(crate) use numbers::{Contradiction, contradictions};
use scope::Scope;

/// One fault. Its diagnostic always has a code.
pub(crate) struct Finding {
    pub diagnostic: Diagnostic,
    pub clause: Option<ClauseId>,
}

/// What a check found.
#[derive(Default)]
pub(crate) struct Checked {
    /// In order of file and place.
    pub findings: Vec<Finding>,
    /// How many more were waived.
    pub waived: usize,
    /// How many versions and documents were read.
    pub versions: usize,
    pub cases: usize,
}

impl Checked {
    /// The result for a workspace whose own settings do not load.
    pub fn unopened(faults: Error) -> Self {
        let mut findings = Findings::default();
        findings.faults(faults);
        findings.close()
    }

    pub fn count(&self, severity: Severity) -> usize {
        let is_so = |finding: &&Finding| finding.diagnostic.severity == severity;
        self.findings.iter().filter(is_so).count()
    }
}

/// Checks what `targets` name or, with none, the whole workspace. It fails only if one names nothing,
/// or if it is cancelled.
pub(crate) fn check(workspace: &Workspace, targets: &[Written], side: Side) -> Result<Checked> {
    let cache = SubjectCache::new(workspace);
    let mut findings = Findings::default();
    let scope = Scope::load(&cache, targets, side, &mut findings)?;
    let advance =
        (workspace.monitor).counter(Task::Check, scope.cases.len() + scope.subjects.len());
    for case in &scope.cases {
        cases::check(workspace, case, &mut findings);
        advance(1)?;
    }
    // Files read from here on only give context, so their warnings are not findings.
    let doubts = workspace.take_warnings();

    for instrument in &scope.instruments {
        timeline::gaps(instrument, &mut findings);
    }
    timeline::uses(workspace, &scope.subjects, &mut findings);
    for subject in &scope.subjects {
        timeline::undoing(subject, &mut findings);
        dates::check(subject, &mut findings);
        citations::check(&cache, subject, &mut findings);
        advance(1)?;
    }
    numbers::check(&cache, &scope.subjects, &mut findings);
    proposals::check(&scope.subjects, &mut findings);
    unused::check(&cache, &scope.subjects, &mut findings);
    for doubt in doubts {
        let mut subjects = scope.subjects.iter();
        match subjects.find(|subject| subject.file() == doubt.file()) {
            Some(subject) => findings.add(subject, subject.clause_near(&doubt), doubt),
            None => findings.faults(doubt),
        }
    }
    waivers::check(&scope, &mut findings);
    workspace.take_warnings();
    Ok(Checked {
        versions: scope.subjects.len(),
        cases: scope.cases.len(),
        ..findings.close()
    })
}
