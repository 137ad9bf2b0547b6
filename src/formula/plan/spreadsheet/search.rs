//! Steps that look a value up in a table. The rows need not be sorted, so no formula assumes it.

use std::cmp::Ordering;

use super::boundaries::to_places;
use super::cells::{comparison, years_template};
use super::{Expression, Operand, Piece, Translator, left_out};
use crate::formula::gap::{self, EXCLUDED, FAULT};
use crate::formula::plan::kernel::cell;
use crate::formula::plan::step::{Op, Register, Search};
use crate::formula::{Comparison, decimal};

/// How many pairs of cells a search's formulas compare.
pub(super) fn comparisons(search: Search, among: usize, wanted: usize) -> usize {
    match search {
        Search::Brackets | Search::Growth => among * (among + wanted),
        Search::Lookup | Search::Band | Search::Interpolate => among * wanted,
    }
}

impl Translator<'_> {
    pub(super) fn search(&mut self, search: Search, register: Register) -> Operand {
        let operands = &self.step(register).operands;
        let (among, values, wanted) = (operands[0], operands[2], &operands[3..]);
        let (keys, cells) = (self.range(among), self.range(values));
        let x = self.sought(register, wanted[0]);
        let at = |own: &Self, key: &Expression| {
            let found = own.matches(among, &keys, key);
            Expression::array(
                "IF(SUM({0})>1,#NUM!,INDEX({1},MATCH(1,{0},0)))",
                &[&found, &cells],
            )
        };
        let value = match search {
            Search::Lookup => at(self, &x),
            Search::Band => {
                let low = self.nearest(register, wanted[0], Ordering::Less);
                at(self, &low)
            }
            Search::Interpolate => {
                let [low, high] = [Ordering::Less, Ordering::Greater]
                    .map(|side| self.nearest(register, wanted[0], side));
                let line = "IF({1}={2},{3},{3}+({0}-{1})/({2}-{1})*({4}-{3}))";
                Expression::new(line, &[&x, &low, &high, &at(self, &low), &at(self, &high)])
            }
            Search::Brackets => {
                let parts = "SUM(IF({1}<{0},(IF({2}<{0},{2},{0})-{1})*{3},0))";
                let parts = match self.terms[among].keep.is_empty() {
                    true => parts.to_owned(),
                    false => format!("IF(COUNT({{1}})=0,#NUM!,{parts})"),
                };
                Expression::array(&parts, &[&x, &keys, &self.next(register), &cells])
            }
            Search::Growth => {
                let (next, to) = (self.next(register), self.brief(wanted[1]));
                let [first, last] =
                    [0, 1].map(|end| self.nearest(register, wanted[end], Ordering::Less));
                let part = format!(
                    "IF({{1}}={{0}},1,IF({{1}}>EDATE({{0}},12)+MOD({{0}},1),#NUM!,(1+{{2}})^({})))",
                    years_template!("{0}", "{1}")
                );
                let part = |start, date| Expression::new(&part, &[start, date, &at(self, start)]);
                // Each year must end where the next begins.
                let whole = "PRODUCT(IF(({0}>={3})*({0}<{4}),IF({1}=DATE(YEAR({0})+1,MONTH({0}),DAY({0}))+MOD({0},1),1+{2},#NUM!),1))";
                let whole = |from, to| Expression::array(whole, &[&keys, &next, &cells, from, to]);
                let factors = [
                    whole(&first, &last),
                    whole(&last, &first),
                    part(&last, &to),
                    part(&first, &x),
                ];
                let [on, back, end, start] = factors.each_ref();
                Expression::new(
                    "IF({0}={1},1,{2}/{3}*{4}/{5})",
                    &[&x, &to, on, back, end, start],
                )
            }
        };
        Operand::from(value).keeping(wanted.iter().flat_map(|wanted| &self.terms[*wanted].keep))
    }

    /// The places to which a search first rounds what it looks for, where a threshold decides it.
    fn sought_places(&mut self, search: Register) -> Option<usize> {
        match self.step(search).op {
            Op::Search(Search::Brackets | Search::Growth) => None,
            _ => self.clear_places(search, 3),
        }
    }

    fn sought(&mut self, search: Register, wanted: Register) -> Expression {
        let x = self.brief(wanted);
        match self.sought_places(search) {
            Some(places) => Expression::new(&format!("ROUND({{0}},{places})"), &[&x]),
            None => x,
        }
    }

    /// 1 for each of `keys` that is `wanted`. `MATCH` alone would read `*` and `?` as wildcards.
    pub(super) fn matches(
        &self,
        like: Register,
        keys: &Expression,
        wanted: &Expression,
    ) -> Expression {
        let equal = Expression::new(
            comparison(Comparison::Equal, &self.labels[like].kind),
            &[keys, wanted],
        );
        Expression::array("--{0}", &[&equal])
    }

    /// A cell for the threshold that is nearest to `wanted`, at it or on one side of it.
    fn nearest(&mut self, search: Register, wanted: Register, side: Ordering) -> Expression {
        let (step, x) = (self.step(search), self.sought(search, wanted));
        let among = step.operands[0];
        // Words compare as greater than any number.
        let (words, template) = match side {
            Ordering::Less => (
                "below",
                "IF(SUM(--({0}<={1}))=0,#NUM!,MAX(IF({0}<={1},{0},\"\")))",
            ),
            _ => (
                "above",
                "IF(SUM(({0}>={1})*ISNUMBER({0}))=0,#NUM!,MIN(IF({0}>={1},{0},\"\")))",
            ),
        };
        let formula = Operand::from(Expression::array(template, &[&self.range(among), &x]));
        let formula = formula.keeping(&self.terms[wanted].keep).formula();
        let places = self.sought_places(search);
        let found = |row: usize| {
            let x = cell(self.raw(wanted), row);
            let x = places
                .filter(|_| !x.is_nan())
                .map_or(x, |places| to_places(x, places));
            let reaches = |order: Ordering| order != side.reverse();
            closest(self.raw(among), x, reaches).unwrap_or(FAULT)
        };
        let raw: Vec<f64> = (0..self.raw(search).len()).map(found).collect();
        let caption = format!(
            "{} at or {words} {}",
            self.labels[among].caption, self.labels[wanted].caption
        );
        let series = self.add_like(among, step.rows.as_ref(), caption, &raw, Some(formula));
        self.series[series].key = step.site.key.clone();
        Piece::Cell(series).into()
    }

    /// A column for the threshold after each one. It is an error beside a threshold that is repeated.
    fn next(&mut self, search: Register) -> Expression {
        let among = self.step(search).operands[0];
        let (keys, own) = (self.range(among), &self.terms[among]);
        let template =
            "IF(SUM(--({0}={1}))>1,#NUM!,IF({1}=MAX({0}),{2},MIN(IF({0}>{1},{0},\"\"))))";
        let formula = Operand::from(Expression::array(
            template,
            &[&keys, &own.value, &left_out()],
        ));
        let formula = formula.keeping(&own.keep).formula();
        let all = self.raw(among);
        let after = |key: &f64| {
            let same = all
                .iter()
                .filter(|other| !other.is_nan() && decimal::compare(**other, *key).is_eq());
            match !key.is_nan() && same.count() > 1 {
                true => FAULT,
                false => closest(all, *key, Ordering::is_gt).unwrap_or(EXCLUDED),
            }
        };
        let raw: Vec<f64> = all.iter().map(after).collect();
        let caption = format!("the next {}", self.labels[among].caption);
        let series = self.add_like(
            among,
            self.step(among).rows.as_ref(),
            caption,
            &raw,
            Some(formula),
        );
        self.series[series].key = self.step(search).site.key.clone();
        Piece::Range(series).into()
    }
}

/// Of the keys whose order against `x` is `wanted`, the closest to it; or else a gap among them.
fn closest(keys: &[f64], x: f64, wanted: impl Fn(Ordering) -> bool) -> Option<f64> {
    let keys = keys.iter().copied().filter(|key| !gap::is(*key, EXCLUDED));
    gap::inherit(keys.clone().chain([x])).or_else(|| {
        let candidates = keys.filter(|key| wanted(decimal::compare(*key, x)));
        candidates.min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs()))
    })
}
