//! Version, case and settings files.
