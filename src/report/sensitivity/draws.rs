//! Monte Carlo draws: how they are spread, and what was drawn.

use super::voice::{Voice, amount, span};
use crate::analysis::sensitivity::{Draws, Factor, Law};
use crate::formula::Unit;
use crate::report::chart::{Chart, Histogram};
use crate::report::document::{Document, Line, Table, figures, line, strong, words};
use crate::report::number::{Numbers, count};
use crate::report::quantity::with_names;

pub(super) fn body(voice: Voice<'_>, draws: &Draws) -> Document {
    let scale = voice.scale([draws.least, draws.most, draws.mean]);
    let percentile = |wanted| {
        draws
            .percentiles
            .iter()
            .find(|found| found.0 == wanted)
            .map(|found| found.1)
    };
    let mut document = Document::default();
    let answer = percentile(5).zip(percentile(95)).map(|(low, high)| {
        let between = format!(
            " is between {} and {}.",
            scale.figure(low),
            scale.amount(high)
        );
        line!["In nine draws out of ten, ", voice.it(), between]
    });
    document.prose(line![
        strong(line![answer, signs(voice, draws)]),
        " ",
        voice.as_it_stands()
    ]);
    if let Some(why) = &draws.fault {
        let failed = format!(
            "{} of the {} draws gave no value.",
            count(draws.failed),
            count(draws.count)
        );
        let rest = " Every figure here is over the rest, and may be biased by that. In the first to fail, ";
        document.prose(line![strong(failed), rest, with_names(why), "."]);
    }
    if let Some(bins) = &draws.bins {
        let outside =
            (bins.outside > 0).then(|| format!(" ({} too far out to show)", count(bins.outside)));
        let title = format!(
            "The spread of {}{}",
            voice.it().text(),
            outside.unwrap_or_default()
        );
        let histogram = Histogram {
            across: voice.caption(),
            up: "Share of draws (%)".to_owned(),
            start: bins.start,
            width: bins.width,
            shares: bins
                .counts
                .iter()
                .map(|bin| draws.share(*bin) * 100.0)
                .collect(),
            mark: Some((voice.measure.baseline(), "with nothing moved".to_owned())),
        };
        document.chart(Chart::of(title, histogram));
    }

    let heading = if voice.measure.is_change() {
        "Change"
    } else {
        "Value"
    };
    let mut table = Table::new([words("Statistic"), figures(voice.headed(heading))]);
    let percentiles = draws
        .percentiles
        .iter()
        .map(|(percent, value)| match percent {
            1 => ("1st percentile".to_owned(), *value),
            50 => ("Median".to_owned(), *value),
            _ => (format!("{percent}th percentile"), *value),
        });
    let last = [
        ("Highest".to_owned(), draws.most),
        ("Mean".to_owned(), draws.mean),
    ];
    for (name, value) in [("Lowest".to_owned(), draws.least)]
        .into_iter()
        .chain(percentiles)
        .chain(last)
    {
        table.row([name.into(), scale.figure(value).into()]);
    }
    table.row([
        "Standard deviation".into(),
        scale.numbers.plain(draws.sd).into(),
    ]);
    document.grid(table);

    document.prose(format!(
        "Draws: {}, with seed {}. These inputs are drawn independently of one another; the rest are held still.",
        count(draws.count),
        draws.seed
    ));
    let mut table = Table::new([words("Input"), figures("Value"), words("Distribution")]);
    for factor in &draws.factors {
        table.row([
            voice.factor(factor),
            amount(&factor.unit, factor.value).into(),
            law(factor),
        ]);
    }
    document.grid(table);
    document
}

/// How often a change has the other sign.
fn signs(voice: Voice<'_>, draws: &Draws) -> Option<String> {
    let share = |number: usize| {
        let percent = draws.share(number) * 100.0;
        let numbers =
            Numbers::to_decimals(&Unit::PURE, 1).showing(percent.min(100.0 - percent).min(1.0));
        format!("{}%", numbers.plain(percent))
    };
    voice
        .measure
        .is_change()
        .then(|| match draws.against(voice.measure.baseline()) {
            Some(0) => " In no draw does it have the other sign.".to_owned(),
            Some(against) => format!(" It has the other sign in {} of draws.", share(against)),
            None => format!(
                " It is a rise in {} of draws, and a fall in {}.",
                share(draws.above_zero),
                share(draws.below_zero)
            ),
        })
}

fn law(factor: &Factor) -> Line {
    let span = |low, high| span(&factor.unit, low, high);
    let described = factor.law.map(|law| match law {
        Law::Uniform { low, high } => format!("uniform, {}", span(low, high)),
        Law::Triangular { low, high, .. } => format!("triangular, {}", span(low, high)),
        Law::Normal { sd, within, .. } => {
            let within = within.map(|[low, high]| format!(", kept within {}", span(low, high)));
            format!(
                "normal, sd {}{}",
                amount(&factor.unit, sd),
                within.unwrap_or_default()
            )
        }
    });
    described.into()
}
