//! `rulediff propose`.

use std::path::PathBuf;

use super::{Context, Outcome, console};
use crate::compare::{self, Sides};
use crate::diagnostic::{Result, Written};
use crate::model::{Version, amend};
use crate::report::redline::counted;
use crate::workspace::{Form, Proposal};

/// Write a proposal: the smallest amendments that give an edited copy, or new values
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff propose levy@1 --set RATE=8 --name lower-rate")]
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
        let copy = copy.transpose()?.unwrap_or_else(|| base.clone());
        let pairs = compare::pair(&base.version, &copy.version);
        let pairs: Vec<_> = pairs
            .iter()
            .filter_map(|pair| match pair.clause {
                Sides::Both(was, is) => Some((was, is)),
                _ => None,
            })
            .collect();
        let mut edited = match copy.form {
            Form::Yaml => Version::clone(&copy.version),
            Form::Document | Form::MarkedUp => {
                amend::reworded(&base.version, &copy.version, &pairs)
            }
        };
        let settings: Vec<_> = self
            .set
            .iter()
            .map(|set| Written::argument("--set", set))
            .collect();
        workspace.revalue(&mut edited, &settings)?;
        let amendments = amend::between(&base.version, &edited, &pairs);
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
            base.version,
            proposed.reference
        ));
        Ok(Outcome::Done)
    }
}
