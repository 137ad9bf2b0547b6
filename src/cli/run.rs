//! `rulediff run`.

use rulediff::{Format, Request, Result, request};

use super::inputs::{InputArgs, Outputs};
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Evaluate a version on a case
///
/// Formats: text, markdown, json, html, docx, xlsx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff run water@1 --case household --explain BILL")]
pub(super) struct Args {
    /// The version: `water`, `water@1`, `water@2025-07-01`, `water@1+proposal`, or a file
    #[arg(value_name = "REF")]
    reference: String,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    outputs: Outputs,
    /// Print the working for this quantity, each step with its clause
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    explain: Vec<String>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Run::new(self.reference);
        request.inputs = self.inputs.with(self.outputs);
        request.explain = self.explain;
        request.outputs_only = self.output.format(request::Run::FORMATS)? != Format::Json;
        self.output.answer(globals, request)
    }
}
