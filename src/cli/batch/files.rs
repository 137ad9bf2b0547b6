//! The files that a batch writes, whole or not at all, and its progress bar.

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::analysis::batch::Sink;
use crate::cli::console;
use crate::diagnostic::{Code, Diagnostic, Result};
use crate::report::number;
use crate::workspace::atomic::Draft;

pub(super) struct Files<'a> {
    results: Option<Draft>,
    rejects: Option<(Draft, &'a Path)>,
    /// It draws only on a terminal.
    pub progress: ProgressBar,
}

impl<'a> Files<'a> {
    /// `size` is that of the file of rows.
    pub fn new(results: Option<&Path>, rejects: Option<&'a Path>, size: u64) -> Result<Self> {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
        Ok(Self {
            results: results.map(Draft::beside).transpose()?,
            rejects: rejects.map(Draft::beside).transpose()?.zip(rejects),
            progress: ProgressBar::new(size)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_finish(ProgressFinish::AndClear),
        })
    }

    /// Starts both files with a byte-order mark.
    pub fn mark_as_utf8(&mut self) -> Result<()> {
        let mark = "\u{FEFF}".as_bytes();
        self.rows(mark)?;
        self.rejects(mark)
    }

    /// With no bad rows, their file is written only if it was asked for or an old one would mislead.
    pub fn finish(self, rejected: usize, is_asked_for: bool) -> Result<()> {
        self.progress.finish_and_clear();
        let rows = format!(
            "{} bad {}",
            number::count(rejected),
            if rejected == 1 { "row" } else { "rows" }
        );
        let note = match self.rejects {
            Some((draft, path)) if rejected > 0 || is_asked_for || path.exists() => {
                draft.finish()?;
                format!("Wrote {rows} to {}", path.display())
            }
            _ => format!("Left out {rows}; `--rejects FILE` writes them aside"),
        };
        self.results.map_or(Ok(()), Draft::finish)?;
        if rejected > 0 {
            console::note(&note);
        }
        Ok(())
    }
}

impl Sink for Files<'_> {
    fn rows(&mut self, csv: &[u8]) -> Result<()> {
        self.results
            .as_mut()
            .map_or(Ok(()), |draft| draft.append(csv))
    }

    fn rejects(&mut self, csv: &[u8]) -> Result<()> {
        self.rejects
            .as_mut()
            .map_or(Ok(()), |(draft, _)| draft.append(csv))
    }

    fn warn(&mut self, warnings: &[Diagnostic]) {
        self.progress.suspend(|| console::diagnose(warnings));
    }
}

/// Refuses two options that name one file, however its path is spelled.
pub(super) fn keep_apart(files: &[(Option<&Path>, &str)]) -> Result<(), Diagnostic> {
    let mut seen: Vec<(PathBuf, &str)> = Vec::new();
    for (path, option) in files
        .iter()
        .filter_map(|(path, option)| Some(((*path)?, *option)))
    {
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let within_folder = || {
            Some(
                whole
                    .parent()?
                    .canonicalize()
                    .ok()?
                    .join(whole.file_name()?),
            )
        };
        let real = whole
            .canonicalize()
            .ok()
            .or_else(within_folder)
            .unwrap_or(whole.clone());
        if let Some((_, other)) = seen.iter().find(|(other, _)| *other == real) {
            let message = format!(
                "`{option}` would overwrite {}, which is the file of `{other}`",
                path.display()
            );
            return Err(Diagnostic::error(message)
                .code(Code::Overwrite)
                .hint(format!("give `{option}` another name")));
        }
        seen.push((real, option));
    }
    Ok(())
}
