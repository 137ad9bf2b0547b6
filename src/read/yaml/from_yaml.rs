//! How a type is read from the tree: the trait, and lists, maps and alternatives.

use std::collections::BTreeMap;

use schemars::JsonSchema;

use super::faults::{Faults, all};
use super::tree::{Node, NodeKind};
use crate::diagnostic::{Code, Diagnostic, Spanned};

pub(super) trait FromYaml: Sized {
    /// Gives nothing only after recording a fault.
    fn read(node: &Node, faults: &mut Faults) -> Option<Self>;

    /// Whether the node has the right outline (scalar, list or map), which is how [`Or`] chooses.
    fn fits(node: &Node) -> bool;

    /// What a key that is left out means, if it may be left out.
    fn absent() -> Option<Self> {
        None
    }
}

pub(super) fn wrong_shape(node: &Node, wanted: &str) -> Diagnostic {
    let (found, fix) = match node.content {
        _ if node.is_null() => ("nothing", "give it a value"),
        NodeKind::Scalar { .. } => (
            "a single value",
            "write `key: value`, with a space after the colon",
        ),
        NodeKind::List(_) => (
            "a list",
            "remove the `-`, or quote text that starts with `[` or `-`",
        ),
        NodeKind::Map(_) => (
            "a map",
            "check the indentation, or quote text that holds `: `",
        ),
    };
    Diagnostic::error(format!("expected {wanted}, but found {found}"))
        .coded(Code::WrongType)
        .at(&node.span)
        .hint(fix)
}

/// Gives a type the schema of another.
macro_rules! schema_of {
    ($(<$($parameter:ident),*>)? for $type:ty => $other:ty) => {
        impl$(<$($parameter: schemars::JsonSchema),*>)? schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                <$other>::schema_name()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                generator.subschema_for::<$other>()
            }
        }
    };
}
pub(super) use schema_of;

schema_of!(<T> for Spanned<T> => T);

impl<T: FromYaml> FromYaml for Spanned<T> {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        Some(Self::new(T::read(node, faults)?, node.span.clone()))
    }

    fn fits(node: &Node) -> bool {
        T::fits(node)
    }
}

impl<T: FromYaml> FromYaml for Option<T> {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        if node.is_null() {
            Some(None)
        } else {
            T::read(node, faults).map(Some)
        }
    }

    fn fits(node: &Node) -> bool {
        node.is_null() || T::fits(node)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

/// One item may stand for a list of one.
impl<T: FromYaml> FromYaml for Vec<T> {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        let items = node.items().unwrap_or(std::slice::from_ref(node));
        all(items.iter().map(|item| T::read(item, faults)))
    }

    fn fits(node: &Node) -> bool {
        node.items().is_some()
    }
}

/// A map whose keys the user chooses, in the order written.
pub(super) struct Entries<K, V>(pub Vec<(K, V)>);

schema_of!(<K, V> for Entries<K, V> => BTreeMap<String, V>);

/// The entries of a map that may be left out.
pub(super) fn entries<K, V>(map: Option<Entries<K, V>>) -> impl Iterator<Item = (K, V)> {
    map.into_iter().flat_map(|map| map.0)
}

impl<K: FromYaml, V: FromYaml> FromYaml for Entries<K, V> {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        let Some(entries) = node.entries() else {
            return faults.refuse(wrong_shape(node, "a map of `name: value`"));
        };
        let read = |(key, value): &(Node, Node)| {
            // A key is never null: `NULL` is a name like any other.
            let mut key = key.clone();
            if let NodeKind::Scalar { plain, .. } = &mut key.content {
                *plain = false;
            }
            K::read(&key, faults).zip(V::read(value, faults))
        };
        all(entries.iter().map(read)).map(Self)
    }

    fn fits(node: &Node) -> bool {
        node.entries().is_some()
    }
}

/// Either of two types with different outlines.
#[derive(JsonSchema)]
#[schemars(untagged, inline, description = "")]
pub(super) enum Or<A, B> {
    First(A),
    Second(B),
}

impl<A: FromYaml, B: FromYaml> FromYaml for Or<A, B> {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        if B::fits(node) {
            B::read(node, faults).map(Self::Second)
        } else {
            A::read(node, faults).map(Self::First)
        }
    }

    fn fits(node: &Node) -> bool {
        A::fits(node) || B::fits(node)
    }
}
