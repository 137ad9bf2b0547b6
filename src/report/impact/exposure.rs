//! How far the change could move on what is assumed.

use serde_json::{Value as Json, json};

use super::Context;
use crate::analysis::impact::{ChangeKind, Impact};
use crate::analysis::sensitivity::{Effect, Exposure, Reversal};
use crate::collections::IndexSet;
use crate::formula::Name;
use crate::report::sensitivity::json::effect;
use crate::report::sensitivity::measure::Measured;
use crate::report::sensitivity::tornado;
use crate::report::verbs::direction;
use crate::write::document::{Document, Line, line, strong};

/// The most assumptions that the opening names in one sentence, or works through one by one.
const NAMED: usize = 3;

fn followed<'a>(context: &'a Context<'a>, exposure: &'a Exposure) -> Measured<'a> {
    Measured {
        words: &context.words,
        measure: &exposure.measure,
    }
}

/// The outputs whose change could have the other sign, or could be more than the nil that it is.
fn reversible<'a>(context: &'a Context<'a>) -> impl Iterator<Item = &'a Exposure> {
    let exposures = context.impact.exposures.iter();
    exposures.filter(|exposure| match exposure.measure.baseline() {
        0.0 => exposure
            .effects
            .iter()
            .any(|effect| effect.reversal.is_some()),
        _ => exposure.could_turn(),
    })
}

fn is_headline(context: &Context<'_>, exposure: &Exposure) -> bool {
    (context.impact.headline()).is_some_and(|output| output.name == exposure.measure.output)
}

/// For the opening: each assumption that could reverse a change, by how much, and where it turns.
pub(super) fn reversals(context: &Context<'_>) -> Vec<Line> {
    let (mut sentences, mut named) = (Vec::new(), IndexSet::default());
    for exposure in reversible(context) {
        let mut alone = Vec::from_iter(
            (exposure.effects.iter()).filter_map(|effect| Some((effect, effect.reversal?))),
        );
        if alone.is_empty() && (is_headline(context, exposure) || sentences.is_empty()) {
            sentences.push(joint_reversal(context, exposure));
        }
        alone.retain(|(effect, _)| {
            named.insert(followed(context, exposure).label(&effect.factor).text())
        });
        let more = alone.split_off(alone.len().min(NAMED));
        for (effect, reversal) in alone {
            sentences.push(lone_reversal(
                context,
                exposure,
                effect,
                reversal,
                sentences.is_empty(),
            ));
        }
        let more = more
            .iter()
            .map(|(effect, _)| followed(context, exposure).spoken(&effect.factor));
        let more = Line::some_of(NAMED, more);
        sentences.extend(
            (!more.is_empty())
                .then(|| line!["What is assumed for ", more, " could reverse it too."]),
        );
    }
    sentences
}

/// `would fall by $418 before rounding`.
fn instead(context: &Context<'_>, exposure: &Exposure, change: f64) -> String {
    let (measure, impact) = (&exposure.measure, context.impact);
    let numbers = context
        .words
        .notation
        .for_change(&measure.unit, measure.levels.clone(), change);
    let is_rounded = impact.outputs.iter().any(|output| {
        output.name == measure.output
            && matches!(&output.change, ChangeKind::Number(own) if own.rounded != own.unrounded)
    });
    let rounding = if is_rounded { " before rounding" } else { "" };
    format!(
        "{} by {}{rounding}",
        impact.stage.supposed().tell(direction(change)),
        numbers.size(change)
    )
}

fn lone_reversal(
    context: &Context<'_>,
    exposure: &Exposure,
    effect: &Effect,
    reversal: Reversal,
    is_first: bool,
) -> Line {
    let (followed, factor) = (followed(context, exposure), &effect.factor);
    let Reversal { furthest, turns_at } = reversal;
    let is_nil = exposure.measure.baseline() == 0.0;
    let lead = match (is_headline(context, exposure), is_first) {
        (true, true) => "That assumes ".into(),
        (true, false) => "It also assumes ".into(),
        (false, _) if is_nil => line![
            "That there is no change in ",
            context.words.spoken(&exposure.measure.output),
            " assumes "
        ],
        (false, _) => line![
            "The change in ",
            context.words.spoken(&exposure.measure.output),
            " assumes "
        ],
    };
    let turn = turns_at.map(|at| {
        // Enough digits to tell the point from both ends of the way there.
        let step = (at - factor.value).abs().min((furthest.input - at).abs());
        let numbers = context.words.notation.brief(&factor.unit, [at], step);
        let what = if is_nil {
            "It starts to move"
        } else {
            "The direction turns"
        };
        format!(" {what} at {}.", numbers.amount(at))
    });
    line![
        lead,
        format!("{} for ", followed.value(factor, factor.value)),
        followed.spoken(factor),
        ". ",
        strong(line![
            format!("At {}, ", followed.found_value(effect, furthest.input)),
            context.words.spoken(&exposure.measure.output),
            format!(" {}.", instead(context, exposure, furthest.value))
        ]),
        turn
    ]
}

fn joint_reversal(context: &Context<'_>, exposure: &Exposure) -> Line {
    let furthest = exposure.together[usize::from(exposure.measure.baseline() < 0.0)];
    let output = context.words.spoken(&exposure.measure.output);
    line![
        "No one assumption could reverse the direction, but several together could. ",
        strong(line![
            "At the ends of their ranges, ",
            output,
            format!(" {}.", instead(context, exposure, furthest))
        ])
    ]
}

/// One short sentence, if the direction of a change hangs on an assumption.
pub(super) fn could_reverse(context: &Context<'_>) -> Option<Line> {
    let exposure = reversible(context).next()?;
    let alone = exposure
        .effects
        .iter()
        .filter(|effect| effect.reversal.is_some());
    let alone = Line::some_of(
        NAMED,
        alone.map(|effect| context.words.spoken(&effect.factor.name)),
    );
    let output = context.words.spoken(&exposure.measure.output);
    Some(match (alone.is_empty(), exposure.measure.baseline()) {
        (true, _) => line![
            "Several assumptions together could reverse the change in ",
            output,
            "."
        ],
        (_, 0.0) => line![
            "Whether ",
            output,
            " changes depends on what is assumed for ",
            alone,
            "."
        ],
        _ if is_headline(context, exposure) => {
            line!["The direction depends on what is assumed for ", alone, "."]
        }
        _ => line![
            "The direction of the change in ",
            output,
            " depends on what is assumed for ",
            alone,
            "."
        ],
    })
}

/// How far the change in an output could move, if any assumption behind it has a range.
pub(super) fn sentence(context: &Context<'_>, output: &Name) -> Option<Line> {
    let exposure = context
        .impact
        .exposures
        .iter()
        .find(|own| own.measure.output == *output)?;
    Some(summary(context, exposure))
}

/// Empty if no output rests on an assumption with a range.
pub(super) fn section(context: &Context<'_>) -> Document {
    let mut body = Document::default();
    let (mut told, mut brief): (Vec<&Exposure>, Vec<Line>) = Default::default();
    let several = context.impact.exposures.len() > 1;
    for exposure in &context.impact.exposures {
        let (followed, effects) = (followed(context, exposure), &exposure.effects);
        if is_steady(followed, exposure) || told.iter().any(|earlier| repeats(exposure, earlier)) {
            brief.push(range(followed, exposure));
            continue;
        }
        if several {
            body.title(3, context.words.label(&exposure.measure.output));
        }
        if !is_headline(context, exposure) {
            body.prose(summary(context, exposure));
        }
        let mut table = tornado::table(followed, effects, None);
        if effects.len() > 1 {
            let (scale, [least, most]) = (tornado::scale(followed, effects), exposure.together);
            let figures = [
                scale.figure(least),
                scale.figure(most),
                scale.width(most - least),
            ];
            let label = [
                strong("All together"),
                Line::default(),
                "least and most".into(),
                Line::default(),
            ];
            table.row(label.into_iter().chain(figures.map(strong)));
        }
        body.grid(table);
        if told.is_empty() && effects.len() > 1 {
            tornado::chart(&mut body, followed, effects);
        }
        tornado::notes(&mut body, followed, effects);
        told.push(exposure);
    }
    if !told.is_empty() {
        let together = match told.iter().all(|exposure| exposure.is_exhaustive) {
            true => {
                "every combination of the ranges' ends, and each assumption where it pushes furthest"
            }
            false => "each assumption where, alone, it pushes the change furthest",
        };
        let several = told.iter().any(|exposure| exposure.effects.len() > 1);
        body.prose(line![
            "Each row gives the change, before rounding, with one assumption at each end of its range.",
            several.then(|| format!(" “All together” tries {together}.")),
            told.iter().any(|exposure| !exposure.held.is_empty()).then_some(" An assumption with no stated range is held still.")
        ]);
    }
    // The opening has said all that there is to say of the headline alone.
    if !told.is_empty() || several {
        let is_partial = context
            .impact
            .exposures
            .iter()
            .any(|exposure| !exposure.held.is_empty());
        let caveat = (is_partial && !brief.is_empty())
            .then(|| "Assumptions with no stated range could move it further.".into());
        body.sentences(brief.into_iter().chain(caveat));
    }
    body
}

/// Whether no assumption moves the change enough to show.
fn is_steady(followed: Measured<'_>, exposure: &Exposure) -> bool {
    let [least, most] = exposure.together;
    let is_noise = exposure.measure.baseline() == 0.0 && !exposure.measure.matters(most - least);
    (is_noise || !followed.scale([least, most]).numbers.shows(most - least)) && !exposure.has_gaps
}

/// Whether the same assumptions move two changes in the same proportions.
fn repeats(a: &Exposure, b: &Exposure) -> bool {
    let same = |(own, other): (&Effect, &Effect)| {
        let fractions = |exposure: &Exposure, effect: &Effect| {
            effect
                .ends
                .map(|end| Some(end? / exposure.measure.baseline()))
        };
        let mut ends = fractions(a, own).into_iter().zip(fractions(b, other));
        own.factor.name == other.factor.name
            && ends.all(|(a, b)| a.zip(b).is_some_and(|(a, b)| (a - b).abs() < 0.005))
    };
    a.effects.len() == b.effects.len() && a.effects.iter().zip(&b.effects).all(same)
}

pub(super) fn json(impact: &Impact) -> Json {
    let runs = impact.sides();
    let entry = |exposure: &Exposure| {
        let held = exposure
            .held
            .iter()
            .map(|key| impact.having(key).bound.name(key));
        json!({
            "output": exposure.measure.output,
            "unit": exposure.measure.unit.to_string(),
            "delta": exposure.measure.baseline(),
            "least": exposure.together[0],
            "most": exposure.together[1],
            "could_turn_sign": exposure.could_turn(),
            "every_combination": exposure.is_exhaustive,
            "some_failed": exposure.has_gaps,
            "inputs": exposure.effects.iter().map(|each| effect(&runs, each)).collect::<Json>(),
            "held": Vec::from_iter(held),
        })
    };
    impact.exposures.iter().map(entry).collect()
}

fn range(followed: Measured<'_>, exposure: &Exposure) -> Line {
    let [least, most] = exposure.together;
    let names: IndexSet<&Name> = exposure
        .effects
        .iter()
        .map(|effect| &effect.factor.name)
        .collect();
    let ranges = match names.len() {
        1 => line!["range stated for ", followed.words.spoken(names[0])],
        count => format!("ranges stated for {count} assumptions").into(),
    };
    let scale = followed.scale_for_sentence([least, most]);
    let found = match is_steady(followed, exposure) {
        true => " stays the same".to_owned(),
        false => format!(" runs from {}", scale.span(least, most)),
    };
    let gaps = exposure
        .has_gaps
        .then_some(", where the rules give a value at all");
    let output = followed.words.spoken(&exposure.measure.output);
    line![
        "Over the ",
        ranges,
        ", the change in ",
        output,
        found,
        gaps,
        "."
    ]
}

/// The range is never given as if it were whole while assumptions with no range stand behind it.
fn summary(context: &Context<'_>, exposure: &Exposure) -> Line {
    let held = &exposure.held;
    let lead = match is_steady(followed(context, exposure), exposure) {
        true => " It could still differ",
        false => " It could lie outside that",
    };
    let rest = (!held.is_empty()).then(|| {
        let named = Line::some_of(NAMED, held.iter().map(|key| context.words.assumed(key)));
        line![
            lead,
            ", because no range is stated for what is assumed about ",
            named,
            "."
        ]
    });
    line![range(followed(context, exposure), exposure), rest]
}
