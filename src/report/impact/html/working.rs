//! The working, as a tree that unfolds from each output down to its inputs.

use std::collections::VecDeque;

use crate::analysis::impact::Impact;
use crate::analysis::run::Run;
use crate::collections::{HashMap, IndexSet};
use crate::formula::{Body, Name, Value};
use crate::model::Shift;
use crate::report::impact::Context;
use crate::report::impact::working::{change, may_show_rows, using, values};
use crate::report::quantity::{self, sentence};
use crate::report::redline::html::Terms;
use crate::report::redline::html::clause::quantity_place;
use crate::write::document::{Block, Document, Line, line, link};
use crate::write::html::{Html, fragment, local};

/// The levels in one tree. What lies deeper starts a tree of its own.
const DEPTH: usize = 8;

const HEADER: &str = "<p class=\"note\">Open a line to see its formula and the numbers that it reads.</p>\n\
    <div class=\"step head\"><span>Quantity</span><span>Old</span><span>New</span><span>Change</span></div>\n";

/// Each formula unfolds in one place, as near an output as it can, and is a link in any other. So
/// the page grows only with the number of names that formulas mention.
struct WorkingTree<'a> {
    context: &'a Context<'a>,
    terms: &'a [Terms<'a>; 2],
    roots: Vec<&'a Name>,
    /// For each formula, the one under which it unfolds; none for a root.
    parents: HashMap<&'a Name, Option<&'a Name>>,
}

/// The keys that an entry reads on the new side, then any more that it read on the old.
pub(super) fn reads<'a>(impact: &'a Impact, key: &Name) -> IndexSet<&'a Name> {
    let sides = impact.sides().into_iter().rev();
    let entries = sides.filter_map(|run| body(run, key));
    entries.flat_map(Body::reads).collect()
}

/// An entry's definition on a side that evaluated it.
fn body<'a>(run: &'a Run, key: &Name) -> Option<&'a Body> {
    let entry = run.bound.program.entries.get(key)?;
    run.values.contains_key(key).then_some(&entry.body)
}

/// Its old value, its new, and any change.
pub(super) fn figures(context: &Context<'_>, key: &Name) -> [String; 3] {
    let impact = context.impact;
    let [old, new] = values(context, key).map(|value| value.text());
    let both = impact.old.values.get(key).zip(impact.new.values.get(key));
    // Two columns can both read "64 rows", and still differ.
    let is_hidden = old == new
        && both.is_some_and(|(old, new)| {
            old.value != new.value && Shift::between(&old.value, &new.value).is_none()
        });
    let change = change(context, key).or(is_hidden.then(|| "changed".to_owned()));
    [old, new, change.unwrap_or_default()]
}

impl<'a> WorkingTree<'a> {
    fn new(context: &'a Context<'a>, terms: &'a [Terms<'a>; 2]) -> Self {
        let impact = context.impact;
        let mut roots: Vec<&Name> = impact.outputs.iter().map(|output| &output.name).collect();
        let mut parents: HashMap<_, _> = roots.iter().map(|root| (*root, None)).collect();
        let mut pending: VecDeque<_> = roots.iter().map(|root| (*root, 1)).collect();
        while let Some((key, depth)) = pending.pop_front() {
            for read in reads(impact, key) {
                if parents.contains_key(read) || !unfolds(impact, read) {
                    continue;
                }
                let fits = depth < DEPTH;
                parents.insert(read, fits.then_some(key));
                roots.extend((!fits).then_some(read));
                pending.push_back((read, if fits { depth + 1 } else { 1 }));
            }
        }
        Self {
            context,
            terms,
            roots,
            parents,
        }
    }

    fn write(&self, html: &mut Html, key: &Name, parent: Option<&Name>) {
        let home = self.parents.get(key);
        if home != Some(&parent) {
            return self.line(html, "div", key, home.is_some());
        }
        let is_first = self.roots.first() == Some(&key);
        html.markup(if is_first {
            "<details open>"
        } else {
            "<details>"
        });
        self.line(html, "summary", key, false);
        let id = html.place(&quantity_place(key.as_str()));
        html.markup(&format!("<div class=\"steps\"{id}>"));
        self.formulas(html, key);
        folded(html, "Its rows", &rows(self.context, key).blocks);
        for read in reads(self.context.impact, key) {
            self.write(html, read, Some(key));
        }
        html.markup("</div></details>\n");
    }

    fn line(&self, html: &mut Html, tag: &str, key: &Name, is_link: bool) {
        let bound = &using(self.context.impact, key).bound;
        let [old, new, change] = figures(self.context, key);
        let class = if old == new && change.is_empty() {
            "step"
        } else {
            "step moved"
        };
        let mut title = quantity::titled(bound, key);
        if is_link {
            let place = fragment(&quantity_place(key.as_str()));
            title = link(title, &local(&format!("#{place}")));
        }
        let origin = quantity::origin(bound, key).map(Line::from);
        let is_assumed = bound
            .bases
            .get(key)
            .is_some_and(|basis| basis.assumed.is_some());
        let clause = Some(quantity::clause(bound, key)).filter(|clause| !clause.is_empty());
        let notes = [clause, origin, is_assumed.then(|| "assumed".into())];
        let mut symbols = Vec::from_iter(
            self.terms
                .iter()
                .filter_map(|terms| terms.symbol(bound.name(key))),
        );
        symbols.dedup();
        html.within(tag, class, |html| {
            html.within("span", "", |html| {
                html.runs(&line![title, " "]);
                html.markup(&symbols.join(", "));
                html.element(
                    "small",
                    "",
                    Line::joined(notes.into_iter().flatten(), " · "),
                );
            });
            for figure in [old, new, change] {
                html.within("span", "", |html| amount(html, &figure));
            }
        });
    }

    /// One formula if both sides have it, and otherwise each side's.
    fn formulas(&self, html: &mut Html, key: &Name) {
        let sides = self.context.impact.sides();
        let [old, new] = sides.map(|run| match body(run, key) {
            Some(Body::Formula { formula, .. }) => Some(formula),
            _ => None,
        });
        html.within("div", "formulas", |html| {
            for (side, formula, class) in [(0, old.filter(|_| old != new), "old"), (1, new, "new")]
            {
                let Some(formula) = formula else { continue };
                html.within("div", if old == new { "" } else { class }, |html| {
                    if old != new {
                        html.element("span", "tag", class);
                    }
                    html.markup(&self.terms[side].equation(sides[side].bound.name(key), formula));
                });
            }
        });
        let unrounded = sides.map(|run| match run.values.get(key)?.unrounded.as_ref()? {
            Value::Single(kind, cell) => Some(self.context.words.notation.cell(kind, cell)),
            _ => None,
        });
        let note = match unrounded {
            [Some(old), Some(new)] if old == new => format!("before rounding, {new}"),
            [Some(old), Some(new)] => format!("before rounding, {old} (old) and {new} (new)"),
            [Some(old), None] => format!("before rounding, the old value is {old}"),
            [None, Some(new)] => format!("before rounding, the new value is {new}"),
            [None, None] => return,
        };
        html.element("p", "note", sentence(&note));
    }
}

/// A number with its unit set apart, so that a column's digits line up.
fn amount(html: &mut Html, figure: &str) {
    let is_number = |word: &str| word.ends_with(|c: char| c.is_ascii_digit());
    match figure.split_once(' ').filter(|(first, _)| is_number(first)) {
        Some((number, unit)) => {
            html.runs(&line![number, " "]);
            html.element("small", "", unit);
        }
        None => html.runs(&Line::from(figure)),
    }
}

/// Whether it has a formula or rows to show.
fn unfolds(impact: &Impact, key: &Name) -> bool {
    let has_more = |run: &Run| {
        matches!(
            body(run, key),
            Some(Body::Formula { .. } | Body::Table { .. })
        )
    };
    impact.sides().into_iter().any(has_more)
}

/// The rows of a column or a table. Columns that have the same rows stand side by side.
fn rows(context: &Context<'_>, key: &Name) -> Document {
    let (notation, mut document) = (context.words.notation, Document::default());
    let [old, new] = context
        .impact
        .sides()
        .map(|run| Some(&run.values.get(key)?.value));
    if [old, new]
        .iter()
        .flatten()
        .all(|value| matches!(value, Value::Single(..)))
        || !may_show_rows(context, key)
    {
        return document;
    }
    if let (
        Some(Value::Column { keys, cells }),
        Some(Value::Column {
            keys: same,
            cells: after,
        }),
    ) = (old, new)
        && keys == same
    {
        quantity::columns(
            &mut document,
            &[("Row", keys), ("Old", cells), ("New", after)],
            notation,
        );
        return document;
    }
    for (side, value) in [("Old", old.filter(|_| old != new)), ("New", new)] {
        let mut rows = Document::default();
        match value {
            Some(Value::Column { keys, cells }) => {
                quantity::columns(&mut rows, &[("Row", keys), ("Value", cells)], notation)
            }
            Some(Value::Table(table)) => quantity::table(&mut rows, table, notation),
            _ => continue,
        }
        if old != new {
            document.prose(format!("{side}:"));
        }
        document.append(rows);
    }
    document
}

/// The tree, and then `blocks`, which are the same working as other formats have it.
pub(super) fn working(
    html: &mut Html,
    context: &Context<'_>,
    terms: &[Terms; 2],
    blocks: &[Block],
) {
    let tree = WorkingTree::new(context, terms);
    html.within("div", "working", |html| {
        html.markup(HEADER);
        tree.roots
            .iter()
            .for_each(|root| tree.write(html, root, None));
    });
    let sections = blocks
        .iter()
        .position(|block| matches!(block, Block::Heading { .. }));
    let (table, sections) = blocks.split_at(sections.unwrap_or(blocks.len()));
    folded(html, "The same working, as one table", table);
    html.blocks(sections);
}

fn folded(html: &mut Html, summary: &str, blocks: &[Block]) {
    if !blocks.is_empty() {
        html.within("details", "more", |html| {
            html.element("summary", "", summary);
            html.blocks(blocks);
        });
    }
}
