//! The first lines: what moves, from what to what, and mostly why.

use super::{basis, causes, naming, outputs, rows};
use crate::analysis::attribution::Contribution;
use crate::analysis::impact::{Change, Impact, Movement, OutputChange, Shift};
use crate::model::Change as Record;
use crate::report::document::{Document, Line, line, strong};
use crate::report::number;
use crate::report::quantity;
use crate::report::redline::{self};

/// The most causes that a sentence names.
const NAMED: usize = 3;

pub(super) fn title(impact: &Impact) -> String {
    let (old, new) = (impact.old.version(), impact.new.version());
    let changes = impact.changes();
    let mut own = changes
        .iter()
        .filter(|header| new.lineage.iter().any(|own| own.file() == header.file()));
    match (
        own.next().and_then(|header| header.change.as_ref()),
        own.next(),
    ) {
        (
            Some(Record {
                id: Some(id),
                title: Some(title),
                ..
            }),
            None,
        ) => format!("Impact of {id}: {title}"),
        (
            Some(Record {
                title: Some(title), ..
            }),
            None,
        ) => format!("Impact of the change: {title}"),
        _ if old.reference == new.reference && impact.old.case.name != impact.new.case.name => {
            format!(
                "{}: from {} to {}",
                new.title, impact.old.case.name, impact.new.case.name
            )
        }
        _ => format!("{}: from {old} to {new}", new.title),
    }
}

pub(super) fn answer(impact: &Impact) -> Document {
    let mut document = Document::default();
    let headline = impact
        .outputs
        .iter()
        .find(|output| output.moved())
        .or(impact.outputs.first());
    document.prose(match headline {
        Some(output) => {
            let others = impact
                .outputs
                .iter()
                .filter(|other| other.name != output.name)
                .filter_map(|other| cancelled(impact, other));
            Line::joined(
                sentences(impact, output)
                    .into_iter()
                    .flatten()
                    .chain(others),
                " ",
            )
        }
        None => line![
            strong("Neither version computes anything, so only the text is compared."),
            " ",
            redline::summary(&impact.diff)
        ],
    });
    document.prose(basis::paragraph(impact, headline));
    document
}

fn sentences(impact: &Impact, output: &OutputChange) -> [Option<Line>; 3] {
    let subject = quantity::subject(&impact.having(&output.name).bound, &output.name);
    let [old, new] = output
        .values
        .each_ref()
        .map(|own| own.as_ref().map(|own| number::value(&own.value)));
    let (what, detail) = match (&output.change, old, new) {
        (Change::Number(movement), ..) => {
            let (what, rounding) = moves(movement);
            return [
                Some(strong(line![subject, what])),
                rounding.map(Line::from),
                why(impact, movement),
            ];
        }
        (Change::Rows(columns), ..) => rows::sentences(impact, columns),
        (Change::Other(false), _, Some(new)) => (format!(" stays {new}."), None),
        (Change::Other(_), Some(old), Some(new)) => {
            (format!(" changes from {old} to {new}."), None)
        }
        (_, Some(old), Some(new)) => (
            format!(" goes from {old} to {new}, which cannot be compared directly."),
            None,
        ),
        (_, None, new) => (format!(" is new: {}.", new.unwrap_or_default()), None),
        (_, Some(old), None) => (format!(" is no longer defined; it was {old}."), None),
    };
    let names = output
        .causes
        .iter()
        .map(|cause| naming::spoken(impact, cause));
    let why = (output.moved() && !output.causes.is_empty()).then(|| {
        line![
            "This comes from the change to ",
            Line::some_of(NAMED, names),
            "."
        ]
    });
    [
        Some(strong(line![subject, what])),
        detail.map(Line::from),
        why,
    ]
}

/// What follows the output's name, and a word on its rounding where that would mislead.
fn moves(movement: &Movement) -> (String, Option<String>) {
    let tell = |shift: Shift| {
        let numbers = outputs::numbers(&movement.unit, shift);
        let relative = shift
            .relative()
            .filter(|_| !movement.unit.is_percent())
            .map(|fraction| format!(" ({})", number::percent(fraction)));
        let [old, new] = [shift.old, shift.new].map(|number| {
            numbers.plain(number) + if movement.unit.is_percent() { "%" } else { "" }
        });
        match shift.delta {
            0.0 => format!("stays at {}", numbers.amount(shift.new)),
            delta => {
                let verb = if delta > 0.0 { "rises" } else { "falls" };
                format!(
                    "{verb} by {}{}, from {old} to {new}",
                    numbers.gap(delta),
                    relative.unwrap_or_default()
                )
            }
        }
    };
    match movement.is_distorted() {
        true => (
            format!(" {}, before rounding.", tell(movement.unrounded)),
            Some(format!("After rounding, it {}.", tell(movement.rounded))),
        ),
        false => (format!(" {}.", tell(movement.rounded)), None),
    }
}

/// The cause that pushes furthest the way of the change, and the one that pulls furthest back.
fn why(impact: &Impact, movement: &Movement) -> Option<Line> {
    let numbers = causes::numbers(movement);
    let mut lines: Vec<&Contribution> = movement
        .contributions
        .iter()
        .filter(|line| !line.causes.is_empty() && numbers.shows(line.share.amount))
        .collect();
    lines.sort_by(|a, b| b.share.amount.abs().total_cmp(&a.share.amount.abs()));
    let rises = if movement.unrounded.delta == 0.0 {
        lines.first()?.share.amount > 0.0
    } else {
        movement.unrounded.delta > 0.0
    };
    let (with, against): (Vec<&Contribution>, Vec<&Contribution>) = lines
        .iter()
        .copied()
        .partition(|line| (line.share.amount > 0.0) == rises);
    let tell = |line: &&Contribution| {
        let verb = if line.share.amount > 0.0 {
            ", which adds "
        } else {
            ", which takes off "
        };
        line![
            naming::told(impact, line),
            verb,
            numbers.plain(line.share.amount.abs())
        ]
    };
    let main = with.first()?;
    Some(match (against.first(), lines.len()) {
        (_, 1) => line![
            "The cause is the change to ",
            naming::told(impact, main),
            "."
        ],
        (Some(back), _) if movement.unrounded.delta == 0.0 => line![
            "The changes cancel out: that to ",
            tell(main),
            ", and that to ",
            tell(back),
            "."
        ],
        (Some(back), _) => line![
            "The main cause is the change to ",
            tell(main),
            ". That is partly offset by the change to ",
            tell(back),
            "."
        ],
        (None, _) => line!["The main cause is the change to ", tell(main), "."],
    })
}

/// An output that stands still only because its causes offset each other is a finding too.
fn cancelled(impact: &Impact, output: &OutputChange) -> Option<Line> {
    let Change::Number(movement) = &output.change else {
        return None;
    };
    let is_offset = !output.moved()
        && movement
            .contributions
            .iter()
            .any(|line| line.share.amount != 0.0);
    is_offset.then(|| {
        line![
            quantity::subject(&impact.new.bound, &output.name),
            " does not change: the effects on it cancel out."
        ]
    })
}
