//! Calendar arithmetic on dates held as seconds since 1970, with no time zone.

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};

const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);

pub(super) fn to_seconds(moment: DateTime) -> f64 {
    moment.duration_since(EPOCH).as_secs() as f64
}

pub(super) fn from_seconds(seconds: f64) -> Option<DateTime> {
    EPOCH
        .checked_add(SignedDuration::try_from_secs_f64(seconds.round()).ok()?)
        .ok()
}
