//! Decides which engine answers a question.
//!
//! Nothing cheap tells in advance which will be quicker, and one is often a million times quicker
//! than the other. So both work, by equal amounts, until one has the answer. The symbolic engine
//! works in turns, on a second core if there is one. Work is counted and not timed, and a turn's
//! outcome is looked at only at a set count, so the same engine wins on every run and machine.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::symbolic::Inquiry;
use crate::host::Task;
use crate::model::{Budget, Engine, Limited, Model, Reached, Stop};

/// The explicit engine ends a lab's problem within this much work.
const HEAD_START: usize = 1 << 13;
/// The symbolic engine's first turn, which is enough for most small models.
const FIRST_TURN: usize = 1 << 16;

/// `None` if the symbolic engine has no answer to give.
type Outcome<T> = Limited<Option<T>>;

enum Rival<T> {
    Idle(Box<(Inquiry<T>, Budget)>),
    Working(Task<Self>),
    Done(Outcome<T>),
}

impl<T: Send + 'static> Rival<T> {
    /// Goes on until its turns together have done `work`.
    fn advanced(self, work: usize) -> Self {
        match self.rested() {
            Self::Idle(mut idle) => match idle.0.advance(work, &idle.1) {
                Err(Stop {
                    reached: Reached::Turn,
                    ..
                }) => Self::Idle(idle),
                outcome => Self::Done(outcome),
            },
            done => done,
        }
    }

    fn rested(self) -> Self {
        match self {
            Self::Working(turn) => turn.finish().unwrap_or(Self::Done(Ok(None))),
            other => other,
        }
    }
}

struct Race<T> {
    rival: Rival<T>,
    /// Of the explicit engine, so far and when the rival's turn is looked at.
    work: usize,
    due: usize,
}

impl<T: Send + 'static> Race<T> {
    fn take_rival(&mut self) -> Rival<T> {
        std::mem::replace(&mut self.rival, Rival::Done(Ok(None)))
    }

    /// Whether the rival has the answer, now that the explicit engine has done this much more.
    fn is_won_after(&mut self, work: usize) -> bool {
        self.work += work;
        if self.work >= self.due {
            let rival = match self.due {
                HEAD_START => self.take_rival().advanced(FIRST_TURN),
                _ => self.take_rival().rested(),
            };
            // A turn starts by finding its place again, so turns grow.
            self.due = self.work + (self.work / 4).max(FIRST_TURN);
            let total = FIRST_TURN + self.due;
            self.rival = match rival {
                idle @ Rival::Idle(_) => Rival::Working(Task::start(move || idle.advanced(total))),
                done => done,
            };
        }
        matches!(self.rival, Rival::Done(Ok(Some(_))))
    }
}

fn raced<T: Send + 'static>(
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    inquiry: impl Fn() -> Inquiry<T>,
    budget: &Budget,
) -> Limited<T> {
    let (is_over, [won, called_off]) = (
        Arc::new(AtomicBool::new(false)),
        [Reached::Turn, Reached::Interrupt].map(|it| budget.stop(it)),
    );
    let flag = is_over.clone();
    let until_over = move |_| {
        if flag.load(Ordering::Relaxed) {
            Err(called_off)
        } else {
            Ok(())
        }
    };
    let race = Arc::new(Mutex::new(Race {
        rival: Rival::Idle(Box::new((
            inquiry(),
            budget.for_nodes().beside(Arc::new(until_over), 0),
        ))),
        work: 0,
        due: HEAD_START,
    }));
    let own = race.clone();
    let until_won = move |work| {
        if own.lock().is_ok_and(|mut it| it.is_won_after(work)) {
            Err(won)
        } else {
            Ok(())
        }
    };
    let outcome = explicit(&budget.beside(Arc::new(until_won), HEAD_START));
    let rival = race
        .lock()
        .map_or(Rival::Done(Ok(None)), |mut it| it.take_rival());
    match outcome {
        Err(stop) if stop.is_for_want_of_room() => {
            let rival = match rival.rested() {
                // It may have been the explicit engine that had the memory.
                Rival::Done(Err(own))
                    if matches!(own.reached, Reached::Memory(_) | Reached::SystemMemory) =>
                {
                    Rival::Idle(Box::new((inquiry(), budget.clone())))
                }
                rival => rival,
            };
            match rival.advanced(usize::MAX) {
                Rival::Done(second) => second_outcome(stop, second),
                _ => Err(stop),
            }
        }
        outcome => {
            is_over.store(true, Ordering::Relaxed);
            rival.rested();
            outcome
        }
    }
}

fn symbolic_first<T: Send>(
    mut inquiry: Inquiry<T>,
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    budget: &Budget,
) -> Limited<T> {
    let answer = inquiry.advance(usize::MAX, budget)?;
    drop(inquiry);
    answer.map_or_else(|| explicit(budget), Ok)
}

/// The symbolic engine is asked only if the explicit one has no room.
pub(super) fn explicit_first<T: Send>(
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    inquiry: impl FnOnce() -> Inquiry<T>,
    budget: &Budget,
) -> Limited<T> {
    match explicit(budget) {
        Err(stop) if stop.is_for_want_of_room() && budget.engine() != Engine::Explicit => {
            second_outcome(stop, inquiry().advance(usize::MAX, budget))
        }
        outcome => outcome,
    }
}

/// If neither has room, it is the count of states that means more to a user.
fn second_outcome<T>(first: Stop, second: Outcome<T>) -> Limited<T> {
    match second {
        Ok(Some(answer)) => Ok(answer),
        Err(stop) if !stop.is_for_want_of_room() => Err(stop),
        _ => Err(first),
    }
}

/// `models` are those that the question is about.
pub(super) fn either<T: Send + 'static>(
    models: &[&Model],
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    inquiry: impl Fn() -> Inquiry<T>,
    budget: &Budget,
) -> Limited<T> {
    match budget.engine() {
        Engine::Symbolic => symbolic_first(inquiry(), explicit, budget),
        Engine::Auto if models.iter().any(|it| it.is_composition()) => {
            raced(explicit, inquiry, budget)
        }
        Engine::Auto | Engine::Explicit => explicit(budget),
    }
}

/// For a question that the explicit engine answers by listing every state first.
pub(super) fn without_listing<T: Send + 'static>(
    model: &Model,
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    inquiry: impl Fn() -> Inquiry<T>,
    budget: &Budget,
) -> Limited<T> {
    match model.is_symbolic() {
        true => symbolic_first(inquiry(), explicit, budget),
        false => either(&[model], explicit, inquiry, budget),
    }
}
