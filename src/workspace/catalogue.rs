//! What a workspace holds: instruments, their versions and cases, and the register of changes.

use serde::Serialize;

use super::{Instrument, Workspace};
use crate::diagnostic::{Error, Result};
use crate::model::{InstrumentId, Moment, Status, VersionFile, VersionId};

#[derive(Default, Serialize)]
pub(crate) struct Catalogue {
    pub instruments: Vec<InstrumentEntry>,
    /// Every version that has a `change`, and every one that is not made.
    pub changes: Vec<ChangeEntry>,
}

#[derive(Serialize)]
pub(crate) struct InstrumentEntry {
    pub id: InstrumentId,
    pub title: Option<String>,
    pub versions: Vec<VersionEntry>,
    pub cases: Vec<CaseEntry>,
}

#[derive(Serialize)]
pub(crate) struct VersionEntry {
    pub version: VersionId,
    pub status: Status,
    pub effective: Option<Moment>,
    /// Its own `until`, or the start of the next made version.
    pub until: Option<Moment>,
    /// Today.
    pub in_force: bool,
    pub amends: Option<VersionId>,
    pub file: String,
}

#[derive(Serialize)]
pub(crate) struct CaseEntry {
    pub name: String,
    pub title: Option<String>,
    pub under: Option<String>,
    /// How many published figures it has.
    pub published: usize,
}

#[derive(Serialize)]
pub(crate) struct ChangeEntry {
    pub id: Option<String>,
    pub reference: String,
    pub title: Option<String>,
    pub proposer: Option<String>,
    pub process: Option<String>,
    pub status: Status,
    pub illustration: bool,
    pub effective: Option<Moment>,
}

impl Workspace {
    /// All that loads, of one instrument or of every one, and the faults of the rest.
    pub fn catalogue(&self, only: Option<&str>) -> Result<(Catalogue, Error)> {
        self.require()?;
        let ids = match only.map(InstrumentId::new) {
            Some(id) => self.folder(&id).map(|_| vec![id.clone()])?,
            None => self.instruments(),
        };
        let (mut catalogue, mut faults) = (Catalogue::default(), Error::default());
        for id in ids {
            let Some(instrument) = faults.keep(self.instrument_with_faults(id.as_str())) else {
                continue;
            };
            faults.add(instrument.faults.clone());
            let case = |name: String| {
                let case = faults.keep(self.case_of(&id, &name))?;
                Some(CaseEntry {
                    name,
                    title: case.title,
                    under: case.under.map(|under| under.value),
                    published: case.published.len(),
                })
            };
            catalogue.instruments.push(InstrumentEntry {
                cases: self.case_names(&id).into_iter().filter_map(case).collect(),
                title: title(&instrument, self.today),
                versions: instrument
                    .files()
                    .map(|file| version(&instrument, file, self.today))
                    .collect(),
                id,
            });
            let changes = instrument
                .files()
                .filter_map(|file| change(&instrument, file));
            catalogue.changes.extend(changes);
        }
        Ok((catalogue, faults))
    }
}

/// That of the latest version to have started, or else of the first that has one.
fn title(instrument: &Instrument, today: Moment) -> Option<String> {
    let term = instrument.timeline.last_started(today);
    let latest = term.and_then(|term| instrument.get(term.version.as_str()));
    let bases = latest
        .into_iter()
        .flat_map(|file| instrument.ancestors(file));
    let mut files = latest.into_iter().chain(bases).chain(instrument.files());
    files.find_map(|file| file.title.clone())
}

fn version(instrument: &Instrument, file: &VersionFile, today: Moment) -> VersionEntry {
    let (header, timeline) = (&file.header, &instrument.timeline);
    let own_end = header.until.as_deref().copied();
    VersionEntry {
        version: file.id().clone(),
        status: header.status,
        effective: header.effective.as_deref().copied(),
        until: timeline.term(file.id()).map_or(own_end, |term| term.until),
        in_force: timeline
            .at(today)
            .is_some_and(|term| term.version == *file.id()),
        amends: file.base().map(|base| base.value.clone()),
        file: file.name().to_owned(),
    }
}

fn change(instrument: &Instrument, file: &VersionFile) -> Option<ChangeEntry> {
    let header = &file.header;
    let pending = (header.status != Status::Made).then(Default::default);
    let change = header.change.clone().or(pending)?;
    Some(ChangeEntry {
        id: change.id,
        reference: format!("{}@{}", instrument.id, file.id()),
        title: change.title,
        proposer: change.proposer,
        process: change.process,
        status: header.status,
        illustration: header.illustration,
        effective: header.effective.as_deref().copied(),
    })
}
