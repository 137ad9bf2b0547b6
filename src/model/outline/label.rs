//! The grammar of paragraph labels.
//!
//! ```text
//! label = "(" name ")"  |  name ")"  |  name "."       Markdown may escape the punctuation
//! name  = (digits | small letters) [capitals]  |  capitals
//! ```
//!
//! Letters are one letter, a doubled one, or a roman numeral.

/// The label of a paragraph, such as `(eA)` or `ii.`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label<'a> {
    /// Without its punctuation: `eA`, `ii`.
    pub name: &'a str,
    /// The bytes that it takes up as written.
    pub length: usize,
    /// The name without the capitals that mark a later insertion.
    stem: &'a str,
    punctuation: Punctuation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Punctuation {
    Brackets,
    Closing,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Counting {
    Digits,
    Letters,
    Roman,
}

/// What the labels of one list have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LabelStyle(Counting, Punctuation, bool);

/// One way to read a label: `(i)` is the ninth letter or the first roman numeral.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LabelValue {
    pub series: LabelStyle,
    pub position: u32,
    /// Whether it was inserted after the label at `position`, as `(eA)` is after `(e)`.
    pub inserted: bool,
}

/// The label that `text` starts with. In "(a) through (c)" there is only a citation.
pub(crate) fn label(text: &str) -> Option<Label<'_>> {
    let found = spelled(text)?;
    let rest = &text[found.length..];
    let spaced = rest.chars().next().is_none_or(char::is_whitespace);
    let cites = ["through ", "to ", "and ", "or ", "- ", "– "]
        .iter()
        .filter_map(|joiner| spelled(rest.trim_start().strip_prefix(joiner)?))
        .any(|other| other.punctuation == found.punctuation && found.is_bracketed());
    (spaced && !cites).then_some(found)
}

/// The label that `text` starts with, whatever follows.
pub(super) fn spelled(text: &str) -> Option<Label<'_>> {
    fn after(text: &str, mark: char) -> Option<&str> {
        text.strip_prefix('\\').unwrap_or(text).strip_prefix(mark)
    }
    let opened = after(text, '(');
    let inner = opened.unwrap_or(text);
    let bytes = inner.as_bytes();
    let classes = [
        u8::is_ascii_digit,
        u8::is_ascii_lowercase,
        u8::is_ascii_uppercase,
    ];
    let stem = classes.map(|class| run(bytes, class)).into_iter().max()?;
    let suffix = run(&bytes[stem..], u8::is_ascii_uppercase).min(2);
    let (name, rest) = inner.split_at_checked(stem + suffix)?;
    let (punctuation, rest) = match (opened, after(rest, ')')) {
        (Some(_), closed) => (Punctuation::Brackets, closed?),
        (None, Some(rest)) => (Punctuation::Closing, rest),
        (None, None) => (Punctuation::Stop, after(rest, '.')?),
    };
    let found = Label {
        name,
        length: text.len() - rest.len(),
        stem: &name[..stem],
        punctuation,
    };
    found.readings().next().map(|_| found)
}

impl Label<'_> {
    pub fn is_bracketed(&self) -> bool {
        self.punctuation == Punctuation::Brackets
    }

    /// Each way to read it, the likeliest first.
    pub(super) fn readings(&self) -> impl Iterator<Item = LabelValue> + use<> {
        let stem = self.stem;
        let digits = (
            Counting::Digits,
            stem.parse().ok().filter(|_| stem.len() <= 3),
        );
        let letters = (Counting::Letters, letter_value(stem));
        // No list runs to `l`, `c`, `d` or `m` in roman numerals.
        let roman = (Counting::Roman, roman_value(stem).filter(|n| *n < 50));
        let capital = stem.starts_with(|c: char| c.is_ascii_uppercase());
        let (punctuation, inserted) = (self.punctuation, self.name != stem);
        [digits, roman, letters]
            .into_iter()
            .filter_map(move |(counting, position)| {
                Some(LabelValue {
                    series: LabelStyle(counting, punctuation, capital),
                    position: position?,
                    inserted,
                })
            })
    }
}

impl LabelValue {
    pub fn follows(self, earlier: Self) -> bool {
        self.series == earlier.series
            && self.position == earlier.position + u32::from(!self.inserted)
    }

    pub fn is_first(self) -> bool {
        self.position == 1 && !self.inserted
    }
}

/// `a` is 1 and `z` is 26; `aa` is 27 and `bb` 28.
fn letter_value(text: &str) -> Option<u32> {
    let place = |letter: &u8| Some(char::from(*letter).to_digit(36)?.checked_sub(10)? + 1);
    match text.as_bytes() {
        [letter] => place(letter),
        [letter, again] if letter == again => Some(place(letter)? + 26),
        _ => None,
    }
}

/// The value of a roman numeral below 90, in either case.
pub(super) fn roman_value(text: &str) -> Option<u32> {
    const TENS: [&str; 9] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx"];
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    let place = |digits: &[&str], part: &str| {
        digits
            .iter()
            .position(|digit| digit.eq_ignore_ascii_case(part))
    };
    let (tens, units) = text.split_at(text.find(['i', 'v', 'I', 'V']).unwrap_or(text.len()));
    let value = place(&TENS, tens)? * 10 + place(&UNITS, units)?;
    u32::try_from(value).ok().filter(|value| *value > 0)
}

/// How many bytes at the start of `text` are of a class.
pub(super) fn run(text: &[u8], class: fn(&u8) -> bool) -> usize {
    text.iter().take_while(|byte| class(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_style_of_label_is_read() {
        for (text, name) in [
            ("(eA) a fee", "eA"),
            (r"\(a\) a fee", "a"),
            ("i. a fee", "i"),
            ("1. a fee", "1"),
            (r"12A\. a fee", "12A"),
            ("(xiv)", "xiv"),
            ("B) a fee", "B"),
            ("(a) to pay (b)", "a"),
        ] {
            assert_eq!(label(text).map(|label| label.name), Some(name), "{text}");
        }
    }

    #[test]
    fn citations_years_and_words_are_not_labels() {
        for text in [
            "(a) through (c) apply",
            "(a) and (b) apply",
            "(a), (b)",
            "2011. It was",
            "2.5 per cent",
            "i.e. a fee",
            "(the) fee",
            "No. 5",
            "() ",
        ] {
            assert_eq!(label(text), None, "{text}");
        }
    }
}
