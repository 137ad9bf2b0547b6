//! Rounding, comparing and searching after a difference, held to exact fractions.

use rand::{RngExt, SeedableRng};

use super::*;

const CASES: usize = 3000;

/// Amounts `A` and `B` in cents, a number of periods `N`, and a rate `R` in hundredths of a per cent.
type Case = [i128; 4];

/// Ways to write `(A - B) / N * R`.
const SHARES: [&str; 5] = [
    "(A / N - B / N) * R",
    "A / N * R - B / N * R",
    "max(0, A / N + -B / N) * R",
    "(A * R - B * R) / N",
    "brackets(A / N, B / N + 0 * ONE.row, R * ONE.row)",
];

/// Cases of every size up to a hundred million, whose share is so many half cents. Each has `A`
/// moved by `off` cents.
fn cases(seed: u64, off: i128) -> Vec<Case> {
    let mut random = rand_pcg::Pcg64::seed_from_u64(seed);
    let mut cases = Vec::new();
    while cases.len() < CASES {
        let periods = [3, 7, 12, 13, 26, 52, 365][random.random_range(0..7)];
        let rate = 25 * random.random_range(1..=400);
        let gap = random.random_range(1..3000) * [1, 10, 100][random.random_range(0..3)];
        if 2 * gap * rate % (periods * 10_000) == 0 {
            let size = 10_i128.pow(random.random_range(3..=10));
            let base = random.random_range(0..size) / 100 * 100;
            let cents = random.random_range(0..100) * random.random_range(0..2);
            cases.push([base + cents + gap + off, base + cents, periods, rate]);
        }
    }
    cases
}

/// Asserts that `formula` gives `exact` of each case's share in cents, as a numerator and a
/// denominator. `X` is the share, and `MARK` the half cent nearest to it.
#[track_caller]
fn assert_exact(formula: &str, exact: impl Fn(i128, i128) -> f64) {
    for (seed, share) in (0..).zip(SHARES) {
        let cases = [-1, 0, 1].map(|off| cases(seed, off)).concat();
        let fraction = |[a, b, periods, rate]: &Case| ((a - b) * rate, periods * 10_000);
        let mut program = program(&[&format!("X = {share}"), &format!("Y = {formula}")]);
        table(&mut program, "ONE", &["row number: 1"]);
        let mut inputs = Vec::new();
        for (slot, name) in ["A", "B", "N", "R", "MARK"].into_iter().enumerate() {
            define(&mut program, name, Body::Varying(Kind::PURE, slot));
            let cell = |case: &Case| match case.get(slot) {
                Some(whole) => *whole as f64 / [100.0, 100.0, 1.0, 1e4][slot],
                None => halves(fraction(case).0, fraction(case).1) as f64 / 200.0,
            };
            inputs.push(Column::of_numbers(
                Unit::PURE,
                cases.iter().map(cell).collect(),
            ));
        }
        let target = Target::rounded(&Name::new("Y"));
        let plan = program.compile(&[target]).unwrap();
        let results = plan.run(&inputs, cases.len());
        for (case, found) in cases.iter().zip(results.column(0).numbers()) {
            let (over, under) = fraction(case);
            assert_eq!(*found, exact(over, under), "{formula}, {share}: {case:?}");
        }
    }
}

fn halves(over: i128, under: i128) -> i128 {
    (4 * over + under) / (2 * under)
}

#[test]
fn rounding_after_a_difference_is_that_of_exact_fractions() {
    let money = |cents: i128| cents as f64 / 100.0;
    assert_exact("floor(X, 0.01)", |over, under| money(over / under));
    assert_exact("ceil(X, 0.01)", |over, under| {
        money((over + under - 1) / under)
    });
    assert_exact("round(X, 0.01)", |over, under| {
        money((2 * over + under) / (2 * under))
    });
    assert_exact("round(-X, 0.05)", |over, under| {
        money(-5 * ((2 * over + 5 * under) / (10 * under)))
    });
}

#[test]
fn comparing_after_a_difference_is_that_of_exact_fractions() {
    let side = |over: i128, under: i128| (2 * over - halves(over, under) * under).signum() as f64;
    assert_exact("if X < MARK then -1 else if MARK == X then 0 else 1", side);
    assert_exact(
        "if X - MARK < 0 then -1 else if X - MARK > 0 then 1 else 0",
        side,
    );
    assert_exact(
        "band(X, if sequence(2) == 1 then -1 else MARK, sequence(2))",
        |over, under| side(over, under).min(0.0) + 2.0,
    );
}

#[test]
fn every_kind_of_boundary_survives_a_difference() {
    let mut program = program(&[
        "X = (13430 / 12 - 12570 / 12) * 9%",
        "THREE = (100003 / 7 - 100000 / 7) * 7",
        "GAP = T.to / 7 - T.from / 7",
    ]);
    table(
        &mut program,
        "T",
        &[
            "at number: 3 4 6.45",
            "from number: 10 20000 3000000",
            "to number: 13 20003 3000003",
        ],
    );
    gives(
        &program,
        &[
            ("ceil(X, 0.01)", "6.45"),
            ("floor((2056.84 / 7 - 1961.24 / 7) * 7, 0.01)", "95.6"),
            (
                "floor((1_000_000_000.10 / 3 - 1_000_000_000.07 / 3) * 3, 0.01)",
                "0.03",
            ),
            (
                "ceil((1_000_000_000.10 / 3 - 1_000_000_000.07 / 3) * 3, 0.01)",
                "0.03",
            ),
            ("X - 6.45", "0"),
            ("lookup(T.from, X)", "3000000"),
            ("interpolate(X, T.at, T.from)", "3000000"),
            ("interpolate(THREE, T.at, T.from)", "10"),
            ("count(sequence(THREE))", "3"),
            ("month(date(2020, THREE, 1) + THREE * 1 month)", "6"),
            ("rank(GAP)", "3=1 4=1 6.45=1"),
            ("argmax(GAP) + argmin(GAP)", "6"),
            ("count(sum(T.at by GAP))", "1"),
            ("ceil(sum(GAP) * 7)", "9"),
            ("floor(mean(GAP) * 7)", "3"),
            ("sum(if T.at == 3 then -2 * GAP else GAP)", "0"),
            ("sum(if sequence(4000) > 1000 then 0.1 else -0.3)", "0"),
        ],
    );
    refuses(&program, &[("1 / (X - 6.45)", "division by zero")]);
}

#[test]
fn true_differences_do_not_vanish() {
    gives(
        &program(&[
            "BIG = 1_000_000_000_000",
            "WORKED = (BIG / 12 * 1.1 + BIG / 12 * 0.9) * 6",
        ]),
        &[
            ("30_000_001 / 12 > 30_000_000 / 12", "true"),
            ("ceil(30_000_001 / 12 - 30_000_000 / 12)", "1"),
            ("BIG + 0.01 > BIG", "true"),
            ("WORKED + 0.01 > WORKED", "true"),
            ("WORKED + 0.01 - WORKED > 0", "true"),
            ("10 ^ 12 + 0.01 > 10 ^ 12", "true"),
            ("(BIG + 0.01) / 12 - BIG / 12 > 0", "true"),
            ("BIG + 0.01 - BIG < 0.0100001", "true"),
            ("round((BIG + 0.01 - BIG) * 0.499999, 0.01)", "0"),
            ("ceil(1e-20 / 3, 0.01)", "0.01"),
            ("3e-20 / 7 - 2e-20 / 7 > 0", "true"),
            ("floor(1 / 3 * 3 - 1e-12)", "0"),
            ("ceil((13430 / 12 - 12570 / 12) * 9% + 1e-11, 0.01)", "6.46"),
        ],
    );
}
