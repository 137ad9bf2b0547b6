//! Numbers, periods and months as English words, all in lower case.

const BELOW_TWENTY: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
    fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
pub(crate) const MONTHS: &str =
    "january february march april may june july august september october november december";
pub(crate) const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// The number that `words` start with, and how many words it takes. They are in lower case.
pub(crate) fn number(words: &[&str]) -> Option<(f64, usize)> {
    let (whole, length) = match words {
        ["half", ..] => return Some((0.5, 1)),
        ["a" | "an", next, ..] if multiplier(next).or(fraction(next)).is_some() => (1.0, 1),
        _ => cardinal(words)?,
    };
    Some(match &words[length..] {
        ["and", "a", part, ..] if let Some(part) = fraction(part) => (whole + part, length + 3),
        [part, ..] if let Some(part) = fraction(part) => (whole * part, length + 1),
        [scale, ..] if let Some(scale) = multiplier(scale) => (whole * scale, length + 1),
        _ => (whole, length),
    })
}

pub(crate) fn multiplier(word: &str) -> Option<f64> {
    match word {
        "hundred" => Some(1e2),
        "thousand" => Some(1e3),
        "million" => Some(1e6),
        "billion" => Some(1e9),
        _ => None,
    }
}

/// A number that a word implies without being one, with the unit that it is in.
pub(crate) fn implied(word: &str) -> Option<(f64, &'static str)> {
    Some(match word {
        "no" | "not" | "nil" | "none" | "nothing" | "free" | "exempt" => (0.0, ""),
        "once" | "single" => (1.0, ""),
        "twice" | "double" | "doubled" => (2.0, ""),
        "triple" | "treble" => (3.0, ""),
        "full" | "fully" | "whole" | "all" => (100.0, "%"),
        _ => (1.0, period(word)?),
    })
}

/// The unit of time that a word such as "annually" means once in.
pub(crate) fn period(word: &str) -> Option<&'static str> {
    Some(match word {
        "hourly" => "h",
        "daily" | "nightly" => "day",
        "weekly" => "week",
        "fortnightly" => "fortnight",
        "monthly" | "pcm" => "month",
        "quarterly" => "quarter",
        "yearly" | "annual" | "annually" | "pa" => "year",
        _ => return None,
    })
}

pub(crate) fn is_month(word: &str) -> bool {
    super::is_among(MONTHS, word)
}

/// The number below a hundred that one word names.
pub(crate) fn small(word: &str) -> Option<f64> {
    let rank = |list: &str| list.split(' ').position(|own| own == word);
    let number = rank(BELOW_TWENTY).or_else(|| Some(rank(TENS)? * 10 + 20))?;
    Some(number as f64)
}

fn cardinal(words: &[&str]) -> Option<(f64, usize)> {
    let (mut total, mut group, mut length) = (0.0, small(words.first()?)?, 1);
    loop {
        let skip = usize::from(
            words.get(length) == Some(&"and") && group % 100.0 == 0.0 && total + group > 0.0,
        );
        let word = words.get(length + skip).copied().unwrap_or_default();
        match (small(word), multiplier(word)) {
            (Some(next), _)
                if group % 100.0 == 0.0 || group >= 20.0 && group % 10.0 == 0.0 && next < 10.0 =>
            {
                group += next
            }
            (_, Some(100.0)) => group *= 100.0,
            (_, Some(scale)) => (total, group) = (total + group * scale, 0.0),
            _ => return Some((total + group, length)),
        }
        length += skip + 1;
    }
}

fn fraction(word: &str) -> Option<f64> {
    match word.strip_suffix('s').unwrap_or(word) {
        "half" => Some(0.5),
        "third" => Some(1.0 / 3.0),
        "quarter" => Some(0.25),
        "fifth" => Some(0.2),
        "tenth" => Some(0.1),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_compose_into_one_number() {
        for (text, expected) in [
            ("six months", Some((6.0, 1))),
            ("twenty four hours", Some((24.0, 2))),
            ("two hundred and fifty dollars", Some((250.0, 4))),
            ("one million two hundred thousand", Some((1_200_000.0, 5))),
            ("two and a half", Some((2.5, 4))),
            ("three quarters of", Some((0.75, 2))),
            ("a thousand", Some((1000.0, 2))),
            ("five and six", Some((5.0, 1))),
            ("a fee", None),
        ] {
            assert_eq!(
                number(&text.split(' ').collect::<Vec<_>>()),
                expected,
                "{text}"
            );
        }
    }
}
