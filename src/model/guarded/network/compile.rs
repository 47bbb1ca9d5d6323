//! Makes a network of the parts of a composition.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Compiled, CompiledArc, CompiledLine, Constraint, Governor, Mover, Network, Side};
use crate::model::automaton::alphabet_of;
use crate::model::budget::Budget;
use crate::model::guarded::block::{Guarded, GuardedState};
use crate::model::guarded::code::{Code, Compiler, Slot};
use crate::model::guarded::links::Links;
use crate::model::guarded::part::{Body, Kept, Part, Supervised};
use crate::model::guarded::variable::Label;
use crate::model::permits::Column;
use crate::model::product::fields::Field;
use crate::model::rank::Scale;
use crate::model::rows::StateId;
use crate::model::stop::Limited;

/// A component with more states has no masks, which only save looking at its arcs.
const MOST_MASKED_STATES: usize = 4096;

impl Network {
    /// `scale` has all its grades.
    pub(crate) fn new(
        links: &Arc<Links>,
        scale: &Scale,
        is_spec: impl Fn(&Part) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let parts = links.parts();
        let alphabet = alphabet_of(parts.iter().flat_map(Part::alphabet).copied());
        let states = parts
            .iter()
            .map(|it| (0, it.state_count().max(1) as i64 - 1));
        let values = links
            .variables
            .iter()
            .map(|it| it.domain.values().into_inner());
        let ranges = Vec::from_iter(states.chain(values));
        let (fields, width) = Field::pack(ranges.iter().map(|it| it.1.abs_diff(it.0) + 1));
        let side = || Side {
            movers: vec![Vec::new(); alphabet.len()],
            ..Side::default()
        };
        let mut network = Self {
            links: links.clone(),
            scale: scale.clone(),
            movers: Vec::new(),
            work: (fields.len() + alphabet.len()) / 4,
            fields,
            ranges,
            width,
            plant: side(),
            spec: side(),
            lines: Vec::new(),
            needs: vec![Vec::new(); alphabet.len()],
            nevers: vec![Vec::new(); alphabet.len()],
            alphabet,
        };
        for (slot, part) in parts.iter().enumerate() {
            network.add_part(slot, is_spec(part), budget)?;
        }
        network.add_lines(budget)?;
        Ok(network)
    }

    fn add_part(&mut self, slot: Slot, is_spec: bool, budget: &Budget) -> Limited<()> {
        let (links, mut constraints) = (self.links.clone(), Vec::new());
        let part = &links.parts()[slot];
        let mover = match &part.body {
            Body::Plain(automaton, kept) => {
                constraints.extend(kept.as_ref().and_then(|kept| self.agreement(slot, kept)));
                Mover::Plain(automaton.on_scale(&self.scale, budget)?)
            }
            Body::Guarded(guarded, has_marking) => {
                let (compiled, invariant) = self.compiled(slot, guarded, *has_marking, budget)?;
                constraints.extend(invariant.map(Constraint::Invariant));
                Mover::Guarded(compiled)
            }
            Body::Requirement(_) | Body::Supervised(..) => Mover::Still,
        };
        let governor = part.supervised().map(|it| self.governor(it));
        let moved_by = part.alphabet().iter().filter(|_| governor.is_none());
        let bits = Vec::from_iter(moved_by.filter_map(|&it| self.bit_of(it)));
        let masks = self.masks(slot, &mover, &bits, budget)?;
        let side = if is_spec {
            &mut self.spec
        } else {
            &mut self.plant
        };
        bits.iter().for_each(|&bit| side.movers[bit].push(slot));
        side.masks.extend(masks);
        side.constraints.extend(constraints);
        side.governors.extend(governor);
        self.movers.push(mover);
        Ok(())
    }

    fn governor(&mut self, result: &Arc<Supervised>) -> Governor {
        let slot = |column: &Column| match column {
            Column::Component(place) => self.links.components.find(&result.parts[*place]),
            Column::Variable(label) => self.links.variable_slot(label),
        };
        let permits = &result.permits;
        let slots = Vec::from_iter(permits.columns.iter().map(|it| slot(it).unwrap_or(0)));
        self.work = self.work.saturating_add(slots.len());
        Governor {
            result: result.clone(),
            ranks: permits
                .grades
                .iter()
                .map(|it| self.scale.rank(it))
                .collect(),
            slots,
        }
    }

    fn agreement(&self, slot: Slot, kept: &Arc<Kept>) -> Option<Constraint> {
        let (feedback, links) = (kept.feedback.as_ref()?, &self.links);
        let components = (feedback.components.iter()).filter_map(|&(place, field)| {
            Some((links.components.find(&kept.parts[place])?, field))
        });
        let variables = (feedback.variables.iter())
            .filter_map(|(it, field)| Some((links.variable_slot(&it.label)?, *field)));
        let columns = components.chain(variables).collect();
        Some(Constraint::Agrees(slot, kept.clone(), columns))
    }

    fn compiled(
        &mut self,
        slot: Slot,
        guarded: &Guarded,
        has_marking: bool,
        budget: &Budget,
    ) -> Limited<(Compiled, Option<Code>)> {
        let (block, links, scale) = (&guarded.block, &*self.links, &self.scale);
        let size = (block.terms().map(|it| it.size())).fold(0, usize::saturating_add);
        self.work = self
            .work
            .saturating_add(size / block.states.len().max(1) / 16);
        budget
            .allocating((block.arcs.len() + block.states.len()) * 2 * size_of::<CompiledArc>())?;
        let own_states = FxHashMap::from_iter(block.states.iter().map(String::as_str).zip(0..));
        let variable = |label: &Label| links.variable_slot(label);
        let state = |label: &Label, name: &str| match Some(label) == block.own.as_ref() {
            true => Some((slot, *own_states.get(name)?)),
            false => links.state(label, name),
        };
        let mut compiler = Compiler::new(&variable, &state);
        let mut arcs = Vec::from_iter(block.states.iter().map(|_| Vec::new()));
        for arc in &block.arcs {
            let assignments = (arc.effect.assignments.iter()).filter_map(|it| {
                Some((variable(&it.variable.label)?, compiler.compile(&it.value)))
            });
            let assignments = assignments.collect();
            arcs[arc.source as usize].push(CompiledArc {
                event: arc.event,
                target: arc.target,
                rank: scale.rank(&arc.grade),
                guard: compiler.compile(&arc.effect.guard),
                assignments,
            });
            budget.tick(8)?;
        }
        arcs.iter_mut()
            .for_each(|row| row.sort_by_key(|arc| arc.event));
        let mut graded = |it: &GuardedState| {
            (
                it.state,
                scale.rank(&it.grade),
                compiler.compile(&it.condition),
            )
        };
        let initial = block.initial.iter().map(&mut graded).collect();
        let mut marking = vec![Vec::new(); block.states.len()];
        for (state, rank, code) in block.marked.iter().map(graded) {
            marking[state as usize].push((rank, code));
        }
        let compiled = Compiled {
            arcs,
            initial,
            marking: has_marking.then_some(marking),
        };
        Ok((
            compiled,
            block.invariant.as_ref().map(|it| compiler.compile(it)),
        ))
    }

    fn masks(
        &self,
        slot: Slot,
        mover: &Mover,
        bits: &[usize],
        budget: &Budget,
    ) -> Limited<Vec<(Slot, usize, Vec<u64>)>> {
        let (states, mut masks) = (self.links.parts()[slot].state_count(), Vec::new());
        if states > MOST_MASKED_STATES || states == 0 {
            return Ok(masks);
        }
        for bits in bits.chunk_by(|one, next| one / 64 == next / 64) {
            let all = bits.iter().map(|bit| 1u64 << (bit % 64)).sum();
            masks.push((slot, bits[0] / 64, budget.filled(all, states)?));
        }
        for state in 0..states {
            let mut allow = |event| {
                let bit = self.bit_of(event).unwrap_or_default();
                let column = masks.partition_point(|it| it.1 < bit / 64);
                masks[column].2[state] &= !(1 << (bit % 64));
            };
            match mover {
                Mover::Plain(it) => it
                    .row(state as StateId)
                    .iter()
                    .for_each(|it| allow(it.event)),
                Mover::Guarded(it) => it.arcs[state].iter().for_each(|it| allow(it.event)),
                Mover::Still => {}
            }
        }
        masks.retain(|(_, _, lacking)| lacking.iter().any(|&events| events != 0));
        Ok(masks)
    }

    /// For each slot, the events that may change it.
    fn changers(&self) -> Vec<FxHashSet<usize>> {
        let mut changers = vec![FxHashSet::default(); self.fields.len()];
        for (slot, (part, mover)) in self.links.parts().iter().zip(&self.movers).enumerate() {
            changers[slot].extend(part.alphabet().iter().filter_map(|&it| self.bit_of(it)));
            let Mover::Guarded(compiled) = mover else {
                continue;
            };
            for arc in compiled.arcs.iter().flatten() {
                for &(variable, _) in &arc.assignments {
                    changers[variable].extend(self.bit_of(arc.event));
                }
            }
        }
        changers
    }

    fn add_lines(&mut self, budget: &Budget) -> Limited<()> {
        let (links, changers) = (self.links.clone(), self.changers());
        let variable = |label: &Label| links.variable_slot(label);
        let state = |label: &Label, name: &str| links.state(label, name);
        let mut compiler = Compiler::new(&variable, &state);
        for (line, place) in links.lines.iter().zip(0..) {
            let (code, tolerance) = (
                compiler.compile(&line.condition),
                self.scale.rank(&line.tolerance),
            );
            let mut bits = Vec::from_iter(line.events.iter().filter_map(|&it| self.bit_of(it)));
            if line.is_never() && tolerance.is_zero() {
                // No path is in such a state before the step, so one of its slots must change.
                let mut slots = Vec::new();
                code.slots(&mut slots);
                slots.sort_unstable();
                slots.dedup();
                bits.extend(slots.iter().flat_map(|&slot| &changers[slot]));
            } else if line.is_never() {
                bits.extend(0..self.alphabet.len());
            }
            bits.sort_unstable();
            bits.dedup();
            budget.allocating(bits.len() * size_of::<u32>())?;
            budget.tick(line.condition.size())?;
            let lists = if line.is_never() {
                &mut self.nevers
            } else {
                &mut self.needs
            };
            bits.iter().for_each(|&bit| lists[bit].push(place));
            self.work = self.work.saturating_add(line.condition.size() / 16);
            let line = line.clone();
            self.lines.push(CompiledLine {
                code,
                tolerance,
                line,
            });
        }
        Ok(())
    }
}
