//! The redline, inline or side by side, with each changed formula typeset.

use super::{Html, Terms};
use crate::collections::{HashMap, HashSet};
use crate::compare::redline::Mark;
use crate::compare::{ClauseChange, Diff, QuantityChange};
use crate::model::{Clause, Definition, Version};
use crate::report::document::{Block, Document, Line};
use crate::report::quantity::anchor;
use crate::report::redline::{Detail, passages, prefix, title};

const SWITCH: &str = "<div class=\"switch\" role=\"radiogroup\" aria-label=\"Layout of changes\">\
    <label><input type=\"radio\" name=\"layout\" id=\"inline\" checked>Inline</label>\
    <label><input type=\"radio\" name=\"layout\" id=\"side-by-side\">Side by side</label></div>\n";

/// A diff, with the versions on its old side and on its new.
pub(in crate::report) struct Comparison<'a> {
    diff: &'a Diff,
    sides: [Vec<&'a Version>; 2],
    pub(super) terms: [Terms<'a>; 2],
}

/// A clause that the redline gives a heading.
struct Shown<'a> {
    change: &'a ClauseChange,
    /// On the old side and on the new.
    anchors: [Option<String>; 2],
}

impl<'a> Comparison<'a> {
    pub fn new(diff: &'a Diff, sides: [Vec<&'a Version>; 2]) -> Self {
        let terms = sides.each_ref().map(|side| Terms::new(side, |_, _| None));
        Self { diff, sides, terms }
    }

    /// Each clause with the index of its side, the new side's first.
    pub(super) fn clauses(&self) -> impl Iterator<Item = (usize, &Version, &Clause)> {
        let sides = self.sides.iter().enumerate().rev();
        let versions =
            sides.flat_map(|(side, all)| all.iter().map(move |version| (side, *version)));
        versions.flat_map(|(side, version)| {
            version
                .live_clauses()
                .map(move |clause| (side, version, clause))
        })
    }

    pub(super) fn anchors(&self) -> impl Iterator<Item = String> {
        self.clauses()
            .map(|(_, version, clause)| anchor(&version.instrument, &clause.id))
    }

    /// The changed clauses, by the words of their headings.
    fn shown(&self) -> HashMap<String, Shown<'a>> {
        let mut shown = HashMap::default();
        for part in self.diff.parts() {
            let prefix = prefix(self.diff, part);
            for change in part.substantive() {
                let heading = title(&prefix, change);
                let anchors = part
                    .homes(change)
                    .map(|home| home.map(|home| anchor(&home.instrument, &home.clause)));
                shown.insert(heading.text(), Shown { change, anchors });
            }
        }
        shown
    }

    /// The quantities whose definitions changed, by the anchor of their latest clause.
    fn redefined(&self) -> HashMap<(usize, String), Vec<&'a QuantityChange>> {
        let mut redefined: HashMap<_, Vec<_>> = HashMap::default();
        for change in &self.diff.quantities {
            let [old, new] =
                [&change.old, &change.new].map(|side| Some(&side.as_ref()?.definition));
            let latest = (0..2)
                .rev()
                .find_map(|side| Some((side, change.homes()[side]?)));
            if let Some((side, home)) = latest.filter(|_| old != new) {
                let key = (side, anchor(&home.instrument, &home.clause));
                redefined.entry(key).or_default().push(change);
            }
        }
        redefined
    }
}

impl Html {
    /// Writes the blocks that `report::redline` laid out for this comparison.
    pub fn redline(&mut self, comparison: &Comparison, blocks: &[Block]) {
        let (shown, redefined) = (comparison.shown(), comparison.redefined());
        let now = comparison.clauses().take_while(|(side, ..)| *side == 1);
        let now: HashSet<String> = now
            .map(|(_, version, clause)| anchor(&version.instrument, &clause.id))
            .collect();
        for part in blocks.chunk_by(|_, next| !matches!(next, Block::Heading { .. })) {
            let found = match part {
                [Block::Heading { level, title }, body @ ..] => shown
                    .get(&title.text())
                    .map(|shown| (*level, title, body, shown)),
                _ => None,
            };
            let Some((level, title, body, Shown { change, anchors })) = found else {
                self.blocks(part);
                continue;
            };
            self.contents_here();
            self.layout_switch();
            // A number that another clause now has leads to that clause.
            let former = anchors[0].as_ref().filter(|old| !now.contains(*old));
            let id = former
                .filter(|_| anchors[1].is_some())
                .map(|old| self.place(old));
            self.markup(&format!(
                "<section class=\"change\"{}>",
                id.unwrap_or_default()
            ));
            match anchors[1].as_ref().or(former) {
                Some(anchor) => self.heading_at(level, title, anchor),
                None => self.heading(level, title),
            }
            self.marked_up(body);
            let keys = anchors.iter().enumerate().rev();
            let keys = keys.filter_map(|(side, anchor)| Some((side, anchor.clone()?)));
            for quantity in keys.filter_map(|key| redefined.get(&key)).flatten() {
                self.formulas(quantity, &comparison.terms);
            }
            let is_paragraph = |block: &Block| matches!(block, Block::Paragraph { .. });
            if !body.iter().any(is_paragraph)
                || body.iter().any(|block| matches!(block, Block::Fold { .. }))
            {
                self.whole_clause(change);
            }
            self.markup("</section>\n");
        }
    }

    /// The switch between the two layouts, once in a page.
    pub fn layout_switch(&mut self) {
        if !self.place("inline").is_empty() {
            self.markup(SWITCH);
        }
    }

    /// Each paragraph twice: the old text, and the whole redline. The style shows the second alone
    /// or, side by side, both, without the second's deletions.
    pub fn marked_up(&mut self, blocks: &[Block]) {
        let old = |line: &Line| -> Line {
            let kept = line.iter().filter(|run| run.mark != Mark::Inserted);
            kept.cloned().collect::<Vec<_>>().as_slice().into()
        };
        for block in blocks {
            let before = match block {
                Block::Paragraph { depth, label, text } => Block::Paragraph {
                    depth: *depth,
                    label: old(label),
                    text: old(text),
                },
                Block::Literal(text) => Block::Literal(old(text)),
                _ => {
                    self.blocks(std::slice::from_ref(block));
                    continue;
                }
            };
            self.within("div", "pair", |html| {
                html.within("div", "before", |html| html.blocks(&[before]));
                html.within("div", "after", |html| {
                    html.blocks(std::slice::from_ref(block))
                });
            });
        }
    }

    fn formulas(&mut self, change: &QuantityChange, terms: &[Terms; 2]) {
        let sides = [
            (&change.old, &terms[0], "old"),
            (&change.new, &terms[1], "new"),
        ];
        let sides = sides.map(|(stated, terms, class)| {
            let quantity = terms.quantity(&stated.as_ref()?.name)?;
            matches!(quantity.definition, Definition::Formula(_))
                .then_some((quantity, terms, class))
        });
        if sides.iter().any(Option::is_some) {
            self.within("div", "formulas", |html| {
                for (quantity, terms, class) in sides.into_iter().flatten() {
                    html.within("div", class, |html| {
                        html.element("span", "tag", class);
                        html.formula(quantity, terms);
                    });
                }
            });
        }
    }

    fn whole_clause(&mut self, change: &ClauseChange) {
        let mut whole = Document::default();
        passages(&mut whole, &change.redline().blocks, Detail::Full);
        if !whole.is_empty() {
            self.within("details", "more", |html| {
                html.markup("<summary>The whole clause</summary>");
                html.marked_up(&whole.blocks);
            });
        }
    }
}
