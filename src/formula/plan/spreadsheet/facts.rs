//! What a plan's steps do not say of their own registers: their kinds, and what to call them.

use crate::formula::Kind;
use crate::formula::plan::Plan;
use crate::formula::plan::step::{CellOp, Op, Reduction, Search, SiteSource, Step};

pub(super) struct Facts {
    pub kind: Kind,
    /// The part of a formula that the register holds.
    pub caption: String,
}

/// The facts of each register, gathered from the formulas that read it and the steps above it.
pub(super) fn gather(plan: &Plan) -> Vec<Facts> {
    let mut kinds = vec![None; plan.steps.len()];
    let mut captions = vec![None; plan.steps.len()];
    for (register, kind) in plan.targets.iter().flat_map(|target| target.registers()) {
        kinds[register].get_or_insert(kind.clone());
    }
    for step in &plan.steps {
        if let Some(rows) = &step.rows {
            kinds[rows.keys].get_or_insert(rows.kind.clone());
        }
        if let SiteSource::Formula {
            formula, operands, ..
        } = &step.site.source
        {
            for (range, register, kind) in operands {
                kinds[*register].get_or_insert(kind.clone());
                captions[*register].get_or_insert_with(|| formula.text(range));
            }
        }
    }
    let mut facts: Vec<Facts> = Vec::with_capacity(plan.steps.len());
    for ((step, kind), caption) in plan.steps.iter().zip(kinds).zip(captions) {
        let kind = kind.unwrap_or_else(|| inferred(step, &facts));
        if step.op == Op::Cell(CellOp::If) && kind == Kind::Boolean {
            // One branch of `and` and `or` is a constant that no formula mentions.
            step.operands
                .iter()
                .for_each(|operand| facts[*operand].kind = Kind::Boolean);
        }
        let caption = caption.unwrap_or_else(|| described(step, &facts));
        facts.push(Facts { kind, caption });
    }
    facts
}

/// A number whose unit nothing records is given as a pure one.
fn inferred(step: &Step, facts: &[Facts]) -> Kind {
    let like = |operand: usize| facts[step.operands[operand]].kind.clone();
    match (step.op, &step.site.source) {
        (Op::Data, SiteSource::Finish { kind, .. }) => kind.clone(),
        (Op::Cell(CellOp::If) | Op::Pick, _) if like(2) == Kind::Boolean => Kind::Boolean,
        (Op::Cell(CellOp::If) | Op::Pick | Op::Reduce(Reduction::AtMin | Reduction::AtMax), _) => {
            like(1)
        }
        (Op::Search(Search::Lookup | Search::Band), _) => like(2),
        (Op::Cell(op), _) => match op {
            CellOp::Compare(_) | CellOp::Not | CellOp::Present => Kind::Boolean,
            CellOp::MakeDate | CellOp::AddMonths | CellOp::AddSeconds | CellOp::FinancialYear => {
                Kind::Date
            }
            CellOp::Min
            | CellOp::Max
            | CellOp::Bound(_)
            | CellOp::Where
            | CellOp::Alongside
            | CellOp::Otherwise => like(0),
            _ => Kind::PURE,
        },
        _ => Kind::PURE,
    }
}

fn described(step: &Step, facts: &[Facts]) -> String {
    let first = || &facts[step.operands[0]].caption;
    match (step.op, &step.site.source) {
        (Op::Cell(CellOp::Scale), _) => format!("{}, converted", first()),
        (Op::Cell(CellOp::Alongside | CellOp::Bound(_)) | Op::Distinct, _) => first().clone(),
        (Op::Group, _) => format!("group, by {}", first()),
        (Op::RowNumber, _) => "row number".to_owned(),
        (_, SiteSource::Formula { formula, range, .. }) => formula.text(range),
        _ => step.site.key.to_string(),
    }
}
