//! The fields that Word draws from their instructions.

use super::docx::{code, docx, element, field, paragraph, run};
use super::{remarks, sides, text_of};
use crate::support::assert_has;

fn simple(instruction: &str, content: &str) -> String {
    format!("<w:fldSimple w:instr='{instruction}'>{content}</w:fldSimple>")
}

#[track_caller]
fn assert_shows(field: String, expected: &str) {
    let text = text_of(&[run("Take "), field, run(" each.")], &[]);
    assert_eq!(text, format!("Take {expected} each."));
}

#[test]
fn an_eq_field_is_an_equation_however_it_is_stored() {
    let split = [" e", r"q \f(3", ",4) "]
        .map(|piece| code("", piece))
        .concat();
    let inner = field(&code("", " REF share "), Some("4"));
    let nested = code("", r"EQ \f(3,") + &inner + &code("", ")");
    for field in [
        field(&split, None),
        field(&split, Some("3/4")),
        field(&nested, None),
        simple(r"EQ \f(3,4)", ""),
    ] {
        assert_shows(field, r"$\frac{3}{4}$");
    }
}

#[test]
fn an_eq_field_has_the_symbols_powers_and_equations_that_are_inside_it() {
    let instruction = [
        code("", r"EQ \f("),
        field(&code("", r"SYMBOL 112 \f Symbol"), None),
        code(r#"<w:rFonts w:ascii="Symbol"/>"#, "r"),
        code(r#"<w:vertAlign w:val="superscript"/>"#, "2"),
        code("", ","),
        field(&code("", r"EQ \r(5)"), None),
        code("", ")"),
    ];
    assert_shows(
        field(&instruction.concat(), None),
        r"$\frac{πρ^{2}}{\sqrt{5}}$",
    );
}

#[test]
fn a_change_inside_an_instruction_is_on_one_side() {
    let instruction = [
        code("", r"EQ \f(1,"),
        element(
            "w:del",
            &code("", "4").replace("w:instrText", "w:delInstrText"),
        ),
        code("<w:strike/>", "0"),
        element("w:ins", &code("", "5")),
        code("", ")"),
    ];
    let body = paragraph("", &(run("1.1 ") + &field(&instruction.concat(), None)));
    assert_eq!(
        sides("a.docx", docx(&body, &[])),
        [[r"1.1 $\frac{1}{40}$"], [r"1.1 $\frac{1}{5}$"]]
    );
}

#[test]
fn an_eq_field_that_cannot_be_laid_out_is_kept_with_a_warning() {
    let unknown = simple(r"EQ \z(8)", "");
    let said = remarks("a.docx", docx(&paragraph("", &unknown), &[]));
    assert_has(&said, &["EQ field", "a.docx:1"]);
    assert_shows(unknown, r"{EQ \z(8)}");
}

#[test]
fn a_symbol_field_is_its_character_once() {
    for (instruction, expected) in [
        (r#"SYMBOL 179 \f "Symbol" \s 10"#, "≥"),
        (r#"symbol 0xFC \f "Wingdings""#, "✓"),
        ("SYMBOL 128", "€"),
        (r"SYMBOL 8240 \u", "‰"),
    ] {
        assert_shows(field(&code("", instruction), None), expected);
        assert_shows(simple(instruction, &run("x")), expected);
    }
}

#[test]
fn a_form_field_shows_what_was_chosen() {
    let form = |name, data: &str| {
        let begin = format!(r#""begin"><w:ffData>{data}</w:ffData></w:fldChar>"#);
        field(&code("", name), None).replace(r#""begin"/>"#, &begin)
    };
    let entries = r#"<w:result w:val="1"/><w:listEntry w:val="ten"/><w:listEntry w:val="six"/>"#;
    assert_shows(form("FORMDROPDOWN", &element("w:ddList", entries)), "six");
    assert_shows(
        form("FORMCHECKBOX", &element("w:checkBox", "<w:checked/>")),
        "☒",
    );
    assert_shows(simple("MACROBUTTON NoMacro a share", ""), "a share");
}
