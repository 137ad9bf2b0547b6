//! Digits and the marks between them: `1,250.50`, `1 250,50`, `1'250`, `1,25,000`.

use crate::model::DecimalMark;
use crate::model::outline::one_line;

/// The most groups of three that a number in prose may have after its first.
const MOST_GROUPS: usize = 6;

/// Whether `c` groups digits whatever the decimal mark is.
pub(crate) fn is_separator(c: char) -> bool {
    c.is_whitespace() && !c.is_control() || "_'’‘ʼ´".contains(c)
}

/// How far digits run from the start of `text`, with single characters that `joins` between them.
pub(crate) fn run(text: &str, joins: impl Fn(char) -> bool) -> usize {
    let mut end = 0;
    for (at, c) in text.char_indices() {
        if c.is_ascii_digit() {
            end = at + 1;
        } else if at > end || !(c == '.' || c == ',' || joins(c)) {
            break;
        }
    }
    end
}

/// The length of the number that prose starts with. Two numbers may stand side by side there, so
/// white space is crossed only to a group of three, and only if `may_have_spaces`.
pub(super) fn length_in_prose(text: &str, may_have_spaces: bool) -> usize {
    let unspaced = |text| run(text, |c| is_separator(c) && !c.is_whitespace() && c != '_');
    let mut end = unspaced(text);
    for _ in (0..MOST_GROUPS).take_while(|_| may_have_spaces) {
        let Some(rest) = text[end..].strip_prefix(|c: char| c.is_whitespace() && c != '\t') else {
            break;
        };
        let group = &rest[..unspaced(rest)];
        let longer = text.len() - rest.len() + group.len();
        let digits = one_line(&text[..longer]);
        // In `3 100,000` the comma most likely groups the digits of a second number.
        let has_own_groups = group.contains(',') && parts(group, DecimalMark::Point).is_some();
        let is_sound = parts(&digits, lone_mark(&digits)).is_some();
        if group.is_empty() || text[..end].contains(['.', ',']) || has_own_groups || !is_sound {
            break;
        }
        end = longer;
    }
    end
}

/// The digits before and after the decimal mark, if they are grouped soundly.
pub(crate) fn parts(digits: &str, mark: DecimalMark) -> Option<(&str, &str)> {
    let (decimal, grouping) = characters(mark);
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let mut thirds = fraction.split(is_separator).rev().skip(1);
    let sound = !fraction.contains(['.', ',']) && thirds.all(|group| group.len() == 3);
    let grouped = match whole.chars().find(|c| !c.is_ascii_digit()) {
        None => true,
        Some(first) => (first == grouping || is_separator(first)) && is_grouped(whole, first),
    };
    (sound && grouped).then_some((whole, fraction))
}

/// With no other numbers to go by, a comma is a decimal mark only where it cannot group digits.
pub(crate) fn lone_mark(digits: &str) -> DecimalMark {
    match parts(digits, DecimalMark::Point) {
        Some(_) => DecimalMark::Point,
        None => DecimalMark::Comma,
    }
}

/// Writes a number with the separators and decimal places of the digits that it replaces.
pub(crate) fn respell(number: f64, old: &str) -> String {
    let old = old.replace('\n', " ");
    let mark = lone_mark(&old);
    let (old_whole, old_fraction) = parts(&old, mark).unwrap_or((&old, ""));
    let plain = number.abs().to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let usual = (mark == DecimalMark::Point && old_whole.len() <= 3).then_some(',');
    let separator = old_whole.chars().find(|c| !c.is_ascii_digit()).or(usual);
    let mut old_groups = old_whole.split(|c: char| !c.is_ascii_digit()).skip(1);
    let size = if old_groups.any(|group| group.len() == 2) {
        2
    } else {
        3
    };
    let mut spelled = String::from(if number < 0.0 { "-" } else { "" });
    for (digit, left) in whole.chars().zip((0..whole.len()).rev()) {
        spelled.push(digit);
        spelled.extend(separator.filter(|_| left >= 3 && (left - 3) % size == 0));
    }
    let places = if old_fraction.ends_with('0') {
        old_fraction.len()
    } else {
        0
    };
    match format!("{fraction:0<places$}") {
        fraction if fraction.is_empty() => spelled,
        fraction => format!("{spelled}{}{fraction}", characters(mark).0),
    }
}

/// The decimal mark, and the one that then groups digits.
fn characters(mark: DecimalMark) -> (char, char) {
    match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    }
}

/// In threes, or in the Indian way: a three, and twos before it.
fn is_grouped(whole: &str, separator: char) -> bool {
    // No reader can tell one kind of space from another.
    let separates = |c: char| c == separator || c.is_whitespace() && separator.is_whitespace();
    let groups: Vec<&str> = whole.split(separates).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return false;
    };
    let in_groups_of =
        |size: usize| (1..=size).contains(&first.len()) && middle.iter().all(|g| g.len() == size);
    whole.chars().all(|c| c.is_ascii_digit() || separates(c))
        && !first.starts_with('0')
        && last.len() == 3
        && (in_groups_of(3) || in_groups_of(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_number_is_spelled_as_the_old_one_was() {
        for (old, expected) in [
            ("950", "1,234,567.5"),
            ("1250", "1234567.5"),
            ("1,250.00", "1,234,567.50"),
            ("1\u{202F}250,25", "1\u{202F}234\u{202F}567,5"),
            ("1.250,00", "1.234.567,50"),
            ("1’250", "1’234’567.5"),
            ("1,25,000", "12,34,567.5"),
        ] {
            assert_eq!(respell(1_234_567.5, old), expected);
        }
    }
}
