//! `rulediff adopt`.

use rulediff::{Result, request};

use super::{Globals, Outcome, output};

/// Make a proposal law from a date, keeping its file's comments and layout
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff adopt water@pay-for-use --effective 2025-07-01")]
pub(super) struct Args {
    /// The proposal: INSTRUMENT@ID, or its file
    #[arg(value_name = "REF")]
    reference: String,
    /// When it comes into force: a date, or a date and time
    #[arg(long, value_name = "DATE")]
    effective: String,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        output::write_files(&globals.call(request::Adopt::new(self.reference, self.effective))?)
    }
}
