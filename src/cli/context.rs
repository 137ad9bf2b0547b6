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
        let open = || match &self.directory {
            Some(directory) => Workspace::open(directory),
            None => Workspace::find(&current_folder()?),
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

fn current_folder() -> Result<PathBuf, Diagnostic> {
    std::fs::canonicalize(".").map_err(|fault| {
        Diagnostic::error(format!("cannot open the current folder: {fault}"))
            .hint("name the workspace with `-C DIR`")
    })
}
