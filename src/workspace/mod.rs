//! Finds and loads files, and resolves references on the timeline.

mod adopt;
mod cases;
pub(crate) mod catalogue;
mod figures;
mod file_name;
mod files;
mod instrument;
mod loose;
mod propose;
mod reference;
mod revalue;
mod stack;
#[cfg(test)]
mod tests;
mod uses;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use file_name::unportable;
pub use files::unreadable;
pub(crate) use files::{advice_if_held, hexadecimal};
pub(crate) use instrument::Instrument;
pub(crate) use propose::Proposal;
pub(crate) use reference::{Form, Resolved, today};

use crate::diagnostic::{Code, Diagnostic, Result, Written, command, listing, option_with};
use crate::formula::Units;
use crate::limits::{self, Limit};
use crate::model::InstrumentId;
use crate::progress::Monitor;
use crate::read::yaml;
use files::Files;

/// The folders that hold instruments. Either one marks a workspace.
const SHELVES: [&str; 2] = ["rules", "procedures"];
pub(crate) const SETTINGS: &str = "rulediff.yaml";

/// A folder of instruments, each loaded when it is first needed. Clones share what is loaded.
#[derive(Clone)]
pub(crate) struct Workspace {
    files: Arc<Files>,
    units: Arc<Units>,
    /// Each instrument's folder; two are a fault, which is reported when it is used.
    folders: Arc<BTreeMap<InstrumentId, Vec<PathBuf>>>,
    loaded: Arc<Mutex<BTreeMap<InstrumentId, Arc<Instrument>>>>,
    /// Whoever is watching the work that is done through this clone.
    pub monitor: Monitor,
}

impl Workspace {
    /// Opens the workspace whose root is `folder`.
    pub fn open(folder: &Path) -> Result<Self> {
        let root = folder.canonicalize().map_err(|fault| {
            Diagnostic::error(format!("cannot open {}: {fault}", folder.display()))
                .code(Code::Workspace)
                .hint("name a folder that holds rules/ or procedures/")
        })?;
        if !is_root(&root) {
            return Err(no_workspace(&format!("in {}", folder.display())).into());
        }
        let mut folders: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for shelf in SHELVES {
            for path in files::list(&root.join(shelf))? {
                if path.is_dir() {
                    let id = InstrumentId::new(&files::last_part(&path));
                    folders.entry(id).or_default().push(path);
                }
            }
        }
        let settings = root.join(SETTINGS);
        let mut workspace = Self::empty(Files::new(root, true));
        workspace.folders = Arc::new(folders);
        if settings.exists() {
            let source = workspace.files.text(&workspace.files.inside(&settings)?)?;
            workspace.units = Arc::new(yaml::settings(&source)?.units);
        }
        Ok(workspace)
    }

    /// The nearest workspace from `folder` upward or, with none, one in which only paths resolve.
    pub fn find(folder: &Path) -> Result<Self> {
        match folder.ancestors().find(|folder| is_root(folder)) {
            Some(root) => Self::open(root),
            None => Ok(Self::empty(Files::new(folder.to_owned(), false))),
        }
    }

    fn empty(files: Files) -> Self {
        Self {
            files: Arc::new(files),
            units: Arc::default(),
            folders: Arc::default(),
            loaded: Arc::default(),
            monitor: Monitor::default(),
        }
    }

    /// Refuses to go on if no workspace was found.
    pub fn require(&self) -> Result<(), Diagnostic> {
        if self.files.attached {
            Ok(())
        } else {
            Err(no_workspace("here or in a folder above"))
        }
    }

    pub fn root(&self) -> &Path {
        &self.files.root
    }

    pub fn units(&self) -> &Units {
        &self.units
    }

    /// In alphabetical order.
    pub fn instruments(&self) -> Vec<InstrumentId> {
        self.folders.keys().cloned().collect()
    }

    /// An instrument whose files all load. Its versions are consolidated only when asked for.
    pub fn instrument(&self, id: &str) -> Result<Arc<Instrument>> {
        let instrument = self.instrument_with_faults(id)?;
        instrument.faults.clone().or(instrument)
    }

    /// An instrument with the files that load, and the faults of the rest in its `faults`.
    pub fn instrument_with_faults(&self, id: &str) -> Result<Arc<Instrument>> {
        if let Some(instrument) = lock(&self.loaded).get(id) {
            return Ok(Arc::clone(instrument));
        }
        let id = InstrumentId::new(id);
        let folder = self.folder(&id)?;
        let paths = files::yaml_files(folder)?;
        let locate = |path: &Path| self.files.inside(path);
        let instrument = Arc::new(Instrument::load(id.clone(), &paths, locate, &self.files));
        Ok(Arc::clone(
            lock(&self.loaded).entry(id).or_insert(instrument),
        ))
    }

    /// The folder that holds an instrument.
    pub fn folder(&self, id: &InstrumentId) -> Result<&Path, Diagnostic> {
        self.require()?;
        let fault = match self.folders.get(id).map(Vec::as_slice) {
            Some([folder]) => return Ok(folder),
            Some(_) => Diagnostic::error(format!("`{id}` is in both rules/ and procedures/"))
                .hint("rename one of the folders"),
            None => Diagnostic::error(format!("there is no instrument `{id}`"))
                .hint(match listing(self.folders.keys()) {
                    ids if ids.is_empty() => "make a folder for it in rules/".to_owned(),
                    ids => format!("the workspace has {ids}"),
                })
                .suggest(id.as_str(), self.folders.keys().map(InstrumentId::as_str)),
        };
        Err(fault.code(Code::UnknownInstrument))
    }

    /// The instrument whose folder this is.
    pub fn instrument_at(&self, folder: &Path) -> Option<&InstrumentId> {
        let folder = folder.canonicalize().ok()?;
        let mut folders = self.folders.iter();
        folders.find_map(|(id, paths)| paths.contains(&folder).then_some(id))
    }

    /// The display name and bytes of a table file that another file, or an argument, names.
    pub fn read_beside(&self, path: &Written) -> Result<(String, Vec<u8>)> {
        self.read(path, limits::TABLE_FILE_BYTES)
    }

    /// The same for any file, up to a limit on its size.
    pub fn read(&self, path: &Written, limit: Limit) -> Result<(String, Vec<u8>)> {
        let found = self.files.locate(path)?;
        let bytes = self.files.bytes(&found, limit);
        Ok((found.name, bytes.map_err(|fault| fault.at(&path.span))?))
    }

    /// Whether `path` is, by any name, a file that has been read.
    pub fn has_read(&self, path: &Path) -> bool {
        self.files.has_read(path)
    }

    /// The SHA-256, in hexadecimal, of a file that has been read.
    pub fn hash(&self, name: &str) -> Option<String> {
        self.files.hash(name)
    }

    /// Warnings about the files read since the last call.
    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        self.files.take_warnings()
    }
}

fn is_root(folder: &Path) -> bool {
    SHELVES.iter().any(|shelf| folder.join(shelf).is_dir())
}

fn no_workspace(place: &str) -> Diagnostic {
    Diagnostic::error(format!("there is no workspace {place}"))
        .code(Code::Workspace)
        .hint(format!(
            "start one with `{}`, or name a folder that holds rules/ or procedures/ with `{}`",
            command("init", &["DIR"]),
            option_with("workspace", "DIR")
        ))
}

/// Caches hold only finished entries, so one is sound even after a panic on another thread.
pub(crate) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}
