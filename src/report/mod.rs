//! `fdes report`: one HTML page with a file's source, results and drawings.
//!
//! `record` listens to the run, `entries` and `figure` work out what to show of each statement,
//! and `page` writes it down. Drawing starts only when the run is over, so it changes no result.

mod comparison;
pub(crate) mod entries;
mod figure;
pub(crate) mod page;
pub(crate) mod record;
mod restriction;
mod stepping;
mod value_view;
