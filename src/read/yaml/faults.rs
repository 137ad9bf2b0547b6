//! Gathers the faults of one file.

use crate::diagnostic::{Code, Diagnostic, Result, Span};
use crate::model::MOST_FAULTS;

#[derive(Default)]
pub(super) struct Faults(Vec<Diagnostic>);

impl Faults {
    pub fn add(&mut self, fault: Diagnostic) {
        if !self.is_full() {
            self.0.push(fault);
        }
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= MOST_FAULTS
    }

    /// Records a fault, and stands in for the value that could not be read.
    pub fn refuse<T>(&mut self, fault: Diagnostic) -> Option<T> {
        self.add(fault);
        None
    }

    /// The value if there was no fault, or else the faults from the top of the file down.
    pub fn finish<T>(mut self, value: Option<T>) -> Result<T> {
        match value {
            Some(value) if self.0.is_empty() => Ok(value),
            _ => {
                self.0
                    .sort_by_key(|fault| fault.span.as_ref().map(|span| span.range.start));
                Err(self.0.into_iter().collect())
            }
        }
    }
}

/// Keys that are each known, but that do not go together or that lack a partner.
pub(super) fn mismatch(span: &Span, message: impl Into<String>, fix: &str) -> Diagnostic {
    Diagnostic::error(message)
        .coded(Code::ConflictingKeys)
        .at(span)
        .hint(fix)
}

/// Every item, or none if any is missing. Unlike `collect`, it goes on to meet the later faults.
pub(super) fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let mut complete = true;
    let found = items.inspect(|item| complete &= item.is_some());
    let found = found.flatten().collect();
    complete.then_some(found)
}
