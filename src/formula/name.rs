//! Names of quantities and columns.

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use crate::diagnostic::Diagnostic;

/// Words that the grammar keeps for itself.
pub(super) const KEYWORDS: [&str; 10] = [
    "if", "then", "else", "and", "or", "not", "true", "false", "where", "by",
];

/// The name of a quantity or of a table's column.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
#[serde(transparent)]
pub(crate) struct Name(Arc<str>);

impl Name {
    /// Accepts only what a formula could refer to.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        if KEYWORDS.contains(&text) {
            return Err(
                Diagnostic::error(format!("`{text}` is a word of the formula language")).hint(
                    format!("choose another name, such as `{}`", text.to_uppercase()),
                ),
            );
        }
        if !text.starts_with(starts_name) || !text.chars().all(continues_name) {
            return Err(Diagnostic::error(format!("`{text}` cannot be a name"))
                .hint("use letters, digits and `_`, and start with a letter"));
        }
        Ok(Self::new(text))
    }

    /// Any text as a name: one that the lexer has read, or an internal one that no user can write.
    pub fn new(text: &str) -> Self {
        Self(text.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit()
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Whether `written` is `word` with a slip of the fingers, and so not a word of its own: two letters
/// swapped, one left out, one doubled, or one wrong within a long word.
pub(super) fn is_typo(written: &str, word: &str) -> bool {
    let letters = |text: &str| {
        let mut letters = Vec::from_iter(text.chars());
        letters.sort_unstable();
        letters
    };
    let undoubled = |text: &str| {
        let mut letters = Vec::from_iter(text.chars());
        letters.dedup();
        letters
    };
    let ends = |text: &str| (text.chars().next(), text.chars().last());
    strsim::osa_distance(written, word) == 1
        && (letters(written) == letters(word)
            || undoubled(written) == undoubled(word)
            || written.len() < word.len() && word.len() > 3
            || word.len() > 4 && ends(written) == ends(word))
}
