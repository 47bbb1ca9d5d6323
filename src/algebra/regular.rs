//! Union, concatenation, power and star of marked languages, without silent arcs.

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

pub(crate) fn concatenation(sets: &[Automaton], budget: &Budget) -> Limited<Automaton> {
    let scale = Scale::merge(sets.iter().map(|set| &set.scale));
    let mut chain = Factors::new(budget)?;
    for set in sets {
        let factor = Factor::new(&set.on_scale(&scale, budget)?, budget)?;
        let (_, before) = chain.append(&factor, budget)?;
        // Where this factor can be ε, the words so far may end here too.
        let lower = |(state, rank): (_, Rank)| (state, rank.min(factor.epsilon));
        chain.ends.extend(before.into_iter().map(lower));
        chain.ends.retain(|(_, rank)| !rank.is_zero());
    }
    chain.finish(scale, budget)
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
}

impl Factors {
    fn new(budget: &Budget) -> Limited<Self> {
        let mut builder = Builder::default();
        let start = (builder.add_state(Rank::ZERO, budget)?, Rank::ONE);
        builder.initial.push(start);
        Ok(Self {
            builder,
            ends: vec![start],
        })
    }

    fn link(&mut self, factor: &Factor, offset: StateId, budget: &Budget) -> Limited<()> {
        let Self { builder, ends } = self;
        let is_cheap =
            ends.len() * factor.first.len() <= 4 * (builder.arc_count() + factor.first.len());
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
