//! The one way to a user's file. It keeps paths inside their bounds, and remembers what was read.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use sha2::{Digest, Sha256};

use super::{SHELVES, lock};
use crate::collections::HashMap;
use crate::diagnostic::{Code, Diagnostic, Source, Span, Written};
use crate::limits::{self, Limit};
use crate::read::encoding;

type Result<T> = std::result::Result<T, Diagnostic>;

pub(super) struct Files {
    pub root: PathBuf,
    /// Whether `root` is a workspace, and not just the current folder.
    pub attached: bool,
    /// Each file read, and its hash, by display name.
    read: Mutex<HashMap<String, (Found, String)>>,
    /// The names in each folder that has been searched.
    listings: Mutex<HashMap<PathBuf, Vec<String>>>,
    warnings: Mutex<Vec<Diagnostic>>,
}

/// A file that may be read.
#[derive(Clone)]
pub(super) struct Found {
    /// As shown to the user.
    pub name: String,
    /// Absolute, with no symbolic link before its last part.
    pub path: PathBuf,
}

impl Found {
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }
}

impl Files {
    pub fn new(root: PathBuf, attached: bool) -> Self {
        Self {
            root,
            attached,
            read: Mutex::default(),
            listings: Mutex::default(),
            warnings: Mutex::default(),
        }
    }

    /// The files in `folder` whose names start with `prefix`.
    pub fn starting(&self, folder: &Path, prefix: &str) -> Vec<PathBuf> {
        let names = || {
            list(folder)
                .unwrap_or_default()
                .iter()
                .map(|path| last_part(path).to_string())
                .collect()
        };
        let mut listings = lock(&self.listings);
        let all = listings.entry(folder.to_owned()).or_insert_with(names);
        all.iter()
            .filter(|name| name.starts_with(prefix))
            .map(|name| folder.join(name))
            .collect()
    }

    /// A file that was met in the workspace's folders.
    pub fn inside(&self, path: &Path) -> Result<Found> {
        let shown = path.strip_prefix(&self.root).unwrap_or(path);
        let found = self.confined(path, shown, &self.root);
        found.map_err(|fault| fault.at(&Span::file(display(shown))))
    }

    /// The file that a path in another file, or in an argument, names.
    pub fn locate(&self, path: &Written) -> Result<Found> {
        let found = match self.holder(&path.span) {
            Some(holder) => self.beside(&holder, Path::new(&path.trim().replace('\\', "/"))),
            None => self.argument(Path::new(path.as_str())),
        };
        found.map_err(|fault| fault.at(&path.span))
    }

    /// The file in which something is written.
    pub fn holder(&self, span: &Span) -> Option<Found> {
        let read = lock(&self.read);
        read.get(&span.source.name).map(|(found, _)| found.clone())
    }

    pub fn beside(&self, holder: &Found, path: &Path) -> Result<Found> {
        let shown = tidy(&Path::new(&holder.name).with_file_name("").join(path));
        self.confined(&holder.folder().join(path), &shown, self.bounds(holder))
    }

    /// A version or case that the user names may still be a stranger's link, if it is on a shelf.
    pub fn shelved(&self, found: Found) -> Result<Found> {
        match shelf_root(&found.path) {
            Some(root) => self.confined(&found.path, Path::new(&found.name), root),
            None => Ok(found),
        }
    }

    /// Reports name files from the root, so such a path works from any folder.
    fn here_or_from_root(&self, typed: &Path) -> PathBuf {
        let from_root = self.root.join(typed);
        if !typed.exists() && from_root.exists() {
            from_root
        } else {
            typed.to_owned()
        }
    }

    fn argument(&self, typed: &Path) -> Result<Found> {
        let path = self.here_or_from_root(typed);
        let found = fs::metadata(&path).and_then(|_| self.found(&path, typed));
        found.map_err(|fault| unreadable(&display(typed), &fault))
    }

    /// The folder that paths written in this file must stay within.
    fn bounds<'a>(&'a self, file: &'a Found) -> &'a Path {
        if self.attached && file.path.starts_with(&self.root) {
            &self.root
        } else {
            shelf_root(&file.path).unwrap_or(file.folder())
        }
    }

    fn confined(&self, path: &Path, shown: &Path, bounds: &Path) -> Result<Found> {
        let name = display(shown);
        let outside = || {
            let place = if super::is_root(bounds) {
                "the workspace"
            } else {
                "its file's folder"
            };
            Diagnostic::error(format!("{name} leads outside {place}"))
                .code(Code::OutsideWorkspace)
                .hint("copy the file in; no path or symbolic link may lead out")
        };
        // Looking at the spelling first gives away nothing about what exists out there.
        if !tidy(path).starts_with(bounds) {
            return Err(outside());
        }
        let real = path
            .canonicalize()
            .map_err(|fault| unreadable(&name, &fault))?;
        let found = self
            .found(path, shown)
            .map_err(|fault| unreadable(&name, &fault))?;
        if !real.starts_with(bounds) || !found.path.starts_with(bounds) {
            return Err(outside());
        }
        // A pipe would wait for ever.
        if !real.is_file() {
            return Err(unreadable(
                &name,
                &io::Error::other("it is not an ordinary file"),
            ));
        }
        Ok(found)
    }

    fn found(&self, path: &Path, shown: &Path) -> io::Result<Found> {
        let path = std::path::absolute(path)?;
        let (folder, last) =
            (path.parent().zip(path.file_name())).ok_or(io::ErrorKind::IsADirectory)?;
        let path = folder.canonicalize()?.join(last);
        let name = match path.strip_prefix(&self.root) {
            Ok(relative) => display(relative),
            // The name must not be taken for that of a file in the workspace.
            Err(_)
                if shown.is_relative()
                    && self.root.join(shown).exists()
                    && !shown.starts_with("..") =>
            {
                format!("./{}", display(&tidy(shown)))
            }
            Err(_) => display(shown),
        };
        Ok(Found { name, path })
    }

    pub fn bytes(&self, found: &Found, limit: Limit) -> Result<Vec<u8>> {
        let failed = |fault: io::Error| unreadable(&found.name, &fault);
        let check = |size: usize| {
            limit
                .check(size)
                .map_err(|f| f.at(&Span::file(&found.name)))
        };
        let file = File::open(&found.path).map_err(failed)?;
        let size = usize::try_from(file.metadata().map_err(failed)?.len()).unwrap_or(usize::MAX);
        check(size)?;
        let mut bytes = Vec::with_capacity(size);
        (file.take(limit.max as u64 + 1).read_to_end(&mut bytes)).map_err(failed)?;
        check(bytes.len())?;
        let hash = hexadecimal(Sha256::new_with_prefix(&bytes));
        lock(&self.read).insert(found.name.clone(), (found.clone(), hash));
        Ok(bytes)
    }

    pub fn text(&self, found: &Found) -> Result<Arc<Source>> {
        let bytes = self.bytes(found, limits::TEXT_FILE_BYTES)?;
        let decoded = encoding::decode(&found.name, &bytes, None)?;
        self.warn(decoded.warning);
        Ok(decoded.source)
    }

    pub fn has_read(&self, path: &Path) -> bool {
        let Ok(real) = path.canonicalize() else {
            return false;
        };
        lock(&self.read)
            .values()
            .any(|(found, _)| found.path.canonicalize().is_ok_and(|own| own == real))
    }

    pub fn hash(&self, name: &str) -> Option<String> {
        lock(&self.read).get(name).map(|(_, hash)| hash.clone())
    }

    pub fn warn(&self, warnings: impl IntoIterator<Item = Diagnostic>) {
        lock(&self.warnings).extend(warnings);
    }

    /// Sorted, because files load in parallel, and each only once, because some are read twice.
    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = std::mem::take(&mut *lock(&self.warnings));
        let key = |w: &Diagnostic| {
            let place = w.span.as_ref().map(|span| {
                (
                    span.source.name.clone(),
                    span.source.first_line,
                    span.range.start,
                )
            });
            (place, w.message.clone())
        };
        warnings.sort_by_cached_key(key);
        warnings.dedup_by_key(|warning| key(warning));
        warnings
    }
}

/// The root of the workspace, ours or another, in one of whose instruments a file lies.
fn shelf_root(file: &Path) -> Option<&Path> {
    let mut folders = file.ancestors().skip(2).take(2);
    folders
        .find(|folder| SHELVES.iter().any(|shelf| folder.ends_with(shelf)))?
        .parent()
}

/// What a folder holds, in order, without hidden and lock files. A missing folder holds nothing.
pub(super) fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let paths = fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = paths.map_err(|fault| unreadable(&display(folder), &fault))?;
    paths.retain(|path| !last_part(path).starts_with(['.', '~']));
    paths.sort();
    Ok(paths)
}

pub(super) const YAML: [&str; 2] = ["yaml", "yml"];

pub(super) fn yaml_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = list(folder)?;
    paths.retain(|path| has_extension(path, &YAML));
    Ok(paths)
}

pub(super) fn has_extension(path: impl AsRef<Path>, among: &[&str]) -> bool {
    let extension = path.as_ref().extension().unwrap_or_default();
    among
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

pub(super) fn last_part(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

pub(super) fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn display(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// Takes out `.` and `..` by spelling alone.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            part => tidy.push(part),
        }
    }
    tidy
}

/// The fault of a file that could not be read.
pub fn unreadable(name: &str, fault: &io::Error) -> Diagnostic {
    let fault = match fault.kind() {
        io::ErrorKind::NotFound => Diagnostic::error(format!("there is no file {name}"))
            .hint("check the path; one that is written in a file starts from that file's folder"),
        _ => Diagnostic::error(format!("cannot read {name}: {fault}"))
            .hint(advice_if_held(fault).unwrap_or("name a file that you may read")),
    };
    fault.code(Code::Unreadable)
}

/// What to do about a fault that may come of another program's having the file open.
pub(crate) fn advice_if_held(fault: &io::Error) -> Option<&'static str> {
    // ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, which have no `ErrorKind`.
    let is_locked = cfg!(windows) && matches!(fault.raw_os_error(), Some(32 | 33));
    if is_locked || fault.kind() == io::ErrorKind::ResourceBusy {
        return Some("another program, such as Word or Excel, has it open: close it and try again");
    }
    // This is all that Windows says when an open file is to be replaced.
    (fault.kind() == io::ErrorKind::PermissionDenied)
        .then_some("if it is open in Word or Excel, close it; if not, check its permissions")
}

pub(super) fn is_shelved(file: &Path) -> bool {
    shelf_root(file).is_some()
}

/// The folder in which a file is, or would be written, if that folder exists.
pub(super) fn folder_of(file: &Path) -> Option<PathBuf> {
    std::path::absolute(file)
        .ok()?
        .parent()?
        .canonicalize()
        .ok()
}

pub(crate) fn hexadecimal(hash: Sha256) -> String {
    (hash.finalize().iter())
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
