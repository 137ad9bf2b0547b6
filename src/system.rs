//! The machine's disk and clock. The engine is handed these, and never reaches for them itself.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use jiff::civil::Date;

use crate::workspace::{FileSystem, PathKind};

/// In the system's time zone.
pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}

pub(crate) struct Disk;

impl FileSystem for Disk {
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn entry(&self, path: &Path) -> io::Result<PathKind> {
        Ok(match fs::metadata(path)? {
            found if found.is_file() => PathKind::File { size: found.len() },
            found if found.is_dir() => PathKind::Folder,
            _ => PathKind::Other,
        })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let entries = fs::read_dir(folder)?;
        entries.map(|entry| Ok(entry?.path())).collect()
    }

    fn open(&self, file: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(file)?))
    }
}
