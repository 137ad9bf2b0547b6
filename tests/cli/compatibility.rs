//! Workspaces as earlier releases stored them must open whole, and give the same results.
//!
//! Each folder of `tests/compatibility` has a `results.json`: commands, and the JSON that each must
//! give at the least. Its figures were worked out from the rules, not by rulediff.

use serde_json::Value;

use crate::support::*;

/// Later releases may add fields, but not drop, reorder or change anything.
fn assert_holds(actual: &Value, expected: &Value, place: &str) {
    match (actual, expected) {
        (Value::Object(_), Value::Object(fields)) => {
            for (key, expected) in fields {
                assert_holds(
                    actual
                        .get(key)
                        .unwrap_or_else(|| panic!("{place} lacks {key}")),
                    expected,
                    &format!("{place}.{key}"),
                );
            }
        }
        (Value::Array(actual), Value::Array(expected)) if actual.len() == expected.len() => {
            actual.iter().zip(expected).for_each(|(actual, expected)| {
                assert_holds(actual, expected, &format!("{place}[]"))
            });
        }
        (Value::Number(_), Value::Number(expected)) => {
            assert_near(actual, expected.as_f64().unwrap(), 1e-12)
        }
        _ => assert_eq!(actual, expected, "{place}"),
    }
}

#[test]
fn a_format_1_workspace_gives_its_recorded_results() {
    let folder = Folder::copy_of("tests/compatibility/format-1");
    let results: serde_json::Map<String, Value> =
        serde_json::from_str(&folder.read("results.json")).unwrap();
    assert!(!results.is_empty());
    for (command, expected) in &results {
        assert_holds(&folder.json(command), expected, command);
    }
}
