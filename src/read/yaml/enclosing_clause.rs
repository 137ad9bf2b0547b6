//! Says which clause a place in a version file belongs to, even if the file does not load.

use std::ops::Range;

use saphyr_parser::{Event, Parser};

use crate::collections::HashMap;
use crate::diagnostic::Span;
use crate::model::ClauseId;

const LIST_KEYS: [&str; 2] = ["clauses", "amendments"];
/// The keys whose value is the number of the clause that an item is about.
const ID_KEYS: [&str; 6] = ["id", "amend", "insert", "move", "repeal", "renumber"];
/// How deep the keys of the file, and of an item in one of its lists, are nested.
const FILE_DEPTH: usize = 1;
const ITEM_DEPTH: usize = 3;

#[derive(Default)]
pub(crate) struct Enclosing {
    files: HashMap<String, Vec<ListItem>>,
}

struct ListItem {
    bytes: Range<usize>,
    clause: Option<ClauseId>,
}

impl Enclosing {
    pub fn clause(&mut self, span: &Span) -> Option<ClauseId> {
        let source = &span.source;
        let name = source.name.to_lowercase();
        if source.text.is_empty() || !(name.ends_with(".yaml") || name.ends_with(".yml")) {
            return None;
        }
        let items = self.files.entry(source.name.clone());
        let items = items.or_insert_with(|| list(&source.text));
        let at = span.range.start;
        let item = items.get(items.partition_point(|item| item.bytes.end <= at))?;
        item.clause.clone().filter(|_| item.bytes.contains(&at))
    }
}

/// The clauses and amendments of a file, as far as its syntax is sound.
fn list(text: &str) -> Vec<ListItem> {
    // The parser counts characters.
    let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    let byte = |index: usize| offsets.get(index).copied().unwrap_or(text.len());
    let mut items: Vec<ListItem> = Vec::new();
    // For each open collection: the key whose value comes next, if it is a mapping.
    let mut keys: Vec<Option<String>> = Vec::new();
    for (event, place) in Parser::new_from_str(text).map_while(Result::ok) {
        let listed = matches!(keys.first(), Some(Some(key)) if LIST_KEYS.contains(&key.as_str()));
        let depth = keys.len();
        match event {
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                keys.push(None);
                items.extend((listed && depth + 1 == ITEM_DEPTH).then(|| ListItem {
                    bytes: byte(place.start.index())..usize::MAX,
                    clause: None,
                }));
            }
            Event::MappingEnd | Event::SequenceEnd => {
                keys.pop();
                keys.last_mut().and_then(Option::take);
                if let Some(item) = items.last_mut().filter(|_| listed && depth == ITEM_DEPTH) {
                    item.bytes.end = byte(place.start.index());
                }
            }
            Event::Scalar(value, ..) if matches!(depth, FILE_DEPTH | ITEM_DEPTH) => {
                match keys[depth - 1].take() {
                    None => keys[depth - 1] = Some(value.into_owned()),
                    Some(key)
                        if listed && depth == ITEM_DEPTH && ID_KEYS.contains(&key.as_str()) =>
                    {
                        if let Some(item) = items.last_mut().filter(|_| !value.trim().is_empty()) {
                            item.clause = Some(ClauseId::new(value.trim()));
                        }
                    }
                    Some(_) => {}
                }
            }
            Event::Alias(_) => drop(keys.last_mut().and_then(Option::take)),
            _ => {}
        }
    }
    items
}
