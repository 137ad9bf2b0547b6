//! The folder of a site. A list of the files that a build wrote lets the next replace only those.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use rulediff::{Diagnostic, File, Result};

use super::super::atomic;

const LIST: &str = ".rulediff-site";

pub(super) fn write(folder: &Path, files: &[File], force: bool) -> Result<()> {
    let present = names_in(folder).map_err(|fault| failure("read", folder, &fault))?;
    let list = folder.join(LIST);
    let listed = match present.contains(LIST) {
        true => Some(fs::read_to_string(&list).map_err(|fault| failure("read", &list, &fault))?),
        false => None,
    };
    // Only a name that the folder holds counts, so a list cannot lead out of it.
    let earlier = listed.iter().flat_map(|listed| listed.lines());
    let mut earlier: BTreeSet<&str> = earlier.filter(|name| present.contains(*name)).collect();
    // A build that was killed outright may have left a draft, which must not be published.
    let is_draft = |name: &&str| name.starts_with(atomic::DRAFT_PREFIX) && *name != LIST;
    earlier.extend(present.iter().map(String::as_str).filter(is_draft));
    let wanted: BTreeSet<&str> = files.iter().filter_map(|file| file.path.to_str()).collect();
    let is_in_the_way = |name: &&String| {
        !earlier.contains(name.as_str())
            && (listed.is_none() || wanted.contains(name.to_lowercase().as_str()))
    };
    if let Some(name) = present.iter().find(is_in_the_way).filter(|_| !force) {
        let message = format!(
            "{} holds `{name}`, which rulediff did not write",
            folder.display()
        );
        let hint = "name a new or empty folder, or add `--force` to write there anyway";
        return Err(Diagnostic::error(message)
            .with_code("folder-in-use")
            .hint(hint)
            .into());
    }

    let record = |names: &BTreeSet<&str>| {
        let lines: String = names.iter().flat_map(|name| [name, "\n"]).collect();
        atomic::write(&list, lines.as_bytes())
    };
    // Listed before they are written, so that a build which is cut short can be run again.
    record(&(&earlier | &wanted))?;
    for file in files {
        atomic::write(&folder.join(&file.path), &file.contents)?;
    }
    for stale in earlier.difference(&wanted).map(|name| folder.join(name)) {
        fs::remove_file(&stale).map_err(|fault| failure("remove", &stale, &fault))?;
    }
    record(&wanted)
}

fn names_in(folder: &Path) -> io::Result<BTreeSet<String>> {
    match fs::read_dir(folder) {
        Ok(entries) => entries
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect(),
        Err(fault) if fault.kind() == ErrorKind::NotFound => Ok(BTreeSet::new()),
        Err(fault) => Err(fault),
    }
}

fn failure(verb: &str, path: &Path, fault: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot {verb} {}: {fault}", path.display()))
        .with_code("site-folder")
        .hint("`-o` needs a folder that you may write to")
}
