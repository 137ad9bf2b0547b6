//! The order of clause numbers.

/// Each part of a number, as its digits and the letters after them. `A` comes after any digits.
fn parts(number: &str) -> impl Iterator<Item = (u64, &str)> {
    let lettered = number.starts_with(|c: char| c.is_ascii_alphabetic());
    let (letter, rest) = number.split_at(usize::from(lettered));
    let letter = letter
        .bytes()
        .map(|letter| (u64::from(u32::MAX) + u64::from(letter), ""));
    let rest = rest.split(['.', '-']).filter(|part| !part.is_empty());
    letter.chain(rest.map(|part| {
        let suffix = part.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &part[..part.len() - suffix.len()];
        (digits.parse::<u32>().map_or(0, u64::from), suffix)
    }))
}

/// Whether `number` can come straight after `last`.
pub(super) fn follows(last: &str, number: &str) -> bool {
    let pairs = parts(last).zip(parts(number));
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let is_first = |(digits, suffix): (u64, &str)| digits <= 1 && suffix.is_empty();
    let mut rest = parts(number).skip(shared);
    let steps = match (parts(last).nth(shared), rest.next()) {
        (_, None) => false,
        (None, Some(part)) => is_first(part),
        (Some(old), Some(new)) => new == (old.0 + 1, "") || new.0 == old.0 && new.1 > old.1,
    };
    steps && rest.all(is_first)
}

pub(super) fn precedes(last: &str, number: &str) -> bool {
    parts(last).lt(parts(number))
}

/// Whether `number` is `chapter` or one of its clauses.
pub(super) fn is_within(chapter: &str, number: &str) -> bool {
    parts(chapter).next() == parts(number).next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_leads_to_its_first_child_an_insertion_or_the_next_at_any_level() {
        for next in ["2.9.1", "2.9A", "2.10", "2.10.1", "3", "3.1"] {
            assert!(follows("2.9", next), "{next}");
        }
        for other in ["2", "2.1", "2.9", "2.9.2", "2.11", "3.2", "4"] {
            assert!(!follows("2.9", other), "{other}");
        }
    }
}
