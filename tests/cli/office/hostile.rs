//! Text that looks like markup, a formula or a link stays text.

use super::excel::{VALUE, Workbook};
use super::parts;
use crate::support::{Folder, assert_has};

const OLD: &str = r#"
format: 1
version: "1"
title: "=1+1 </w:t> & co"
effective: 2020-01-01
outputs: [TOTAL, ECHO]
clauses:
  - id: "=2+2"
    heading: "<script>alert(1)</script>"
    text: "See [this](javascript:alert(1)), [that](run.exe) and [the notice](https://example.org/?a=1&b=2). \e[2J \0 Pay 5."
    defines:
      NAMES:
        key: name
        columns: {name: text, due: number}
        value: [["=1+1", 1], ["@SUM(A1)", 2], ["\"),1+(\"", 3], ["inf", 4], ["a\u0001b", 5]]
      RATE: {value: 5, label: "=HYPERLINK(\"x\")", source: "+1+1", assumed: "-1 ]]> \uFFFF"}
      SAID: {unit: text, value: "=3+3"}
      ECHO: {formula: 'if RATE > 0 then SAID else "=4+4"'}
      TOTAL: {formula: RATE * sum(NAMES.due)}
"#;
const NEW: &str = r#"
format: 1
version: "2"
effective: 2021-01-01
change: {id: "\"><w:evil/>"}
amends: "1"
amendments:
  - amend: "=2+2"
    replace: [{old: Pay 5, new: "Pay <b>6</b>"}]
    defines:
      RATE: {value: 6, label: "=HYPERLINK(\"x\")"}
"#;

pub(super) fn hostile() -> Folder {
    Folder::with(&[("rules/t/1.yaml", OLD), ("rules/t/2.yaml", NEW)])
}

#[test]
fn word_shows_it_and_links_only_to_the_web() {
    let folder = hostile();
    for command in ["diff", "impact"] {
        folder.ok(&format!("{command} t@1 t@2 -o out.docx"));
        let parts = parts(&folder.path("out.docx"));
        assert_has(
            &parts["word/document.xml"],
            &[
                "&lt;script&gt;",
                "javascript:alert(1)",
                "\u{FFFD}[2J",
                "&quot;&gt;&lt;w:evil/&gt;",
            ],
        );
        let links = &parts["word/_rels/document.xml.rels"];
        assert_eq!(links.matches("External").count(), 1);
        assert_has(links, &["https://example.org/?a=1&amp;b=2"]);
    }
}

#[test]
fn excel_holds_it_as_text() {
    let book = Workbook::of(&hostile(), "impact t@1 t@2");
    assert_has(
        &book.text("Inputs"),
        &["=HYPERLINK(\"x\")\n", "=2+2\n", "=3+3\n", "+1+1\n"],
    );
    assert_has(
        &book.text("Input NAMES"),
        &["=1+1\n", "@SUM(A1)\n", "a\u{FFFD}b\n"],
    );
    assert!(book.formulas["Inputs"].is_empty() && book.formulas["Input NAMES"].is_empty());
    assert_eq!(book.cell("New", "ECHO", VALUE), "=3+3");
}
