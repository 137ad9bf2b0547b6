//! `rulediff site`.

mod folder;

use std::path::PathBuf;

use super::{Context, Outcome, console};
use crate::analysis::site::Site;
use crate::diagnostic::Result;
use crate::report::site;
use crate::report::text::{counted, printable};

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
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let site = Site::new(&context.workspace()?)?;
        console::diagnose(&site.warnings());
        let files = site::files(&site, &self.title);
        folder::write(&self.folder, &files, self.force)?;
        let start = self.folder.join("index.html");
        console::note(&format!(
            "Wrote {}. Open {}",
            counted(files.len(), "file"),
            printable(&start.to_string_lossy())
        ));
        Ok(Outcome::Done)
    }
}
