//! The zip packages that Word and Excel files are.
