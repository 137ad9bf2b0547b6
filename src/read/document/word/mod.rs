//! Word files (Office Open XML).

mod body;
mod counting;
mod inline;
mod math;
mod numbering;
mod spelling;
mod styles;
mod table;
mod tracking;
mod xml;

use self::body::Walk;
use self::numbering::Lists;
use self::styles::Styles;
use self::xml::{Element, Tree};
use super::Side;
use super::block::Reading;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::read::package::Package;

/// The parts that hold text or say how it is numbered, apart from the main one.
const SUPPORTING: [&str; 4] = ["styles", "numbering", "footnotes", "endnotes"];

/// The XML of a Word file, each part with its path; the main part is first.
pub(super) struct Parts(pub Vec<(String, Vec<u8>)>);

impl Parts {
    pub fn unpack(name: &str, bytes: &[u8]) -> Result<Self> {
        let package = Package::open(name, bytes)?;
        let links = package.part("_rels/.rels")?;
        let main = links.and_then(|links| main_part(&links));
        let main = main.unwrap_or_else(|| "word/document.xml".to_owned());
        let xml = package.part(&main)?.ok_or_else(|| not_word(name))?;
        let mut parts = vec![(main, xml)];
        for path in SUPPORTING.map(|part| format!("word/{part}.xml")) {
            parts.extend(package.part(&path)?.map(|xml| (path, xml)));
        }
        Ok(Self(parts))
    }
}

fn main_part(links: &[u8]) -> Option<String> {
    let links = Tree::parse("", "_rels/.rels", links).ok()?;
    let is_main = |link: &Element| {
        link.attribute("Type")
            .is_some_and(|kind| kind.ends_with("/officeDocument"))
    };
    let target = links.root().children().find(is_main)?.attribute("Target")?;
    Some(target.trim_start_matches('/').to_owned())
}

fn not_word(name: &str) -> Diagnostic {
    Diagnostic::error("this file holds no Word document")
        .code("document-format")
        .at(&Span::file(name))
        .hint("open it in the program that made it, and save it as .docx")
}

/// A Word file, parsed.
pub(super) struct File<'a>(Vec<Tree<'a>>);

impl<'a> File<'a> {
    pub fn parse(name: &str, parts: &'a Parts) -> Result<Self> {
        let trees = parts
            .0
            .iter()
            .map(|(path, xml)| Tree::parse(name, path, xml));
        let trees = trees.collect::<Result<_, Diagnostic>>();
        let file = Self(trees.map_err(|fault| fault.at(&Span::file(name)))?);
        match file.part("document") {
            Some(_) => Ok(file),
            None => Err(not_word(name).into()),
        }
    }

    /// The part whose root element is `name`.
    fn part(&self, name: &str) -> Option<Element<'_>> {
        self.0
            .iter()
            .map(Tree::root)
            .find(|root| root.name() == name)
    }

    pub fn read(&self, side: Side) -> Reading {
        let styles = Styles::of(self.part("styles"), side);
        let lists = Lists::of(self.part("numbering"), &styles);
        let notes = ["footnotes", "endnotes"]
            .into_iter()
            .filter_map(|name| self.part(name));
        let walk = Walk::new(side, &styles, lists, notes.flat_map(Element::children));
        let mut reading = walk.document(self.part("document").and_then(|root| root.child("body")));
        let has = |test: fn(&str) -> bool| self.0.iter().flat_map(Tree::names).any(test);
        reading.tracked = has(tracking::is_tracking);
        if has(|name| matches!(name, "headerReference" | "footerReference")) {
            reading.leave_out(0, "the page headers and footers");
        }
        reading
    }
}
