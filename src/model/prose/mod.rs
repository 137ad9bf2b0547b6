//! Words and numbers as people write them. Redlines, checks, merges and tables all read them here.

pub(crate) mod digits;
pub(crate) mod spelled;
mod tokens;

pub(crate) use tokens::{compounds, is_currency_sign, spaced_words, tokens};

/// Each run of letters and digits.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Whether `word` is in a list of words that spaces part.
pub(crate) fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
