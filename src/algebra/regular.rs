//! Union, concatenation, power and star of marked languages, without silent arcs.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::model::{
    Automaton, Budget, Builder, Edge, Limited, Model, Rank, Scale, StateId, StateNames, tidy,
};

pub(crate) fn union(sets: &[Automaton], budget: &Budget) -> Limited<Automaton> {
    let scale = Scale::merge(sets.iter().map(|set| &set.scale));
    let mut builder = Builder::default();
    for set in sets {
        let set = set.on_scale(&scale, budget)?;
        let offset = builder.add_copy(&set, budget)?;
        let initial = set.initial.iter().map(|&(at, rank)| (at + offset, rank));
        builder.initial.extend(initial);
    }
    builder.finish(scale, budget)
}

/// With more different factors than this that can be ε, in a row, a chain is made by halves.
const MOST_OPTIONAL_FACTORS: usize = 32;

pub(crate) fn concatenation(sets: &[Automaton], budget: &Budget) -> Limited<Automaton> {
    let scale = Scale::merge(sets.iter().map(|set| &set.scale));
    let factor = |set: &Automaton| Factor::new(&set.on_scale(&scale, budget)?, budget);
    let factors = sets.iter().map(factor).collect::<Limited<Vec<_>>>()?;
    by_halves(&factors, &scale, budget)
}

/// Where factors can be skipped, each is linked to all the later ones. Joining two halves through
/// one hub makes that n log³ n arcs at most in place of n², and n log n are unavoidable.
fn by_halves(factors: &[Factor], scale: &Scale, budget: &Budget) -> Limited<Automaton> {
    if let Some(repeats) = repeats(factors) {
        return chained(factors, &repeats, Factors::new(budget)?, scale, budget);
    }
    let half = |half| Factor::new(&by_halves(half, scale, budget)?, budget);
    let (first, second) = factors.split_at(factors.len() / 2);
    let mut chain = Factors::new(budget)?;
    chain.direct_arcs = 0;
    chained(
        &[half(first)?, half(second)?],
        &[0, 0],
        chain,
        scale,
        budget,
    )
}

/// For each factor, the latest earlier copy of it, counted from 1, or else 0. `None` if
/// too many different ones can be skipped in a row.
fn repeats(factors: &[Factor]) -> Option<Vec<usize>> {
    let mut latest = FxHashMap::default();
    let repeat = |(place, factor): (usize, &Factor)| {
        if factor.epsilon.is_zero() {
            latest.clear();
            return Some(0);
        }
        let earlier = latest.insert(factor.shape(), place + 1).unwrap_or(0);
        (latest.len() <= MOST_OPTIONAL_FACTORS).then_some(earlier)
    };
    factors.iter().enumerate().map(repeat).collect()
}

/// What ends before an earlier copy of a factor need not be linked to a later one: it can take its
/// word from the first copy and skip the second, at the same grade.
fn chained(
    factors: &[Factor],
    repeats: &[usize],
    mut chain: Factors,
    scale: &Scale,
    budget: &Budget,
) -> Limited<Automaton> {
    // Where the words of each factor end, after those of no factor.
    let mut own_ends = vec![std::mem::take(&mut chain.ends)];
    let ends_since = |own_ends: &[Vec<(StateId, Rank)>], first: usize| {
        let (mut ends, mut skipped) = (Vec::new(), Rank::ONE);
        for place in (first..own_ends.len()).rev() {
            ends.extend(
                own_ends[place]
                    .iter()
                    .map(|&(end, rank)| (end, rank.min(skipped))),
            );
            skipped = factors[..place]
                .last()
                .map_or(Rank::ZERO, |it| it.epsilon.min(skipped));
            if skipped.is_zero() {
                break;
            }
        }
        ends
    };
    for (factor, &repeat) in factors.iter().zip(repeats) {
        chain.ends = ends_since(&own_ends, repeat);
        chain.append(factor, budget)?;
        own_ends.push(std::mem::take(&mut chain.ends));
    }
    chain.ends = ends_since(&own_ends, 0);
    chain.finish(scale.clone(), budget)
}

pub(crate) fn power(set: &Model, exponent: u64, budget: &Budget) -> Limited<Automaton> {
    let set = &set.build(budget)?;
    let factor = Factor::new(set, budget)?;
    budget.states((exponent as usize).saturating_mul(factor.body.len()))?;
    let mut chain = Factors::new(budget)?;
    for _ in 0..exponent {
        // Fewer factors that are not ε make a word too, with ε for the rest. Marking their ends,
        // where `concatenation` would link them to every later copy, keeps the size linear.
        for (state, rank) in chain.append(&factor, budget)?.1 {
            chain.builder.marking[state as usize] = rank.min(factor.epsilon);
        }
    }
    chain.finish(set.scale.clone(), budget)
}

pub(crate) fn star(set: &Model, budget: &Budget) -> Limited<Automaton> {
    let set = &set.build(budget)?;
    let factor = Factor::new(set, budget)?;
    let mut chain = Factors::new(budget)?;
    let (offset, start) = chain.append(&factor, budget)?;
    chain.link(&factor, offset, budget)?;
    chain.ends.extend(start);
    chain.finish(set.scale.clone(), budget)
}

/// A set split into ε and its other words.
struct Factor {
    epsilon: Rank,
    /// The arcs that begin a word.
    first: Vec<Edge>,
    /// The states that these lead to, and all beyond.
    body: Automaton,
}

impl Factor {
    fn new(set: &Automaton, budget: &Budget) -> Limited<Self> {
        let set = with_one_leaf(&set.trimmed(budget)?, budget)?;
        let started = set.with_fresh_start(budget)?.accessible(budget)?;
        let start = started.initial[0].0;
        // The fresh state is the last and no arc enters it, so leaving it out renumbers nothing.
        let first = started.row(start).to_vec();
        let entries = first.iter().map(|edge| (edge.target, Rank::ONE));
        Ok(Self {
            epsilon: started.mark(start),
            body: started.with_initial(entries).accessible(budget)?,
            first,
        })
    }

    /// Equal for factors that have the same states and arcs.
    fn shape(&self) -> impl Hash + Eq + use<> {
        let state = |state| (self.body.mark(state), self.body.row(state).to_vec());
        let states = Vec::from_iter(self.body.states().map(state));
        (self.epsilon, self.first.clone(), states)
    }
}

/// Merges the states that have no arcs. Otherwise `E . E` would have an arc for each pair of events.
fn with_one_leaf(set: &Automaton, budget: &Budget) -> Limited<Automaton> {
    let is_leaf = |state| set.row(state).is_empty();
    let leaves = set.states().filter(|&state| is_leaf(state));
    let Some(leaf) = leaves.max_by_key(|&state| set.mark(state)) else {
        return Ok(set.clone());
    };
    set.map_edges(budget, |_, edge| match is_leaf(edge.target) {
        true => Edge::new(edge.event, leaf, edge.rank.min(set.mark(edge.target))),
        false => edge,
    })
}

/// The first state of a chain.
const START: StateId = 0;

/// Factors one after another.
struct Factors {
    builder: Builder,
    /// Where the words so far end.
    ends: Vec<(StateId, Rank)>,
    /// A link needs no hub if it takes at most this many times the arcs that there are.
    direct_arcs: usize,
}

impl Factors {
    fn new(budget: &Budget) -> Limited<Self> {
        let mut builder = Builder::default();
        let start = (builder.add_state(Rank::ZERO, budget)?, Rank::ONE);
        builder.initial.push(start);
        Ok(Self {
            builder,
            ends: vec![start],
            direct_arcs: 4,
        })
    }

    fn link(&mut self, factor: &Factor, offset: StateId, budget: &Budget) -> Limited<()> {
        let Self {
            builder,
            ends,
            direct_arcs,
        } = self;
        let is_cheap = ends.len() * factor.first.len()
            <= *direct_arcs * (builder.arc_count() + factor.first.len());
        // No arc enters the start, so the hub cannot stand in for it.
        for &(end, rank) in ends.iter().filter(|(end, _)| is_cheap || *end == START) {
            builder.add_row(end, rank, &factor.first, offset, budget)?;
        }
        if !is_cheap {
            // Many ends times many first arcs is quadratic, so one new state holds those arcs.
            let hub = builder.add_state(Rank::ZERO, budget)?;
            builder.add_row(hub, Rank::ONE, &factor.first, offset, budget)?;
            builder.fork_arcs_into(ends, hub, budget)?;
        }
        Ok(())
    }

    /// Continues with a word of `factor` other than ε. Gives the copy's offset and the former ends.
    fn append(
        &mut self,
        factor: &Factor,
        budget: &Budget,
    ) -> Limited<(StateId, Vec<(StateId, Rank)>)> {
        let offset = self.builder.add_copy(&factor.body, budget)?;
        self.builder.marking[offset as usize..].fill(Rank::ZERO);
        self.link(factor, offset, budget)?;
        let ends = factor
            .body
            .states()
            .map(|state| (state + offset, factor.body.mark(state)));
        let ends = ends.filter(|(_, rank)| !rank.is_zero()).collect();
        Ok((offset, std::mem::replace(&mut self.ends, ends)))
    }

    fn finish(mut self, scale: Scale, budget: &Budget) -> Limited<Automaton> {
        for (state, rank) in self.ends {
            self.builder.marking[state as usize] = rank;
        }
        self.builder.finish(scale, budget)
    }
}

impl Automaton {
    /// The same marked language from one new initial state of grade 1, which is the last state.
    pub(crate) fn with_fresh_start(&self, budget: &Budget) -> Limited<Automaton> {
        budget.allocating(size_of_val(self.rows().edges()))?;
        let (mut rows, mut first) = (self.rows().clone(), Vec::new());
        for &(state, ceiling) in self.initial.iter() {
            let lower = |edge: &Edge| edge.at(edge.rank.min(ceiling));
            first.extend(self.row(state).iter().map(lower));
        }
        tidy(&mut first);
        rows.push(&first, budget)?;
        let mut marking = self.marks();
        marking.push(self.vector_mark(&self.initial));
        let (start, names) = (self.len() as StateId, self.names.clone());
        let name = move |state| {
            if state == start {
                "start".into()
            } else {
                names.of(state)
            }
        };
        let names = StateNames::derived(std::slice::from_ref(&self.names), name);
        let (alphabet, scale) = (self.alphabet.clone(), self.scale.clone());
        Ok(Self::new(alphabet, scale, [(start, Rank::ONE)], rows, marking).named(names))
    }
}
