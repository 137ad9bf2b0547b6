//! A sweep, as a line chart and a table.

use super::voice::{NO_VALUE, Voice, origin, span};
use crate::analysis::sensitivity::{Origin, Sweep};
use crate::report::chart::{Chart, Curve};
use crate::report::document::{Document, Line, Table, figures, line, strong, words};
use crate::report::number::{Numbers, headed};
use crate::report::quantity::with_names;

pub(super) fn body(voice: Voice<'_>, sweep: &Sweep) -> Document {
    let Sweep {
        factor,
        range,
        points,
        ..
    } = sweep;
    let curve: Vec<_> = points
        .iter()
        .map(|point| (point.input, point.value.as_ref().ok().copied()))
        .collect();
    let values = || curve.iter().filter_map(|point| point.1);
    let scale = voice.scale(values());
    let extremes = values().reduce(f64::min).zip(values().reduce(f64::max));
    let found = match extremes {
        Some((least, most)) if scale.numbers.shows(most - least) => format!(
            " lies between {} and {} at the values tried.",
            scale.figure(least),
            scale.amount(most)
        ),
        Some((least, _)) => format!(" stays at {}.", scale.amount(least)),
        None => " has no value.".to_owned(),
    };
    let over = span(&factor.unit, range.low, range.high);
    let mut document = Document::default();
    document.prose(line![
        strong(line![
            "With ",
            voice.spoken(&factor.name),
            " in steps from ",
            over,
            ", ",
            voice.it(),
            found
        ]),
        " ",
        voice.as_it_stands()
    ]);
    let source = match range.origin {
        Origin::Spread => " Its range is ",
        _ => " Its range is from ",
    };
    document.prose(line![
        voice.moving(factor),
        source,
        origin(*range, sweep.spread),
        "."
    ]);

    let across = headed(&voice.label(&factor.name), &factor.unit.to_string());
    let steps = Numbers::new(&factor.unit, curve.iter().map(|point| point.0))
        .showing(curve[1].0 - curve[0].0);
    let levels = points.iter().flat_map(|point| &point.levels).flatten();
    let levels = Numbers::new(&voice.measure.unit, levels.copied());
    let sides: &[&str] = if voice.measure.is_change() {
        &["Old", "New"]
    } else {
        &[]
    };
    let measure = if sides.is_empty() {
        voice.caption()
    } else {
        voice.headed("Change")
    };
    let headers = [across.as_str()]
        .into_iter()
        .chain(sides.iter().copied())
        .chain([measure.as_str()]);
    let mut table = Table::new(headers.map(figures).chain([words("Why not")]));
    for point in points {
        let level = |level: &Option<f64>| {
            Line::from(level.map_or(NO_VALUE.to_owned(), |level| levels.plain(level)))
        };
        let why_not = point.value.as_ref().err().map(|why| with_names(why));
        table.row(
            [steps.plain(point.input).into()]
                .into_iter()
                .chain(point.levels[..sides.len()].iter().map(level))
                .chain([
                    scale.cell(point.value.as_ref().ok().copied()),
                    why_not.into(),
                ]),
        );
    }
    if extremes.is_some() {
        let title = format!(
            "How {} follows {}",
            voice.it().text(),
            voice.spoken(&factor.name).text()
        );
        let mark = Some((factor.value, "now".to_owned()));
        document.chart(Chart::of(
            title,
            Curve {
                across,
                up: voice.caption(),
                points: curve,
                mark,
            },
        ));
    }
    document.grid(table);
    document
}
