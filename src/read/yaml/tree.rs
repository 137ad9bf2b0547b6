//! YAML text to a tree in which every scalar is text and every node has its place.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};

use super::faults::Faults;
use super::syntax_errors::{explain, syntax};
use super::{commas, size_limit};
use crate::collections::HashMap;
use crate::diagnostic::{Code, Diagnostic, Source, Span};
use crate::limits;

/// What a node counts towards the alias limit besides its text, so that empty ones are not free.
const NODE_BYTES: usize = 16;

#[derive(Clone)]
pub(super) struct Node<'a> {
    pub span: Span,
    pub content: NodeKind<'a>,
}

#[derive(Clone)]
pub(super) enum NodeKind<'a> {
    Scalar { text: Cow<'a, str>, plain: bool },
    List(Rc<[Node<'a>]>),
    Map(Rc<[MapEntry<'a>]>),
}

pub(super) type MapEntry<'a> = (Node<'a>, Node<'a>);

impl<'a> Node<'a> {
    pub fn text(&self) -> Option<&str> {
        match &self.content {
            NodeKind::Scalar { text, .. } => Some(text),
            _ => None,
        }
    }

    /// The text of a scalar that has no quotes.
    pub fn plain(&self) -> Option<&str> {
        self.text()
            .filter(|_| matches!(self.content, NodeKind::Scalar { plain: true, .. }))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.plain(), Some("" | "~" | "null" | "Null" | "NULL"))
    }

    pub fn items(&self) -> Option<&[Node<'a>]> {
        match &self.content {
            NodeKind::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn entries(&self) -> Option<&[MapEntry<'a>]> {
        match &self.content {
            NodeKind::Map(entries) => Some(entries),
            _ => None,
        }
    }

    pub fn entry(&self, key: &str) -> Option<&MapEntry<'a>> {
        self.entries()?
            .iter()
            .find(|(name, _)| name.text() == Some(key))
    }

    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        self.entry(key).map(|(_, value)| value)
    }
}

/// The file's one document, and the faults that did not stop it from being read.
pub(super) fn parse(source: &Arc<Source>) -> Result<(Node<'_>, Faults), Diagnostic> {
    size_limit::check_lookahead(&source.text)
        .map_err(|fault| fault.at(&Span::file(&source.name)))?;
    let mut builder = Builder {
        source,
        events: Parser::new_from_str(&source.text),
        cursor: (0, 0),
        anchors: HashMap::default(),
        nodes: 0,
        weight: 0,
        copied: 0,
        faults: Faults::default(),
    };
    let mut root: Option<Node> = None;
    loop {
        match builder.next()? {
            (Event::StreamEnd, _) => break,
            (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
            (event, span) => match builder.node(event, span, 1)? {
                node if node.is_null() => {}
                node if root.is_none() => root = Some(node),
                node => {
                    return Err(syntax("this starts a second YAML document")
                        .at(&node.span)
                        .hint("remove the `---` above it, or give it a file of its own"));
                }
            },
        }
    }
    let empty = || {
        syntax("this file is empty")
            .at(&Span::file(&source.name))
            .hint("fill it in, or delete it")
    };
    Ok((root.ok_or_else(empty)?, builder.faults))
}

struct Builder<'a> {
    source: &'a Arc<Source>,
    events: Parser<'a, StrInput<'a>>,
    /// The last position converted: in characters, as the parser counts, and in bytes.
    cursor: (usize, usize),
    /// Each anchored node, with its weight.
    anchors: HashMap<usize, (Node<'a>, usize)>,
    nodes: usize,
    /// The size of everything so far, with aliases written out.
    weight: usize,
    /// The part of `weight` that aliases account for.
    copied: usize,
    faults: Faults,
}

impl<'a> Builder<'a> {
    fn next(&mut self) -> Result<(Event<'a>, Span), Diagnostic> {
        match self.events.next_event() {
            Some(Ok((event, place))) => {
                let range = self.byte(place.start.index())..self.byte(place.end.index());
                Ok((event, Span::new(self.source, range)))
            }
            Some(Err(fault)) => {
                let at = self.byte(fault.marker().index());
                Err(explain(&fault, &Span::new(self.source, at..at + 1)))
            }
            None => Err(syntax("the file ends too soon").at(&Span::file(&self.source.name))),
        }
    }

    /// Positions arrive almost in order, so walking from the last one is linear overall.
    fn byte(&mut self, character: usize) -> usize {
        let text = &self.source.text;
        let (at, byte) = &mut self.cursor;
        let ahead = character.saturating_sub(*at);
        let stretch = text.as_bytes().get(*byte..*byte + ahead);
        if stretch.is_some_and(<[u8]>::is_ascii) {
            (*at, *byte) = (*at + ahead, *byte + ahead);
        }
        while *at < character && *byte < text.len() {
            (*at, *byte) = (*at + 1, text.ceil_char_boundary(*byte + 1));
        }
        while *at > character {
            (*at, *byte) = (*at - 1, text.floor_char_boundary(*byte - 1));
        }
        *byte
    }

    fn node(
        &mut self,
        event: Event<'a>,
        mut span: Span,
        depth: usize,
    ) -> Result<Node<'a>, Diagnostic> {
        limits::NESTING.check(depth).map_err(|f| f.at(&span))?;
        self.nodes += 1;
        limits::YAML_VALUES
            .check(self.nodes)
            .map_err(|f| f.at(&span))?;
        let before = self.weight;
        self.weight += NODE_BYTES;
        let flow = span.text().starts_with(['[', '{']);
        let (anchor, mut node) = match event {
            Event::Alias(anchor) => return self.alias(anchor, &span),
            Event::Scalar(text, style, anchor, _) => {
                self.weight += text.len();
                if let ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted = style {
                    span.range.end = span.range.start + quoted_length(span.text());
                }
                let plain = style == ScalarStyle::Plain;
                let content = NodeKind::Scalar { text, plain };
                (anchor, Node { span, content })
            }
            Event::SequenceStart(anchor, _) => {
                let (items, span) = self.children(span, flow, depth)?;
                if flow {
                    commas::check_list(&items, &mut self.faults);
                }
                let content = NodeKind::List(items.into());
                (anchor, Node { span, content })
            }
            Event::MappingStart(anchor, _) => {
                let (items, span) = self.children(span, flow, depth)?;
                let content = NodeKind::Map(self.entries(items, flow).into());
                (anchor, Node { span, content })
            }
            _ => return Err(syntax("a value is missing here").at(&span)),
        };
        node.span.range.end = node.span.range.start + node.span.text().trim_end().len();
        if anchor != 0 {
            self.anchors
                .insert(anchor, (node.clone(), self.weight - before));
        }
        Ok(node)
    }

    /// The nodes up to the end of a list or map, and the place of all of it.
    fn children(
        &mut self,
        mut whole: Span,
        flow: bool,
        depth: usize,
    ) -> Result<(Vec<Node<'a>>, Span), Diagnostic> {
        let mut children = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd, close) => {
                    if flow {
                        whole = Span::new(self.source, whole.range.start..close.range.start + 1);
                    }
                    return Ok((children, whole));
                }
                (event, span) => {
                    let child = self.node(event, span, depth + 1)?;
                    if child.plain() != Some("") {
                        whole.range.end = whole.range.end.max(child.span.range.end);
                    }
                    children.push(child);
                }
            }
        }
    }

    fn alias(&mut self, anchor: usize, span: &Span) -> Result<Node<'a>, Diagnostic> {
        let Some((node, weight)) = self.anchors.get(&anchor) else {
            return Err(syntax("this alias stands inside the value that it names")
                .at(span)
                .hint("write the value out"));
        };
        self.weight += weight;
        self.copied += weight;
        limits::ALIAS_BYTES
            .check(self.copied)
            .map_err(|fault| fault.at(span))?;
        Ok(node.clone())
    }

    /// Pairs keys with values, refuses a key given twice, and follows `<<`.
    fn entries(&mut self, children: Vec<Node<'a>>, flow: bool) -> Vec<MapEntry<'a>> {
        let mut entries = Vec::with_capacity(children.len() / 2);
        let mut merged = Vec::new();
        let mut children = children.into_iter();
        while let (Some(key), Some(mut value)) = (children.next(), children.next()) {
            if value.plain() == Some("") {
                value.span = key.span.clone();
            }
            if key.plain() == Some("<<") {
                merged.extend_from_slice(value.items().unwrap_or(std::slice::from_ref(&value)));
            } else {
                entries.push((key, value));
            }
        }
        if flow {
            entries = commas::check_map(entries, &mut self.faults);
        }
        let own = entries.len();
        for map in merged {
            match map.entries() {
                Some(more) => entries.extend_from_slice(more),
                None => self.faults.add(syntax("`<<` needs a map").at(&map.span)),
            }
        }
        let mut seen = HashMap::default();
        let mut kept = Vec::with_capacity(entries.len());
        for (index, (key, _)) in entries.iter().enumerate() {
            let first = *seen.entry(key.text()).or_insert(index);
            kept.push(first == index);
            if let Some(name) = key.text().filter(|_| first != index && index < own) {
                self.faults.add(twice(name, key, &entries[first].0));
            }
        }
        let mut kept = kept.into_iter();
        entries.retain(|_| kept.next() == Some(true));
        entries
    }
}

/// The parser's span for a quoted scalar runs on over any comment after it.
fn quoted_length(spelled: &str) -> usize {
    let mut bytes = spelled.bytes().enumerate().peekable();
    let quote = bytes.next().map(|(_, quote)| quote);
    while let Some((at, byte)) = bytes.next() {
        match (quote, byte) {
            (Some(b'"'), b'\\') => _ = bytes.next(),
            (Some(b'\''), b'\'') if bytes.next_if(|(_, next)| *next == b'\'').is_some() => {}
            _ if Some(byte) == quote => return at + 1,
            _ => {}
        }
    }
    spelled.len()
}

pub(super) fn twice(name: &str, key: &Node, first: &Node) -> Diagnostic {
    Diagnostic::error(format!("the key `{name}` is given twice"))
        .coded(Code::DuplicateKey)
        .at(&key.span)
        .related(&first.span, "first given here")
        .hint("remove one, or add the `-` that starts a new item")
}
