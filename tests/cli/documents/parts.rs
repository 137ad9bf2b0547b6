//! The parts of a Word file are found by their relationships.

use super::docx::{
    definition, element, link, links, list, listed, paragraph, plain, run, styled, zipped,
};
use super::{clauses, remarks};
use crate::support::assert_has;

/// A file with no part in its usual place, after `edit` to the main part's relationships.
fn scattered(edit: fn(String) -> String) -> Vec<u8> {
    let notes = r#"<w:r><w:footnoteReference w:id="1"/><w:endnoteReference w:id="1"/></w:r>"#;
    let body = element(
        "w:body",
        &paragraph(&styled("Rule"), &(run("Row.") + notes)),
    );
    let style = format!(
        r#"<w:style w:styleId="Rule"><w:pPr>{}</w:pPr></w:style>"#,
        listed(1, 0)
    );
    let numbering = |pattern| {
        element(
            "w:numbering",
            &(definition(1, &[("decimal", pattern, "")]) + &list(1, 1, "")),
        )
    };
    let note = |kind, words| {
        format!(
            r#"<w:{kind}s><w:{kind} w:id="1">{}</w:{kind}></w:{kind}s>"#,
            plain(words)
        )
    };
    let related = [
        link("a", "styles", "./looks.xml"),
        link("b", "numbering", "/lists/Main%20List.xml"),
        link("c", "footnotes", "../feet.xml"),
        link("d", "endnotes", "more/ends.xml"),
    ];
    let files = [
        (
            "_rels/.rels",
            links(link("a", "officeDocument", "./text/main.xml")),
        ),
        ("text/main.xml", element("w:document", &body)),
        ("text/_rels/main.xml.rels", edit(links(related.concat()))),
        ("text/looks.xml", element("w:styles", &style)),
        ("lists/main list.xml", numbering("6.%1")),
        ("word/numbering.xml", numbering("9.%1")),
        ("feet.xml", note("footnote", "Gently.")),
        ("text/more/ends.xml", note("endnote", "Downstream.")),
    ];
    zipped(&files.map(|(path, xml)| (path.to_owned(), xml)))
}

#[test]
fn a_part_is_found_wherever_its_relationship_points() {
    let strict = |links: String| {
        links.replace(
            "schemas.openxmlformats.org/officeDocument/2006",
            "purl.oclc.org/ooxml/officeDocument",
        )
    };
    for file in [scattered(|links| links), scattered(strict)] {
        assert_eq!(
            clauses("a.docx", file),
            ["6.1 Row.[^1][^2]\n\n[^1]: Gently.\n\n[^2]: Downstream."]
        );
    }
}

#[test]
fn a_part_that_is_referred_to_but_missing_is_a_warning() {
    let file = scattered(|links| links.replace("Main%20List", "lost"));
    assert_has(&remarks("a.docx", file), &["numbering part is missing"]);
    let file = scattered(|links| links.replace("</Relationships>", ""));
    assert_has(
        &remarks("a.docx", file),
        &["relationships part is missing or damaged"],
    );
}
