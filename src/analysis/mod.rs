//! Evaluation, impact, attribution, verification, sensitivity, batch and checks.
