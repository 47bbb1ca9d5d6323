//! Divides a module into a plant and a specification.
//!
//! In Supremica a specification may steer the plant, by assigning a variable that a plant uses or
//! by being in a state that a plant tests. In fdes a plant stands alone, so such a specification
//! joins it. There it lets every uncontrollable event pass, and `needs` lines forbid what it
//! refused. A supervisor could disable the controllable events anyway, so synthesis and
//! controllability come out the same.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use super::evaluate::checked;
use super::graph::Part;
use super::syntax::Read;
use crate::diagnostic::Span;
use crate::formats::model::ImportedAutomaton;
use crate::model::{Assignment, Effect, Label, Readings, Term};

/// The variables that an automaton assigns, each with the event that does it.
pub(super) fn assigned(automaton: &ImportedAutomaton) -> impl Iterator<Item = (&Label, u32)> {
    (automaton.guarded_arcs.iter()).flat_map(|(_, event, _, effect)| {
        (effect.assignments.iter()).map(|it| (&it.variable.label, *event))
    })
}

/// The variables and automata that it reads or assigns.
pub(super) fn mentioned(automaton: &ImportedAutomaton) -> Vec<Label> {
    let effects = automaton.guarded_arcs.iter().map(|arc| &arc.3);
    let terms = effects.flat_map(|it| it.assignments.iter().map(|it| &it.value).chain([&it.guard]));
    let (read, assigned) = (Readings::of(terms), assigned(automaton).map(|it| it.0));
    read.labels().chain(assigned).cloned().collect()
}

/// The positions of the specifications that steer the plants, or steer one that does.
pub(super) fn steering(
    parts: &BTreeMap<usize, Part>,
    is_plant: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let (mut waiting, specifications): (Vec<_>, Vec<_>) =
        parts.keys().partition(|&&it| is_plant(it));
    let mut changing = FxHashMap::<&Label, Vec<usize>>::default();
    for position in specifications {
        let automaton = &parts[&position].automaton;
        for label in assigned(automaton).map(|it| it.0).chain(&automaton.label) {
            changing.entry(label).or_default().push(position);
        }
    }
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(position) = waiting.pop() {
        for label in mentioned(&parts[&position].automaton) {
            let changers = changing.remove(&label).into_iter().flatten();
            for changer in changers.filter(|&it| seen.insert(it)) {
                found.push(changer);
                waiting.push(changer);
            }
        }
    }
    found.sort_unstable();
    found
}

impl Context<'_, '_> {
    /// Lets `part` stay where it is on the uncontrollable events that it refuses. Gives those
    /// events, each with the condition under which it allowed them.
    pub(super) fn make_plant(
        &mut self,
        part: &mut Part,
        label: &Label,
        span: Span,
    ) -> Read<Vec<(u32, Term)>> {
        let automaton = &part.automaton;
        let mut ways = FxHashMap::<(u32, u32), Vec<Term>>::default();
        let plain = (automaton.arcs.iter()).map(|arc| ((arc.0, arc.1), Term::truth(true)));
        let guarded = (automaton.guarded_arcs.iter()).map(|arc| ((arc.0, arc.1), enabled(&arc.3)));
        for (key, condition) in plain.chain(guarded) {
            ways.entry(key).or_default().push(condition);
        }
        let (mut events, states) = (automaton.alphabet.clone(), automaton.states.clone());
        events.retain(|&it| self.events[it as usize].status.controllable == Some(false));
        events.sort_unstable();
        events.dedup();
        let mut needs = Vec::new();
        for event in events {
            let (mut always, mut sometimes) = (Vec::new(), Vec::new());
            for (state, name) in (0..).zip(&states) {
                self.spend_on(name, span)?;
                let allowed = Term::any(ways.remove(&(state, event)).unwrap_or_default());
                if allowed.is_true() {
                    always.push(name.clone());
                    continue;
                }
                let refused = Effect::when(checked(allowed.clone().not(), span)?);
                part.add_arc((state, event, state), &refused);
                sometimes.push(Term::all([
                    Term::at(label.clone(), vec![name.clone()]),
                    allowed,
                ]));
            }
            if always.len() < states.len() {
                let always = (!always.is_empty()).then(|| Term::at(label.clone(), always));
                let allowed = Term::any(always.into_iter().chain(sometimes));
                needs.push((event, checked(allowed, span)?));
            }
        }
        Ok(needs)
    }
}

/// Where the guard holds and every value stays in its range.
fn enabled(effect: &Effect) -> Term {
    let in_range = effect.assignments.iter().flat_map(Assignment::range_tests);
    Term::all([effect.guard.clone()].into_iter().chain(in_range))
}
