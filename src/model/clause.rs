//! Clauses.

use super::{ClauseId, Quantity, VersionId};
use crate::diagnostic::{Code, Diagnostic, Spanned, Written};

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

impl Clause {
    /// What stands for the text of a repealed clause.
    pub const BLANK: &str = "[Blank]";

    /// Marks the clause repealed if its text says only that it is.
    pub fn repeal_if_blank(&mut self) -> Result<(), Diagnostic> {
        if !self.text.trim().eq_ignore_ascii_case(Self::BLANK) {
            return Ok(());
        }
        if let Some(Quantity { name, .. }) = self.defines.first() {
            return Err(Diagnostic::error(format!(
                "clause {} is blank, but defines `{name}`",
                self.id
            ))
            .coded(Code::BlankDefines)
            .at(&self.text.span)
            .hint("a repealed clause has no quantities: remove them, or use `repeal`"));
        }
        self.text.value.clear();
        self.repealed = true;
        Ok(())
    }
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

impl Waiver {
    pub fn covers(&self, fault: &Diagnostic) -> bool {
        fault
            .code
            .is_some_and(|code| code.name() == self.code.as_str())
    }
}
