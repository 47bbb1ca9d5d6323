//! The states that a supervisor can let the plant enter, at each grade.
//!
//! A state is kept at a grade just when its cap is at least that. Each grade starts from what the one
//! below kept, and drops states until every uncontrollable step stays inside, and every state can
//! reach a marked one.

use super::diagrams::{Direction, Relation, Set};
use super::encoding::{Strategy, System};
use super::operands::{PLANT, WHOLE};
use crate::engine::problem::Goal;
use crate::model::{Events, Limited, Rank};

/// Why a round dropped states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loss {
    /// Uncontrollable steps lead from them to a refused step, or out of what was kept.
    Control,
    Blocking,
}

pub(super) struct Round {
    pub(super) before: Set,
    pub(super) after: Set,
    pub(super) loss: Loss,
}

pub(super) struct Level {
    pub(super) rank: Rank,
    pub(super) rounds: Vec<Round>,
    pub(super) kept: Set,
    /// For each event, the states in which it is refused because one of several steps leads out.
    pub(super) refused: Vec<Set>,
    /// Without the refused ones.
    pub(super) steps: Vec<Relation>,
}

pub(super) struct Solution {
    /// Lowest first. They end early if the start is lost.
    pub(super) levels: Vec<Level>,
    /// By the closed loop.
    pub(super) reached: Set,
}

/// The steps at this rank that no supervisor can hold below it.
pub(super) fn uncontrollable(
    system: &mut System,
    rank: Rank,
    events: &Events,
) -> Limited<Vec<Relation>> {
    let (steps, floor) = (system.steps(WHOLE, rank)?, events.floors(&system.scale));
    Ok(system.only(&steps, |event| rank <= floor(event)))
}

/// For each event, the plant's steps at this rank that the specification does not have, if no
/// supervisor can hold the event below it.
pub(super) fn unfollowed(
    system: &mut System,
    rank: Rank,
    events: &Events,
) -> Limited<Vec<Relation>> {
    let mut steps = vec![Relation::NEVER; system.alphabet.len()];
    let floor = events.floors(&system.scale);
    for (event, unfollowed) in steps.iter_mut().enumerate() {
        if rank <= floor(system.alphabet[event]) {
            let (own, whole) = (
                system.step(PLANT, rank, event)?,
                system.step(WHOLE, rank, event)?,
            );
            if own != whole {
                let followed = system.domain(whole)?;
                let rest = system.forest.not(&followed)?;
                *unfollowed = system.restricted(own, &rest)?;
            }
        }
    }
    Ok(steps)
}

impl Level {
    fn drop_to(&mut self, after: Set, loss: Loss) {
        if after != self.kept {
            let before = std::mem::replace(&mut self.kept, after.clone());
            self.rounds.push(Round {
                before,
                after,
                loss,
            });
        }
    }

    /// `candidates` is what the level below kept, and `refused` what it refused.
    fn solve(
        system: &mut System,
        rank: Rank,
        (candidates, refused): (&Set, &[Set]),
        goal: Goal,
        events: &Events,
    ) -> Limited<Self> {
        let (states, possible) = (
            system.states(WHOLE, rank)?,
            system.states(PLANT, rank)?.within,
        );
        let all = system.steps(WHOLE, rank)?;
        let (forced, unfollowed) = (
            uncontrollable(system, rank, events)?,
            unfollowed(system, rank, events)?,
        );
        let mut branching = Vec::new();
        if !system.models[WHOLE].has_deterministic_parts() {
            for event in (0..all.len()).filter(|&it| forced[it] != all[it]) {
                let lowest = system.step(WHOLE, system.lowest(), event)?;
                branching.extend((!system.choices(&[lowest])?.is_empty()).then_some(event));
            }
        }
        let mut level = Self {
            rank,
            rounds: Vec::new(),
            kept: system.forest.and(candidates, &states.within)?,
            refused: refused.to_vec(),
            steps: all.clone(),
        };
        let mut doomed = system.next(&unfollowed, Direction::Backward, &possible, &level.kept)?;
        // Whether every state that is left is known to reach a marked one.
        let mut is_complete = false;
        loop {
            let outside = system.forest.minus(&possible, &level.kept)?;
            let leaving = system.next(&forced, Direction::Backward, &outside, &level.kept)?;
            let seeds = system.forest.or(&leaving, &doomed)?;
            doomed = Set::empty();
            let lost = system.reach(&forced, Direction::Backward, &seeds, &level.kept)?;
            let rest = system.forest.minus(&level.kept, &lost)?;
            level.drop_to(rest, Loss::Control);
            is_complete &= lost.is_empty();
            let outside = system.forest.minus(&possible, &level.kept)?;
            for &event in &branching {
                let leaving = system.before(all[event], &outside, &level.kept)?;
                level.refused[event] = system.forest.or(&level.refused[event], &leaving)?;
                let allowed = system.forest.not(&level.refused[event])?;
                let step = system.restricted(all[event], &allowed)?;
                is_complete &= std::mem::replace(&mut level.steps[event], step) == step;
            }
            if is_complete || goal == Goal::Controllable {
                return Ok(level);
            }
            let completing = system.reach(
                &level.steps,
                Direction::Backward,
                &states.marked,
                &level.kept,
            )?;
            if completing == level.kept {
                return Ok(level);
            }
            level.drop_to(completing, Loss::Blocking);
            is_complete = true;
        }
    }
}

impl Solution {
    pub(super) fn of(system: &mut System, goal: Goal, events: &Events) -> Limited<Self> {
        let mut solution = Self {
            levels: Vec::new(),
            reached: Set::full(),
        };
        let (mut candidates, mut refused) =
            (Set::full(), vec![Set::empty(); system.alphabet.len()]);
        let mut early_rounds = Vec::new();
        if system.strategy == Strategy::ReachFirst {
            let lowest = system.lowest();
            let level = Level::solve(
                system,
                lowest,
                (&candidates, &refused),
                Goal::Controllable,
                events,
            )?;
            let starts = system.states(WHOLE, lowest)?.starts;
            candidates = system.reach(&level.steps, Direction::Forward, &starts, &level.kept)?;
            early_rounds = level.rounds;
        }
        for rank in system.ranks() {
            let mut level = Level::solve(system, rank, (&candidates, &refused), goal, events)?;
            level.rounds.splice(..0, early_rounds.drain(..));
            (candidates, refused) = (level.kept.clone(), level.refused.clone());
            let starts = system.states(WHOLE, rank)?.starts;
            if solution.levels.is_empty() {
                solution.reached =
                    system.reach(&level.steps, Direction::Forward, &starts, &level.kept)?;
            }
            let is_lost = !system.forest.meet(&starts, &level.kept)?;
            solution.levels.push(level);
            if is_lost {
                break;
            }
        }
        Ok(solution)
    }

    /// The place of the first level that drops a state, if any does.
    pub(super) fn first_without(&self, system: &System, state: &[u32]) -> Option<usize> {
        (self.levels.iter()).position(|it| !system.forest.holds(&it.kept, state))
    }

    /// The rank of the level below this place.
    pub(super) fn rank_below(&self, place: usize) -> Rank {
        (place.checked_sub(1)).map_or(Rank::ZERO, |it| self.levels[it].rank)
    }
}
