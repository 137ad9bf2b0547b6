//! Word, Markdown and plain-text documents.
