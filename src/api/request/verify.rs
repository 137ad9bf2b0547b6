//! The `verify` command.

use crate::analysis::bind::Supply;
use crate::analysis::verify::{Verdict, published_cases, verify};
use crate::api::{Execute, Inputs, Report};
use crate::diagnostic::{Diagnostic, Error, Result, command, option, option_with};
use crate::progress::Task;
use crate::workspace::Workspace;
use crate::write::Render;

request! {
    /// Recomputes published figures. The report [passes](Report::passed) unless one differs
    /// without a stated reason.
    #[derive(Clone)]
    Verify() {
        /// The cases to verify. With none, every case that has published figures.
        cases: Vec<String>,
        /// One more case, and values to set in each case named. Its outputs play no part.
        inputs: Inputs,
    } -> [Text, Markdown, Json, Html, Docx]
}

impl Execute for Verify {
    fn execute(self, workspace: &Workspace) -> Result<Report> {
        let supplies = self.supplies(workspace)?;
        let advance = workspace.monitor.counter(Task::Verify, supplies.len());
        let (mut faults, mut verified) = (Error::default(), Vec::new());
        for supply in supplies {
            verified.extend(faults.keep(verify(workspace, supply)));
            advance(1)?;
        }
        faults.or(())?;
        let mut figures = verified.iter().flat_map(|case| &case.figures);
        let passed = figures.all(|figure| figure.verdict != Verdict::Differs);
        let warnings = verified.iter().flat_map(|case| case.warnings.clone());
        let mut report = Report::new(warnings.collect(), move |format, out| {
            verified.render(format, out)
        });
        report.passed = passed;
        Ok(report)
    }
}

impl Verify {
    fn supplies(&self, workspace: &Workspace) -> Result<Vec<Supply>> {
        let named = Vec::from_iter(self.cases.iter().chain(&self.inputs.case));
        if named.is_empty() {
            workspace.require()?;
            if !self.inputs.sets.is_empty() {
                let message = format!("`{}` needs a case to apply to", option("set"));
                let example = command("verify", &["CASE", &option_with("set", "…")]);
                return Err(Diagnostic::error(message)
                    .hint(format!("name one: `{example}`"))
                    .into());
            }
            return Ok(published_cases(workspace)?
                .into_iter()
                .map(Supply::new)
                .collect());
        }
        let supply = |name: &String| {
            let supply = Supply::load(workspace, Some(name), &[], &self.inputs.sets)?;
            if supply.case.published.is_empty() {
                let fault =
                    Diagnostic::error(format!("the case `{name}` has no figures to verify"));
                return Err(fault.hint("list them under `published`").into());
            }
            Ok(supply)
        };
        named.into_iter().map(supply).collect()
    }
}
