//! How a cause is named and defined, in a sentence and in a table.

use crate::analysis::attribution::{Cause, Contribution};
use crate::analysis::impact::Impact;
use crate::collections::IndexSet;
use crate::formula::{Body, Name};
use crate::report::document::{Line, code, line};
use crate::report::{number, quantity};

/// The most names that a cause spells out.
const NAMES: usize = 4;

/// The names that a line goes by: what claimed it, or else what changed.
pub(super) fn leading(line: &Contribution) -> Vec<&Name> {
    match &line.claimed_by {
        Some(name) => vec![name],
        None => line
            .causes
            .iter()
            .flat_map(|cause| &cause.changed)
            .collect(),
    }
}

/// `rate for higher`, when the cause is one cell of a table.
fn cell_of(cause: &Cause) -> Option<String> {
    cause.cell.as_ref().map(|cell| {
        format!(
            "{} for {}",
            cell.column,
            number::given(&cell.key.0, &cell.key.1)
        )
    })
}

/// A cause, for a sentence.
pub(super) fn spoken(impact: &Impact, cause: &Cause) -> Line {
    let names = cause
        .changed
        .iter()
        .map(|name| quantity::spoken(&impact.having(name).bound, name));
    line![
        cell_of(cause).map(|cell| cell + " in "),
        Line::some_of(NAMES, names)
    ]
}

pub(super) fn named(impact: &Impact, line: &Contribution) -> Line {
    match (&line.claimed_by, line.causes.first()) {
        (Some(name), _) => quantity::spoken(&impact.having(name).bound, name),
        (None, Some(cause)) => spoken(impact, cause),
        (None, None) => "Rounding".into(),
    }
}

/// A line for a sentence, with its old and new value if it is one value, and else its clause.
pub(super) fn told(impact: &Impact, line: &Contribution) -> Line {
    let is_value = |name: &Name| {
        impact.bounds().iter().all(|bound| {
            matches!(
                bound.program.entries.get(name).map(|entry| &entry.body),
                Some(Body::Value(..))
            )
        })
    };
    match (leading(line).as_slice(), definitions(impact, line)) {
        ([name], [old, new])
            if is_value(name) || line.claimed_by.is_some() || line.causes[0].cell.is_some() =>
        {
            line![named(impact, line), " (", old, " to ", new, ")"]
        }
        _ => line![
            "the formula for ",
            named(impact, line),
            terms(impact, line).map(|terms| line![" (", terms, ")"])
        ],
    }
}

/// The few quantities that a changed formula has dropped or taken in.
pub(super) fn terms(impact: &Impact, line: &Contribution) -> Option<Line> {
    let &[name] = leading(line).as_slice() else {
        return None;
    };
    let [old, new] = impact.bounds().map(|bound| {
        bound
            .program
            .entries
            .get(name)
            .map(|entry| entry.body.reads().collect::<IndexSet<_>>())
            .unwrap_or_default()
    });
    let only = |these: &IndexSet<&Name>, those: &IndexSet<&Name>| -> Vec<Line> {
        let names = these
            .difference(those)
            .filter(|key| impact.having(key).bound.name(key) != name);
        names
            .map(|key| quantity::spoken(&impact.having(key).bound, key))
            .collect()
    };
    let (dropped, added) = (only(&old, &new), only(&new, &old));
    match (dropped.len(), added.len()) {
        (1 | 2, 0) => Some(line!["without ", Line::listing(dropped)]),
        (0, 1 | 2) => Some(line!["with ", Line::listing(added)]),
        (1, 1) => Some(line![
            Line::listing(added),
            " in place of ",
            Line::listing(dropped)
        ]),
        _ => None,
    }
}

/// A line for a table, with the other names that it covers.
pub(super) fn titled(impact: &Impact, line: &Contribution) -> Line {
    let leading = leading(line);
    let others: Vec<Line> = line
        .names()
        .into_iter()
        .filter(|name| !leading.contains(name))
        .map(code)
        .collect();
    let others = (!others.is_empty()).then(|| {
        line![
            if line.claimed_by.is_some() {
                ", through "
            } else {
                ", with "
            },
            Line::some_of(NAMES, others)
        ]
    });
    let cell = line
        .causes
        .first()
        .filter(|_| line.claimed_by.is_none())
        .and_then(cell_of)
        .map(|cell| format!(": {cell}"));
    match leading.is_empty() {
        true => "Rounding of the output".into(),
        false => line![
            Line::some_of(
                NAMES,
                leading
                    .iter()
                    .map(|name| quantity::titled(&impact.having(name).bound, name))
            ),
            cell,
            others
        ],
    }
}

pub(super) fn clauses(impact: &Impact, line: &Contribution) -> Line {
    let mut seen = IndexSet::default();
    let clauses = leading(line)
        .into_iter()
        .map(|name| quantity::clause(&impact.having(name).bound, name));
    Line::joined(
        clauses.filter(|clause| !clause.is_empty() && seen.insert(clause.text())),
        ", ",
    )
}

/// Old and new. A line that `--order` names shows that name's value.
pub(super) fn definitions(impact: &Impact, line: &Contribution) -> [Line; 2] {
    if let Some(name) = &line.claimed_by {
        return impact.sides().map(|run| quantity::value(run, name));
    }
    if let Some(cell) = line.causes.first().and_then(|cause| cause.cell.as_ref()) {
        return cell
            .values
            .each_ref()
            .map(|(kind, cell)| number::given(kind, cell).into());
    }
    let names = leading(line);
    impact.bounds().map(|bound| {
        let define = |name: &&Name| {
            line![
                (names.len() > 1).then(|| line![code(name), ": "]),
                quantity::definition(bound, name)
            ]
        };
        Line::joined(names.iter().take(NAMES + 1).map(define), "; ")
    })
}
