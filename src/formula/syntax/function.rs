//! The functions of the language.

use std::ops::RangeInclusive;

use crate::formula::name::is_typo;

macro_rules! functions {
    ($($variant:ident $name:literal ($parameters:literal) $arity:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Function {
            $($variant,)*
        }

        impl Function {
            pub(super) const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// How a call looks, such as `round(x, step)`.
            pub fn usage(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($name, "(", $parameters, ")"),)*
                }
            }

            pub(super) fn arity(self) -> RangeInclusive<usize> {
                match self {
                    $(Self::$variant => $arity,)*
                }
            }
        }
    };
}

functions! {
    Min "min" ("a, b, …") 1..=usize::MAX;
    Max "max" ("a, b, …") 1..=usize::MAX;
    Abs "abs" ("x") 1..=1;
    Sqrt "sqrt" ("x") 1..=1;
    Round "round" ("x, step") 1..=2;
    Floor "floor" ("x, step") 1..=2;
    Ceil "ceil" ("x, step") 1..=2;
    Present "present" ("x") 1..=1;
    Otherwise "otherwise" ("x, fallback") 2..=2;

    Sum "sum" ("column") 1..=1;
    Product "product" ("column") 1..=1;
    Mean "mean" ("column") 1..=1;
    Count "count" ("column") 1..=1;
    WeightedMean "weighted_mean" ("column, weights") 2..=2;
    Stdev "stdev" ("column") 1..=1;
    StandardError "standard_error" ("column") 1..=1;
    Argmin "argmin" ("column") 1..=1;
    Argmax "argmax" ("column") 1..=1;

    Rank "rank" ("column") 1..=1;
    RunningTotal "running_total" ("column, order") 1..=2;
    Key "key" ("column") 1..=1;
    Sequence "sequence" ("n") 1..=1;
    Lookup "lookup" ("column, wanted, among") 2..=3;
    Interpolate "interpolate" ("x, xs, ys") 3..=3;
    Band "band" ("x, from, values") 3..=3;
    Brackets "brackets" ("x, from, rates") 3..=3;

    Date "date" ("year, month, day") 3..=3;
    Year "year" ("date") 1..=1;
    Month "month" ("date") 1..=1;
    Day "day" ("date") 1..=1;
    Weekday "weekday" ("date") 1..=1;
    TimeOfDay "time_of_day" ("date") 1..=1;
    FinancialYear "financial_year" ("date, month") 2..=2;
    YearsBetween "years_between" ("from, to") 2..=2;

    Annuity "annuity" ("principal, rate, term") 3..=3;
    PresentValue "present_value" ("amount, rate, delay") 3..=3;
    Escalate "escalate" ("amount, from, to, rates, starts") 4..=5;
}

impl Function {
    /// A name that only resembles a function's, as `median` does `mean`, is another function.
    pub(super) fn hint_for_unknown(name: &str) -> String {
        /// What a spreadsheet calls the same thing.
        const SYNONYMS: [(&str, &str); 4] = [
            ("average", "mean"),
            ("avg", "mean"),
            ("ceiling", "ceil"),
            ("vlookup", "lookup"),
        ];
        let bare = |name: &str| name.to_lowercase().replace('_', "");
        let written = bare(name);
        let names = Self::ALL
            .iter()
            .map(|function| function.name())
            .chain(["unrounded"]);
        let mut known = names.map(|name| (name, name)).chain(SYNONYMS);
        let same = known.clone().find(|(known, _)| bare(known) == written);
        match same.or_else(|| known.find(|(known, _)| is_typo(&written, &bare(known)))) {
            Some((_, meant)) => format!("did you mean `{meant}`?"),
            None => format!(
                "docs/formulas.md lists the functions; to multiply by a quantity, write `{name} * (…)`"
            ),
        }
    }
}
