//! The number that a block starts with, and the words after it.

use crate::model::outline::{clause_number, label};
use crate::read::document::block::{BlockKind, SourceBlock};
use crate::read::document::prose::{
    could_be_title, is_title, is_title_over, unbulleted, unemphasised,
};

/// Words that stand before a number without being part of it.
const CLAUSE_NOUNS: [&str; 5] = ["section", "clause", "rule", "regulation", "§"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumberForm {
    /// `3` or `3.`, which may as well be an item of a list.
    Whole,
    /// `3.1` or `A.1`.
    Dotted,
    /// `Section 3`.
    Named,
    /// `Appendix 3`, under which the numbers may start again.
    Division,
}

/// How a block would open a clause.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening<'a> {
    pub number: &'a str,
    pub form: NumberForm,
    /// Whether a full stop, colon or dash comes after the number.
    pub punctuated: bool,
    pub heading: Option<&'a str>,
    /// The block's words after the number and any heading.
    pub text: &'a str,
}

pub(crate) fn starts_with_number(line: &str) -> bool {
    numbered(line.trim_start_matches(['*', '_'])).is_some()
}

impl<'a> Opening<'a> {
    /// `trusted` says that a heading is one however it reads. Word's heading styles are often
    /// put on whole provisions, for the sake of their numbers.
    pub fn of(block: &'a SourceBlock, trusted: bool) -> Option<Self> {
        let is_heading = matches!(block.kind, BlockKind::Heading(_));
        let words = unbulleted(&block.text);
        if !is_heading && block.kind != BlockKind::Paragraph {
            return None;
        }
        let (lead, after) = bold_lead(words).unwrap_or((words, ""));
        let mut opening = numbered(lead).or_else(|| lettered(lead).filter(|_| is_heading))?;
        let rest = opening.text;
        (opening.heading, opening.text) = match (rest, after) {
            ("", rest) | (rest, "") if is_heading && (trusted || could_be_title(rest)) => {
                (Some(rest), "")
            }
            ("", rest) | (rest, "") => split_heading(rest),
            _ => (Some(rest.trim_end_matches(['.', ':'])), after),
        };
        opening.heading = opening.heading.map(unemphasised).filter(|h| !h.is_empty());
        Some(opening)
    }

    /// The first words after the number.
    pub fn words(&self) -> &'a str {
        self.heading.unwrap_or(self.text)
    }
}

/// The bold words that `text` starts with, and what follows them.
fn bold_lead(text: &str) -> Option<(&str, &str)> {
    ["**", "__", "*"].iter().find_map(|mark| {
        let (lead, after) = text.strip_prefix(mark)?.split_once(mark)?;
        Some((lead, after.trim_start_matches(['.', ':']).trim_start()))
    })
}

fn numbered(text: &str) -> Option<Opening<'_>> {
    let after_noun = CLAUSE_NOUNS.iter().find_map(|noun| {
        let (word, rest) = text.split_at_checked(noun.len())?;
        let is_noun = word.eq_ignore_ascii_case(noun) && !word.starts_with(char::is_lowercase);
        is_noun.then(|| rest.trim_start())
    });
    let text = after_noun.unwrap_or(text);
    let number = clause_number(text)?;
    let form = match number {
        _ if number.contains(char::is_whitespace) => NumberForm::Division,
        _ if after_noun.is_some() => NumberForm::Named,
        _ if number.contains('.') || number.starts_with(char::is_alphabetic) => NumberForm::Dotted,
        _ => NumberForm::Whole,
    };
    let after = &text[number.len()..];
    let unstopped = ["\\.", ".", ":"]
        .iter()
        .find_map(|stop| after.strip_prefix(stop));
    let rest = unstopped.unwrap_or(after);
    let spaced = rest.chars().next().is_none_or(char::is_whitespace) || rest.starts_with('—');
    let undashed = rest.trim_start().strip_prefix(['-', '–', '—']);
    let undashed =
        undashed.filter(|rest| !rest.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    spaced.then(|| Opening {
        number,
        form,
        punctuated: unstopped.or(undashed).is_some(),
        heading: None,
        text: undashed.unwrap_or(rest).trim_start(),
    })
}

/// A heading's `IV.` or `B.`.
fn lettered(text: &str) -> Option<Opening<'_>> {
    let is_capital = text.starts_with(|c: char| c.is_ascii_uppercase());
    let label = label(text).filter(|_| is_capital)?;
    Some(Opening {
        number: label.name,
        form: NumberForm::Division,
        punctuated: true,
        heading: None,
        text: text[label.length..].trim_start(),
    })
}

/// Parts the words after a number into a heading and text.
fn split_heading(words: &str) -> (Option<&str>, &str) {
    let (first, rest) = words.split_once('\n').unwrap_or((words, ""));
    let is_heading = rest.is_empty() && is_title(first) || is_title_over(first, rest);
    match bold_lead(words) {
        _ if is_heading => (Some(first.trim_end_matches(['\\', ' '])), rest.trim_start()),
        Some((lead, after)) if lead.ends_with('.') && is_title(lead.trim_end_matches('.')) => {
            (Some(lead.trim_end_matches('.')), after)
        }
        _ => (None, words),
    }
}
