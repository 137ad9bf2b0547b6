//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::NamedTempFile;

use super::files::advice_if_held;
use super::lock;
use crate::diagnostic::{Diagnostic, Result};

/// What the name of a file starts with while it is being written.
pub(crate) const DRAFT_PREFIX: &str = ".rulediff-";

/// The temporary files and folders that may still exist. A signal runs no destructors.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Creates a temporary file or folder that [`abandon`] will know of.
pub(crate) fn temporary<T: AsRef<Path>>(create: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    let mut paths = lock(&TEMPORARY);
    paths.retain(|path| path.exists());
    create().inspect(|created| paths.push(created.as_ref().to_owned()))
}

/// Removes every temporary file, and lets no other thread start or finish one before `exit` has run.
pub(crate) fn abandon(exit: impl FnOnce()) {
    let paths = lock(&TEMPORARY);
    for path in paths.iter() {
        // The process is ending, and can do nothing about a file that will not go.
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
    }
    exit();
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut draft = Draft::beside(path)?;
    draft.append(bytes)?;
    draft.finish()
}

/// A file being written. It takes its name on [`Draft::finish`]; dropped, it leaves no trace.
pub(crate) struct Draft {
    file: NamedTempFile,
    path: PathBuf,
}

impl Draft {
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
            file: create().map_err(|fault| failure(path, &fault))?,
            path: path.to_owned(),
        })
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self
            .file
            .as_file()
            .write_all(bytes)
            .map_err(|fault| failure(&self.path, &fault))?)
    }

    pub fn finish(self) -> Result<()> {
        let _not_abandoned = lock(&TEMPORARY);
        self.file
            .persist(&self.path)
            .map_err(|fault| failure(&self.path, &fault.error))?;
        Ok(())
    }
}

fn failure(path: &Path, fault: &io::Error) -> Diagnostic {
    let advice = advice_if_held(fault).unwrap_or("check the path and the free space");
    Diagnostic::error(format!("cannot write {}: {fault}", path.display()))
        .hint(format!("{advice}; any earlier file is unchanged"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::unreadable;

    #[test]
    fn a_file_that_another_program_may_hold_gets_the_advice_to_close_it() {
        for (kind, is_held) in [
            (io::ErrorKind::ResourceBusy, true),
            (io::ErrorKind::PermissionDenied, true),
            (io::ErrorKind::StorageFull, false),
        ] {
            let fault = kind.into();
            for said in [
                failure(Path::new("a.xlsx"), &fault),
                unreadable("a.xlsx", &fault),
            ] {
                assert_eq!(said.fix().unwrap().contains("close it"), is_held, "{said}");
            }
        }
    }
}
