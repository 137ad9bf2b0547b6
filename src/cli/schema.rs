//! `rulediff schema`.

use super::output::{Format, Output};
use super::{Context, Outcome};
use crate::diagnostic::Result;
use crate::read::yaml::schema;
use crate::report::render;

/// Print the JSON Schema of a kind of file, for an editor to complete and validate it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff schema version -o .schemas/version.json")]
pub(super) struct Args {
    /// The kind of file
    file: Schema,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(super) enum Schema {
    Version,
    Case,
    /// rulediff.yaml
    Settings,
}

impl Schema {
    pub fn json(self) -> serde_json::Value {
        match self {
            Self::Version => schema::version(),
            Self::Case => schema::case(),
            Self::Settings => schema::settings(),
        }
    }

    /// Where `init` keeps it.
    pub fn path(self) -> String {
        format!(".schemas/{self:?}.json").to_lowercase()
    }

    /// The files that it describes.
    pub fn patterns(self) -> &'static [&'static str] {
        match self {
            Self::Version => &["rules/*/*.yaml", "procedures/*/*.yaml"],
            Self::Case => &["rules/*/cases/*.yaml", "procedures/*/cases/*.yaml"],
            Self::Settings => &["rulediff.yaml"],
        }
    }
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        self.output.format(&[Format::Json])?;
        self.output
            .text(context, &render::json(&self.file.json())?)?;
        Ok(Outcome::Done)
    }
}
