//! The steps of a history: each made version, and each pending proposal.

use std::sync::Arc;

use crate::compare::{Diff, diff_rulebooks, prepare};
use crate::diagnostic::{Code, Diagnostic, Error, Result, command};
use crate::model::{Header, Moment, Rulebook, Status, Term, Version};
use crate::workspace::{Instrument, Resolved, Workspace};

/// Whether a change to an instrument that this one uses is a step too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepsOf {
    Own,
    Used,
}

pub(crate) struct Step {
    /// The file that made the change, which may belong to a used instrument.
    pub header: Header,
    /// The reference that names it, such as `levy@2`.
    pub reference: String,
    /// The rules after the change.
    pub rulebook: Rulebook,
    /// Why the instruments that it uses could not be gathered, if they could not.
    pub fault: Option<Error>,
    /// The index of the step that it changes. The first changes nothing, and adds all that it has.
    pub base: Option<usize>,
    pub diff: Diff,
}

impl Step {
    pub fn is_pending(&self) -> bool {
        self.header.status != Status::Made
    }
}

struct Steps<'a> {
    workspace: &'a Workspace,
    reach: StepsOf,
    all: Vec<Step>,
}

pub(super) fn all(
    workspace: &Workspace,
    instrument: &Arc<Instrument>,
    reach: StepsOf,
) -> Result<(Vec<Step>, Vec<Diagnostic>)> {
    let mut steps = Steps {
        workspace,
        reach,
        all: Vec::new(),
    };
    for term in &instrument.timeline.terms {
        let version = instrument.version(term.version.as_str())?;
        steps.push_own(&version, steps.all.len().checked_sub(1));
        steps.push_used(&version, term)?;
    }
    let mut instruments = vec![Arc::clone(instrument)];
    for used in steps.all.last().iter().flat_map(|last| &last.rulebook.used) {
        instruments.push(workspace.instrument(used.instrument.as_str())?);
    }
    let mut warnings = Vec::new();
    for owner in instruments {
        let pending = owner
            .files()
            .filter(|file| file.header.status == Status::Proposed);
        let mut pending: Vec<_> = pending.collect();
        pending.sort_by_key(|file| {
            owner
                .ancestors(file)
                .filter(|base| base.header.status != Status::Made)
                .count()
        });
        for file in pending {
            match owner.version(file.id().as_str()) {
                Ok(proposal) => steps.push_proposal(&proposal, owner.id == instrument.id),
                Err(_) => warnings.push(left_out(&file.header)),
            }
        }
    }
    Ok((steps.all, warnings))
}

fn left_out(proposal: &Header) -> Diagnostic {
    Diagnostic::warning(format!(
        "proposal {} does not apply, so the history leaves it out",
        proposal.id
    ))
    .coded(Code::ProposalLeftOut)
    .at(&proposal.id.span)
    .hint(format!("`{}` says why", command("check", &[])))
}

impl Steps<'_> {
    fn push(
        &mut self,
        cause: &Version,
        rulebook: Rulebook,
        fault: Option<Error>,
        base: Option<usize>,
    ) {
        let diff = match base {
            Some(base) => {
                let (mut old, mut new) = (self.all[base].rulebook.clone(), rulebook.clone());
                if let Ok(prepared) = prepare(self.workspace, &old.main, &new.main) {
                    [old.main, new.main] = prepared;
                }
                diff_rulebooks(&old, &new)
            }
            None => {
                let nothing = Version {
                    clauses: Vec::new(),
                    ..Version::clone(&rulebook.main)
                };
                diff_rulebooks(
                    &Rulebook {
                        main: nothing.into(),
                        used: Vec::new(),
                    },
                    &rulebook,
                )
            }
        };
        self.all.extend(cause.lineage.first().map(|header| Step {
            header: header.clone(),
            reference: cause.reference.clone(),
            rulebook,
            fault,
            base,
            diff,
        }));
    }

    /// Adds a version of the instrument itself.
    fn push_own(&mut self, version: &Arc<Version>, base: Option<usize>) {
        let gathered = (self.reach == StepsOf::Used)
            .then(|| self.workspace.rulebook(&Arc::clone(version).into()));
        match gathered.transpose() {
            Ok(Some(rulebook)) => self.push(version, rulebook, None, base),
            other => {
                // Without the instruments used before, their quantities would seem to be removed.
                let used = base.map(|base| self.all[base].rulebook.used.clone());
                let rulebook = Rulebook {
                    main: Arc::clone(version),
                    used: used.unwrap_or_default(),
                };
                self.push(version, rulebook, other.err(), base);
            }
        }
    }

    /// Adds each change to a used instrument during the term of `version`, the last step.
    fn push_used(&mut self, version: &Arc<Version>, term: &Term) -> Result<()> {
        let mut moment = term.from;
        while let Some(next) = self.next_change(moment)?
            && term.until.is_none_or(|until| next < until)
        {
            moment = next;
            let dated = Resolved {
                moment: Some(moment),
                ..Arc::clone(version).into()
            };
            let Ok(rulebook) = self.workspace.rulebook(&dated) else {
                continue;
            };
            let base = self.all.len() - 1;
            let is_new = |used: &&Arc<Version>| !has(&self.all[base], used);
            if let Some(cause) = rulebook.used.iter().find(is_new).cloned() {
                self.push(&cause, rulebook, None, Some(base));
            }
        }
        Ok(())
    }

    fn next_change(&self, after: Moment) -> Result<Option<Moment>> {
        let mut starts = Vec::new();
        for used in self.all.last().iter().flat_map(|last| &last.rulebook.used) {
            let instrument = self.workspace.instrument(used.instrument.as_str())?;
            starts.extend(instrument.timeline.next_after(after).map(|term| term.from));
        }
        Ok(starts.into_iter().min())
    }

    /// A proposal changes the nearest version that it amends or, if it is whole, the last made.
    fn push_proposal(&mut self, proposal: &Arc<Version>, is_own: bool) {
        let holding = |base: &Header| {
            let holds = |step: &Step| {
                step.rulebook.versions().any(|version| {
                    version.instrument == proposal.instrument
                        && version.lineage.first().is_some_and(|own| own.id == base.id)
                })
            };
            let made = self
                .all
                .iter()
                .rposition(|step| !step.is_pending() && holds(step));
            made.or_else(|| self.all.iter().position(holds))
        };
        let base = match proposal.lineage.get(1..) {
            Some([]) | None => self.all.iter().rposition(|step| !step.is_pending()),
            Some(bases) => bases.iter().find_map(holding),
        };
        let Some(before) = base.map(|base| &self.all[base]) else {
            if is_own {
                self.push_own(proposal, None);
            }
            return;
        };
        if is_own && proposal.uses != before.rulebook.main.uses {
            return self.push_own(proposal, base);
        }
        let (mut rulebook, fault) = (before.rulebook.clone(), before.fault.clone());
        for version in [&mut rulebook.main].into_iter().chain(&mut rulebook.used) {
            if version.instrument == proposal.instrument {
                *version = Arc::clone(proposal);
            }
        }
        self.push(proposal, rulebook, fault, base);
    }
}

fn has(step: &Step, version: &Version) -> bool {
    step.rulebook
        .versions()
        .any(|held| held.reference == version.reference)
}
