//! What a supervisor adds to its specification: where it holds each controllable event down.

use super::diagrams::{Direction, Set};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::operands::{WHOLE, by_state, by_words};
use super::paths::{Course, shortest_of};
use super::reasons::Tracer;
use super::separation::separating;
use super::synthesis::Solution;
use crate::engine::findings::{Addition, Additions, Lowering, Restriction, Sample};
use crate::engine::problem::{Goal, Problem};
use crate::model::{Events, Limited, Word};

/// To find the events, and again to find their conditions: about half a second.
const WORK_FOR_PRINTING: usize = 1 << 23;

/// Among the states that the closed loop reaches at one level, and in which the specification
/// allows an event.
struct Refusal {
    /// Its place in the alphabet.
    event: usize,
    level: usize,
    reached: Set,
    /// It is not confined to `reached`.
    allowed: Set,
    /// Without those that a lower level has.
    refused: Set,
}

/// By event, until `most` are found or `work` is done, and whether that was all.
fn refusals(
    system: &mut System,
    solution: &Solution,
    events: &Events,
    [most, work]: [usize; 2],
) -> Limited<(Vec<Refusal>, bool)> {
    system.forest.prolong_turn();
    let (mut reached, mut found) = (Vec::new(), Vec::new());
    for level in &solution.levels {
        let starts = system.states(WHOLE, level.rank)?.starts;
        reached.push(system.reach(&level.steps, Direction::Forward, &starts, &level.kept)?);
    }
    let (alphabet, last_chance) = (
        system.alphabet.clone(),
        system.forest.work().saturating_add(work),
    );
    for event in (0..alphabet.len()).filter(|&it| events.can_be_lowered(alphabet[it])) {
        if system.forest.work() > last_chance {
            return Ok((found, false));
        }
        let mut earlier = Set::empty();
        for (place, (level, reached)) in solution.levels.iter().zip(&reached).enumerate() {
            let (step, within) = (
                system.step(WHOLE, level.rank, event)?,
                system.states(WHOLE, level.rank)?.within,
            );
            // The sets that are kept are often far simpler than those that are reached.
            let outside = system.forest.minus(&within, &level.kept)?;
            let leaving = system.before(step, &outside, &Set::full())?;
            let held = system.forest.or(&leaving, &level.refused[event])?;
            let specified = system.before(step, &within, &held)?;
            let new = system.forest.minus(&specified, &earlier)?;
            let refused = system.forest.and(&new, reached)?;
            if refused.is_empty() {
                continue;
            } else if found.len() == most {
                return Ok((found, false));
            }
            earlier = system.forest.or(&earlier, &specified)?;
            let allowed = system.before(level.steps[event], &level.kept, &Set::full())?;
            found.push(Refusal {
                event,
                level: place,
                reached: reached.clone(),
                allowed,
                refused,
            });
        }
    }
    Ok((found, true))
}

/// `goal` is `None` for a supervisor that sees the state.
pub(crate) fn additions(problem: Problem, goal: Option<Goal>, most: usize) -> Inquiry<Additions> {
    let ask = move |system: &mut System, problem: Problem| {
        let solution = Solution::of(system, goal.unwrap_or(Goal::Nonblocking), problem.events)?;
        let (refusals, is_whole) =
            refusals(system, &solution, problem.events, [most, WORK_FOR_PRINTING])?;
        let (mut first, last_chance) = (Vec::new(), system.forest.work() + WORK_FOR_PRINTING);
        for Refusal {
            event,
            level,
            reached,
            allowed,
            refused,
        } in refusals
        {
            let step = system.step(WHOLE, system.lowest(), event)?;
            let touched = system.relations.levels(step);
            first.push(Addition {
                event: system.alphabet[event],
                tolerance: system.scale.grade(solution.rank_below(level)),
                condition: match system.forest.work() < last_chance {
                    true => {
                        let allowed = system.forest.and(&allowed, &reached)?;
                        separating(system, [&allowed, &refused], &touched)?
                    }
                    false => None,
                },
            });
        }
        Ok(Some(Additions { first, is_whole }))
    };
    match goal {
        Some(_) => by_words(problem, ask),
        None => by_state(problem, ask),
    }
}

/// What `reason` says of a shortest word that ends in each of the first `most` refusals, nearest
/// to the start first.
fn sample<T>(
    system: &mut System,
    (problem, goal): (Problem, Goal),
    most: usize,
    reason: impl Fn(&mut Tracer, &Word) -> Limited<Option<T>>,
) -> Limited<Option<Sample<T>>> {
    let solution = Solution::of(system, goal, problem.events)?;
    let (mut left, _) = refusals(system, &solution, problem.events, [usize::MAX; 2])?;
    let (mut first, mut count) = (Vec::new(), left.len());
    while first.len() < most {
        let mut courses = Vec::new();
        for (place, level) in solution.levels.iter().enumerate() {
            let own = left.iter().filter(|it| it.level == place);
            let goal = system
                .forest
                .any(own.map(|it| it.refused.clone()).collect())?;
            let start = system.states(WHOLE, level.rank)?.starts;
            courses.push(Course::direct(
                level.steps.clone(),
                start,
                level.kept.clone(),
                goal,
            ));
        }
        let Some((level, mut path)) = shortest_of(system, &courses)? else {
            break;
        };
        let is_met =
            |it: &Refusal| it.level == level && system.forest.holds(&it.refused, &path.end);
        let Some(met) = left.iter().position(is_met) else {
            break;
        };
        path.word.push(system.alphabet[left.remove(met).event]);
        match reason(&mut Tracer::new(system, &solution, problem), &path.word)? {
            Some(found) => first.push(found),
            None => count -= 1,
        }
    }
    Ok(Some(Sample { first, count }))
}

/// One for each event and grade, where the explicit engine has one for each state.
pub(crate) fn lowerings(problem: Problem, goal: Goal, most: usize) -> Inquiry<Sample<Lowering>> {
    by_words(problem, move |system, problem| {
        sample(system, (problem, goal), most, |tracer, word| {
            tracer.root_lowering(word)
        })
    })
}

/// As `lowerings`. It has no answer if the specification itself is all that holds events down.
pub(crate) fn restrictions(problem: Problem, most: usize) -> Inquiry<Sample<Restriction>> {
    by_state(problem, move |system, problem| {
        let reason = |tracer: &mut Tracer, word: &Word| tracer.restriction_on(word);
        let found = sample(system, (problem, Goal::Nonblocking), most, reason)?;
        Ok(found.filter(|it| it.count > 0))
    })
}
