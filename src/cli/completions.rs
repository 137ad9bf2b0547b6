//! `rulediff completions`.

use clap::CommandFactory;
use rulediff::Result;

use super::{Arguments, Outcome, console};

/// Print the script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff completions bash")]
pub(super) struct Args {
    /// The shell that will load it
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut Arguments::command(),
            "rulediff",
            &mut script,
        );
        console::print(&script)?;
        Ok(Outcome::Done)
    }
}
