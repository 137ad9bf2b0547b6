//! What needs a person's eye.

use crate::analysis::impact::Impact;
use crate::collections::{IndexMap, IndexSet};
use crate::compare::Home;
use crate::diagnostic::listing;
use crate::formula::Name;
use crate::report::document::{Document, Line, code, line, link, strong};
use crate::report::quantity::{self, sentence};

/// The most clauses or names that one point lists.
const LISTED: usize = 20;

pub(super) fn review(impact: &Impact) -> Document {
    let mut document = Document::default();
    document.section(3, "Assumptions", assumptions(impact));
    document.section(3, "Overrides and unused values", overrides(impact));
    document.section(3, "Wording against formulas", clauses(impact));
    document.section(3, "Notes", notes(impact));
    document
}

fn names<'a>(names: impl IntoIterator<Item = &'a Name>) -> Line {
    Line::some_of(LISTED, names.into_iter().map(code))
}

/// `in levy@1`, unless it holds on both sides.
fn only_in(impact: &Impact, sides: [bool; 2]) -> Option<Line> {
    let (old, new) = (impact.old.version(), impact.new.version());
    match sides {
        [true, true] => None,
        [is_old, _] if old.reference == new.reference => Some(line![
            " in the case ",
            code(&impact.sides()[usize::from(!is_old)].case.name)
        ]),
        [is_old, _] => Some(line![" in ", code(if is_old { old } else { new })]),
    }
}

/// An entry's value on those sides: one, or `A and then B`.
fn values(impact: &Impact, key: &Name, sides: [bool; 2]) -> Line {
    let runs = impact
        .sides()
        .into_iter()
        .zip(sides)
        .filter(|(_, applies)| *applies);
    let values: IndexSet<String> = runs
        .map(|(run, _)| quantity::value(run, key).text())
        .collect();
    Line::joined(values.into_iter().map(Line::from), " and then ")
}

/// Those that are part of the change come first.
fn assumptions(impact: &Impact) -> Document {
    let mut keys: IndexSet<&Name> = impact
        .outputs
        .iter()
        .flat_map(|output| &output.assumptions)
        .collect();
    let causes = || impact.outputs.iter().flat_map(|output| &output.causes);
    keys.sort_by_cached_key(|key| {
        !causes().any(|cause| cause.changed.contains(key) || cause.carried.contains(key))
    });
    let mut document = Document::default();
    for key in keys {
        let mut versions = IndexMap::<&str, [bool; 2]>::default();
        for (side, run) in impact
            .sides()
            .into_iter()
            .enumerate()
            .filter(|(_, run)| run.values.contains_key(key))
        {
            if let Some(why) = &run.bound.bases[key].assumed {
                versions.entry(why).or_default()[side] = true;
            }
        }
        let resting: Vec<&Name> = impact
            .outputs
            .iter()
            .filter(|output| output.assumptions.contains(key))
            .map(|output| &output.name)
            .collect();
        let spares_one = impact
            .outputs
            .iter()
            .any(|output| output.moved() && !resting.contains(&&output.name));
        let bearing = spares_one.then(|| line![" It bears only on ", names(resting), "."]);
        for (why, sides) in versions {
            let name = quantity::titled(&impact.sides()[usize::from(sides[1])].bound, key);
            document.item(
                1,
                line![
                    name,
                    ": ",
                    strong(values(impact, key, sides)),
                    only_in(impact, sides),
                    ". ",
                    sentence(why),
                    bearing.clone()
                ],
            );
        }
    }
    document
}

fn overrides(impact: &Impact) -> Document {
    let (review, mut document) = (&impact.review, Document::default());
    for given in &review.overrides {
        let run = impact.sides()[usize::from(given.sides[1])];
        let hides = (!given.hides.is_empty()).then(|| {
            line![
                " ",
                strong("This hides the change to "),
                hidden(impact, &given.hides),
                "."
            ]
        });
        let name = quantity::titled(&run.bound, &given.name);
        let value = values(impact, &given.name, given.sides);
        document.item(
            1,
            line![
                name,
                " is given as ",
                value,
                only_in(impact, given.sides),
                ", an override of what the rules fix or compute.",
                hides
            ],
        );
    }
    let [old, new] = &review.overruled;
    for sides in [[true, true], [true, false], [false, true]] {
        let own: IndexSet<&Name> = old
            .iter()
            .chain(new)
            .filter(|name| [old.contains(name), new.contains(name)] == sides)
            .collect();
        if !own.is_empty() {
            document.item(
                1,
                line![
                    "The case's value went unused",
                    only_in(impact, sides),
                    ", because the rules fix or compute it: ",
                    names(own),
                    "."
                ],
            );
        }
    }
    if !review.unread.is_empty() {
        document.item(
            1,
            line![
                "Given, but unused, because no output reads it: ",
                names(&review.unread),
                "."
            ],
        );
    }
    document
}

/// A few quantities by name; many by their clauses.
fn hidden(impact: &Impact, hides: &[Name]) -> Line {
    if hides.len() <= 4 {
        return names(hides);
    }
    let mut clauses: Vec<Line> = hides
        .iter()
        .map(|name| quantity::clause(&impact.having(name).bound, name))
        .collect();
    let mut seen = IndexSet::default();
    clauses.retain(|clause| seen.insert(clause.text()));
    line![
        format!("{} quantities in ", hides.len()),
        Line::some_of(LISTED, clauses)
    ]
}

fn clauses(impact: &Impact) -> Document {
    let (review, mut document) = (&impact.review, Document::default());
    let main = &impact.new.version().instrument;
    let cite = |home: &Home| {
        let text = if home.instrument == *main {
            home.clause.to_string()
        } else {
            format!("{} {}", home.instrument, home.clause)
        };
        link(text, &quantity::anchor(&home.instrument, &home.clause))
    };
    let citing = review.citing.iter().map(|affected| {
        let home = Home {
            instrument: main.clone(),
            clause: affected.clause.clone(),
        };
        line![
            cite(&home),
            format!(
                " (cites {})",
                listing(affected.cites.iter().map(|cited| &cited.clause))
            )
        ]
    });
    let points = [
        (
            strong("The wording changed, but not the formulas"),
            Line::some_of(LISTED, review.wording_only.iter().map(cite)),
        ),
        (
            strong("The formulas changed, but not the wording"),
            Line::some_of(LISTED, review.formulas_only.iter().map(cite)),
        ),
        (
            "Changed, but with no formula, so that no figure here measures them".into(),
            Line::some_of(LISTED, review.unmeasured.iter().map(cite)),
        ),
        (
            "Changed, but read by no output here".into(),
            names(&review.unreached),
        ),
        (
            "Untouched, but citing a changed clause".into(),
            Line::some_of(LISTED, citing),
        ),
        (
            "Untouched, but with a formula that depends on a changed one".into(),
            Line::some_of(LISTED, review.depending.iter().map(cite)),
        ),
    ];
    for (what, list) in points.into_iter().filter(|(_, list)| !list.is_empty()) {
        document.item(1, line![what, ": ", list, "."]);
    }
    document
}

/// What the files ask a report to pass on, and what was doubtful or missing in them.
fn notes(impact: &Impact) -> Document {
    let [old, new] = impact.sides();
    let cases = new.case.notes.iter().chain(&old.case.notes);
    let written = cases
        .chain(
            new.headers()
                .chain(old.headers())
                .flat_map(|header| &header.notes),
        )
        .cloned();
    let warnings = impact.warnings().into_iter().map(|warning| warning.message);
    let mut document = Document::default();
    written
        .chain(warnings)
        .collect::<IndexSet<_>>()
        .iter()
        .for_each(|note| document.item(1, quantity::with_names(&sentence(note))));
    document
}
