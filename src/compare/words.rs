//! What counts as a word or a number, and how alike two passages are.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use super::citation::citations;

const DWARFS: usize = 100;
const CURRENCY_SIGNS: [char; 6] = ['$', '€', '£', '¥', '₹', '₩'];

/// The words, whole numbers and single marks of punctuation in `text`.
pub(super) fn tokens(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::with_capacity(text.len() / 5);
    let mut end = 0;
    while let Some(spaces) = text[end..].find(|c: char| !c.is_whitespace()) {
        let start = end + spaces;
        let free = spaces > 0 || start == 0 || text[..start].ends_with(['(', '[']);
        end = start + token_length(&text[start..], free);
        found.push(start..end);
    }
    found
}

/// `free` says that nothing comes straight before, so that a dash may be a minus sign.
fn token_length(text: &str, free: bool) -> usize {
    let digit = |c: char| c.is_ascii_digit();
    let unsigned = text.strip_prefix(['-', '−']).filter(|_| free);
    let unsigned = unsigned.unwrap_or(text);
    let digits = unsigned.strip_prefix(CURRENCY_SIGNS).unwrap_or(unsigned);
    let mut rest = if digits.starts_with(digit) {
        digits
    } else {
        text
    };
    if !rest.starts_with(in_word) {
        return text.chars().next().map_or(0, char::len_utf8);
    }
    loop {
        let (word, after) = rest.split_at(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
        let mut beyond = after.chars();
        let joins = match beyond.next() {
            Some('-' | '‑' | '\'' | '’' | '&') => beyond.as_str().starts_with(in_word),
            Some('.' | '$') => beyond.as_str().starts_with(digit),
            Some(',' | ':' | '/' | '\u{202F}') => {
                word.ends_with(digit) && beyond.as_str().starts_with(digit)
            }
            Some('%') if word.ends_with(digit) => return text.len() - beyond.as_str().len(),
            _ => false,
        };
        if !joins {
            return text.len() - after.len();
        }
        rest = beyond.as_str();
    }
}

fn in_word(c: char) -> bool {
    // Chinese and Japanese put no spaces between words, so each character stands alone.
    let ideograph = matches!(c, '\u{3040}'..='\u{30FF}' | '\u{3400}'..='\u{9FFF}');
    let accent = matches!(c, '\u{300}'..='\u{36F}');
    c == '_' || accent || (c.is_alphanumeric() && !ideograph)
}

/// Visits each run of letters and digits, but not what a renumbering would change: the numbers
/// cited, and the anchors of links.
pub(super) fn each_uncited<'a>(text: &'a str, mut visit: impl FnMut(&'a str)) {
    let cited = citations(text).into_iter().map(|cited| cited.range);
    let mut from = 0;
    for skipped in cited.chain(std::iter::once(text.len()..text.len())) {
        for (index, part) in text[from..skipped.start].split("](#").enumerate() {
            let anchored = part.split_once(')').filter(|_| index > 0);
            let part = anchored.map_or(part, |(_, rest)| rest);
            let words = part.split(|c: char| !c.is_alphanumeric());
            for word in words.filter(|word| !word.is_empty()) {
                match word.is_ascii() {
                    true => visit(word),
                    false => tokens(word).into_iter().for_each(|at| visit(&word[at])),
                }
            }
        }
        from = skipped.end;
    }
}

/// A token without the differences that only a typesetter sees.
pub(super) fn plain(token: &str) -> Cow<'_, str> {
    if token.is_ascii() {
        return token.into();
    }
    let straight = |c| match c {
        '‘' | '’' | '‚' => '\'',
        '“' | '”' | '„' => '"',
        '‑' | '‐' | '−' => '-',
        _ => c,
    };
    token.chars().map(straight).collect()
}

/// Whether a token says anything alone, as punctuation, "the" and "of" do not.
pub(super) fn is_telling(token: &str) -> bool {
    const COMMON: &str = "a an and any are as at be by each for from has have if in is it its may \
        must of on or shall such that the this to under which will with";
    static SORTED: std::sync::LazyLock<Vec<Fingerprint>> =
        std::sync::LazyLock::new(|| sorted(COMMON.split(' ').map(Fingerprint::of).collect()));
    token.contains(char::is_alphanumeric)
        && (token.len() > 5 || SORTED.binary_search(&Fingerprint::of(token)).is_err())
}

/// Whether a token is an amount, in figures or in words.
pub(super) fn is_number(token: &str) -> bool {
    const SPELLED: [&str; 28] = [
        "zero",
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
        "ten",
        "eleven",
        "twelve",
        "thirteen",
        "fourteen",
        "fifteen",
        "sixteen",
        "seventeen",
        "eighteen",
        "nineteen",
        "twenty",
        "thirty",
        "forty",
        "fifty",
        "sixty",
        "seventy",
        "eighty",
        "ninety",
    ];
    let amount = token.rsplit(CURRENCY_SIGNS).next().unwrap_or(token);
    let spelled = |part: &str| SPELLED.iter().any(|word| word.eq_ignore_ascii_case(part));
    amount
        .trim_start_matches(['-', '−'])
        .starts_with(|c: char| c.is_ascii_digit())
        || token.split('-').all(spelled)
}

/// A hash of words that ignores their case. It guides pairing, and never decides what changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(word: &str) -> Self {
        plain(word).bytes().fold(Self(1), |hash, byte| {
            hash.then(Self(byte.to_ascii_lowercase().into()))
        })
    }

    /// The fingerprint of these words followed by those.
    pub fn then(self, next: Self) -> Self {
        Self((self.0.rotate_left(23) ^ next.0).wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }
}

/// The items in order, each once.
pub(super) fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// The items that two sorted lists share; none, to save the work, if one list dwarfs the other.
pub(super) fn shared<'a, T: Ord>(mut a: &'a [T], mut b: &'a [T]) -> impl Iterator<Item = &'a T> {
    if a.len().max(b.len()) > DWARFS * a.len().min(b.len()) {
        a = &[];
    }
    std::iter::from_fn(move || {
        loop {
            let ((x, more_a), (y, more_b)) = (a.split_first()?, b.split_first()?);
            match x.cmp(y) {
                Ordering::Less => a = more_a,
                Ordering::Greater => b = more_b,
                Ordering::Equal => {
                    (a, b) = (more_a, more_b);
                    return Some(x);
                }
            }
        }
    })
}

/// How much two sorted lists have in common, from 0 to 1.
pub(super) fn overlap<T: Ord>(a: &[T], b: &[T]) -> f32 {
    shared(a, b).count() as f32 / ((a.len() * b.len()).max(1) as f32).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_joined_words_are_single_tokens() {
        let text = "A$1,234.50, -5% (2.1A.1) half-full O&M at 8:00; a*b.";
        let found: Vec<&str> = tokens(text).into_iter().map(|at| &text[at]).collect();
        assert_eq!(
            found.join(" "),
            "A$1,234.50 , -5% ( 2.1A.1 ) half-full O&M at 8:00 ; a * b ."
        );
    }
}
