//! Fuzzy states: how possible each state is after a word, or after an observation.

pub(super) mod estimator;
pub(super) mod opacity;
pub(super) mod product_words;
pub(super) mod run;
pub(super) mod stepper;
