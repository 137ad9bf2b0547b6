//! For a program that puts its own face on the library, so that its messages read as ours do.

use std::io;
use std::path::Path;

pub use crate::diagnostic::{Mention, listing, shell_word, spell_with};
pub use crate::report::diagnostics::terminal as styled;
pub use crate::workspace::unreadable;
pub use crate::write::number::counted;
pub use crate::write::text::printable;

use crate::diagnostic::Diagnostic;
use crate::workspace::advice_if_held;

/// The fault of a file that could not be written.
pub fn unwritable(path: &Path, fault: &io::Error) -> Diagnostic {
    let advice = advice_if_held(fault).unwrap_or("check the path and the free space");
    Diagnostic::error(format!("cannot write {}: {fault}", path.display()))
        .hint(format!("{advice}; any earlier file is unchanged"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_another_program_may_hold_gets_the_advice_to_close_it() {
        for (kind, is_held) in [
            (io::ErrorKind::ResourceBusy, true),
            (io::ErrorKind::PermissionDenied, true),
            (io::ErrorKind::StorageFull, false),
        ] {
            let fault = kind.into();
            for said in [
                unwritable(Path::new("a.xlsx"), &fault),
                unreadable("a.xlsx", &fault),
            ] {
                assert_eq!(said.fix().unwrap().contains("close it"), is_held, "{said}");
            }
        }
    }
}
