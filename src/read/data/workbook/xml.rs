//! Walks a workbook's XML without keeping it: a sheet may have millions of elements.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::unsound;
use crate::collections::HashMap;
use crate::diagnostic::Diagnostic;
use crate::read::package::Package;

pub(super) enum Node<'a> {
    Start(Tag<'a>),
    /// With the element's name, less any prefix.
    End(String),
    Text(String),
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    /// Without its prefix, which producers choose freely.
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|found| found.key.local_name().into_inner() == name)?;
        let value = found.normalized_value(XmlVersion::Implicit1_0);
        value.ok().map(String::from)
    }
}

pub(super) struct Nodes<'a>(Reader<&'a [u8]>);

impl<'a> Nodes<'a> {
    pub fn new(xml: &'a [u8]) -> Self {
        let mut reader = Reader::from_reader(xml);
        reader.config_mut().expand_empty_elements = true;
        Self(reader)
    }

    /// The next node inside an element that is open.
    pub fn read(&mut self) -> Result<Node<'a>, Diagnostic> {
        loop {
            return Ok(match self.0.read_event().map_err(unsound)? {
                Event::Start(tag) => Node::Start(Tag(tag)),
                Event::End(tag) => Node::End(tag.local_name().into_inner().to_owned()),
                Event::Text(text) => Node::Text(text.xml10_content().into()),
                Event::CData(text) => Node::Text(text.xml10_content().into()),
                Event::GeneralRef(name) => {
                    Node::Text(unescape(&format!("&{};", &*name)).map_err(unsound)?.into())
                }
                Event::Eof => return Err(unsound("it is cut short")),
                _ => continue,
            });
        }
    }

    /// The next start tag, at any depth.
    pub fn tag(&mut self) -> Result<Option<Tag<'a>>, Diagnostic> {
        loop {
            match self.0.read_event().map_err(unsound)? {
                Event::Start(tag) => return Ok(Some(Tag(tag))),
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// The next element inside the one that is open. Each must be read to its end, or skipped.
    pub fn child(&mut self) -> Result<Option<Tag<'a>>, Diagnostic> {
        loop {
            match self.read()? {
                Node::Start(tag) => return Ok(Some(tag)),
                Node::End(_) => return Ok(None),
                Node::Text(_) => {}
            }
        }
    }

    /// All the text in the element that has just started. OpenDocument writes some spaces as elements.
    pub fn text(&mut self) -> Result<String, Diagnostic> {
        let (mut text, mut depth) = (String::new(), 0);
        loop {
            match self.read()? {
                Node::Start(tag) => {
                    depth += 1;
                    text.extend(matches!(tag.name(), "s" | "tab" | "line-break").then_some(' '));
                }
                Node::End(_) if depth == 0 => return Ok(text),
                Node::End(_) => depth -= 1,
                Node::Text(more) => text.push_str(&more),
            }
        }
    }

    /// Passes over what is inside `tag`, which has just been read.
    pub fn skip(&mut self, tag: &Tag) -> Result<(), Diagnostic> {
        self.0.read_to_end(tag.0.name()).map(drop).map_err(unsound)
    }
}

/// The path of the part behind each id and each type of relationship that the part at `path` has.
pub(super) fn relationships(
    package: &Package,
    path: &str,
) -> Result<HashMap<String, String>, Diagnostic> {
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let xml = package.part(&format!("{folder}/_rels/{name}.rels"))?;
    let xml = xml.unwrap_or_default();
    let (mut nodes, mut paths) = (Nodes::new(&xml), HashMap::default());
    while let Some(tag) = nodes.tag()? {
        if let [Some(id), Some(kind), Some(target)] =
            ["Id", "Type", "Target"].map(|name| tag.attribute(name))
        {
            let folder = if target.starts_with('/') { "" } else { folder };
            let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
            paths.extend([id, kind].map(|key| (key, format!("{folder}/{target}"))));
        }
    }
    Ok(paths)
}

/// The part at `path`, which the workbook cannot do without.
pub(super) fn needed(package: &Package, path: Option<&String>) -> Result<Vec<u8>, Diagnostic> {
    let part = path.map(|path| package.part(path)).transpose()?;
    part.flatten()
        .ok_or_else(|| unsound("a part of it is missing"))
}
