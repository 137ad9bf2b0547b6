//! Brings a document in as a version.
