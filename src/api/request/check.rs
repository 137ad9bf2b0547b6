//! The `check` command.

use std::path::MAIN_SEPARATOR;
use std::sync::Arc;

use super::Side;
use crate::analysis::check::{Checked, check};
use crate::api::{Execute, Report};
use crate::diagnostic::{Error, Result, Severity, Written};
use crate::report::check::annotations;
use crate::workspace::{Store, Workspace};
use crate::write::{Format, Render, Rendered};

request! {
    /// Finds faults: files that do not load, dangling citations, text at odds with its formulas.
    /// The report [passes](Report::passed) if none is an error.
    #[derive(Clone)]
    Check() {
        /// Instruments, versions, cases or documents. With none, the whole workspace.
        targets: Vec<String>,
        /// A warning fails too.
        strict: bool,
        /// The side to take of a marked-up document.
        side: Side,
    } -> [Text, Markdown, Json, Html, Docx, Github]
}

impl Check {
    /// The report on a workspace that would not open because of faults in its files. Any other
    /// error is given back.
    pub fn unopened(self, error: Error) -> Result<Report> {
        match (error.diagnostics().iter()).all(|fault| fault.file().is_some()) {
            true => Ok(self.report(Checked::unopened(error), None)),
            false => Err(error),
        }
    }

    fn report(self, checked: Checked, store: Option<Arc<Store>>) -> Report {
        let passed = match self.strict {
            true => checked.findings.is_empty(),
            false => checked.count(Severity::Error) == 0,
        };
        let path = move |name: &str| {
            let found = store.as_ref().and_then(|store| in_repository(store, name));
            found.unwrap_or_else(|| name.to_owned())
        };
        let mut report = Report::new(Vec::new(), move |format, out| match format {
            Format::Github => Ok(Rendered::Text(annotations(&checked, &path))),
            _ => checked.render(format, out),
        });
        report.passed = passed;
        report
    }
}

impl Execute for Check {
    fn execute(self, workspace: &Workspace) -> Result<Report> {
        let targets = self.targets.iter();
        let targets = Vec::from_iter(targets.map(|target| Written::argument("targets", target)));
        let checked = check(workspace, &targets, self.side)?;
        Ok(self.report(checked, Some(Arc::clone(workspace.store()))))
    }
}

/// A file's path from the root of its git checkout, which may lie above the workspace's.
fn in_repository(store: &Store, name: &str) -> Option<String> {
    let Store { root, system, .. } = store;
    let file = Some(root.join(name)).filter(|file| system.has(file))?;
    let checkout = (root.ancestors()).find(|folder| system.has(&folder.join(".git")))?;
    let path = file.strip_prefix(checkout).ok()?;
    Some(path.to_string_lossy().replace(MAIN_SEPARATOR, "/"))
}
