//! `rulediff history`.

use rulediff::{Result, request};

use super::inputs::InputArgs;
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Show every change to an instrument, or to one clause, paragraph or quantity
///
/// Pending proposals come last. With --case or --set, each step shows what it did to the outputs,
/// or to the quantity named.
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff history water BILL --case household")]
pub(super) struct Args {
    /// An instrument. Add a version or date, as in water@1, to use the numbering of that time
    instrument: String,
    /// A present or former number, such as 1.2 or '1.2(b)', or the name of a quantity
    #[arg(value_name = "CLAUSE|NAME")]
    subject: Option<String>,
    #[command(flatten)]
    inputs: InputArgs,
    /// Show unchanged paragraphs too; for a whole instrument, show each step's redline
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::History::new(self.instrument);
        request.subject = self.subject;
        request.inputs = self.inputs.into();
        request.full = self.full;
        self.output.answer(globals, request)
    }
}
