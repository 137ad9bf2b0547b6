//! What differs between versions: clauses, words, quantities, and their history.

mod affected;
mod citation;
mod clause;
mod diff;
pub(crate) mod history;
mod matching;
mod prepare;
mod quantity;
pub(crate) mod redline;
mod renumbering;
mod split;
mod succession;
mod words;

pub(crate) use affected::{Affected, affected};
pub(crate) use citation::{Citation, citations};
pub(crate) use clause::{ClauseChange, ClauseKind};
pub(crate) use diff::{Diff, diff, diff_rulebooks};
pub(crate) use history::blame;
pub(crate) use matching::{matched, pair};
pub(crate) use prepare::prepare;
pub(crate) use quantity::{Home, QuantityChange, QuantityKind};
