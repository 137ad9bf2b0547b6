//! The stable code of every kind of finding. `docs/checks.md` explains each.

pub(super) const DANGLING_CITATION: &str = "dangling-citation";
pub(super) const REPEALED_CITATION: &str = "repealed-citation";
pub(super) const TIMELINE_GAP: &str = "timeline-gap";
pub(super) const USES_GAP: &str = "uses-gap";
pub(super) const UNUSED_QUANTITY: &str = "unused-quantity";
pub(super) const VALUE_CONTRADICTS_TEXT: &str = "value-contradicts-text";
pub(super) const TEXT_CHANGED_ALONE: &str = "text-changed-alone";
pub(super) const FORMULA_CHANGED_ALONE: &str = "formula-changed-alone";
pub(super) const CONFLICTING_PROPOSALS: &str = "conflicting-proposals";
pub(super) const STALE_PROPOSAL: &str = "stale-proposal";
pub(super) const DATES_OUT_OF_ORDER: &str = "dates-out-of-order";
pub(super) const UNKNOWN_WAIVER: &str = "unknown-waiver";
pub(super) const IDLE_WAIVER: &str = "idle-waiver";
/// For a warning that has no code of its own.
pub(super) const DOUBTFUL: &str = "doubtful";
/// For an error that has no code of its own.
pub(super) const INVALID: &str = "invalid";

/// The warnings that a version or clause can waive.
pub(super) const WAIVABLE: &[&str] = &[
    DANGLING_CITATION,
    REPEALED_CITATION,
    TIMELINE_GAP,
    USES_GAP,
    UNUSED_QUANTITY,
    VALUE_CONTRADICTS_TEXT,
    TEXT_CHANGED_ALONE,
    FORMULA_CHANGED_ALONE,
    CONFLICTING_PROPOSALS,
    STALE_PROPOSAL,
    DATES_OUT_OF_ORDER,
    DOUBTFUL,
    "undoes-version",
    "encoding-guessed",
    "date",
    "table-header",
    "table-row",
    "number-format",
    "count-of-condition",
    "rounding-step",
    "threshold-order",
    "unit-or-quantity",
    "unmatched-text",
];

/// The warnings that data can raise which `check` never sees, so that a waiver of one is never idle.
pub(super) const RAISED_BY_DATA: &[&str] = &["threshold-order", "unmatched-text"];

/// Errors, and the warnings about documents and waivers, where no waiver can be written.
pub(super) const UNWAIVABLE: &[&str] = &[
    UNKNOWN_WAIVER,
    IDLE_WAIVER,
    INVALID,
    "ambiguous-unit",
    "amendment",
    "amends",
    "blank-defines",
    "boolean",
    "conflict",
    "conflicting-keys",
    "cycle",
    "date-order",
    "decimal-mark",
    "document-format",
    "doubtful-number",
    "duplicate-clause",
    "duplicate-key",
    "duplicate-name",
    "duplicate-version",
    "empty-document",
    "empty-input",
    "encoding",
    "evaluation",
    "extends",
    "format",
    "id",
    "left-out",
    "limit",
    "missing-cell",
    "missing-input",
    "missing-key",
    "name",
    "not-in-force",
    "number",
    "out-of-range",
    "outside-workspace",
    "package",
    "reference",
    "renamed-input",
    "repeated-number",
    "replace",
    "shape",
    "sheet",
    "syntax",
    "table-key",
    "timeline",
    "unbalanced-markup",
    "unit",
    "unit-mismatch",
    "unknown-case",
    "unknown-clause",
    "unknown-instrument",
    "unknown-key",
    "unknown-name",
    "unknown-version",
    "unknown-word",
    "unquoted-comma",
    "unreadable",
    "uses",
    "value",
    "workspace",
    "wrong-type",
    "yaml",
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_explains_every_code() {
        let manual = include_str!("../../../docs/checks.md");
        for code in WAIVABLE.iter().chain(UNWAIVABLE) {
            assert!(manual.contains(&format!("`{code}`")), "{code}");
        }
    }
}
