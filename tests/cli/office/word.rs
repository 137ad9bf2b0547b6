//! Word files, read back by `rulediff` and by pandoc.

use std::process::Command;

use serde_json::json;

use super::{FERRY, parts, workspace};
use crate::support::{Folder, assert_has};

/// Pairs of versions, and the folder that has them.
fn comparisons() -> [(Folder, [&'static str; 2]); 3] {
    [
        (workspace(), ["ferry@1", "ferry@2"]),
        (workspace(), ["ferry@2", "ferry@1"]),
        (Folder::bundled(), ["wem@2008-07-31", "wem@2010-11-01"]),
    ]
}

/// The words of a text, without the marks that lay it out.
fn words(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c == '|');
    let words = words.map(|word| word.replace(['*', '`', '\\'], ""));
    let words = words.filter(|word| word.contains(char::is_alphanumeric));
    words.collect::<Vec<_>>().join(" ")
}

/// A version's clauses, without those that are repealed.
fn shown(folder: &Folder, reference: &str) -> String {
    let clauses = &folder.json(&format!("show {reference}"))["clauses"];
    let parts = clauses
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|clause| ["id", "heading", "text"].map(|key| clause[key].as_str()));
    parts.flatten().collect::<Vec<_>>().join(" ")
}

/// Asserts that `text` has the version's words, and `[Blank]` for each clause that it repealed.
#[track_caller]
fn assert_is_text_of(folder: &Folder, text: &str, reference: &str) {
    let repealed: &[&str] = match reference {
        "ferry@2" => &["1.5"],
        "wem@2010-11-01" => &["4.16.4", "Appendix 4"],
        _ => &[],
    };
    let mut text = words(text);
    for id in repealed {
        let blank = format!(" {id} [Blank]");
        assert_has(&text, &[&blank]);
        text = text.replacen(&blank, "", 1);
    }
    assert_eq!(text, words(&shown(folder, reference)), "{reference}");
}

#[test]
fn each_side_of_a_tracked_diff_reads_back_as_its_version() {
    for (folder, [old, new]) in comparisons() {
        folder.ok(&format!("diff {old} {new} -o redline.docx"));
        for (side, version) in [("old", old), ("new", new)] {
            let text = shown(&folder, &format!("redline.docx --side {side}"));
            assert_eq!(words(&text), words(&shown(&folder, version)), "{version}");
        }
    }
}

#[test]
fn importing_either_side_gives_the_same_clauses() {
    let folder = workspace();
    folder.ok("diff ferry@1 ferry@2 -o redline.docx");
    for (side, version) in [("old", "ferry@1"), ("new", "ferry@2")] {
        folder.ok(&format!("import redline.docx --side {side} -o {side}.yaml"));
        // Only the quantities of 1.2 differ, since a document has none.
        let again = folder.json(&format!("diff {version} {side}.yaml"));
        let [only] = &again["clauses"].as_array().unwrap()[..] else {
            panic!("{again}")
        };
        assert_eq!(
            (&only["new"], &only["text_changed"]),
            (&json!("1.2"), &json!(false))
        );
    }
}

#[test]
#[ignore = "needs pandoc"]
fn pandoc_accepts_to_the_new_text_and_rejects_to_the_old() {
    for (folder, [old, new]) in comparisons() {
        folder.ok(&format!("diff {old} {new} -o redline.docx"));
        for (choice, version) in [("reject", old), ("accept", new)] {
            let mut pandoc = Command::new("pandoc");
            pandoc.args([
                "--to=plain",
                "--wrap=none",
                "--columns=1000",
                &format!("--track-changes={choice}"),
            ]);
            let output = pandoc.arg(folder.path("redline.docx")).output().unwrap();
            assert_is_text_of(&folder, &String::from_utf8(output.stdout).unwrap(), version);
        }
    }
}

#[test]
fn changes_are_attributed_to_the_change_and_mark_whole_numbers() {
    let folder = workspace();
    for command in [FERRY, "diff ferry@1 ferry@2"] {
        folder.ok(&format!("{command} -o out.docx"));
        let body = &parts(&folder.path("out.docx"))["word/document.xml"];
        assert_eq!(
            body.matches("w:author=").count(),
            body.matches(r#"w:author="FB_7""#).count()
        );
        assert_has(
            body,
            &[
                ">€2</w:delText>",
                ">€3</w:t></w:r></w:ins>",
                "<w:cantSplit/><w:del ",
                "<w:cantSplit/><w:ins ",
            ],
        );
    }
}

#[test]
fn the_report_has_styles_of_its_own_and_a_chart_of_shapes() {
    let folder = workspace();
    folder.ok(&format!("{FERRY} -o report.docx"));
    let parts = parts(&folder.path("report.docx"));
    let body = &parts["word/document.xml"];
    assert_has(
        body,
        &[
            r#""Title""#,
            r#""Heading1""#,
            r#""ListBullet1""#,
            "<w:tblHeader/>",
            "<wpg:wgp>",
        ],
    );
    assert_has(&parts["word/footer1.xml"], &["Impact of FB_7", r#""PAGE""#]);
    for used in body.split(r#"Style w:val=""#).skip(1) {
        let (style, _) = used.split_once('"').unwrap();
        assert_has(
            &parts["word/styles.xml"],
            &[&format!(r#"w:styleId="{style}""#)],
        );
    }
}
