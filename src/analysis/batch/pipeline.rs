//! Works on a stream of items on several threads.

pub(super) use crate::threads::in_order;
