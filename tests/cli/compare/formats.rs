use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{fields, versions};
use crate::support::{Folder, assert_has};

#[test]
fn unchanged_paragraphs_are_folded_away_but_the_lead_in_stays() {
    let clause = |fee| {
        format!(
            "- id: '1'\n  heading: Dues\n  text: |\n    A vessel pays:\n\n    - (a) berthage;\n    - (b) wharfage;\n    - (c) for a pilot:\n      - i. {fee} by day."
        )
    };
    let folder = versions(&[&clause("$40"), &clause("$45")]);
    assert_has(
        &folder.ok("diff dues@1 dues@2 --format markdown"),
        &["## 1 Dues (amended)

Numbers: $40 → $45.

A vessel pays:

- *… 2 unchanged paragraphs*
- (c) for a pilot:
  - i. <del>$40</del><ins>$45</ins> by day.
"],
    );
    assert_has(
        &folder.ok("diff dues@1 dues@2 --full"),
        &["(b) wharfage;", "i. [-$40-]{+$45+} by day."],
    );
}

#[test]
fn a_clauses_text_stays_text_in_markdown_and_on_a_terminal() {
    let hostile = "<script>x</script> | {{ x }} =1+1 [go](javascript:y) a*b*c";
    let folder = versions(&[
        " [{id: '1', text: Tugs.}]",
        &format!(
            " [{{id: '1', text: Tugs.}}, {{id: '2', heading: <b>H</b>, text: \"{hostile} \\e[2J\"}}]"
        ),
    ]);
    let text = folder.ok("diff dues@1 dues@2");
    assert!(text.contains(hostile) && !text.contains('\u{1b}'), "{text}");

    let markdown = folder.ok("diff dues@1 dues@2 --format markdown");
    let mut read = String::new();
    for event in Parser::new_ext(&markdown, Options::all()) {
        match event {
            Event::Text(text) => read.push_str(&text),
            Event::InlineHtml(tag) => assert!(tag.ends_with("ins>"), "{tag}"),
            Event::Html(_) | Event::Start(Tag::Link { .. } | Tag::Emphasis) => panic!("{event:?}"),
            _ => {}
        }
    }
    assert_has(&read, &[hostile, "<b>H</b>"]);
}

#[test]
fn text_that_is_not_verbatim_is_said_to_be_so() {
    let folder = versions(&[
        " [{id: '1', text: Tugs.}]",
        " [{id: '1', text: Tugs.}]\nfidelity: summary",
    ]);
    assert_has(
        &folder.ok("diff dues@1 dues@2"),
        &["The text of dues@2 is a summary, not verbatim."],
    );
}

#[test]
fn documents_are_compared_with_no_workspace() {
    let folder = Folder::with(&[
        (
            "old.txt",
            "1.1 Tugs pay 5 dollars an hour.\n\n1.2 Pilots must be licensed.\n",
        ),
        (
            "new.md",
            "1.1 Tugs pay 6 dollars an hour.\n\n1.2 Pilots must be licensed.\n",
        ),
    ]);
    assert_has(
        &folder.ok("diff old.txt new.md"),
        &["1 clause amended.", "[-5-]{+6+} dollars"],
    );
}

#[test]
fn a_marked_up_document_alone_is_compared_with_its_other_side() {
    let folder = Folder::with(&[
        (
            "marked.md",
            "1.1 Tugs pay <del>5</del><ins>6</ins> dollars.\n\n1.2 Pilots are licensed.\n",
        ),
        (
            "clean.md",
            "1.1 Tugs pay 5 dollars.\n\n1.2 Pilots are licensed.\n",
        ),
    ]);
    let changed = |line| fields(&folder.json(line)["clauses"], &["new"]);
    assert_eq!(changed("diff marked.md"), ["1.1"]);
    assert_eq!(changed("diff clean.md marked.md"), ["1.1"]);
    assert!(changed("diff clean.md marked.md --side old").is_empty());
    folder.refuses(
        "diff clean.md",
        &["no tracked changes", "rulediff diff OLD NEW"],
    );
}
