//! `rulediff adopt`.

use super::{Context, Outcome, console};
use crate::diagnostic::{Result, Written};
use crate::model::Moment;
use crate::read::data;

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
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let workspace = context.workspace()?;
        let (effective, _) = data::moment(&Written::argument("--effective", &self.effective))?;
        let effective = Moment(effective);
        let proposal = workspace.resolve(&Written::argument("REF", &self.reference))?;
        let adopted = workspace.adopt(&proposal, effective)?;
        console::note(&format!(
            "{} is made, from {effective}. Updated {}.",
            adopted.reference, adopted.file
        ));
        if let Some(base) = adopted.rebased {
            console::note(&format!(
                "It now amends version {base}, which is in force by then."
            ));
        }
        Ok(Outcome::Done)
    }
}
