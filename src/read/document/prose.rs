//! What can be told about a line from its words alone.

use crate::model::markdown;
use crate::model::outline::label;
use crate::model::prose::is_among;

/// Words that make a sentence of what would otherwise pass for a heading.
const VERBS: [&str; 9] = [
    "must", "shall", "may", "will", "is", "are", "means", "applies", "=",
];
/// Words that a heading seldom ends with.
const JOINERS: &str =
    "a an and at by for in of on or the to with clause clauses paragraph paragraphs";
/// Words that make an amount or a date of the number before them.
const UNIT_WORDS: &str = "% per percent percentage times hundred thousand million billion cent cents \
    dollars second seconds minute minutes hour hours day days week weeks month months year years \
    am pm a.m p.m AM PM mm cm m km metres kg t tonnes litres kV kW MW GW kWh MWh GWh MJ GJ AUD \
    EUR GBP USD January February March April May June July August September October November \
    December";

/// `line` without its indentation and bullet, whether that is Markdown's or a printed one.
pub(super) fn unbulleted(line: &str) -> &str {
    let line = line.trim_start();
    let printed = || line.strip_prefix("• ").or(line.strip_prefix("•\t"));
    markdown::after_bullet(line)
        .or_else(printed)
        .map_or(line, str::trim_start)
}

/// Whether `line` starts with a bullet or a label.
pub(super) fn is_item(line: &str) -> bool {
    let words = unbulleted(line);
    words != line.trim_start() || label(words).is_some()
}

/// `text` without the emphasis that wraps all of it.
pub(super) fn unemphasised(text: &str) -> &str {
    ["***", "**", "__", "*", "_"]
        .iter()
        .find_map(|mark| {
            let inner = text.strip_prefix(mark)?.strip_suffix(mark)?;
            (!inner.contains(mark)).then_some(inner)
        })
        .unwrap_or(text)
}

pub(super) fn ends_sentence(mut text: &str) -> bool {
    // The marks of footnotes come after the full stop.
    while let Some(unclosed) = text.strip_suffix(']')
        && let Some(before) = unclosed
            .trim_end_matches(char::is_alphanumeric)
            .strip_suffix("[^")
    {
        text = before;
    }
    let text = text.trim_end_matches(['*', '_', '"', '”', '’', ')', ' ']);
    text.ends_with(['.', ':', ';', '!', '—', '。'])
}

/// Whether `text` reads as a heading and not as a sentence, or part of one.
pub(super) fn is_title(text: &str) -> bool {
    could_be_title(text) && !text.split_whitespace().any(|word| VERBS.contains(&word))
}

/// Whether `text` is short and has no sentence's ending, which is enough in a heading's style.
pub(super) fn could_be_title(text: &str) -> bool {
    const LONGEST_TITLE: usize = 16;
    let text = unemphasised(text.trim());
    let words = || text.split_whitespace();
    words().nth(LONGEST_TITLE).is_none()
        && text.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase())
        && !(text.contains('\n') || text.ends_with(',') || ends_sentence(text))
        && !words()
            .next_back()
            .is_some_and(|last| is_among(JOINERS, last))
}

/// Whether `line` is a heading over `next`, and not a sentence that ran out of room.
pub(super) fn is_title_over(line: &str, next: &str) -> bool {
    const NARROWEST_PAGE: usize = 45;
    let word = next.split_whitespace().next().unwrap_or_default();
    let had_room = line.trim().len() + word.len() < NARROWEST_PAGE;
    had_room && is_title(line) && !word.starts_with(char::is_lowercase)
}

/// Whether `text`, coming after a number, makes an amount or a date of it.
pub(super) fn starts_with_measure(text: &str) -> bool {
    let word = text
        .split([' ', '\n', '/', ',', ';'])
        .next()
        .unwrap_or(text);
    let word = word.trim_end_matches('.');
    is_among(UNIT_WORDS, word)
}
