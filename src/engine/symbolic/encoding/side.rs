//! One model as diagrams: its steps, starts and marking at each grade.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::conditions::Conditions;
use crate::engine::symbolic::diagrams::{Change, Forest, Relation, Relations, Set};
use crate::model::{
    Automaton, Code, CompiledArc, Constraint, EventId, Limited, Mover, Network, Node, Rank, Slot,
    on_event,
};

pub(crate) struct Side {
    pub(crate) network: Arc<Network>,
    /// By slot. One with a single value has none.
    pub(crate) levels: Vec<Option<u32>>,
    pub(super) conditions: Conditions,
    /// For each symbolic result in it, the nodes that have been loaded.
    loaded: Vec<FxHashMap<Node, Set>>,
}

impl Side {
    pub(super) fn new(network: Arc<Network>, levels: Vec<Option<u32>>) -> Self {
        let least = network.ranges.iter().map(|it| it.0);
        Self {
            conditions: Conditions::new(levels.iter().copied().zip(least).collect()),
            loaded: vec![FxHashMap::default(); network.plant.governors.len()],
            network,
            levels,
        }
    }

    pub(crate) fn tuple(&self, state: &[u32]) -> Vec<u64> {
        (self.network).pack(|slot| self.levels[slot].map_or(0, |it| state[it as usize]))
    }

    pub(crate) fn name(&self, state: &[u32]) -> String {
        self.network.name(&self.tuple(state))
    }

    /// What the symbolic results in it permit at a rank: the sources of an event, or else the targets.
    pub(crate) fn permitted(
        &mut self,
        forest: &mut Forest,
        event: Option<EventId>,
        rank: Rank,
    ) -> Limited<Vec<Set>> {
        let mut all = Vec::new();
        for (governor, loaded) in self.network.plant.governors.iter().zip(&mut self.loaded) {
            let permits = &governor.result.permits;
            if let Some(sets) = event.map_or(Some(&permits.targets), |it| permits.sources.get(&it))
            {
                let levels = Vec::from_iter(
                    governor
                        .slots
                        .iter()
                        .map(|&it| self.levels[it].unwrap_or(0)),
                );
                let set = sets[permits.place(&self.network.scale.grade(rank))];
                all.push(forest.load(&permits.diagram, set, &levels, loaded)?);
            }
        }
        Ok(all)
    }

    /// The states that an event may leave at a rank, whatever the arcs say.
    pub(crate) fn sources(
        &mut self,
        forest: &mut Forest,
        event: EventId,
        rank: Rank,
    ) -> Limited<Set> {
        let mut sets = self.permitted(forest, Some(event), rank)?;
        let places = self
            .network
            .bit_of(event)
            .map(|bit| &self.network.needs[bit]);
        for line in places
            .into_iter()
            .flatten()
            .map(|&it| &self.network.lines[it as usize])
        {
            if line.tolerance < rank {
                sets.push(self.conditions.set(forest, &line.code)?);
            }
        }
        forest.all(sets)
    }

    /// The steps by an event that have at least this rank, but for where they lead. Only the
    /// components that `takes_part` accepts are asked.
    pub(crate) fn step_of(
        &mut self,
        forest: &mut Forest,
        relations: &mut Relations,
        (event, rank): (EventId, Rank),
        takes_part: impl Fn(Slot) -> bool,
    ) -> Limited<Relation> {
        let network = self.network.clone();
        let movers = network.bit_of(event).map(|bit| &network.plant.movers[bit]);
        let Some(movers) = movers.filter(|it| !it.is_empty()) else {
            return Ok(Relation::NEVER);
        };
        let mut all = Vec::new();
        for &slot in movers.iter().filter(|&&it| takes_part(it)) {
            let mut changes = Vec::new();
            match &network.movers[slot] {
                Mover::Plain(automaton) => plain_changes(automaton, event, rank, &mut changes),
                Mover::Guarded(compiled) => {
                    let mut arcs = Vec::new();
                    for source in 0..compiled.arcs.len() {
                        for arc in compiled
                            .on_event(source, event)
                            .iter()
                            .filter(|it| it.rank >= rank)
                        {
                            arcs.push(self.arc(forest, relations, (slot, source as u32), arc)?);
                        }
                    }
                    forest.tick(compiled.arcs.len())?;
                    all.push(relations.union_all(forest, arcs)?);
                    continue;
                }
                Mover::Still => continue,
            }
            forest.tick(network.ranges[slot].1 as usize)?;
            all.push(self.at_slot(forest, relations, slot, changes)?);
        }
        let (joined, sources) = (
            relations.join_all(forest, all)?,
            self.sources(forest, event, rank)?,
        );
        let restricted = relations.restricted(forest, joined, &sources)?;
        relations.settled(forest, restricted)
    }

    fn at_slot(
        &self,
        forest: &mut Forest,
        relations: &mut Relations,
        slot: Slot,
        changes: Vec<Change>,
    ) -> Limited<Relation> {
        match self.levels[slot] {
            Some(level) => relations.make(forest, level, changes),
            None => Ok(changes.first().map_or(Relation::NEVER, |it| it.rest)),
        }
    }

    fn arc(
        &mut self,
        forest: &mut Forest,
        relations: &mut Relations,
        (slot, source): (Slot, u32),
        arc: &CompiledArc,
    ) -> Limited<Relation> {
        let mut all =
            vec![self.at_slot(forest, relations, slot, vec![moving(source, arc.target)])?];
        for (variable, value) in &arc.assignments {
            let ((least, most), mut cases) = (self.network.ranges[*variable], Vec::new());
            for (value, states) in self.conditions.cases(forest, value)?.iter() {
                if (least..=most).contains(value) {
                    let (to, rest) = (value.abs_diff(least) as u32, Relation::STAY);
                    let changes =
                        (0..=most.abs_diff(least) as u32).map(|from| Change { from, to, rest });
                    let assigning =
                        self.at_slot(forest, relations, *variable, changes.collect())?;
                    cases.push(relations.restricted(forest, assigning, states)?);
                }
            }
            all.push(relations.union_all(forest, cases)?);
        }
        let (joined, guard) = (
            relations.join_all(forest, all)?,
            self.conditions.set(forest, &arc.guard)?,
        );
        relations.restricted(forest, joined, &guard)
    }

    /// The states in which a component is in one of these states, and its condition holds.
    pub(super) fn in_any<'a>(
        &mut self,
        forest: &mut Forest,
        slot: Slot,
        cases: impl Iterator<Item = (usize, &'a Code)>,
    ) -> Limited<Set> {
        let mut sets = Vec::new();
        for (state, code) in cases {
            let own = self
                .conditions
                .among(forest, slot, |it| it as usize == state)?;
            let holding = self.conditions.set(forest, code)?;
            sets.push(forest.and(&own, &holding)?);
        }
        forest.any(sets)
    }

    /// The states that a step may enter at a rank, but for `never` lines.
    pub(super) fn admitted(&mut self, forest: &mut Forest, rank: Rank) -> Limited<Set> {
        let mut sets = self.permitted(forest, None, rank)?;
        for constraint in &self.network.plant.constraints {
            match constraint {
                Constraint::Invariant(code) => sets.push(self.conditions.set(forest, code)?),
                Constraint::Agrees(own, kept, columns) => {
                    let mut states = Vec::new();
                    for (state, feedback) in (0..=self.network.ranges[*own].1 as usize)
                        .flat_map(|it| Some((it, kept.feedback.as_ref()?)))
                    {
                        let seen = (columns.iter())
                            .map(|(slot, field)| (*slot, field.get(feedback.seen(state))));
                        let values = (seen.chain([(*own, state as u32)]))
                            .map(|(slot, value)| forest.among(self.levels[slot], |it| it == value));
                        let values = values.collect::<Limited<_>>()?;
                        states.push(forest.all(values)?);
                    }
                    sets.push(forest.any(states)?);
                }
            }
        }
        forest.all(sets)
    }

    /// The states in which a `never` line holds that tolerates less than this rank.
    pub(super) fn forbidden(&mut self, forest: &mut Forest, rank: Rank) -> Limited<Set> {
        let broken = self.network.never_lines().filter(|it| it.tolerance < rank);
        let sets = broken
            .map(|it| self.conditions.set(forest, &it.code))
            .collect::<Limited<_>>()?;
        forest.any(sets)
    }

    pub(super) fn initial(&mut self, forest: &mut Forest, rank: Rank) -> Limited<Set> {
        let (network, mut sets) = (self.network.clone(), Vec::new());
        for (slot, mover) in network.movers.iter().enumerate() {
            sets.push(match mover {
                Mover::Plain(automaton) => self.conditions.among(forest, slot, |state| {
                    let found = (automaton.initial).binary_search_by_key(&state, |it| it.0.into());
                    found.is_ok_and(|at| automaton.initial[at].1 >= rank)
                })?,
                Mover::Guarded(compiled) => {
                    let high = compiled.initial.iter().filter(|it| it.1 >= rank);
                    self.in_any(forest, slot, high.map(|it| (it.0 as usize, &it.2)))?
                }
                Mover::Still => continue,
            });
        }
        for (slot, variable) in (network.movers.len()..).zip(&network.links.variables) {
            if let Some(values) = &variable.initial {
                sets.push(
                    self.conditions
                        .among(forest, slot, |it| values.contains(&it))?,
                );
            }
        }
        forest.all(sets)
    }

    pub(super) fn marked(&mut self, forest: &mut Forest, rank: Rank) -> Limited<Set> {
        let (network, mut sets) = (self.network.clone(), Vec::new());
        for (slot, mover) in network.movers.iter().enumerate() {
            sets.push(match mover {
                Mover::Plain(it) if it.len() > 0 => {
                    self.conditions
                        .among(forest, slot, |state| it.mark(state as u32) >= rank)?
                }
                Mover::Guarded(it) if let Some(marking) = &it.marking => {
                    let cases = marking.iter().enumerate().flat_map(|(state, own)| {
                        own.iter()
                            .filter(|it| it.0 >= rank)
                            .map(move |it| (state, &it.1))
                    });
                    self.in_any(forest, slot, cases)?
                }
                _ => continue,
            });
        }
        forest.all(sets)
    }
}

fn moving(from: u32, to: u32) -> Change {
    let to = if to == from { Change::UNASSIGNED } else { to };
    let rest = Relation::STAY;
    Change { from, to, rest }
}

fn plain_changes(automaton: &Automaton, event: EventId, rank: Rank, changes: &mut Vec<Change>) {
    for source in automaton.states() {
        let arcs = on_event(automaton.row(source), event).iter();
        changes.extend(
            arcs.filter(|it| it.rank >= rank)
                .map(|it| moving(source, it.target)),
        );
    }
}
