//! What needs a person's eye.

use super::Context;
use crate::analysis::bind::cited;
use crate::analysis::impact::Disagreement;
use crate::analysis::run::Run;
use crate::collections::{IndexMap, IndexSet};
use crate::compare::Home;
use crate::diagnostic::listing;
use crate::formula::{Body, Name, Value};
use crate::model::natural;
use crate::report::quantity::{self, sentence};
use crate::write::document::{Document, Line, line, link, strong};

/// The most clauses or names that one point lists.
const LISTED: usize = 20;

pub(super) fn review(context: &Context<'_>) -> Document {
    let mut document = Document::default();
    document.section(3, "Assumptions", assumptions(context));
    document.section(3, "Figures taken as given, or not used", overrides(context));
    document.section(3, "Wording against formulas", clauses(context));
    document.section(3, "Notes", notes(context));
    document
}

fn names<'a>(context: &Context<'_>, names: impl IntoIterator<Item = &'a Name>) -> Line {
    Line::some_of(
        LISTED,
        names.into_iter().map(|name| context.words.spoken(name)),
    )
}

/// ` under the old rules`, unless it holds on both sides.
fn only_on(context: &Context<'_>, sides: [bool; 2]) -> Option<String> {
    (sides != [true; 2]).then(|| context.words.on_side(usize::from(sides[1])))
}

/// An entry's value on those sides, if it is a single one: `A`, or `A and then B`.
fn values(context: &Context<'_>, key: &Name, sides: [bool; 2]) -> Line {
    let notation = context.words.notation;
    let runs = context
        .impact
        .sides()
        .into_iter()
        .zip(sides)
        .filter(|(_, applies)| *applies);
    let values = runs.filter_map(|(run, _)| {
        let Value::Single(kind, cell) = &run.values.get(key)?.value else {
            return None;
        };
        Some(
            match (
                &run.bound.program.entries[key].body,
                kind.unit().zip(cell.number()),
            ) {
                (Body::Formula { .. }, Some((unit, number))) => notation
                    .brief(unit, [number], number / 100.0)
                    .amount(number),
                _ => notation.given(kind, cell),
            },
        )
    });
    Line::joined(
        values.collect::<IndexSet<_>>().into_iter().map(Line::from),
        " and then ",
    )
}

/// Those that are part of the change come first.
fn assumptions(context: &Context<'_>) -> Document {
    let outputs = &context.impact.outputs;
    let mut keys: IndexSet<&Name> = outputs
        .iter()
        .flat_map(|output| &output.assumptions)
        .collect();
    keys.sort_by_cached_key(|key| !outputs.iter().any(|output| output.is_part_of_change(key)));
    let mut document = Document::default();
    for key in keys {
        let mut reasons = IndexMap::<&str, [bool; 2]>::default();
        let runs = context.impact.sides().into_iter().enumerate();
        for (side, run) in runs.filter(|(_, run)| run.values.contains_key(key)) {
            if let Some(why) = &run.bound.bases[key].assumed {
                reasons.entry(why).or_default()[side] = true;
            }
        }
        let (resting, spared): (Vec<_>, Vec<_>) = outputs
            .iter()
            .partition(|output| output.assumptions.contains(key));
        let resting = resting.iter().map(|output| &output.name);
        let bearing = (spared.iter().any(|output| output.moved())
            && resting.clone().any(|name| name != key))
        .then(|| line![" It bears only on ", names(context, resting), "."]);
        for (why, sides) in reasons {
            let value = Some(values(context, key, sides)).filter(|value| !value.is_empty());
            let subject = line![strong(context.words.label(key)), only_on(context, sides)];
            let why = context.words.message(&sentence(why));
            document.item(
                1,
                line![
                    subject,
                    value.map(|value| line![": ", value]),
                    ". ",
                    why,
                    bearing.clone()
                ],
            );
        }
    }
    document
}

fn overrides(context: &Context<'_>) -> Document {
    let (review, mut document) = (&context.impact.review, Document::default());
    if !review.overrides.is_empty() {
        document.prose("These figures were supplied, in place of what the rules fix or work out:");
    }
    for given in &review.overrides {
        let hides = (!given.hides.is_empty()).then(|| {
            line![
                " ",
                strong("The result leaves out the changes to it"),
                " in ",
                hidden(context, &given.hides),
                "."
            ]
        });
        let value =
            Some(values(context, &given.name, given.sides)).filter(|value| !value.is_empty());
        let subject = line![
            context.words.label(&given.name),
            only_on(context, given.sides)
        ];
        document.item(
            1,
            line![subject, value.map(|value| line![": ", value]), ".", hides],
        );
    }
    let [old, new] = &review.overruled;
    for sides in [[true, true], [true, false], [false, true]] {
        let own = old
            .iter()
            .chain(new)
            .filter(|name| [old.contains(name), new.contains(name)] == sides);
        let own = names(context, own.collect::<IndexSet<_>>());
        if !own.is_empty() {
            let why = ", because the rules fix it or work it out.";
            document.prose(line![
                "What was supplied for ",
                own,
                " went unused",
                only_on(context, sides),
                why
            ]);
        }
    }
    if !review.unread.is_empty() {
        let unread = names(context, &review.unread);
        document.prose(line![
            "What was supplied for ",
            unread,
            " went unused, because no result here depends on it."
        ]);
    }
    context.words.explain_marks(&mut document);
    document
}

/// The clauses that define some quantities, in order.
fn hidden(context: &Context<'_>, hides: &[Name]) -> Line {
    let mut clauses = Vec::from_iter(hides.iter().map(|name| context.words.clause(name)));
    clauses.sort_by(|a, b| natural(&a.text()).cmp(&natural(&b.text())));
    clauses.dedup();
    clause_list(clauses.into_iter())
}

/// `Clause 1 under the new rules says “$12”, but the calculation has $21 for the rate.`
pub(super) fn contradiction(context: &Context<'_>, disagreement: &Disagreement) -> Line {
    let Disagreement {
        found, home, sides, ..
    } = disagreement;
    let value = Some(values(context, &found.quantity, *sides)).filter(|value| !value.is_empty());
    let run = context.impact.sides()[usize::from(sides[1])];
    let is_fixed = matches!(
        run.bound
            .rules
            .program
            .entries
            .get(&found.quantity)
            .map(|entry| &entry.body),
        Some(Body::Value(..))
    );
    let value = value
        .filter(|_| is_fixed && !run.bound.bases[&found.quantity].overrides)
        .unwrap_or_else(|| found.value.as_str().into());
    line![
        link(
            cited(&home.clause),
            &quantity::anchor(&home.instrument, &home.clause)
        )
        .capitalised(),
        only_on(context, *sides),
        format!(" says {}, but the calculation has ", found.text),
        value,
        " for ",
        context.words.spoken(&found.quantity),
        "."
    ]
}

/// `clause 3`, `clauses 2 and 3`, `Appendix 4`.
fn clause_list(clauses: impl Iterator<Item = Line>) -> Line {
    let clauses = Vec::from_iter(clauses);
    let noun = match clauses.first() {
        Some(first) if !first.text().starts_with(|c: char| c.is_ascii_digit()) => "",
        Some(_) if clauses.len() == 1 => "clause ",
        Some(_) => "clauses ",
        None => "",
    };
    line![noun, Line::some_of(LISTED, clauses)]
}

fn clauses(context: &Context<'_>) -> Document {
    let (review, mut document) = (&context.impact.review, Document::default());
    for disagreement in &context.impact.contradictions {
        document.item(1, contradiction(context, disagreement));
    }
    let cite = |homes: &[Home]| clause_list(homes.iter().map(|home| context.words.cite(home)));
    let citing = review.citing.iter().map(|affected| {
        let home = Home {
            instrument: context.impact.new.version().instrument.clone(),
            clause: affected.clause.clone(),
        };
        let cites = listing(affected.cites.iter().map(|cited| &cited.clause));
        line![context.words.cite(&home), format!(" (cites {cites})")]
    });
    let points = [
        (
            strong("The wording changed, but not the formulas"),
            cite(&review.wording_only),
        ),
        (
            strong("The formulas changed, but not the wording"),
            cite(&review.formulas_only),
        ),
        (
            "Changed, but with no formula, so that no figure here measures it".into(),
            cite(&review.unmeasured),
        ),
        (
            "Changed, but no result here depends on it".into(),
            names(context, &review.unreached),
        ),
        (
            "Not amended, but citing a clause that is".into(),
            clause_list(citing),
        ),
        (
            "Not amended, but affected through a formula".into(),
            cite(&review.depending),
        ),
    ];
    for (what, list) in points.into_iter().filter(|(_, list)| !list.is_empty()) {
        document.item(1, line![what, ": ", list, "."]);
    }
    context.words.explain_marks(&mut document);
    document
}

/// What the files ask a report to pass on, and what was doubtful or missing in them.
fn notes(context: &Context<'_>) -> Document {
    let [old, new] = context.impact.sides();
    let headers = new.headers().chain(old.headers());
    let written = (new.case.notes.iter().chain(&old.case.notes))
        .chain(headers.flat_map(|header| &header.notes));
    let warnings = Run::warnings_of([old, new])
        .into_iter()
        .map(|warning| warning.message);
    let mut document = Document::default();
    for note in written.cloned().chain(warnings).collect::<IndexSet<_>>() {
        document.item(1, context.words.message(&sentence(&note)).capitalised());
    }
    document
}
