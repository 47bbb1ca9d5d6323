//! Why a state has its cap, read from the rounds in which states were dropped.

use super::diagrams::{Direction, Set, State};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::operands::{PLANT, WHOLE, by_state, by_words};
use super::paths::Course;
use super::synthesis::{Loss, Solution, uncontrollable, unfollowed};
use super::verdicts::completing;
use crate::engine::findings::{Barrier, Fault, Forcing, Lowering, Restriction, Trouble, Why};
use crate::engine::problem::{Goal, Problem};
use crate::engine::restriction::{self, Caps};
use crate::model::{EventId, Limited, Network, Number, Rank, Word};

pub(super) struct Tracer<'a> {
    system: &'a mut System,
    solution: &'a Solution,
    problem: Problem<'a>,
}

/// Uncontrollable steps from a state to the trouble that set its cap.
struct Descent {
    way: Word,
    end: State,
    /// The event that the specification holds down there. Without one, `end` blocks.
    refused: Option<EventId>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(
        system: &'a mut System,
        solution: &'a Solution,
        problem: Problem<'a>,
    ) -> Self {
        Self {
            system,
            solution,
            problem,
        }
    }

    fn cap_of(&self, state: &[u32]) -> Rank {
        let place = self.solution.first_without(self.system, state);
        place.map_or(Rank::ONE, |it| self.solution.rank_below(it))
    }

    /// The rank at which control dropped a state, and what was left before that round.
    fn lost_to_control(&self, state: &[u32]) -> Option<(Rank, &'a Set)> {
        let level = &self.solution.levels[self.solution.first_without(self.system, state)?];
        let holds = |set| self.system.forest.holds(set, state);
        let round = (level.rounds.iter()).find(|it| holds(&it.before) && !holds(&it.after))?;
        (round.loss == Loss::Control).then_some((level.rank, &round.before))
    }

    fn descent(&mut self, mut end: State) -> Limited<Descent> {
        let (mut way, events) = (Word::new(), self.problem.events);
        'rounds: while let Some((rank, before)) = self.lost_to_control(&end) {
            let system = &mut *self.system;
            let possible = system.states(PLANT, rank)?.within;
            let (forced, unfollowed) = (
                uncontrollable(system, rank, events)?,
                unfollowed(system, rank, events)?,
            );
            let within = system.states(WHOLE, rank)?.within;
            let (forbidden, outside) = (
                system.forest.minus(&possible, &within)?,
                system.forest.minus(&possible, before)?,
            );
            let seeds = vec![
                system.next(&unfollowed, Direction::Backward, &possible, before)?,
                system.next(&forced, Direction::Backward, &outside, before)?,
            ];
            let (start, goal) = (system.forest.single(&end)?, system.forest.any(seeds)?);
            let Some(path) = Course::direct(forced.clone(), start, before.clone(), goal)
                .shortest(system, usize::MAX)?
            else {
                break;
            };
            way.extend(path.word);
            end = path.end;
            for (steps, targets, is_refused) in [
                (&unfollowed, &possible, true),
                (&forced, &forbidden, true),
                (&forced, &outside, false),
            ] {
                for (&step, &event) in steps.iter().zip(system.alphabet.iter()) {
                    match (system.forest).successor(&system.relations, step, &end, targets)? {
                        Some(_) if is_refused => {
                            return Ok(Descent {
                                way,
                                end,
                                refused: Some(event),
                            });
                        }
                        Some(next) => {
                            way.push(event);
                            end = next;
                            continue 'rounds;
                        }
                        None => {}
                    }
                }
            }
            break;
        }
        Ok(Descent {
            way,
            end,
            refused: None,
        })
    }

    /// Without the barrier, and with the state where it ends.
    fn followed(&mut self, state: State) -> Limited<(Forcing, State)> {
        let Descent {
            mut way,
            end,
            refused,
        } = self.descent(state)?;
        way.extend(refused);
        let trouble = match refused {
            Some(_) => Trouble::Forbidden,
            None if self.completing(&end)?.is_empty() => Trouble::DeadEnd,
            None => Trouble::CutOff(None),
        };
        Ok((
            Forcing {
                continuation: way,
                trouble,
            },
            end,
        ))
    }

    /// The lowest rank above a state's cap.
    fn rank_above(&self, state: &[u32]) -> Rank {
        let place = self.solution.first_without(self.system, state);
        place.map_or(Rank::ONE, |it| self.solution.levels[it].rank)
    }

    /// The states on the ways from one to a marked state above its cap, before any control.
    fn completing(&mut self, state: &[u32]) -> Limited<Set> {
        let (rank, system) = (self.rank_above(state), &mut *self.system);
        let (steps, within) = (
            system.steps(WHOLE, rank)?,
            system.states(WHOLE, rank)?.within,
        );
        let start = system.forest.single(state)?;
        let ahead = system.reach(&steps, Direction::Forward, &start, &within)?;
        completing(system, WHOLE, rank, &ahead)
    }

    pub(super) fn forcing(&mut self, state: State) -> Limited<Forcing> {
        let (mut forcing, end) = self.followed(state)?;
        if let Trouble::CutOff(barrier) = &mut forcing.trouble {
            *barrier = self.barrier(&end)?.map(Box::new);
        }
        Ok(forcing)
    }

    fn barrier(&mut self, state: &[u32]) -> Limited<Option<Barrier>> {
        let (rank, within, mut barred) =
            (self.rank_above(state), self.completing(state)?, Vec::new());
        for level in self.solution.levels.iter().filter(|it| it.rank <= rank) {
            for round in level.rounds.iter().filter(|it| it.loss == Loss::Control) {
                barred.push(self.system.forest.minus(&round.before, &round.after)?);
            }
        }
        let (start, goal) = (
            self.system.forest.single(state)?,
            self.system.forest.any(barred)?,
        );
        let course = Course::direct(self.system.steps(WHOLE, rank)?, start, within, goal);
        let Some(path) = course.shortest(self.system, usize::MAX)? else {
            return Ok(None);
        };
        Ok(Some(Barrier {
            way: path.word,
            cap: self.system.scale.grade(self.cap_of(&path.end)),
            forcing: self.followed(path.end)?.0,
        }))
    }

    /// The lowering of the prefix that set a word's grade. `None` if control did not lower it.
    pub(super) fn root_lowering(&mut self, word: &[EventId]) -> Limited<Option<Lowering>> {
        let (network, starts) = (
            self.system.network(WHOLE),
            self.system.states(WHOLE, Rank::ONE)?.starts,
        );
        let Some(mut state) = self.system.forest.first(&starts) else {
            return Ok(None);
        };
        // An initial cap below 1 removes everything.
        let mut lowest = (
            Rank::crisp(self.cap_of(&state) == Rank::ONE),
            0,
            Rank::ONE,
            state.clone(),
        );
        let (mut room, mut before) = (network.room(|_| false), Rank::ONE);
        for (&event, length) in word.iter().zip(1..) {
            if lowest.0.is_zero() {
                break;
            }
            let side = &self.system.sides[WHOLE];
            network.expand_by(
                &side.tuple(&state),
                event,
                &mut room,
                &self.system.forest.budget,
            )?;
            let Some(step) = room
                .steps
                .iter()
                .max_by_key(|it| it.rank)
                .filter(|it| !it.allowed.is_zero())
            else {
                return Ok(None);
            };
            (state, before) = (
                self.system.state(WHOLE, room.target(step)),
                before.min(step.rank).min(step.allowed),
            );
            if self.cap_of(&state) < lowest.0 {
                lowest = (self.cap_of(&state), length, before, state.clone());
            }
        }
        let (after, length, from, state) = lowest;
        if after >= before {
            return Ok(None);
        }
        Ok(Some(Lowering {
            word: word[..length].to_vec(),
            state: self.system.sides[WHOLE].name(&state),
            from: self.system.scale.grade(from),
            to: self.system.scale.grade(after),
            why: Why::Forced(self.forcing(state)?),
        }))
    }

    /// With the plant's steps apart from what the specification allows of them.
    fn network(&self) -> Limited<Network> {
        let System {
            models,
            scale,
            forest,
            ..
        } = &*self.system;
        self.problem.network(&models[WHOLE], scale, &forest.budget)
    }

    /// What an initial state keeps, and why.
    pub(super) fn start_fault(&mut self, state: State) -> Limited<(Number, Fault)> {
        let (network, tuple, cap) = (
            self.network()?,
            self.system.sides[WHOLE].tuple(&state),
            self.cap_of(&state),
        );
        Ok((
            self.system.scale.grade(cap),
            restriction::start_fault(self, &network, &tuple)?,
        ))
    }

    pub(super) fn restriction_on(&mut self, word: &[EventId]) -> Limited<Option<Restriction>> {
        let (network, budget) = (self.network()?, self.system.forest.budget.clone());
        restriction::restriction_on(self, &network, word, &budget)
    }
}

impl Caps for Tracer<'_> {
    fn cap(&mut self, tuple: &[u64]) -> Limited<Rank> {
        Ok(self.cap_of(&self.system.state(WHOLE, tuple)))
    }

    fn fault(&mut self, network: &Network, tuple: &[u64]) -> Limited<Fault> {
        let Descent { way, end, refused } = self.descent(self.system.state(WHOLE, tuple))?;
        let end = self.system.sides[WHOLE].tuple(&end);
        restriction::fault(
            network,
            [tuple, &end],
            way,
            refused,
            &self.system.forest.budget,
        )
    }
}

pub(crate) fn root_lowering(
    problem: Problem,
    goal: Goal,
    word: &[EventId],
) -> Inquiry<Option<Lowering>> {
    let word = word.to_vec();
    by_words(problem, move |system, problem| {
        let solution = Solution::of(system, goal, problem.events)?;
        Tracer::new(system, &solution, problem)
            .root_lowering(&word)
            .map(Some)
    })
}

pub(crate) fn restriction_on(problem: Problem, word: &[EventId]) -> Inquiry<Option<Restriction>> {
    let word = word.to_vec();
    by_state(problem, move |system, problem| {
        let solution = Solution::of(system, Goal::Nonblocking, problem.events)?;
        Tracer::new(system, &solution, problem)
            .restriction_on(&word)
            .map(Some)
    })
}
