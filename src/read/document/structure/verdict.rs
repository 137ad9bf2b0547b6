//! Whether a number starts a clause, and what to say when that is not certain.

use crate::diagnostic::{Code, Diagnostic};

#[derive(Clone, Copy)]
pub(super) enum Decision {
    Clause,
    DoubtfulClause,
    DoubtfulText,
    Text,
}

impl Decision {
    pub fn sure(starts: bool) -> Self {
        if starts { Self::Clause } else { Self::Text }
    }

    pub fn starts_clause(self) -> bool {
        matches!(self, Self::Clause | Self::DoubtfulClause)
    }

    pub fn doubt(self, number: &str) -> Option<Diagnostic> {
        let (message, hint) = match self {
            Self::Clause | Self::Text => return None,
            Self::DoubtfulClause => (
                format!("`{number}` is out of sequence, but was read as a clause number"),
                "if it is not one, join this line to the one before",
            ),
            Self::DoubtfulText => (
                format!("`{number}` was read as text, but could be a clause number"),
                "if it is one, make this line a heading",
            ),
        };
        let warning = Diagnostic::warning(message).coded(Code::DoubtfulNumber);
        Some(warning.hint(hint))
    }
}
