//! Why: a line for each cause, and the waterfall.

use super::naming::{clauses, definitions, leading, named, spoken, terms, titled};
use crate::analysis::attribution::{Cause, Contribution};
use crate::analysis::impact::{Change, Impact, Movement, OutputChange};
use crate::collections::IndexSet;
use crate::report::chart::{Bar, Chart, Extent};
use crate::report::document::{Document, Line, Table, figures, line, strong, words};
use crate::report::number::{self, Numbers};
use crate::report::quantity;
use crate::report::text::capitalised;

/// The most bars in a waterfall; the smallest causes beyond that share one.
const BARS: usize = 14;
pub(super) fn causes(impact: &Impact) -> Document {
    let mut document = Document::default();
    let explained = impact.outputs.iter().filter(|output| {
        !output.causes.is_empty()
            || matches!(&output.change, Change::Number(m) if !m.contributions.is_empty())
    });
    // A cause is defined, and drawn, for the first output that it moves.
    let mut defined = IndexSet::default();
    for output in explained {
        let is_new = output.causes.iter().fold(false, |any, cause| {
            any | defined.insert(spoken(impact, cause).text())
        });
        let mut body = Document::default();
        match &output.change {
            Change::Number(movement) => {
                body.grid(shares(impact, movement, is_new));
                if is_new {
                    body.chart(waterfall(impact, output, movement));
                }
            }
            _ if is_new => body.grid(unsplit(impact, &output.causes)),
            _ => {}
        }
        match impact.outputs.len() {
            1 => document.append(body),
            _ => document.section(
                3,
                quantity::titled(&impact.having(&output.name).bound, &output.name),
                body,
            ),
        }
    }
    method(impact)
        .into_iter()
        .for_each(|method| document.prose(method));
    document
}

/// How the shares were worked out, when there is more than one way.
fn method(impact: &Impact) -> Option<String> {
    let movements = impact.outputs.iter().filter_map(|output| {
        if let Change::Number(movement) = &output.change {
            Some(movement)
        } else {
            None
        }
    });
    let shared: Vec<&Movement> = movements.filter(|movement| interacts(movement)).collect();
    let is_sampled = shared
        .iter()
        .flat_map(|movement| &movement.contributions)
        .any(|line| line.share.error.is_some());
    let share = match (impact.is_ordered, is_sampled) {
        (true, _) => {
            "A share is the effect of making that change after those above it, so it depends on the order."
        }
        (false, false) => {
            "A share is the cause's effect averaged over every order in which the changes could be made (its Shapley value)."
        }
        (false, true) => {
            "A share is the cause's effect averaged over a fixed sample of the orders in which the changes could be made (its Shapley value), with its standard error after ±."
        }
    };
    (!shared.is_empty()).then(|| format!("{share} The shares add up to the change. “Alone” is the effect if nothing else changed."))
}

fn interacts(movement: &Movement) -> bool {
    movement
        .contributions
        .iter()
        .filter(|line| !line.causes.is_empty())
        .count()
        > 1
}

pub(super) fn numbers(movement: &Movement) -> Numbers {
    let shares = movement
        .contributions
        .iter()
        .flat_map(|line| [line.share.amount, line.share.alone]);
    Numbers::new(&movement.unit, shares.chain([movement.rounded.delta]))
}

fn shares(impact: &Impact, movement: &Movement, with_definitions: bool) -> Table {
    let numbers = numbers(movement);
    let share = number::headed("Share", &numbers.change_unit());
    let mut table = Table::new([
        words("Cause"),
        words("Clause"),
        words("Old"),
        words("New"),
        figures(share),
        figures("Alone"),
    ]);
    let blank = Line::default;
    for line in movement
        .contributions
        .iter()
        .filter(|line| !line.causes.is_empty() || numbers.shows(line.share.amount))
    {
        let [old, new] = if with_definitions {
            definitions(impact, line)
        } else {
            [blank(), blank()]
        };
        let error = line
            .share
            .error
            .map(|error| format!(" ± {}", numbers.plain(error)));
        let alone = (interacts(movement) && !line.causes.is_empty())
            .then(|| numbers.signed(line.share.alone));
        table.row([
            titled(impact, line),
            clauses(impact, line),
            old,
            new,
            line![numbers.signed(line.share.amount), error],
            alone.into(),
        ]);
    }
    if table.rows.len() > 2 {
        table.row([
            strong("Change"),
            blank(),
            blank(),
            blank(),
            strong(numbers.signed(movement.rounded.delta)),
            blank(),
        ]);
    }
    table
}

/// The causes of an output that is no single number, and so has no shares.
fn unsplit(impact: &Impact, causes: &[Cause]) -> Table {
    let mut table = Table::new(["Cause", "Clause", "Old", "New"].map(words));
    for cause in causes {
        let line = Contribution {
            causes: vec![cause.clone()],
            ..Contribution::rounding(0.0)
        };
        table.row(
            [titled(impact, &line), clauses(impact, &line)]
                .into_iter()
                .chain(definitions(impact, &line)),
        );
    }
    table
}

fn waterfall(impact: &Impact, output: &OutputChange, movement: &Movement) -> Chart {
    let (numbers, shift) = (numbers(movement), movement.rounded);
    let levels = super::outputs::numbers(&movement.unit, shift);
    let level = |label: &str, value| Bar {
        label: label.to_owned(),
        extent: Extent::Level(value),
        figure: levels.plain(value),
        link: None,
    };
    let step = |line: &Contribution| {
        let link = clauses(impact, line)
            .iter()
            .find_map(|run| run.style.link.as_deref().map(str::to_owned));
        let label = match leading(line) == [&output.name] {
            true => line![
                "Its formula",
                terms(impact, line).map(|terms| line![", ", terms])
            ],
            false => named(impact, line),
        };
        (capitalised(&label.text()), line.share.amount, link)
    };
    let shown = movement
        .contributions
        .iter()
        .filter(|line| !line.causes.is_empty() || numbers.shows(line.share.amount));
    let mut steps: Vec<_> = shown.map(step).collect();
    if steps.len() > BARS && !impact.is_ordered {
        let rest = steps.split_off(BARS - 1);
        steps.push((
            format!("{} smaller lines", rest.len()),
            rest.iter().map(|(_, amount, _)| amount).sum(),
            None,
        ));
    }
    let mut reached = shift.old;
    let steps = steps.into_iter().map(|(label, amount, link)| {
        reached += amount;
        Bar {
            label,
            extent: Extent::Step(reached - amount, reached),
            figure: numbers.signed(amount),
            link,
        }
    });
    let bars: Vec<Bar> = [level("Old", shift.old)]
        .into_iter()
        .chain(steps)
        .chain([level("New", shift.new)])
        .collect();
    let subject = quantity::subject(&impact.new.bound, &output.name).text();
    Chart::of(
        number::headed(
            &format!("{subject}, from old to new"),
            &movement.unit.to_string(),
        ),
        bars,
    )
}
