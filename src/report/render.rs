//! From any result to any format.

use serde::Serialize;

use super::document::{Document, Markdown, uncoloured};
use super::{docx, html};
use crate::diagnostic::{Diagnostic, Result};

/// A form in which a result can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    Text,
    /// Markdown, with charts drawn in text.
    Markdown,
    /// The JSON of `--format json`.
    Json,
    /// One self-contained web page.
    Html,
    /// A Word document, with edits as tracked changes.
    Docx,
    /// An Excel workbook with live formulas. Only evaluations and impacts have one.
    Xlsx,
}

/// A result for a reader or a program. Most formats come from its [`Document`].
pub(crate) trait Render {
    fn document(&self) -> Document;

    fn json(&self) -> impl Serialize;

    fn terminal(&self) -> String {
        self.document().terminal()
    }

    fn markdown(&self, markdown: &mut Markdown) -> Result<String> {
        Ok(markdown.render(&self.document()))
    }

    fn html(&self) -> String {
        html::page(&self.document())
    }

    fn docx(&self) -> Result<Vec<u8>> {
        docx::document(&self.document())
    }

    fn xlsx(&self) -> Result<Vec<u8>> {
        Err(Diagnostic::error("this result has no workbook")
            .hint("choose another format")
            .into())
    }

    /// Text comes with colour codes; `markdown` collects any pictures.
    fn render(&self, format: Format, markdown: &mut Markdown) -> Result<Rendered> {
        Ok(match format {
            Format::Text => Rendered::Coloured(self.terminal()),
            Format::Markdown => Rendered::Text(self.markdown(markdown)?),
            Format::Json => Rendered::Text(json(&self.json())?),
            Format::Html => Rendered::Text(self.html()),
            Format::Docx => Rendered::Binary(self.docx()?),
            Format::Xlsx => Rendered::Binary(self.xlsx()?),
        })
    }
}

pub(crate) enum Rendered {
    Coloured(String),
    Text(String),
    Binary(Vec<u8>),
}

impl Rendered {
    /// As a file holds it, with no colours.
    pub fn into_bytes(self) -> Vec<u8> {
        match self {
            Self::Coloured(text) => uncoloured(&text).into_bytes(),
            Self::Text(text) => text.into_bytes(),
            Self::Binary(bytes) => bytes,
        }
    }
}

/// JSON allows the C1 and direction controls unescaped, but a terminal obeys them, so they are escaped too.
pub(crate) fn json(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_string_pretty(value)
        .map_err(|fault| Diagnostic::error(format!("cannot write JSON: {fault}")))?;
    let mut safe = String::with_capacity(json.len() + 1);
    for c in json.chars().chain(['\n']) {
        match c {
            '\u{7F}'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                safe.push_str(&format!("\\u{:04x}", u32::from(c)))
            }
            _ => safe.push(c),
        }
    }
    Ok(safe)
}
