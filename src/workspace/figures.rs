//! Finds an amount among a clause's words, and spells another in its manner.

use std::ops::Range;

use crate::formula::{Unit, Units};
use crate::model::outline;
use crate::read::data;

/// Where `number` stands in `text` as an amount in `unit`, and not as a label or a citation.
pub(super) fn mentions(text: &str, number: f64, unit: &Unit, units: &Units) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for paragraph in outline::paragraphs(text) {
        let mut from = paragraph.body;
        while let Some(offset) = text[from..paragraph.range.end].find(|c: char| c.is_ascii_digit())
        {
            let (before, rest) = text[..paragraph.range.end].split_at(from + offset);
            let run = rest
                .split(|c: char| !c.is_ascii_digit() && !".,".contains(c))
                .next();
            let digits = run.unwrap_or(rest).trim_end_matches(['.', ',']);
            from = before.len() + digits.len();
            let last_word = before.split_whitespace().next_back().unwrap_or_default();
            // "A fee of 5" and "under 5" give amounts.
            let cited =
                outline::ends_citing(last_word) && !["in", "under", "of"].contains(&last_word);
            let joined = before.ends_with(|c: char| c.is_alphabetic() || "._".contains(c));
            let label = before.ends_with('(') && text[from..].starts_with(')');
            if digits.replace(',', "").parse() == Ok(number)
                && !(cited || joined || label)
                && could_be_in(unit, before, &text[from..], units)
            {
                found.push(before.len()..from);
            }
        }
    }
    found
}

/// Whether the words round a number leave it open that it is in `unit`: `$14` is not 14 days.
fn could_be_in(unit: &Unit, before: &str, after: &str, units: &Units) -> bool {
    let sign = &before[before.floor_char_boundary(before.len().saturating_sub(1))..];
    let word = after
        .trim_start_matches([' ', '\n', '\u{A0}', '-'])
        .split(|c: char| !c.is_alphabetic() && c != '%')
        .next();
    let parsed = |text: &str| units.parse(text, None).ok();
    match word.filter(|word| !word.is_empty()).and_then(parsed) {
        _ if unit.is_pure() => true,
        _ if data::is_currency(sign, units) => {
            unit.currency().is_some() && unit.in_whole_currency() == *unit
        }
        Some(written) => unit
            .symbols()
            .iter()
            .any(|(own, _)| parsed(own).as_ref() == Some(&written)),
        None => true,
    }
}

/// Writes a number with the separators and decimal places of the one that it replaces.
pub(super) fn spell(number: f64, old: &str) -> String {
    let plain = number.to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let (old_whole, old_fraction) = old.split_once('.').unwrap_or((old, ""));
    let mut spelled = whole.to_owned();
    if old_whole.contains(',') || old_whole.len() <= 3 {
        let first_digit = usize::from(number < 0.0);
        for at in (first_digit + 1..whole.len())
            .rev()
            .filter(|at| (whole.len() - at) % 3 == 0)
        {
            spelled.insert(at, ',');
        }
    }
    let places = if old_fraction.ends_with('0') {
        old_fraction.len()
    } else {
        0
    };
    match format!("{fraction:0<places$}") {
        fraction if fraction.is_empty() => spelled,
        fraction => format!("{spelled}.{fraction}"),
    }
}
