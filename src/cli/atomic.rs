//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rulediff::Result;
use rulediff::front_end::unwritable;
use tempfile::NamedTempFile;

/// What the name of a file starts with while it is being written.
pub(super) const DRAFT_PREFIX: &str = ".rulediff-";

/// The temporary files and folders that may still exist. A signal runs no destructors.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn temporary_paths() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Creates a temporary file or folder that [`abandon`] will know of.
pub(super) fn temporary<T: AsRef<Path>>(create: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    let mut paths = temporary_paths();
    paths.retain(|path| path.exists());
    create().inspect(|created| paths.push(created.as_ref().to_owned()))
}

/// Removes every temporary file, and lets no other thread start or finish one before `exit` has run.
pub(super) fn abandon(exit: impl FnOnce()) {
    let paths = temporary_paths();
    for path in paths.iter() {
        // The process is ending, and can do nothing about a file that will not go.
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
    }
    exit();
}

pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut draft = TempFile::beside(path)?;
    draft.append(bytes)?;
    draft.finish()
}

/// A file being written. It takes its name on [`TempFile::finish`]; dropped, it leaves no trace.
pub(super) struct TempFile {
    file: NamedTempFile,
    path: PathBuf,
}

impl TempFile {
    pub fn beside(path: &Path) -> Result<Self> {
        let create = || -> io::Result<_> {
            let existing = fs::metadata(path).ok();
            if existing
                .as_ref()
                .is_some_and(|existing| !existing.is_file())
            {
                return Err(io::Error::other("it is not an ordinary file"));
            }
            let folder = path
                .parent()
                .filter(|folder| !folder.as_os_str().is_empty())
                .unwrap_or(Path::new("."));
            fs::create_dir_all(folder)?;
            // Made by hand, so that it gets the usual permissions and not a temporary file's.
            let file = temporary(|| {
                tempfile::Builder::new()
                    .prefix(DRAFT_PREFIX)
                    .make_in(folder, |path| File::create_new(path))
            })?;
            if let Some(existing) = existing {
                file.as_file().set_permissions(existing.permissions())?;
            }
            Ok(file)
        };
        Ok(Self {
            file: create().map_err(|fault| unwritable(path, &fault))?,
            path: path.to_owned(),
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self
            .file
            .as_file()
            .write_all(bytes)
            .map_err(|fault| unwritable(&self.path, &fault))?)
    }

    pub fn finish(self) -> Result<()> {
        let _not_abandoned = temporary_paths();
        self.file
            .persist(&self.path)
            .map_err(|fault| unwritable(&self.path, &fault.error))?;
        Ok(())
    }
}

impl Write for TempFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
