//! Settles what one cell cannot say for itself: its decimal mark, and the order of its date.

use std::cmp::Ordering;

use super::date::Stamp;
use super::number::Figure;
use crate::formula::Kind;
use crate::model::{DateOrder, DecimalMark};

/// How a column writes its numbers and dates. What nothing decided is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Convention {
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
    /// The offset that its times end in.
    pub zone: Option<i32>,
}

/// How many cells can be read in only the first of two ways, and how many in only the second.
#[derive(Clone, Copy, Debug, Default)]
struct Votes([usize; 2]);

impl Votes {
    fn cast(&mut self, first: bool, second: bool) {
        if first != second {
            self.0[usize::from(second)] += 1;
        }
    }

    /// The cells that lose are then refused one by one.
    fn majority<T>(self, [first, second]: [T; 2]) -> Option<T> {
        match self.0[0].cmp(&self.0[1]) {
            _ if self.0 == [0, 0] => None,
            Ordering::Less => Some(second),
            _ => Some(first),
        }
    }

    fn sum(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::default(), |Self([a, b]), Self([c, d])| {
            Self([a + c, b + d])
        })
    }

    /// What other columns decide for one with no evidence: `otherwise` if they have none either.
    fn unanimous<T>(self, choices: [T; 2], otherwise: Option<T>) -> Option<T> {
        match self.0 {
            [0, 0] => otherwise,
            [0, _] | [_, 0] => self.majority(choices),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
struct Evidence {
    marks: Votes,
    orders: Votes,
    /// The first date seen.
    stamp: Option<Stamp>,
}

/// The evidence in each column of a table.
pub(super) struct Survey<'a> {
    /// None for a column that is not read, which still shows how the file writes numbers.
    columns: Vec<(Option<&'a Kind>, Evidence)>,
    /// What the options say.
    given: Convention,
    /// The mark to take when no number decides.
    usual: Option<DecimalMark>,
}

impl<'a> Survey<'a> {
    pub fn new(
        kinds: impl IntoIterator<Item = Option<&'a Kind>>,
        given: Convention,
        usual: Option<DecimalMark>,
    ) -> Self {
        let columns = kinds
            .into_iter()
            .map(|kind| (kind, Evidence::default()))
            .collect();
        Self {
            columns,
            given,
            usual,
        }
    }

    pub fn see(&mut self, column: usize, text: &str) {
        match self.columns.get_mut(column) {
            Some((kind @ (Some(Kind::Number(_)) | None), evidence))
                if text.contains(['.', ',']) =>
            {
                let counts =
                    |figure: &Figure| kind.is_some() || figure.digits.len() + 1 >= text.len();
                if let Some(figure) = Figure::scan(text).filter(counts) {
                    evidence.marks.cast(
                        figure.allows(DecimalMark::Point),
                        figure.allows(DecimalMark::Comma),
                    );
                }
            }
            Some((Some(Kind::Date), evidence)) => {
                if let Some(stamp) = Stamp::scan(text) {
                    evidence
                        .orders
                        .cast(stamp.day_first.is_some(), stamp.month_first.is_some());
                    evidence.stamp = evidence
                        .stamp
                        .filter(|seen| seen.has_order || !stamp.has_order)
                        .or(Some(stamp));
                }
            }
            _ => {}
        }
    }

    /// Whether more rows would tell nothing that is needed.
    pub fn is_settled(&self) -> bool {
        self.columns
            .iter()
            .enumerate()
            .all(|(column, (kind, evidence))| match kind {
                Some(Kind::Number(_)) => self.convention(column).decimal.is_some(),
                Some(Kind::Date) => evidence.stamp.is_some_and(|stamp| {
                    !stamp.has_order || self.convention(column).dates.is_some()
                }),
                _ => true,
            })
    }

    /// The options decide; failing them the column's own cells; failing those the other columns.
    pub fn convention(&self, column: usize) -> Convention {
        const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];
        const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];
        let Some((_, own)) = self.columns.get(column) else {
            return self.given;
        };
        let marks = |is_read: bool| {
            let columns = self
                .columns
                .iter()
                .filter(|(kind, _)| kind.is_some() == is_read);
            Votes::sum(columns.map(|(_, evidence)| evidence.marks))
        };
        let unread = || marks(false).unanimous(MARKS, None);
        let others = || marks(true).unanimous(MARKS, self.usual.or_else(unread));
        let orders = Votes::sum(self.columns.iter().map(|(_, evidence)| evidence.orders));
        Convention {
            decimal: self
                .given
                .decimal
                .or(own.marks.majority(MARKS))
                .or_else(others),
            dates: self
                .given
                .dates
                .or(own.orders.majority(ORDERS))
                .or(orders.unanimous(ORDERS, None)),
            zone: own.stamp.and_then(|stamp| stamp.zone),
        }
    }
}
