use pulldown_cmark::{Event, Options, Parser, Tag};

use super::*;

#[test]
fn the_first_lines_say_what_moves_and_mostly_why() {
    let report = parking().ok(IMPACT);
    assert_has(
        &report.lines().take(5).collect::<String>(),
        &[
            "**The parking charge would fall by €6 (26.1%), from €23 to €17.**",
            "the fall in the hourly rate from €4 to €2 per hour, which would take off €13",
            "the rise in `CAP` from 5 to 9 hours, which would add €9",
        ],
    );
    let headings: Vec<&str> = report
        .lines()
        .filter_map(|line| line.strip_prefix("## "))
        .collect();
    let expected = [
        "Why",
        "What needs a person's eye",
        "What changed in the text",
        "The working",
        "Inputs and fixed values",
        "How to reproduce this",
    ];
    assert_eq!(headings, expected);
}

#[test]
fn a_change_that_rounding_hides_is_shown_unrounded() {
    let y = "Y: {unit: EUR, round: 100, formula: A}";
    let report = pair(
        &["A: {value: 1010 EUR}", y],
        &["A: {value: 1030.5 EUR}", y],
        "",
    )
    .ok(IMPACT);
    assert_has(
        &report,
        &[
            "would stay at €1,000.",
            "Before rounding, it would rise by €20.50.",
        ],
    );
}

#[test]
fn wording_and_formulas_that_part_ways_are_pointed_out() {
    let folder = pair(
        &["A: {value: 1}", "Y: {formula: A}"],
        &["A: {value: 2}", "Y: {formula: A}"],
        "",
    );
    folder.edit(
        "rules/r/b.yaml",
        "Provision number 2.",
        "Provision number 2, twice over.",
    );
    assert_has(
        &folder.ok(IMPACT),
        &[
            "but not the formulas**: clause 2.",
            "but not the wording**: clause 1.",
        ],
    );
}

#[test]
fn a_misspelt_quantity_does_not_pass_for_a_changed_formula() {
    let folder = pair(
        &["RATE: {value: 1}", "Y: {formula: RATE}"],
        &[
            "RATE: {value: 1}\n      RTAE: {value: 2}",
            "Y: {formula: RATE}",
        ],
        "",
    );
    folder.edit(
        "rules/r/b.yaml",
        "Provision number 1.",
        "Provision number 1, doubled.",
    );
    assert_has(
        &folder.ok(IMPACT),
        &[
            "but not the formulas**: clause 1.",
            "no result here depends on it: `RTAE`",
        ],
    );
}

#[test]
fn a_file_gets_its_waterfall_beside_it_and_the_same_bytes_each_time() {
    let parking = parking();
    let write = || {
        assert_eq!(parking.ok(&format!("{IMPACT} -o 'out/my report.md'")), "");
        (
            parking.read("out/my report.md"),
            parking.read("out/my report-chart-1.svg"),
        )
    };
    let (report, chart) = write();
    assert_has(
        &report,
        &[
            "](my%20report-chart-1.svg)",
            "rulediff impact r@a r@b --case c\n",
            "`rules/r/cases/c.yaml`",
        ],
    );
    assert_has(&chart, &["<svg", "Hourly rate", "−€13"]);
    assert_eq!((report, chart), write());
}

#[test]
fn each_file_is_cited_with_its_hash() {
    let folder = pair(&["Y: {value: 1}"], &["Y: {value: 2}"], "");
    folder.write("rules/r/cases/c.yaml", "format: 1\n");
    // From `printf 'format: 1\n' | sha256sum`.
    assert_has(
        &folder.ok(IMPACT),
        &[
            "`rules/r/cases/c.yaml` | `1f7b96350b268e336c5e28904d72911aee7f7e1db0f53f263667af74f3ebc23f`",
        ],
    );
}

#[test]
fn a_template_can_rearrange_the_report_and_use_its_data() {
    let parking = parking();
    parking.edit("rules/r/b.yaml", "parking charge", "'*charge* <b>'");
    parking.write("own.tera", "{% for o in outputs %}{{ o.label }}: {{ o.delta | signed(decimals=2) }}{% endfor %}\n{{ section.why }}");
    let report = parking.ok(&format!("{IMPACT} --template own.tera"));
    assert!(
        report.starts_with("\\*charge\\* \\<b>: −6.00\n| Cause |"),
        "{report}"
    );
    parking.write("own.tera", "fine\n{{ outptus }}");
    parking.refuses(
        &format!("{IMPACT} --template own.tera"),
        &["own.tera:2", "outptus"],
    );
}

#[test]
fn users_text_stays_text() {
    let hostile = "<script>a|b</script> [x](javascript:y) {{ z }} *c*";
    let define = |value| {
        format!(
            "A: {{value: {value}, label: '{hostile}', assumed: '{hostile}', source: '{hostile}'}}"
        )
    };
    let y = format!("Y: {{formula: A, label: \"\\e[31m{hostile}\"}}");
    let folder = pair(
        &[&define(1), &y],
        &[&define(2), &y],
        &format!("title: '{hostile}'"),
    );
    let report = folder.ok(IMPACT);
    let mut text = String::new();
    for event in Parser::new_ext(&report, Options::ENABLE_TABLES) {
        match event {
            Event::Text(part) => text += &part,
            Event::InlineHtml(tag) | Event::Html(tag) => assert!(
                ["del", "ins", "strong"].contains(&tag.trim_matches(['<', '/', '>'])),
                "{tag}"
            ),
            Event::Start(Tag::Link { .. } | Tag::Emphasis) => panic!("{report}"),
            _ => {}
        }
    }
    assert!(text.contains(hostile));
    assert!(
        !folder
            .ok(&format!("{IMPACT} --format text"))
            .contains('\u{1b}')
    );
}

#[test]
fn fail_above_goes_by_the_unrounded_change() {
    let y = "Y: {unit: EUR, round: 100, formula: A}";
    let folder = pair(
        &["A: {value: 1000 EUR}", y],
        &["A: {value: 980 EUR}", y],
        "",
    );
    for (most, status) in [("1%", 1), ("2%", 0), ("19 EUR", 1), ("20 EUR", 0), ("0", 1)] {
        let ran = folder.run(&format!("{IMPACT} --fail-above '{most}'"));
        assert_eq!(
            (ran.status, ran.stdout.is_empty()),
            (status, false),
            "{most}"
        );
    }
    folder.refuses(
        &format!("{IMPACT} --fail-above 1"),
        &["could be a percentage or an amount"],
    );
    folder.refuses(
        &format!("{IMPACT} --fail-above '1 kg'"),
        &["no output is in a unit like this"],
    );
}

#[test]
fn an_output_whose_unit_changed_is_not_subtracted() {
    let folder = pair(&["Y: {value: 8 EUR}"], &["Y: {value: 2 EUR/kg}"], "");
    assert!(folder.json(IMPACT)["outputs"][0]["delta"].is_null());
    assert_has(
        &folder.ok(IMPACT),
        &["from €8 to €2 per kg, which cannot be compared"],
    );
}

#[test]
fn stacked_proposals_are_shown_alone_and_together() {
    let folder = pair(
        &["A: {value: 2}", "B: {value: 3}", "Y: {formula: A * B}"],
        &["Y: {value: 0}"],
        "",
    );
    for (id, clause, name) in [("p", 1, "A"), ("q", 2, "B")] {
        let amendment = format!("- amend: '{clause}'\n  defines: {{{name}: {{value: 10}}}}");
        folder.write(
            &format!("rules/r/{id}.yaml"),
            format!(
                "format: 1\nversion: {id}\nstatus: proposed\namends: a\namendments:\n{amendment}\n"
            ),
        );
    }
    assert_has(
        &folder.ok("impact r@a r@a+p+q"),
        &[
            "| “p” alone | +24 |",
            "| “q” alone | +14 |",
            "| **Together** | +94 |",
        ],
    );
}

#[test]
fn ranges_on_assumed_inputs_say_how_far_the_change_could_move() {
    // The change is 2X − 10: 2 at X = 6, −2 at 4, and 8 at 9.
    let case = "inputs:\n  X: {value: 6, range: [4, 9], assumed: A guess}";
    let folder = pair(
        &["X: {}", "Y: {formula: X + 10}"],
        &["X: {}", "Y: {formula: 3 * X}"],
        case,
    );
    let reach = &folder.json(IMPACT)["uncertainty"][0];
    assert_eq!([&reach["least"], &reach["most"]], [-2.0, 8.0]);
    assert_has(
        &folder.ok(IMPACT),
        &[
            "from a fall of 2 to a rise of 8",
            "**At 4, `Y` would fall by 2.** The direction turns at 5.",
            "## How far it could move",
        ],
    );
}

#[test]
fn rows_add_who_gains_and_who_loses() {
    let parking = parking();
    parking.write("stays.csv", "driver,STAY\na,1\nb,20\n");
    assert_has(
        &parking.ok(&format!("{IMPACT} --rows stays.csv")),
        &["## Who gains and who loses", "--case c --rows stays.csv\n"],
    );
}

#[test]
fn a_report_never_replaces_a_file_that_went_into_it() {
    let folder = Folder::with(&[("old.md", "1.1 One.\n"), ("new.md", "1.1 Two.\n")]);
    folder.refuses(
        "diff old.md new.md -o ./new.md",
        &["one of this command's inputs"],
    );
    assert_eq!(folder.read("new.md"), "1.1 Two.\n");
}
