//! An instrument's life as a series of diffs, and each clause and quantity followed through them.

mod blame;
mod identities;
mod steps;
mod story;

pub(crate) use blame::blame;
pub(crate) use steps::{Step, StepsOf};
pub(crate) use story::{Event, Story, StoryEntry, Topic};

use crate::diagnostic::{Diagnostic, Result};
use crate::formula::Name;
use crate::model::{ClauseId, InstrumentId};
use crate::workspace::Workspace;
use identities::Identities;

/// Making one takes a diff for each version. Any number of stories can then be read from it.
pub(crate) struct History {
    pub instrument: InstrumentId,
    /// The made versions, oldest first, then the pending proposals.
    pub steps: Vec<Step>,
    /// A warning for each proposal that is left out because it does not apply.
    pub warnings: Vec<Diagnostic>,
    clauses: Identities<ClauseId>,
    quantities: Identities<Name>,
}

impl History {
    pub fn of(workspace: &Workspace, instrument: &str, reach: StepsOf) -> Result<Self> {
        let instrument = workspace.instrument(instrument)?;
        let (steps, warnings) = steps::all(workspace, &instrument, reach)?;
        let clauses = Identities::new(&steps, |_, step| {
            let changes = step.diff.clauses.iter();
            changes
                .map(|change| (change.old_id().cloned(), change.new_id().cloned()))
                .collect()
        });
        let quantities = Identities::new(&steps, |_, step| {
            let names = step.diff.quantities.iter().map(|change| {
                [&change.old, &change.new].map(|side| side.as_ref().map(|side| side.name.clone()))
            });
            names.map(Into::into).collect()
        });
        Ok(Self {
            instrument: instrument.id.clone(),
            steps,
            warnings,
            clauses,
            quantities,
        })
    }

    /// The index of the last step at which the instrument's text is the version with this id.
    pub fn step_of(&self, version: &str) -> Option<usize> {
        let is_it = |step: &Step| {
            let own = step.rulebook.main.lineage.first();
            own.is_some_and(|header| header.id.as_str() == version)
        };
        let made = self
            .steps
            .iter()
            .rposition(|step| !step.is_pending() && is_it(step));
        made.or_else(|| self.steps.iter().position(is_it))
    }
}
