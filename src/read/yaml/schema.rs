//! JSON Schemas for editors, generated from the records that the loader reads.

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde_json::{Value, json};

use super::case::CaseKeys;
use super::settings::SettingsKeys;
use super::version::VersionKeys;

pub(crate) fn version() -> Value {
    generate::<VersionKeys>("rulediff version")
}

pub(crate) fn case() -> Value {
    generate::<CaseKeys>("rulediff case")
}

pub(crate) fn settings() -> Value {
    generate::<SettingsKeys>("rulediff settings")
}

/// Draft 7 is the newest that every common YAML editor knows.
fn generate<T: JsonSchema>(title: &str) -> Value {
    let settings = SchemaSettings::draft07().with_transform(RecursiveTransform(any_scalar));
    let mut schema = settings.into_generator().into_root_schema_for::<T>();
    schema.insert("title".into(), title.into());
    schema.to_value()
}

/// The loader reads `2.10` and `true` as text, but an editor sees a number and a truth value.
fn any_scalar(schema: &mut Schema) {
    let Some(kind) = schema.get_mut("type") else {
        return;
    };
    let mut kinds = kind
        .as_array()
        .cloned()
        .unwrap_or_else(|| vec![kind.clone()]);
    if kinds.contains(&json!("string")) {
        kinds.extend([json!("number"), json!("boolean")]);
        *kind = kinds.into();
    }
}
