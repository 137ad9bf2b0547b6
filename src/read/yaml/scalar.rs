//! The types that are written as one value.

use super::faults::Faults;
use super::from_yaml::{FromYaml, schema_of, wrong_shape};
use super::tree::Node;
use crate::diagnostic::{Code, Diagnostic, Written, listing};
use crate::formula::Name;
use crate::model::{Clause, ClauseId, DateOrder, DecimalMark, Fidelity, Moment, Status, VersionId};
use crate::read::data;

pub(super) trait Scalar: Sized {
    fn parse(written: Written) -> Result<Self, Diagnostic>;
}

impl<T: Scalar> FromYaml for T {
    fn read(node: &Node, faults: &mut Faults) -> Option<Self> {
        // To YAML an unquoted `[Blank]` is a list, but nobody means it so.
        let blank =
            || Some(node.span.text()).filter(|text| text.eq_ignore_ascii_case(Clause::BLANK));
        let Some(text) = node.text().filter(|_| !node.is_null()).or_else(blank) else {
            return faults.refuse(wrong_shape(node, "a single value"));
        };
        let parsed = T::parse(Written::new(text.to_owned(), node.span.clone()));
        parsed.map_or_else(|fault| faults.refuse(fault.at(&node.span)), Some)
    }

    fn fits(node: &Node) -> bool {
        node.text().is_some()
    }
}

impl Scalar for String {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        Ok(written.value)
    }
}

/// Text without the white space that `|` and `>` leave round it; none if there is no other.
pub(super) fn prose(text: Option<String>) -> Option<String> {
    text.map(trimmed).filter(|text| !text.is_empty())
}

/// The reason that a key such as `assumed` holds. `false` is no reason, and `true` means `if_true`.
pub(super) fn reason(text: Option<String>, if_true: Option<&str>) -> Option<String> {
    let text = prose(text)?;
    match text.to_lowercase().as_str() {
        "false" | "no" => None,
        "true" | "yes" => if_true.map(str::to_owned),
        _ => Some(text),
    }
}

pub(super) fn assumption(text: Option<String>) -> Option<String> {
    reason(text, Some("No reason is given."))
}

pub(super) fn trimmed(text: String) -> String {
    text.trim().to_owned()
}

impl Scalar for bool {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        match written.to_lowercase().as_str() {
            "true" | "yes" => Ok(true),
            "false" | "no" => Ok(false),
            _ => Err(not_among(&written, &["true", "false"])),
        }
    }
}

schema_of!(for Name => String);

impl Scalar for Name {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        Name::parse(written.trim()).map_err(|fault| fault.coded(Code::Name))
    }
}

schema_of!(for Moment => String);

impl Scalar for Moment {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        data::moment(&written).map(|(moment, _)| Self(moment))
    }
}

schema_of!(for ClauseId => String);

impl Scalar for ClauseId {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        id(&written).map(Self::new)
    }
}

schema_of!(for VersionId => String);

impl Scalar for VersionId {
    fn parse(written: Written) -> Result<Self, Diagnostic> {
        id(&written).map(Self::new)
    }
}

fn id(text: &str) -> Result<&str, Diagnostic> {
    match text.trim() {
        id if id.is_empty() || id.contains(char::is_control) => {
            Err(Diagnostic::error("an id must be one line of text")
                .coded(Code::Id)
                .hint("write it as the rulebook does, such as `2.10`"))
        }
        id if id.starts_with(['“', '‘']) && id.ends_with(['”', '’']) => Err(
            Diagnostic::error("YAML takes curly quotes as part of the id")
                .coded(Code::Id)
                .hint("use straight quotes"),
        ),
        id => Ok(id),
    }
}

pub(super) fn not_among(word: &str, words: &[&str]) -> Diagnostic {
    let choices = listing(words.iter().map(|word| format!("`{word}`")));
    Diagnostic::error(format!("`{word}` is not one of {choices}"))
        .coded(Code::UnknownWord)
        .suggest(word, words.iter().copied())
}

/// Reads an enum from a word for each variant, and lists the words in its schema.
macro_rules! words {
    ($type:ident { $($word:literal => $variant:ident),* }) => {
        impl $crate::read::yaml::scalar::Scalar for $type {
            fn parse(written: Written) -> Result<Self, Diagnostic> {
                match written.trim().to_lowercase().as_str() {
                    $($word => Ok(Self::$variant),)*
                    _ => Err($crate::read::yaml::scalar::not_among(&written, &[$($word),*])),
                }
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({ "enum": [$($word),*] })
            }
        }
    };
}
pub(super) use words;

words!(Status { "made" => Made, "proposed" => Proposed, "rejected" => Rejected, "withdrawn" => Withdrawn });
words!(Fidelity { "verbatim" => Verbatim, "summary" => Summary, "reconstructed" => Reconstructed });
words!(DecimalMark { "point" => Point, "comma" => Comma });
words!(DateOrder { "dmy" => DayFirst, "mdy" => MonthFirst, "ymd" => YearFirst });
