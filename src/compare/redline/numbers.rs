//! Calls out the amounts that an edit changes.

use std::fmt;
use std::ops::Range;

use serde::Serialize;

use super::Text;
use crate::compare::citation::{Citation, citations};
use crate::compare::words::is_telling;
use crate::model::prose::{digits, is_currency_sign, spelled};
use crate::model::sequence::Unmatched;

/// The most tokens on a side of an edit whose numbers are taken to correspond on sight.
const SHORT_EDIT: usize = 3;

/// An amount and what it became. It displays as `24 → 14 hours`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct NumberChange {
    pub old: String,
    pub new: String,
    /// The word that follows both.
    pub unit: Option<String>,
}

impl fmt::Display for NumberChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}", self.old, self.new)?;
        self.unit.iter().try_for_each(|unit| write!(f, " {unit}"))
    }
}

pub(super) fn changed(old: &Text, new: &Text, edits: &[Unmatched]) -> Vec<NumberChange> {
    let replacing = |(struck, added): &&Unmatched| !struck.is_empty() && !added.is_empty();
    let mut found = Vec::new();
    let mut cited = None;
    for (struck, added) in edits.iter().filter(replacing) {
        let cited = cited.get_or_insert_with(|| (citations(&old.plain), citations(&new.plain)));
        let (from, to) = (
            amounts(old, struck, &cited.0),
            amounts(new, added, &cited.1),
        );
        if from.len() != to.len() {
            continue;
        }
        for (i, j) in from.into_iter().zip(to) {
            let (before, after) = (unit(old, i), unit(new, j));
            let spelled = |text: &Text, at, unit: Option<&str>| match unit {
                Some(unit) if before != after => format!("{} {unit}", text.token(at)),
                _ => text.token(at).to_owned(),
            };
            let change = NumberChange {
                old: spelled(old, i, before),
                new: spelled(new, j, after),
                unit: before.filter(|_| before == after).map(str::to_owned),
            };
            let corresponds = change.unit.is_some() || struck.len().max(added.len()) <= SHORT_EDIT;
            if corresponds && old.token(i) != new.token(j) {
                found.push(change);
            }
        }
    }
    found
}

fn amounts(text: &Text, tokens: &Range<usize>, cited: &[Citation]) -> Vec<usize> {
    let is_amount = |index: &usize| {
        let start = text.tokens[*index].start;
        let next = cited.get(cited.partition_point(|cited| cited.range.end <= start));
        is_number(text.token(*index)) && next.is_none_or(|cited| cited.range.start > start)
    };
    tokens.clone().filter(is_amount).collect()
}

/// Whether a token is an amount, in figures or in words.
fn is_number(token: &str) -> bool {
    let amount = token.rsplit(is_currency_sign).next().unwrap_or(token);
    let unsigned = amount.trim_start_matches(['-', '−', '.']);
    let is_spelled = |part: &str| spelled::small(&part.to_lowercase()).is_some();
    unsigned.starts_with(|c: char| c.is_ascii_digit()) || token.split('-').all(is_spelled)
}

/// What the number at `index` counts: "hours", "per cent", "Business Days", "EUR/kg".
fn unit(text: &Text, index: usize) -> Option<&str> {
    let word = |ahead: usize| text.token(index + ahead);
    let has_sign = word(0)
        .contains(|c: char| !c.is_alphanumeric() && !".,-".contains(c) && !digits::is_separator(c));
    if word(0).matches('.').count() > 1 {
        return None;
    }
    let length = match (word(1).to_lowercase().as_str(), word(2)) {
        ("thousand" | "million" | "billion", _) => 1,
        _ if has_sign => return None,
        ("per", "cent") => 2,
        ("business" | "working" | "calendar" | "trading", next) if is_telling(next) => 2,
        ("per" | "times" | "when" | "where" | "unless" | "but", _) => return None,
        (first, _) if !is_telling(first) || is_number(first) => return None,
        (_, "/") if is_telling(word(3)) => 3,
        _ => 1,
    };
    Some(&text.plain[text.bytes(index + 1..index + 1 + length)])
}
