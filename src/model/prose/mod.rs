//! Words and numbers as people write them. Redlines, checks, merges and tables all read them here.

pub(crate) mod digits;
pub(crate) mod spelled;
mod tokens;

pub(crate) use tokens::{compounds, is_currency_sign, spaced_words, tokens};
