//! The findings of `check`.

mod github;

use serde_json::{Value as Json, json};

pub(crate) use github::annotations;

use super::diagnostics;
use super::quantity::with_names;
use crate::analysis::bind::cited;
use crate::analysis::check::{Checked, Finding};
use crate::diagnostic::{Diagnostic, Severity, listing};
use crate::write::document::{Document, Grid, Line, code, words};
use crate::write::{Render, counted};

impl Render for Checked {
    fn document(&self) -> Document {
        document(self)
    }

    fn json(&self) -> impl serde::Serialize {
        json(self)
    }

    fn terminal(&self) -> String {
        terminal(self)
    }
}

/// Each finding with its line of the file, then the count.
fn terminal(checked: &Checked) -> String {
    let render = |finding: &Finding| {
        let diagnostic = Diagnostic {
            message: headline(finding),
            ..finding.diagnostic.clone()
        };
        format!("{}\n\n", diagnostics::terminal(&diagnostic))
    };
    let findings: String = checked.findings.iter().map(render).collect();
    format!("{findings}{}\n", summary(checked))
}

fn document(checked: &Checked) -> Document {
    let mut document = Document::default();
    document.title(1, "Findings");
    document.prose(summary(checked));
    let mut table = Grid::new(["Severity", "Code", "Place", "Clause", "Finding", "Fix"].map(words));
    for Finding { diagnostic, clause } in &checked.findings {
        table.row([
            Line::from(severity(diagnostic)),
            diagnostic.code.map(code).into(),
            diagnostic.span.as_ref().map(code).into(),
            clause.as_ref().map(ToString::to_string).into(),
            with_names(&diagnostic.message),
            diagnostic.fix().map(with_names).into(),
        ]);
    }
    document.grid(table);
    document
}

fn json(checked: &Checked) -> Json {
    let finding = |Finding { diagnostic, clause }: &Finding| {
        json!({
            "code": diagnostic.code.map(|code| code.name()),
            "severity": diagnostic.severity,
            "file": diagnostic.file(),
            "line": diagnostic.line(),
            "clause": clause,
            "message": diagnostic.message,
            "fix": diagnostic.fix(),
        })
    };
    json!({
        "findings": checked.findings.iter().map(finding).collect::<Json>(),
        "errors": checked.count(Severity::Error),
        "warnings": checked.count(Severity::Warning),
        "waived": checked.waived,
    })
}

/// The message, after the clause that it is about.
fn headline(Finding { diagnostic, clause }: &Finding) -> String {
    match clause {
        Some(clause) => format!("{}: {}", cited(clause), diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

/// `Checked 3 versions and 1 case: 2 warnings (1 waived).`
fn summary(checked: &Checked) -> String {
    let tally = |counts: [(usize, &str); 2], otherwise: &str| {
        let some = counts.into_iter().filter(|(count, _)| *count > 0);
        Some(listing(some.map(|(count, noun)| counted(count, noun))))
            .filter(|tally| !tally.is_empty())
            .unwrap_or_else(|| otherwise.to_owned())
    };
    let read = tally(
        [(checked.versions, "version"), (checked.cases, "case")],
        "no version",
    );
    let severities = [(Severity::Error, "error"), (Severity::Warning, "warning")];
    let found = tally(
        severities.map(|(severity, noun)| (checked.count(severity), noun)),
        "no findings",
    );
    match checked.waived {
        0 => format!("Checked {read}: {found}."),
        waived => format!("Checked {read}: {found} ({waived} waived)."),
    }
}
