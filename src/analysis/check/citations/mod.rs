//! Citations of clauses and paragraphs that do not exist, or that were repealed.

mod index;
mod owner;
mod title;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::code;
use super::ledger::Ledger;
use super::library::Library;
use super::subject::Subject;
use crate::analysis::bind::cited;
use crate::compare::{Citation, citations};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::amend::Action;
use crate::model::{Clause, Version};
use crate::workspace::{Form, Workspace, today};
use index::{Flaw, Index};
use owner::Owner;

/// A document that cites this many unknown numbers under one noun may mean another document's.
const HABIT: usize = 3;

pub(super) fn check(library: &Library, subject: &Subject, ledger: &mut Ledger) {
    let own = Index::new(&subject.version);
    let mut internal = Vec::new();
    let mut external: HashMap<String, Vec<_>> = HashMap::new();
    for clause in subject.version.live_clauses() {
        let found = citations(&clause.text);
        let owners = owner::owners(&clause.text, &found);
        for (citation, owner) in found.into_iter().zip(owners) {
            match owner {
                Owner::Own => internal.push((clause, citation)),
                Owner::Named(name) => external.entry(name).or_default().push((clause, citation)),
                Owner::Outside => {}
            }
        }
    }
    let mut external: Vec<_> = external.into_iter().collect();
    external.sort_by(|a, b| a.0.cmp(&b.0));
    for (name, cites) in external {
        if title::answers_to(&subject.version, &name) {
            internal.extend(cites);
            continue;
        }
        for version in contemporaries(library.workspace, subject, &name) {
            report(subject, &Index::new(&version), &cites, ledger);
        }
    }
    if subject.form != Form::Yaml {
        drop_habits(&own, &mut internal);
    }
    report(subject, &own, &internal, ledger);
}

/// A report may write "clause" for the rules that it discusses and "section" for its own parts.
/// So a noun whose numbers are mostly unknown is taken to mean another document.
fn drop_habits(own: &Index, cites: &mut Vec<(&Clause, Citation)>) {
    let mut targets: HashMap<String, [HashSet<_>; 2]> = HashMap::new();
    for (clause, citation) in cites.iter() {
        let is_unknown = matches!(own.flaw(clause, citation), Some(Flaw::NoClause));
        let noun = owner::noun(&clause.text, citation);
        targets.entry(noun).or_default()[usize::from(is_unknown)].insert(citation.target.clone());
    }
    targets.retain(|_, [known, unknown]| unknown.len() >= HABIT && unknown.len() > known.len());
    cites.retain(|(clause, citation)| !targets.contains_key(&owner::noun(&clause.text, citation)));
}

/// The versions of the instrument called `name` that are in force while `subject` is.
fn contemporaries(workspace: &Workspace, subject: &Subject, name: &str) -> Vec<Arc<Version>> {
    let is_used = |version: &Version| {
        let mut used = subject.rules.rulebook.used.iter();
        used.any(|used| used.instrument == version.instrument)
    };
    let is_pinned = |version: &&Arc<Version>| {
        let mut uses = subject.version.uses.iter();
        uses.any(|reference| {
            reference
                .trim()
                .strip_prefix(version.instrument.as_str())
                .is_some_and(|rest| rest.starts_with(['@', '+']))
        })
    };
    let mut pinned = subject.rules.rulebook.used.iter().filter(is_pinned);
    if let Some(version) = pinned.find(|version| title::answers_to(version, name)) {
        return vec![Arc::clone(version)];
    }
    // A proposal with no date of its own would start now, or else with the version that it amends.
    let (from, until) = subject.term().map_or_else(
        || {
            let lineage = subject.version.lineage.iter();
            let latest = lineage
                .filter_map(|header| header.effective.as_deref().copied())
                .max();
            let is_dated = subject
                .header()
                .is_some_and(|header| header.effective.is_some());
            let start = latest
                .filter(|latest| is_dated || *latest > today())
                .unwrap_or_else(today);
            (start, Some(start))
        },
        |term| (term.from, term.until),
    );
    let mut candidates = workspace.instruments().into_iter().filter_map(|id| {
        let instrument = workspace.instrument(id.as_str()).ok()?;
        let overlapping = instrument.timeline.terms.iter().filter(|term| {
            let starts_in_time = term.from <= from || until.is_none_or(|until| term.from < until);
            starts_in_time && term.until.is_none_or(|end| from < end && term.from < end)
        });
        let versions: Vec<_> = overlapping
            .filter_map(|term| instrument.version(term.version.as_str()).ok())
            // "The Act" could be any act, unless this version uses it.
            .filter(|version| {
                title::answers_to(version, name)
                    && (is_used(version) || title::is_distinct(version, name))
            })
            .collect();
        (!versions.is_empty()).then_some(versions)
    });
    let only = candidates.next().filter(|_| candidates.next().is_none());
    only.unwrap_or_default()
}

fn report(subject: &Subject, index: &Index, cites: &[(&Clause, Citation)], ledger: &mut Ledger) {
    let version = index.version;
    let is_own = std::ptr::eq(version, &*subject.version);
    for (clause, citation) in cites {
        let Some(flaw) = index.flaw(clause, citation) else {
            continue;
        };
        let place = place(subject, clause, citation);
        // A later amendment that took the target away is at fault, not the text that cites it.
        let mut later = subject.amendments_since(&place).take_while(|_| is_own);
        let cause = later.find(|amendment| {
            let removes = match (&amendment.action, flaw) {
                (Action::Renumber(_), _) | (Action::Repeal | Action::Amend(_), Flaw::Repealed) => {
                    true
                }
                (Action::Amend(edit), Flaw::NoParagraph) => {
                    edit.text.is_some() || !edit.replace.is_empty()
                }
                _ => false,
            };
            removes
                && *amendment.clause == citation.target
                && amendment.clause.span.source.name != place.source.name
        });
        if version.partial && flaw != Flaw::Repealed && cause.is_none() {
            continue;
        }
        let target = match owner::noun(&clause.text, citation) {
            noun if noun.is_empty() || citation.target.as_str().contains(' ') => {
                cited(&citation.target)
            }
            noun => format!("{noun} {}", citation.target),
        };
        let (of, within) = match is_own {
            true => (String::new(), String::new()),
            false => (
                format!(" of {}", version.instrument),
                format!(" in {version}"),
            ),
        };
        let (code, what) = match flaw {
            Flaw::Repealed => (code::REPEALED_CITATION, "is repealed"),
            Flaw::NoClause | Flaw::NoParagraph => (code::DANGLING_CITATION, "does not exist"),
        };
        let message = format!(
            "the text cites {target}{}{of}, which {what}{within}",
            citation.paragraph
        );
        let warning = Diagnostic::warning(message).code(code).hint(match flaw {
            Flaw::NoParagraph => format!("{target} has no such paragraph: correct the citation"),
            _ => "correct the citation or, if it means another document, name that".to_owned(),
        });
        let warning = match cause {
            Some(amendment) => warning
                .at(&amendment.clause.span)
                .related(&place, "cited here")
                .hint(format!("amend {} too", cited(&clause.id))),
            None => warning.at(&place),
        };
        ledger.add(subject, Some(clause), warning);
    }
}

/// Where the file spells the citation, which is one place whatever later edits do around it.
fn place(subject: &Subject, clause: &Clause, citation: &Citation) -> Span {
    let span = &clause.text.span;
    let same = |other: &Citation| {
        (&other.target, &other.paragraph, &other.instrument)
            == (&citation.target, &citation.paragraph, &citation.instrument)
    };
    match citations(span.text()).into_iter().find(same) {
        Some(Citation { range, .. }) => Span::new(
            &span.source,
            span.range.start + range.start..span.range.start + range.end,
        ),
        None => subject.place(clause, citation.range.clone()),
    }
}
