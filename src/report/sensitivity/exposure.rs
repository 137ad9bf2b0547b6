//! For the impact report: how far the change could move on what is assumed.

use serde_json::{Value as Json, json};

use super::json::effect;
use super::tornado;
use super::voice::Voice;
use crate::analysis::impact::Impact;
use crate::analysis::sensitivity::Exposure;
use crate::report::document::{Document, Line, line, strong};
use crate::report::impact::Section;

/// One sentence for the report's opening, on the first output that is exposed.
pub(crate) fn sentence(impact: &Impact, exposures: &[Exposure]) -> Option<Line> {
    let exposure = exposures.first()?;
    Some(summary(
        Voice {
            runs: &impact.sides(),
            measure: &exposure.measure,
        },
        exposure,
    ))
}

/// Empty if no output is exposed.
pub(crate) fn section(impact: &Impact, exposures: &[Exposure]) -> Section {
    let runs = impact.sides();
    let mut body = Document::default();
    for (i, exposure) in exposures.iter().enumerate() {
        let Exposure {
            measure, effects, ..
        } = exposure;
        let voice = Voice {
            runs: &runs,
            measure,
        };
        if exposures.len() > 1 {
            body.title(3, voice.titled(&measure.output));
        }
        body.prose(line![
            summary(voice, exposure),
            tornado::turning(voice, effects)
        ]);
        let mut table = tornado::table(voice, effects, None);
        if effects.len() > 1 {
            let (scale, [least, most]) = (tornado::scale(voice, effects), exposure.together);
            let figures = [
                scale.figure(least),
                scale.figure(most),
                scale.numbers.plain(most - least),
            ];
            let label = [
                strong("All together"),
                Line::default(),
                "least and most change".into(),
                Line::default(),
            ];
            table.row(label.into_iter().chain(figures.map(strong)));
        }
        body.grid(table);
        if i == 0 && effects.len() > 1 {
            tornado::chart(&mut body, voice, effects);
        }
        tornado::notes(&mut body, voice, effects);
    }
    if !exposures.is_empty() {
        let together = match exposures.iter().all(|exposure| exposure.is_exhaustive) {
            true => "every combination of the ranges' ends",
            false => "each input where, alone, it pushes the change furthest",
        };
        let several = exposures.iter().any(|exposure| exposure.effects.len() > 1);
        let together = several.then(|| format!(" “All together” tries {together}."));
        let method =
            "Each row gives the change, before rounding, with one input at each end of its range.";
        body.prose(line![
            method,
            together,
            " An assumption with no stated range is held still."
        ]);
    }
    Section {
        id: "uncertainty",
        title: "How far it could move",
        body,
    }
}

pub(crate) fn json(impact: &Impact, exposures: &[Exposure]) -> Json {
    let runs = impact.sides();
    let entry = |exposure: &Exposure| {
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
        })
    };
    exposures.iter().map(entry).collect()
}

fn summary(voice: Voice<'_>, exposure: &Exposure) -> Line {
    let Exposure {
        measure,
        effects,
        together: [least, most],
        ..
    } = exposure;
    let ranges = match &effects[..] {
        [one] => line!["range for ", voice.spoken(&one.factor.name)],
        all => format!("ranges for {} assumed inputs", all.len()).into(),
    };
    let scale = voice.scale([*least, *most]);
    let baseline = measure.baseline();
    // That it keeps its sign is never claimed: an assumption with no range might still turn it.
    let sign = match exposure.could_turn() {
        true if baseline > 0.0 => ", so it could be a fall instead",
        true if baseline < 0.0 => ", so it could be a rise instead",
        _ => "",
    };
    let found = match scale.numbers.shows(most - least) {
        true => format!(" could be from {}{sign}", scale.span(*least, *most)),
        false => " stays the same".to_owned(),
    };
    let gaps = exposure
        .has_gaps
        .then_some(", where the rules give a value at all");
    line![
        "Within the stated ",
        ranges,
        ", the change in ",
        voice.spoken(&measure.output),
        found,
        gaps,
        "."
    ]
}
