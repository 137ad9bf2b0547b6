//! What every request gives back.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error, Result};
use crate::write::document::{Document, Markdown};
use crate::write::{Format, Render, Rendered};

type View = dyn Fn(Format, &mut Markdown) -> Result<Rendered> + Send + Sync;

/// The result of a [request](crate::request). It can be rendered any number of times.
pub struct Report {
    view: Box<View>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) notes: Vec<String>,
    pub(super) files: Vec<File>,
    pub(super) passed: bool,
    pub(super) faults: Error,
    pub(super) rejected_rows: usize,
}

/// A file for the caller to write. The library writes none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Where it belongs.
    pub path: PathBuf,
    /// All that it holds.
    pub contents: Vec<u8>,
}

impl File {
    pub(super) fn new(path: impl Into<PathBuf>, contents: impl Into<Vec<u8>>) -> Self {
        let (path, contents) = (path.into(), contents.into());
        Self { path, contents }
    }
}

impl Report {
    pub(super) fn new(
        warnings: Vec<Diagnostic>,
        view: impl Fn(Format, &mut Markdown) -> Result<Rendered> + Send + Sync + 'static,
    ) -> Self {
        Self {
            view: Box::new(view),
            warnings,
            notes: Vec::new(),
            files: Vec::new(),
            passed: true,
            faults: Error::default(),
            rejected_rows: 0,
        }
    }

    /// For a request that makes files. It renders as the list of them.
    pub(super) fn of_files(files: Vec<File>, notes: Vec<String>) -> Self {
        let paths = files.iter().map(|file| file.path.display().to_string());
        let list = FileList(paths.collect());
        let mut report = Self::new(Vec::new(), move |format, out| list.render(format, out));
        (report.files, report.notes) = (files, notes);
        report
    }

    /// The report in one of its request's [`FORMATS`](crate::Request::FORMATS).
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        Ok((self.view)(format, &mut Markdown::default())?.into_bytes())
    }

    /// The same for a terminal: text keeps its colour codes.
    pub fn render_styled(&self, format: Format) -> Result<Vec<u8>> {
        match (self.view)(format, &mut Markdown::default())? {
            Rendered::Coloured(text) => Ok(text.into_bytes()),
            other => Ok(other.into_bytes()),
        }
    }

    /// The same as a file at `path`, after any that go beside it, such as Markdown's charts.
    pub fn render_files(&self, format: Format, path: impl AsRef<Path>) -> Result<Vec<File>> {
        let path = path.as_ref();
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut markdown = Markdown::beside(&stem);
        let main = File::new(path, (self.view)(format, &mut markdown)?.into_bytes());
        let pictures = markdown.pictures.into_iter();
        let pictures = pictures.map(|(name, svg)| File::new(path.with_file_name(name), svg));
        Ok(pictures.chain([main]).collect())
    }

    /// What a person should look at. See also [`Workspace::take_warnings`](crate::Workspace::take_warnings).
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Sentences for the user, once the report is shown and its files are written.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The files that the request makes, if it is one that makes any.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// False if a check found a fault, a published figure differs, or an output moved too far.
    ///
    /// # Errors
    /// The faults that left the report incomplete, as when a list leaves out files that do not load.
    pub fn passed(&self) -> Result<bool> {
        self.faults.clone().or(self.passed)
    }

    /// How many bad [rows](crate::request::Rows) were set aside.
    pub fn rejected_rows(&self) -> usize {
        self.rejected_rows
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("warnings", &self.warnings)
            .field("notes", &self.notes)
            .finish_non_exhaustive()
    }
}

struct FileList(Vec<String>);

impl Render for FileList {
    fn document(&self) -> Document {
        let mut document = Document::default();
        for path in &self.0 {
            document.item(1, path.as_str());
        }
        document
    }

    fn json(&self) -> impl serde::Serialize {
        serde_json::json!({"files": self.0})
    }
}
