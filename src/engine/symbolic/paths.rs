//! Shortest paths, by a breadth-first search on sets.
//!
//! A path may have to pass through stages, as a word does that two models first share and then do
//! not. Of the shortest it gives the first in order of event, as the explicit engine does.

use super::diagrams::{Direction, Relation, Set, State};
use super::encoding::System;
use crate::model::{Limited, Word};

const FIRST_LENGTH: usize = 8;

pub(super) struct Stage {
    pub(super) start: Set,
    pub(super) within: Set,
    pub(super) goal: Set,
}

/// The steps from one stage to itself or to a later one, by place in the alphabet.
pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) steps: Vec<Relation>,
}

pub(super) struct Course {
    pub(super) stages: Vec<Stage>,
    pub(super) links: Vec<Link>,
}

pub(super) struct Path {
    pub(super) word: Word,
    pub(super) end: State,
}

/// A set for each stage.
type Layer = Vec<Set>;

impl Course {
    pub(super) fn direct(steps: Vec<Relation>, start: Set, within: Set, goal: Set) -> Self {
        let (from, to) = (0, 0);
        Self {
            stages: vec![Stage {
                start,
                within,
                goal,
            }],
            links: vec![Link { from, to, steps }],
        }
    }

    /// Whether there is any path. It is far quicker to tell than to find a shortest one.
    pub(super) fn is_passable(&self, system: &mut System) -> Limited<bool> {
        let mut reached: Layer = Vec::new();
        for (place, stage) in self.stages.iter().enumerate() {
            let mut own = system.forest.and(&stage.start, &stage.within)?;
            let mut links = Vec::from_iter(self.links.iter().filter(|it| it.to == place));
            links.sort_by_key(|it| it.from);
            for link in links {
                if system.forest.meet(&own, &stage.goal)? {
                    return Ok(true);
                }
                let more = match reached.get(link.from) {
                    Some(earlier) => {
                        system.next(&link.steps, Direction::Forward, earlier, &stage.within)?
                    }
                    None => system.reach(&link.steps, Direction::Forward, &own, &stage.within)?,
                };
                own = system.forest.or(&own, &more)?;
            }
            if system.forest.meet(&own, &stage.goal)? {
                return Ok(true);
            }
            reached.push(own);
        }
        Ok(false)
    }

    fn moved(
        &self,
        system: &mut System,
        direction: Direction,
        layer: &Layer,
        within: &Layer,
    ) -> Limited<Layer> {
        let mut next = vec![Set::empty(); layer.len()];
        for link in &self.links {
            let (from, to) = match direction {
                Direction::Forward => (link.from, link.to),
                Direction::Backward => (link.to, link.from),
            };
            let more = system.next(&link.steps, direction, &layer[from], &within[to])?;
            next[to] = system.forest.or(&next[to], &more)?;
        }
        Ok(next)
    }

    /// `None` if there is none of at most `most` steps.
    pub(super) fn shortest(&self, system: &mut System, most: usize) -> Limited<Option<Path>> {
        let within = Vec::from_iter(self.stages.iter().map(|it| it.within.clone()));
        let starts = self
            .stages
            .iter()
            .map(|it| system.forest.and(&it.start, &it.within));
        let mut layer = starts.collect::<Limited<Layer>>()?;
        let (mut layers, mut seen) = (Vec::new(), vec![Set::empty(); layer.len()]);
        loop {
            let goals =
                (layer.iter().zip(&self.stages)).map(|(set, it)| system.forest.and(set, &it.goal));
            let goals = goals.collect::<Limited<Layer>>()?;
            if !goals.iter().all(Set::is_empty) {
                layers.push(goals);
                break;
            } else if layers.len() == most || layer.iter().all(Set::is_empty) {
                return Ok(None);
            }
            let mut next = self.moved(system, Direction::Forward, &layer, &within)?;
            for ((seen, own), next) in seen.iter_mut().zip(&layer).zip(&mut next) {
                *seen = system.forest.or(seen, own)?;
                *next = system.forest.minus(next, seen)?;
            }
            layers.push(std::mem::replace(&mut layer, next));
        }
        for place in (1..layers.len()).rev() {
            layers[place - 1] = self.moved(
                system,
                Direction::Backward,
                &layers[place],
                &layers[place - 1],
            )?;
        }
        self.first_through(system, &layers)
    }

    /// Each state of each layer has a step into the next.
    fn first_through(&self, system: &mut System, layers: &[Layer]) -> Limited<Option<Path>> {
        let mut starts = layers[0].iter().enumerate();
        let Some((mut stage, mut end)) =
            starts.find_map(|(stage, set)| Some((stage, system.forest.first(set)?)))
        else {
            return Ok(None);
        };
        let mut word = Word::new();
        'layers: for layer in &layers[1..] {
            for (place, &event) in system.alphabet.iter().enumerate() {
                for link in self.links.iter().filter(|it| it.from == stage) {
                    if let Some(next) = (system.forest).successor(
                        &system.relations,
                        link.steps[place],
                        &end,
                        &layer[link.to],
                    )? {
                        (stage, end) = (link.to, next);
                        word.push(event);
                        continue 'layers;
                    }
                }
            }
        }
        Ok(Some(Path { word, end }))
    }
}

/// The shortest path on any of the courses, and of those the first in order of event.
pub(super) fn shortest_of(
    system: &mut System,
    courses: &[Course],
) -> Limited<Option<(usize, Path)>> {
    let mut first = 0;
    while first < courses.len() && !courses[first].is_passable(system)? {
        first += 1;
    }
    // No course is searched much further than the best one needs.
    let (mut best, mut most) = (
        None::<(usize, Path)>,
        if first + 1 == courses.len() {
            usize::MAX
        } else {
            FIRST_LENGTH
        },
    );
    while first < courses.len() && best.is_none() {
        for (place, course) in courses.iter().enumerate().skip(first) {
            if let Some(path) = course.shortest(system, most)?
                && (best.as_ref())
                    .is_none_or(|it| (path.word.len(), &path.word) <= (most, &it.1.word))
            {
                (most, best) = (path.word.len(), Some((place, path)));
            }
        }
        most = most.saturating_mul(2);
    }
    Ok(best)
}
