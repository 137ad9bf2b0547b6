//! `rulediff site`.

use super::{Context, Outcome};
use crate::diagnostic::{Diagnostic, Result};

#[derive(clap::Args)]
pub(super) struct Args {}

impl Args {
    pub fn run(self, _context: &Context) -> Result<Outcome> {
        Err(Diagnostic::error("`site` is not built yet").into())
    }
}
