//! Tracked changes: what each side has of an element and its properties.

use super::xml::Element;
use crate::read::document::Side;

/// The only side that has what an element called `name` wraps or marks.
pub(super) fn only_side(name: &str) -> Option<Side> {
    match name {
        "ins" | "moveTo" | "cellIns" => Some(Side::New),
        "del" | "moveFrom" | "cellDel" => Some(Side::Old),
        _ => None,
    }
}

/// Whether `side` has the paragraph mark, row, cell or numbering that these are the properties of.
pub(super) fn is_present(properties: Option<Element>, side: Side) -> bool {
    let marks = properties.into_iter().flat_map(Element::children);
    marks
        .filter_map(|mark| only_side(mark.name()))
        .all(|only| only == side)
}

/// The properties called `name` of `element`, as `side` has them.
pub(super) fn properties<'a>(element: Element<'a>, name: &str, side: Side) -> Option<Element<'a>> {
    as_on(element.child(name)?, side)
}

/// A set of properties, as `side` has it.
pub(super) fn as_on(current: Element, side: Side) -> Option<Element> {
    let name = current.name();
    let is_change = |child: &Element| child.name().strip_prefix(name) == Some("Change");
    match current.children().find(is_change) {
        Some(change) if side == Side::Old => change.child(name),
        _ => Some(current),
    }
}

/// Whether an element called `name` could make the two sides differ.
pub(super) fn is_tracking(name: &str) -> bool {
    only_side(name).is_some() || name.ends_with("PrChange") || name.contains("strike")
}
