//! Evaluation, impact, attribution, verification, sensitivity, batch and checks.

pub(crate) mod batch;
pub(crate) mod import;
