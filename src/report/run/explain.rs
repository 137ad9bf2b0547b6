//! The working for one quantity: from its inputs down to it, each step with its clause.

use crate::analysis::run::Run;
use crate::formula::{Body, Name, Value};
use crate::report::quantity;
use crate::write::Notation::Written;
use crate::write::document::{Document, Line, code, line, strong};

pub(super) fn working(run: &Run, name: &Name) -> Document {
    let (bound, mut document) = (&run.bound, Document::default());
    for key in &bound.program.upstream([name]) {
        let clause = Some(quantity::clause(bound, key))
            .filter(|clause| !clause.is_empty())
            .map(|clause| line!["clause ", clause]);
        let label = Some(bound.label(key))
            .filter(|label| *label != bound.name(key).as_str())
            .map(Line::from);
        let assumed = bound.bases[key].assumed.as_ref().map(|_| "assumed".into());
        let about = [
            label,
            clause,
            quantity::origin(bound, key).map(Line::from),
            assumed,
        ]
        .into_iter()
        .flatten();
        document.item(
            1,
            line![
                strong(code(bound.name(key))),
                " = ",
                quantity::value(run, key, Written),
                " (",
                Line::joined(about, "; "),
                ")"
            ],
        );
        if let Some(formula) = quantity::formula(bound, key) {
            document.item(2, line!["= ", formula]);
        }
        if let Some(filled) = with_values(run, key) {
            let unrounded = run
                .values
                .get(key)
                .and_then(|evaluated| evaluated.unrounded.as_ref());
            document.item(
                2,
                line![
                    "= ",
                    code(filled),
                    unrounded.map(|value| format!(" = {} before rounding", Written.value(value)))
                ],
            );
        }
    }
    document
}

/// An entry's formula, with the single values that it reads in place of their names.
fn with_values(run: &Run, key: &Name) -> Option<String> {
    let Body::Formula { formula, links } = &run.bound.program.entries[key].body else {
        return None;
    };
    let mut text = formula.written.value.clone();
    for (name, range) in formula.mentions().iter().rev() {
        let Some(evaluated) = run.values.get(links.get(name).unwrap_or(name)) else {
            continue;
        };
        let is_unrounded = range.len() > name.as_str().len();
        if let value @ Value::Single(..) = if is_unrounded {
            evaluated.before_rounding()
        } else {
            &evaluated.value
        } {
            let shown = Written.value(value);
            text.replace_range(
                range.clone(),
                &if shown.contains(['/', '−']) {
                    format!("({shown})")
                } else {
                    shown
                },
            );
        }
    }
    (text != formula.written.value).then_some(text)
}
