//! Maps with fixed keys. One declaration gives the reader, the list of keys and the schema.

use super::faults::Faults;
use super::from_yaml::{FromYaml, wrong_shape};
use super::tree::{self, Node};
use super::{amendment, case, change, clause, version};
use crate::diagnostic::{Code, Diagnostic, listing};

/// A key, followed by its synonyms.
type Spellings = &'static [&'static str];

/// The keys of one kind of map.
pub(super) struct Keys {
    /// What the map is, as it reads after "in".
    pub what: &'static str,
    pub own: &'static [Spellings],
    /// Keys that it has in common with other maps.
    pub shared: &'static [Keys],
}

impl Keys {
    fn fields(&self) -> impl Iterator<Item = Spellings> {
        let shared = self.shared.iter().flat_map(|keys| keys.own);
        self.own.iter().chain(shared).copied()
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.fields().map(|spellings| bare(spellings[0]))
    }

    pub fn has(&self, key: &str) -> bool {
        self.fields().any(|spellings| spells(spellings, key))
    }

    /// Refuses what is not a map, and records each key that is not one of these.
    pub fn check(&self, node: &Node, faults: &mut Faults) -> Option<()> {
        let Some(entries) = node.entries() else {
            let example = self.names().next().unwrap_or_default();
            let fix = format!("write it as keys and values, such as `{{{example}: …}}`");
            return faults.refuse(wrong_shape(node, self.what).hint(fix));
        };
        for (key, _) in entries {
            let name = key.text().unwrap_or(key.span.text());
            if !self.has(name) && !faults.is_full() {
                faults.add(self.unknown(name).at(&key.span));
            }
        }
        Some(())
    }

    fn unknown(&self, key: &str) -> Diagnostic {
        let homes = [
            clause::QuantityKeys::KEYS,
            clause::ClauseKeys::KEYS,
            amendment::AmendKeys::KEYS,
            version::VersionKeys::KEYS,
            change::ChangeKeys::KEYS,
            case::CaseKeys::KEYS,
            case::InputKeys::KEYS,
        ];
        let fault = Diagnostic::error(format!("`{key}` is not a key of {}", self.what));
        let fault = fault.coded(Code::UnknownKey);
        let keys = listing(self.names().map(|name| format!("`{name}`")));
        match homes.iter().find(|home| home.has(key)) {
            Some(home) => fault.hint(format!(
                "it belongs in {}, so check its indentation; the keys here are {keys}",
                home.what
            )),
            None if key.contains(':') => fault.hint("put a space after the colon"),
            None => fault
                .hint(format!("the keys are {keys}"))
                .suggest(key, self.names()),
        }
    }

    /// Reads the value of one key.
    pub fn field<T: FromYaml>(
        &self,
        spellings: Spellings,
        node: &Node,
        faults: &mut Faults,
    ) -> Option<T> {
        let entries = node.entries()?.iter();
        let mut given = entries.filter(|(key, _)| key.text().is_some_and(|k| spells(spellings, k)));
        let name = bare(spellings[0]);
        match (given.next(), given.next()) {
            (Some((_, value)), None) => T::read(value, faults),
            (Some((first, _)), Some((second, _))) => {
                faults.refuse(tree::twice(name, second, first))
            }
            (None, _) => T::absent().or_else(|| {
                let first = node.entries().and_then(<[_]>::first);
                faults.refuse(
                    Diagnostic::error(format!("{} needs `{name}`", self.what))
                        .coded(Code::MissingKey)
                        .at(first.map_or(&node.span, |(key, _)| &key.span))
                        .hint(format!("add `{name}: …`")),
                )
            }),
        }
    }
}

/// A field's name as a key, which differs when it is a Rust keyword.
fn bare(field: &str) -> &str {
    field.strip_prefix("r#").unwrap_or(field)
}

fn spells(spellings: Spellings, key: &str) -> bool {
    spellings.iter().any(|spelling| bare(spelling) == key)
}

/// Declares a struct that is read from a map. A field may have `| "synonyms"`, and `..name: Type`
/// takes in the keys of another record. Doc comments become the schema's descriptions.
macro_rules! record {
    (
        $(#[$doc:meta])*
        struct $name:ident as $what:literal {
            $($(#[$field_doc:meta])* $field:ident $(| $synonym:literal)*: $type:ty,)*
            $(..$shared:ident: $shared_type:ty)?
        }
    ) => {
        $(#[$doc])*
        #[derive(schemars::JsonSchema)]
        #[schemars(deny_unknown_fields)]
        pub(super) struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
            $(#[schemars(flatten)] pub $shared: $shared_type,)?
        }

        const _: () = {
            use $crate::read::yaml::{faults::Faults, record::Keys, from_yaml::FromYaml, tree::Node};

            impl $name {
                pub const KEYS: Keys = Keys {
                    what: $what,
                    own: &[$(&[stringify!($field) $(, $synonym)*]),*],
                    shared: &[$(<$shared_type>::KEYS)?],
                };

                /// Reads this record's keys from a map that may have others.
                pub fn among(node: &Node, faults: &mut Faults) -> Option<Self> {
                    $(let $field = Self::KEYS.field(&[stringify!($field) $(, $synonym)*], node, faults);)*
                    $(let $shared = <$shared_type>::among(node, faults);)?
                    Some(Self { $($field: $field?,)* $($shared: $shared?,)? })
                }
            }

            impl FromYaml for $name {
                fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
                    Self::KEYS.check(node, faults)?;
                    Self::among(node, faults)
                }

                fn fits(node: &Node) -> bool {
                    node.entries().is_some()
                }
            }
        };
    };
}
pub(super) use record;
