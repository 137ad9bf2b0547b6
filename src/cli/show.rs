//! `rulediff show`.

use rulediff::Result;
use rulediff::request::{self, Side};

use super::choices::side;
use super::output::{self, OutputArgs};
use super::{Globals, Outcome};

/// Print a version's text with every amendment applied
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff show water@2025-01-01 \"1.2(a)\"")]
pub(super) struct Args {
    /// A version: INSTRUMENT, INSTRUMENT@VERSION, INSTRUMENT@DATE, or a file or document
    #[arg(value_name = "REF")]
    reference: String,
    /// Only this clause, paragraph or section, or the clause that defines this quantity
    clause: Option<String>,
    /// The side of a marked-up document [default: new]
    #[arg(long, value_parser = side())]
    side: Option<Side>,
    /// Name the change that last set each paragraph
    #[arg(long)]
    blame: bool,
    /// Print it as one whole version file, to edit and give to `propose`
    #[arg(long, conflicts_with_all = ["clause", "blame", "format", "path"])]
    yaml: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Show::new(self.reference);
        request.clause = self.clause;
        request.side = self.side;
        request.blame = self.blame;
        request.yaml = self.yaml;
        match self.yaml {
            true => output::print_files(&globals.call(request)?),
            false => self.output.answer(globals, request),
        }
    }
}
