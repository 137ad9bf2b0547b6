use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// A definition that reads only quantities below it.
fn definition(below: usize) -> BoxedStrategy<String> {
    let value = (1..900).prop_map(|tenths: i32| format!("value: {}", f64::from(tenths) / 10.0));
    if below < 2 {
        return value.boxed();
    }
    let forms = vec![
        "A + B",
        "A - B",
        "A * B",
        "A / (1 + abs(B))",
        "min(A, B)",
        "if A > B then A else 2 * B",
    ];
    let formula = (
        prop::sample::select(forms),
        0..below,
        below - 2..below,
        prop::sample::select(vec!["", ", round: 0.5"]),
    )
        .prop_map(|(form, a, b, round)| {
            format!(
                "formula: '{}'{round}",
                form.replace('A', &format!("Q{a}"))
                    .replace('B', &format!("Q{b}"))
            )
        });
    prop_oneof![1 => value, 5 => formula].boxed()
}

/// Two versions, each quantity of which the second may redefine.
fn versions() -> impl Strategy<Value = Folder> {
    let quantities: Vec<_> = (0..8)
        .map(|i| (definition(i), prop::option::of(definition(i))))
        .collect();
    quantities.prop_map(|quantities| {
        let name = |i: usize| {
            if i == 7 {
                "Y".to_owned()
            } else {
                format!("Q{i}")
            }
        };
        let side = |new: bool| -> Vec<String> {
            let pick = |(i, (old, changed)): (usize, &(String, Option<String>))| {
                format!(
                    "{}: {{{}}}",
                    name(i),
                    changed.as_ref().filter(|_| new).unwrap_or(old)
                )
            };
            quantities.iter().enumerate().map(pick).collect()
        };
        let [old, new] = [side(false), side(true)];
        pair(
            &Vec::from_iter(old.iter().map(String::as_str)),
            &Vec::from_iter(new.iter().map(String::as_str)),
            "",
        )
    })
}

/// How closely sums can agree, given the size of their terms.
fn tolerance(impact: &Value) -> f64 {
    let ends = ["old", "new"].map(|end| impact["outputs"][0][end].as_f64().unwrap().abs());
    1e-11
        * lines(impact)
            .iter()
            .map(|line| line.1.abs() + line.2.abs())
            .chain(ends)
            .sum::<f64>()
}

proptest! {
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn contributions_add_up_to_the_change(folder in versions()) {
        for order in ["", "--order Q3,Q0,Q6"] {
            let impact = folder.json(&format!("{IMPACT} {order}"));
            let sum = lines(&impact).iter().map(|line| line.1).sum();
            assert_near(&impact["outputs"][0]["delta"], sum, tolerance(&impact));
        }
    }

    #[test]
    fn swapping_old_and_new_negates_each_share(folder in versions()) {
        let (forward, back) = (folder.json(IMPACT), folder.json("impact r@b r@a"));
        let shares = |impact, names: &str| lines(impact).iter().filter(|line| line.0 == names).map(|line| line.1).sum::<f64>();
        for (names, ..) in lines(&forward).into_iter().chain(lines(&back)) {
            prop_assert!((shares(&forward, &names) + shares(&back, &names)).abs() <= tolerance(&forward), "{names}");
        }
    }

    #[test]
    fn a_version_against_itself_is_empty(folder in versions()) {
        let impact = folder.json("impact r@b r@b");
        prop_assert_eq!(&impact["outputs"][0]["delta"], 0.0);
        prop_assert!(lines(&impact).is_empty() && impact["clauses"].as_array().unwrap().is_empty());
    }
}
