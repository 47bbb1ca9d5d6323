//! Gives the import those parts of a module that it asks for.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Event;
use super::graph::Part;
use super::roles::{assigned, mentioned};
use super::syntax::Read;
use crate::diagnostic::Span;
use crate::formats::import::concerns::Concern;
use crate::formats::import::forbidden::require_or_warn;
use crate::formats::import::reading::Reading;
use crate::formats::import::select::{ComponentKind, Heading, keep_wanted};
use crate::formats::model::{ImportedAutomaton, ImportedLine, Pick};
use crate::model::{Effect, Label, Term};

/// A variable, and the hidden automaton that has its marking.
pub(super) struct Holder {
    pub(super) variable: Label,
    pub(super) part: Part,
}

pub(super) struct Contents {
    pub(super) events: Vec<Event>,
    pub(super) headings: Vec<Heading>,
    /// By position in `headings`.
    pub(super) parts: BTreeMap<usize, Part>,
    pub(super) holders: Vec<Holder>,
    /// What the specifications that joined the plant ask of uncontrollable events.
    pub(super) needs: Vec<(u32, Term, Span)>,
}

impl Contents {
    pub(super) fn keep(mut self, reading: &mut Reading) -> Read<()> {
        for (&position, part) in &self.parts {
            let Heading { name, role, .. } = &self.headings[position];
            if matches!(role, ComponentKind::Plant | ComponentKind::Specification) {
                require_or_warn(reading, name, part.forbidden.clone());
            }
        }
        for Holder { variable, part } in &self.holders {
            require_or_warn(reading, &variable.name, part.forbidden.clone());
        }
        let holders = self.wanted_holders(reading.wanted);
        keep_wanted(reading, &self.headings, |reading, position| {
            let part = self.parts.remove(&position);
            let part = part.expect("each chosen automaton was made, and is asked for once");
            automaton(reading, &self.events, part)
        })?;
        for part in holders {
            let holder = automaton(reading, &self.events, part)?;
            reading.keep(holder, "", 0..0);
        }
        if matches!(reading.wanted, Pick::Specs) {
            for (event, condition, span) in self.needs {
                let events = vec![imported(reading, &self.events[event as usize])?];
                reading.requirement.push(ImportedLine {
                    events,
                    condition,
                    span,
                    is_optional: false,
                });
            }
        }
        Ok(())
    }

    /// A variable is the plant's unless a specification assigns it. Its holder is left out if it
    /// would add nothing.
    fn wanted_holders(&mut self, wanted: Pick) -> Vec<Part> {
        let is_wanted = |of_specification: bool| match wanted {
            Pick::Plants => !of_specification,
            Pick::Specs => of_specification,
            _ => true,
        };
        let (mut of_specifications, mut used) = (FxHashSet::default(), FxHashSet::default());
        let mut changing = FxHashMap::<&Label, Vec<u32>>::default();
        for (&position, Part { automaton, .. }) in &self.parts {
            let is_specification = self.headings[position].role == ComponentKind::Specification;
            for (variable, event) in assigned(automaton) {
                changing.entry(variable).or_default().push(event);
                of_specifications.extend(is_specification.then_some(variable));
            }
            if is_wanted(is_specification) {
                used.extend(mentioned(automaton));
            }
        }
        let mut kept = Vec::new();
        for Holder { variable, mut part } in self.holders.drain(..) {
            let is_idle = used.contains(&variable)
                && !part.automaton.marked.is_empty()
                && part.left_out.is_empty();
            if is_wanted(of_specifications.contains(&variable)) && !is_idle {
                make_dead_end(&mut part, changing.remove(&variable).unwrap_or_default());
                kept.push(part);
            }
        }
        kept
    }
}

/// Keeps `events`, which change the holder's variable, from taking it out of a forbidden value.
fn make_dead_end(holder: &mut Part, mut events: Vec<u32>) {
    let Some((forbidden, _)) = holder.forbidden.clone() else {
        return;
    };
    let effect = Effect::when(forbidden.not());
    events.sort_unstable();
    events.dedup();
    for &event in &events {
        holder.add_arc((0, event, 0), &effect);
    }
    holder.automaton.alphabet = events;
}

fn imported(reading: &mut Reading, event: &Event) -> Read<u32> {
    reading.event_at(&event.name, event.status, event.span)
}

/// The part's automaton, with the import's events.
fn automaton(reading: &mut Reading, events: &[Event], part: Part) -> Read<ImportedAutomaton> {
    for (name, span) in &part.left_out {
        reading.warn_at(Concern::Proposition, name, *span);
    }
    let (mut automaton, mut renumbered) = (part.automaton, FxHashMap::default());
    for event in &mut automaton.alphabet {
        let new = match renumbered.get(event) {
            Some(&known) => known,
            None => imported(reading, &events[*event as usize])?,
        };
        renumbered.insert(std::mem::replace(event, new), new);
    }
    let plain = automaton.arcs.iter_mut().map(|arc| &mut arc.1);
    for event in plain.chain(automaton.guarded_arcs.iter_mut().map(|arc| &mut arc.1)) {
        *event = renumbered[event];
    }
    Ok(automaton)
}
