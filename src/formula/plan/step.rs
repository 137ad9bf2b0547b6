//! The instructions of a plan. Each fills one register, which is a column of `f64`.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Span;
use crate::formula::calendar::Field;
use crate::formula::decimal::Toward;
use crate::formula::{Comparison, Formula, Kind, Name, Slot};

/// The place of a step in its plan, and of the column that the step fills.
pub(in crate::formula) type Register = usize;

#[derive(Clone, Debug)]
pub(in crate::formula) struct Step {
    pub op: Op,
    pub operands: Vec<Register>,
    /// The table that it has a cell for each row of. With none, it has a cell for each scenario.
    pub rows: Option<Rows>,
    /// Whether it depends on the scenario. If not, it is computed once, and has no cell for each.
    pub varies: bool,
    /// Whether arithmetic may have left noise in it.
    pub is_noisy: bool,
    pub site: Arc<Site>,
}

impl Step {
    /// The operands that its noise comes from.
    pub fn noise_sources(&self) -> impl Iterator<Item = Register> {
        let places = self.op.carriers(self.operands.len()).iter();
        places
            .filter(|_| self.is_noisy)
            .map(|place| self.operands[*place])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::formula) enum Op {
    /// Filled when the plan is built.
    Data,
    /// So many cells of a slot for each scenario.
    Input {
        slot: Slot,
        width: usize,
    },
    Cell(CellOp),
    /// Values, a second column (weights or keys), and for a grouped one each row's group.
    Reduce(Reduction),
    /// The distinct keys, in order of appearance.
    Distinct,
    /// Each row's place among the distinct keys.
    Group,
    /// The rows that are not excluded, sorted by their value, with gaps last.
    Order,
    RowNumber,
    Rank,
    /// Values, what they are ordered by, and that order.
    RunningTotal,
    Sequence,
    /// Switch, on, off: one whole column or the other.
    Pick,
    /// A column to search, its order, the column to read, and then what to search for.
    Search(Search),
}

impl Op {
    /// Whether its own arithmetic rounds, where others only pick a cell or give an exact one.
    pub fn rounds(self) -> bool {
        use CellOp::*;
        match self {
            Self::Cell(op) => matches!(
                op,
                Add | Subtract | Multiply | Divide | Power | Scale | Sqrt | Annuity
            ),
            Self::Reduce(reduction) => !matches!(
                reduction,
                Reduction::Count | Reduction::AtMin | Reduction::AtMax
            ),
            Self::Search(search) => !matches!(search, Search::Lookup | Search::Band),
            _ => self == Self::RunningTotal,
        }
    }

    /// The places, among so many operands, of those whose amounts pass into its result.
    pub fn carriers(self, operands: usize) -> &'static [usize] {
        use CellOp::*;
        let all = &[0, 1, 2, 3, 4][..operands];
        match self {
            Self::Cell(Negate | Abs | Min | Max | Otherwise) => all,
            Self::Cell(_) if self.rounds() => all,
            Self::Cell(Bound(_) | Where | Alongside) | Self::Distinct => &[0],
            Self::Cell(If) | Self::Pick => &[1, 2],
            Self::Reduce(Reduction::AtMin | Reduction::AtMax) => &[1],
            Self::Reduce(Reduction::WeightedMean) => &[0, 1],
            Self::Search(Search::Brackets | Search::Interpolate) => &[0, 2, 3],
            Self::Search(_) => &[2],
            _ if self.rounds() => &[0],
            _ => &[],
        }
    }
}

/// An operation on one cell of each operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::formula) enum CellOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// A change of unit: value, times, over.
    Scale,
    Negate,
    Abs,
    Sqrt,
    Min,
    Max,
    Round(Toward),
    Compare(Comparison),
    Not,
    /// Condition, then, else.
    If,
    /// The value, which is a fault unless it compares so with the bound.
    Bound(Comparison),
    Where,
    /// The first operand, without the rows that the second excludes.
    Alongside,
    Present,
    Otherwise,
    MakeDate,
    AddSeconds,
    AddMonths,
    Field(Field),
    FinancialYear,
    YearsBetween,
    /// Principal, rate, years.
    Annuity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::formula) enum Reduction {
    Sum,
    Product,
    Mean,
    WeightedMean,
    Count,
    Stdev,
    StandardError,
    /// The second column, in the row where the first is least.
    AtMin,
    AtMax,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::formula) enum Search {
    Lookup,
    Interpolate,
    Band,
    Brackets,
    /// The growth from one date to another, at a rate for each year.
    Growth,
}

/// A set of rows that columns can share.
#[derive(Clone, Debug)]
pub(in crate::formula) struct Rows {
    pub keys: Register,
    pub kind: Kind,
    /// As it reads after "the rows of".
    pub label: Arc<str>,
}

/// What a step was compiled from, for explaining a gap.
#[derive(Debug)]
pub(in crate::formula) struct Site {
    /// The key of the entry.
    pub key: Name,
    /// The entry for a reader: ``"`BILL` (clause 1.2 of levy@1)"``.
    pub owner: Arc<str>,
    pub source: SiteSource,
}

#[derive(Debug)]
pub(in crate::formula) enum SiteSource {
    /// Part of a formula, with the text, register and kind of each of its operands.
    Formula {
        formula: Arc<Formula>,
        range: Range<usize>,
        operands: Vec<(Range<usize>, Register, Kind)>,
    },
    /// A value, or a table's column, as a formula would name it.
    Data { name: String, span: Span },
    /// An entry's `round`, `min` or `max`.
    Finish { kind: Kind, span: Span },
}
