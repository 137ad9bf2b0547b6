//! The first lines: what moves, from what to what, what could reverse that, and mostly why.

use super::{Context, basis, exposure, rows};
use crate::analysis::attribution::Contribution;
use crate::analysis::impact::{ChangeKind, Movement, OutputChange};
use crate::report::verbs::{ADD, BE, CHANGE, GO, STAY, TAKE_OFF, direction, moves};
use crate::report::{redline, vocabulary};
use crate::write::document::{Document, Line, line, strong};

/// The most causes that a sentence names.
const NAMED: usize = 3;

pub(super) fn title(context: &Context<'_>) -> String {
    let [old, new] = context
        .impact
        .sides()
        .map(|run| vocabulary::case(&run.case));
    match (context.words.change_title(), old.zip(new)) {
        (Some(title), _) => format!("Impact of {title}"),
        (None, Some((old, new))) if old != new && context.impact.changes().is_empty() => {
            format!(
                "{}: from {old} to {new}",
                vocabulary::title(context.impact.new.version())
            )
        }
        (None, _) => context.words.versions_title(),
    }
}

pub(super) fn answer(context: &Context<'_>) -> Document {
    let (impact, mut document) = (context.impact, Document::default());
    let Some(output) = impact.headline() else {
        document.prose(line![
            strong("Neither version computes anything, so only the text is compared."),
            " ",
            redline::summary_for_readers(&impact.diff)
        ]);
        document.sentences(basis::comparison(context));
        return document;
    };
    let (finding, detail) = finding(context, output);
    document.sentences(
        [Some(strong(finding)), detail]
            .into_iter()
            .flatten()
            .chain(exposure::reversals(context)),
    );
    document.sentences(basis::cautions(context));
    let others = impact
        .outputs
        .iter()
        .filter(|other| other.name != output.name);
    document.sentences(
        why(context, output)
            .into_iter()
            .chain(others.filter_map(|other| cancelled(context, other))),
    );
    document.sentences(basis::limits(context, output));
    document.sentences(basis::comparison(context));
    document
}

/// The answer in a sentence or two, with what could reverse it, for a list of changes.
pub(in crate::report) fn brief(context: &Context<'_>) -> Option<Line> {
    let output = context.impact.headline()?;
    let (finding, detail) = finding(context, output);
    let has_size = matches!(&output.change, ChangeKind::Number(own) if own.rounded.delta != 0.0);
    let overrides = &context.impact.review.overrides;
    let is_partial = overrides.iter().any(|given| !given.hides.is_empty());
    let sentences = [
        Some(finding),
        detail.filter(|_| !has_size),
        exposure::could_reverse(context),
        is_partial.then(|| "The figure leaves out the changes to what was taken as given.".into()),
    ];
    Some(Line::joined(
        sentences
            .into_iter()
            .flatten()
            .chain(basis::cautions(context)),
        " ",
    ))
}

/// What happens to an output, and a sentence that qualifies it.
fn finding(context: &Context<'_>, output: &OutputChange) -> (Line, Option<Line>) {
    let (stage, notation) = (context.impact.stage, context.words.notation);
    let [old, new] =
        (output.values.each_ref()).map(|own| Some(notation.value(&own.as_ref()?.value)));
    let what = match (&output.change, old, new) {
        (ChangeKind::Number(movement), ..) => {
            let what = moves(stage, notation, &movement.unit, movement.rounded);
            return (
                line![context.words.subject(&output.name), " ", what, "."],
                rounding(context, movement),
            );
        }
        (ChangeKind::Rows(columns), ..) => return rows::sentences(context, output, columns),
        (ChangeKind::Other(false), _, Some(new)) => format!("{} the same: {new}", stage.tell(STAY)),
        (ChangeKind::Other(_), Some(old), Some(new)) => {
            format!("{} from {old} to {new}", stage.tell(CHANGE))
        }
        (_, Some(old), Some(new)) => {
            format!(
                "{} from {old} to {new}, which cannot be compared directly",
                stage.tell(GO)
            )
        }
        (_, None, new) => format!(
            "{} {}; the old rules do not define it",
            stage.tell(BE),
            new.unwrap_or_default()
        ),
        (_, Some(old), None) => {
            format!("is {old} under the old rules; the new ones do not define it")
        }
    };
    (
        line![context.words.subject(&output.name), " ", what, "."],
        None,
    )
}

/// A word on the output's own rounding, where that hides the change or alters its size.
fn rounding(context: &Context<'_>, movement: &Movement) -> Option<Line> {
    let shift = Some(movement.unrounded).filter(|_| movement.is_distorted())?;
    let numbers =
        context
            .words
            .notation
            .for_change(&movement.unit, [shift.old, shift.new], shift.delta);
    let what = match shift.delta {
        0.0 => format!("{} the same", context.impact.stage.tell(STAY)),
        delta => format!(
            "{} by {}",
            context.impact.stage.tell(direction(delta)),
            numbers.size(delta)
        ),
    };
    Some(format!("Before rounding, it {what}.").into())
}

fn why(context: &Context<'_>, output: &OutputChange) -> Option<Line> {
    let narrator = context.narrator();
    if let Some((movement, over)) = output.split() {
        let of = over.map_or("", |over| {
            if over.is_total {
                " in the total"
            } else {
                " in the mean"
            }
        });
        let (causes, stage) = (narrator.causes(movement), context.impact.stage);
        let parts = causes.rules_and_figures().map(|amounts| {
            let levels = [movement.unrounded.old, movement.unrounded.new];
            let [rules, figures] = amounts.map(|amount| {
                let size = context.words.notation.for_change(&movement.unit, levels, amount).size(amount);
                format!("{} {size}", stage.tell(if amount > 0.0 { ADD } else { TAKE_OFF }))
            });
            format!("Both the rules and the figures differ. The change to the rules {rules}, and the new figures {figures}. ")
        });
        if let Some(sentences) = causes
            .sentences(stage, of)
            .or_else(|| causes.without_effect())
        {
            return Some(line![parts, sentences]);
        }
    }
    let lines = narrator.lines(&Vec::from_iter(output.causes.iter().map(Contribution::of)));
    let causes = Line::some_of(NAMED, lines.into_iter().map(|line| line.wording.spoken));
    (output.moved() && !causes.is_empty()).then(|| line!["The change comes from ", causes, "."])
}

/// An output that stands still only because its causes offset each other is a finding too.
fn cancelled(context: &Context<'_>, output: &OutputChange) -> Option<Line> {
    let (movement, _) = output.split().filter(|_| !output.moved())?;
    context.narrator().causes(movement).real().next()?;
    let stays = context.impact.stage.tell(STAY);
    Some(line![
        context.words.subject(&output.name),
        format!(" {stays} the same, because the effects on it cancel out.")
    ])
}
