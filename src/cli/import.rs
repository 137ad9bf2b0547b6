//! `rulediff import`.

use std::path::{Path, PathBuf};

use super::{Context, Outcome, console};
use crate::analysis::import::{Import, Request, import};
use crate::diagnostic::{Code, Diagnostic, Error, Result, Spanned, Written};
use crate::limits::TEXT_FILE_BYTES;
use crate::model::{Body, Moment, Status, VersionFile, VersionId};
use crate::read::document::{self, Document, Side};
use crate::read::{data, yaml};
use crate::report::text::counted;
use crate::workspace::{Workspace, atomic, unportable};

/// Make a version file from a Word, Markdown or text document
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  rulediff import by-law.md --effective 2025-07-01 -o rules/by-law/1.yaml"
)]
pub(super) struct Args {
    /// A .docx, .md or .txt file
    file: String,
    /// The file to write; tracked changes go to NAME-proposed.yaml beside it [default: print it]
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Take only this side of the tracked changes [default without -o: new]
    #[arg(long)]
    side: Option<Side>,
    /// Carry this version's quantities to the clauses that match their own
    #[arg(long, value_name = "REF")]
    onto: Option<String>,
    /// The version's id [default: the name of the file written, or of the document]
    #[arg(long = "version", value_name = "ID")]
    id: Option<String>,
    /// The title [default: that of --onto, or the document's own]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// When it comes into force; without this it is written as proposed
    #[arg(long, value_name = "DATE")]
    effective: Option<String>,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let workspace = context.workspace()?;
        let (name, bytes) =
            workspace.read(&Written::argument("FILE", &self.file), TEXT_FILE_BYTES)?;
        let document = document::read(&name, &bytes)?;
        let onto = self
            .onto
            .as_deref()
            .map(|onto| Written::argument("--onto", onto));
        let onto = onto.map(|onto| workspace.resolve(&onto)).transpose()?;
        let request = Request {
            id: self.id()?,
            title: self.title.clone(),
            effective: self.effective.as_deref().map(moment).transpose()?,
            // Two versions in one stream would not load.
            side: self.side.or(self.out.is_none().then_some(Side::New)),
            onto: onto.as_ref().map(|onto| &*onto.version),
        };
        let imported = import(&document, request)?;
        let written = match &self.out {
            Some(path) => self.write(&workspace, path, &imported)?,
            None => {
                console::print(&yaml::write(&imported.version)?)?;
                vec![format!("Read {}.", contents(&imported.version))]
            }
        };
        console::diagnose(&document.warnings);
        console::diagnose(&imported.warnings);
        for remark in &document.set_aside {
            console::note(&remark.to_string());
        }
        for line in written.into_iter().chain(self.advice(&document, &imported)) {
            console::note(&line);
        }
        Ok(Outcome::Done)
    }

    fn id(&self) -> Result<VersionId, Diagnostic> {
        let named = self.out.as_deref().unwrap_or(Path::new(&self.file));
        let stem = named.file_stem().unwrap_or_default().to_string_lossy();
        let default = || stem.replace(['@', '+', ' '], "-");
        let id = VersionId::new(self.id.clone().unwrap_or_else(default).trim());
        id.check_citable().map(|()| id)
    }

    /// Writes every file or none, and says what each holds.
    fn write(&self, workspace: &Workspace, path: &Path, imported: &Import) -> Result<Vec<String>> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        if !["yaml", "yml"].contains(&extension.to_lowercase().as_str()) {
            let fault =
                Diagnostic::error(format!("a version cannot be kept in {}", path.display()));
            return Err(fault.hint("choose a file that ends in .yaml").into());
        }
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let beside = path.with_file_name(format!("{stem}-proposed.{extension}"));
        let proposal = imported
            .proposal
            .iter()
            .map(|file| (beside.as_path(), file));
        let files: Vec<_> = [(path, &imported.version)]
            .into_iter()
            .chain(proposal)
            .collect();
        let clashes = files
            .iter()
            .filter_map(|(path, file)| self.clash(workspace, path, file.id()));
        clashes.collect::<Error>().or(())?;
        console::diagnose(unportable(path).as_slice());
        let mut drafts = Vec::new();
        for (path, file) in &files {
            let mut draft = atomic::Draft::beside(path)?;
            draft.append(yaml::write(file)?.as_bytes())?;
            drafts.push(draft);
        }
        drafts.into_iter().try_for_each(atomic::Draft::finish)?;
        let say = |(path, file): &(&Path, &VersionFile)| {
            format!("Wrote {}, with {}.", path.display(), contents(file))
        };
        Ok(files.iter().map(say).collect())
    }

    /// What stands in the way of writing the version `id` to `path`.
    fn clash(&self, workspace: &Workspace, path: &Path, id: &VersionId) -> Option<Diagnostic> {
        let refusal =
            |message: String, fix| Some(Diagnostic::error(message).code(Code::Exists).hint(fix));
        if !self.force && path.symlink_metadata().is_ok() {
            let fix = "choose another file, or add `--force` to replace it";
            return refusal(format!("{} exists already", path.display()), fix);
        }
        let folder = path.with_file_name(".").canonicalize().ok()?;
        let instrument = workspace.instrument_at(&folder)?;
        let instrument = workspace.instrument_with_faults(instrument.as_str()).ok()?;
        let other = instrument.get(id.as_str())?.name();
        if Path::new(other).file_name() == path.file_name() {
            return None;
        }
        refusal(
            format!("{other} is version `{id}` already"),
            "choose another id with `--version`",
        )
    }

    fn advice(&self, document: &Document, imported: &Import) -> Vec<String> {
        let carried = self.onto.as_ref().map(|onto| {
            format!(
                "Carried the quantities of {} from {onto}.",
                counted(imported.carried, "clause")
            )
        });
        let one_side =
            document.is_marked_up() && self.side.is_none() && imported.proposal.is_none();
        let one_side = one_side.then_some(
            "The document has tracked changes, and this is the text with them accepted. \
             Add `-o FILE` for a base and a proposal, or `--side old`.",
        );
        let undated = (imported.version.header.status == Status::Proposed).then_some(
            "It has no date, so its status is `proposed`. If it is law, add `--effective DATE`.",
        );
        let fixed = one_side.into_iter().chain(undated).map(str::to_owned);
        carried.into_iter().chain(fixed).collect()
    }
}

fn moment(text: &str) -> Result<Spanned<Moment>, Diagnostic> {
    let text = Written::argument("--effective", text);
    let (moment, _) = data::moment(&text)?;
    Ok(Spanned::new(Moment(moment), text.span))
}

fn contents(file: &VersionFile) -> String {
    match &file.body {
        Body::Whole(clauses) => counted(clauses.len(), "clause"),
        Body::Amending { amendments, .. } => counted(amendments.len(), "amendment"),
    }
}
