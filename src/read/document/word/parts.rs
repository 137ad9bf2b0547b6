//! The parts of a Word file, which are found by their relationships and not by their names.

use std::cell::RefCell;

use sha2::{Digest, Sha256};

use super::xml::{Element, Tree};
use crate::collections::{HashMap, IndexMap, IndexSet};
use crate::diagnostic::{Code, Diagnostic, Result, Span};
use crate::read::package::Package;

/// The parts without which the text would be misread.
const NEEDED_PARTS: [&str; 4] = ["styles", "numbering", "footnotes", "endnotes"];
/// The parts that are read only to see whether what is outside the text differs.
const EXTRAS: [&str; 4] = ["header", "footer", "comments", "settings"];
/// Word allows no longer an address.
const LONGEST_TARGET: usize = 2083;

pub(super) struct Relationship {
    /// The last word of its type, which the strict and transitional forms share.
    pub kind: String,
    /// A part's path from the root of the package, or an address outside it.
    pub target: String,
}

struct Part {
    kind: String,
    xml: Vec<u8>,
    links: IndexMap<String, Relationship>,
}

/// A Word file, unpacked.
pub(in crate::read::document) struct Parts<'a> {
    package: Package<'a>,
    by_path: IndexMap<String, Part>,
    /// The kinds of needed part that are absent or cannot be read.
    missing: IndexSet<&'static str>,
}

impl<'a> Parts<'a> {
    pub fn unpack(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let mut parts = Self {
            package: Package::open(name, bytes)?,
            by_path: IndexMap::default(),
            missing: IndexSet::default(),
        };
        let main = target(&parts.links("")?, "officeDocument");
        let main = main.unwrap_or_else(|| "word/document.xml".to_owned());
        if !parts.add("document", &main)? {
            return Err(not_word(name).into());
        }
        let links = parts.links(&main)?;
        for kind in NEEDED_PARTS {
            let linked = target(&links, kind);
            let usual = format!("word/{kind}.xml");
            if !parts.add(kind, linked.as_ref().unwrap_or(&usual))? && linked.is_some() {
                parts.missing.insert(kind);
            }
        }
        for link in links.values().filter(|link| EXTRAS.contains(&&*link.kind)) {
            parts.add(&link.kind, &link.target)?;
        }
        Ok(parts)
    }

    /// Takes in the part at `path`, and says whether there is one.
    fn add(&mut self, kind: &str, path: &str) -> Result<bool> {
        if !self.by_path.contains_key(path)
            && let Some(xml) = self.package.part(path)?
        {
            let (kind, links) = (kind.to_owned(), self.links(path)?);
            self.by_path
                .insert(path.to_owned(), Part { kind, xml, links });
        }
        Ok(self.by_path.contains_key(path))
    }

    /// The relationships of the part at `path`, by id. The package's own have the empty path.
    fn links(&mut self, path: &str) -> Result<IndexMap<String, Relationship>> {
        let (folder, file) = path.rsplit_once('/').unwrap_or(("", path));
        let path = resolve(folder, &format!("_rels/{file}.rels"));
        let Some(xml) = self.package.part(&path)? else {
            return Ok(IndexMap::default());
        };
        let Ok(tree) = Tree::parse("", &path, &xml) else {
            self.missing.insert("relationships");
            return Ok(IndexMap::default());
        };
        let link = |link: Element| {
            let kind = link.attribute("Type")?.rsplit('/').next()?.to_owned();
            let target = link.attribute("Target")?;
            let target: String = target.chars().take(LONGEST_TARGET).collect();
            let target = match link.attribute("TargetMode").as_deref() {
                Some("External") => target,
                _ => resolve(folder, &target),
            };
            Some((
                link.attribute("Id").unwrap_or_default().into_owned(),
                Relationship { kind, target },
            ))
        };
        Ok(tree.root().children().filter_map(link).collect())
    }
}

fn target(links: &IndexMap<String, Relationship>, kind: &str) -> Option<String> {
    let link = links.values().find(|link| link.kind == kind)?;
    Some(link.target.clone())
}

/// The path that `target` names when it is written in `folder`.
fn resolve(folder: &str, target: &str) -> String {
    let is_absolute = target.starts_with(['/', '\\']);
    let start = if is_absolute { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/").to_lowercase()
}

fn not_word(name: &str) -> Diagnostic {
    Diagnostic::error("this file holds no Word document")
        .coded(Code::DocumentFormat)
        .at(&Span::file(name))
        .hint("open it in the program that made it, and save it as .docx")
}

/// A Word file, parsed.
pub(in crate::read::document) struct File<'a> {
    parts: &'a Parts<'a>,
    trees: IndexMap<&'a str, Tree<'a>>,
    /// By path, since one picture may be shown many times.
    digests: RefCell<HashMap<String, String>>,
}

impl<'a> File<'a> {
    pub fn parse(name: &str, parts: &'a Parts<'a>) -> Result<Self> {
        let mut trees = IndexMap::default();
        for (path, part) in &parts.by_path {
            match Tree::parse(name, path, &part.xml) {
                Ok(tree) => drop(trees.insert(path.as_str(), tree)),
                // The text can be read without it.
                Err(_) if EXTRAS.contains(&&*part.kind) => {}
                Err(fault) => return Err(fault.at(&Span::file(name)).into()),
            }
        }
        let file = Self {
            parts,
            trees,
            digests: RefCell::default(),
        };
        match file.part("document") {
            Some(_) => Ok(file),
            None => Err(not_word(name).into()),
        }
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Element<'_>> {
        self.trees.values().map(Tree::root)
    }

    /// The part whose root element is `name`.
    pub(super) fn part(&self, name: &str) -> Option<Element<'_>> {
        self.roots().find(|root| root.name() == name)
    }

    pub(super) fn missing(&self) -> &IndexSet<&'static str> {
        &self.parts.missing
    }

    /// The relationships that the attributes of `element` refer to.
    pub(super) fn links(&self, element: Element) -> Vec<&'a Relationship> {
        let part = self.parts.by_path.get(element.part());
        let links = element.references().filter_map(|id| part?.links.get(&*id));
        links.collect()
    }

    pub(super) fn root(&self, link: &Relationship) -> Option<Element<'_>> {
        self.trees.get(link.target.as_str()).map(Tree::root)
    }

    /// A short text that differs when what `link` leads to does.
    pub(super) fn digest(&self, link: &Relationship) -> String {
        let digest = || {
            let bytes = self.parts.package.part(&link.target).ok().flatten();
            // What is outside the file is known only by its address.
            let bytes = bytes.unwrap_or_else(|| link.target.clone().into_bytes());
            let substance = match link.kind.as_str() {
                "chart" | "chartEx" | "diagramData" => figures(&bytes),
                _ => Package::checksums(&bytes),
            };
            let digest = Sha256::digest(substance.map_or(bytes, String::into_bytes));
            digest.iter().map(|byte| format!("{byte:02x}")).collect()
        };
        let mut digests = self.digests.borrow_mut();
        let entry = digests.entry(link.target.clone());
        entry.or_insert_with(digest).clone()
    }
}

/// The type, words and numbers of a chart or diagram. Each program writes the rest in its own way.
fn figures(xml: &[u8]) -> Option<String> {
    let tree = Tree::parse("", "", xml).ok()?;
    let figure = |element: Element| match element.name() {
        name if name.ends_with("Chart") => Some(format!("{name};")),
        "t" | "v" | "pt" if element.children().next().is_some() => None,
        "t" => Some(element.text().into_owned()),
        "v" | "pt" => Some(match element.text().parse::<f64>() {
            Ok(number) => format!("{number:.12e};"),
            Err(_) => format!("{};", element.text()),
        }),
        _ => None,
    };
    let figures: String = tree.root().descendants().filter_map(figure).collect();
    Some(figures).filter(|figures| !figures.is_empty())
}
