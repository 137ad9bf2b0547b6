//! The rules for functions of columns.

use super::Compiler;
use super::builder::Operand;
use super::calls::Typed;
use super::expression::{Application, Checked};
use crate::diagnostic::{Code, Diagnostic};
use crate::formula::Kind;
use crate::formula::plan::step::{CellOp, Op, Reducer, Rows, Search};

impl Compiler<'_> {
    /// 1, 2, 3, … down the rows of a column.
    pub(super) fn row_numbers(&mut self, column: &Operand) -> Operand {
        let rows = self.builder.rows(column).cloned();
        self.builder
            .step(Op::RowNumber, &[column], rows, Kind::PURE)
    }
}

impl Application<'_, '_> {
    /// The rows of an operand that must be a column or a table.
    pub(super) fn column(&self, operand: usize) -> Checked<Rows> {
        self.compiler
            .builder
            .rows(self.terms[operand].cells())
            .cloned()
            .ok_or_else(|| {
                let fault = self.misfit(operand, "").coded(Code::Shape);
                let message = format!(
                    "`{}` is a single value, but here it must be a column of a table",
                    self.text(operand)
                );
                Diagnostic { message, ..fault }
            })
    }

    /// The unit rule of a reducer that weighs a column, and keeps its unit.
    pub fn weighted(&mut self) -> Checked<Typed> {
        let (values, unit) = self.number(0)?;
        Ok((vec![values, self.number(1)?.0], Kind::Number(unit)))
    }

    /// The unit rule of a reducer that gives the key of a row.
    pub fn with_keys(&mut self) -> Checked<Typed> {
        let Rows { keys, kind, .. } = self.column(0)?;
        Ok((
            vec![self.ordered(0)?, Operand::new(keys, kind.clone())],
            kind,
        ))
    }

    /// With one operand, a reducer has it as its second too.
    pub(super) fn reduce(
        &mut self,
        reducer: &'static Reducer,
        (operands, kind): Typed,
        grouped: bool,
    ) -> Checked {
        let (values, second) = (&operands[0], &operands[operands.len() - 1]);
        if !grouped {
            self.shared_rows(&[values, second])?;
            return Ok(self
                .builder()
                .step(Op::Reduce(reducer), &[values, second], None, kind));
        }
        let by = self.terms.len() - 1;
        self.column(by)?;
        let (key, label) = (self.cells(by)?, format!("by {}", self.text(by)));
        let members = self.shared_rows(&[values, second, &key])?;
        let groups = self.builder().step(Op::Group, &[&key], members, Kind::PURE);
        let distinct = self
            .builder()
            .keys(Op::Distinct, &[&key], key.kind.clone(), label.into());
        let rows = self.builder().rows(&distinct).cloned();
        Ok(self
            .builder()
            .step(Op::Reduce(reducer), &[values, second, &groups], rows, kind))
    }

    /// `by` without the rows that `values` excludes, and the order of those rows.
    fn sorted(&mut self, by: &Operand, values: &Operand) -> Checked<(Operand, Operand)> {
        let by = self.cell(CellOp::Alongside, &[by, values], by.kind.clone())?;
        let rows = self.builder().rows(&by).cloned();
        let order = self.builder().step(Op::Order, &[&by], rows, Kind::PURE);
        Ok((by, order))
    }

    pub fn rank(&mut self) -> Checked {
        let (rows, values) = (self.column(0)?, self.ordered(0)?);
        let (_, order) = self.sorted(&values, &values)?;
        Ok(self
            .builder()
            .step(Op::Rank, &[&values, &order], Some(rows), Kind::PURE))
    }

    pub fn running_total(&mut self) -> Checked {
        let (rows, (values, _)) = (self.column(0)?, self.number(0)?);
        let by = if self.terms.len() == 2 {
            self.column(1).and(self.ordered(1))?
        } else {
            self.compiler.row_numbers(&values)
        };
        let (by, order) = self.sorted(&by, &values)?;
        Ok(self.builder().step(
            Op::RunningTotal,
            &[&values, &by, &order],
            Some(rows),
            values.kind.clone(),
        ))
    }

    pub fn key(&mut self) -> Checked {
        let (rows, cells) = (self.column(0)?, self.terms[0].cells().clone());
        self.cell(
            CellOp::Alongside,
            &[&Operand::new(rows.keys, rows.kind.clone()), &cells],
            rows.kind,
        )
    }

    pub fn sequence(&mut self) -> Checked {
        let count = self
            .of_kind(0, &Kind::PURE)
            .map_err(|fault| fault.hint("divide it by its unit, as in `TERM / 1 year`"))?;
        if self.builder().rows(&count).is_some() {
            return Err(self
                .fault(
                    Code::Shape,
                    "the length of a sequence is a single value".to_owned(),
                )
                .hint("reduce the column, as with `max`"));
        }
        let label = self.formula.text(&self.expr.range);
        Ok(self
            .builder()
            .keys(Op::Sequence, &[&count], Kind::PURE, label.into()))
    }

    pub fn lookup(&mut self) -> Checked {
        let (rows, values) = (self.column(0)?, self.cells(0)?);
        let among = if self.terms.len() == 3 {
            self.column(2).and(self.cells(2))?
        } else {
            Operand::new(rows.keys, rows.kind)
        };
        let wanted = self.of_kind(1, &among.kind).map_err(|fault| {
            fault
                .hint("name the column to search as a third argument, or make it the table's `key`")
        })?;
        self.search(Search::Lookup, &among, &values, &[&wanted])
    }

    /// `interpolate`, `band` and `brackets`: a value, thresholds, and what goes with each.
    pub fn scan(&mut self, search: Search) -> Checked {
        self.column(1).and(self.column(2)).and(self.ordered(1))?;
        let [thresholds, x] = self.alike([1, 0])?;
        let values = if search == Search::Band {
            self.cells(2)?
        } else {
            self.number(2)?.0
        };
        let found = self.search(search, &thresholds, &values, &[&x])?;
        match (search, x.kind.unit()) {
            (Search::Brackets, Some(unit)) => {
                self.in_product_of(&found, unit, &self.number(2)?.1, 1)
            }
            (Search::Brackets, None) => Err(self.misfit(0, "a number")),
            _ => Ok(found),
        }
    }

    pub(super) fn search(
        &mut self,
        search: Search,
        among: &Operand,
        values: &Operand,
        wanted: &[&Operand],
    ) -> Checked {
        let (among, order) = self.sorted(among, values)?;
        let rows = self.shared_rows(wanted)?;
        let operands = [&[&among, &order, values], wanted].concat();
        Ok(self
            .builder()
            .step(Op::Search(search), &operands, rows, values.kind.clone()))
    }
}
