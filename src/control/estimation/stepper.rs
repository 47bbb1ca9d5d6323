//! Takes a fuzzy state through one event at a time. Grades are numbers here, since a product has no rank.

use std::collections::{BTreeMap, BinaryHeap};

use crate::model::{
    Budget, Edge, EventId, Model, Number, NumberError, Rank, Scale, StateId, StateSpace, Stop,
    Word, holds, on_event,
};

/// What a path makes of the grades of its arcs. A state has the best of its paths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PathRule {
    Min,
    Product,
}

/// Why a fuzzy state could not be computed.
pub(crate) enum Unfinished {
    Stopped(Stop),
    /// A product has too many digits.
    Number(NumberError),
}

impl From<Stop> for Unfinished {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Member {
    pub(super) grade: Number,
    pub(super) state: StateId,
    /// The last step of its best path, if a trail is kept and there is a step.
    pub(super) step: Option<usize>,
}

/// An arc that some best path takes.
pub(super) struct Step {
    pub(super) from: Member,
    pub(super) event: EventId,
    pub(super) grade: Number,
}

pub(super) struct Stepper<'a> {
    pub(super) space: Box<dyn StateSpace>,
    /// `None` where the paths are of no interest.
    pub(super) trail: Option<Vec<Step>>,
    scale: Scale,
    start_grade: Number,
    rule: PathRule,
    budget: &'a Budget,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(model: &Model, rule: PathRule, budget: &'a Budget) -> Result<Self, Stop> {
        let (scale, start_grade) = (model.scale(), model.start_grade());
        let space = match rule {
            PathRule::Min => model.space(&scale, budget)?,
            PathRule::Product => model.with_written_arcs().space(&scale, budget)?,
        };
        Ok(Self {
            space,
            trail: None,
            scale,
            start_grade,
            rule,
            budget,
        })
    }

    pub(super) fn start(&self) -> Vec<Member> {
        let member = |&(state, rank)| Member {
            grade: self.scale.grade(rank).min(self.start_grade.clone()),
            state,
            step: None,
        };
        self.space.initial().iter().map(member).collect()
    }

    /// Where an arc takes a member. It is entered in the trail only if `is_best` accepts its grade.
    fn along(
        &mut self,
        from: &Member,
        edge: Edge,
        is_best: impl Fn(&Number) -> bool,
    ) -> Result<Option<Member>, Unfinished> {
        let arc = self.scale.grade(edge.rank);
        let grade = match self.rule {
            PathRule::Product if !arc.is_one() => {
                self.budget.tick(from.grade.bits() as usize)?;
                from.grade.times(&arc).map_err(Unfinished::Number)?
            }
            _ => (&from.grade).min(&arc).clone(),
        };
        self.budget.tick(4)?;
        if !is_best(&grade) {
            return Ok(None);
        }
        if let Some(trail) = &mut self.trail {
            self.budget.push(
                trail,
                Step {
                    from: from.clone(),
                    event: edge.event,
                    grade: arc,
                },
            )?;
        }
        let step = self.trail.as_ref().map(|trail| trail.len() - 1);
        Ok(Some(Member {
            grade,
            state: edge.target,
            step,
        }))
    }

    /// In order of state.
    pub(super) fn after(
        &mut self,
        members: &[Member],
        event: EventId,
    ) -> Result<Vec<Member>, Unfinished> {
        let mut next = BTreeMap::<StateId, (Member, &Number, Rank)>::new();
        for from in members {
            let arcs = on_event(self.space.row(from.state, self.budget)?, event).to_vec();
            self.budget.tick(arcs.len())?;
            for edge in arcs {
                let known = next.get(&edge.target);
                // A product is slow, and cannot beat one whose factors are both as high.
                if known.is_some_and(|&(_, grade, rank)| edge.rank <= rank && from.grade <= *grade)
                {
                    continue;
                }
                let is_best = |grade: &Number| known.is_none_or(|(it, ..)| it.grade < *grade);
                if let Some(arrival) = self.along(from, edge, is_best)? {
                    next.insert(edge.target, (arrival, &from.grade, edge.rank));
                }
            }
        }
        Ok(next.into_values().map(|(member, ..)| member).collect())
    }

    /// With all that the `hidden` events lead to, in order of state.
    pub(super) fn closed(
        &mut self,
        members: Vec<Member>,
        hidden: &[EventId],
    ) -> Result<Vec<Member>, Unfinished> {
        if hidden.is_empty() {
            return Ok(members);
        }
        let mut best = BTreeMap::from_iter(members.iter().map(|it| (it.state, it.clone())));
        let mut waiting = BinaryHeap::from(members);
        while let Some(from) = waiting.pop() {
            if best[&from.state].grade > from.grade {
                continue;
            }
            let row = self.space.row(from.state, self.budget)?.iter().copied();
            for edge in Vec::from_iter(row.filter(|edge| holds(hidden, edge.event))) {
                let known = best.get(&edge.target);
                if let Some(arrival) = self.along(&from, edge, |grade| {
                    known.is_none_or(|it| it.grade < *grade)
                })? {
                    best.insert(arrival.state, arrival.clone());
                    waiting.push(arrival);
                }
            }
        }
        Ok(best.into_values().collect())
    }

    pub(super) fn last_step(&self, member: &Member) -> Option<&Step> {
        self.trail.as_ref()?.get(member.step?)
    }

    /// What the best path to a member spells.
    pub(super) fn word_to(&self, member: &Member) -> Word {
        let back = std::iter::successors(self.last_step(member), |step| self.last_step(&step.from));
        let mut word = Word::from_iter(back.map(|step| step.event));
        word.reverse();
        word
    }
}
