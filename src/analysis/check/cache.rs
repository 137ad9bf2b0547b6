//! The workspace's versions, each made ready for checking at most once.

use std::cell::RefCell;
use std::rc::Rc;

use super::subject::Subject;
use crate::collections::HashMap;
use crate::diagnostic::Result;
use crate::model::VersionId;
use crate::workspace::{Instrument, Workspace};

pub(super) struct SubjectCache<'a> {
    pub workspace: &'a Workspace,
    /// By reference.
    subjects: RefCell<HashMap<String, Result<Rc<Subject>>>>,
}

impl<'a> SubjectCache<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        Self {
            workspace,
            subjects: RefCell::default(),
        }
    }

    pub fn subject(&self, instrument: &Instrument, id: &VersionId) -> Result<Rc<Subject>> {
        let prepare = || {
            let version = instrument.version(id.as_str())?;
            Ok(Rc::new(Subject::new(self.workspace, version.into())))
        };
        let mut subjects = self.subjects.borrow_mut();
        let reference = format!("{}@{id}", instrument.id);
        subjects.entry(reference).or_insert_with(prepare).clone()
    }

    /// The version that `subject` amends or, if it is whole, the one that it follows.
    pub fn predecessor(&self, subject: &Subject) -> Option<Rc<Subject>> {
        let instrument = subject.instrument.as_ref().filter(|_| !subject.stacked)?;
        let id = match subject.version.lineage.get(1) {
            Some(base) => subject.shelved(base)?.id(),
            None => {
                let own = &subject.term()?.version;
                let made = instrument.timeline.terms.iter().map(|term| &term.version);
                made.take_while(|id| *id != own).last()?
            }
        };
        self.subject(instrument, id).ok()
    }
}
