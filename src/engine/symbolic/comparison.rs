//! Words that one model has at some grade and a deterministic one has not.
//!
//! Both follow the word together until the second cannot. Then the first goes on alone to a marked
//! state. Controllability asks the same, of an uncontrollable last step.

use rustc_hash::FxHashSet;

use super::diagrams::{Direction, Relation, Set};
use super::encoding::{Sharing, System};
use super::inquiry::Inquiry;
use super::paths::{Course, Link, Stage, shortest_of};
use crate::algebra::determinized_parts;
use crate::engine::problem::Problem;
use crate::model::{EventId, Limited, Model, Number, Rank, Word};

/// A side of the system, at a rank.
type Cut = (usize, Rank);

const TOGETHER: usize = 0;
/// The last step has led where the follower may not go.
const ASTRAY: usize = 1;
const ALONE: usize = 2;

fn joint_steps(system: &mut System, leader: Cut, follower: Cut) -> Limited<Vec<Relation>> {
    let (own, other) = (
        system.steps(leader.0, leader.1)?,
        system.steps(follower.0, follower.1)?,
    );
    let both = own.into_iter().zip(other);
    both.map(|it| system.relations.join(&mut system.forest, it.0, it.1))
        .collect()
}

/// Up to the first step that only the leader has, by an event that `may_part`. It has no goals yet.
fn parting(
    system: &mut System,
    leader: Cut,
    follower: Cut,
    may_part: impl Fn(EventId) -> bool,
) -> Limited<Course> {
    let (own, other) = (
        system.states(leader.0, leader.1)?.within,
        system.states(follower.0, follower.1)?.within,
    );
    let starts = [
        system.initial(leader.0, leader.1)?,
        system.initial(follower.0, follower.1)?,
    ];
    let together = system.forest.and(&starts[0], &starts[1])?;
    let alone = if together.is_empty() {
        starts[0].clone()
    } else {
        Set::empty()
    };
    let joint = joint_steps(system, leader, follower)?;
    let (mut astray, mut unfollowed) = (
        vec![Relation::NEVER; joint.len()],
        vec![Relation::NEVER; joint.len()],
    );
    for event in 0..joint.len() {
        if may_part(system.alphabet[event]) {
            let followed = system.domain(joint[event])?;
            let (step, rest) = (
                system.step(leader.0, leader.1, event)?,
                system.forest.not(&followed)?,
            );
            (astray[event], unfollowed[event]) = (joint[event], system.restricted(step, &rest)?);
        }
    }
    let stages = [
        (together, system.forest.and(&own, &other)?),
        (Set::empty(), system.forest.minus(&own, &other)?),
        (alone, own),
    ];
    let links = [(TOGETHER, joint), (ASTRAY, astray), (ALONE, unfollowed)];
    Ok(Course {
        stages: stages
            .map(|(start, within)| Stage {
                start,
                within,
                goal: Set::empty(),
            })
            .into(),
        links: links
            .map(|(to, steps)| Link {
                from: TOGETHER,
                to,
                steps,
            })
            .into(),
    })
}

/// To the end of a word that the leader marks and the follower does not.
fn exceeding(system: &mut System, leader: Cut, follower: Cut) -> Limited<Course> {
    let mut course = parting(system, leader, follower, |_| true)?;
    let (own, other) = (
        system.states(leader.0, leader.1)?.marked,
        system.states(follower.0, follower.1)?.marked,
    );
    course.stages[TOGETHER].goal = system.forest.minus(&own, &other)?;
    for from in [ASTRAY, ALONE] {
        let steps = system.steps(leader.0, leader.1)?;
        course.stages[from].goal = own.clone();
        course.links.push(Link {
            from,
            to: ALONE,
            steps,
        });
    }
    Ok(course)
}

/// Whether the follower has one path for each word that they share.
fn can_follow(system: &mut System, leader: usize, follower: usize) -> Limited<bool> {
    let lowest = system.lowest();
    let shared = |system: &mut System| {
        let course = parting(system, (leader, lowest), (follower, lowest), |_| false)?;
        let Stage { start, within, .. } = &course.stages[TOGETHER];
        system.reach(&course.links[0].steps, Direction::Forward, start, within)
    };
    Ok(start_alike(system, leader, follower)?
        && system.is_deterministic(follower, shared)?
        && system.goes_by_paths(leader)?)
}

/// Whether the components that they share start as they do in the follower. A result may have ruled
/// some starts out.
fn start_alike(system: &mut System, leader: usize, follower: usize) -> Limited<bool> {
    let lowest = system.lowest();
    let (own, other) = (
        system.states(leader, lowest)?.starts,
        system.states(follower, lowest)?.starts,
    );
    let Some(start) = system.forest.first(&other) else {
        return Ok(true);
    };
    let levels = system.sides[follower].levels.iter().flatten();
    let of_follower = FxHashSet::from_iter(levels.copied());
    let shared = system.sides[leader]
        .levels
        .iter()
        .flatten()
        .filter(|it| of_follower.contains(it));
    let alike = shared.map(|&level| {
        system
            .forest
            .among(Some(level), |it| it == start[level as usize])
    });
    let alike = alike.collect::<Limited<_>>()?;
    let alike = system.forest.all(alike)?;
    Ok(system.forest.minus(&own, &alike)?.is_empty())
}

/// The shortest word on the courses that `course` gives for each rank and each pair of a leader and
/// a follower.
fn shortest_word(
    models: [&Model; 2],
    pairs: &'static [(usize, usize)],
    course: impl Fn(&mut System, Cut, Cut) -> Limited<Course> + Send + 'static,
) -> Inquiry<Option<Word>> {
    let [first, second] = models.map(Model::clone);
    Inquiry::new(
        move |budget| {
            let models = match pairs {
                [_] if second.has_deterministic_parts() => Some([first, second]),
                _ => determinized_parts([&first, &second], budget)?,
            };
            models.map_or(Ok(None), |it| {
                System::new(it.into(), Sharing::WhereSafe, budget)
            })
        },
        move |system| {
            let mut courses = Vec::new();
            for &(leader, follower) in pairs {
                if !can_follow(system, leader, follower)? {
                    return Ok(None);
                }
                for rank in system.ranks() {
                    courses.push(course(system, (leader, rank), (follower, rank))?);
                }
            }
            Ok(Some(shortest_of(system, &courses)?.map(|it| it.1.word)))
        },
    )
}

pub(crate) fn excess(left: &Model, right: &Model) -> Inquiry<Option<Word>> {
    shortest_word([left, right], &[(0, 1)], exceeding)
}

pub(crate) fn disagreement(left: &Model, right: &Model) -> Inquiry<Option<Word>> {
    shortest_word([left, right], &[(0, 1), (1, 0)], exceeding)
}

pub(crate) fn uncontrollable_word(problem: Problem) -> Inquiry<Option<Word>> {
    let events = problem.events.clone();
    shortest_word(
        [problem.plant, problem.spec],
        &[(0, 1)],
        move |system, plant, spec| {
            let floor = events.floors(&system.scale);
            let mut course = parting(system, plant, spec, |it| plant.1 <= floor(it))?;
            course.stages[ALONE].start = Set::empty();
            (course.stages[ASTRAY].goal, course.stages[ALONE].goal) = (Set::full(), Set::full());
            Ok(course)
        },
    )
}

/// A grade is some word's just when its cut has more than the next one.
pub(crate) fn levels(set: &Model) -> Inquiry<Vec<Number>> {
    let set = set.clone();
    Inquiry::new(
        move |budget| {
            (determinized_parts([&set], budget)?).map_or(Ok(None), |it| {
                System::new(it.into(), Sharing::WhereSafe, budget)
            })
        },
        |system| {
            let (ranks, mut levels) = (system.ranks(), Vec::new());
            if ranks.len() > 1 && !system.is_deterministic(0, |it| it.reached(0, ranks[0]))?
                || !system.goes_by_paths(0)?
            {
                return Ok(None);
            }
            for (place, &rank) in ranks.iter().enumerate() {
                let course = match ranks.get(place + 1) {
                    Some(&next) => exceeding(system, (0, rank), (0, next))?,
                    None => {
                        let (start, states) = (system.initial(0, rank)?, system.states(0, rank)?);
                        Course::direct(system.steps(0, rank)?, start, states.within, states.marked)
                    }
                };
                levels.extend(
                    course
                        .is_passable(system)?
                        .then(|| system.scale.grade(rank)),
                );
            }
            Ok(Some(levels))
        },
    )
}
