//! Finds an amount among a clause's words.

use std::ops::Range;

use crate::formula::{Unit, Units};
use crate::model::{outline, prose};
use crate::read::data;

/// Where `number` stands in `text` as an amount in `unit`, and not as a label or a citation.
pub(super) fn mentions(text: &str, number: f64, unit: &Unit, units: &Units) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for paragraph in outline::paragraphs(text) {
        let body = &text[paragraph.body..paragraph.range.end];
        let tokens = prose::tokens(body);
        let word = |index: usize| tokens.get(index).map_or("", |at| &body[at.clone()]);
        for (index, at) in tokens.iter().enumerate() {
            if data::in_prose(word(index)).is_none_or(|(own, _)| own != number) {
                continue;
            }
            let last = index.checked_sub(1).map_or("", word);
            let next = word(index + 1 + usize::from(word(index + 1) == "-"));
            // "A fee of 5" and "under 5" give amounts.
            let cited = outline::ends_citing(last) && !["in", "under", "of"].contains(&last);
            let joined = body[..at.start].ends_with(['.', '_']);
            let label = last == "(" && next == ")";
            if !(cited || joined || label) && could_be_in(unit, last, next, units) {
                found.push(paragraph.body + at.start..paragraph.body + at.end);
            }
        }
    }
    found
}

/// Whether the tokens round a number leave it open that it is in `unit`: `$14` is not 14 days.
fn could_be_in(unit: &Unit, before: &str, after: &str, units: &Units) -> bool {
    let parsed = |text: &str| units.parse(text, None).ok();
    match parsed(after).filter(|written| !written.is_pure()) {
        _ if unit.is_pure() => true,
        _ if data::is_currency(before, units) => {
            unit.currency().is_some() && unit.in_whole_currency() == *unit
        }
        Some(written) => unit
            .symbols()
            .iter()
            .any(|(own, _)| parsed(own).as_ref() == Some(&written)),
        None => true,
    }
}
