//! Styles: what a paragraph is, which list it is in, and how its runs are shown.

use std::borrow::Cow;

use super::run::{Inherited, RunFormat, ShownRun, run_properties};
use super::table_style::{REGIONS, Regions};
use super::tracked_changes::{is_present, properties};
use super::xml::Element;
use crate::collections::HashMap;
use crate::limits::NESTING;
use crate::read::document::Side;
use crate::read::document::block::BlockKind;

/// What a paragraph or a style says; `None` leaves it to the style that it is based on.
#[derive(Clone, Default)]
pub(super) struct ParaFormat<'a> {
    /// The paragraph's style, or the style that a style is based on.
    pub style: Option<Cow<'a, str>>,
    pub kind: Option<BlockKind>,
    pub list: Option<u32>,
    pub level: Option<usize>,
    /// The style that put it in its list, which the list may tie to a level.
    pub listed_by: Option<Cow<'a, str>>,
}

struct WordStyle<'a> {
    format: ParaFormat<'a>,
    run: RunFormat,
    /// For a table, what it says of those of the [`REGIONS`] that it formats, by index.
    regions: HashMap<usize, RunFormat>,
    /// For a table, the rows and the columns in a band.
    bands: [Option<usize>; 2],
}

pub(super) struct Styles<'a> {
    by_id: HashMap<Cow<'a, str>, WordStyle<'a>>,
    /// The style of a paragraph, run or table that names none, by type.
    default_ids: HashMap<Cow<'a, str>, Cow<'a, str>>,
    defaults: RunFormat,
    side: Side,
}

/// How a table's style formats its cells.
pub(super) struct TableStyle {
    regions: Regions,
    by_region: [RunFormat; REGIONS.len()],
    elsewhere: RunFormat,
}

impl<'a> Styles<'a> {
    pub fn of(part: Option<Element<'a>>, side: Side) -> Self {
        let defaults = part.and_then(|part| part.child("docDefaults")?.child("rPrDefault"));
        let mut styles = Self {
            by_id: HashMap::default(),
            default_ids: HashMap::default(),
            defaults: defaults.map_or_else(RunFormat::default, |run| RunFormat::of(run, side)),
            side,
        };
        for style in part.into_iter().flat_map(|part| part.all("style")) {
            let Some(id) = style.attribute("styleId") else {
                continue;
            };
            if let Some("1" | "true" | "on") = style.attribute("default").as_deref() {
                let kind = style.attribute("type").unwrap_or("paragraph".into());
                styles.default_ids.insert(kind, id.clone());
            }
            styles
                .by_id
                .insert(id.clone(), WordStyle::of(style, id, side));
        }
        styles
    }

    /// The style called `id`, or else the default of its type, and then those that it is based on.
    fn chain(
        &self,
        kind: &str,
        id: Option<&str>,
    ) -> impl Iterator<Item = &WordStyle<'a>> + Clone + use<'_, 'a> {
        let named = id.and_then(|id| self.by_id.get(id));
        let first = named.or_else(|| self.by_id.get(self.default_ids.get(kind)?));
        let based_on = |style: &&WordStyle| self.by_id.get(style.format.style.as_deref()?);
        // Styles can be based on each other in a ring.
        std::iter::successors(first, based_on).take(NESTING.max)
    }

    fn run_format(&self, kind: &str, id: Option<&str>) -> RunFormat {
        let formats = self.chain(kind, id).map(|style| style.run);
        formats.fold(RunFormat::default(), RunFormat::or)
    }

    /// The list that a numbering style stands for.
    pub fn list_of(&self, style: &str) -> Option<u32> {
        self.by_id.get(style)?.format.list
    }

    /// A paragraph's own format, filled in from its styles.
    pub fn format(&self, paragraph: Element<'a>) -> ParaFormat<'a> {
        let mut format = ParaFormat::of(properties(paragraph, "pPr", self.side), self.side);
        let id = format.style.clone();
        let unlisted = id.as_deref().filter(|id| !self.by_id.contains_key(*id));
        format.kind = format.kind.or_else(|| kind(unlisted?));
        for WordStyle { format: style, .. } in self.chain("paragraph", id.as_deref()) {
            format.kind = format.kind.or(style.kind);
            format.level = format.level.or(style.level);
            if format.list.is_none() {
                (format.list, format.listed_by) = (style.list, style.listed_by.clone());
            }
        }
        format.kind = format.kind.or_else(|| kind(id.as_deref()?));
        format
    }

    /// What the style of a paragraph with `format` says of its runs.
    pub fn paragraph_runs(&self, format: &ParaFormat) -> RunFormat {
        self.run_format("paragraph", format.style.as_deref())
    }

    /// How a run is shown. `element` holds its properties, if it has any of its own.
    pub fn run(&self, element: Option<Element>, inherited: Inherited) -> ShownRun {
        let side = self.side;
        let direct = element.map_or_else(RunFormat::default, |run| RunFormat::of(run, side));
        let id =
            element.and_then(|run| run_properties(run, side).find_map(|set| set.value("rStyle")));
        let character = self.run_format("character", id.as_deref());
        let styles = [character, inherited.paragraph, inherited.table];
        direct.shown(styles, self.defaults, side)
    }

    pub fn table(&self, table: Element) -> TableStyle {
        let own = properties(table, "tblPr", self.side);
        let id = own.and_then(|own| own.value("tblStyle"));
        let chain = self.chain("table", id.as_deref());
        let band = |axis: usize| {
            bands(own)[axis].or_else(|| chain.clone().find_map(|style| style.bands[axis]))
        };
        TableStyle {
            regions: Regions::of(own, [0, 1].map(band)),
            by_region: std::array::from_fn(|region| {
                let formats = chain.clone().filter_map(|style| style.regions.get(&region));
                formats.copied().fold(RunFormat::default(), RunFormat::or)
            }),
            elsewhere: self.run_format("table", id.as_deref()),
        }
    }
}

impl<'a> WordStyle<'a> {
    fn of(style: Element<'a>, id: Cow<'a, str>, side: Side) -> Self {
        let own = ParaFormat::of(properties(style, "pPr", side), side);
        let regions = style.all("tblStylePr").filter_map(|region| {
            let name = region.attribute("type")?;
            let index = REGIONS.iter().position(|known| *known == name)?;
            Some((index, RunFormat::of(region, side)))
        });
        let named = style.value("name").and_then(|name| kind(&name));
        Self {
            format: ParaFormat {
                style: style.value("basedOn"),
                kind: named.or(own.kind),
                listed_by: own.list.map(|_| id),
                ..own
            },
            run: RunFormat::of(style, side),
            regions: regions.collect(),
            bands: bands(style.child("tblPr")),
        }
    }
}

fn bands(table_properties: Option<Element>) -> [Option<usize>; 2] {
    ["tblStyleRowBandSize", "tblStyleColBandSize"].map(|name| table_properties?.number(name))
}

impl TableStyle {
    /// What it says of the runs in a cell. The row and column are each an index and a count.
    pub fn cell(&self, row: (usize, usize), column: (usize, usize)) -> RunFormat {
        let regions = self.regions.at(row, column).into_iter().zip(self.by_region);
        let formats = regions.filter_map(|(applies, format)| applies.then_some(format));
        formats
            .fold(RunFormat::default(), RunFormat::or)
            .or(self.elsewhere)
    }
}

impl<'a> ParaFormat<'a> {
    fn of(properties: Option<Element<'a>>, side: Side) -> Self {
        const BODY_LEVEL: usize = 9;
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
                    BODY_LEVEL.. => BlockKind::Paragraph,
                    level => BlockKind::Heading(level + 1),
                }),
            list: numbering.and_then(|numbering| numbering.number("numId")),
            level: numbering.and_then(|numbering| numbering.number("ilvl")),
            listed_by: None,
        }
    }
}

/// What one of Word's own styles makes a paragraph. Their names are the same in every language.
fn kind(name: &str) -> Option<BlockKind> {
    let name = name.to_lowercase().replace(' ', "");
    let level = |prefix| name.strip_prefix(prefix)?.parse().ok();
    match name.as_str() {
        "title" => Some(BlockKind::Heading(0)),
        "tocheading" | "tableoffigures" => Some(BlockKind::Contents),
        _ => level("heading")
            .map(BlockKind::Heading)
            .or(level("toc").map(|_| BlockKind::Contents)),
    }
}
