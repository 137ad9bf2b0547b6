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
        let mut ledger = Findings::default();
        ledger.faults(faults);
        ledger.close()
    }

    pub fn count(&self, severity: Severity) -> usize {
        let is_so = |finding: &&Finding| finding.diagnostic.severity == severity;
        self.findings.iter().filter(is_so).count()
    }
}

/// Checks what `targets` name or, with none, the whole workspace. It fails only if one names nothing,
/// or if it is cancelled.
pub(crate) fn check(workspace: &Workspace, targets: &[Written], side: Side) -> Result<Checked> {
    let library = SubjectCache::new(workspace);
    let mut ledger = Findings::default();
    let scope = Scope::load(&library, targets, side, &mut ledger)?;
    let advance =
        (workspace.monitor).counter(Task::Check, scope.cases.len() + scope.subjects.len());
    for case in &scope.cases {
        cases::check(workspace, case, &mut ledger);
        advance(1)?;
    }
    // Files read from here on only give context, so their warnings are not findings.
    let doubts = workspace.take_warnings();

    for instrument in &scope.instruments {
        timeline::gaps(instrument, &mut ledger);
    }
    timeline::uses(workspace, &scope.subjects, &mut ledger);
    for subject in &scope.subjects {
        timeline::undoing(subject, &mut ledger);
        dates::check(subject, &mut ledger);
        citations::check(&library, subject, &mut ledger);
        advance(1)?;
    }
    numbers::check(&library, &scope.subjects, &mut ledger);
    proposals::check(&scope.subjects, &mut ledger);
    unused::check(&library, &scope.subjects, &mut ledger);
    for doubt in doubts {
        let mut subjects = scope.subjects.iter();
        match subjects.find(|subject| subject.file() == doubt.file()) {
            Some(subject) => ledger.add(subject, subject.clause_near(&doubt), doubt),
            None => ledger.faults(doubt),
        }
    }
    waivers::check(&scope, &mut ledger);
    workspace.take_warnings();
    Ok(Checked {
        versions: scope.subjects.len(),
        cases: scope.cases.len(),
        ..ledger.close()
    })
}
