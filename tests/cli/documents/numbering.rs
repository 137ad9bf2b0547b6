//! Word's automatic numbering.

use std::process::Command;

use super::docx::{definition, docx, list, listed, paragraph, run, styled};
use super::{clauses, folder, remarks, shown};
use crate::support::assert_has;

/// Each paragraph of a deed: its format, the number that it should show, and its words.
fn deed() -> Vec<(String, &'static str, &'static str)> {
    let unnumbered = format!("{}{}", styled("Clause"), listed(0, 0));
    vec![
        (styled("Heading1"), "1", "Moorings"),
        (styled("Clause"), "1.1", "A member may moor:"),
        (listed(1, 2), "(a)", "a dinghy; or"),
        (listed(1, 2), "(b)", "a yacht that is:"),
        (listed(1, 3), "(i)", "insured; and"),
        (listed(1, 3), "(ii)", "afloat."),
        (styled("Inherits"), "1.2", "A guest may moor:"),
        (listed(1, 2), "(a)", "for a night:"),
        (listed(1, 3), "(i)", "in summer."),
        (unnumbered, "", "Guests sign the book."),
        (styled("Heading1"), "2", "Fees"),
        (styled("Clause"), "2.1", "Fees fall due in May."),
        (
            listed(2, 1),
            "2.2",
            "Another list of one definition counts on.",
        ),
        (listed(3, 1), "2.7", "An override starts again."),
        (listed(3, 1), "2.8", "It does so only once:"),
        (listed(4, 2), "(A)", "a level can be redefined."),
        (listed(5, 0), "Schedule 1", "Berths"),
        (listed(5, 1), "1.01", "Berths are let yearly."),
        (listed(5, 0), "Schedule 2", "Dues"),
        (listed(5, 1), "2.01", "Dues are yearly."),
    ]
}

fn deed_file() -> Vec<u8> {
    let style = |id: &str, name: &str, more: &str| {
        format!(
            r#"<w:style w:type="paragraph" w:styleId="{id}"><w:name w:val="{name}"/>{more}</w:style>"#
        )
    };
    let in_list = |level| format!("<w:pPr>{}</w:pPr>", listed(1, level));
    let styles = [
        style("Heading1", "heading 1", &in_list(0)),
        style("Clause", "Clause", &in_list(1)),
        style("Inherits", "Inherits", r#"<w:basedOn w:val="Clause"/>"#),
    ];
    let numbering = [
        definition(
            1,
            &[
                ("decimal", "%1", &styled("Heading1")),
                ("decimal", "%1.%2", &styled("Clause")),
                ("lowerLetter", "(%3)", ""),
                ("lowerRoman", "(%4)", ""),
            ],
        ),
        definition(
            2,
            &[("decimal", "Schedule %1", ""), ("decimalZero", "%1.%2", "")],
        ),
        list(1, 1, ""),
        list(2, 1, ""),
        list(
            3,
            1,
            r#"<w:lvlOverride w:ilvl="1"><w:startOverride w:val="7"/></w:lvlOverride>"#,
        ),
        list(
            4,
            1,
            r#"<w:lvlOverride w:ilvl="2"><w:lvl w:ilvl="2"><w:start w:val="1"/><w:numFmt w:val="upperLetter"/><w:lvlText w:val="(%3)"/></w:lvl></w:lvlOverride>"#,
        ),
        list(5, 2, ""),
    ];
    let body: String = deed()
        .iter()
        .map(|(format, _, words)| paragraph(format, &run(words)))
        .collect();
    docx(
        &body,
        &[
            ("styles", &styles.concat()),
            ("numbering", &numbering.concat()),
        ],
    )
}

/// The words of `text`, without the marks that set off headings and items.
fn words(text: &str) -> Vec<&str> {
    let words = text.split([' ', '\n', '\t', '[', ']', '\u{FEFF}']);
    words.filter(|word| !["", "-"].contains(word)).collect()
}

#[test]
fn a_four_level_deed_is_numbered_through_styles_restarts_and_overrides() {
    let expected: Vec<String> = deed()
        .iter()
        .map(|(_, number, words)| format!("{number} {words}"))
        .collect();
    let read = clauses("deed.docx", deed_file());
    assert_eq!(words(&read.join("\n")), words(&expected.join("\n")));
    assert_eq!(
        read[1],
        "1.1 A member may moor:\n\n- (a) a dinghy; or\n- (b) a yacht that is:\n  - (i) insured; and\n  - (ii) afloat."
    );
}

#[test]
#[ignore = "needs LibreOffice"]
fn numbering_agrees_with_libreoffice() {
    let folder = folder("deed.docx", deed_file());
    let profile = format!(
        "-env:UserInstallation=file://{}",
        folder.path("profile").display()
    );
    let converted = Command::new("soffice")
        .args([
            &profile,
            "--headless",
            "--convert-to",
            "txt:Text",
            "deed.docx",
        ])
        .current_dir(folder.path(""))
        .output();
    assert!(converted.unwrap().status.success());
    assert_eq!(
        words(&shown(&folder, "deed.docx").join("\n")),
        words(&folder.read("deed.txt"))
    );
}

/// Two parts of one clause each, numbered by `levels`.
fn two_parts(levels: [(&str, &str, &str); 2]) -> Vec<String> {
    let numbering = definition(1, &levels) + &list(1, 1, "");
    let body = [(0, "Boats"), (1, "Row."), (0, "Cars"), (1, "Park.")]
        .map(|(level, words)| paragraph(&listed(1, level), &run(words)));
    clauses("a.docx", docx(&body.concat(), &[("numbering", &numbering)]))
}

#[test]
fn a_level_that_never_restarts_counts_on_through_the_parts() {
    let never = r#"<w:lvlRestart w:val="0"/>"#;
    assert_eq!(
        two_parts([("decimal", "Part %1", ""), ("decimal", "%1.%2", never)]),
        ["Part 1 [Boats]", "1.1 Row.", "Part 2 [Cars]", "2.2 Park."]
    );
}

#[test]
fn legal_numbering_puts_the_levels_above_in_digits() {
    assert_eq!(
        two_parts([
            ("upperRoman", "Article %1", ""),
            ("decimalZero", "Section %1.%2", "<w:isLgl/>")
        ]),
        [
            "Article I [Boats]",
            "1.01 Row.",
            "Article II [Cars]",
            "2.01 Park."
        ]
    );
}

const OUTLINE: [(&str, &str, &str); 3] = [
    ("decimal", "%1.", ""),
    ("decimal", "%1.%2", ""),
    ("lowerLetter", "(%3)", ""),
];

/// The numbers of paragraphs that are each in a list and at a level.
fn numbers(numbering: &str, paragraphs: &[(u32, u32)]) -> String {
    let item = |&(list, level): &(u32, u32)| paragraph(&listed(list, level), &run("Row."));
    let body: String = paragraphs.iter().map(item).collect();
    let read = clauses("a.docx", docx(&body, &[("numbering", numbering)])).join(" ");
    let mut words = words(&read);
    words.retain(|word| *word != "Row.");
    words.join(" ")
}

fn start_at(level: u32, start: u32) -> String {
    format!(r#"<w:lvlOverride w:ilvl="{level}"><w:startOverride w:val="{start}"/></w:lvlOverride>"#)
}

#[test]
fn restarting_a_sub_list_leaves_the_levels_above_alone() {
    let every_level = [0, 1, 2].map(|level| start_at(level, 1)).concat();
    let numbering = definition(1, &OUTLINE) + &list(1, 1, "") + &list(2, 1, &every_level);
    for list in [1, 2] {
        let paragraphs = [
            (1, 0),
            (1, 1),
            (1, 0),
            (1, 1),
            (1, 2),
            (2, 2),
            (2, 2),
            (list, 1),
        ];
        assert_eq!(
            numbers(&numbering, &paragraphs),
            "1 1.1 2 2.1 (a) (a) (b) 2.2"
        );
    }
}

#[test]
fn a_list_restarts_only_once() {
    let numbering = definition(1, &OUTLINE) + &list(1, 1, &start_at(2, 3));
    let paragraphs = [(1, 0), (1, 1), (1, 2), (1, 2), (1, 1), (1, 2)];
    assert_eq!(numbers(&numbering, &paragraphs), "1 1.1 (c) (d) 1.2 (a)");

    let numbering = numbering + &list(2, 1, "") + &list(3, 1, &(start_at(1, 4) + &start_at(2, 1)));
    let paragraphs = [(2, 0), (2, 1), (3, 1), (2, 2), (3, 2)];
    assert_eq!(numbers(&numbering, &paragraphs), "1 1.1 1.4 (a) (b)");
}

#[test]
fn a_list_that_names_a_numbering_style_counts_on_with_it() {
    let named =
        definition(1, &OUTLINE).replacen("<w:lvl ", r#"<w:styleLink w:val="Deed"/><w:lvl "#, 1);
    let naming =
        r#"<w:abstractNum w:abstractNumId="2"><w:numStyleLink w:val="Deed"/></w:abstractNum>"#;
    let numbering = named + naming + &list(1, 1, "") + &list(2, 2, "");
    assert_eq!(numbers(&numbering, &[(1, 0), (1, 1), (2, 1)]), "1 1.1 1.2");
}

#[test]
fn a_hidden_paragraph_uses_up_a_number() {
    let numbering = definition(1, &[("decimal", "4.%1", "")]) + &list(1, 1, "");
    let shown = paragraph(&listed(1, 0), &run("Row."));
    let hidden = paragraph(&(listed(1, 0) + "<w:rPr><w:vanish/></w:rPr>"), "");
    let file = docx(
        &format!("{shown}{hidden}{shown}"),
        &[("numbering", &numbering)],
    );
    assert_eq!(clauses("a.docx", file), ["4.1 Row.", "4.3 Row."]);
}

/// A list in a custom format, which Word gives with a plain one for older programs.
fn custom(samples: &str) -> String {
    let plain = r#"<w:numFmt w:val="decimal"/>"#;
    let both = format!(
        r#"<mc:AlternateContent><mc:Choice Requires="w14"><w:numFmt w:val="custom" w:format="{samples}"/></mc:Choice><mc:Fallback>{plain}</mc:Fallback></mc:AlternateContent>"#
    );
    definition(1, &[("decimal", "8.%1", "")]).replace(plain, &both) + &list(1, 1, "")
}

#[test]
fn a_custom_format_pads_with_zeros() {
    let read = |samples| numbers(&custom(samples), &[(1, 0), (1, 0)]);
    assert_eq!(read("001, 002, 003, ..."), "8.001 8.002");
    assert_eq!(read("00001, 00002, 00003, ..."), "8.00001 8.00002");
}

#[test]
fn a_custom_format_that_is_not_known_is_a_warning() {
    let body = paragraph(&listed(1, 0), &run("Row."));
    let file = docx(&body, &[("numbering", &custom("α, β, γ, ..."))]);
    assert_has(&remarks("a.docx", file), &["`α, β, γ, ...`", "in digits"]);
}
