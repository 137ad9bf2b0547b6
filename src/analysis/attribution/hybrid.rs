//! One program that holds both sides, with a switch for each cause.

use super::graph::{Graph, Role};
use super::{Cause, ChangedCell};
use crate::collections::{IndexMap, IndexSet};
use crate::diagnostic::Result;
use crate::formula::{Body, Entry, Name, Patch, Plan, Program, Slot, Target};

/// Above this many changed cells, a table is one cause: a line for each would bury the rest.
const CELLS_APART: usize = 8;

/// A plan whose one target is the output before its own rounding, in the new side's unit.
pub(crate) struct Hybrid {
    pub plan: Plan,
    /// In the order of their switches, which is the same whichever side is called old.
    pub causes: Vec<Cause>,
    /// The node that each entry stands for.
    pub(super) nodes: IndexMap<Name, usize>,
}

fn sided(side: usize, key: &Name) -> Name {
    Name::new(&format!("{} {key}", ["old", "new"][side]))
}

impl Hybrid {
    /// Switches take the slots from `first_switch` on. Groups are joined until no cycle can form.
    pub(super) fn new(graph: &mut Graph<'_>, first_switch: Slot) -> Result<Self> {
        loop {
            let causes = causes(graph);
            let (program, nodes) = program(graph, &causes, first_switch);
            let output = graph.key(0).clone();
            let cycle = program.cycle_above(&output).unwrap_or_default();
            if !graph.join(cycle.iter().map(|key| nodes[key])) {
                return Ok(Self {
                    plan: program.compile(&[Target::rounded(&output)])?,
                    causes,
                    nodes,
                });
            }
        }
    }
}

pub(super) fn causes(graph: &Graph<'_>) -> Vec<Cause> {
    let mut groups = IndexMap::<usize, Vec<usize>>::default();
    for node in (0..graph.nodes.len()).filter(|node| graph.is_switched(*node)) {
        groups.entry(graph.group(node)).or_default().push(node);
    }
    let mut causes = Vec::new();
    for members in groups.into_values() {
        let travels = |node: usize| graph.nodes[node].is_sided() && !graph.is_switched(node);
        let all = graph.above(members.iter().copied(), travels);
        let with_role = |roles: &[Role]| -> Vec<Name> {
            all.iter()
                .filter(|node| roles.contains(&graph.nodes[**node].role))
                .map(|node| graph.key(*node).clone())
                .collect()
        };
        let (mut changed, mut carried) = (
            with_role(&[Role::Changed]),
            with_role(&[Role::Bridged, Role::OneSided]),
        );
        if changed.is_empty() {
            let own = |key: &Name| {
                members
                    .iter()
                    .any(|node| graph.key(*node) == key && graph.nodes[*node].role == Role::Bridged)
            };
            (changed, carried) = carried.into_iter().partition(own);
        }
        // The shared value behind a `for` formula goes by the name of that formula.
        let mut seen = IndexSet::default();
        let shown = |key: &Name| graph.sides[0].name(graph.sides[1].name(key)).clone();
        let [changed, carried] = [changed, carried].map(|keys| {
            keys.iter()
                .map(shown)
                .filter(|name| seen.insert(name.clone()))
                .collect()
        });
        let whole = Cause {
            changed,
            carried,
            cell: None,
            members,
        };
        match changed_cells(graph, &whole) {
            Some(cells) => causes.extend(cells.into_iter().map(|cell| Cause {
                cell: Some(cell),
                ..whole.clone()
            })),
            None => causes.push(whole),
        }
    }
    causes.sort_by_cached_key(|cause| {
        cause
            .members
            .iter()
            .map(|node| graph.key(*node).clone())
            .min()
    });
    causes
}

/// The few cells that are all that changed, when a cause is just one table.
fn changed_cells(graph: &Graph<'_>, cause: &Cause) -> Option<Vec<ChangedCell>> {
    let &[node] = cause.members.as_slice() else {
        return None;
    };
    if !graph.cells_apart {
        return None;
    }
    let [
        Body::Table { table: old, .. },
        Body::Table { table: new, .. },
    ] = [
        graph.sides[0].program.entries.get(graph.key(node))?,
        graph.sides[1].program.entries.get(graph.key(node))?,
    ]
    .map(|entry| &entry.body)
    else {
        return None;
    };
    let cells = old
        .differences(new)
        .filter(|cells| (1..=CELLS_APART).contains(&cells.len()))?;
    let changed = |(row, column): (usize, &Name)| ChangedCell {
        row,
        key: (new.keys.kind().clone(), new.keys.get(row)),
        column: column.clone(),
        values: [old, new].map(|table| {
            (
                table.columns[column].kind().clone(),
                table.columns[column].get(row),
            )
        }),
    };
    Some(cells.into_iter().map(changed).collect())
}

fn program(
    graph: &Graph<'_>,
    causes: &[Cause],
    first_switch: Slot,
) -> (Program, IndexMap<Name, usize>) {
    let mut switches = IndexMap::<usize, Vec<(Slot, &Cause)>>::default();
    for (i, cause) in causes.iter().enumerate() {
        switches
            .entry(graph.group(cause.members[0]))
            .or_default()
            .push((first_switch + i, cause));
    }
    let mut program = Program {
        units: graph.sides[1].program.units.clone(),
        entries: IndexMap::default(),
    };
    let mut nodes = IndexMap::default();
    for (i, (key, node)) in graph.keys.iter().zip(&graph.nodes).enumerate() {
        let mut add = |key: Name, entry: Entry| {
            nodes.insert(key.clone(), i);
            program.entries.insert(key, entry);
        };
        let own = |side: usize| {
            let entry = graph.sides[side].program.entries[key].clone();
            let body = entry
                .body
                .relinked(|read| match graph.keys.get_index_of(read) {
                    Some(j) if graph.nodes[j].is_sided() || graph.group(j) == graph.group(i) => {
                        sided(side, read)
                    }
                    _ => read.clone(),
                });
            // Bounds are for real cases: a mixture of the two sides may pass them.
            Entry {
                body,
                round: entry.round.filter(|_| i != 0),
                min: None,
                max: None,
                ..entry
            }
        };
        let switch = switches.get(&graph.group(i));
        if switch.is_none() && !node.is_sided() {
            add(key.clone(), own(1));
            continue;
        }
        (0..2)
            .filter(|side| node.sides[*side])
            .for_each(|side| add(sided(side, key), own(side)));
        if let Some(switch) = switch.filter(|_| i == 0 || !node.is_sided()) {
            let (off, on) = (sided(0, key), sided(1, key));
            let patch = |(switch, cause): &(Slot, &Cause)| {
                cause.cell.as_ref().map(|cell| Patch {
                    switch: *switch,
                    row: cell.row,
                    column: cell.column.clone(),
                })
            };
            let body = match switch.iter().map(patch).collect() {
                Some(cells) => Body::Patched { cells, off, on },
                None => Body::Either {
                    switch: switch[0].0,
                    off,
                    on,
                },
            };
            add(key.clone(), Entry::new(own(1).name, body));
        }
    }
    (program, nodes)
}
