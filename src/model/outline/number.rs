//! The grammar of clause numbers.
//!
//! ```text
//! number   = DIVISION " " (dotted | capital | roman)  |  dotted
//! dotted   = [capital ["." | "-"]] part ("." part)*
//! part     = digits [up to three capitals | one small letter]
//! ```

use super::label::{roman_value, run};

/// Words that are part of a number, because each kind of division counts from 1 again.
const DIVISIONS: [&str; 9] = [
    "appendix",
    "annex",
    "annexure",
    "article",
    "attachment",
    "chapter",
    "division",
    "part",
    "schedule",
];

/// The clause number that `text` starts with, without any full stop after it.
///
/// This is grammar alone: only the context can tell that `2.5 per cent` starts no clause.
pub(crate) fn clause_number(text: &str) -> Option<&str> {
    let length = division(text).or_else(|| dotted(text.as_bytes()))?;
    let (number, rest) = text.split_at_checked(length)?;
    let mut rest = rest.chars();
    let runs_on = match rest.next() {
        Some('.' | ',') => rest.next().is_some_and(|next| next.is_ascii_digit()),
        Some(next) => next.is_alphanumeric() || next == '%',
        None => false,
    };
    (!runs_on).then_some(number)
}

fn division(text: &str) -> Option<usize> {
    let (word, rest) = text.split_at_checked(run(text.as_bytes(), u8::is_ascii_alphabetic))?;
    let rest = rest.strip_prefix([' ', '\u{A0}'])?;
    DIVISIONS
        .iter()
        .find(|division| word.eq_ignore_ascii_case(division))?;
    let capitals = rest.get(..run(rest.as_bytes(), u8::is_ascii_uppercase))?;
    let lettered = capitals.len() == 1 || roman_value(capitals).is_some();
    let length = dotted(rest.as_bytes()).or(lettered.then_some(capitals.len()))?;
    Some(text.len() - rest.len() + length)
}

fn dotted(text: &[u8]) -> Option<usize> {
    let prefix = match text {
        [b'A'..=b'Z', b'.' | b'-', ..] => 2,
        [b'A'..=b'Z', rest @ ..] if rest.get(part(rest)?) == Some(&b'.') => 1,
        _ => 0,
    };
    let mut end = prefix + part(&text[prefix..])?;
    while let [b'.', rest @ ..] = &text[end..]
        && let Some(length) = part(rest)
    {
        end += 1 + length;
    }
    Some(end)
}

fn part(text: &[u8]) -> Option<usize> {
    let digits = run(text, u8::is_ascii_digit);
    let suffix = match run(&text[digits..], u8::is_ascii_uppercase) {
        0 => run(&text[digits..], u8::is_ascii_lowercase).min(1),
        capitals => capitals.min(3),
    };
    (digits > 0).then_some(digits + suffix)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_style_of_number_is_read_without_its_full_stop() {
        for (text, number) in [
            ("1.2A The fee", "1.2A"),
            ("2.1A.1A. The fee", "2.1A.1A"),
            ("100.1a", "100.1a"),
            ("Appendix 4: Fees", "Appendix 4"),
            ("SCHEDULE IV", "SCHEDULE IV"),
            ("Annex B.2 Forms", "Annex B.2"),
            ("A.1.2 Forms", "A.1.2"),
            ("B2. Forms", "B2"),
            ("4.2.7(b)(ii)(1)", "4.2.7"),
            ("2.10, 2.11", "2.10"),
            ("3.4. [Blank]", "3.4"),
        ] {
            assert_eq!(clause_number(text), Some(number), "{text}");
        }
    }

    #[test]
    fn amounts_and_words_are_not_numbers() {
        for text in [
            "", "2.5%", "1,000 t", "1.5km", "21st", "A. Smith", "Part of", "Part Two", "7é",
        ] {
            assert_eq!(clause_number(text), None, "{text}");
        }
    }
}
