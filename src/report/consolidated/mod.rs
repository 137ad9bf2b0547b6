//! Consolidated text, and what a workspace holds.
