//! The options that every command takes.

use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Context {
    /// The workspace [default: the nearest folder with rules/ or procedures/, from here upward]
    #[arg(short = 'C', global = true, value_name = "DIR")]
    directory: Option<PathBuf>,
}
