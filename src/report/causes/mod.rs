//! Why a number moved: a line for each cause, as `impact` and `batch` both tell it.

mod already_said;
mod naming;

pub(crate) use already_said::Said;
pub(crate) use naming::Wording;

use super::verbs::{ADD, TAKE_OFF};
use super::vocabulary::Vocabulary;
use crate::analysis::attribution::{Contribution, Share};
use crate::analysis::bind::Provenance;
use crate::analysis::impact::Movement;
use crate::analysis::run::Run;
use crate::analysis::stage::Stage;
use crate::collections::IndexSet;
use crate::formula::Name;
use crate::write::chart::{Bar, Chart, Extent};
use crate::write::document::{Document, Grid, Line, figures, line, strong, words};
use crate::write::{Notation, Numbers};

/// The most bars in a waterfall; the smallest causes beyond that share one.
const MOST_BARS: usize = 14;
/// The most causes that a sentence names.
const NAMED: usize = 4;

/// Puts the lines of a split into words.
pub(crate) struct Narrator<'a> {
    pub words: &'a Vocabulary<'a>,
    /// The two sides on their one case; none for a batch.
    pub runs: Option<[&'a Run; 2]>,
    /// Whether the cells of a table that the case reads from a file may be shown.
    pub shows_input_rows: bool,
}

/// A line of a split, in words.
#[derive(Clone)]
pub(crate) struct CauseLine {
    pub wording: Wording,
    pub clauses: Line,
    pub share: Share,
    /// Where its share comes from among the lines that were split.
    pub parts: Vec<usize>,
    pub is_rounding: bool,
    /// For a line that `--order` names, the changes above that name which it stands for.
    pub through: Option<Line>,
    /// Whether it is a change to the rules, and not to the figures; none if it is both.
    is_rules: Option<bool>,
    /// The table, if it is only part of the change to one.
    pub table: Option<Name>,
}

/// A movement's causes, ready to be told.
pub(crate) struct Causes<'a> {
    movement: &'a Movement,
    /// Those with a share to show, and the output's own rounding.
    pub lines: Vec<CauseLine>,
    /// Those worth nothing, or too little to show.
    idle: Vec<CauseLine>,
    numbers: Numbers,
    notation: Notation,
}

impl Narrator<'_> {
    /// The table of someone's records that a line is about, if its cells must not be shown.
    fn private_table<'a>(&self, line: &'a Contribution) -> Option<&'a Name> {
        let cause = line
            .causes
            .first()
            .filter(|cause| !cause.edits.is_empty())?;
        let table = cause
            .changed
            .first()
            .filter(|_| line.claimed_by.is_none())?;
        let mut bases = self
            .words
            .bounds
            .iter()
            .filter_map(|bound| bound.bases.get(table));
        let is_private = bases.any(|basis| basis.file.is_some() && basis.from != Provenance::Rule);
        (is_private && !self.shows_input_rows).then_some(table)
    }

    /// The edits to a table whose cells must not be shown share one line.
    pub fn lines(&self, contributions: &[Contribution]) -> Vec<CauseLine> {
        let mut lines: Vec<CauseLine> = Vec::new();
        for (i, line) in contributions.iter().enumerate() {
            let private = self.private_table(line);
            let wording = match private {
                Some(table) => naming::otherwise(self.words, table, "Its rows changed"),
                None => naming::wording(self.words, self.runs, line),
            };
            if let Some(same) = lines
                .iter_mut()
                .find(|own| private.is_some() && own.wording == wording)
            {
                same.parts.push(i);
                same.share = Share {
                    // Effects alone do not add up.
                    alone: f64::NAN,
                    ..Share::sum([same.share, line.share].into_iter())
                };
                continue;
            }
            let changed = || line.causes.iter().flat_map(|cause| &cause.changed);
            let names = line
                .claimed_by
                .iter()
                .chain(changed().filter(|_| line.claimed_by.is_none()));
            let mut seen = IndexSet::default();
            let clauses = names.map(|name| self.words.clause(name));
            let clauses = clauses.filter(|clause| !clause.is_empty() && seen.insert(clause.text()));
            let above =
                changed().filter(|name| line.claimed_by.as_ref().is_some_and(|own| own != *name));
            let above = Line::some_of(
                NAMED,
                above
                    .collect::<IndexSet<_>>()
                    .into_iter()
                    .map(|name| self.words.spoken(name)),
            );
            let is_rule = |name: &Name| {
                let mut bases = self
                    .words
                    .bounds
                    .iter()
                    .filter_map(|bound| bound.bases.get(name));
                bases.all(|basis| matches!(basis.from, Provenance::Rule | Provenance::Default))
            };
            let kinds: IndexSet<bool> = changed().map(is_rule).collect();
            let is_redefined = changed().any(|name| line.claimed_by.as_ref() == Some(name));
            let own = is_redefined.then_some(", and its own definition");
            lines.push(CauseLine {
                is_rules: kinds.first().copied().filter(|_| kinds.len() == 1),
                table: line
                    .causes
                    .first()
                    .filter(|cause| !cause.edits.is_empty())
                    .and_then(|cause| cause.changed.first().cloned()),
                through: (!above.is_empty()).then(|| line!["the changes to ", above, own]),
                wording,
                clauses: Line::joined(clauses, ", "),
                share: line.share,
                parts: vec![i],
                is_rounding: line.causes.is_empty(),
            });
        }
        lines
    }

    pub fn causes<'a>(&self, movement: &'a Movement) -> Causes<'a> {
        let (notation, lines) = (self.words.notation, self.lines(&movement.contributions));
        // Less than this is the noise of the levels.
        let noise = movement.rounded.old.abs().max(movement.rounded.new.abs()) * 1e-11;
        let amounts = lines
            .iter()
            .map(|line| line.share.amount)
            .chain([movement.rounded.delta]);
        let amounts = amounts.filter(|amount| amount.abs() > noise);
        let alone = lines
            .iter()
            .map(|line| line.share.alone)
            .filter(|alone| alone.abs() > noise);
        let numbers = notation.for_changes(&movement.unit, alone, amounts);
        let (lines, mut idle): (Vec<_>, Vec<_>) =
            (lines.into_iter()).partition(|line| numbers.shows(line.share.amount));
        idle.retain(|line| !line.is_rounding);
        Causes {
            movement,
            lines,
            idle,
            numbers,
            notation,
        }
    }
}

impl Causes<'_> {
    /// The lines but for rounding.
    pub fn real(&self) -> impl Iterator<Item = &CauseLine> {
        self.lines.iter().filter(|line| !line.is_rounding)
    }

    /// Whether shares depend on how the effects of several causes are divided.
    pub fn interact(&self) -> bool {
        let differs = |line: &CauseLine| self.numbers.shows(line.share.amount - line.share.alone);
        self.real().count() > 1 && self.real().any(differs)
    }

    /// Whether the same causes have the same proportions of `other`, to half a percentage point.
    pub fn repeat(&self, other: &Self) -> bool {
        let fractions = |causes: &Self| {
            let whole = causes.movement.unrounded.delta;
            Vec::from_iter(
                causes
                    .real()
                    .map(|line| (line.wording.title.text(), line.share.amount / whole)),
            )
        };
        let (own, others) = (fractions(self), fractions(other));
        let same =
            |(a, b): (&(String, f64), &(String, f64))| a.0 == b.0 && (a.1 - b.1).abs() < 0.005;
        own.len() == others.len() && own.iter().zip(&others).all(same)
    }

    /// The causes that push furthest the way of the change, and the one that pulls furthest back.
    /// `of` says what changed, if that is not plain: ` in the total`.
    pub fn sentences(&self, stage: Stage, of: &str) -> Option<Line> {
        let (shift, mut lines) = (self.movement.unrounded, Vec::from_iter(self.real()));
        lines.sort_by(|a, b| b.share.amount.abs().total_cmp(&a.share.amount.abs()));
        let rises = if shift.delta == 0.0 {
            lines.first()?.share.amount > 0.0
        } else {
            shift.delta > 0.0
        };
        let is_with = |line: &&CauseLine| (line.share.amount > 0.0) == rises;
        let main = lines.iter().copied().find(is_with)?;
        let is_large =
            |line: &&CauseLine| line.share.amount.abs() * 20.0 >= lines[0].share.amount.abs();
        let largest = lines.iter().copied().take(3).filter(is_large);
        let (mut with, against): (Vec<_>, Vec<_>) = largest.partition(is_with);
        with.extend(with.is_empty().then_some(main));
        let tell = |line: &&CauseLine| {
            let amount = line.share.amount;
            let verb = stage.tell(if amount > 0.0 { ADD } else { TAKE_OFF });
            let numbers =
                self.notation
                    .for_change(&self.movement.unit, [shift.old, shift.new], amount);
            line![
                line.wording.spoken.clone(),
                format!(", which {verb} {}", numbers.size(amount))
            ]
        };
        let [is, comes] = if stage == Stage::Made {
            ["was", "came"]
        } else {
            ["is", "comes"]
        };
        let [first, second] =
            [&with, &against].map(|lines| Line::joined(lines.iter().map(tell), ", and "));
        Some(if shift.delta == 0.0 {
            line![
                "Its causes cancel out: ",
                first,
                ", but there ",
                is,
                " also ",
                second,
                "."
            ]
        } else if lines.len() == 1 {
            line![format!("The cause {is} "), main.wording.spoken.clone(), "."]
        } else {
            let mainly = if with.len() + against.len() < lines.len() {
                " mainly"
            } else {
                ""
            };
            let back =
                (!against.is_empty()).then(|| line![format!(" Against that {is} "), second, "."]);
            line![
                format!("The change{of} {comes}{mainly} from "),
                first,
                ".",
                back
            ]
        })
    }

    /// That the causes come to nothing, if they do.
    pub fn without_effect(&self) -> Option<Line> {
        let idle = Line::any_of(
            self.idle
                .iter()
                .take(NAMED)
                .map(|line| line.wording.spoken.clone()),
        );
        let more = (self.idle.len() > NAMED).then_some(", or by the other changes");
        (self.lines.is_empty() && !idle.is_empty())
            .then(|| line!["On these figures, it is not affected by ", idle, more, "."])
    }

    /// The sum of the shares that come from the rules, and of those from the figures given to them.
    pub fn rules_and_figures(&self) -> Option<[f64; 2]> {
        let sum = |is_rules: bool| {
            let lines = self.real().filter(|line| line.is_rules == Some(is_rules));
            Some(lines.map(|line| line.share.amount).sum()).filter(|sum| self.numbers.shows(*sum))
        };
        let is_divided = self.real().all(|line| line.is_rules.is_some());
        Some([sum(true)?, sum(false)?]).filter(|_| is_divided)
    }

    /// Adds the table of shares, and a line on the causes that have none.
    pub fn table(&self, document: &mut Document, heading: &str, with_changes: bool) {
        let numbers = &self.numbers;
        let described = ["Cause", "Clause", "What changed"].map(words);
        let shares = [numbers.headed(heading), "Alone".to_owned()].map(figures);
        let mut table = Grid::new(described.into_iter().chain(shares));
        for CauseLine {
            wording,
            clauses,
            share,
            is_rounding,
            through,
            ..
        } in &self.lines
        {
            let error = share
                .error
                .map(|error| format!(" ± {}", numbers.cell(error)));
            let is_shown = self.interact() && !is_rounding && !share.alone.is_nan();
            table.row([
                wording.title.clone(),
                clauses.clone(),
                with_changes
                    .then(|| {
                        line![
                            wording.change.clone(),
                            through.clone().map(|through| line![", through ", through])
                        ]
                    })
                    .into(),
                line![numbers.change(share.amount), error],
                is_shown.then(|| numbers.change(share.alone)).into(),
            ]);
        }
        if self.lines.len() > 1 {
            let total = strong(numbers.change(self.movement.rounded.delta));
            table.row([
                strong("Total change"),
                Line::default(),
                Line::default(),
                total,
                Line::default(),
            ]);
        }
        document.grid(table);
        if with_changes && !self.idle.is_empty() {
            let is_nothing = |line: &CauseLine| {
                line.share.amount.abs() <= self.movement.rounded.old.abs() * 1e-11
            };
            let lead = match self.idle.iter().all(is_nothing) {
                true => "no effect here",
                false => "too small an effect to show",
            };
            let idle = self.idle.iter().map(|line| line.wording.title.clone());
            let subject = if self.idle.len() == 1 {
                "One other change has"
            } else {
                "Other changes have"
            };
            document.prose(line![
                format!("{subject} {lead} ("),
                Line::joined(idle, "; "),
                ")."
            ]);
        }
    }

    /// From the old level to the new, a step for each line.
    pub fn waterfall(&self, subject: &str, is_ordered: bool) -> Chart {
        let (unit, shift) = (&self.movement.unit, self.movement.rounded);
        let levels = self.notation.for_shift(unit, shift);
        let level = |label: &str, value| Bar {
            label: label.to_owned(),
            extent: Extent::Level(value),
            figure: levels.cell(value),
            link: None,
        };
        let step = |line: &CauseLine| {
            let link = line
                .clauses
                .iter()
                .find_map(|run| run.style.link.as_deref());
            (
                line.wording.title.text(),
                line.share.amount,
                link.map(str::to_owned),
            )
        };
        let mut steps: Vec<_> = self.lines.iter().map(step).collect();
        if steps.len() > MOST_BARS && !is_ordered {
            let rest = steps.split_off(MOST_BARS - 1);
            let amount = rest.iter().map(|(_, amount, _)| amount).sum();
            steps.push((format!("{} smaller lines", rest.len()), amount, None));
        }
        let mut reached = shift.old;
        let steps = steps.into_iter().map(|(label, amount, link)| {
            reached += amount;
            Bar {
                label,
                extent: Extent::Step(reached - amount, reached),
                figure: self.numbers.change(amount),
                link,
            }
        });
        let bars = [level("Old", shift.old)].into_iter().chain(steps);
        let bars = Vec::from_iter(bars.chain([level("New", shift.new)]));
        Chart::of(levels.headed(&format!("{subject}, from old to new")), bars)
    }
}
