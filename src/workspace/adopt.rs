//! Makes a proposal law, by editing the text of its file.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Instrument, Resolved, Workspace};
use crate::diagnostic::{Code, Diagnostic, Result, Source, Spanned, command, option_with};
use crate::limits;
use crate::model::{Moment, Status, Version, VersionFile, VersionId, amend};
use crate::read::yaml::{self, FilePatch};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub(crate) struct Adopted {
    /// Such as `levy@cheaper`.
    pub reference: String,
    pub file: String,
    /// Where that file really is, and what it should now hold.
    pub path: PathBuf,
    pub text: String,
    /// The version that it amends now, if that is not the one that it was written for.
    pub rebased: Option<VersionId>,
}

impl Workspace {
    /// It fails unless the instrument would load, and say what the merge says.
    pub fn adopt(&self, proposal: &Resolved, effective: Moment) -> Result<Adopted> {
        let version = &proposal.version;
        let own = version.lineage.first().filter(|_| proposal.stack.is_none());
        let instrument = self.instrument(version.instrument.as_str()).ok();
        let file = own.and_then(|own| {
            (instrument.as_ref()?.get(own.id.as_str())).filter(|file| file.name() == own.file())
        });
        let found = file.and_then(|file| self.files.holder(&file.header.id.span));
        let (Some(instrument), Some(file), Some(found)) = (&instrument, file, found) else {
            return Err(refusal(
                format!("{version} is not one proposal in the folder of an instrument that loads"),
                "put its file beside the version that it amends, and adopt one at a time",
            )
            .into());
        };
        check_adoptable(instrument, file)?;
        let source = &file.header.id.span.source;
        let mut patch = FilePatch::of(source);
        patch.set("status", "made", "version")?;
        patch.set("effective", &effective.to_string(), "status")?;

        // One that would start before its own base is left as it is, for the timeline to refuse.
        let started = |base: &Spanned<VersionId>| {
            instrument
                .timeline
                .term(base)
                .is_some_and(|term| term.from <= effective)
        };
        let in_force = instrument.timeline.at(effective).map(|term| &term.version);
        let rebase = file
            .base()
            .filter(|base| started(base))
            .zip(in_force)
            .filter(|(base, later)| base.value != **later);
        let mut expected = Arc::clone(version);
        if let Some((base, later)) = rebase {
            let (old, new) = (
                instrument.version(base.as_str())?,
                instrument.version(later.as_str())?,
            );
            expected = Arc::new(instrument.stack(&new, std::slice::from_ref(file.id()))?);
            patch.replace(&base.span, later.as_str());
            for id in amend::retarget(file, &old, &new, &expected) {
                patch.replace(&id.span, id.as_str());
            }
        }
        let text = patch.finish();
        let edited = yaml::version(&Source::file(file.name(), &text))?;
        let rebased = rebase.map(|(_, later)| later.clone());
        let after = instrument.with(edited);
        after.faults.clone().or(())?;
        match (after.version(file.id().as_str()), &rebased) {
            (Ok(result), _) if amend::says_the_same(&result, &expected) => {}
            (Err(faults), None) => return Err(faults),
            (_, _) => return Err(needs_rewriting(instrument, file, &expected).into()),
        }

        let original = self.files.bytes(&found, limits::TEXT_FILE_BYTES)?;
        let path = self.system().real_path(&found.path).unwrap_or(found.path);
        self.files.warn(omitted_from_later(&after, file, effective));
        Ok(Adopted {
            reference: format!("{}@{}", instrument.id, file.id()),
            file: found.name,
            path,
            text: saved_like(&original, text),
            rebased,
        })
    }
}

fn refusal(message: String, fix: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).coded(Code::Adopt).hint(fix)
}

fn check_adoptable(instrument: &Instrument, file: &VersionFile) -> Result<(), Diagnostic> {
    let (id, status) = (&file.header.id, file.header.status);
    if status != Status::Proposed {
        let message = format!("{}@{id} is {status}, not proposed", instrument.id);
        return Err(refusal(
            message,
            "only a version with `status: proposed` can be adopted",
        )
        .at(&id.span));
    }
    match instrument
        .ancestors(file)
        .find(|base| base.header.status != Status::Made)
    {
        Some(base) => {
            let message = format!(
                "`{id}` builds on `{}`, which is {}",
                base.id(),
                base.header.status
            );
            Err(refusal(message, format!("adopt `{}` first", base.id())).at(&id.span))
        }
        None => Ok(()),
    }
}

fn needs_rewriting(instrument: &Instrument, file: &VersionFile, merged: &Version) -> Diagnostic {
    let id = file.id();
    let base = merged
        .reference
        .split('+')
        .next()
        .unwrap_or(instrument.id.as_str());
    let message = format!(
        "`{id}` merges with {base}, but as it is written it would undo or miss that version's changes"
    );
    let fix = format!(
        "write it afresh with `{}`, and adopt that",
        command(
            "propose",
            &[
                base,
                &merged.to_string(),
                &option_with("name", &format!("{id}-2"))
            ]
        )
    );
    refusal(message, fix).at(&file.header.id.span)
}

/// The text with the line endings and byte-order mark of the file that it replaces, in UTF-8.
fn saved_like(original: &[u8], text: String) -> String {
    let marked = [BYTE_ORDER_MARK.as_bytes(), b"\xFF\xFE", b"\xFE\xFF"]
        .iter()
        .any(|mark| original.starts_with(mark));
    let text = if original.contains(&b'\r') {
        text.replace('\n', "\r\n")
    } else {
        text
    };
    if marked {
        format!("{BYTE_ORDER_MARK}{text}")
    } else {
        text
    }
}

fn omitted_from_later(
    instrument: &Instrument,
    file: &VersionFile,
    from: Moment,
) -> Option<Diagnostic> {
    let later = instrument
        .timeline
        .next_after(from)
        .filter(|_| file.header.until.is_none())?;
    let message = format!(
        "version {} takes over at {}, and does not amend `{}`",
        later.version,
        later.from,
        file.id()
    );
    let warning = Diagnostic::warning(message)
        .coded(Code::UndoesVersion)
        .at(&later.span);
    Some(warning.hint(format!(
        "to keep this change in force, make it amend `{}`",
        file.id()
    )))
}
