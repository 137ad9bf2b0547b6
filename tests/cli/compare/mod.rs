//! `diff` and `history`.

mod clauses;
mod formats;
mod history;
mod quantities;

use serde_json::Value;

use crate::support::Folder;

/// A whole version that is in force from the start of the year 2020 + `number`.
fn whole(number: u32, clauses: &str) -> String {
    let year = 2020 + number;
    format!(
        "format: 1\nversion: '{number}'\ntitle: Harbour Dues\neffective: {year}-01-01\nclauses:\n{clauses}"
    )
}

/// A workspace with a whole version of `dues` for each list of clauses, numbered from 1.
fn versions(each: &[&str]) -> Folder {
    let folder = Folder::with(&[]);
    for (number, clauses) in (1..).zip(each) {
        folder.write(&format!("rules/dues/{number}.yaml"), whole(number, clauses));
    }
    folder
}

/// The named fields of each item of a JSON list, as a line.
fn fields(list: &Value, names: &[&str]) -> Vec<String> {
    let line = |item: &Value| {
        let values = names
            .iter()
            .map(|name| item[name].to_string().replace('"', ""));
        values.collect::<Vec<_>>().join(" ")
    };
    list.as_array().unwrap().iter().map(line).collect()
}
