//! The structure inside clause text: numbering and paragraphs.
