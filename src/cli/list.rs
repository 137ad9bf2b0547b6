//! `rulediff list`.

use super::output::{Format, Output};
use super::{Context, Outcome};
use crate::diagnostic::Result;

/// List the workspace's instruments, versions and cases, and the register of changes
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff list water")]
pub(super) struct Args {
    /// Only this instrument
    instrument: Option<String>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let (catalogue, faults) = context.workspace()?.catalogue(self.instrument.as_deref())?;
        self.output.write(context, &catalogue, format)?;
        faults.or(Outcome::Done)
    }
}
