//! What can be told from a word or an observation: fuzzy states, faults, secrets, and the views of sites.

mod accounts;
pub(super) mod diagnosis;
pub(super) mod fuzzy_states;
pub(super) mod sites;
