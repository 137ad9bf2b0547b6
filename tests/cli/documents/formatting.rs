//! Formatting that changes what a run of Word's text says.

use super::docx::{docx, element, formatted, paragraph, plain, row, run, styled};
use super::{clauses, remarks, sides, text_of};
use crate::support::assert_has;

const STRUCK: &str = "<w:strike/>";
const HIDDEN: &str = "<w:vanish/>";
const RAISED: &str = r#"<w:vertAlign w:val="superscript"/>"#;

fn style(kind: &str, id: &str, base: &str, format: &str) -> String {
    format!(
        r#"<w:style w:type="{kind}" w:styleId="{id}"><w:basedOn w:val="{base}"/><w:rPr>{format}</w:rPr></w:style>"#
    )
}

fn in_style(id: &str) -> String {
    format!(r#"<w:rStyle w:val="{id}"/>"#)
}

fn in_font(font: &str, text: &str) -> String {
    formatted(
        &format!(r#"<w:rFonts w:ascii="{font}" w:hAnsi="{font}"/>"#),
        text,
    )
}

fn moved(by: &str, text: &str) -> String {
    formatted(&format!(r#"<w:position w:val="{by}"/>"#), text)
}

#[test]
fn a_character_style_and_its_bases_format_a_run() {
    for (format, expected) in [
        (STRUCK, "Pay 10."),
        ("<w:dstrike/>", "Pay 10."),
        (HIDDEN, "Pay 10."),
        (RAISED, "Pay 10³."),
        (r#"<w:position w:val="-6"/>"#, "Pay 10₃."),
        (
            r#"<w:strike w:val="off"/><w:vanish w:val="false"/>"#,
            "Pay 103.",
        ),
    ] {
        // The two are based on each other.
        let styles =
            style("character", "Far", "Near", format) + &style("character", "Near", "Far", "");
        let content = [run("Pay 10"), formatted(&in_style("Near"), "3"), run(".")];
        assert_eq!(text_of(&content, &[("styles", &styles)]), expected);
    }
}

#[test]
fn styles_of_two_kinds_cancel_a_toggle_but_direct_formatting_is_final() {
    let styles = [
        style("paragraph", "Gone", "", STRUCK),
        style("character", "Out", "", STRUCK),
        style("character", "Still", "Out", STRUCK),
        style("character", "Off", "Out", r#"<w:strike w:val="0"/>"#),
    ];
    let runs = [
        run("a"),
        formatted(&in_style("Out"), "b"),
        formatted(&in_style("Still"), "c"),
        formatted(&in_style("Off"), "d"),
        formatted(STRUCK, "e"),
        formatted(r#"<w:strike w:val="0"/>"#, "f"),
        formatted(&(in_style("Out") + STRUCK), "g"),
    ];
    let body = paragraph(&styled("Gone"), &runs.concat());
    let file = docx(&body, &[("styles", &styles.concat())]);
    assert_eq!(
        sides("a.docx", file),
        [["preamble abcdefg"], ["preamble bcf"]]
    );
}

#[test]
fn the_defaults_and_the_default_style_format_a_run_that_names_no_style() {
    let defaults = element(
        "w:docDefaults",
        &element("w:rPrDefault", &element("w:rPr", HIDDEN)),
    );
    let normal =
        style("paragraph", "Normal", "", HIDDEN).replace("w:type", r#"w:default="1" w:type"#);
    let content = formatted(r#"<w:vanish w:val="0"/>"#, "1.1 Pay.") + &run(" Or not.");
    for styles in [defaults, normal] {
        let file = docx(&paragraph("", &content), &[("styles", &styles)]);
        assert_eq!(clauses("a.docx", file), ["1.1 Pay."]);
    }
}

#[test]
fn a_table_style_formats_the_regions_that_are_switched_on() {
    let styles = format!(
        r#"<w:style w:type="table" w:styleId="Sums"><w:tblStylePr w:type="lastRow"><w:rPr>{HIDDEN}</w:rPr></w:tblStylePr></w:style>"#
    );
    for (look, last) in [
        (r#"w:lastRow="1""#, "|  |"),
        (r#"w:val="0040""#, "|  |"),
        ("", "| 9 |"),
    ] {
        let format = format!(r#"<w:tblPr><w:tblStyle w:val="Sums"/><w:tblLook {look}/></w:tblPr>"#);
        let table = element("w:tbl", &(format + &row("", &["Fee"]) + &row("", &["9"])));
        let file = docx(
            &(plain("1.1 Pay:") + &table + &plain("Now.")),
            &[("styles", &styles)],
        );
        let expected = format!("1.1 Pay:\n\n| Fee |\n|---|\n{last}\n\nNow.");
        assert_eq!(clauses("a.docx", file), [expected]);
    }
}

#[test]
fn text_is_raised_only_if_it_is_moved_clear_of_its_line() {
    for (line, digit, expected) in [
        ("0", "3pt", "Pay 10⁶."),
        ("0", "1", "Pay 106."),
        ("8", "8", "Pay 106."),
        ("-4", "4", "Pay 10⁶."),
    ] {
        let content = moved(line, "Pay 10") + &moved(digit, "6") + &moved(line, ".");
        let read = clauses("a.docx", docx(&paragraph("", &content), &[]));
        assert_eq!(read, [format!("preamble {expected}")]);
    }
}

#[test]
fn capitals_are_read_except_as_the_style_of_a_title() {
    let capitals = |text| formatted("<w:caps/>", text);
    let body = [
        capitals("1.1 Pumps"),
        run("Draw 5 ") + &capitals("mW") + &run(" at most."),
        capitals("Limit 5 mW"),
    ];
    let body = body.map(|content| paragraph("", &content)).concat();
    assert_eq!(
        clauses("a.docx", docx(&body, &[])),
        ["1.1 [Pumps] Draw 5 MW at most.\n\nLIMIT 5 MW"]
    );
}

#[test]
fn a_hidden_paragraph_mark_joins_two_paragraphs() {
    let body = paragraph(&element("w:rPr", HIDDEN), &run("1.1 Pay 2")) + &plain("5 coins.");
    assert_eq!(clauses("a.docx", docx(&body, &[])), ["1.1 Pay 25 coins."]);
}

#[test]
fn a_picture_font_is_read_as_it_looks() {
    let styles = style(
        "character",
        "Greek",
        "",
        r#"<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>"#,
    );
    let themed = in_style("Greek") + r#"<w:rFonts w:asciiTheme="minorHAnsi"/>"#;
    let sym = |font, code| format!(r#"<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>"#);
    for (content, expected) in [
        (in_font("Symbol", "³ 2 W"), "≥ 2 Ω"),
        (in_font("SymbolMT", "\u{F0B1}\u{F0CE}≤"), "±∈≤"),
        (formatted(&in_style("Greek"), "m"), "μ"),
        (formatted(&themed, "m"), "m"),
        (in_font("Segoe UI Symbol", "m"), "m"),
        (in_font("Wingdings", "üû"), "✓✗"),
        (sym("Wingdings", "F0FE"), "☑"),
        (sym("Symbol", "2265"), "≥"),
        (sym("Arial", "00A7"), "§"),
    ] {
        let text = text_of(&[run("Use "), content, run(".")], &[("styles", &styles)]);
        assert_eq!(text, format!("Use {expected}."));
    }
}

#[test]
fn a_character_whose_look_is_unknown_keeps_its_place_with_a_warning() {
    for content in [in_font("Webdings", "a"), run("\u{F0A3}")] {
        let file = docx(
            &paragraph("", &(run("1.1 Use ") + &content + &run("."))),
            &[],
        );
        assert_eq!(clauses("a.docx", &file), ["1.1 Use \u{FFFD}."]);
        assert_has(&remarks("a.docx", &file), &["picture font", "a.docx:1"]);
    }
}

#[test]
fn an_equation_is_struck_hidden_and_tracked_as_other_text_is() {
    let term = |format: &str, text: &str| {
        format!("<m:r><m:rPr><m:nor/></m:rPr><w:rPr>{format}</w:rPr><m:t>{text}</m:t></m:r>")
    };
    let half = element("m:num", &term(STRUCK, "1")) + &element("m:den", &term(STRUCK, "2"));
    let crossed = "<m:borderBoxPr><m:strikeBLTR/></m:borderBoxPr>".to_owned();
    let styles = style("character", "Out", "", STRUCK);
    for (content, old) in [
        (term(&in_style("Out"), "7"), "7"),
        (
            term("<w:strike/><w:rPrChange><w:rPr/></w:rPrChange>", "7"),
            "7",
        ),
        (
            element("m:r", &element("w:del", "<w:rPr/><m:t>7</m:t>")),
            "7",
        ),
        (
            element("m:borderBox", &(crossed + &element("m:e", &term("", "7")))),
            "7",
        ),
        (element("m:f", &half), r"\frac{1}{2}"),
        (term(HIDDEN, "7"), ""),
    ] {
        let equation = element("m:oMath", &(term("", "y=") + &content + &term("", "x")));
        let body = paragraph("", &(run("1.1 So ") + &equation + &run(".")));
        assert_eq!(
            sides("a.docx", docx(&body, &[("styles", &styles)])),
            [
                [format!("1.1 So $y={old}x$.")],
                ["1.1 So $y=x$.".to_owned()]
            ]
        );
    }
}
