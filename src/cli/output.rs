//! `-o` and `--format`: where a result goes, and in what form.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::console;
use crate::diagnostic::{Diagnostic, Result, listing};
use crate::report::document::{Document, Markdown};
use crate::report::{docx, html};
use crate::workspace::atomic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[value(alias = "txt", alias = "terminal")]
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    #[value(alias = "htm")]
    Html,
    Docx,
    Xlsx,
    Csv,
    /// Annotations for a GitHub workflow
    Github,
}

impl Format {
    fn name(self) -> String {
        self.to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }
}

#[derive(clap::Args)]
pub(super) struct Output {
    /// Write to this file, in the format that its extension names
    #[arg(short = 'o', long = "out", value_name = "FILE")]
    path: Option<PathBuf>,
    /// The format, whatever the extension
    #[arg(
        long,
        value_name = "NAME",
        ignore_case = true,
        hide_possible_values = true
    )]
    format: Option<Format>,
}

impl Output {
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The format asked for, which must be one of `offered`; the first of those by default.
    pub fn format(&self, offered: &[Format]) -> Result<Format> {
        let extension = self
            .path()
            .and_then(Path::extension)
            .map(|extension| extension.to_string_lossy());
        let (asked, name) = match (self.format, extension) {
            (Some(format), _) => (Some(format), format.name()),
            (None, Some(extension)) => (
                Format::from_str(&extension, true).ok(),
                format!(".{extension}"),
            ),
            (None, None) => (offered.first().copied(), String::new()),
        };
        match asked.filter(|format| offered.contains(format)) {
            Some(Format::Docx | Format::Xlsx) if self.path.is_none() => {
                Err(Diagnostic::error(format!("{name} cannot be printed"))
                    .hint(format!("add `-o FILE.{name}`"))
                    .into())
            }
            Some(format) => Ok(format),
            None => Err(
                Diagnostic::error(format!("this command cannot write {name}"))
                    .hint(format!(
                        "its formats are {}",
                        listing(offered.iter().map(|format| format.name()))
                    ))
                    .into(),
            ),
        }
    }

    /// Prints `text`, or writes it to the file without its colours.
    pub fn text(&self, text: &str) -> Result<()> {
        match self.path() {
            Some(_) => self.bytes(anstream::adapter::strip_str(text).to_string().as_bytes()),
            None => console::print(text),
        }
    }

    /// Writes a report in one of the formats for reading.
    pub fn document(&self, document: &Document, format: Format) -> Result<()> {
        match format {
            Format::Text => self.text(&document.terminal()),
            Format::Html => self.text(&html::page(document)),
            Format::Docx => self.bytes(&docx::document(document)?),
            _ => self.markdown(|markdown| Ok(markdown.render(document))),
        }
    }

    /// Writes what `render` gives and, beside a file, its pictures.
    pub fn markdown(&self, render: impl FnOnce(&mut Markdown) -> Result<String>) -> Result<()> {
        let stem = self.path().and_then(Path::file_stem);
        let mut markdown = stem
            .map(|stem| Markdown::beside(&stem.to_string_lossy()))
            .unwrap_or_default();
        let text = render(&mut markdown)?;
        if let Some(path) = self.path() {
            markdown.pictures.iter().try_for_each(|(name, svg)| {
                atomic::write(&path.with_file_name(name), svg.as_bytes())
            })?;
        }
        self.text(&text)
    }

    pub fn json(&self, value: &impl serde::Serialize) -> Result<()> {
        let json = serde_json::to_string_pretty(value)
            .map_err(|fault| Diagnostic::error(format!("cannot write JSON: {fault}")))?;
        // JSON allows the C1 controls unescaped, but a terminal obeys them.
        let mut safe = String::with_capacity(json.len() + 1);
        for c in json.chars().chain(['\n']) {
            match c {
                '\u{7F}'..='\u{9F}' => safe.push_str(&format!("\\u{:04x}", u32::from(c))),
                _ => safe.push(c),
            }
        }
        self.text(&safe)
    }

    /// Writes a format that [`Self::format`] allows only with a file.
    pub fn bytes(&self, bytes: &[u8]) -> Result<()> {
        self.path()
            .map_or(Ok(()), |path| atomic::write(path, bytes))
    }
}
