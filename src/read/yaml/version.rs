//! A version file.

use std::sync::Arc;

use super::amendment::AmendmentKeys;
use super::change::ChangeKeys;
use super::clause::{ClauseKeys, Waivers, waivers};
use super::faults::{Faults, all, mismatch};
use super::record::record;
use super::scalar::{prose, trimmed};
use crate::collections::HashMap;
use crate::diagnostic::{Code, Diagnostic, Result, Source, Spanned, Written};
use crate::formula::Name;
use crate::model::{Clause, Fidelity, Header, Moment, Provisions, Status, VersionFile, VersionId};

record! {
    /// One version of an instrument: its whole text, or amendments to another version.
    struct VersionKeys as "a version" {
        /// The file format: 1.
        #[allow(dead_code, reason = "checked before the other keys are read")]
        format: Option<String>,
        /// The version's id, unique in its instrument.
        version: Spanned<VersionId>,
        /// The instrument's title.
        title: Option<String>,
        /// Only made versions, the default, are on the timeline.
        status: Option<Status>,
        /// When it comes into force: a date, or a date and time. Required once made.
        effective: Option<Spanned<Moment>>,
        /// The first moment at which it is no longer in force.
        until: Option<Spanned<Moment>>,
        /// The quantities that head a report.
        outputs: Option<Vec<Spanned<Name>>>,
        /// Instruments whose quantities join this one's, such as `levy` or `levy@5`.
        uses: Option<Vec<Written>>,
        /// The whole text, in order.
        clauses: Option<Vec<ClauseKeys>>,
        /// The version that `amendments` apply to.
        amends: Option<Spanned<VersionId>>,
        /// Changes to that version, applied in order.
        amendments: Option<Vec<AmendmentKeys>>,
        /// The change's record.
        change: Option<ChangeKeys>,
        /// Where the text comes from.
        source: Option<String>,
        /// How close the text is to the official one.
        fidelity: Option<Fidelity>,
        /// An extract: citing a clause that is not included is no fault.
        partial: Option<bool>,
        /// Made up to show an effect, and never filed.
        illustration: Option<bool>,
        /// Caveats that a report must pass on.
        notes: Option<Vec<String>>,
        /// Findings of `check` to let pass: each code, and why.
        waive: Option<Waivers>,
    }
}

pub(crate) fn version(source: &Arc<Source>) -> Result<VersionFile> {
    super::load(source, build)
}

fn build(keys: VersionKeys, faults: &mut Faults) -> Option<VersionFile> {
    let header = Header {
        id: keys.version,
        status: keys.status.unwrap_or_default(),
        effective: keys.effective,
        until: keys.until,
        source: prose(keys.source),
        fidelity: keys.fidelity,
        illustration: keys.illustration.unwrap_or_default(),
        notes: keys.notes.into_iter().flatten().map(trimmed).collect(),
        change: keys.change.map(Into::into),
        waivers: waivers(keys.waive),
        sha256: None,
    };
    check_header(&header, faults);
    let id = &header.id;
    let body = match (keys.clauses, keys.amends, keys.amendments) {
        (Some(keys), None, None) => Provisions::Whole(clauses(keys, id, faults)),
        (None, Some(base), amendments) => {
            let amendments = amendments.into_iter().flatten();
            let amendments = all(amendments.map(|keys| keys.build(id, faults)))?;
            Provisions::Amending { base, amendments }
        }
        (None, None, Some(_)) => {
            let message = "nothing says which version these amendments apply to";
            return faults.refuse(mismatch(&id.span, message, "add `amends: VERSION`"));
        }
        (_, base, _) => {
            let message = "a version needs either `clauses`, or `amends` with `amendments`";
            let fix = "list a whole text under `clauses`, or changes under `amendments`";
            let span = base.as_ref().map_or(&id.span, |base| &base.span);
            return faults.refuse(mismatch(span, message, fix));
        }
    };
    Some(VersionFile {
        header,
        title: prose(keys.title),
        partial: keys.partial,
        uses: keys.uses,
        outputs: keys.outputs,
        body,
    })
}

fn check_header(header: &Header, faults: &mut Faults) {
    let id = &header.id;
    if let Err(fault) = id.check_citable() {
        faults.add(fault.at(&id.span));
    }
    match (&header.effective, &header.until) {
        (None, _) if header.status == Status::Made => faults.add(
            Diagnostic::error(format!("version {id} is made, but has no `effective` date"))
                .coded(Code::MissingKey)
                .at(&id.span)
                .hint("add `effective: YYYY-MM-DD`, or `status: proposed`"),
        ),
        (Some(effective), Some(until)) if until.value <= effective.value => faults.add(
            Diagnostic::error(format!("version {id} ends before it has been in force"))
                .coded(Code::Timeline)
                .at(&until.span)
                .related(&effective.span, "it starts here")
                .hint("`until` is the first moment at which it is no longer in force"),
        ),
        _ => {}
    }
}

fn clauses(keys: Vec<ClauseKeys>, version: &VersionId, faults: &mut Faults) -> Vec<Clause> {
    let clause = |keys: ClauseKeys| (keys.content).into_clause(keys.id, keys.was, version, faults);
    let clauses: Vec<Clause> = keys.into_iter().map(clause).collect();
    let mut seen = HashMap::default();
    for Clause { id, .. } in &clauses {
        if let Some(first) = seen.insert(&id.value, &id.span) {
            faults.add(
                Diagnostic::error(format!("clause {id} is given twice"))
                    .coded(Code::DuplicateClause)
                    .at(&id.span)
                    .related(first, "first given here")
                    .hint("give each clause its own number"),
            );
        }
    }
    clauses
}
