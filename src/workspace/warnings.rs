//! What was doubtful in the files, held until someone asks.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::lock;
use crate::diagnostic::Diagnostic;

/// A file's name, the line at which an excerpt of it starts, and a byte in that.
type WarningKey = (String, Option<usize>, usize);

/// Each warning once, and in the order of their places, whatever order the work was done in.
#[derive(Default)]
pub(crate) struct Warnings(Mutex<BTreeMap<(Option<WarningKey>, String), Diagnostic>>);

impl Warnings {
    pub fn add(&self, warnings: impl IntoIterator<Item = Diagnostic>) {
        for warning in warnings {
            let place = warning.span.as_ref().map(|span| {
                let source = &span.source;
                (source.name.clone(), source.first_line, span.range.start)
            });
            let key = (place, warning.message.clone());
            lock(&self.0).entry(key).or_insert(warning);
        }
    }

    pub fn take(&self) -> Vec<Diagnostic> {
        std::mem::take(&mut *lock(&self.0)).into_values().collect()
    }
}
