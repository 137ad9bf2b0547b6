use super::*;

#[test]
fn a_day_that_the_new_month_lacks_becomes_its_last() {
    gives(
        &program(&[]),
        &[
            ("2024-02-29 + 1 year", "2025-02-28"),
            ("2024-03-31 - 1 month", "2024-02-29"),
            ("2024-02-29 + 4 year", "2028-02-29"),
        ],
    );
}

#[test]
fn dates_compare_subtract_and_come_apart() {
    gives(
        &program(&["D = date(2024, 2, 28) + 36 h"]),
        &[
            ("D", "2024-02-29 12:00"),
            ("D - 2024-01-01", "59.5 day"),
            ("D < 2024-03-01", "true"),
            ("max(D, 2025-01-01)", "2025-01-01"),
            ("year(D) * 10000 + month(D) * 100 + day(D)", "20240229"),
            ("weekday(D)", "4"),
            ("time_of_day(D)", "12 h"),
            ("financial_year(D, 7)", "2023-07-01"),
            ("financial_year(2024-07-01, 7)", "2024-07-01"),
            ("years_between(2020-04-01, 2022-10-01)", "2.5 year"),
            ("years_between(2020-04-16, 2020-04-01) * 24", "-1 year"),
        ],
    );
    refuses(
        &program(&[]),
        &[
            ("2023-02-29", "there is no date"),
            ("date(2023, 13, 1)", "does not exist"),
            ("2023-01-01 + 1.5 month", "a part of a month"),
            ("2023-01-01 + 1", "a length of time"),
        ],
    );
}

#[test]
fn money_moves_through_time() {
    let mut program = program(&[]);
    table(
        &mut program,
        "CPI",
        &[
            "start date: 2021-07-01 2020-07-01 2023-07-01",
            "rate %: 44 21 5",
        ],
    );
    gives(
        &program,
        &[
            // 121 a year for two years is worth 110 + 100 at 10%.
            ("annuity(210 EUR, 10%, 24 month)", "121 EUR/year"),
            ("annuity(300 EUR, 0, 3 year)", "100 EUR/year"),
            ("annuity(300 EUR, 1e-13, 3 year)", "100 EUR/year"),
            (
                "sum(present_value(121 EUR, 10%, sequence(2) * 1 year))",
                "210 EUR",
            ),
            ("escalate(100 EUR, 2020-01-01, 2020-07-01, 21%)", "110 EUR"),
            // Half a year at 21% is 1.1, and half a year at 44% is 1.2.
            (
                "escalate(100 EUR, 2021-01-01, 2022-01-01, CPI.rate, CPI.start)",
                "132 EUR",
            ),
            (
                "escalate(132 EUR, 2022-01-01, 2021-01-01, CPI.rate, CPI.start)",
                "100 EUR",
            ),
            (
                "escalate(100 EUR, 2020-07-01, 2022-07-01, CPI.rate, CPI.start)",
                "174.24 EUR",
            ),
        ],
    );
    refuses(
        &program,
        &[
            (
                "escalate(1, 2021-01-01, 2023-10-01, CPI.rate, CPI.start)",
                "a time with no rate",
            ),
            (
                "escalate(1, 2020-01-01, 2021-01-01, CPI.rate, CPI.start)",
                "a time with no rate",
            ),
            ("annuity(1 EUR, 5%, 15)", "must be in year"),
        ],
    );
}
