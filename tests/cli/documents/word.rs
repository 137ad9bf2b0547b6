//! What a Word file holds besides numbers and tracked changes.

use super::docx::{code, docx, element, field, formatted, paragraph, plain, row, run, styled};
use super::{clauses, folder, remarks, text_of};
use crate::support::assert_has;

#[test]
fn a_footnote_follows_the_paragraph_that_refers_to_it() {
    let note = format!(r#"<w:footnote w:id="7">{}</w:footnote>"#, plain("In cash."));
    let reference = r#"<w:r><w:footnoteReference w:id="7"/></w:r>"#.to_owned();
    let text = text_of(
        &[run("Pay"), reference, run(" now.")],
        &[("footnotes", &note)],
    );
    assert_eq!(text, "Pay[^1] now.\n\n[^1]: In cash.");
}

#[test]
fn an_equation_becomes_latex() {
    let part = |name: &str, text: &str| element(name, &format!("<m:r><m:t>{text}</m:t></m:r>"));
    let power = element("m:sSup", &(part("m:e", "r") + &part("m:sup", "2")));
    let fraction = element("m:f", &(element("m:num", &power) + &part("m:den", "5%")));
    let text = text_of(&[run("Pay "), element("m:oMath", &fraction), run(".")], &[]);
    assert_eq!(text, r"Pay $\frac{r^{2}}{5\%}$.");
}

#[test]
fn a_raised_digit_does_not_join_the_number_before_it() {
    let raised = formatted(r#"<w:vertAlign w:val="superscript"/>"#, "6");
    let at_most = r#"<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>"#.to_owned();
    assert_eq!(
        text_of(&[run("Pay "), at_most, run(" 10"), raised, run(".")], &[]),
        "Pay ≤ 10⁶."
    );
}

#[test]
fn a_field_gives_its_result_and_a_content_control_its_content() {
    let control = element("w:sdt", &element("w:sdtContent", &run(" today.")));
    let reference = field(&code("", " REF fees "), Some("4.2"));
    let content = [run("See "), reference, control];
    assert_eq!(text_of(&content, &[]), "See 4.2 today.");
}

#[test]
fn a_text_box_is_read_once() {
    let text_box = element("w:txbxContent", &plain("Boxed."));
    let both = element("mc:Choice", &element("w:drawing", &text_box))
        + &element("mc:Fallback", &element("w:pict", &text_box));
    let content = [
        run("Pay."),
        element("w:r", &element("mc:AlternateContent", &both)),
    ];
    assert_eq!(text_of(&content, &[]), "Pay.\n\nBoxed.");
}

#[test]
fn characters_that_markdown_would_obey_stay_text() {
    let text = text_of(
        &[run("Pay a*b*c, &lt;b&gt; &amp; [x](y) for net_fee.")],
        &[],
    );
    assert_eq!(text, r"Pay a\*b\*c, \<b> & [x]\(y) for net_fee.");
}

#[test]
fn clauses_laid_out_in_a_table_are_clauses() {
    let rows = [
        row("", &["1.1", "Members pay:"]),
        row("", &["(a)", "a fee."]),
        row("", &["1.2", "Guests sign."]),
    ];
    assert_eq!(
        clauses("a.docx", docx(&element("w:tbl", &rows.concat()), &[])),
        ["1.1 Members pay:\n\n- (a) a fee.", "1.2 Guests sign."]
    );
}

#[test]
fn what_is_left_out_is_named_with_its_paragraph() {
    let body = [
        paragraph(&styled("TOC1"), &run("1.1 Fees 2")),
        plain("1.1 Fees"),
        paragraph("", &(run("Pay.") + "<w:r><w:drawing/></w:r>")),
        paragraph("", &formatted("<w:vanish/>", "Or not.")),
    ];
    let file = docx(&body.concat(), &[]);
    assert_eq!(clauses("a.docx", &file), ["1.1 [Fees] Pay."]);
    assert_has(
        &remarks("a.docx", &file),
        &[
            "a.docx:1: set aside a contents page",
            "a picture",
            "a.docx:3",
            "hidden text",
            "a.docx:4",
        ],
    );
}

#[test]
fn word_and_markdown_compare_with_no_workspace() {
    let body = [
        "1.1 Members pay:",
        "(a) a fee; and",
        "(b) a levy.",
        "1.2 Guests pay 5 coins.",
    ]
    .map(plain);
    let folder = folder("old.docx", docx(&body.concat(), &[]));
    folder.write(
        "new.md",
        "1.1 Members pay:\n\n(a) a fee; and\n\n(b) a levy.\n\n1.2 Guests pay 6 coins.\n",
    );
    let diff = folder.json("diff old.docx new.md");
    let changed: Vec<_> = diff["clauses"]
        .as_array()
        .unwrap()
        .iter()
        .map(|clause| &clause["new"])
        .collect();
    assert_eq!(changed, ["1.2"]);
}
