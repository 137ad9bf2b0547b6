//! The `site` command.

use crate::analysis::site;
use crate::api::{Execute, File, Report};
use crate::diagnostic::Result;
use crate::report::site::files;
use crate::workspace::Workspace;

request! {
    /// Builds a static site, as [files](Report::files) for one folder. It starts at `index.html`.
    #[derive(Clone)]
    Site() {
        /// The site's name; by default, `Rulebook`.
        title: String = "Rulebook".to_owned(),
    } -> [Text, Json]
}

impl Execute for Site {
    fn execute(self, workspace: &Workspace) -> Result<Report> {
        let site = site::Site::new(workspace)?;
        let files = files(&site, &self.title).into_iter();
        let files = files.map(|(name, text)| File::new(name, text));
        let mut report = Report::of_files(files.collect(), Vec::new());
        report.warnings = site.warnings();
        Ok(report)
    }
}
