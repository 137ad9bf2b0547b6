//! The diff between two versions, whatever kind of file each comes from.

use std::sync::Arc;

use crate::compare::{self, Diff};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Version;
use crate::workspace::{FileForm, Resolved, Workspace};

pub(crate) struct VersionDiff {
    versions: [Arc<Version>; 2],
    pub diff: Diff,
    pub warnings: Vec<Diagnostic>,
}

impl VersionDiff {
    pub fn new(workspace: &Workspace, mut old: Resolved, mut new: Resolved) -> Result<Self> {
        let mut warnings = Vec::new();
        let diff = if old.form == FileForm::Yaml && new.form == FileForm::Yaml {
            [old.version, new.version] = compare::prepare(workspace, &old.version, &new.version)?;
            // Used instruments only show where a quantity went, so a fault in one stops nothing.
            match (workspace.rulebook(&old), workspace.rulebook(&new)) {
                (Ok(old), Ok(new)) => compare::diff_rulebooks(&old, &new).without_used(),
                _ => compare::diff(&old.version, &new.version),
            }
        } else {
            warnings.extend(
                [&mut old, &mut new]
                    .into_iter()
                    .filter_map(|side| keep_words_only(Arc::make_mut(&mut side.version))),
            );
            let left_out =
                [&old, &new].map(|side| (side.form != FileForm::Yaml).then_some(&*side.left_out));
            compare::diff(&old.version, &new.version).with_left_out(left_out)
        };
        Ok(Self {
            versions: [old.version, new.version],
            diff,
            warnings,
        })
    }

    /// Old and new.
    pub fn versions(&self) -> [&Version; 2] {
        self.versions.each_ref().map(|version| &**version)
    }
}

/// Drops what a document cannot have, and says so if that loses anything.
fn keep_words_only(version: &mut Version) -> Option<Diagnostic> {
    let had_quantities = version.quantities().next().is_some();
    version
        .clauses
        .iter_mut()
        .for_each(|clause| clause.defines.clear());
    (version.uses, version.outputs) = Default::default();
    had_quantities.then(|| {
        Diagnostic::warning(format!(
            "a document has no quantities, so those of {version} are left out"
        ))
    })
}
