//! `rulediff list`.

use rulediff::{Result, request};

use super::output::OutputArgs;
use super::{Globals, Outcome};

/// List the workspace's instruments, versions and cases, and the register of changes
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff list water")]
pub(super) struct Args {
    /// Only this instrument
    instrument: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::List::new();
        request.instrument = self.instrument;
        self.output.answer(globals, request)
    }
}
