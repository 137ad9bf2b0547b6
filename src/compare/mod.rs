//! Clause matching, redlines and history.
