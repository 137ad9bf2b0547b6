//! Steps that work down a column: reductions, groups, ranks and running totals.

use super::{Expression, Operand, Piece, Translator, left_out};
use crate::formula::Kind;
use crate::formula::plan::step::{Op, Reducer, Register};

impl Translator<'_> {
    pub(super) fn reduce(&mut self, reducer: &Reducer, operands: &[Register]) -> Expression {
        let (values, second) = (self.range(operands[0]), self.range(operands[1]));
        let groups = operands.get(2).map(|groups| self.range(*groups));
        let is_paired = operands[0] != operands[1];
        // The rows that count, with words in the place of the others.
        let members = |cells: Expression, is_computed: bool| {
            let mut cells = match &groups {
                Some(groups) => Expression::array(
                    "IF({0}={1},{2},{3})",
                    &[groups, &Piece::Row.into(), &cells, &left_out()],
                ),
                None => cells,
            };
            let distinct = if is_paired {
                2
            } else {
                usize::from(is_computed)
            };
            for (operand, range) in operands.iter().zip([&values, &second]).take(distinct) {
                let is_numeric = self.labels[*operand].kind != Kind::Text;
                if is_numeric && !self.terms[*operand].keep.is_empty() {
                    cells =
                        Expression::array("IF(ISTEXT({0}),{1},{2})", &[range, &left_out(), &cells]);
                }
            }
            cells
        };
        let counted = members(values.clone(), false);
        let count = Expression::new("SUMPRODUCT(--({0}<>{1}))", &[&counted, &left_out()]);
        // The second operand may be one cell, which must count once for each row.
        let [products, seconds] = ["{0}*{1}", "0*{0}+{1}"]
            .map(|template| members(Expression::array(template, &[&values, &second]), true));
        let value = Expression::new(
            reducer.excel,
            &[&counted, &second, &count, &products, &seconds],
        );
        let is_filtered = operands
            .iter()
            .any(|operand| !self.terms[*operand].keep.is_empty());
        let surely = if is_filtered || groups.is_some() {
            0
        } else {
            self.raw(operands[0]).len()
        };
        let value = match surely < reducer.fewest {
            true => Expression::new(
                "IF({0}<{1},NA(),{2})",
                &[&count, &Expression::number(reducer.fewest as f64), &value],
            ),
            false => value,
        };
        match &groups {
            Some(groups) => Expression::new(
                "IF(COUNTIF({0},{1})=0,#NUM!,{2})",
                &[groups, &Piece::Row.into(), &value],
            ),
            None => value,
        }
    }

    /// The groups are values. A key that is not among them is an error in every group's result.
    pub(super) fn distinct(&mut self, register: Register) -> Operand {
        let key = self.step(register).operands[0];
        // The compiler puts a grouping's `Group` straight before its `Distinct`.
        let group = register - 1;
        let is_same = |earlier: &Register| {
            self.step(*earlier).op == Op::Distinct && self.step(*earlier).operands == [key]
        };
        if let Some(earlier) = (key..register).find(is_same) {
            self.terms[group] = self.terms[earlier - 1].clone();
            return self.terms[earlier].clone();
        }
        let series = self.add(register, None);
        self.series[series].note = Some("the groups are fixed; a new or emptied one gives errors");
        if self.terms[group].series.is_none() {
            let wanted = self.brief(key);
            let found = self.matches(register, &Piece::Range(series).into(), &wanted);
            let place = Expression::array("IF(SUM({0})=0,#NUM!,MATCH(1,{0},0))", &[&found]);
            self.terms[group] = Operand::from(place).keeping(&self.terms[key].keep);
        }
        self.reference(series, self.length(register) == 0)
    }

    pub(super) fn sequence(&mut self, register: Register) -> Operand {
        let (count, length) = (self.step(register).operands[0], self.raw(register).len());
        let row = match length {
            0 => left_out(),
            _ => Piece::Row.into(),
        };
        let is_fixed = self.constant(count).is_some();
        let operands = [
            &self.terms[count].value,
            &Expression::number(length as f64),
            &row,
        ];
        let formula = Expression::new(
            if is_fixed {
                "{2}"
            } else {
                "IF({0}={1},{2},#NUM!)"
            },
            &operands,
        );
        let series = self.add(register, Some(formula));
        self.series[series].note =
            (!is_fixed).then_some("the number of rows is fixed; another gives errors");
        self.reference(series, length == 0)
    }

    pub(super) fn rank(&mut self, values: Register) -> Operand {
        let (all, own) = (self.range(values), &self.terms[values]);
        let rank = "IF(ISNUMBER({1}),1+SUM(IF(ISNA({0}),0,--({0}<{1}))),{1})";
        Operand::from(Expression::array(rank, &[&all, &own.value])).keeping(&own.keep)
    }

    pub(super) fn running_total(&mut self, values: Register, by: Register) -> Operand {
        let (values, order, own) = (self.range(values), self.range(by), &self.terms[by]);
        let total = "SUM(IF(({1}<{2})+({1}={2})*(ROW({1})<=ROW({2})),{0},0))";
        Operand::from(Expression::array(total, &[&values, &order, &own.value])).keeping(&own.keep)
    }
}
