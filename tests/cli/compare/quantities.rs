use serde_json::{Value, json};

use super::{fields, versions, whole};
use crate::support::{Folder, assert_has};

fn defining(old: &str, new: &str) -> Folder {
    let clause = |defines: &str| {
        let defines = defines.replace('\n', "\n    ");
        format!("- id: '1'\n  text: Dues.\n  defines:\n    {defines}\n")
    };
    versions(&[&clause(old), &clause(new)])
}

fn changed(folder: &Folder) -> Value {
    folder.json("diff dues@1 dues@2")["quantities"].take()
}

#[test]
fn a_value_or_formula_that_is_only_respelled_is_no_change() {
    let folder = defining(
        "RATE: {value: 1200 AUD/t}\nSHARE: {value: 5%}\nLOAD: {unit: t}\nDUE: {formula: RATE*LOAD+2 AUD}",
        "RATE: {value: '1,200.0   AUD/t'}\nSHARE: {value: 5, unit: '%'}\nLOAD: {unit: t}\nDUE: {formula: (RATE * LOAD) + 2  AUD}",
    );
    assert_eq!(changed(&folder), json!([]));
}

#[test]
fn a_formula_is_marked_by_token_beside_its_clause() {
    let folder = defining(
        "A: {}\nDUE: {formula: A*1.18+2, round: 1}",
        "A: {}\nDUE: {formula: A*1.19+2, round: 5}",
    );
    let text = folder.ok("diff dues@1 dues@2");
    assert_has(
        &text,
        &[
            "1 (amended)\n  The wording is unchanged.",
            "A*[-1.18-]{+1.19+}+2",
            "[-1-]{+5+}",
        ],
    );
    let clauses = &folder.json("diff dues@1 dues@2")["clauses"];
    assert_eq!(fields(clauses, &["new", "text_changed"]), ["1 false"]);
}

#[test]
fn a_renamed_quantity_is_followed_and_its_readers_are_not_redefined() {
    let folder = defining(
        "RATE: {value: 2}\nOLD: {value: 7}\nDUE: {formula: RATE * 3}",
        "TARIFF: {value: 2}\nNEW: {value: 8}\nDUE: {formula: TARIFF * 3}",
    );
    assert_eq!(
        fields(&changed(&folder), &["name", "kind"]),
        [
            "TARIFF renamed",
            "NEW added",
            "DUE consequential",
            "OLD removed"
        ]
    );
}

#[test]
fn a_quantity_moves_between_clauses_but_not_with_its_own() {
    let folder = versions(&[
        " [{id: '1', text: Tugs., defines: {A: {value: 1}, B: {value: 2}}}, {id: '2', text: Pilots.}]",
        " [{id: '5', text: Tugs., defines: {A: {value: 1}}}, {id: '6', text: Pilots., defines: {B: {value: 2}}}]",
    ]);
    assert_eq!(fields(&changed(&folder), &["name", "kind"]), ["B moved"]);
    assert_has(&folder.ok("diff dues@1 dues@2"), &["moved from 1 to 6"]);
}

#[test]
fn a_quantity_is_followed_into_a_used_instrument() {
    let folder = versions(&[" [{id: '1', text: Dues., defines: {RATE: {value: 2}}}]"]);
    folder.write(
        "rules/dues/2.yaml",
        whole(2, " [{id: '1', text: Dues.}]\nuses: [tariff]"),
    );
    folder.write(
        "rules/tariff/2.yaml",
        whole(
            2,
            " [{id: '7', text: Rates., defines: {RATE: {value: 2}, OTHER: {}}}]",
        ),
    );
    assert_eq!(fields(&changed(&folder), &["name", "kind"]), ["RATE moved"]);
    assert_has(
        &folder.ok("diff dues@1 dues@2"),
        &["moved from dues 1 to tariff 7"],
    );
}

#[test]
fn the_rows_of_a_table_are_matched_by_key_wherever_they_are_kept() {
    let table =
        |value| format!("FEES: {{key: class, columns: {{class: text, fee: AUD}}, value: {value}}}");
    let old = table("[[tug, 5], [ferry, 9], [barge, 2]]");
    let written = defining(&old, &table("[[ferry, '9.00'], [tug, 6], [yacht, 1]]"));
    let filed = defining(&old, &table("{file: fees.csv}"));
    filed.write(
        "rules/dues/fees.csv",
        "class,fee\nferry,9\ntug,6\nyacht,1\n",
    );
    for folder in [written, filed] {
        let mut cells = fields(
            &changed(&folder)[0]["cells"],
            &["row", "column", "old", "new"],
        );
        cells.retain(|cell| cell.contains(" fee "));
        cells.sort();
        assert_eq!(
            cells,
            [
                "barge fee 2.0 null",
                "tug fee 5.0 6.0",
                "yacht fee null 1.0"
            ]
        );
    }
}

#[test]
fn a_formula_that_keeps_only_its_brackets_is_struck_whole() {
    let folder = defining("DUE: {formula: 'min(1, 2)'}", "DUE: {formula: 'max(3, 4)'}");
    assert_has(
        &folder.ok("diff dues@1 dues@2"),
        &["[-min(1, 2)-]{+max(3, 4)+}"],
    );
}
