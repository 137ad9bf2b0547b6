//! The options that every command takes.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use super::console;
use crate::diagnostic::{Diagnostic, Result};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub(super) struct Context {
    /// The workspace [default: the nearest folder with rules/ or procedures/, from here upward]
    #[arg(short = 'C', global = true, value_name = "DIR")]
    directory: Option<PathBuf>,
    #[arg(skip)]
    opened: OnceCell<Result<Workspace>>,
}

impl Context {
    /// With no workspace to be found, this gives an empty one, in which paths still resolve.
    pub fn workspace(&self) -> Result<Workspace> {
        let open = || {
            let workspace = match &self.directory {
                Some(directory) => Workspace::open(directory),
                None => Workspace::find(&current_folder()?),
            };
            start_threads();
            workspace
        };
        self.opened.get_or_init(open).clone()
    }

    pub fn has_read(&self, path: &Path) -> bool {
        matches!(self.opened.get(), Some(Ok(workspace)) if workspace.has_read(path))
    }

    /// Prints the warnings about whatever files the command has read.
    pub fn report_warnings(&self) {
        if let Some(Ok(workspace)) = self.opened.get() {
            console::diagnose(&workspace.take_warnings());
        }
    }
}

/// With this thread among them, short work is not handed over and waited for. The others start
/// just before there is work, since one that has gone to sleep is slow to wake.
fn start_threads() {
    // This fails only if there is a pool already, or if rayon could start none either.
    let _ = rayon::ThreadPoolBuilder::new()
        .use_current_thread()
        .build_global();
}

fn current_folder() -> Result<PathBuf, Diagnostic> {
    std::fs::canonicalize(".").map_err(|fault| {
        Diagnostic::error(format!("cannot open the current folder: {fault}"))
            .hint("name the workspace with `-C DIR`")
    })
}
