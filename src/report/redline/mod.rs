//! The redline between two versions.
