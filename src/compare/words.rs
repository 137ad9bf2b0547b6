//! Which words tell, and how alike two passages are.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::citation::citations;
use crate::model::prose;

const MOST_SIZE_RATIO: usize = 100;

/// Visits each run of letters and digits, but not what a renumbering would change: the numbers
/// cited, and the anchors of links.
pub(super) fn each_uncited<'a>(text: &'a str, mut visit: impl FnMut(&'a str)) {
    let cited = citations(text).into_iter().map(|cited| cited.range);
    let mut from = 0;
    for skipped in cited.chain(std::iter::once(text.len()..text.len())) {
        for (index, part) in text[from..skipped.start].split("](#").enumerate() {
            let anchored = part.split_once(')').filter(|_| index > 0);
            let part = anchored.map_or(part, |(_, rest)| rest);
            for word in prose::words(part) {
                match word.is_ascii() {
                    true => visit(word),
                    false => prose::compounds(word)
                        .into_iter()
                        .for_each(|at| visit(&word[at])),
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
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    token.chars().map(straight).collect()
}

/// Whether a token says anything alone, as punctuation, "the" and "of" do not.
pub(super) fn is_telling(token: &str) -> bool {
    const STOP_WORDS: &str = "a an and any are as at be by each for from has have if in is it its may \
        must of on or shall such that the this to under which will with";
    static SORTED: std::sync::LazyLock<Vec<Fingerprint>> =
        std::sync::LazyLock::new(|| sorted(STOP_WORDS.split(' ').map(Fingerprint::of).collect()));
    token.contains(char::is_alphanumeric)
        && (token.len() > 5 || SORTED.binary_search(&Fingerprint::of(token)).is_err())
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
    if a.len().max(b.len()) > MOST_SIZE_RATIO * a.len().min(b.len()) {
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
