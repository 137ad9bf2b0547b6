//! What is left out of the clauses is named when it differs.

use serde_json::json;

use super::docx::{
    code, deleted, element, field, formatted, inserted, link, links, paragraph, plain, run, zipped,
};
use super::folder;
use crate::support::{Folder, assert_has};

const PICTURE: &str = r#"<w:r><w:drawing><a:blip r:embed="it"/></w:drawing></w:r>"#;

/// A file with `body`, in which the relationship `it` leads to a part of `kind` with `content`.
fn file(body: &str, kind: &str, path: &str, content: &str) -> Vec<u8> {
    let files = [
        (
            "document.xml",
            element("w:document", &element("w:body", body)),
        ),
        ("_rels/document.xml.rels", links(link("it", kind, path))),
        (path, content.to_owned()),
    ];
    zipped(&files.map(|(path, content)| (format!("word/{path}"), content)))
}

fn clause_with(content: &str) -> String {
    paragraph("", &(run("1.1 Pay.") + content))
}

/// A file with a header or a footer.
fn with_margin(kind: &str, content: &str) -> Vec<u8> {
    let section =
        format!(r#"<w:sectPr><w:{kind}Reference w:type="default" r:id="it"/></w:sectPr>"#);
    let part = element("w:ftr", &paragraph("", content));
    file(&(clause_with("") + &section), kind, "margin.xml", &part)
}

fn pair(old: Vec<u8>, new: Vec<u8>) -> Folder {
    let folder = folder("old.docx", old);
    folder.write("new.docx", new);
    folder
}

/// The kinds of thing that differ outside the clauses, which are the same.
#[track_caller]
fn differing(folder: &Folder, files: &str) -> Vec<String> {
    let diff = folder.json(&format!("diff {files}"));
    assert_eq!(diff["clauses"], json!([]));
    let changes = diff["left_out"].as_array().into_iter().flatten();
    let kinds: Vec<_> = changes
        .map(|change| change["kind"].as_str().unwrap().to_owned())
        .collect();
    let said = folder.run(&format!("diff {files}")).stdout;
    assert_eq!(said.contains("No changes"), kinds.is_empty(), "{said}");
    kinds
}

#[track_caller]
fn between(old: Vec<u8>, new: Vec<u8>) -> Vec<String> {
    differing(&pair(old, new), "old.docx new.docx")
}

/// A file whose one thing of `kind` varies with `mark`.
fn varying(kind: &str, mark: &str) -> Vec<u8> {
    let holding = |content: &str, kind, part: &str| file(&clause_with(content), kind, "part", part);
    let inline = |content: &str| holding(content, "none", "");
    match kind {
        "headers" => with_margin("header", &run(mark)),
        "footers" => with_margin("footer", &run(mark)),
        "pictures" => holding(PICTURE, "image", mark),
        "charts" => holding(
            &PICTURE.replace("a:blip r:embed", "c:chart r:id"),
            "chart",
            &format!("<c:val><c:v>{mark}</c:v></c:val>"),
        ),
        "embedded-objects" => holding(
            r#"<w:r><w:object><o:OLEObject r:id="it"/></w:object></w:r>"#,
            "oleObject",
            mark,
        ),
        "embedded-documents" => file(
            &(clause_with("") + r#"<w:altChunk r:id="it"/>"#),
            "aFChunk",
            "part",
            mark,
        ),
        "symbols" => inline(&formatted(
            r#"<w:rFonts w:ascii="Webdings"/>"#,
            &format!("a{mark}"),
        )),
        "numbering-fields" => inline(&field(&code("", &format!(r"LISTNUM \s {mark}")), None)),
        "links" => inline(&field(
            &code("", &format!("HYPERLINK \"https://example.org/{mark}\"")),
            Some(" Here."),
        )),
        "hidden-text" => inline(&formatted("<w:vanish/>", mark)),
        _ => {
            let comments = format!(
                r#"<w:comments><w:comment w:id="0">{}</w:comment></w:comments>"#,
                plain(mark)
            );
            holding(
                r#"<w:r><w:commentReference w:id="0"/></w:r>"#,
                "comments",
                &comments,
            )
        }
    }
}

#[test]
fn each_kind_of_thing_is_named_when_it_differs_and_only_then() {
    let kinds = "headers footers pictures charts embedded-objects embedded-documents symbols \
        numbering-fields links hidden-text comments";
    for kind in kinds.split(' ') {
        assert_eq!(between(varying(kind, "3"), varying(kind, "4")), [kind]);
        assert!(between(varying(kind, "3"), varying(kind, "3")).is_empty());
    }
}

#[test]
fn a_footer_that_differs_is_named_in_every_format_and_by_the_library() {
    let folder = pair(
        varying("footers", "Dues are net."),
        varying("footers", "Dues are gross."),
    );
    for format in ["text", "markdown", "html"] {
        let said = folder.run(&format!("diff old.docx new.docx --format {format}"));
        assert_has(
            &said.stdout,
            &["the footers differ", "Dues are net.", "Dues are gross."],
        );
    }
    assert_eq!(
        folder.json("diff old.docx new.docx")["left_out"],
        json!([{"kind": "footers", "old": [{"text": "Dues are net."}], "new": [{"text": "Dues are gross."}]}])
    );
    folder.run("diff old.docx new.docx -o redline.docx");
    let masthead = folder.json("diff old.docx redline.docx")["left_out"][0]["new"].to_string();
    assert_has(&masthead, &["the footers differ"]);

    folder.run("init rules");
    let workspace = rulediff::Workspace::open(folder.path("rules")).unwrap();
    let [old, new] = ["old.docx", "new.docx"].map(|name| {
        workspace
            .resolve(folder.path(name).to_str().unwrap())
            .unwrap()
    });
    assert!(!workspace.diff(&old, &new).unwrap().is_empty());
    assert!(workspace.diff(&old, &old).unwrap().is_empty());
}

#[test]
fn a_file_that_is_only_saved_again_does_not_differ() {
    let page = |number| field(&code("", " PAGE "), Some(number));
    let old = with_margin("footer", &(run("Club rules, ") + &page("1")));
    let new = with_margin("footer", &(run("Club ") + &run("rules,\t") + &page("12")));
    assert!(between(old, new).is_empty());

    let named = |path| file(&clause_with(PICTURE), "image", path, "dots");
    assert!(between(named("media/image1.png"), named("media/image7.png")).is_empty());
    assert!(
        between(
            with_margin("header", ""),
            file(&clause_with(""), "none", "part", "")
        )
        .is_empty()
    );
}

#[test]
fn a_first_page_header_counts_in_any_section_that_shows_it() {
    let with = |later: &str, words| {
        let first = r#"<w:sectPr><w:headerReference w:type="first" r:id="it"/></w:sectPr>"#;
        let body = paragraph(first, &run("1.1 Pay.")) + &element("w:sectPr", later);
        file(&body, "header", "part", &element("w:hdr", &plain(words)))
    };
    assert!(between(with("", "Draft"), with("", "Final")).is_empty());
    let shown = "<w:titlePg/>";
    assert_eq!(
        between(with(shown, "Draft"), with(shown, "Final")),
        ["headers"]
    );
}

#[test]
fn a_picture_that_moves_to_another_clause_differs() {
    let [old, new] = [[PICTURE, ""], ["", PICTURE]].map(|[first, second]| {
        let body = clause_with(first) + &paragraph("", &(run("1.2 Row.") + second));
        file(&body, "image", "part", "dots")
    });
    assert_eq!(
        pair(old, new).json("diff old.docx new.docx")["left_out"],
        json!([{"kind": "pictures", "old": [{"clause": "1.1"}], "new": [{"clause": "1.2"}]}])
    );
}

#[test]
fn a_tracked_change_outside_the_clauses_gives_a_file_two_sides() {
    let footer = with_margin("footer", &(deleted("Net") + &inserted("Gross")));
    assert_eq!(differing(&folder("a.docx", footer), "a.docx"), ["footers"]);
    let picture = file(
        &clause_with(&element("w:del", PICTURE)),
        "image",
        "part",
        "dots",
    );
    assert_eq!(
        differing(&folder("a.docx", picture), "a.docx"),
        ["pictures"]
    );
}

#[test]
fn what_a_version_file_cannot_hold_is_said_not_to_be_compared() {
    let folder = folder("a.docx", varying("footers", "Dues are net."));
    folder.run("import a.docx -o a.yaml");
    assert!(differing(&folder, "a.docx a.yaml").is_empty());
    assert_eq!(
        folder.json("diff a.docx a.yaml")["not_compared"],
        json!(["footers"])
    );
}

#[test]
fn the_running_lines_and_contents_of_a_text_differ_by_their_words_and_not_their_pages() {
    let text = |entry: &str, footer: &str, page: u32| {
        format!(
            "Contents\n\n1.1 Dues ..... {page}\n{entry} ..... {page}\n\n1.1 Dues\n\nPay.\n\n{footer} | Page {page} of {page}\n"
        )
    };
    let folder = folder("a.txt", text("Index of boats", "Edition 2", 3));
    folder.write("b.txt", text("Index of boats", "Edition 2", 4));
    folder.write("c.txt", text("Index of oars", "Edition 3", 3));
    assert!(differing(&folder, "a.txt b.txt").is_empty());
    assert_eq!(
        differing(&folder, "a.txt c.txt"),
        ["running-lines", "contents"]
    );
}
