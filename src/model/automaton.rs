//! The max-min automaton with marking grades.

use std::sync::{Arc, OnceLock};

use super::budget::Budget;
use super::events::EventId;
use super::rank::{Rank, Scale};
use super::rows::{Edge, Rows, StateId};
use super::state_names::StateNames;
use super::stop::Limited;

/// Sorted, and shared between the automata that have it.
pub(crate) type Alphabet = Arc<[EventId]>;

pub(crate) fn alphabet_of(events: impl IntoIterator<Item = EventId>) -> Alphabet {
    let distinct: rustc_hash::FxHashSet<EventId> = events.into_iter().collect();
    let mut events: Vec<EventId> = distinct.into_iter().collect();
    events.sort_unstable();
    events.into()
}

pub(crate) fn holds(alphabet: &[EventId], event: EventId) -> bool {
    alphabet.binary_search(&event).is_ok()
}

pub(crate) type Identity = [usize; 4];

struct Graph {
    rows: Rows,
    is_deterministic: OnceLock<bool>,
}

/// What `starting_at_one` has changed in an automaton.
struct LowStart {
    /// The best initial rank, as it was.
    rank: Rank,
    /// With the arcs as they were.
    graph: Arc<Graph>,
}

impl From<Rows> for Graph {
    fn from(rows: Rows) -> Self {
        Self {
            rows,
            is_deterministic: OnceLock::new(),
        }
    }
}

/// Cloning shares the arcs, so a variant with another marking or alphabet costs nothing.
#[derive(Clone)]
pub(crate) struct Automaton {
    pub(crate) alphabet: Alphabet,
    pub(crate) scale: Scale,
    /// Sorted by state, and no rank is zero.
    pub(crate) initial: Arc<[(StateId, Rank)]>,
    /// `None` marks every state at 1.
    pub(crate) marking: Option<Arc<Vec<Rank>>>,
    pub(crate) names: StateNames,
    /// Whether every state is known to be reachable.
    pub(crate) is_accessible: bool,
    graph: Arc<Graph>,
    low_start: Option<Arc<LowStart>>,
}

impl Automaton {
    pub(crate) fn new(
        alphabet: Alphabet,
        scale: Scale,
        initial: impl IntoIterator<Item = (StateId, Rank)>,
        rows: Rows,
        marking: Vec<Rank>,
    ) -> Self {
        let automaton = Self {
            alphabet,
            scale,
            initial: Arc::default(),
            marking: None,
            names: StateNames::Numbered,
            is_accessible: false,
            graph: Arc::new(rows.into()),
            low_start: None,
        };
        automaton.with_initial(initial).with_marking(marking)
    }

    /// No states, so no words.
    pub(crate) fn empty(alphabet: Alphabet) -> Self {
        Self::new(alphabet, Scale::default(), [], Rows::default(), Vec::new())
    }

    /// One marked state and no arcs: in a composition it forbids these events and nothing else.
    pub(crate) fn forbidding(alphabet: Alphabet, budget: &Budget) -> Limited<Self> {
        let mut rows = Rows::default();
        rows.push(&[], budget)?;
        let (initial, marking) = ([(0, Rank::ONE)], vec![Rank::ONE]);
        let automaton = Self::new(alphabet, Scale::default(), initial, rows, marking);
        Ok(automaton.named(StateNames::Hidden))
    }

    pub(crate) fn with_initial(self, initial: impl IntoIterator<Item = (StateId, Rank)>) -> Self {
        let mut initial: Vec<_> = initial.into_iter().collect();
        keep_best(&mut initial);
        Self {
            initial: initial.into(),
            is_accessible: false,
            low_start: None,
            ..self
        }
    }

    /// A language gives ε grade 1. So where every initial grade is lower, the best become 1 and each
    /// arc is lowered to what they were. That changes no path that has an arc.
    pub(crate) fn starting_at_one(self, budget: &Budget) -> Limited<Self> {
        let best = self.initial.iter().map(|it| it.1).max();
        let Some(rank) = best.filter(|&best| best < Rank::ONE) else {
            return Ok(self);
        };
        let lowered = self.map_edges(budget, |_, edge| edge.at(edge.rank.min(rank)))?;
        let raised = self.initial.iter().map(|it| (it.0, it.1.if_below(rank)));
        let graph = self.graph.clone();
        Ok(Self {
            low_start: Some(LowStart { rank, graph }.into()),
            ..lowered.with_initial(raised)
        })
    }

    /// The best initial rank, as it was written.
    pub(crate) fn start_rank(&self) -> Rank {
        self.low_start.as_ref().map_or(Rank::ONE, |it| it.rank)
    }

    /// With the arcs that `starting_at_one` was given.
    pub(crate) fn with_written_arcs(&self) -> Self {
        let graph = self.low_start.as_ref().map_or(&self.graph, |it| &it.graph);
        Self {
            graph: graph.clone(),
            ..self.clone()
        }
    }

    /// What `starting_at_one` was given. It is for a reader, and no algorithm takes it.
    pub(crate) fn as_written(&self) -> Self {
        let initial = self
            .initial
            .iter()
            .map(|it| (it.0, it.1.min(self.start_rank())));
        self.with_written_arcs().with_initial(initial)
    }

    /// Changes its arcs in the same way as they are and as they were written.
    pub(super) fn with_both_forms(&self, change: impl Fn(&Self) -> Limited<Self>) -> Limited<Self> {
        let written = self
            .low_start
            .as_ref()
            .map(|_| change(&self.with_written_arcs()));
        let low_start = |written: Self| LowStart {
            rank: self.start_rank(),
            graph: written.graph,
        };
        Ok(Self {
            low_start: written.transpose()?.map(|it| low_start(it).into()),
            ..change(self)?
        })
    }

    pub(crate) fn with_marking(self, marking: Vec<Rank>) -> Self {
        let marks_all = marking.iter().all(|&rank| rank == Rank::ONE);
        Self {
            marking: (!marks_all).then(|| Arc::new(marking)),
            ..self
        }
    }

    pub(crate) fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet, ..self }
    }

    pub(crate) fn named(self, names: StateNames) -> Self {
        Self { names, ..self }
    }

    pub(crate) fn known_accessible(self) -> Self {
        Self {
            is_accessible: true,
            ..self
        }
    }

    /// The automaton that marks what this one generates.
    pub(crate) fn generated(&self) -> Self {
        Self {
            marking: None,
            ..self.clone()
        }
    }

    pub(crate) fn rows(&self) -> &Rows {
        &self.graph.rows
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[Edge] {
        self.graph.rows.row(state)
    }

    pub(crate) fn len(&self) -> usize {
        self.rows().len()
    }

    pub(crate) fn states(&self) -> std::ops::Range<StateId> {
        self.rows().states()
    }

    #[inline]
    pub(crate) fn mark(&self, state: StateId) -> Rank {
        self.marking
            .as_ref()
            .map_or(Rank::ONE, |marking| marking[state as usize])
    }

    pub(crate) fn marks(&self) -> Vec<Rank> {
        self.states().map(|state| self.mark(state)).collect()
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        let has_no_choice = || self.rows().is_deterministic();
        self.initial.len() <= 1 && *self.graph.is_deterministic.get_or_init(has_no_choice)
    }

    /// The events that lead from some state to another.
    pub(crate) fn moving_events(&self) -> Alphabet {
        let leaving = |state| self.row(state).iter().filter(move |it| it.target != state);
        alphabet_of(self.states().flat_map(leaving).map(|it| it.event))
    }

    /// Equal for automata that are the same object, but perhaps for their names.
    pub(crate) fn identity(&self) -> Identity {
        [
            Arc::as_ptr(&self.graph).addr(),
            self.initial.as_ptr().addr(),
            self.alphabet.as_ptr().addr(),
            (self.marking.as_ref()).map_or(0, |marking| Arc::as_ptr(marking).addr()),
        ]
    }

    /// The same automaton on a scale that has all its grades.
    pub(crate) fn on_scale(&self, scale: &Scale, budget: &Budget) -> Limited<Self> {
        match self.scale.conversion(scale) {
            None => Ok(Self {
                scale: scale.clone(),
                ..self.clone()
            }),
            Some(convert) => self.map_ranks(scale.clone(), convert, budget),
        }
    }

    /// Changes every rank. Arcs that fall to zero go.
    pub(crate) fn map_ranks(
        &self,
        scale: Scale,
        convert: impl Fn(Rank) -> Rank,
        budget: &Budget,
    ) -> Limited<Self> {
        let mapped = self.map_edges(budget, |_, edge| edge.at(convert(edge.rank)))?;
        let initial = self.initial.iter().map(|&(at, rank)| (at, convert(rank)));
        let marking = self.marks().into_iter().map(&convert).collect();
        let mapped = mapped.with_initial(initial).with_marking(marking);
        Ok(Self { scale, ..mapped })
    }

    pub(crate) fn map_edges(
        &self,
        budget: &Budget,
        change: impl Fn(StateId, Edge) -> Edge,
    ) -> Limited<Self> {
        self.map_rows(budget, |state, row| {
            row.extend(self.row(state).iter().map(|&edge| change(state, edge)))
        })
    }

    pub(crate) fn renamed(
        &self,
        rename: impl Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Self> {
        let renamed = |_, edge: Edge| Edge::new(rename(edge.event), edge.target, edge.rank);
        let renamed = self.with_both_forms(|it| it.map_edges(budget, renamed))?;
        Ok(renamed.with_alphabet(alphabet_of(
            self.alphabet.iter().map(|&event| rename(event)),
        )))
    }

    /// The same states with the arcs that `fill` gives each, in any order.
    pub(crate) fn map_rows(
        &self,
        budget: &Budget,
        fill: impl Fn(StateId, &mut Vec<Edge>),
    ) -> Limited<Self> {
        let (mut rows, mut row) = (Rows::default(), Vec::new());
        for state in self.states() {
            row.clear();
            fill(state, &mut row);
            super::rows::tidy(&mut row);
            rows.push(&row, budget)?;
        }
        Ok(Self {
            graph: Arc::new(rows.into()),
            is_accessible: false,
            low_start: None,
            ..self.clone()
        })
    }
}

/// Sorts a fuzzy set of states, and keeps each state once, at its best rank, unless that is zero.
pub(crate) fn keep_best(states: &mut Vec<(StateId, Rank)>) {
    states.retain(|(_, rank)| !rank.is_zero());
    states.sort_unstable_by_key(|&(state, rank)| (state, std::cmp::Reverse(rank)));
    states.dedup_by_key(|&mut (state, _)| state);
}
