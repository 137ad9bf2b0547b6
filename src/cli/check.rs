//! `rulediff check`.

use rulediff::request::{self, Side};
use rulediff::{Request, Result};

use super::choices::side;
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Find faults: files that do not load, dangling citations, text at odds with its formulas
///
/// Exits with 1 if there is an error. Formats: text, markdown, json, github, html, docx.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff check --strict")]
pub(super) struct Args {
    /// Instruments, versions, cases or documents [default: the whole workspace]
    #[arg(value_name = "INSTRUMENT|REF|FILE")]
    targets: Vec<String>,
    /// Exit with 1 on a warning too
    #[arg(long)]
    strict: bool,
    /// The side of a marked-up document [default: new]
    #[arg(long, value_parser = side())]
    side: Option<Side>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let format = self.output.format(request::Check::FORMATS)?;
        let mut request = request::Check::new();
        request.targets = self.targets;
        request.strict = self.strict;
        request.side = self.side.unwrap_or_default();
        let report = match globals.workspace() {
            Ok(_) => globals.call(request)?,
            Err(faults) => request.unopened(faults)?,
        };
        self.output.deliver(globals, &report, format)
    }
}
