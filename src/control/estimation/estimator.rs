//! The automaton whose states are fuzzy states, for `fuzzy_states` and `diagnoser`.
//!
//! A determinization scales each vector so that its best grade is 1, and so merges vectors that a
//! reader would tell apart. Here they stay as they are.

use crate::model::{
    Alphabet, Automaton, Budget, Edge, Limited, Model, Number, Numbering, Rank, Rows, Scale,
    StateId, StateNames, StateSpace, Subsets, Vector, holds,
};
use crate::text::spell_state;

/// With more members, a state's name counts the rest.
const MOST_NAMED_MEMBERS: usize = 64;

pub(crate) struct Estimator {
    /// Each arc has the best grade in its target's vector. It marks what the model does.
    pub(crate) automaton: Automaton,
    pub(crate) vectors: Vec<Vector>,
    /// Of the states in the vectors.
    pub(crate) names: StateNames,
}

impl Estimator {
    /// No state has more than `start_grade`.
    pub(crate) fn of(
        model: &Model,
        start_grade: &Number,
        hidden: Alphabet,
        budget: &Budget,
    ) -> Limited<Self> {
        model.announce_listing(budget)?;
        let scale = Scale::merge([&model.scale(), &Scale::new([start_grade])]);
        let alphabet = model.events_where(|event| !holds(&hidden, event));
        let mut observer = model.observer(hidden, &scale, budget)?;
        // For each vector, a state of the observer and the rank that lowers it to that vector.
        let (mut vectors, mut sources) = (Numbering::<Vector>::default(), Vec::new());
        let mut number =
            |observer: &Subsets, sources: &mut Vec<_>, (state, ceiling): (StateId, Rank)| {
                let members = observer.members(state).iter();
                let vector =
                    Vector::from_iter(members.map(|&(member, rank)| (member, rank.min(ceiling))));
                budget.tick(vector.len())?;
                let bytes = size_of_val(&vector[..]);
                let number = vectors.number(vector, budget)?;
                if number as usize == sources.len() {
                    budget.allocating(bytes)?;
                    budget.push(sources, (state, ceiling))?;
                }
                Ok(number)
            };
        let start = (observer.initial().first())
            .map(|&(state, rank)| (state, rank.min(scale.rank(start_grade))));
        let start = start
            .map(|it| number(&observer, &mut sources, it))
            .transpose()?;
        let (mut rows, mut marking) = (Rows::default(), Vec::new());
        while let Some(&(state, ceiling)) = sources.get(rows.len()) {
            let mut row = observer.row(state, budget)?.to_vec();
            for edge in &mut row {
                let rank = edge.rank.min(ceiling);
                *edge = Edge::new(
                    edge.event,
                    number(&observer, &mut sources, (edge.target, rank))?,
                    rank,
                );
            }
            rows.push(&row, budget)?;
            budget.push(&mut marking, observer.mark(state))?;
        }
        let automaton = Automaton::new(
            alphabet,
            scale,
            start.map(|it| (it, Rank::ONE)),
            rows,
            marking,
        );
        Ok(Self {
            automaton: automaton.known_accessible(),
            vectors: vectors.keys,
            names: observer.inner.into_names(),
        })
    }

    /// With the name that `name` gives each vector.
    pub(crate) fn named(
        self,
        name: impl Fn(&Vector, &StateNames, &Scale) -> String + Send + Sync + 'static,
    ) -> Automaton {
        let Self {
            automaton,
            vectors,
            names,
        } = self;
        let widest = vectors.iter().map(Vec::len).max().unwrap_or(0);
        let (parents, scale) = (
            vec![names.clone(); widest.min(MOST_NAMED_MEMBERS)],
            automaton.scale.clone(),
        );
        automaton.named(StateNames::derived(&parents, move |state| {
            name(&vectors[state as usize], &names, &scale)
        }))
    }
}

/// `0.4/poor + 0.8/good`, or the first terms of a long sum and a count of the others.
pub(crate) fn sum_of_states(members: impl ExactSizeIterator<Item = (String, Number)>) -> String {
    if members.len() == 0 {
        return "∅".into();
    }
    let more = members.len().saturating_sub(MOST_NAMED_MEMBERS);
    let terms = members
        .take(MOST_NAMED_MEMBERS)
        .map(|(state, grade)| format!("{grade}/{}", spell_state(&state)));
    Vec::from_iter(terms.chain((more > 0).then(|| format!("… {more} more")))).join(" + ")
}

/// It generates and marks what the model does.
pub(crate) fn fuzzy_states(model: &Model, budget: &Budget) -> Limited<Automaton> {
    let estimator = Estimator::of(model, &model.start_grade(), Alphabet::default(), budget)?;
    Ok(estimator.named(|vector, names, scale| {
        sum_of_states(
            vector
                .iter()
                .map(|&(state, rank)| (names.of(state), scale.grade(rank))),
        )
    }))
}
