//! The steps of a compiled composition from one state.

use std::ops::Range;
use std::sync::Arc;

use super::code::Slot;
use super::network::{CompiledArc, Constraint, Governor, Mover, Network, Side};
use super::requirement::Line;
use super::variable::Variable;
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::permits::Node;
use crate::model::product::moves::{bits, mask_of};
use crate::model::rank::Rank;
use crate::model::rows::{StateId, on_event};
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

/// An arc whose guard holds.
#[derive(Clone, Copy)]
struct Offer {
    slot: Slot,
    target: StateId,
    rank: Rank,
    /// Its places in `Offers::writes`.
    writes: (u32, u32),
}

/// What the components of one side offer for one event, and which of it is being tried.
#[derive(Default)]
struct Offers {
    offers: Vec<Offer>,
    writes: Vec<(Slot, i64)>,
    /// For each component, its places in `offers`, and the one that is picked.
    picks: Vec<(Range<usize>, usize)>,
    /// What the picked arcs have overwritten in the next state.
    undo: Vec<(Slot, i64)>,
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

impl Offers {
    /// Whether each of the `movers` has an arc.
    #[inline]
    fn collect(&mut self, network: &Network, movers: &[Slot], event: EventId, now: &[i64]) -> bool {
        self.offers.clear();
        self.writes.clear();
        self.picks.clear();
        for &slot in movers {
            let (first, state) = (self.offers.len(), now[slot] as StateId);
            match &network.movers[slot] {
                Mover::Plain(automaton) => {
                    let arcs = on_event(automaton.row(state), event).iter();
                    self.offers.extend(arcs.map(|edge| Offer {
                        slot,
                        target: edge.target,
                        rank: edge.rank,
                        writes: (0, 0),
                    }));
                }
                Mover::Guarded(compiled) => {
                    for arc in compiled.on_event(state as usize, event) {
                        self.offer_if_enabled(slot, arc, now);
                    }
                }
                Mover::Still => {}
            }
            if self.offers.len() == first {
                return false;
            }
            self.picks.push((first..self.offers.len(), first));
        }
        true
    }

    #[inline]
    fn offer_if_enabled(&mut self, slot: Slot, arc: &CompiledArc, now: &[i64]) {
        if arc.guard.holds(now) {
            let first = self.writes.len() as u32;
            (self.writes).extend(
                arc.assignments
                    .iter()
                    .map(|(it, code)| (*it, code.value(now))),
            );
            self.offers.push(Offer {
                slot,
                target: arc.target,
                rank: arc.rank,
                writes: (first, self.writes.len() as u32),
            });
        }
    }

    /// Goes on to the next way to pick one offer of each, or back to the first if there is none.
    #[inline]
    fn advance(&mut self) -> bool {
        for (range, pick) in self.picks.iter_mut().rev() {
            *pick += 1;
            if *pick < range.end {
                return true;
            }
            *pick = range.start;
        }
        false
    }

    /// Writes the picked arcs into `next`. It fails with a slot and a value that does not fit it.
    #[inline]
    fn apply(&mut self, network: &Network, next: &mut [i64]) -> Result<Rank, (Slot, i64)> {
        let mut rank = Rank::ONE;
        for &(_, pick) in &self.picks {
            let offer = self.offers[pick];
            rank = rank.min(offer.rank);
            self.undo.push((offer.slot, next[offer.slot]));
            next[offer.slot] = offer.target.into();
            for &(slot, value) in &self.writes[offer.writes.0 as usize..offer.writes.1 as usize] {
                let (first, last) = network.ranges[slot];
                let is_taken = || self.undo.iter().any(|&(written, _)| written == slot);
                if !(first..=last).contains(&value) || (next[slot] != value && is_taken()) {
                    return Err((slot, value));
                }
                self.undo
                    .push((slot, std::mem::replace(&mut next[slot], value)));
            }
        }
        Ok(rank)
    }

    #[inline]
    fn revert(&mut self, next: &mut [i64]) {
        while let Some((slot, value)) = self.undo.pop() {
            next[slot] = value;
        }
    }

    #[inline]
    fn pack(&self, network: &Network, next: &[i64], tuple: &mut [u64]) {
        for &(slot, _) in &self.undo {
            network.fields[slot].set(tuple, network.offset(slot, next));
        }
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

impl Governor {
    /// That of the last of its nested `sets` to hold a state.
    pub(super) fn rank(&self, network: &Network, sets: &[Node], values: &[i64]) -> Rank {
        let value = |level: u32| network.offset(self.slots[level as usize], values);
        let holding = sets.partition_point(|&set| self.result.permits.diagram.holds(set, value));
        (holding.checked_sub(1)).map_or(Rank::ZERO, |last| self.ranks[last])
    }
}

impl Constraint {
    pub(super) fn holds(&self, network: &Network, values: &[i64]) -> bool {
        match self {
            Self::Invariant(code) => code.holds(values),
            Self::Agrees(own, kept, columns) => kept.feedback.iter().all(|feedback| {
                let seen = feedback.seen(values[*own] as usize);
                (columns.iter())
                    .all(|&(slot, field)| field.get(seen) == network.offset(slot, values))
            }),
        }
    }
}

impl Network {
    #[inline]
    pub(super) fn offset(&self, slot: Slot, values: &[i64]) -> u32 {
        values[slot].wrapping_sub(self.ranges[slot].0) as u32
    }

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
            budget.tick(WORK_PER_STEP + room.plant.picks.len())?;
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
        let (mut plain, may_choose) = (Vec::new(), room.spec.offers.len() > room.spec.picks.len());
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
            budget.tick(room.spec.picks.len())?;
        }
    }

    /// Lowers `least` by those of the lines whose condition is `breaking` in this state.
    #[inline]
    pub(super) fn least_tolerance(
        &self,
        lines: &[u32],
        breaking: bool,
        values: &[i64],
        mut least: (Rank, Option<u32>),
    ) -> (Rank, Option<u32>) {
        for &place in lines {
            let line = &self.lines[place as usize];
            if line.tolerance < least.0 && line.code.holds(values) == breaking {
                least = (line.tolerance, Some(place));
            }
        }
        least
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

    pub(crate) fn values(&self, tuple: &[u64]) -> Vec<i64> {
        let slots = self.fields.iter().zip(&self.ranges);
        slots
            .map(|(it, range)| range.0 + i64::from(it.get(tuple)))
            .collect()
    }

    /// Of the `never` lines that hold in a state, one that tolerates the least.
    pub(crate) fn broken_never(&self, tuple: &[u64]) -> Option<&Arc<Line>> {
        let values = self.values(tuple);
        let nevers = self.lines.iter().filter(|it| it.line.events.is_empty());
        let broken = nevers.filter(|it| it.code.holds(&values));
        broken.min_by_key(|it| it.tolerance).map(|it| &it.line)
    }

    pub(crate) fn mark(&self, tuple: &[u64]) -> Rank {
        self.mark_of(&self.values(tuple))
    }

    fn mark_of(&self, values: &[i64]) -> Rank {
        let mut mark = Rank::ONE;
        for (mover, &state) in self.movers.iter().zip(values) {
            mark = mark.min(match mover {
                Mover::Plain(automaton) => automaton.mark(state as StateId),
                Mover::Guarded(compiled) if let Some(marking) = &compiled.marking => {
                    let holding = marking[state as usize]
                        .iter()
                        .filter(|it| it.1.holds(values));
                    holding.map(|it| it.0).max().unwrap_or(Rank::ZERO)
                }
                _ => Rank::ONE,
            });
            if mark.is_zero() {
                break;
            }
        }
        mark
    }
}
