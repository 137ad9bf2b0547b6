//! Cuts prose into tokens, and joins them into the larger pieces that some readers need.

use std::ops::Range;

use super::{digits, spelled};

/// Words after which a number names something, so that digits beyond a space are another number.
const NUMBERED_NOUNS: &str = "annex appendix article band category chapter class clause column grade \
    group item level line page paragraph part phase regulation row rule schedule section stage \
    step subclause subsection table tier type zone §";

/// The words, numbers and single marks in `text`. `€1 250.50/kg` is `€`, `1 250.50`, `/` and `kg`.
pub(crate) fn tokens(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::with_capacity(text.len() / 5);
    let (mut end, mut previous) = (0, "");
    while let Some(spaces) = text[end..].find(|c: char| !c.is_whitespace()) {
        let (before, rest) = text.split_at(end + spaces);
        let opens = spaces > 0 || previous.is_empty() || previous.ends_with(is_currency_sign);
        let length = if is_digits(rest) || opens && rest.strip_prefix('.').is_some_and(is_digits) {
            digits::length_in_prose(rest, !stands_alone(previous, spaces > 0))
        } else if rest.starts_with(in_word) {
            rest.find(|c| !in_word(c)).unwrap_or(rest.len())
        } else {
            rest.ceil_char_boundary(1)
        };
        (end, previous) = (before.len() + length, &rest[..length]);
        found.push(before.len()..end);
    }
    found
}

/// Whether a number after the token `previous` is a label, part of a date or time, or one of a row.
fn stands_alone(previous: &str, is_apart: bool) -> bool {
    let word = previous.to_lowercase();
    let singular = word.strip_suffix('s').unwrap_or(&word);
    NUMBERED_NOUNS.split(' ').any(|noun| noun == singular)
        || spelled::is_month(&word)
        || previous == "Year"
        || !is_apart && [".", ":"].contains(&previous)
        || previous.len() <= 3 && is_digits(previous)
}

/// Tokens joined into what a reader takes as one, such as `-$1,250`, `5%`, `half-full` and `8:00`.
pub(crate) fn compounds(text: &str) -> Vec<Range<usize>> {
    let is_word = |token: &str| token == "_" || token.starts_with(in_word);
    let ends_in_digit = |token: &str| token.ends_with(|c: char| c.is_ascii_digit());
    let bridges = |left: &str, mark: &str, right: &str| match mark {
        "-" | "‑" | "'" | "’" | "&" => is_word(left) && is_word(right),
        "." | "$" => is_word(left) && is_digits(right),
        "," | ":" | "/" => ends_in_digit(left) && is_digits(right),
        _ => false,
    };
    let is_priced = |sign: &str, number: &str| {
        sign.starts_with(is_currency_sign)
            && ends_in_digit(number)
            && !number.starts_with(char::is_alphabetic)
    };
    joined(text, |[before, left, right, after]| {
        let is_minus = ["-", "−"].contains(&left) && ["", "(", "["].contains(&before);
        is_word(left) && is_word(right)
            || bridges(before, left, right)
            || bridges(left, right, after)
            || right == "%" && ends_in_digit(left)
            || is_priced(left, right)
            || is_minus && (is_digits(right) || is_priced(right, after))
    })
}

/// What lies between stretches of white space, but for the spaces inside a number.
pub(crate) fn spaced_words(text: &str) -> Vec<Range<usize>> {
    joined(text, |_| true)
}

/// Joins two tokens that touch if `binds` says so. It also sees any token that touches either end.
fn joined(text: &str, binds: impl Fn([&str; 4]) -> bool) -> Vec<Range<usize>> {
    let all = tokens(text);
    let mut found: Vec<Range<usize>> = Vec::with_capacity(all.len());
    let spelling = |token: Option<&Range<usize>>| token.map_or("", |at| &text[at.clone()]);
    for (index, right) in all.iter().enumerate() {
        let back = |steps| all.get(index.checked_sub(steps)?);
        let left = back(1).filter(|left| left.end == right.start);
        let before = back(2).filter(|before| left.is_some_and(|left| before.end == left.start));
        let after = all.get(index + 1).filter(|after| after.start == right.end);
        match found.last_mut() {
            Some(last)
                if left.is_some() && binds([before, left, Some(right), after].map(spelling)) =>
            {
                last.end = right.end;
            }
            _ => found.push(right.clone()),
        }
    }
    found
}

pub(crate) fn is_currency_sign(c: char) -> bool {
    matches!(c, '$' | '£' | '¥' | '฿' | '￥' | '\u{20A0}'..='\u{20C0}')
}

fn is_digits(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn in_word(c: char) -> bool {
    // Chinese and Japanese put no spaces between words, so each character stands alone.
    let ideograph = matches!(c, '\u{3040}'..='\u{30FF}' | '\u{3400}'..='\u{9FFF}');
    let accent = matches!(c, '\u{300}'..='\u{36F}');
    accent || (c.is_alphanumeric() && !ideograph)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Asserts that `cut` finds the pieces that bars part in `marked`, where each bar is a space.
    #[track_caller]
    fn parts_at_bars(cut: fn(&str) -> Vec<Range<usize>>, marked: &str) {
        let text = marked.replace('|', " ");
        let found: Vec<&str> = cut(&text).into_iter().map(|at| &text[at]).collect();
        assert_eq!(found.join("|"), marked);
    }

    #[test]
    fn numbers_and_joined_words_are_single_compounds() {
        let text = "A$1,234.50, -5% (2.1A.1) half-full O&M at 8:00; a*b_c. $.50";
        let found: Vec<&str> = compounds(text).into_iter().map(|at| &text[at]).collect();
        assert_eq!(
            found.join(" "),
            "A$1,234.50 , -5% ( 2.1A.1 ) half-full O&M at 8:00 ; a * b_c . $.50"
        );
    }

    #[test]
    fn digits_are_one_number_however_they_are_grouped() {
        for separator in " \n\u{A0}\u{2007}\u{2009}\u{200A}\u{202F}'’,.".chars() {
            parts_at_bars(
                tokens,
                &"pay|12_500_000|now".replace('_', &separator.to_string()),
            );
        }
        parts_at_bars(tokens, "1 250,50|or|1,25,000|or|1 250\u{A0}000.5");
        parts_at_bars(spaced_words, "(€1 250),|now");
    }

    #[test]
    fn numbers_that_stand_side_by_side_stay_apart() {
        for marked in [
            "in|2024|150|homes",
            "in|2024|1 500|homes",
            "under|clause|3|100|copies",
            "Band|2|450",
            "on|June|30|250|bays",
            "at|9:30|200|seats",
            "sizes|5|10|100",
            "1.125|300",
            "3|100,000",
            "12|1000",
            "€1 250|30|days",
            "1 250|1 300",
        ] {
            parts_at_bars(spaced_words, marked);
        }
    }
}
