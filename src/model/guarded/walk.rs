//! Follows one word through a composition with guards, on all its paths, and makes no other state.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::network::Network;
use super::requirement::Line;
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::number::Number;
use crate::model::rank::Rank;
use crate::model::stop::Limited;

/// The end of the best path to one state.
#[derive(Clone)]
pub(crate) struct Arrival {
    pub(crate) tuple: Box<[u64]>,
    pub(crate) rank: Rank,
    /// The rank of its last arc, and the place of the arrival that this came from.
    pub(crate) arc: (Rank, usize),
}

/// A line of a requirement that holds a word down.
#[derive(Clone)]
pub(crate) struct Breach {
    pub(crate) line: Arc<Line>,
    /// Where a `never` holds, or a `needs` fails.
    pub(crate) state: String,
    /// Of the path that breaks the line.
    pub(crate) grade: Number,
    /// Of the prefix that does.
    pub(crate) length: usize,
}

#[derive(Clone)]
pub(crate) struct Walk {
    pub(crate) network: Arc<Network>,
    pub(crate) arrivals: Vec<Arrival>,
    /// The latest, which is the lowest.
    pub(crate) breach: Option<Breach>,
    length: usize,
}

impl Walk {
    pub(crate) fn start(network: Network, budget: &Budget) -> Limited<Self> {
        let (mut arrivals, mut breach) = (Vec::new(), None);
        network.for_each_start(budget, |start| {
            if let Some(line) = start.line.filter(|_| start.tolerance < start.rank) {
                breach.get_or_insert_with(|| Breach {
                    line: line.clone(),
                    state: network.name(start.tuple),
                    grade: network.scale.grade(start.rank),
                    length: 0,
                });
            }
            budget.states(arrivals.len() + 1)?;
            let arrival = Arrival {
                tuple: start.tuple.into(),
                rank: start.rank,
                arc: (start.rank, 0),
            };
            budget.push(&mut arrivals, arrival)
        })?;
        if breach.is_some() || arrivals.iter().all(|it| it.rank < Rank::ONE) {
            arrivals.clear();
        }
        Ok(Self {
            network: network.into(),
            arrivals,
            breach,
            length: 0,
        })
    }

    pub(crate) fn after(&self, event: EventId, budget: &Budget) -> Limited<Self> {
        let (network, length) = (&self.network, self.length + 1);
        let (mut room, mut places) = (network.room(|it| it == event), FxHashMap::default());
        let (mut arrivals, mut ceiling, mut broken) = (Vec::<Arrival>::new(), Rank::ONE, None);
        for (from, source) in self.arrivals.iter().enumerate() {
            network.expand_by(&source.tuple, event, &mut room, budget)?;
            for step in &room.steps {
                let arrival = Arrival {
                    tuple: room.target(step).into(),
                    rank: step.rank.min(source.rank),
                    arc: (step.rank, from),
                };
                if let Some(line) = network.line_of(step)
                    && step.allowed < arrival.rank.min(ceiling)
                {
                    let at = if line.is_never() { &arrival } else { source };
                    (ceiling, broken) =
                        (step.allowed, Some((line, at.tuple.clone(), arrival.rank)));
                }
                let place = *places
                    .entry(arrival.tuple.clone())
                    .or_insert(arrivals.len());
                match arrivals.get_mut(place) {
                    Some(known) if known.rank < arrival.rank => *known = arrival,
                    Some(_) => {}
                    None => budget.push(&mut arrivals, arrival)?,
                }
            }
            budget.subsets(arrivals.len())?;
        }
        arrivals.retain(|_| !ceiling.is_zero());
        for it in &mut arrivals {
            (it.rank, it.arc.0) = (it.rank.min(ceiling), it.arc.0.min(ceiling));
        }
        let breach = broken.map(|(line, tuple, rank)| Breach {
            line: line.clone(),
            state: network.name(&tuple),
            grade: network.scale.grade(rank),
            length,
        });
        Ok(Self {
            network: network.clone(),
            arrivals,
            breach: breach.or_else(|| self.breach.clone()),
            length,
        })
    }

    pub(crate) fn along(self, word: &[EventId], budget: &Budget) -> Limited<Self> {
        (word.iter()).try_fold(self, |walk, &event| walk.after(event, budget))
    }

    fn best(&self, worth: impl Fn(&Arrival) -> Rank) -> Number {
        let best = self.arrivals.iter().map(worth).max();
        self.network.scale.grade(best.unwrap_or(Rank::ZERO))
    }

    pub(crate) fn grade(&self) -> Number {
        self.best(|it| it.rank)
    }

    pub(crate) fn marked(&self) -> Number {
        self.best(|it| it.rank.min(self.network.mark(&it.tuple)))
    }
}
