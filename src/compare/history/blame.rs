//! Which change last set each paragraph.

use std::sync::Arc;

use crate::collections::HashMap;
use crate::compare::pair;
use crate::compare::redline::Redline;
use crate::compare::succession::predecessors;
use crate::diagnostic::Result;
use crate::model::outline::paragraphs;
use crate::model::sequence::Sides;
use crate::model::{Clause, ClauseId, Header, Version};
use crate::workspace::{Resolved, Workspace};

/// For each live clause, the file that last set each of its `outline::paragraphs`, in their order.
pub(crate) type Blame = HashMap<ClauseId, Vec<Arc<Header>>>;

/// A paragraph that is only renumbered, relabelled or re-wrapped is not set anew.
pub(crate) fn blame(workspace: &Workspace, resolved: &Resolved) -> Result<Blame> {
    let mut blame = Blame::default();
    let mut before: Option<Arc<Version>> = None;
    for (version, header) in succession(workspace, resolved)? {
        let header = Arc::new(header);
        let clauses: Vec<Sides<&Clause>> = match &before {
            Some(before) => pair(before, &version)
                .iter()
                .map(|pair| pair.clause)
                .collect(),
            None => version.live_clauses().map(Sides::New).collect(),
        };
        let mut next = Blame::default();
        for sides in clauses {
            let Some(new) = sides.after() else { continue };
            let earlier = sides
                .before()
                .and_then(|old| Some((*old, blame.remove(&old.id.value)?)));
            next.insert(new.id.value.clone(), setters(earlier, new, &header));
        }
        (blame, before) = (next, Some(version));
    }
    Ok(blame)
}

fn setters(
    earlier: Option<(&Clause, Vec<Arc<Header>>)>,
    new: &Clause,
    header: &Arc<Header>,
) -> Vec<Arc<Header>> {
    match earlier {
        None => vec![Arc::clone(header); paragraphs(&new.text).len()],
        Some((old, setters)) if old.text == new.text => setters,
        Some((old, setters)) => {
            let blocks = Redline::between(&old.text, &new.text).blocks.into_iter();
            let setter = blocks
                .filter(|block| block.place.after().is_some())
                .map(|block| {
                    let kept = block.place.before().filter(|_| !block.is_edited());
                    kept.and_then(|place| setters.get(place.index))
                        .unwrap_or(header)
                });
            setter.cloned().collect()
        }
    }
}

/// Each text that led to this one, oldest first, with the file that made it.
fn succession(workspace: &Workspace, resolved: &Resolved) -> Result<Vec<(Arc<Version>, Header)>> {
    let (base, proposals) = match &resolved.stack {
        Some((base, proposals)) => (base, proposals.as_slice()),
        None => (&resolved.version, &[][..]),
    };
    let mut texts = predecessors(workspace, base)?;
    texts.push(Arc::clone(base));
    let with_header = |text: Arc<Version>| Some((Arc::clone(&text), text.lineage.first()?.clone()));
    let mut all: Vec<_> = texts.into_iter().filter_map(with_header).collect();
    for (at, proposal) in proposals.iter().enumerate() {
        let instrument = workspace.instrument(base.instrument.as_str())?;
        let header = instrument.file(proposal.as_str())?.header.clone();
        all.push((instrument.stack(base, &proposals[..=at])?.into(), header));
    }
    Ok(all)
}
