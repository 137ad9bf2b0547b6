//! `rulediff schema`.

use rulediff::{Format, Result, Schema};

use super::choices::{Choice, one_of};
use super::output::OutputArgs;
use super::{Globals, Outcome};

/// Print the JSON Schema of a kind of file, for an editor to complete and validate it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff schema version -o .schemas/version.json")]
pub(super) struct Args {
    /// The kind of file
    #[arg(value_parser = one_of(KINDS))]
    file: Schema,
    #[command(flatten)]
    output: OutputArgs,
}

const KINDS: &[Choice<Schema>] = &[
    ("version", Schema::Version, None),
    ("case", Schema::Case, None),
    ("settings", Schema::Settings, Some("rulediff.yaml")),
];

impl Args {
    pub fn run(self, globals: &Globals) -> Result<Outcome> {
        self.output.format(&[Format::Json])?;
        self.output.text(globals, &self.file.json())?;
        Ok(Outcome::Done)
    }
}
