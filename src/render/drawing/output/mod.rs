//! A file for each format.

pub(super) mod dot;
pub(super) mod longtable;
mod paint;
pub(super) mod pdf;
pub(super) mod png;
pub(super) mod svg;
pub(super) mod tikz;
