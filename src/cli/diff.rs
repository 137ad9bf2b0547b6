//! `rulediff diff`.

use rulediff::Result;
use rulediff::request::{self, Side};

use super::choices::side;
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Show the redline between two versions, and the quantities that changed
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff diff water@1 water@pay-for-use")]
pub(super) struct Args {
    /// A version, such as water@1 or water@2020-07-01, or a YAML, Word, Markdown or text file
    old: String,
    /// The version to compare it with [default: the other side of a marked-up document]
    new: Option<String>,
    /// Which side to take of a marked-up document
    #[arg(long, value_parser = side(), default_value = "new", requires = "new")]
    side: Side,
    /// Show unchanged paragraphs, and each clause that is only renumbered
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Diff::new(self.old);
        request.new = self.new;
        request.side = self.side;
        request.full = self.full;
        self.output.answer(globals, request)
    }
}
