//! Each input's effect, as a chart and a table.

use super::names;
use super::voice::{Scale, Voice, amount, origin, share, span};
use crate::analysis::sensitivity::{Effect, Origin, Tornado};
use crate::report::chart::{self, Chart, Swing};
use crate::report::document::{Document, Line, Table, code, figures, line, strong, words};
use crate::report::number::headed;
use crate::report::quantity::with_names;

/// The most bars in the chart. The table has every input.
const BARS: usize = 15;

pub(super) fn body(voice: Voice<'_>, tornado: &Tornado) -> Document {
    let Tornado {
        effects,
        spread,
        held,
    } = tornado;
    let scale = scale(voice, effects);
    let answer = match effects
        .first()
        .and_then(|widest| Some((widest, widest.extremes?)))
    {
        Some((widest, [least, most])) if widest.swing() > 0.0 => line![
            voice.factor(&widest.factor),
            " matters most: over its range, ",
            voice.it(),
            " runs from ",
            scale.span(least.value, most.value),
            "."
        ],
        _ => line!["No input was found to move ", voice.it(), "."],
    };
    let mut document = Document::default();
    document.prose(line![
        strong(answer),
        " ",
        voice.as_it_stands(),
        turning(voice, effects)
    ]);
    chart(&mut document, voice, effects);
    document.grid(table(voice, effects, Some(*spread)));
    let unstated = || {
        effects
            .iter()
            .filter(|effect| effect.range.origin == Origin::Spread)
    };
    let caveat = unstated().next().map(|_| {
        let spread = share(*spread);
        format!(" Where no range is stated, the input moves by {spread} each way, which shows its leverage and not how uncertain it is.")
    });
    document.prose(line![
        "Each input moves alone, with the others held still.",
        caveat
    ]);
    notes(&mut document, voice, effects);
    let zeros: Vec<_> = unstated()
        .map(|effect| &effect.factor)
        .filter(|factor| factor.value == 0.0)
        .collect();
    if !zeros.is_empty() {
        let zeros = names(zeros.iter().map(|factor| &factor.name));
        document.item(
            1,
            line![
                "A share of zero is nothing, so it takes a stated range to move ",
                zeros,
                "."
            ],
        );
    }
    if !held.is_empty() {
        document.item(
            1,
            line![
                "Only single numbers are moved, which leaves out ",
                names(held),
                "."
            ],
        );
    }
    document
}

pub(super) fn scale(voice: Voice<'_>, effects: &[Effect]) -> Scale {
    let extremes = effects
        .iter()
        .filter_map(|effect| effect.extremes)
        .flatten();
    voice.scale(extremes.map(|sample| sample.value))
}

/// Names the inputs that can turn the sign of a change alone.
pub(super) fn turning(voice: Voice<'_>, effects: &[Effect]) -> Option<Line> {
    let baseline = voice.measure.baseline();
    let turns = |effect: &&Effect| {
        effect
            .extremes
            .iter()
            .flatten()
            .any(|sample| sample.value * baseline < 0.0)
    };
    let turning: Vec<_> = effects
        .iter()
        .filter(turns)
        .map(|effect| voice.spoken(&effect.factor.name))
        .collect();
    (voice.measure.is_change() && !turning.is_empty()).then(|| {
        let each = if turning.len() > 1 { "each of " } else { "" };
        line![
            " Its sign can be turned by ",
            each,
            Line::listing(turning),
            " alone."
        ]
    })
}

pub(super) fn chart(document: &mut Document, voice: Voice<'_>, effects: &[Effect]) {
    let scale = scale(voice, effects);
    let moving = || {
        effects
            .iter()
            .filter(|effect| scale.numbers.shows(effect.swing()))
    };
    let swing = |effect: &Effect| Swing {
        label: label(voice, effect),
        figure: scale.numbers.plain(effect.swing()),
        ends: effect.ends,
    };
    let swings: Vec<_> = moving().take(BARS).map(swing).collect();
    if swings.is_empty() {
        return;
    }
    let title = match moving().count() > BARS {
        true => format!("The {BARS} widest swings in {}", voice.it().text()),
        false => format!("The swing in {} from each input", voice.it().text()),
    };
    let starred = moving()
        .take(BARS)
        .any(|effect| effect.range.origin == Origin::Spread);
    let title = title + if starred { " (* range not stated)" } else { "" };
    let (baseline, caption) = (voice.measure.baseline(), voice.caption());
    document.chart(Chart::of(
        title,
        chart::Tornado {
            baseline,
            caption,
            swings,
        },
    ));
}

/// The name stands in for a label so long that the chart would cut off what follows it.
fn label(voice: Voice<'_>, effect: &Effect) -> String {
    let name = &effect.factor.name;
    let star = if effect.range.origin == Origin::Spread {
        " *"
    } else {
        ""
    };
    let after = voice.only_in(&effect.factor).text() + star;
    let whole = voice.label(name) + &after;
    if after.is_empty() || whole.chars().count() <= chart::LABEL {
        whole
    } else {
        format!("{name}{after}")
    }
}

/// With a `spread`, it says where each range comes from.
pub(super) fn table(voice: Voice<'_>, effects: &[Effect], spread: Option<f64>) -> Table {
    let scale = scale(voice, effects);
    let mut table = Table::new([
        words("Input"),
        figures("Value"),
        words("Range"),
        words("Range from"),
        figures("At its low"),
        figures("At its high"),
        figures(headed("Swing", &scale.numbers.change_unit())),
    ]);
    for effect in effects {
        let Effect {
            factor,
            range,
            ends,
            ..
        } = effect;
        table.row([
            voice.factor(factor),
            amount(&factor.unit, factor.value).into(),
            span(&factor.unit, range.low, range.high).into(),
            spread.map(|spread| origin(*range, spread)).into(),
            scale.cell(ends[0]),
            scale.cell(ends[1]),
            effect
                .extremes
                .map(|_| scale.numbers.plain(effect.swing()))
                .into(),
        ]);
    }
    table
}

/// What the ends of a range do not show.
pub(super) fn notes(document: &mut Document, voice: Voice<'_>, effects: &[Effect]) {
    for effect in effects {
        let factor = &effect.factor;
        if let Some([least, most]) = effect.extremes.filter(|_| effect.peaks()) {
            let found = scale(voice, effects).span(least.value, most.value);
            document.item(
                1,
                line![
                    "Inside the range of ",
                    code(&factor.name),
                    ", ",
                    voice.it(),
                    " goes further than at its ends: from ",
                    found,
                    "."
                ],
            );
        }
        if let Some((input, why)) = &effect.fault {
            let at = amount(&factor.unit, *input);
            document.item(
                1,
                line![
                    "With ",
                    code(&factor.name),
                    " at ",
                    at,
                    " there is no value: ",
                    with_names(why),
                    "."
                ],
            );
        }
    }
}
