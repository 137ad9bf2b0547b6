//! The `list` command.

use crate::api::{Execute, Report};
use crate::diagnostic::Result;
use crate::workspace::Workspace;
use crate::write::Render;

request! {
    /// Lists the instruments, versions and cases, and the register of changes. Files that do not
    /// load are left out, and [`Report::passed`] gives their faults.
    #[derive(Clone)]
    List() {
        /// Only this instrument.
        instrument: Option<String>,
    } -> [Text, Markdown, Json, Html, Docx]
}

impl Execute for List {
    fn execute(self, workspace: &Workspace) -> Result<Report> {
        let (catalogue, faults) = workspace.catalogue(self.instrument.as_deref())?;
        let mut report = Report::new(Vec::new(), move |format, out| catalogue.render(format, out));
        report.faults = faults;
        Ok(report)
    }
}
