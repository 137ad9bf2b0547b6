//! Bounds the memory that a file of very many small values can take.

use std::cell::Cell;

use saphyr_parser::Parser;

use crate::diagnostic::Diagnostic;

/// The most keys, values, lists and maps in one file.
const VALUES: usize = 1_000_000;
/// The most commas, colons and brackets that the parser may read before it gives out a value.
const MARKS: usize = 400_000;

fn is_mark(c: char) -> bool {
    matches!(c, ',' | ':' | '[' | '{')
}

pub(super) fn check_values(count: usize) -> Result<(), Diagnostic> {
    if count > VALUES {
        return Err(refusal(VALUES, "keys and values in a YAML file"));
    }
    Ok(())
}

/// The parser holds all of a `[…]` or `{…}` in memory while it could still turn out to be a key, and
/// gives out nothing meanwhile. A trial run, which can be cut short, finds one that is too long.
pub(super) fn check_lookahead(text: &str) -> Result<(), Diagnostic> {
    if text.len() <= MARKS
        || text
            .bytes()
            .filter(|byte| is_mark(char::from(*byte)))
            .count()
            <= MARKS
    {
        return Ok(());
    }
    let unanswered = Cell::new(0);
    let fed = text.chars().take_while(|c| {
        unanswered.set(unanswered.get() + usize::from(is_mark(*c)));
        unanswered.get() <= MARKS
    });
    // Other faults, and the limit on values, are left for the real run to place.
    for event in Parser::new_from_iter(fed).take(VALUES * 2) {
        if unanswered.replace(0) > MARKS {
            return Err(refusal(
                MARKS,
                "commas, colons and brackets in one YAML value",
            ));
        }
        if event.is_err() {
            break;
        }
    }
    Ok(())
}

fn refusal(max: usize, counts: &str) -> Diagnostic {
    Diagnostic::error(format!("this is past the limit of {max} {counts}"))
        .code("limit")
        .hint("keep long tables in CSV files, or split it into several instruments")
}
