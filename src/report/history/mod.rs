//! The history of an instrument, clause or quantity.
