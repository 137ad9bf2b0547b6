//! The values of `--side`.

use clap::builder::PossibleValue;

use crate::read::document::Side;

impl clap::ValueEnum for Side {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Old, Self::New]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Old => PossibleValue::new("old").help("With every tracked change rejected"),
            Self::New => PossibleValue::new("new").help("With every tracked change accepted"),
        })
    }
}
