//! `rulediff verify`.

use rulediff::{Result, request};

use super::inputs::InputArgs;
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Recompute published figures, and fail if any differs without a stated reason
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff verify household")]
pub(super) struct Args {
    /// The cases to verify [default: every case with published figures]
    #[arg(value_name = "CASE")]
    cases: Vec<String>,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Verify::new();
        request.cases = self.cases;
        request.inputs = self.inputs.into();
        self.output.answer(globals, request)
    }
}
