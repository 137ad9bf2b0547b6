//! Clauses.

use super::{ClauseId, Quantity, VersionId};
use crate::diagnostic::{Spanned, Written};

/// A numbered provision: its text, and the quantities that it defines.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub id: Spanned<ClauseId>,
    pub heading: Option<String>,
    /// Markdown. Its place is where it was last written whole; `replace` does not move it.
    pub text: Written,
    pub defines: Vec<Quantity>,
    /// Its id in the version before, which overrules the matcher.
    pub was: Option<Spanned<ClauseId>>,
    /// A repealed clause keeps its number, which shows as `[Blank]`, and has no text or quantities.
    pub repealed: bool,
    pub waivers: Vec<Waiver>,
    pub origin: Origin,
}

/// Where a clause was first written out. Amending, moving and renumbering keep it, so clauses of
/// one instrument with the same origin are the same clause.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub version: VersionId,
    pub id: ClauseId,
}

/// A kind of finding that `check` should let pass, and why.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Waiver {
    pub code: Written,
    pub reason: String,
}
