//! Paragraph styles: what a paragraph is, and which list it is in.

use std::borrow::Cow;

use super::tracking::{is_present, properties};
use super::xml::Element;
use crate::collections::HashMap;
use crate::limits::NESTING;
use crate::read::document::Side;
use crate::read::document::block::Kind;

/// What a paragraph or a style says; `None` leaves it to the style that it is based on.
#[derive(Clone, Default)]
pub(super) struct Format<'a> {
    /// The paragraph's style, or the style that a style is based on.
    pub style: Option<Cow<'a, str>>,
    pub kind: Option<Kind>,
    pub list: Option<u32>,
    pub level: Option<usize>,
    /// The style that put it in its list, which the list may tie to a level.
    pub listed_by: Option<Cow<'a, str>>,
}

pub(super) struct Styles<'a> {
    by_id: HashMap<Cow<'a, str>, Format<'a>>,
    side: Side,
}

impl<'a> Styles<'a> {
    pub fn of(part: Option<Element<'a>>, side: Side) -> Self {
        let styles = part.into_iter().flat_map(|part| part.all("style"));
        let by_id = styles.filter_map(|style| {
            let id = style.attribute("styleId")?;
            let own = Format::of(properties(style, "pPr", side), side);
            let format = Format {
                style: style.value("basedOn"),
                kind: style
                    .value("name")
                    .and_then(|name| kind(&name))
                    .or(own.kind),
                listed_by: own.list.map(|_| id.clone()),
                ..own
            };
            Some((id, format))
        });
        Self {
            by_id: by_id.collect(),
            side,
        }
    }

    /// The list that a numbering style stands for.
    pub fn list_of(&self, style: &str) -> Option<u32> {
        self.by_id.get(style)?.list
    }

    /// A paragraph's own format, filled in from its styles.
    pub fn format(&self, paragraph: Element<'a>) -> Format<'a> {
        let mut format = Format::of(properties(paragraph, "pPr", self.side), self.side);
        let based_on = |format: &Format| self.by_id.get(format.style.as_deref()?);
        // Styles can be based on each other in a ring.
        let styles = std::iter::successors(based_on(&format), |style| based_on(style));
        for style in styles.take(NESTING.max) {
            format.kind = format.kind.or(style.kind);
            format.level = format.level.or(style.level);
            if format.list.is_none() {
                (format.list, format.listed_by) = (style.list, style.listed_by.clone());
            }
        }
        format.kind = format.kind.or_else(|| kind(format.style.as_deref()?));
        format
    }
}

impl<'a> Format<'a> {
    fn of(properties: Option<Element<'a>>, side: Side) -> Self {
        /// The outline level of body text.
        const BODY: usize = 9;
        let Some(properties) = properties else {
            return Self::default();
        };
        let numbering = properties
            .child("numPr")
            .filter(|n| is_present(Some(*n), side));
        Self {
            style: properties.value("pStyle"),
            kind: properties
                .number("outlineLvl")
                .map(|level: usize| match level {
                    BODY.. => Kind::Paragraph,
                    level => Kind::Heading(level + 1),
                }),
            list: numbering.and_then(|numbering| numbering.number("numId")),
            level: numbering.and_then(|numbering| numbering.number("ilvl")),
            listed_by: None,
        }
    }
}

/// What one of Word's own styles makes a paragraph. Their names are the same in every language.
fn kind(name: &str) -> Option<Kind> {
    let name = name.to_lowercase().replace(' ', "");
    let level = |prefix| name.strip_prefix(prefix)?.parse().ok();
    match name.as_str() {
        "title" => Some(Kind::Heading(0)),
        "tocheading" | "tableoffigures" => Some(Kind::Contents),
        _ => level("heading")
            .map(Kind::Heading)
            .or(level("toc").map(|_| Kind::Contents)),
    }
}
