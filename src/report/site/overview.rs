//! The pages that lead to others: the home page, each instrument's timeline, and the register.

use super::address::{self, to};
use super::reasons;
use crate::analysis::impact::Change;
use crate::analysis::site::{Book, Edition, Effect, Site};
use crate::analysis::verify::Verdict;
use crate::model::{Header, Status};
use crate::report::document::{Document, Line, Table, code, line, words};
use crate::report::html::Html;
use crate::report::number;
use crate::report::redline::summary;
use crate::report::text::{capitalised, counted};

pub(super) const UNAMENDED: &str = "No amendment is recorded.";

pub(super) fn title(book: &Book) -> &str {
    let title = book.latest().map(|edition| edition.version.title.as_str());
    (title.filter(|title| !title.is_empty())).unwrap_or(book.instrument.id.as_str())
}

/// The id and title of the change that a version made, as far as it has them.
pub(super) fn change_title(header: &Header) -> String {
    let caption = header.change.as_ref().and_then(|change| change.caption());
    caption.unwrap_or_else(|| format!("Version {}", header.id))
}

/// When a version is in force, or why it never is. A site outlives the day on which it was built,
/// so nothing is said of today.
pub(super) fn standing(book: &Book, header: &Header) -> String {
    let term = book.instrument.timeline.term(&header.id);
    match term.and_then(|term| term.until) {
        Some(until) => format!("{} until {until}", outcome(header)),
        None => outcome(header),
    }
}

/// What became of a change. Unlike its version, it does not end when the next is made.
pub(super) fn outcome(header: &Header) -> String {
    match &header.effective {
        Some(from) if header.status == Status::Made => format!("In force from {from}"),
        _ if header.illustration => "An illustration, never filed".to_owned(),
        _ => capitalised(&header.status.to_string()),
    }
}

pub(super) fn home(site: &Site, name: &str) -> Html {
    let mut html = Html::default();
    html.heading(1, &name.into());
    html.within("div", "books", |html| {
        site.books.iter().for_each(|book| card(html, book));
    });
    let figures = || site.verified.iter().flat_map(|case| &case.figures);
    let count = |verdict| figures().filter(|figure| figure.verdict == verdict).count();
    let recomputed = format!(
        ": {} recomputed. Differences: {} explained, {} unexplained.",
        counted(figures().count(), "published figure"),
        count(Verdict::Known),
        count(Verdict::Differs)
    );
    let mut document = Document::default();
    let register = to("The register of changes", address::REGISTER);
    document.prose(line![
        register,
        ": each one's record, its redline, and what it does to the numbers."
    ]);
    if figures().next().is_some() {
        document.prose(line![to("Verification", address::VERIFICATION), recomputed]);
    }
    html.blocks(&document.blocks);
    html
}

fn card(html: &mut Html, book: &Book) {
    let id = &book.instrument.id;
    html.within("section", "", |html| {
        html.element("h2", "", &to(title(book), &address::instrument(id)));
        let made = book.instrument.timeline.terms.len();
        let others = book.instrument.files().count() - made;
        let others = (others > 0).then(|| format!(" · {}", counted(others, "proposal")));
        html.element("p", "note", &line![counted(made, "version"), others]);
        if let Some(latest) = book.latest() {
            let links = [
                to("Latest text", &address::text(&latest.version)),
                to("Timeline", &address::instrument(id)),
                to("History", &address::history(id)),
            ];
            html.element("p", "", &Line::joined(links, " · "));
        }
    });
}

pub(super) fn instrument(book: &Book) -> Html {
    let mut html = Html::default();
    html.heading(1, &title(book).into());
    let history = to(
        "The history of each clause",
        &address::history(&book.instrument.id),
    );
    html.element("p", "", &history);
    let (made, unmade): (Vec<_>, Vec<_>) =
        (book.editions.iter()).partition(|edition| edition.header.status == Status::Made);
    let made = made.into_iter().rev().collect();
    for (heading, class, editions) in [
        ("Timeline", "timeline", made),
        ("Proposals", "timeline unmade", unmade),
    ] {
        if !editions.is_empty() {
            html.heading(2, &heading.into());
            html.within("ol", class, |html| {
                for edition in editions {
                    html.within("li", "", |html| milestone(html, book, edition));
                }
            });
        }
    }
    let mut inapplicable = Document::default();
    for (header, why) in &book.inapplicable {
        inapplicable.item(1, format!("{} ({})", change_title(header), header.status));
        reasons(why).for_each(|reason| inapplicable.item(2, reason));
    }
    let mut document = Document::default();
    document.section(2, "Proposals that do not apply", inapplicable);
    html.blocks(&document.blocks);
    html
}

fn milestone(html: &mut Html, book: &Book, edition: &Edition) {
    let Edition {
        header, version, ..
    } = edition;
    html.element("p", "note", &Line::from(standing(book, header)));
    let change = header
        .change
        .as_ref()
        .map(|_| format!(" — {}", change_title(header)));
    let text = to(format!("Version {}", header.id), &address::text(version));
    html.element("h3", "", &line![text, change]);
    let (what, more) = match &edition.revision {
        Some(revision) if revision.diff.is_empty() => (UNAMENDED.to_owned(), "Its record"),
        Some(revision) => (summary(&revision.diff), "What changed"),
        None => ("The first version.".to_owned(), "Its record"),
    };
    html.element(
        "p",
        "",
        &line![what, " ", to(more, &address::change(version))],
    );
}

pub(super) fn register(site: &Site) -> Html {
    let mut document = Document::default();
    document.title(1, "Register of changes");
    for book in &site.books {
        let mut table = Table::new(["Change", "Status", "Proposer", "Effect"].map(words));
        let mut row = |header: &Header, address: &str, effect: Line| {
            let proposer = header
                .change
                .as_ref()
                .and_then(|change| change.proposer.as_deref());
            let title = to(change_title(header), address);
            table.row([title, outcome(header).into(), proposer.into(), effect]);
        };
        for edition in &book.editions {
            row(
                &edition.header,
                &address::change(&edition.version),
                effect(edition),
            );
        }
        for (header, _) in &book.inapplicable {
            row(
                header,
                &address::instrument(&book.instrument.id),
                "Does not apply".into(),
            );
        }
        let mut body = Document::default();
        body.grid(table);
        document.section(2, title(book), body);
    }
    let mut html = Html::default();
    html.blocks(&document.blocks);
    html
}

/// What a change does to the first output that it moves, a number if it can be, and on which case.
fn effect(edition: &Edition) -> Line {
    let impact = match edition.revision.as_ref().map(|revision| &revision.effect) {
        None => return "The first version".into(),
        Some(Effect::OnlyWording) => return "No formula or value changes".into(),
        Some(Effect::Faulty(_) | Effect::NoCase(_)) => return "Not evaluated".into(),
        Some(Effect::Evaluated(impact)) => impact,
    };
    let case = Some(&impact.new.case.name).filter(|name| !name.is_empty());
    let case = case.map(|name| line![" on the case ", code(name)]);
    let moved = impact.outputs.iter().filter(|output| output.moved());
    let Some(output) = moved.min_by_key(|output| !matches!(output.change, Change::Number(_)))
    else {
        return line!["No output moves", case];
    };
    let size = match &output.change {
        Change::Number(movement) => movement.unrounded.relative().map(|fraction| {
            let rounding = if movement.is_distorted() {
                " before rounding"
            } else {
                ""
            };
            number::percent(fraction) + rounding
        }),
        _ => None,
    };
    line![
        code(&output.name),
        " ",
        size.as_deref().unwrap_or("changes"),
        case
    ]
}
