//! Bad requests and bad ranges.

use super::{HIRE, ONE, hire};

#[test]
fn a_bad_request_is_refused_with_its_cause() {
    let folder = hire(HIRE);
    for (options, cause) in [
        ("--sweep TIMES", "`TIME`"),
        ("--sweep X", "plays no part in `FEE`"),
        ("--sweep TIME=3..3", "has no width"),
        ("--range TIME", "gives no range"),
        ("--range TIME=1...5", "gives no range"),
        ("--range TIME=5..1", "runs backwards"),
        ("--range TIME=1..11", "above its `max`"),
        ("--range 'TIME=1..120 min'", "only one end"),
        ("--range 'TIME=1 kg..2 kg'", "but `TIME` is"),
        ("--range TIME=1..2 --range TIME=2..3", "two ranges"),
        ("--break-even TIME", "needs a target"),
        ("--spread 0.1", "write a percentage"),
        ("--draws 0", "--draws"),
        ("--seed 2", "--draws"),
        ("--draws 5 --sweep TIME", "cannot be used with"),
        ("--draws 5 --set TIME=2", "a distribution to draw from"),
        ("--output MEMBER --set MEMBER=true", "single number"),
    ] {
        folder.refuses(&format!("{ONE} {options}"), &[cause]);
    }
}

#[test]
fn every_bad_range_in_a_case_is_shown_at_its_line() {
    let folder = hire("inputs:\n  TIME: {value: 8, range: [1, 2]}\n  DEPOSIT: {value: 5, sd: -1}");
    folder.refuses(
        ONE,
        &["c.yaml:3", "outside its range", "c.yaml:4", "above zero"],
    );
}
