//! The rules for functions of single values: arithmetic, dates and finance.

use super::builder::Operand;
use super::expression::{Application, Checked};
use crate::formula::calendar::Field;
use crate::formula::decimal::{Toward, power};
use crate::formula::plan::step::{CellOp, Reduction, Search};
use crate::formula::{Function, Kind, Unit};

impl Application<'_, '_> {
    pub(super) fn call(&mut self, function: Function, grouped: bool) -> Checked {
        let count = self.terms.len() - usize::from(grouped);
        let mut reduce = |reduction| self.reduce(function, reduction, grouped);
        match function {
            Function::Min if count == 1 => reduce(Reduction::AtMin),
            Function::Max if count == 1 => reduce(Reduction::AtMax),
            Function::Argmin => reduce(Reduction::AtMin),
            Function::Argmax => reduce(Reduction::AtMax),
            Function::Sum => reduce(Reduction::Sum),
            Function::Product => reduce(Reduction::Product),
            Function::Mean => reduce(Reduction::Mean),
            Function::WeightedMean => reduce(Reduction::WeightedMean),
            Function::Count => reduce(Reduction::Count),
            Function::Stdev => reduce(Reduction::Stdev),
            Function::StandardError => reduce(Reduction::StandardError),
            _ if grouped => Err(self
                .fault(
                    "shape",
                    format!(
                        "this `{}` does not reduce a column, so it cannot take `by`",
                        function.name()
                    ),
                )
                .hint("`by` goes in `sum`, `mean`, `count` and the like")),

            Function::Rank => self.rank(),
            Function::RunningTotal => self.running_total(),
            Function::Key => self.key(),
            Function::Sequence => self.sequence(),
            Function::Lookup => self.lookup(),
            Function::Interpolate => self.scan(Search::Interpolate),
            Function::Band => self.scan(Search::Band),
            Function::Brackets => self.scan(Search::Brackets),

            Function::Min => self.extreme(CellOp::Min),
            Function::Max => self.extreme(CellOp::Max),
            Function::Abs => self.same_unit(CellOp::Abs),
            Function::Sqrt => self.sqrt(),
            Function::Round => self.round(Toward::Nearest),
            Function::Floor => self.round(Toward::Below),
            Function::Ceil => self.round(Toward::Above),
            Function::Present => self
                .cells(0)
                .and_then(|x| self.cell(CellOp::Present, &[&x], Kind::Boolean)),
            Function::Otherwise => self
                .alike([0, 1])
                .and_then(|[x, other]| self.cell(CellOp::Otherwise, &[&x, &other], x.kind.clone())),

            Function::Date => self.typed(
                CellOp::MakeDate,
                &[Kind::PURE, Kind::PURE, Kind::PURE],
                Kind::Date,
            ),
            Function::Year => self.typed(CellOp::Field(Field::Year), &[Kind::Date], Kind::PURE),
            Function::Month => self.typed(CellOp::Field(Field::Month), &[Kind::Date], Kind::PURE),
            Function::Day => self.typed(CellOp::Field(Field::Day), &[Kind::Date], Kind::PURE),
            Function::Weekday => {
                self.typed(CellOp::Field(Field::Weekday), &[Kind::Date], Kind::PURE)
            }
            Function::TimeOfDay => self.typed(
                CellOp::Field(Field::Hours),
                &[Kind::Date],
                Kind::Number(Unit::hour()),
            ),
            Function::FinancialYear => {
                self.typed(CellOp::FinancialYear, &[Kind::Date, Kind::PURE], Kind::Date)
            }
            Function::YearsBetween => {
                self.typed(CellOp::YearsBetween, &[Kind::Date, Kind::Date], years())
            }

            Function::Annuity => self.annuity(),
            Function::PresentValue => self.present_value(),
            Function::Escalate => self.escalate(),
        }
    }

    /// A function whose operands each have a set kind.
    fn typed(&mut self, op: CellOp, kinds: &[Kind], result: Kind) -> Checked {
        let operands: Vec<_> = kinds
            .iter()
            .enumerate()
            .map(|(i, kind)| self.of_kind(i, kind))
            .collect::<Checked<_>>()?;
        self.cell(op, &operands.iter().collect::<Vec<_>>(), result)
    }

    fn extreme(&mut self, op: CellOp) -> Checked {
        self.ordered(0)?;
        let operands = self.all_alike(&(0..self.terms.len()).collect::<Vec<_>>())?;
        operands[1..]
            .iter()
            .try_fold(operands[0].clone(), |best, next| {
                self.cell(op, &[&best, next], best.kind.clone())
            })
    }

    fn sqrt(&mut self) -> Checked {
        let (x, unit) = self.number(0)?;
        let (x, root) = match self.builder().convert(&x, &Kind::PURE) {
            Some(pure) => (pure, Unit::PURE),
            None => (
                x,
                unit.root().ok_or_else(|| {
                    self.misfit(0, "in a squared unit")
                        .hint(format!("first divide it by `1 {unit}`"))
                })?,
            ),
        };
        self.cell(CellOp::Sqrt, &[&x], Kind::Number(root))
    }

    fn round(&mut self, toward: Toward) -> Checked {
        let (_, unit) = self.number(0)?;
        let [x, step] = if self.terms.len() == 2 {
            // A small bare number is more likely a count of places than an amount that lacks its unit.
            self.alike([0, 1])
                .map_err(|fault| match self.text(1).parse::<i32>() {
                    Ok(places @ (-6..=-1 | 2..=4 | 6)) => {
                        let step = power(10.0, f64::from(-places));
                        fault.hint(format!(
                            "give the amount to round to, not a number of places: `{step} {unit}`"
                        ))
                    }
                    _ => fault,
                })?
        } else {
            let x = self.of_kind(0, &Kind::PURE).map_err(|fault| {
                fault.hint(format!("add the step to go by, such as `1 {unit}`"))
            })?;
            [x, self.builder().number(1.0)]
        };
        self.cell(CellOp::Round(toward), &[&x, &step], x.kind.clone())
    }

    fn annuity(&mut self) -> Checked {
        let (principal, unit) = self.number(0)?;
        let (rate, term) = (self.of_kind(1, &Kind::PURE)?, self.of_kind(2, &years())?);
        let payment = self.cell(CellOp::Annuity, &[&principal, &rate, &term], Kind::PURE)?;
        self.in_product_of(&payment, &unit, &Unit::year(), -1)
    }

    fn present_value(&mut self) -> Checked {
        let ((amount, _), delay) = (self.number(0)?, self.of_kind(2, &years())?);
        let growth = self.compound(1, &delay)?;
        self.cell(CellOp::Divide, &[&amount, &growth], amount.kind.clone())
    }

    fn escalate(&mut self) -> Checked {
        let (amount, _) = self.number(0)?;
        let (from, to) = (self.of_kind(1, &Kind::Date)?, self.of_kind(2, &Kind::Date)?);
        let growth = if self.terms.len() == 4 {
            let time = self.cell(CellOp::YearsBetween, &[&from, &to], years())?;
            self.compound(3, &time)?
        } else {
            self.column(3).and(self.column(4))?;
            let (rates, starts) = (self.of_kind(3, &Kind::PURE)?, self.of_kind(4, &Kind::Date)?);
            self.search(Search::Growth, &starts, &rates, &[&from, &to])?
        };
        self.cell(CellOp::Multiply, &[&amount, &growth], amount.kind.clone())
    }

    /// `(1 + rate) ^ years`, for the operand at `rate`.
    fn compound(&mut self, rate: usize, years: &Operand) -> Checked {
        let (one, rate) = (self.builder().number(1.0), self.of_kind(rate, &Kind::PURE)?);
        let factor = self.cell(CellOp::Add, &[&one, &rate], Kind::PURE)?;
        self.cell(CellOp::Power, &[&factor, years], Kind::PURE)
    }
}

fn years() -> Kind {
    Kind::Number(Unit::year())
}
