//! A sweep, as a line chart and a table.

use super::measure::{Measured, NO_VALUE, origin};
use crate::analysis::sensitivity::{RangeSource, Sweep};
use crate::write::chart::{Chart, Curve};
use crate::write::document::{Document, Grid, Line, figures, line, strong, words};

pub(super) fn body(followed: Measured<'_>, sweep: &Sweep) -> Document {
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
    let scale = followed.scale(values());
    let extremes = values().reduce(f64::min).zip(values().reduce(f64::max));
    let found = match extremes {
        Some((least, most)) if scale.numbers.shows(most - least) => format!(
            " lies between {} and {} at the values tried.",
            scale.bare(least),
            scale.amount(most)
        ),
        Some((least, _)) => format!(" is {} throughout.", scale.amount(least)),
        None => " has no value.".to_owned(),
    };
    let over = followed.span(factor, range.low, range.high);
    let mut document = Document::default();
    document.prose(line![
        strong(line![
            "With ",
            followed.words.spoken(&factor.name),
            " in steps from ",
            over,
            ", ",
            followed.it(),
            found
        ]),
        " ",
        followed.as_it_stands()
    ]);
    let source = match range.origin {
        RangeSource::Spread => " Its range is ",
        _ => " Its range is from ",
    };
    document.prose(line![
        followed.moving(factor),
        source,
        origin(*range, sweep.spread),
        "."
    ]);

    let (notation, across) = (
        followed.words.notation,
        followed.axis(&factor.name, &factor.unit),
    );
    let steps = notation.exact(&factor.unit, curve.iter().map(|point| point.0));
    let steps = steps.showing(curve[1].0 - curve[0].0);
    let levels = points.iter().flat_map(|point| &point.levels).flatten();
    let widest = values().fold(0.0, |widest: f64, value| widest.max(value.abs()));
    let levels = notation.brief(&followed.measure.unit, levels.copied(), widest);
    let sides: &[&str] = if followed.measure.is_change() {
        &["Old", "New"]
    } else {
        &[]
    };
    let measure = match sides.is_empty() {
        true => followed.words.label(&followed.measure.output).text(),
        false => "Change".to_owned(),
    };
    let headers = [steps.headed(&followed.words.label(&factor.name).text())]
        .into_iter()
        .chain(sides.iter().map(|side| side.to_string()))
        .chain([scale.numbers.headed(&measure)]);
    let mut table = Grid::new(headers.map(figures).chain([words("Why not")]));
    for point in points {
        let level = |level: &Option<f64>| {
            Line::from(level.map_or(NO_VALUE.to_owned(), |level| levels.cell(level)))
        };
        let why_not = point
            .value
            .as_ref()
            .err()
            .map(|why| followed.words.message(why));
        table.row(
            [steps.cell(point.input).into()]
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
            followed.it().text(),
            followed.words.spoken(&factor.name).text()
        );
        let mark = Some((factor.value, "now".to_owned()));
        document.chart(Chart::of(
            title,
            Curve {
                across,
                up: followed.caption(),
                points: curve,
                mark,
            },
        ));
    }
    document.grid(table);
    document
}
