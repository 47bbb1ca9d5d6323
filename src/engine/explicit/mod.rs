//! The engine that lists states, one at a time.

pub(super) mod batch;
pub(super) mod capped_product;
pub(super) mod caps;
pub(super) mod components;
pub(super) mod continuations;
pub(super) mod controllable;
pub(super) mod exploration;
pub(super) mod guarded;
pub(super) mod list;
pub(super) mod local;
pub(super) mod lookahead;
pub(super) mod nonblocking;
pub(super) mod position;
pub(super) mod reasons;
pub(super) mod supremal;

pub(crate) use capped_product::{CappedProduct, Cause, Cells};
