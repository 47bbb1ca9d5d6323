//! One model or two in a forest, with all that has been worked out about them.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::columns::{Columns, Sharing};
use super::side::Side;
use crate::engine::symbolic::diagrams::{
    Direction, Forest, Groups, Relation, Relations, Set, State,
};
use crate::model::{Alphabet, Budget, EventId, Limited, Model, Network, Rank, Scale, alphabet_of};

/// The sets of a model at one rank.
#[derive(Clone)]
pub(crate) struct States {
    /// Its initial states, even those that a requirement forbids.
    pub(crate) starts: Set,
    /// Where a step may lead.
    pub(crate) within: Set,
    pub(crate) marked: Set,
}

/// No one way is best for all models, and the wrong one can take a thousand times as long.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strategy {
    Usual,
    /// With the levels upside down. Saturation is quickest where things start at the bottom.
    Inverted,
    /// Synthesis looks only at what can be reached, which is costly to find but may be far simpler.
    ReachFirst,
}

/// What is asked twice is remembered, so a question that is asked again goes on where it stopped.
pub(crate) struct System {
    pub(crate) forest: Forest,
    pub(crate) relations: Relations,
    groups: Groups,
    pub(crate) strategy: Strategy,
    pub(crate) models: Vec<Model>,
    pub(crate) sides: Vec<Side>,
    pub(crate) scale: Scale,
    /// Lists of steps follow it.
    pub(crate) alphabet: Alphabet,
    states: FxHashMap<(usize, Rank), States>,
    steps: FxHashMap<(usize, Rank, usize), Relation>,
}

impl System {
    /// `None` where diagrams cannot hold the models.
    pub(crate) fn new(
        models: Vec<Model>,
        sharing: Sharing,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        // Without guards, a component that is there twice makes its choices twice.
        let repeats_a_choice = |it: &Model| {
            !it.is_linked()
                && it.links().written < it.parts().len()
                && !it.has_deterministic_parts()
        };
        if models
            .iter()
            .any(|it| it.gap().is_some() || repeats_a_choice(it))
        {
            return Ok(None);
        }
        let scales = models
            .iter()
            .flat_map(|it| it.links().parts())
            .map(|it| it.scale());
        let scale = Scale::merge(&Vec::from_iter(scales));
        let networks =
            (models.iter()).map(|it| Network::new(it.links(), &scale, |_| false, budget));
        let networks = networks.collect::<Limited<Vec<_>>>()?;
        let Some(Columns { levels, sizes }) = Columns::of(&networks, sharing, budget)? else {
            return Ok(None);
        };
        let sides = (networks.into_iter().zip(levels)).map(|it| Side::new(it.0.into(), it.1));
        Ok(Some(Self::of(
            models,
            sides.collect(),
            Forest::new(sizes, budget),
            Strategy::Usual,
        )))
    }

    fn of(models: Vec<Model>, sides: Vec<Side>, forest: Forest, strategy: Strategy) -> Self {
        Self {
            relations: Relations::new(&forest),
            groups: Groups::default(),
            alphabet: alphabet_of(
                sides
                    .iter()
                    .flat_map(|it| it.network.alphabet.iter().copied()),
            ),
            scale: sides[0].network.scale.clone(),
            states: FxHashMap::default(),
            steps: FxHashMap::default(),
            forest,
            strategy,
            models,
            sides,
        }
    }

    /// The same models, with nothing worked out yet.
    pub(crate) fn with_strategy(&self, strategy: Strategy) -> Self {
        let (mut sizes, depth) = (self.forest.diagram.sizes.clone(), self.forest.depth());
        let is_inverted = strategy == Strategy::Inverted;
        if is_inverted {
            sizes.reverse();
        }
        let level = |own: &Option<u32>| own.map(|it| if is_inverted { depth - 1 - it } else { it });
        let sides = (self.sides.iter())
            .map(|it| Side::new(it.network.clone(), it.levels.iter().map(level).collect()));
        Self::of(
            self.models.clone(),
            sides.collect(),
            Forest::new(sizes, &self.forest.budget),
            strategy,
        )
    }

    /// Those above 0, lowest first.
    pub(crate) fn ranks(&self) -> Vec<Rank> {
        Vec::from_iter((1..self.scale.len()).map(|it| self.scale.rank_at(it)))
    }

    /// In the alphabet, which must have it.
    pub(crate) fn place(&self, event: EventId) -> usize {
        self.alphabet.partition_point(|&it| it < event)
    }

    /// From a tuple of one side. The levels of the other are at 0.
    pub(crate) fn state(&self, side: usize, tuple: &[u64]) -> State {
        let (side, mut state) = (&self.sides[side], vec![0; self.forest.depth() as usize]);
        for (slot, level) in side.levels.iter().enumerate() {
            level.inspect(|&it| state[it as usize] = side.network.unpack(tuple, slot));
        }
        state
    }

    pub(crate) fn lowest(&self) -> Rank {
        self.scale.rank_at(1)
    }

    pub(crate) fn states(&mut self, side: usize, rank: Rank) -> Limited<States> {
        if let Some(known) = self.states.get(&(side, rank)) {
            return Ok(known.clone());
        }
        let (own, forest) = (&mut self.sides[side], &mut self.forest);
        let (admitted, forbidden) = (own.admitted(forest, rank)?, own.forbidden(forest, rank)?);
        let initial = own.initial(forest, rank)?;
        let states = States {
            starts: forest.and(&initial, &admitted)?,
            within: forest.minus(&admitted, &forbidden)?,
            marked: own.marked(forest, rank)?,
        };
        self.states.insert((side, rank), states.clone());
        Ok(states)
    }

    /// The steps of at least this rank by the event at one place in the alphabet.
    pub(crate) fn step(&mut self, side: usize, rank: Rank, event: usize) -> Limited<Relation> {
        if let Some(&known) = self.steps.get(&(side, rank, event)) {
            return Ok(known);
        }
        let own = &mut self.sides[side];
        let step = own.step_of(
            &mut self.forest,
            &mut self.relations,
            (self.alphabet[event], rank),
            |_| true,
        )?;
        self.forest.budget.allocating(64)?;
        self.steps.insert((side, rank, event), step);
        Ok(step)
    }

    pub(crate) fn steps(&mut self, side: usize, rank: Rank) -> Limited<Vec<Relation>> {
        (0..self.alphabet.len())
            .map(|event| self.step(side, rank, event))
            .collect()
    }

    /// The same list, without the steps of the events that fail a test.
    pub(crate) fn only(&self, steps: &[Relation], test: impl Fn(EventId) -> bool) -> Vec<Relation> {
        let kept = |(&step, &event)| if test(event) { step } else { Relation::NEVER };
        steps.iter().zip(self.alphabet.iter()).map(kept).collect()
    }

    /// The initial states of at least this rank. A model with guards has none unless one has grade 1
    /// and none breaks a requirement.
    pub(crate) fn initial(&mut self, side: usize, rank: Rank) -> Limited<Set> {
        if self.models[side].is_linked() {
            let has_lines = !self.models[side].links().lines.is_empty();
            for rank in if has_lines {
                self.ranks()
            } else {
                vec![Rank::ONE]
            } {
                let States { starts, within, .. } = self.states(side, rank)?;
                if starts.is_empty() || !self.forest.minus(&starts, &within)?.is_empty() {
                    return Ok(Set::empty());
                }
            }
        }
        Ok(self.states(side, rank)?.starts)
    }

    /// The states of `within` that steps inside it lead to, or back to, from those of `start`.
    pub(crate) fn reach(
        &mut self,
        steps: &[Relation],
        direction: Direction,
        start: &Set,
        within: &Set,
    ) -> Limited<Set> {
        if start.is_empty() {
            return Ok(Set::empty());
        }
        let (forest, relations) = (&mut self.forest, &mut self.relations);
        let group = self.groups.of(forest, relations, steps, direction)?;
        self.groups.reach(forest, relations, &group, start, within)
    }

    /// As `reach`, in exactly one step.
    pub(crate) fn next(
        &mut self,
        steps: &[Relation],
        direction: Direction,
        start: &Set,
        within: &Set,
    ) -> Limited<Set> {
        if start.is_empty() {
            return Ok(Set::empty());
        }
        let (forest, relations) = (&mut self.forest, &mut self.relations);
        let group = self.groups.of(forest, relations, steps, direction)?;
        forest.step(relations, &group, start, within)
    }

    /// The states that a model reaches at this rank.
    pub(crate) fn reached(&mut self, side: usize, rank: Rank) -> Limited<Set> {
        let (initial, steps) = (self.initial(side, rank)?, self.steps(side, rank)?);
        let within = self.states(side, rank)?.within;
        self.reach(&steps, Direction::Forward, &initial, &within)
    }

    /// The states of `within` from which one step leads into `targets`.
    pub(crate) fn before(&mut self, step: Relation, targets: &Set, within: &Set) -> Limited<Set> {
        (self.forest).preimage(&mut self.relations, step, targets, within)
    }

    pub(crate) fn domain(&mut self, step: Relation) -> Limited<Set> {
        self.forest.domain(&self.relations, step)
    }

    pub(crate) fn restricted(&mut self, step: Relation, sources: &Set) -> Limited<Relation> {
        self.relations.restricted(&mut self.forest, step, sources)
    }

    /// The states in which one of the steps can go two ways.
    pub(crate) fn choices(&mut self, steps: &[Relation]) -> Limited<Set> {
        let each = steps
            .iter()
            .map(|&it| self.forest.choices(&self.relations, it));
        let each = each.collect::<Limited<_>>()?;
        self.forest.any(each)
    }

    /// Whether a set of one model's states has no more than one.
    pub(crate) fn is_single(&self, side: usize, set: &Set) -> bool {
        (self.forest).is_single(set, self.sides[side].levels.iter().flatten().count())
    }

    /// Whether a model has one start, and no choice among the states that `reached` gives.
    pub(crate) fn is_deterministic(
        &mut self,
        side: usize,
        reached: impl FnOnce(&mut Self) -> Limited<Set>,
    ) -> Limited<bool> {
        if self.models[side].has_deterministic_parts() {
            return Ok(true);
        }
        let lowest = self.lowest();
        let (starts, steps) = (self.states(side, lowest)?.starts, self.steps(side, lowest)?);
        if !self.is_single(side, &starts) {
            return Ok(false);
        }
        let choices = self.choices(&steps)?;
        Ok(choices.is_empty() || {
            let reached = reached(self)?;
            !self.forest.meet(&choices, &reached)?
        })
    }

    /// Whether the sets and steps of each rank are all there is to a model. A requirement also looks
    /// at the other paths of a word.
    pub(crate) fn goes_by_paths(&mut self, side: usize) -> Limited<bool> {
        let lowest = self.lowest();
        Ok(self.models[side].links().lines.is_empty()
            || self.is_deterministic(side, |it| it.reached(side, lowest))?)
    }

    /// It comes last, and would have to start again in another turn, so the turn goes on.
    pub(crate) fn count(&mut self, set: &Set, steps: &[Relation]) -> Limited<[BigUint; 2]> {
        self.forest.prolong_turn();
        self.forest.count(&self.relations, set, steps)
    }

    pub(crate) fn network(&self, side: usize) -> Arc<Network> {
        self.sides[side].network.clone()
    }
}
