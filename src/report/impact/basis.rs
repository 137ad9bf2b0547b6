//! The paragraph after the answer: what was compared, and what the answer rests on.

use crate::analysis::impact::{Impact, OutputChange};
use crate::formula::Name;
use crate::report::document::{Line, code, line};
use crate::report::quantity;
use crate::report::sensitivity::exposure;
use crate::report::text::counted;

/// The most quantities that a sentence names.
const NAMED: usize = 3;

pub(super) fn paragraph(impact: &Impact, headline: Option<&OutputChange>) -> Line {
    let assumptions = headline.and_then(|output| assumptions(impact, output));
    let sentences = [
        Some(comparison(impact)),
        assumptions,
        exposure::sentence(impact, &impact.exposures),
        hidden(impact),
        illustration(impact),
    ];
    Line::joined(sentences.into_iter().flatten(), " ")
}

fn comparison(impact: &Impact) -> Line {
    let [old, new] = impact.sides().map(|run| code(run.version()));
    let [old_case, new_case] = impact.sides().map(|run| {
        let title = run.case.title.as_ref().map(|title| format!(" ({title})"));
        (!run.case.name.is_empty()).then(|| line![" on the case ", code(&run.case.name), title])
    });
    if old_case == new_case {
        line!["This compares ", old, " with ", new, new_case, "."]
    } else {
        line![
            "This compares ",
            old,
            old_case,
            " with ",
            new,
            new_case,
            "."
        ]
    }
}

/// Names the assumptions that are part of the change itself, since those can turn the answer.
fn assumptions(impact: &Impact, output: &OutputChange) -> Option<Line> {
    let in_change = |key: &&Name| {
        output
            .causes
            .iter()
            .any(|cause| cause.changed.contains(key) || cause.carried.contains(key))
    };
    let all = &output.assumptions;
    let named = all
        .iter()
        .filter(|key| all.len() <= NAMED || in_change(key))
        .take(NAMED)
        .filter_map(|key| {
            let run = impact.sides().into_iter().rev().find(|run| {
                run.bound
                    .bases
                    .get(key)
                    .is_some_and(|basis| basis.assumed.is_some())
            })?;
            Some(line![
                quantity::spoken(&run.bound, key),
                " (",
                quantity::value(run, key),
                ")"
            ])
        });
    let named: Vec<Line> = named.collect();
    let lead = if named.len() == all.len() {
        ": "
    } else {
        ", among them "
    };
    let named = (!named.is_empty()).then(|| line![lead, Line::listing(named)]);
    (!all.is_empty()).then(|| {
        line![
            format!("The result rests on {}", counted(all.len(), "assumption")),
            named,
            "."
        ]
    })
}

fn hidden(impact: &Impact) -> Option<Line> {
    let hiding: Vec<Line> = impact
        .review
        .overrides
        .iter()
        .filter(|given| !given.hides.is_empty())
        .map(|given| code(&given.name))
        .collect();
    let verb = if hiding.len() == 1 { " is" } else { " are" };
    let hiding = if hiding.len() > NAMED + 1 {
        vec![counted(hiding.len(), "quantity").into()]
    } else {
        hiding
    };
    (!hiding.is_empty()).then(|| {
        line![
            "It leaves out part of the change, because ",
            Line::listing(hiding),
            verb,
            " given rather than computed."
        ]
    })
}

fn illustration(impact: &Impact) -> Option<Line> {
    impact
        .changes()
        .iter()
        .any(|header| header.illustration)
        .then(|| "The change is an illustration, not one that was filed.".into())
}
