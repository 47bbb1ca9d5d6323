//! A question to the symbolic engine, which can be put down and taken up again. A hard one is
//! worked on with several strategies in turn.

use super::encoding::{Sharing, Strategy, System};
use crate::host::with_stack;
use crate::model::{Budget, Limited, Model, Reached, Stop};

/// The usual strategy answers most questions within this much work.
const HEAD_START: usize = 1 << 22;
const SHORTEST_TURN: usize = 1 << 19;
/// Any thread has the stack for this many.
const SHALLOW_LEVELS: usize = 200;
/// Where there are no threads, as in a browser. A worker of Chromium overflows below 2,000.
const MOST_LEVELS_IN_PLACE: usize = 1200;
const STACK_BYTES_PER_LEVEL: usize = 8 << 10;
const SPARE_STACK_BYTES: usize = 2 << 20;

type Prepare = Box<dyn FnOnce(&Budget) -> Limited<Option<System>> + Send>;
type Ask<T> = Box<dyn FnMut(&mut System) -> Limited<Option<T>> + Send>;

pub(crate) struct Inquiry<T> {
    prepare: Option<Prepare>,
    /// One for each strategy that is being tried.
    systems: Vec<System>,
    untried: Vec<Strategy>,
    work: usize,
    ask: Ask<T>,
}

impl<T: Send> Inquiry<T> {
    pub(super) fn new(
        prepare: impl FnOnce(&Budget) -> Limited<Option<System>> + Send + 'static,
        ask: impl FnMut(&mut System) -> Limited<Option<T>> + Send + 'static,
    ) -> Self {
        Self {
            prepare: Some(Box::new(prepare)),
            systems: Vec::new(),
            untried: vec![Strategy::Inverted],
            work: 0,
            ask: Box::new(ask),
        }
    }

    /// About one model, which must go by its paths.
    pub(super) fn about(
        model: &Model,
        mut ask: impl FnMut(&mut System) -> Limited<Option<T>> + Send + 'static,
    ) -> Self {
        let models = vec![model.clone()];
        Self::new(
            |budget| System::new(models, Sharing::WhereSafe, budget),
            move |system| match system.goes_by_paths(0)? {
                true => ask(system),
                false => Ok(None),
            },
        )
    }

    pub(super) fn also_trying(mut self, strategy: Strategy) -> Self {
        self.untried.push(strategy);
        self
    }

    #[cfg(test)]
    pub(crate) fn only_by(mut self, strategy: Strategy, budget: &Budget) -> Limited<Self> {
        let usual = self.prepare.take().map_or(Ok(None), |it| it(budget))?;
        self.systems
            .extend(usual.map(|it| it.with_strategy(strategy)));
        self.untried.clear();
        Ok(self)
    }

    /// For an answer that can be done without: `None` also where there is no room for it.
    pub(crate) fn if_affordable(mut self, work: usize, budget: &Budget) -> Limited<Option<T>> {
        match self.advance(work, budget) {
            Err(stop) if stop.is_for_want_of_room() => Ok(None),
            outcome => outcome,
        }
    }

    /// Works until it has the answer, or until all its turns together have done `total` work, which
    /// is `Reached::Turn`. `None` if it has no answer to give.
    pub(crate) fn advance(&mut self, total: usize, budget: &Budget) -> Limited<Option<T>> {
        if let Some(prepare) = self.prepare.take() {
            self.systems.extend(prepare(budget)?);
        }
        while !self.systems.is_empty() {
            if self.work >= total {
                return Err(budget.stop(Reached::Turn));
            } else if self.work >= HEAD_START {
                // A result's diagrams may be huge the other way up.
                let has_results = self.systems[0].models.iter().any(Model::is_symbolic);
                for strategy in self
                    .untried
                    .drain(..)
                    .filter(|&it| !has_results || it != Strategy::Inverted)
                {
                    self.systems.push(self.systems[0].with_strategy(strategy));
                }
            }
            let has_rivals = self.systems.len() + self.untried.len() > 1;
            let place = (0..self.systems.len())
                .min_by_key(|&it| charge(&self.systems[it]))
                .unwrap_or(0);
            let (system, left) = (&mut self.systems[place], total - self.work);
            let before = system.forest.work();
            // A turn starts by finding its place again, so turns grow.
            let turn = if has_rivals {
                (before / 2)
                    .max(SHORTEST_TURN)
                    .max(HEAD_START.saturating_sub(self.work))
                    .min(left)
            } else {
                left
            };
            system.forest.start_turn(before.saturating_add(turn));
            let outcome = on_deep_stack(system, &mut self.ask);
            self.work += system.forest.work() - before;
            match outcome {
                Err(Stop {
                    reached: Reached::Turn,
                    ..
                }) => {}
                Err(stop) if stop.is_for_want_of_room() && self.systems.len() > 1 => {
                    drop(self.systems.remove(place))
                }
                outcome => return outcome,
            }
        }
        Ok(None)
    }
}

/// The usual strategy has a head start, and then as much work as the two others together.
fn charge(system: &System) -> usize {
    match system.strategy {
        Strategy::Usual => system.forest.work(),
        Strategy::Inverted | Strategy::ReachFirst => HEAD_START + 2 * system.forest.work(),
    }
}

fn on_deep_stack<T: Send>(system: &mut System, ask: &mut Ask<T>) -> Limited<Option<T>> {
    let levels = system.forest.depth() as usize;
    let bytes = SPARE_STACK_BYTES + levels * STACK_BYTES_PER_LEVEL;
    match (levels > SHALLOW_LEVELS)
        .then(|| with_stack(bytes, || ask(system)))
        .flatten()
    {
        Some(outcome) => outcome,
        None if levels <= MOST_LEVELS_IN_PLACE => ask(system),
        None => Ok(None),
    }
}
