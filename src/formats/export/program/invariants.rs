//! Says what must hold in every state of a plant by guards, on the arcs that could break it.

use rustc_hash::FxHashMap;

use super::refusal::unsayable;
use crate::diagnostic::named;
use crate::formats::export::exported::Unwritten;
use crate::model::{Block, Budget, Events, GuardedArc, Label, Readings, Shape, Term};

/// An automaton that is about to be written.
pub(super) struct Member {
    /// What the others' conditions call it.
    pub(super) label: Option<Label>,
    pub(super) name: String,
    pub(super) block: Block,
    pub(super) has_marking: bool,
}

pub(super) fn replace_by_guards(
    members: &mut [Member],
    events: &Events,
    budget: &Budget,
) -> Result<(), Unwritten> {
    for holder in 0..members.len() {
        let block = &mut members[holder].block;
        let Some(invariant) = block.invariant.take() else {
            continue;
        };
        for it in &mut block.initial {
            it.condition = Term::all([it.condition.clone(), invariant.clone()]);
        }
        let conjuncts = match invariant.shape() {
            Shape::All(terms) => terms,
            _ => std::slice::from_ref(&invariant),
        };
        for conjunct in conjuncts {
            keep(conjunct, members, events, budget)?;
        }
    }
    Ok(())
}

/// It holds before each step, so only a step that changes what it reads needs a guard. An arc can
/// tell what that will be if no other automaton changes any of it on the same event.
fn keep(
    invariant: &Term,
    members: &mut [Member],
    events: &Events,
    budget: &Budget,
) -> Result<(), Unwritten> {
    let (readings, mut changers) = (Readings::of([invariant]), FxHashMap::default());
    let reads = |label: &Label| readings.labels().any(|it| it == label);
    for (label, _) in &readings.components {
        if !members.iter().any(|it| it.label.as_ref() == Some(label)) {
            let name = named(&label.name);
            return Err(unsayable(format!(
                "a plant invariant reads {name}, which is not written with it"
            )));
        }
    }
    for member in members {
        let own = member.label.as_ref().filter(|it| reads(it));
        for arc in &mut member.block.arcs {
            budget.tick(invariant.size())?;
            let mut assigned = arc.effect.assignments.iter();
            let moves = own.is_some() && arc.source != arc.target;
            if !moves && !assigned.any(|it| reads(&it.variable.label)) {
                continue;
            }
            let first = *changers.entry(arc.event).or_insert(&member.name);
            if *first != member.name {
                let [one, other, event] = [first, &member.name, events.name(arc.event)].map(named);
                return Err(unsayable(format!(
                    "a plant invariant reads what both {one} and {other} change on {event}, so no guard can keep it"
                )));
            }
            budget.allocating(invariant.size().saturating_mul(128))?;
            let own = own.map(|it| (it, &*member.block.states[arc.target as usize]));
            arc.effect.guard = Term::all([arc.effect.guard.clone(), after(invariant, arc, own)]);
        }
    }
    Ok(())
}

/// The value of a term after an arc, from the state before it. `own` is the automaton and its target.
fn after(term: &Term, arc: &GuardedArc, own: Option<(&Label, &str)>) -> Term {
    term.with_leaves(&|leaf| match leaf.shape() {
        Shape::Variable(variable) => (arc.effect.assignments.iter())
            .find(|it| it.variable.label == variable.label)
            .map_or(leaf, |it| &it.value)
            .clone(),
        Shape::At(label, states) if let Some((_, target)) = own.filter(|it| it.0 == label) => {
            Term::truth(states.iter().any(|it| it == target))
        }
        _ => leaf.clone(),
    })
}
