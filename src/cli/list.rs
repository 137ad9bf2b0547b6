//! `rulediff list`.

use super::output::{Format, Output};
use super::{Context, Outcome};
use crate::diagnostic::Result;
use crate::report::consolidated;
use crate::report::redline::{Markdown, Terminal};

/// List the workspace's instruments, versions and cases, and the register of changes
///
/// Formats: text (the default), markdown, json.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff list levy")]
pub(super) struct Args {
    /// Only this instrument
    instrument: Option<String>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self
            .output
            .format(&[Format::Text, Format::Markdown, Format::Json])?;
        let (catalogue, faults) = context.workspace()?.catalogue(self.instrument.as_deref())?;
        match format {
            Format::Json => self.output.json(&catalogue),
            Format::Markdown => self
                .output
                .text(&consolidated::catalogue(Markdown::default(), &catalogue)),
            _ => self
                .output
                .text(&consolidated::catalogue(Terminal::default(), &catalogue)),
        }?;
        faults.or(Outcome::Done)
    }
}
