//! Finding the clauses in Markdown and plain text.

use super::{clauses, remarks};
use crate::support::{Folder, assert_has};

#[track_caller]
fn ids(name: &str, text: &str) -> Vec<String> {
    let id = |clause: &String| clause.split(' ').next().unwrap().to_owned();
    clauses(name, text).iter().map(id).collect()
}

#[test]
fn every_style_of_clause_number_starts_a_clause() {
    let text = "1.2 One.\n\n1.2A Two.\n\n- 2.1A.1A. Three.\n\n**100.1a** Four.\n\n\
                100.2 [Blank]\n\nAPPENDIX 4: Forms\n\nA.1.2 Five.\n";
    assert_eq!(
        clauses("a.txt", text),
        [
            "1.2 One.",
            "1.2A Two.",
            "2.1A.1A Three.",
            "100.1a Four.",
            "Appendix 4 [Forms]",
            "A.1.2 Five."
        ]
    );
    // A blank clause is a repealed one, which keeps its number in the text but is not in the JSON.
    let shown = Folder::with(&[("a.txt", text)]).ok("show a.txt");
    assert_has(&shown, &["100.2\n  [Blank]"]);
}

#[test]
fn amounts_years_and_citations_start_no_clause() {
    for line in [
        "(a) through (c) apply.",
        "2.5 per cent is added.",
        "2.5 MW is the limit.",
        "2011 was the first year.",
        "3 March 2011",
        "Appendix 4 sets the fee.",
    ] {
        for gap in ["\n", "\n\n"] {
            let text = format!("2.4 Note this:{gap}{line}\n\n2.5 Pay.\n");
            assert_eq!(
                clauses("a.txt", &text),
                [format!("2.4 Note this:{gap}{line}"), "2.5 Pay.".to_owned()]
            );
        }
    }
}

#[test]
fn a_citation_wrapped_to_the_start_of_a_line_starts_no_clause() {
    let text = "1.1 Pay as set out in clause\n1.2. Do so at once.\n1.2 Pay in cash.\n";
    assert_eq!(ids("a.txt", text), ["1.1", "1.2"]);
}

#[test]
fn the_first_line_of_a_wrapped_sentence_is_not_a_heading() {
    for text in [
        "1.1 Each boat kept on the hard by the Sailing\nClub pays a fee.",
        "1.1 The Treasurer collects the fees that have applied since\n1 May 2011.",
    ] {
        assert_eq!(clauses("a.txt", text), [text]);
    }
    assert_eq!(
        clauses("a.txt", "1.1 Fees\nMembers pay."),
        ["1.1 [Fees] Members pay."]
    );
}

#[test]
fn sub_clauses_may_start_with_a_small_letter() {
    let text = "1.1 Members must:\n\n1.1.1 pay; and\n\n1.1.2 vote.\n\n1.2 Guests sign.\n";
    assert_eq!(ids("a.txt", text), ["1.1", "1.1.1", "1.1.2", "1.2"]);
}

#[test]
fn whole_numbers_are_clauses_unless_they_are_a_list_in_one() {
    assert_eq!(
        ids("a.txt", "1. Members pay.\n2. Guests sign.\n4. Dogs wait.\n"),
        ["1", "2", "4"]
    );
    let listed = "1. Fees\n\n1.1 Bring:\n\n1. Cash\n2. A pen\n\n2. Votes\n\n2.1 Members vote.\n";
    assert_eq!(ids("a.txt", listed), ["1", "1.1", "2", "2.1"]);
    assert_eq!(
        ids("a.md", "# 1. Fees\n\n1. Pay.\n2. Sign.\n\n# 2. Votes\n"),
        ["1", "2"]
    );
}

#[test]
fn a_contents_page_is_set_aside_and_reported() {
    let body = "\n1 Fees\n\n1.1 Amount\n\nPay.\n\n2 Votes\n";
    for contents in [
        "CONTENTS\n\n1\tFees\t2\n1.1\tAmount\t2\n2\tVotes\t3\n",
        "1 Fees ........ 2\n1.1 Amount ...... 2\n2 Votes ....... 3\n",
        "Contents\n\n1 Fees\n1.1 Amount\n2 Votes\n",
        "## Contents\n\n- [1 Fees](#fees)\n- [2 Votes](#votes)\n",
    ] {
        let text = format!("{contents}{body}");
        assert_eq!(
            clauses("a.txt", &text),
            ["1 [Fees]", "1.1 [Amount] Pay.", "2 [Votes]"],
            "{contents}"
        );
        assert_has(
            &remarks("a.txt", &text),
            &["a.txt:1: set aside a contents page"],
        );
    }
}

#[test]
fn a_price_list_is_not_a_contents_page() {
    let text = "1.1 Pay:\n\nPunt\t4\nSkiff\t5\n\nYawl ..... 6\nKetch ..... 7\n";
    assert_eq!(
        clauses("a.txt", text),
        ["1.1 Pay:\n\n| Punt | 4 |\n|---|---|\n| Skiff | 5 |\n\nYawl ..... 6\nKetch ..... 7"]
    );
}

#[test]
fn a_page_footer_is_set_aside_and_the_sentence_that_it_cut_is_mended() {
    let start = "1.1 A member who keeps a boat on the hard for more than a week must";
    let text = format!("{start}\n\nClub Rules    Page 1 of 2\n\n\u{C}pay a fee.\n");
    assert_eq!(clauses("a.txt", &text), [format!("{start}\npay a fee.")]);
    assert_has(
        &remarks("a.txt", &text),
        &["a.txt:3: set aside a running header or footer"],
    );
}

#[test]
fn a_footer_that_starts_like_a_clause_is_known_by_its_page_numbers() {
    let page = |n| format!("1.{n} Pay.\n{}\n9.9 Club Rules\t{n}\n", "\n".repeat(8));
    let text: String = (1..=3).map(page).collect();
    assert_eq!(clauses("a.txt", text), ["1.1 Pay.", "1.2 Pay.", "1.3 Pay."]);
}

#[test]
fn text_outside_numbered_clauses_is_kept_under_generated_ids() {
    let text = "# Club Rules\n\nAdopted in May.\n\n## House Style\n\nBe brief.\n\n\
                ## 1. Fees\n\n```\n# 2. Not a heading\n```\n\n## House Style\n";
    assert_eq!(
        clauses("a.md", text),
        [
            "preamble [Club Rules] Adopted in May.",
            "house-style [House Style] Be brief.",
            "1 [Fees] ```\n# 2. Not a heading\n```",
            "house-style-2 [House Style]"
        ]
    );
}

#[test]
fn a_number_used_twice_gets_an_id_of_its_own() {
    let scheduled = clauses("a.md", "# 1. Fees\n# Schedule 2\n## 1. Boats\n## 2. Cars\n");
    assert_eq!(
        scheduled,
        [
            "1 [Fees]",
            "Schedule 2",
            "Schedule 2/1 [Boats]",
            "Schedule 2/2 [Cars]"
        ]
    );
    let text = "1.1 Pay.\n\n1.2 Sign.\n\n1.2 Vote.\n";
    assert_eq!(ids("a.txt", text), ["1.1", "1.2", "1.2-2"]);
    assert_has(&remarks("a.txt", text), &["a.txt:5", "`1.2` is used again"]);
}

#[test]
fn a_number_that_could_go_either_way_is_listed_with_its_line() {
    let text = "1.1 Keep a gap of:\n\n1.2 boat lengths.\n";
    assert_eq!(ids("a.txt", text), ["1.1"]);
    assert_has(
        &remarks("a.txt", text),
        &["a.txt:3", "could be a clause number"],
    );
}

#[test]
fn a_heading_above_a_number_belongs_to_that_clause() {
    let text = "1.1 Members pay.\n\nGuests\n\n1.2 Guests sign.\n";
    assert_eq!(
        clauses("a.txt", text),
        ["1.1 Members pay.", "1.2 [Guests] Guests sign."]
    );
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    let text = "1.1 Café fees\n\nPay:\n\n- (a) now.\n";
    let utf16 = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, text.replace('\n', "\r").into_bytes()] {
        assert_eq!(
            clauses("a.txt", bytes),
            ["1.1 [Café fees] Pay:\n\n- (a) now."]
        );
    }
}
