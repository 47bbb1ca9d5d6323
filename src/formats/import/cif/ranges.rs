//! In CIF an assignment out of range is an error that the supervisor must prevent.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::errors::{Outcome, doubtful};
use super::model::{Edge, Model};
use super::solver::Solver;
use super::syntax::tree::Kind;
use super::work::Work;
use crate::formats::model::ImportedLine;
use crate::model::{Assignment, Domain, Label, Readings, Term};

/// Takes such steps out of the plants, and forbids each state that offers an uncontrollable one.
/// A requirement needs neither: it refuses the step, and synthesis does the rest.
pub(super) fn prevent_overflow(model: &mut Model, solver: &Solver, work: &Work) -> Outcome<()> {
    let mut plants_with = BTreeMap::<_, Vec<_>>::new();
    for (place, automaton) in model.automata.iter().enumerate() {
        for &event in (automaton.edges.keys()).filter(|_| automaton.kind == Kind::Plant) {
            plants_with.entry(event).or_default().push(place);
        }
    }
    let (constrained, mut doubt) = (in_state_invariants(model), None);
    for (event, plants) in plants_with {
        let mut guards = Vec::new();
        for &plant in &plants {
            let automaton = &model.automata[plant];
            for (place, edge) in automaton.edges[&event].iter().enumerate() {
                let fits = stays_in_range(edge, solver, work)?;
                if fits.is_true() {
                    continue;
                }
                let narrowed = Term::all([edge.effect.guard.clone(), fits.clone()]);
                guards.push((plant, place, work.kept(narrowed, edge.span)?));
                if model.events[event as usize].controllable != Some(false) {
                    continue;
                }
                work.spend(plants.len(), edge.span)?;
                let mut assigned = edge.effect.assignments.iter();
                if assigned.any(|it| constrained.contains(&it.variable.label))
                    || plants.iter().any(|&it| model.automata[it].holds_invariants)
                {
                    doubt.get_or_insert(edge.span);
                }
                let mut offered = vec![
                    automaton.locations.at(&[edge.source]),
                    edge.effect.guard.clone(),
                ];
                for &other in plants.iter().filter(|&&it| it != plant) {
                    offered.push(model.automata[other].allows(event, work)?);
                }
                offered.push(fits.not());
                model.lines.push(ImportedLine {
                    events: Vec::new(),
                    condition: work.kept(Term::all(offered), edge.span)?,
                    span: edge.span,
                    is_optional: false,
                });
            }
        }
        // Only now, since two plants may overflow in one step, and neither excuses the other.
        for (plant, place, guard) in guards {
            let edges = model.automata[plant].edges.entry(event).or_default();
            edges[place].effect.guard = guard;
        }
    }
    let message = "this uncontrollable edge may leave a range where a plant invariant also applies";
    let help = "fdes forbids the state unless a plant's `needs` or `disables` stops the event, but ESCET's answer depends on how many bits the variable has; a guard on the edge means the same in both";
    (model.warnings)
        .extend(doubt.map(|span| (Some(Kind::Requirement), doubtful(span, message, help))));
    Ok(())
}

fn in_state_invariants(model: &Model) -> FxHashSet<Label> {
    let variables = Readings::of(model.automata.iter().map(|it| &it.invariant)).variables;
    let ranged = variables
        .iter()
        .filter(|it| matches!(it.domain, Domain::Range(..)));
    ranged.map(|it| it.label.clone()).collect()
}

/// Without the tests that its guard is seen to imply.
fn stays_in_range(edge: &Edge, solver: &Solver, work: &Work) -> Outcome<Term> {
    let mut needed = Vec::new();
    let assignments = edge.effect.assignments.iter();
    let of_numbers = assignments.filter(|it| matches!(it.variable.domain, Domain::Range(..)));
    for test in of_numbers.flat_map(Assignment::range_tests) {
        let overflows = Term::all([test.clone().not(), edge.effect.guard.clone()]);
        if solver.can_hold(&work.kept(overflows, edge.span)?) != Some(false) {
            needed.push(test);
        }
    }
    Ok(Term::all(needed))
}
