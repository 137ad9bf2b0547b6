//! `-o` and `--format`: where a result goes, and in what form.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Context, console};
use crate::diagnostic::{Diagnostic, Result, listing};
use crate::report::document::Markdown;
use crate::report::render::{self, Render, Rendered};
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
    /// The formats that every report has, for a command that prints text by default.
    pub const TEXT_FIRST: [Self; 5] = [
        Self::Text,
        Self::Markdown,
        Self::Json,
        Self::Html,
        Self::Docx,
    ];

    /// The same, for a command that prints Markdown by default.
    pub const MARKDOWN_FIRST: [Self; 5] = {
        let mut formats = Self::TEXT_FIRST;
        formats.swap(0, 1);
        formats
    };

    fn name(self) -> String {
        self.to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }
}

#[derive(Default, clap::Args)]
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

    /// Writes a result and, beside a Markdown file, its pictures. No file that went into it is replaced.
    pub fn write(
        &self,
        context: &Context,
        result: &(impl Render + ?Sized),
        format: Format,
    ) -> Result<()> {
        let format = match format {
            Format::Text | Format::Github => render::Format::Text,
            Format::Markdown | Format::Csv => render::Format::Markdown,
            Format::Json => render::Format::Json,
            Format::Html => render::Format::Html,
            Format::Docx => render::Format::Docx,
            Format::Xlsx => render::Format::Xlsx,
        };
        let Some(path) = self.path() else {
            return match result.render(format, &mut Markdown::default())? {
                Rendered::Coloured(text) | Rendered::Text(text) => console::print(&text),
                Rendered::Binary(_) => Err(Diagnostic::error("this format cannot be printed")
                    .hint("add `-o FILE`")
                    .into()),
            };
        };
        refuse_input(context, path)?;
        let mut markdown =
            Markdown::beside(&path.file_stem().unwrap_or_default().to_string_lossy());
        let bytes = result.render(format, &mut markdown)?.into_bytes();
        markdown.pictures.iter().try_for_each(|(name, svg)| {
            atomic::write(&path.with_file_name(name), svg.as_bytes())
        })?;
        atomic::write(path, &bytes)
    }

    /// Writes text in a format that only one command has.
    pub fn text(&self, context: &Context, text: &str) -> Result<()> {
        let Some(path) = self.path() else {
            return console::print(text);
        };
        refuse_input(context, path)?;
        atomic::write(path, text.as_bytes())
    }
}

fn refuse_input(context: &Context, path: &Path) -> Result<(), Diagnostic> {
    match context.has_read(path) {
        true => Err(Diagnostic::error(format!(
            "{} is one of this command's inputs",
            path.display()
        ))
        .hint("give `-o` another file")),
        false => Ok(()),
    }
}
