//! Reports as web pages.

pub mod browser;
pub mod fixtures;
mod in_browser;
pub mod page;

use crate::support::{Folder, assert_has};
use page::Page;

const IMPACT: &str = "impact fees@1 fees@2 --case home";

fn page(folder: &Folder, command: &str) -> Page {
    let page = Page::new(folder.ok(&format!("{command} --format html")));
    page.assert_inert();
    page.assert_own_links_lead_somewhere();
    page
}

/// A report on a change to `F0`, which reaches the output through `F1` to `F{count}`.
fn through(count: usize, formula: fn(usize) -> String) -> Page {
    let formulas: String = (1..=count)
        .map(|i| format!("      F{i}: {{formula: {}}}\n", formula(i)))
        .collect();
    let old = format!(
        "format: 1\nversion: 1\ntitle: Chain\neffective: 2020-01-01\noutputs: [F{count}]\n\
         clauses:\n  - id: 1\n    text: Steps.\n    defines:\n      F0: {{value: 1}}\n{formulas}"
    );
    let new = "format: 1\nversion: 2\nstatus: proposed\namends: 1\n\
        amendments:\n  - amend: 1\n    defines:\n      F0: {value: 2}\n";
    let folder = Folder::with(&[("rules/c/1.yaml", &old), ("rules/c/2.yaml", new)]);
    page(&folder, "impact c@1 c@2")
}

#[test]
fn the_answer_comes_first() {
    let text = page(&fixtures::fees(), IMPACT).text();
    // 100 kWh at 0.20 and then 0.25, plus a fee of 10.
    let answer = text.find("from €30 to €35").unwrap();
    assert!(answer < text.find("Why").unwrap(), "{text}");
}

#[test]
fn a_page_has_every_figure_that_the_markdown_has() {
    let folder = Folder::repository();
    let command = "impact mrcp@4 mrcp@5 --case 2011-draft";
    let (text, markdown) = (page(&folder, command).text(), folder.ok(command));
    let cells = markdown.lines().filter(|line| line.starts_with('|'));
    let words = cells.flat_map(str::split_whitespace);
    let is_figure = |word: &&str| {
        word.chars()
            .all(|c| c.is_ascii_digit() || "+−,.%".contains(c))
    };
    let figures: Vec<&str> = words.filter(is_figure).collect();
    assert!(figures.len() > 100);
    assert_has(&text, &figures);
}

#[test]
fn a_bar_leads_to_its_clause_and_an_unchanged_clause_is_there_too() {
    let page = page(&fixtures::fees(), IMPACT);
    let chart = page.between("class=\"chart\"", "</svg>");
    assert_has(chart, &["<a href=\"#fees:1.1\">"]);
    assert_has(
        page.between("id=\"fees:1.1\"", "</section>"),
        &["<del>20</del><ins>25</ins>"],
    );
    assert_has(
        page.between("id=\"fees:Schedule~201\"", "</details>"),
        &["A fee is added"],
    );
}

#[test]
fn formulas_are_typeset_with_their_symbols() {
    let page = page(&fixtures::fees(), "impact fees@2 fees@halved --case home");
    let formulas = page.between("<div class=\"new\">", "</section>");
    assert_has(formulas, &["<mfrac>", "<msub>", ">r</a>", ">day</a>"]);
}

#[test]
fn the_diagram_runs_from_the_cause_to_the_result() {
    let page = page(&fixtures::fees(), IMPACT);
    let diagram = page.between("class=\"diagram\"", "</svg>");
    let places = ["Rate: ", "Usage charge: ", "Bill: "].map(|label| diagram.find(label).unwrap());
    assert!(places.is_sorted());
    assert_eq!(
        diagram.matches("<rect").count(),
        3,
        "the fee is not on the way"
    );
}

#[test]
fn a_shared_step_is_worked_once() {
    let page = through(60, |i| {
        format!("(F{} + F{}) / 2", i - 1, i.saturating_sub(2))
    });
    let working = page.between("class=\"working\"", "as one table");
    assert_eq!(working.matches("<summary class=\"step").count(), 60);
}

#[test]
fn a_column_unfolds_to_its_rows_and_the_table_behind_them() {
    let folder = fixtures::fees();
    let table =
        "HOMES: {columns: {name: text, use: kWh}, key: name, value: [[Hut, 40], [Hall, 900]]}";
    let columns =
        format!("{table}\n      DUE: {{unit: EUR, formula: RATE * HOMES.use}}\n      FEE:");
    folder.edit("rules/fees/1.yaml", "FEE:", &columns);
    let page = page(&folder, "impact fees@1 fees@2 --output DUE");
    let working = Page::new(
        page.between("class=\"working\">", "as one table")
            .to_owned(),
    )
    .text();
    // 900 kWh at 0.20 and at 0.25.
    assert_has(&working, &["Hall180225", "Hall900", "changed"]);
}

#[test]
fn a_long_chain_is_whole_and_nests_no_deeper_than_a_short_one() {
    let [short, long] = [20, 2_000].map(|count| through(count, |i| format!("F{} + 1", i - 1)));
    assert_eq!(long.depth_of("details"), short.depth_of("details"));
    assert_eq!(long.html.matches("id=\"quantity-F").count(), 2_000);
    assert_has(&long.text(), &["leaves out 1,999 quantities"]);
}

#[test]
fn a_diff_has_each_side_of_a_changed_paragraph() {
    let page = page(&fixtures::fees(), "diff fees@1 fees@2");
    let before = page.between("<div class=\"before\">", "</div>");
    assert_has(before, &["The rate is <del>20</del> cents"]);
    assert_has(&page.html, &["id=\"side-by-side\""]);
}

#[test]
fn hostile_looking_text_stays_text() {
    let folder = fixtures::hostile();
    for command in [
        "impact odd@1 odd@2 --case c",
        "diff odd@1 odd@2",
        "run odd@2 --case c",
    ] {
        assert_has(&page(&folder, command).text(), &[fixtures::MARKUP]);
    }
    let diff = page(&folder, "diff odd@1 odd@2");
    assert_has(&diff.text(), &["[here](javascript:alert(1))", "{{ x }}"]);
}

#[test]
fn a_page_is_the_same_bytes_every_time() {
    let command = "impact mrcp@4 mrcp@5 --case 2011-draft --format html";
    assert!(Folder::repository().ok(command) == Folder::bundled().ok(command));
}
