//! Inside `{ }` and `[ ]`, YAML ends a value at any comma: `{value: 142,500}` holds 142.

use super::faults::Faults;
use super::tree::{MapEntry, Node};
use crate::diagnostic::{Code, Diagnostic, Span};

/// Refuses a key with no colon that follows an unquoted value, being the rest of that value.
pub(super) fn check_map<'a>(entries: Vec<MapEntry<'a>>, faults: &mut Faults) -> Vec<MapEntry<'a>> {
    let mut kept = Vec::with_capacity(entries.len());
    let mut entries = entries.into_iter().peekable();
    while let Some((key, value)) = entries.next() {
        if value.plain().is_some_and(|text| !text.is_empty()) {
            let rest = std::iter::from_fn(|| entries.next_if(|(key, _)| !has_colon(key)));
            if let Some((last, _)) = rest.last() {
                faults.add(split(&value, &last));
            }
        }
        kept.push((key, value));
    }
    kept
}

/// Refuses `[North, 1,200]` and `[1,000]`. A list with no spaces, such as `[100,200]`, is as it looks.
pub(super) fn check_list(items: &[Node], faults: &mut Faults) {
    let touch = |pair: &[Node]| pair[0].span.range.end + 1 == pair[1].span.range.start;
    let spaced = !items.windows(2).all(touch);
    let splits_number = |pair: &&[Node]| {
        let (Some(left), Some(right)) = (pair[0].plain(), pair[1].plain()) else {
            return false;
        };
        let digits = right.bytes().take_while(u8::is_ascii_digit).count();
        touch(pair)
            && left.ends_with(|c: char| c.is_ascii_digit())
            && digits == 3
            && (spaced || right.starts_with('0'))
    };
    if let Some(pair) = items.windows(2).find(splits_number) {
        faults.add(split(&pair[0], &pair[1]));
    }
}

fn has_colon(key: &Node) -> bool {
    let after = key.span.source.text.get(key.span.range.end..);
    after.is_some_and(|after| after.trim_start().starts_with(':'))
}

fn split(first: &Node, last: &Node) -> Diagnostic {
    let range = first.span.range.start..last.span.range.end;
    let span = Span::new(&first.span.source, range);
    Diagnostic::error("YAML splits this value at the comma")
        .coded(Code::UnquotedComma)
        .at(&span)
        .hint(format!("quote it: \"{}\"", span.text()))
}
