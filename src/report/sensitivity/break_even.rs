//! A break-even, in words.

use super::voice::{Voice, amount, span};
use crate::analysis::sensitivity::{BreakEven, Origin, Root};
use crate::formula::Unit;
use crate::report::document::{Document, Line, line, strong};
use crate::report::number::{Numbers, count, with_unit};

/// The most answers listed. JSON has them all.
const LISTED: usize = 10;

pub(super) fn body(voice: Voice<'_>, found: &BreakEven) -> Document {
    let BreakEven { factor, roots, .. } = found;
    let input = || voice.spoken(&factor.name);
    let goal = || match voice.measure.is_change() && found.target == 0.0 {
        true => line![voice.spoken(&voice.measure.output), " unchanged"],
        false => line![
            voice.it(),
            " at ",
            voice.scale([found.target]).amount(found.target)
        ],
    };
    let is_met = |root: &&Root| !matches!(root, Root::Jump { .. });
    let met: Vec<&Root> = roots.iter().filter(is_met).collect();
    let answer = match met[..] {
        [] => line![
            "No value of ",
            input(),
            " was found that leaves ",
            goal(),
            "."
        ],
        _ if found.is_flat => line![
            "Every value of ",
            input(),
            " that was tried leaves ",
            goal(),
            "."
        ],
        [root] => line![
            "Setting ",
            input(),
            " to ",
            place(voice, found, *root),
            " leaves ",
            goal(),
            "."
        ],
        _ => line!["Several values of ", input(), " leave ", goal(), "."],
    };
    let why_not = match found.closest {
        _ if !met.is_empty() => None,
        _ if !roots.is_empty() => Some(" It only jumps across.".into()),
        Some(_) if found.is_flat => Some(line![" It makes no difference to ", voice.it(), "."]),
        Some(closest) => {
            let value = voice.scale([closest.value]).amount(closest.value);
            Some(line![
                " The nearest that ",
                voice.it(),
                " comes is ",
                value,
                ", at ",
                amount(&factor.unit, closest.input),
                "."
            ])
        }
        None => None,
    };
    let mut document = Document::default();
    document.prose(line![
        strong(answer),
        why_not,
        outside_range(found, &met),
        " ",
        voice.as_it_stands()
    ]);
    if !found.is_flat && (met.len() != 1 || roots.len() > 1) {
        for root in roots.iter().take(LISTED) {
            document.item(1, place(voice, found, *root));
        }
        if roots.len() > LISTED {
            document.item(
                1,
                format!(
                    "and {} more, further from its present value",
                    count(roots.len() - LISTED)
                ),
            );
        }
    }
    let [low, high] = found.searched;
    let gaps = found
        .has_gaps
        .then_some(", in part of which no value can be computed");
    document.prose(line![
        voice.moving(factor),
        " The search ran from ",
        span(&factor.unit, low, high),
        gaps,
        "."
    ]);
    document
}

fn place(voice: Voice<'_>, found: &BreakEven, root: Root) -> Line {
    let unit = &found.factor.unit;
    match root {
        // Cents are too coarse for a value that is to be put back into the rules.
        Root::Point { at } => with_unit(&Numbers::new(&Unit::PURE, [at]).plain(at), unit).into(),
        Root::Stretch { from, to } => format!("anything from {}", span(unit, from, to)).into(),
        Root::Jump { at, before, after } => {
            let jump = voice.scale([before, after]).span(before, after);
            line![
                "at ",
                amount(unit, at),
                ", ",
                voice.it(),
                " jumps from ",
                jump
            ]
        }
    }
}

/// Says so if no answer is a value that the case thinks reasonable.
fn outside_range(found: &BreakEven, met: &[&Root]) -> Option<String> {
    let factor = &found.factor;
    let range = factor.range.filter(|range| range.origin == Origin::Case)?;
    let is_outside = |root: &&Root| !(range.low..=range.high).contains(&root.nearest(factor.value));
    (!met.is_empty() && met.iter().all(is_outside)).then(|| {
        format!(
            " That is outside the case's range of {}.",
            span(&factor.unit, range.low, range.high)
        )
    })
}
