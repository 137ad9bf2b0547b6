//! Bounds the memory that a file of very many small values can take.

use std::cell::Cell;

use saphyr_parser::Parser;

use crate::diagnostic::Diagnostic;
use crate::limits::{YAML_MARKS, YAML_VALUES};

fn is_mark(c: char) -> bool {
    matches!(c, ',' | ':' | '[' | '{')
}

/// The parser holds all of a `[…]` or `{…}` in memory while it could still turn out to be a key, and
/// gives out nothing meanwhile. A trial run, which can be cut short, finds one that is too long.
pub(super) fn check_lookahead(text: &str) -> Result<(), Diagnostic> {
    if text.len() <= YAML_MARKS.max
        || text
            .bytes()
            .filter(|byte| is_mark(char::from(*byte)))
            .count()
            <= YAML_MARKS.max
    {
        return Ok(());
    }
    let unanswered = Cell::new(0);
    let fed = text.chars().take_while(|c| {
        unanswered.set(unanswered.get() + usize::from(is_mark(*c)));
        unanswered.get() <= YAML_MARKS.max
    });
    // Other faults, and the limit on values, are left for the real run to place.
    for event in Parser::new_from_iter(fed).take(YAML_VALUES.max * 2) {
        if unanswered.replace(0) > YAML_MARKS.max {
            return Err(YAML_MARKS.refusal());
        }
        if event.is_err() {
            break;
        }
    }
    Ok(())
}
