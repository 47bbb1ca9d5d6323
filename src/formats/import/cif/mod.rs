//! Reads the part of Eclipse ESCET's CIF that its data-based synthesis accepts.
//!
//! `files` parses each file, `scopes` and `names` make the instances, and `flatten` turns them into
//! a `Model`. `roles` and `ranges` give that the meaning it has in synthesis, and `pick` hands it over.

mod errors;
mod files;
mod flatten;
mod model;
mod names;
mod pick;
mod ranges;
mod roles;
mod scopes;
mod solver;
mod syntax;
#[cfg(test)]
mod tests;
mod values;
mod work;

use super::reading::Reading;
use crate::diagnostic::Diagnostic;
use crate::formats::model::Pick;
use scopes::Scopes;
use solver::Solver;
use work::Work;

pub(super) fn recognises(text: &str) -> bool {
    syntax::opens_as_cif(text)
}

pub(super) fn read(reading: &mut Reading) -> Result<(), Diagnostic> {
    let files = files::load(reading)?;
    let named = match reading.wanted {
        Pick::Named(name) => Some(name),
        Pick::All | Pick::Plants | Pick::Specs => None,
    };
    let go_on = |bytes| reading.go_on(bytes);
    let (work, solver) = (Work::new(&go_on), Solver::default());
    let mut scopes = Scopes::of(&files, &work)?;
    scopes.instantiate()?;
    let mut model = flatten::flatten(&scopes, &solver, named)?;
    roles::divide(&mut model, &solver, &work)?;
    ranges::prevent_overflow(&mut model, &solver, &work)?;
    pick::hand_over(model, reading)
}
