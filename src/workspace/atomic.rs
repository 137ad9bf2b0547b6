//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::diagnostic::{Diagnostic, Result};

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
            let file = tempfile::Builder::new()
                .prefix(".rulediff-")
                .make_in(folder, |path| File::create_new(path))?;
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
        self.file
            .persist(&self.path)
            .map_err(|fault| failure(&self.path, &fault.error))?;
        Ok(())
    }
}

fn failure(path: &Path, fault: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write {}: {fault}", path.display()))
        .hint("check the path, its permissions and the free space; any earlier file is unchanged")
}
