//! `rulediff site`.

mod folder;

use std::path::PathBuf;

use rulediff::front_end::counted;
use rulediff::{Result, request};

use super::{Globals, Outcome, console};

/// Build a static site: every version, each clause's history, the changes, verification and search
///
/// It works from a file path or from any host.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff site -o public --title \"Our rules\"")]
pub(super) struct Args {
    /// The folder to write: a new or empty one, or that of an earlier build
    #[arg(short = 'o', long = "out", value_name = "DIR")]
    folder: PathBuf,
    /// The site's name
    #[arg(long, value_name = "TEXT", default_value = "Rulebook")]
    title: String,
    /// Write among files that rulediff did not make, replacing any with the name of a page
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        let mut request = request::Site::new();
        request.title = self.title;
        let site = globals.call(request)?;
        folder::write(&self.folder, site.files(), self.force)?;
        let (files, start) = (
            counted(site.files().len(), "file"),
            self.folder.join("index.html"),
        );
        console::note(&format!("Wrote {files}. Open {}", start.display()));
        Ok(Outcome::Done)
    }
}
