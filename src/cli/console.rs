//! Standard output and standard error. Colour reaches only a terminal that wants it.

use std::io::{self, Write};

use rulediff::front_end::{printable, styled};
use rulediff::{Diagnostic, Result};

/// The most diagnostics worth printing; the first few usually explain the rest.
const SHOWN: usize = 50;

/// Prints a result. A reader that has gone away, as `head` does, is no fault.
pub(super) fn print(result: &[u8]) -> Result<()> {
    let mut out = anstream::stdout().lock();
    match out.write_all(result).and_then(|()| out.flush()) {
        Err(fault) if fault.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("cannot write to standard output: {fault}")).into())
        }
        _ => Ok(()),
    }
}

/// Tells the user something that is not a result.
pub(super) fn note(message: &str) {
    to_stderr(&printable(message));
}

pub(super) fn diagnose(found: &[Diagnostic]) {
    for diagnostic in found.iter().take(SHOWN) {
        to_stderr(&format!("{}\n", styled(diagnostic)));
    }
    if found.len() > SHOWN {
        note(&format!("… and {} more", found.len() - SHOWN));
    }
}

fn to_stderr(message: &str) {
    // With standard error gone, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{message}");
}
