//! A static site of a workspace. Its files lie in one folder and link to each other by name.

mod change;
mod file_names;
mod history;
mod home;
mod links;
mod overview;
mod search;
mod text;

use super::verify;
use crate::analysis::site::Site;
use crate::diagnostic::Error;
use crate::report::quantity::{sentence, with_names};
use crate::threads;
use crate::write::document::{Document, Line, line};
use crate::write::html::{Frame, Html};
use crate::write::xml;
use text::Texts;

/// Browsers differ on whether a file is of the same origin as the one beside it.
const CONTENT_POLICY: &str = "script-src 'self' file:; form-action 'self' file:";

/// The name and the contents of each file.
pub(crate) fn files(site: &Site, title: &str) -> Vec<(String, String)> {
    let texts = Texts::new(site);
    let mut pages = vec![
        (file_names::HOME.to_owned(), home::page(site, title)),
        (file_names::REGISTER.to_owned(), overview::register(site)),
        (file_names::VERIFICATION.to_owned(), verification(site)),
        (file_names::SEARCH.to_owned(), search::page()),
    ];
    for book in &site.books {
        let id = &book.instrument.id;
        pages.push((file_names::instrument(id), overview::instrument(book)));
        pages.push((file_names::history(id), history::page(book)));
        let editions = threads::map(&book.editions, |edition| {
            [
                (
                    file_names::text(&edition.version),
                    text::page(site, book, edition, &texts),
                ),
                (
                    file_names::change(&edition.version),
                    change::page(book, edition),
                ),
            ]
        });
        pages.extend(editions.into_iter().flatten());
    }
    let frame = Frame {
        allows: CONTENT_POLICY,
        style: include_str!("site.css"),
        banner: &banner(title),
    };
    let pages = pages
        .into_iter()
        .map(|(name, html)| (name, html.finish(&frame)));
    pages.chain(search::scripts(site, &texts)).collect()
}

fn banner(title: &str) -> String {
    use file_names::{HOME, REGISTER, SEARCH, VERIFICATION};
    format!(
        "<header><nav aria-label=\"Site\"><a class=\"home\" href=\"{HOME}\">{}</a>\
         <a href=\"{REGISTER}\">Changes</a><a href=\"{VERIFICATION}\">Verification</a>\
         <form action=\"{SEARCH}\" role=\"search\">\
         <input type=\"search\" name=\"q\" placeholder=\"Search the rules\" aria-label=\"Search the rules\">\
         </form></nav></header>\n",
        xml(title)
    )
}

fn verification(site: &Site) -> Html {
    let mut document = verify::document(&site.verified);
    let mut faults = Document::default();
    for fault in reasons(&site.unverified) {
        faults.item(1, fault);
    }
    // Straight under the title, so that nobody takes the rest for all that there is.
    if !faults.is_empty() {
        let mut warning = Document::default();
        warning.prose("Some cases could not be verified, and are left out below:");
        warning.append(faults);
        document.blocks.splice(1..1, warning.blocks);
    }
    Html::from(&document)
}

/// Each fault as a sentence, with its file.
fn reasons(faults: &Error) -> impl Iterator<Item = Line> {
    faults.diagnostics().iter().map(|fault| {
        let file = fault.file().map(|file| format!(" ({file})"));
        let message = fault.message();
        // A version's reference keeps its case.
        match message
            .split(' ')
            .next()
            .is_some_and(|word| word.contains('@'))
        {
            true => line![with_names(message), ".", file],
            false => line![with_names(&sentence(message)), file],
        }
    })
}
