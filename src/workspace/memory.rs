//! A workspace's files, kept in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::file_system::tidy;
use super::{FileSystem, PathKind, lock};
use crate::diagnostic::{Diagnostic, Result};

/// Where the folder stands. It is also the current folder.
pub(super) const ROOT: &str = "/workspace";

/// A folder that exists only in memory, for [`Workspace::in_memory`](crate::Workspace::in_memory).
///
/// Clones are the same folder, so a workspace sees each file that is later written or removed.
#[derive(Clone, Debug, Default)]
pub struct MemoryFolder {
    /// By absolute path. A folder exists for as long as it holds a file.
    files: Arc<Mutex<BTreeMap<PathBuf, Arc<[u8]>>>>,
}

impl MemoryFolder {
    /// An empty one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds or replaces the file at a path within the folder, such as `rules/water/1.yaml`.
    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<()> {
        let path = path.as_ref();
        let refuse = |why: &str, fix: &str| {
            let fault = Diagnostic::error(format!("cannot write {}: {why}", path.display()));
            Err(fault.hint(fix).into())
        };
        if !(tidy(path).components()).all(|part| matches!(part, Component::Normal(_))) {
            let fix = "give the path from the folder, as in `rules/water/1.yaml`";
            return refuse("it is outside the folder", fix);
        }
        let place = absolute(path);
        let is_file = |path| matches!(self.entry(path), Ok(PathKind::File { .. }));
        if self.is_folder(&place) || place.ancestors().skip(1).any(is_file) {
            let fix = "choose another path, or first remove what is in the way";
            return refuse("a file and a folder would have the same name", fix);
        }
        lock(&self.files).insert(place, contents.as_ref().into());
        Ok(())
    }

    /// Removes a file, and says whether it was there.
    pub fn remove(&self, path: impl AsRef<Path>) -> bool {
        let path = absolute(path.as_ref());
        lock(&self.files).remove(&path).is_some()
    }

    fn contents(&self, file: &Path) -> Option<Arc<[u8]>> {
        lock(&self.files).get(&absolute(file)).cloned()
    }
}

impl FileSystem for MemoryFolder {
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.entry(path).map(|_| absolute(path))
    }

    fn entry(&self, path: &Path) -> io::Result<PathKind> {
        match self.contents(path).map(|contents| contents.len() as u64) {
            Some(size) => Ok(PathKind::File { size }),
            None if absolute(path) == Path::new(ROOT) => Ok(PathKind::Folder),
            None if self.list(path)?.is_empty() => Err(io::ErrorKind::NotFound.into()),
            None => Ok(PathKind::Folder),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let (files, place) = (lock(&self.files), absolute(folder));
        // Paths are ordered part by part, so those within a folder follow it.
        let after = files.range(place.clone()..).map(|(path, _)| path);
        let within = after.map_while(|path| path.strip_prefix(&place).ok()?.iter().next());
        let names: BTreeSet<_> = within.collect();
        Ok(names.into_iter().map(|name| folder.join(name)).collect())
    }

    fn open(&self, file: &Path) -> io::Result<Box<dyn Read>> {
        match self.contents(file) {
            Some(contents) => Ok(Box::new(Cursor::new(contents))),
            None if self.has(file) => Err(io::ErrorKind::IsADirectory.into()),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

fn absolute(path: &Path) -> PathBuf {
    tidy(&Path::new(ROOT).join(path))
}
