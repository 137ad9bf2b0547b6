//! Many rows of inputs through two versions.
