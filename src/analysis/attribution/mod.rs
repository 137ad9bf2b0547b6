//! Splits the change in an output among its causes.
//!
//! Both sides go into one plan, with a switch for each cause, and each mixture of old and new is
//! one scenario of that plan.

mod design;
mod graph;
mod hybrid;

pub(crate) use design::{Design, Share};
use graph::Graph;
pub(crate) use hybrid::Hybrid;

use super::bind::Bound;
use super::run;
use crate::collections::IndexSet;
use crate::diagnostic::{Error, Result};
use crate::formula::{Cell, Column, Kind, Name, Slot};
use crate::model::ClauseId;

/// Mixtures evaluated at a time, which bounds the memory that their switches take.
const CHUNK: usize = 4096;

/// A difference between the two sides that can be switched alone.
#[derive(Clone, Debug)]
pub(crate) struct Cause {
    /// The quantities that differ: one, or a group that cannot switch apart.
    pub changed: Vec<Name>,
    /// Quantities that only one side has, or that `for` bridges, which travel with those.
    pub carried: Vec<Name>,
    /// Present when the cause is one cell of a table.
    pub cell: Option<ChangedCell>,
    members: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct ChangedCell {
    row: usize,
    pub key: (Kind, Cell),
    pub column: Name,
    /// Old and new.
    pub values: [(Kind, Cell); 2],
}

/// One line of the split.
#[derive(Clone, Debug)]
pub(crate) struct Contribution {
    /// The name in `--order` that claimed its causes.
    pub claimed_by: Option<Name>,
    /// None on the line for the output's own rounding.
    pub causes: Vec<Cause>,
    pub share: Share,
}

impl Contribution {
    pub fn rounding(amount: f64) -> Self {
        Self {
            claimed_by: None,
            causes: Vec::new(),
            share: Share {
                amount,
                alone: amount,
                error: None,
            },
        }
    }

    /// What claimed the line, what changed, and then what travels with that.
    pub fn names(&self) -> IndexSet<&Name> {
        let changed = self.causes.iter().flat_map(|cause| &cause.changed);
        self.claimed_by
            .iter()
            .chain(changed)
            .chain(self.causes.iter().flat_map(|cause| &cause.carried))
            .collect()
    }

    /// The clauses that define those names: on the new side, or failing that the old.
    pub fn clauses(&self, [old, new]: [&Bound; 2]) -> IndexSet<ClauseId> {
        let defined = |name: &Name| {
            new.rules
                .defined
                .get(name)
                .or_else(|| old.rules.defined.get(name))
        };
        self.names()
            .into_iter()
            .filter_map(defined)
            .map(|defined| defined.clause().id.value.clone())
            .collect()
    }
}

/// One line of a split: the name in `--order` that claimed it, and the places of its causes.
type Claim = (Option<Name>, Vec<usize>);

/// The causes of the change in one output, which both sides compute in units that fit.
pub(crate) struct Attribution<'a> {
    graph: Graph<'a>,
    first_switch: Slot,
}

impl<'a> Attribution<'a> {
    /// `first_switch` is the number of slots that the two sides use themselves.
    pub fn new(sides: [&'a Bound; 2], output: &Name, first_switch: Slot) -> Self {
        Self {
            graph: Graph::new(sides, output),
            first_switch,
        }
    }

    pub fn hybrid(&mut self) -> Result<Hybrid> {
        Hybrid::new(&mut self.graph, self.first_switch)
    }

    /// The causes, unsplit: for an output that is no single number.
    pub fn causes(&self) -> Vec<Cause> {
        hybrid::causes(&self.graph)
    }

    /// The Shapley split or, with an `order`, the sequential bridge.
    pub fn split(mut self, order: &[Name]) -> Result<Vec<Contribution>> {
        loop {
            let hybrid = self.hybrid()?;
            let (design, claims) = self.design(&hybrid.causes, order);
            match evaluate(&hybrid, &design) {
                Ok(values) => {
                    return Ok(contributions(
                        &hybrid.causes,
                        claims,
                        &design.split(&values),
                        order.is_empty(),
                    ));
                }
                // A mixture that cannot be computed shows causes that cannot switch alone.
                Err((origins, fault)) => {
                    let switched = |graph: &Graph<'_>, from: Vec<usize>| -> Vec<usize> {
                        graph
                            .above(from, |_| true)
                            .into_iter()
                            .filter(|node| graph.is_switched(*node))
                            .collect()
                    };
                    let (near, all) = (
                        switched(&self.graph, origins),
                        switched(&self.graph, vec![0]),
                    );
                    if !self.graph.join(near)
                        && !std::mem::take(&mut self.graph.cells_apart)
                        && !self.graph.join(all)
                    {
                        return Err(fault);
                    }
                }
            }
        }
    }

    /// The design, and its lines.
    fn design(&self, causes: &[Cause], order: &[Name]) -> (Design, Vec<Claim>) {
        let mut unclaimed: Vec<usize> = (0..causes.len()).collect();
        let mut claims = Vec::new();
        for name in order {
            let above = self
                .graph
                .above(self.graph.keys.get_index_of(name), |_| true);
            let reaches = |cause: &Cause| {
                cause.carried.contains(name)
                    || cause.members.iter().any(|member| above.contains(member))
            };
            let claimed: Vec<usize> = unclaimed
                .extract_if(.., |cause| reaches(&causes[*cause]))
                .collect();
            claims.extend((!claimed.is_empty()).then(|| (Some(name.clone()), claimed)));
        }
        claims.extend(unclaimed.into_iter().map(|cause| (None, vec![cause])));
        if order.is_empty() {
            return (Design::shapley(causes.len()), claims);
        }
        let mut lines = vec![0; causes.len()];
        for (line, (_, claimed)) in claims.iter().enumerate() {
            claimed.iter().for_each(|cause| lines[*cause] = line);
        }
        (Design::sequence(lines), claims)
    }
}

/// The output in each mixture; or the nodes where one mixture fails, and how.
fn evaluate(hybrid: &Hybrid, design: &Design) -> Result<Vec<f64>, (Vec<usize>, Error)> {
    let mut values = Vec::with_capacity(design.mixtures());
    for start in (0..design.mixtures()).step_by(CHUNK) {
        let mixtures = start..design.mixtures().min(start + CHUNK);
        let switch =
            |cause| Column::of_truths(mixtures.clone().map(|mixture| design.is_on(mixture, cause)));
        let switches: Vec<Column> = (0..hybrid.causes.len()).map(switch).collect();
        let results = hybrid.plan.run(&switches, mixtures.len());
        if let Some(&failed) = results.failures().first() {
            let origins = hybrid
                .plan
                .explain(&switches, failed, [0])
                .into_iter()
                .map(|gap| hybrid.nodes[&gap.key]);
            return Err((
                origins.collect(),
                run::failure(&hybrid.plan, &switches, failed),
            ));
        }
        values.extend_from_slice(results.column(0).numbers());
    }
    Ok(values)
}

fn contributions(
    causes: &[Cause],
    claims: Vec<Claim>,
    shares: &[Share],
    largest_first: bool,
) -> Vec<Contribution> {
    let line = |((claimed_by, claimed), share): ((_, Vec<usize>), &Share)| Contribution {
        claimed_by,
        causes: claimed
            .into_iter()
            .map(|cause| causes[cause].clone())
            .collect(),
        share: *share,
    };
    let mut lines: Vec<Contribution> = claims.into_iter().zip(shares).map(line).collect();
    if largest_first {
        lines.sort_by(|a, b| b.share.amount.abs().total_cmp(&a.share.amount.abs()));
    }
    lines
}
