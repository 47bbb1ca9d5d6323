//! The diagnoser: an observer whose states say how possible a fault is, and how possible none.

use super::faulty_plant::FaultyPlant;
use crate::control::estimation::estimator::Estimator;
use crate::model::{Automaton, Budget, Limited, Rank};

/// With more states on one side, a name counts the rest.
const MOST_NAMED: usize = 16;

impl FaultyPlant {
    /// A state is named as in `not failed 1 {0}, failed 0.6 {1, 2|0.4}`, and marked at the grade of
    /// "failed". That comes last, since a drawing puts the marking after the name.
    pub(crate) fn diagnoser(&self, budget: &Budget) -> Limited<Automaton> {
        let plant = self.automaton.clone();
        let mut estimator = Estimator::of(
            &plant.clone().into(),
            &self.start_grade,
            self.hidden.clone(),
            budget,
        )?;
        // A state's own marking then says what its name does.
        let marking = estimator
            .vectors
            .iter()
            .map(|it| plant.vector_mark(it))
            .collect();
        estimator.automaton = estimator.automaton.with_marking(marking);
        Ok(estimator.named(move |vector, names, scale| {
            let side = |label: &str, mark: Rank| {
                let members = Vec::from_iter(vector.iter().filter(|it| plant.mark(it.0) == mark));
                let Some(best) = members.iter().map(|it| it.1).max() else {
                    return format!("{label} 0");
                };
                let shown =
                    members
                        .iter()
                        .take(MOST_NAMED)
                        .map(|&&(state, rank)| match rank == best {
                            true => names.of(state),
                            false => format!("{}|{}", names.of(state), scale.grade(rank)),
                        });
                let more = (members.len() > MOST_NAMED)
                    .then(|| format!("… {} more", members.len() - MOST_NAMED));
                format!(
                    "{label} {} {{{}}}",
                    scale.grade(best),
                    Vec::from_iter(shown.chain(more)).join(", ")
                )
            };
            format!(
                "{}, {}",
                side("not failed", Rank::ZERO),
                side("failed", Rank::ONE)
            )
        }))
    }
}
