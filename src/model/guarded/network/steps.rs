//! The steps of a compiled composition from one state.

use std::sync::Arc;

use super::offers::Offers;
use super::{Network, Side};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::guarded::code::Slot;
use crate::model::guarded::requirement::Line;
use crate::model::guarded::variable::Variable;
use crate::model::product::moves::{bits, mask_of};
use crate::model::rank::Rank;
use crate::model::stop::Limited;

/// For numbering its target and storing it, in the units of `Budget::tick`.
const WORK_PER_STEP: usize = 4;

/// A step of the plant.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) event: EventId,
    pub(crate) rank: Rank,
    /// The least of its grade in the specification and its tolerance.
    pub(crate) allowed: Rank,
    /// The place of the line that sets `allowed`, if a line does.
    line: Option<u32>,
    /// Where its target starts among the packed ones.
    target: u32,
}

/// Why the arcs of one event, whose guards all hold, make no step.
#[derive(Clone)]
pub(crate) struct Mishap {
    pub(crate) event: EventId,
    pub(crate) variable: Arc<Variable>,
    pub(crate) value: i64,
    /// What another arc assigns, if the value is in range.
    pub(crate) rival: Option<i64>,
}

/// Room to work in, and the steps that were found last.
pub(crate) struct Steps {
    pub(crate) steps: Vec<Step>,
    /// An event on which the specification could go two ways.
    pub(crate) spec_choice: Option<EventId>,
    /// Of the plant's, the first for each event.
    pub(crate) mishaps: Vec<Mishap>,
    /// The events whose steps are wanted even where nothing of them is allowed.
    watched: Vec<u64>,
    width: usize,
    targets: Vec<u64>,
    now: Vec<i64>,
    next: Vec<i64>,
    masks: [Vec<u64>; 2],
    plant: Offers,
    spec: Offers,
}

impl Steps {
    pub(crate) fn target(&self, step: &Step) -> &[u64] {
        &self.targets[step.target as usize..][..self.width]
    }
}

impl Side {
    /// Clears in `mask` the events for which some component has no arc.
    fn narrow(&self, now: &[i64], mask: &mut [u64]) {
        for (slot, word, lacking) in &self.masks {
            mask[*word] &= !lacking[now[*slot] as usize];
        }
    }

    #[inline]
    fn admits(&self, network: &Network, values: &[i64]) -> bool {
        self.constraints.iter().all(|it| it.holds(network, values))
    }

    /// What is left of a step at `rank` from `now` to `next`. `None` if it cannot be taken.
    #[inline]
    fn step_rank(
        &self,
        network: &Network,
        event: EventId,
        [now, next]: [&[i64]; 2],
        mut rank: Rank,
    ) -> Option<Rank> {
        for governor in &self.governors {
            let permits = &governor.result.permits;
            rank = rank.min(governor.rank(network, &permits.targets, next));
            if let Some(sources) = permits.sources.get(&event) {
                rank = rank.min(governor.rank(network, sources, now));
            }
        }
        (!rank.is_zero() && self.admits(network, next)).then_some(rank)
    }
}

impl Network {
    /// A step is left out if a `needs` line or the specification refuses its event outright,
    /// unless that event `is_watched`.
    pub(crate) fn room(&self, is_watched: impl Fn(EventId) -> bool) -> Steps {
        let watched = mask_of(&self.alphabet, is_watched);
        Steps {
            steps: Vec::new(),
            spec_choice: None,
            mishaps: Vec::new(),
            masks: [watched.clone(), watched.clone()],
            watched,
            width: self.width,
            targets: Vec::new(),
            now: vec![0; self.fields.len()],
            next: vec![0; self.fields.len()],
            plant: Offers::default(),
            spec: Offers::default(),
        }
    }

    fn enter(&self, tuple: &[u64], room: &mut Steps) {
        for ((value, field), range) in room.now.iter_mut().zip(&self.fields).zip(&self.ranges) {
            *value = range.0 + i64::from(field.get(tuple));
        }
        room.next.copy_from_slice(&room.now);
        room.steps.clear();
        room.targets.clear();
        room.mishaps.clear();
        room.spec_choice = None;
    }

    /// Finds every step from a state, in order of event, and gives the state's marking.
    pub(crate) fn expand(&self, tuple: &[u64], room: &mut Steps, budget: &Budget) -> Limited<Rank> {
        self.enter(tuple, room);
        let [mut possible, mut allowed] = std::mem::take(&mut room.masks);
        allowed.fill(u64::MAX);
        self.spec.narrow(&room.now, &mut allowed);
        for (word, mask) in possible.iter_mut().enumerate() {
            *mask = allowed[word] | room.watched[word];
        }
        self.plant.narrow(&room.now, &mut possible);
        let outcome = (bits(&possible).take_while(|&bit| bit < self.alphabet.len()))
            .try_for_each(|bit| self.add_steps(tuple, bit, room, budget));
        room.masks = [possible, allowed];
        outcome?;
        budget.tick(self.work)?;
        Ok(self.mark_of(&room.now))
    }

    /// Finds the steps by one event.
    pub(crate) fn expand_by(
        &self,
        tuple: &[u64],
        event: EventId,
        room: &mut Steps,
        budget: &Budget,
    ) -> Limited<()> {
        self.enter(tuple, room);
        budget.tick(self.fields.len())?;
        (self.bit_of(event)).map_or(Ok(()), |bit| self.add_steps(tuple, bit, room, budget))
    }

    #[inline]
    fn add_steps(
        &self,
        tuple: &[u64],
        bit: usize,
        room: &mut Steps,
        budget: &Budget,
    ) -> Limited<()> {
        let (event, movers) = (self.alphabet[bit], &self.plant.movers[bit]);
        if movers.is_empty() || !room.plant.collect(self, movers, event, &room.now) {
            return Ok(());
        }
        let needed = self.least_tolerance(&self.needs[bit], false, &room.now, (Rank::ONE, None));
        let is_offered = room
            .spec
            .collect(self, &self.spec.movers[bit], event, &room.now);
        if (needed.0.is_zero() || !is_offered) && room.watched[bit / 64] >> (bit % 64) & 1 == 0 {
            return Ok(());
        }
        loop {
            budget.tick(WORK_PER_STEP + room.plant.mover_count())?;
            match room.plant.apply(self, &mut room.next) {
                Ok(rank)
                    if let Some(rank) =
                        self.plant
                            .step_rank(self, event, [&room.now, &room.next], rank) =>
                {
                    let target = room.targets.len();
                    budget.extend(&mut room.targets, tuple)?;
                    room.plant
                        .pack(self, &room.next, &mut room.targets[target..]);
                    let followed = match is_offered {
                        true => self.follow(bit, needed, target, room, budget)?,
                        false => None,
                    };
                    let (allowed, line) = followed.unwrap_or((Rank::ZERO, None));
                    let target = target as u32;
                    let step = Step {
                        event,
                        rank,
                        allowed,
                        line,
                        target,
                    };
                    budget.push(&mut room.steps, step)?;
                }
                Ok(_) => {}
                Err((slot, value)) => self.note_mishap(event, slot, value, room),
            }
            room.plant.revert(&mut room.next);
            if !room.plant.advance() {
                return Ok(());
            }
        }
    }

    /// Moves the specification along with the plant's step, which ends at `target`. Gives what is
    /// allowed of that step, and the line that says so.
    #[inline]
    fn follow(
        &self,
        bit: usize,
        needed: (Rank, Option<u32>),
        target: usize,
        room: &mut Steps,
        budget: &Budget,
    ) -> Limited<Option<(Rank, Option<u32>)>> {
        let mut best: Option<(Rank, Option<u32>)> = None;
        let (mut plain, may_choose) = (Vec::new(), room.spec.has_choice());
        if may_choose {
            plain.extend_from_slice(&room.targets[target..]);
        }
        loop {
            if let Ok(rank) = room.spec.apply(self, &mut room.next)
                && let Some(rank) =
                    self.spec
                        .step_rank(self, self.alphabet[bit], [&room.now, &room.next], rank)
            {
                if best.is_none() {
                    room.spec
                        .pack(self, &room.next, &mut room.targets[target..]);
                } else {
                    let mut other = plain.clone();
                    room.spec.pack(self, &room.next, &mut other);
                    if other != room.targets[target..] {
                        room.spec_choice = Some(self.alphabet[bit]);
                    }
                }
                let own = if rank <= needed.0 {
                    (rank, None)
                } else {
                    needed
                };
                let own = self.least_tolerance(&self.nevers[bit], true, &room.next, own);
                best = best.filter(|best| best.0 >= own.0).or(Some(own));
            }
            room.spec.revert(&mut room.next);
            if !may_choose || !room.spec.advance() {
                return Ok(best);
            }
            budget.tick(room.spec.mover_count())?;
        }
    }

    #[cold]
    fn note_mishap(&self, event: EventId, slot: Slot, value: i64, room: &mut Steps) {
        if room.mishaps.last().is_none_or(|last| last.event != event) {
            let variable = self.links.variables[slot - self.movers.len()].clone();
            room.mishaps.push(Mishap {
                event,
                rival: variable
                    .domain
                    .values()
                    .contains(&value)
                    .then_some(room.next[slot]),
                variable,
                value,
            });
        }
    }

    /// The line that sets what is allowed of a step. If there is none, a specification does.
    pub(crate) fn line_of(&self, step: &Step) -> Option<&Arc<Line>> {
        Some(&self.lines[step.line? as usize].line)
    }
}
