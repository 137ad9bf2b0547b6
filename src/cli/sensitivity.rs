//! `rulediff sensitivity`.

use super::{Context, Outcome};
use crate::diagnostic::{Diagnostic, Result};

#[derive(clap::Args)]
pub(super) struct Args {}

impl Args {
    pub fn run(self, _context: &Context) -> Result<Outcome> {
        Err(Diagnostic::error("`sensitivity` is not built yet").into())
    }
}
