use super::*;

fn shop() -> Program {
    let mut program = program(&[
        "COST = T.price * T.weight",
        "CHEAP = T where T.price < 3 EUR/kg",
    ]);
    table(
        &mut program,
        "T",
        &[
            "item text: fig kale leek plum",
            "aisle text: fruit veg veg fruit",
            "price EUR/kg: 4 2 1 2",
            "weight g: 500 1000 3000 2500",
            "stock kg: 1 ? 3 ?",
        ],
    );
    table(
        &mut program,
        "VAT",
        &["aisle text: veg fruit", "rate %: 0 10"],
    );
    table(
        &mut program,
        "TAX",
        &["from EUR: 45000 0 18200", "rate %: 30 0 16"],
    );
    program
}

#[test]
fn formulas_apply_row_by_row() {
    gives(
        &shop(),
        &[
            ("COST", "fig=2 kale=2 leek=3 plum=5"),
            (
                "COST / sum(COST) > 20%",
                "fig=false kale=false leek=true plum=true",
            ),
            (
                "COST * lookup(VAT.rate, T.aisle)",
                "fig=0.2 kale=0 leek=0 plum=0.5",
            ),
            ("COST where T.aisle == \"veg\"", "kale=2 leek=3"),
            ("CHEAP", "kale leek plum"),
            ("CHEAP.weight where COST > 2 EUR", "leek=3000 plum=2500"),
            ("if 1 > 2 then T else CHEAP", "kale leek plum"),
            ("rank(T.price)", "fig=4 kale=2 leek=1 plum=2"),
            ("rank(-CHEAP.weight)", "kale=3 leek=1 plum=2"),
            ("running_total(COST)", "fig=2 kale=4 leek=7 plum=12"),
            (
                "running_total(COST, T.price)",
                "fig=12 kale=5 leek=3 plum=10",
            ),
            ("key(CHEAP)", "kale=kale leek=leek plum=plum"),
        ],
    );
}

#[test]
fn columns_reduce_whole_or_by_group() {
    gives(
        &shop(),
        &[
            ("sum(COST)", "12 EUR"),
            ("mean(COST)", "3 EUR"),
            ("count(CHEAP)", "3"),
            ("max(COST) - min(COST)", "3 EUR"),
            ("argmin(T.price)", "leek"),
            ("argmin(COST)", "fig"),
            ("lookup(T.aisle, argmax(COST))", "fruit"),
            ("weighted_mean(T.price, T.weight) * 7", "12 EUR/kg"),
            // The squares about the mean add up to 6: the variance is 2.
            ("stdev(COST) ^ 2", "2 EUR^2"),
            ("standard_error(COST) ^ 2", "0.5 EUR^2"),
            ("product(sequence(5))", "120"),
            (
                "sum(COST by T.aisle) / count(T by T.aisle)",
                "fruit=3.5 veg=2.5",
            ),
            (
                "count(CHEAP where COST < 3 EUR by T.aisle)",
                "fruit=0 veg=1",
            ),
            ("count(T by CHEAP.price)", "2=2 1=1"),
            (
                "sum(COST by COST > 2 EUR) / count(T by COST > 2 EUR)",
                "false=2 true=4",
            ),
            ("sum(COST where COST > 9 EUR)", "0 EUR"),
        ],
    );
}

#[test]
fn thresholds_need_not_be_sorted() {
    gives(
        &shop(),
        &[
            // 26,800 at 16% and 15,000 at 30%.
            ("brackets(60000 EUR, TAX.from, TAX.rate)", "8788 EUR"),
            ("brackets(18200 EUR, TAX.from, TAX.rate)", "0 EUR"),
            ("brackets(-5 EUR, TAX.from, TAX.rate)", "0 EUR"),
            ("band(45 kEUR, TAX.from, TAX.rate)", "30 %"),
            ("band(44999 EUR, TAX.from, TAX.rate)", "16 %"),
            ("interpolate(9100 EUR, TAX.from, TAX.rate)", "8 %"),
            ("interpolate(45000 EUR, TAX.from, TAX.rate)", "30 %"),
        ],
    );
}

#[test]
fn a_missing_cell_is_never_zero() {
    gives(
        &shop(),
        &[
            ("T.stock * 2", "fig=2 kale=missing leek=6 plum=missing"),
            ("mean(T.stock where present(T.stock))", "2 kg"),
            ("sum(otherwise(T.stock, 10 kg))", "24 kg"),
            ("rank(T.stock)", "fig=1 kale=missing leek=2 plum=missing"),
            (
                "running_total(T.stock)",
                "fig=1 kale=missing leek=missing plum=missing",
            ),
            ("otherwise(lookup(COST, \"pear\"), 7 EUR)", "7 EUR"),
            ("sum(COST where present(T.stock) by T.stock)", "1=2 3=3"),
        ],
    );
    refuses(
        &shop(),
        &[
            (
                "sum(T.stock * T.price)",
                "`T.stock` is missing in rows kale and plum",
            ),
            (
                "sum(T.stock where T.aisle == \"veg\")",
                "`T.stock` is missing in row kale",
            ),
            ("count(T where T.stock > 2 kg)", "`T.stock` is missing"),
            ("sum(sum(COST by T.stock))", "`T.stock` is missing"),
            (
                "lookup(T.stock, \"plum\")",
                "`T.stock` is missing in row plum",
            ),
            ("lookup(COST, \"pear\")", "no row matches"),
            ("mean(COST where COST > 9 EUR)", "too few rows"),
        ],
    );
}

#[test]
fn what_a_table_cannot_answer_is_refused() {
    refuses(
        &shop(),
        &[
            ("COST * VAT.rate", "the rows of `T` with the rows of `VAT`"),
            ("T.prise", "did you mean `price`?"),
            ("T * 2", "pick one of its columns"),
            ("sum(3)", "must be a column"),
            (
                "1 / (T.price - 2 EUR/kg)",
                "division by zero in `RESULT`, in rows kale and plum",
            ),
            ("lookup(COST, \"veg\", T.aisle)", "more than one row"),
            (
                "interpolate(50000 EUR, TAX.from, TAX.rate)",
                "outside the table",
            ),
            ("band(2 EUR/kg, T.price, COST)", "that it repeats"),
            ("count(sequence(2.5))", "whole number"),
        ],
    );
}

#[test]
fn a_table_can_depend_on_the_scenario() {
    let mut program = shop();
    define(
        &mut program,
        "CAP",
        Body::Varying(Units::default().kind("EUR").unwrap(), 0),
    );
    define(
        &mut program,
        "Y",
        Body::formula(Formula::parse(&written("sum(COST where COST <= CAP)")).unwrap()),
    );
    let plan = program
        .compile(&[Target::rounded(&Name::new("Y"))])
        .unwrap();
    let results = plan.run(&[Column::of_numbers(Unit::PURE, vec![1.0, 2.0, 5.0])], 3);
    assert_eq!(results.column(0).numbers(), [0.0, 4.0, 12.0]);
}
