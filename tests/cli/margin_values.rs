//! margin_values
