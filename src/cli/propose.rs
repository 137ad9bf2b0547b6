//! `rulediff propose`.

use std::path::PathBuf;

use super::{Context, Outcome, console};
use crate::compare::{matched, pair};
use crate::diagnostic::{Result, Written, shell_word};
use crate::model::amend;
use crate::report::text::counted;
use crate::workspace::{Form, Proposal};

/// Write a proposal: the smallest amendments that give an edited copy, or new values
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff propose water@1 --set UPPER_RATE=3 --name dearer")]
pub(super) struct Args {
    /// The version to amend
    base: String,
    /// The whole text as it should read: a version file, a document or any other reference
    #[arg(required_unless_present = "set")]
    edited_copy: Option<String>,
    /// Give a quantity a new value, in its clause's text too
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// The proposal's id [default: the file's name, or `proposal`]
    #[arg(long, value_name = "ID")]
    name: Option<String>,
    /// The title of the change
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The file to write [default: ID.yaml, beside the base]
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let workspace = context.workspace()?;
        let base = workspace.resolve(&Written::argument("BASE", &self.base))?;
        let copy = self
            .edited_copy
            .map(|copy| workspace.resolve(&Written::argument("EDITED_COPY", &copy)));
        let copy = copy.transpose()?;
        let (original, copied) =
            amend::without_shared_was(&base.version, &copy.as_ref().unwrap_or(&base).version);
        let pairs = match &copy {
            Some(_) => matched(&pair(&original, &copied)),
            None => original
                .live_clauses()
                .map(|clause| (clause, clause))
                .collect(),
        };
        let mut edited = match copy.map(|copy| copy.form) {
            Some(Form::Document | Form::MarkedUp) => amend::reworded(&original, &copied, &pairs),
            Some(Form::Yaml) | None => copied.clone(),
        };
        let settings: Vec<_> = self
            .set
            .iter()
            .map(|set| Written::argument("--set", set))
            .collect();
        workspace.revalue(&mut edited, &settings)?;
        let amendments = amend::between(&original, &edited, &pairs);
        let count = counted(amendments.len(), "amendment");
        let proposed = workspace.propose(Proposal {
            base: &base,
            edited: &edited,
            amendments,
            name: self.name.as_deref(),
            title: self.title.as_deref(),
            path: self.out.as_deref(),
            force: self.force,
        })?;
        console::note(&format!(
            "Wrote {}, with {count}. To read them:\n  rulediff diff {} {}",
            proposed.path.display(),
            shell_word(&base.version.reference),
            shell_word(&proposed.reference)
        ));
        Ok(Outcome::Done)
    }
}
