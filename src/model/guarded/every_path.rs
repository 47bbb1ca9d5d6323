//! A nondeterministic composition held to its requirements on every path.
//!
//! A supervisor that sees only events cannot choose the path. So a state is paired with all the
//! states that its word may have led to, and an event is lowered for all of them if it is for one.

use super::space::GuardedSpace;
use crate::model::automaton::keep_best;
use crate::model::budget::Budget;
use crate::model::builder::Numbering;
use crate::model::events::EventId;
use crate::model::rank::Rank;
use crate::model::rows::{Edge, StateId, on_event, tidy};
use crate::model::state_names::StateNames;
use crate::model::state_space::StateSpace;
use crate::model::stop::Limited;

/// States with their grades. The best is stored as 1, as in a determinization.
type Vector = Vec<(StateId, Rank)>;

pub(crate) struct EveryPathSpace {
    inner: GuardedSpace,
    vectors: Numbering<Vector>,
    /// For each vector that has been expanded, the next one by each event, at what that may have.
    ceilings: Vec<Option<Vec<Edge>>>,
    /// How many vectors have more than one state.
    subsets: usize,
    /// A state of the composition, and a vector that holds it.
    pairs: Numbering<(StateId, StateId)>,
    initial: Vec<(StateId, Rank)>,
    row: Vec<Edge>,
}

impl EveryPathSpace {
    pub(crate) fn new(inner: GuardedSpace, budget: &Budget) -> Limited<Self> {
        let starts = inner.initial().to_vec();
        let mut space = Self {
            inner,
            vectors: Numbering::default(),
            ceilings: Vec::new(),
            subsets: 0,
            pairs: Numbering::default(),
            initial: Vec::new(),
            row: Vec::new(),
        };
        let vector = space.number(starts.clone(), budget)?;
        for (state, rank) in starts {
            let pair = space.pairs.number((state, vector), budget)?;
            budget.push(&mut space.initial, (pair, rank))?;
        }
        Ok(space)
    }

    fn number(&mut self, mut vector: Vector, budget: &Budget) -> Limited<StateId> {
        keep_best(&mut vector);
        let best = vector.iter().map(|it| it.1).max().unwrap_or(Rank::ZERO);
        vector.iter_mut().for_each(|it| it.1 = it.1.if_below(best));
        let (bytes, is_subset) = (size_of_val(&vector[..]), vector.len() > 1);
        let number = self.vectors.number(vector, budget)?;
        if number as usize == self.ceilings.len() {
            budget.push(&mut self.ceilings, None)?;
            budget.allocating(bytes)?;
            self.subsets += usize::from(is_subset);
            budget.subsets(self.subsets)?;
        }
        Ok(number)
    }

    fn expand(&mut self, vector: StateId, budget: &Budget) -> Limited<Vec<Edge>> {
        // Each step's event, target, grade, and what it lowers the event to.
        let mut steps: Vec<(EventId, Option<StateId>, Rank, Rank)> = Vec::new();
        let GuardedSpace {
            network,
            tuples,
            room,
            ..
        } = &mut self.inner;
        for &(state, ceiling) in &self.vectors.keys[vector as usize] {
            network.expand(tuples.get(state), room, budget)?;
            for step in &room.steps {
                let rank = step.rank.min(ceiling);
                let target =
                    (!step.allowed.is_zero()).then(|| tuples.number(room.target(step), budget));
                budget.push(
                    &mut steps,
                    (
                        step.event,
                        target.transpose()?,
                        rank,
                        step.allowed.if_below(rank),
                    ),
                )?;
            }
        }
        steps.sort_by_key(|step| step.0);
        let mut ceilings = Vec::new();
        for steps in steps.chunk_by(|one, next| one.0 == next.0) {
            let ceiling = steps.iter().map(|step| step.3).min().unwrap_or(Rank::ONE);
            if !ceiling.is_zero() {
                let next = steps
                    .iter()
                    .filter_map(|it| Some((it.1?, it.2.min(ceiling))));
                ceilings.push(Edge::new(
                    steps[0].0,
                    self.number(next.collect(), budget)?,
                    ceiling,
                ));
            }
        }
        budget.allocating(size_of_val(&ceilings[..]))?;
        Ok(ceilings)
    }
}

impl StateSpace for EveryPathSpace {
    fn initial(&self) -> &[(StateId, Rank)] {
        &self.initial
    }

    fn row(&mut self, pair: StateId, budget: &Budget) -> Limited<&[Edge]> {
        let (state, vector) = self.pairs.keys[pair as usize];
        if self.ceilings[vector as usize].is_none() {
            self.ceilings[vector as usize] = Some(self.expand(vector, budget)?);
        }
        let ceilings = self.ceilings[vector as usize]
            .as_deref()
            .unwrap_or_default();
        self.row.clear();
        for edge in self.inner.row(state, budget)? {
            if let [ceiling] = on_event(ceilings, edge.event) {
                let target = self.pairs.number((edge.target, ceiling.target), budget)?;
                (self.row).push(Edge::new(edge.event, target, edge.rank.min(ceiling.rank)));
            }
        }
        tidy(&mut self.row);
        Ok(&self.row)
    }

    fn mark(&self, pair: StateId) -> Rank {
        self.inner.mark(self.pairs.keys[pair as usize].0)
    }

    fn known(&self) -> usize {
        self.pairs.keys.len()
    }

    fn into_names(self: Box<Self>) -> StateNames {
        let states = self.pairs.keys.iter().map(|pair| pair.0).collect();
        Box::new(self.inner).into_names().picked(states)
    }
}
