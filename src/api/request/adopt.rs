//! The `adopt` command.

use crate::api::{Execute, File, Report};
use crate::diagnostic::{Result, Written};
use crate::model::Moment;
use crate::read::data;
use crate::workspace::Workspace;

request! {
    /// Makes a proposal law. It gives the proposal's [file](Report::files) as it should now read,
    /// with its comments and layout kept.
    #[derive(Clone)]
    Adopt(
        /// The proposal.
        reference: String,
        /// When it comes into force: a date, or a date and time.
        effective: String,
    ) {} -> [Text, Json]
}

impl Execute for Adopt {
    fn execute(self, workspace: &Workspace) -> Result<Report> {
        let effective = Moment(data::moment(&Written::argument("effective", &self.effective))?.0);
        let proposal = workspace.resolve(&Written::argument("reference", &self.reference))?;
        let adopted = workspace.adopt(&proposal, effective)?;
        let (reference, file) = (adopted.reference, adopted.file);
        let mut notes = vec![format!(
            "{reference} is made, from {effective}. Updated {file}."
        )];
        if let Some(base) = adopted.rebased {
            notes.push(format!(
                "It now amends version {base}, which is in force by then."
            ));
        }
        Ok(Report::of_files(
            vec![File::new(adopted.path, adopted.text)],
            notes,
        ))
    }
}
