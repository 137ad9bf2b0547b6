//! The options that every command takes.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use rulediff::{Diagnostic, Report, Request, Result, Task, Workspace};

use super::console;

#[derive(clap::Args)]
pub(super) struct Globals {
    /// The workspace [default: the nearest folder with rules/ or procedures/, from here upward]
    #[arg(short = 'C', global = true, value_name = "DIR")]
    directory: Option<PathBuf>,
    #[arg(skip)]
    opened: OnceCell<Result<Workspace>>,
}

impl Globals {
    /// With no workspace to be found, this gives an empty one, in which paths still resolve.
    pub fn workspace(&self) -> Result<Workspace> {
        let open = || match &self.directory {
            Some(directory) => Workspace::open(directory),
            None => Workspace::find(current_folder()?),
        };
        self.opened.get_or_init(open).clone()
    }

    /// Carries out a request, and prints its warnings. A terminal shows the progress through rows.
    pub fn call(&self, request: impl Request) -> Result<Report> {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
        let bar = ProgressBar::no_length();
        let shown = bar
            .clone()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let workspace = self.workspace()?.watched(move |progress| {
            if progress.task == Task::Rows {
                shown.set_length(progress.total);
                shown.set_position(progress.done);
            }
            ControlFlow::Continue(())
        });
        let report = workspace.call(request);
        bar.finish_and_clear();
        report.inspect(|report| console::diagnose(report.warnings()))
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
