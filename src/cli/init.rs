//! `rulediff init`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::PossibleValuesParser;
use include_dir::{Dir, include_dir};
use serde_json::json;

use super::schema::Schema;
use super::{Outcome, console};
use crate::diagnostic::{Diagnostic, Result, listing, shell_word};
use crate::report::text::printable;
use crate::workspace::atomic;

static STARTER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/src/cli/starter");
static RULES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/rules");
static PROCEDURES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/procedures");

const GIT_ATTRIBUTES: &str = "\
# Reports cite each file by its hash, so git must not change line endings on the way in or out.
*.yaml -text
*.yml -text
*.csv -text
*.tsv -text
*.txt -text
*.md -text
*.tera -text
";

/// Start a workspace, with a small working example in it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rulediff init my-rules")]
pub(super) struct Args {
    /// The folder to fill. It may exist, but no file in it is replaced
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Write this bundled rulebook, with its procedures, in place of the small example
    #[arg(long, value_name = "NAME", value_parser = bundled())]
    example: Option<String>,
}

fn bundled() -> PossibleValuesParser {
    PossibleValuesParser::new(
        RULES
            .dirs()
            .filter_map(|instrument| instrument.path().to_str()),
    )
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let mut files = Vec::new();
        let next = if self.example.is_some() {
            gather(&RULES, "rules", &mut files);
            gather(&PROCEDURES, "procedures", &mut files);
            "list"
        } else {
            gather(&STARTER, "", &mut files);
            "impact water@1 water@pay-for-use --case household"
        };
        for schema in Schema::value_variants() {
            files.push((
                schema.path().into(),
                format!("{:#}\n", schema.json()).into_bytes(),
            ));
        }
        let is_taken = |path: &Path| self.folder.join(path).symlink_metadata().is_ok();
        let taken: Vec<_> = files
            .iter()
            .filter(|(path, _)| is_taken(path))
            .map(|(path, _)| path.display())
            .collect();
        if !taken.is_empty() {
            let fault = Diagnostic::error(format!(
                "{} already has {}",
                self.folder.display(),
                listing(taken)
            ));
            return Err(fault
                .hint("choose another folder; nothing was written")
                .into());
        }
        for (path, text, advice) in settings_of_other_tools() {
            match is_taken(Path::new(path)) {
                true => console::note(&format!("{path} is left as it is. {advice}")),
                false => files.push((path.into(), text.into_bytes())),
            }
        }
        files
            .iter()
            .try_for_each(|(path, bytes)| atomic::write(&self.folder.join(path), bytes))?;

        let folder = self.folder.to_string_lossy();
        let option = if folder == "." {
            String::new()
        } else {
            format!(" -C {}", shell_word(&folder))
        };
        console::print(&printable(&format!(
            "Started a workspace in {folder}. Next, try:\n\n  rulediff{option} {next}\n"
        )))?;
        Ok(Outcome::Done)
    }
}

/// Each file's path, its text, and what to do if the folder has its own.
fn settings_of_other_tools() -> [(&'static str, String, &'static str); 2] {
    let patterns: serde_json::Map<_, _> = Schema::value_variants()
        .iter()
        .map(|schema| (schema.path(), json!(schema.patterns())))
        .collect();
    [
        (
            ".vscode/settings.json",
            format!("{:#}\n", json!({"yaml.schemas": patterns})),
            "Point its `yaml.schemas` at the files in .schemas/.",
        ),
        (
            ".gitattributes",
            GIT_ATTRIBUTES.to_owned(),
            "Add `*.yaml -text` and `*.csv -text` to it, so that a file has the same hash in every checkout.",
        ),
    ]
}

/// Adds each file below `folder`, with its path under `prefix`.
fn gather(folder: &Dir<'_>, prefix: &str, files: &mut Vec<(PathBuf, Vec<u8>)>) {
    files.extend(folder.files().map(|file| {
        (
            Path::new(prefix).join(file.path()),
            file.contents().to_vec(),
        )
    }));
    folder.dirs().for_each(|inner| gather(inner, prefix, files));
}
