//! A compact tree of an XML part. Its depth is limited, so walking it by recursion is safe.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::attributes::{Attribute, Attributes};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::diagnostic::Diagnostic;
use crate::limits::{NESTING, UNPACKED_BYTES, XML_ELEMENTS};
use crate::read::package;

pub(super) struct Tree<'a> {
    /// The part's path.
    part: &'a str,
    xml: &'a str,
    /// In the order of their start tags.
    nodes: Vec<Node>,
}

/// Offsets into the XML. They are narrow because a part may hold millions of elements.
#[derive(Clone, Copy)]
struct Node {
    /// The start of its name, after any prefix.
    name: u32,
    attributes: u32,
    tag_end: u32,
    content_end: u32,
    /// The first node that is not inside it.
    after: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl<'a> Tree<'a> {
    pub fn parse(file: &str, part: &'a str, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let damaged = |why: &dyn Display| package::damaged(file, format!("in {part}, {why}"));
        let xml = str::from_utf8(bytes).map_err(|_| damaged(&"the text is not UTF-8"))?;
        let xml = xml.trim_start_matches('\u{FEFF}');
        let narrow = |offset: usize| u32::try_from(offset).map_err(|_| UNPACKED_BYTES.refusal());
        let mut reader = Reader::from_str(xml);
        let (mut nodes, mut open) = (Vec::<Node>::new(), Vec::new());
        let mut position = 0;
        loop {
            let start = position;
            let event = reader.read_event().map_err(|fault| damaged(&fault))?;
            position = usize::try_from(reader.buffer_position()).unwrap_or(xml.len());
            let node = |tag: &BytesStart, index: usize| -> Result<Node, Diagnostic> {
                XML_ELEMENTS.check(index + 1)?;
                let attributes = start + 1 + tag.name().into_inner().len();
                Ok(Node {
                    name: narrow(attributes - tag.local_name().into_inner().len())?,
                    attributes: narrow(attributes)?,
                    tag_end: narrow(start + 1 + tag.len())?,
                    content_end: 0,
                    after: narrow(index + 1)?,
                })
            };
            match event {
                Event::Empty(tag) => nodes.push(node(&tag, nodes.len())?),
                Event::Start(tag) => {
                    open.push(nodes.len());
                    NESTING.check(open.len())?;
                    nodes.push(node(&tag, nodes.len())?);
                }
                Event::End(_) => {
                    let after = narrow(nodes.len())?;
                    if let Some(node) = open.pop().and_then(|index| nodes.get_mut(index)) {
                        (node.content_end, node.after) = (narrow(start)?, after);
                    }
                }
                Event::GeneralRef(name) => {
                    let is_character = matches!(name.resolve_char_ref(), Ok(Some(_)));
                    if !is_character && resolve_xml_entity(&name).is_none() {
                        return Err(damaged(&"an entity is not one of XML's own"));
                    }
                }
                Event::Eof if open.is_empty() && !nodes.is_empty() => {
                    return Ok(Self { part, xml, nodes });
                }
                Event::Eof => return Err(damaged(&"the XML is cut short")),
                _ => {}
            }
        }
    }

    pub fn root(&self) -> Element<'_> {
        Element {
            tree: self,
            index: 0,
        }
    }
}

impl<'a> Element<'a> {
    fn node(self) -> Node {
        self.tree.nodes[self.index]
    }

    fn slice(self, start: u32, end: u32) -> &'a str {
        self.tree
            .xml
            .get(start as usize..end as usize)
            .unwrap_or_default()
    }

    /// Without its prefix, which producers choose freely.
    pub fn name(self) -> &'a str {
        self.slice(self.node().name, self.node().attributes)
    }

    /// The path of the part that it is in.
    pub fn part(self) -> &'a str {
        self.tree.part
    }

    fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        let written = self.slice(self.node().attributes, self.node().tag_end);
        let mut attributes = Attributes::new(written, 0);
        attributes.with_checks(false);
        attributes.map_while(Result::ok)
    }

    pub fn attribute(self, name: &str) -> Option<Cow<'a, str>> {
        let mut attributes = self.attributes();
        let found = attributes.find(|found| found.key.local_name().into_inner() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    /// The ids of the relationships that it refers to.
    pub fn references(self) -> impl Iterator<Item = Cow<'a, str>> {
        const NAMES: [&str; 6] = ["id", "embed", "link", "pict", "dm", "relid"];
        let references = self.attributes().filter(|found| {
            found.key.prefix().is_some() && NAMES.contains(&found.key.local_name().into_inner())
        });
        references.filter_map(|found| found.normalized_value(XmlVersion::Implicit1_0).ok())
    }

    pub fn text(self) -> Cow<'a, str> {
        let written = self.slice(self.node().tag_end + 1, self.node().content_end);
        let literal = written
            .strip_prefix("<![CDATA[")
            .and_then(|rest| rest.strip_suffix("]]>"));
        literal.map_or_else(
            || unescape(written).unwrap_or(Cow::Borrowed(written)),
            Cow::Borrowed,
        )
    }

    pub fn children(self) -> impl Iterator<Item = Element<'a>> {
        let at = move |index: usize| {
            (index < self.node().after as usize).then_some(Self { index, ..self })
        };
        std::iter::successors(at(self.index + 1), move |child| {
            at(child.node().after as usize)
        })
    }

    /// Everything inside it, however deep.
    pub fn descendants(self) -> impl Iterator<Item = Element<'a>> {
        (self.index + 1..self.node().after as usize).map(move |index| Self { index, ..self })
    }

    pub fn all(self, name: &str) -> impl Iterator<Item = Element<'a>> {
        self.children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &str) -> Option<Element<'a>> {
        self.all(name).next()
    }

    /// The `val` of a child, which is how Word writes most properties.
    pub fn value(self, child: &str) -> Option<Cow<'a, str>> {
        self.child(child)?.attribute("val")
    }

    pub fn number<T: std::str::FromStr>(self, child: &str) -> Option<T> {
        self.value(child)?.parse().ok()
    }

    /// Whether a property that can be switched on or off is on, if it is there at all.
    pub fn switch(self, child: &str) -> Option<bool> {
        let value = self.child(child)?.attribute("val");
        Some(!matches!(value.as_deref(), Some("0" | "false" | "off")))
    }

    pub fn is_on(self, child: &str) -> bool {
        self.switch(child) == Some(true)
    }
}
