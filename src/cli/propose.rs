//! `rulediff propose`.

use std::path::PathBuf;

use rulediff::{Result, request};

use super::{Globals, Outcome, output};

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
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Propose::new(self.base);
        request.edited_copy = self.edited_copy;
        request.set = self.set;
        request.name = self.name;
        request.title = self.title;
        request.out = self.out;
        request.force = self.force;
        output::write_files(&globals.call(request)?)
    }
}
