//! The supervisor of one site, and several supervisors that act together.

use std::hash::Hash;
use std::sync::Arc;

use super::rules::{LOST, Memory, SiteProblem, Supervisor};
use super::tracker::{Listed, Tracker};
use crate::algebra::first_equivalents;
use crate::engine::Problem;
use crate::model::{
    Alphabet, Budget, Edge, EventId, Limited, Rank, Scale, StateId, alphabet_of, explore, holds,
};

impl Supervisor {
    /// The least that allows the specification. It leaves free all of `declared` that it does not
    /// control, even after a word that the specification lacks.
    pub(crate) fn of_site(
        stated: SiteProblem,
        declared: &Alphabet,
        budget: &Budget,
    ) -> Limited<Self> {
        let SiteProblem {
            site,
            spec,
            plant,
            events,
            ..
        } = &stated;
        let view = &site.view(events, plant.alphabet());
        let least = Self::least_allowing(
            Problem {
                spec,
                plant,
                events: view,
            },
            budget,
        )?;
        let least = least.on_scale(least.tracker.scale(), budget)?;
        let is_free = |event| !holds(&site.controlled, event);
        let leaves_some_free = declared
            .iter()
            .any(|&it| is_free(it) && events.can_be_lowered(it));
        let after = |memory, event| match holds(&site.seen, event) {
            true => Ok(Some(least.step(memory, event, budget)?)
                .filter(|&it| it != LOST || leaves_some_free)),
            false => Ok(None),
        };
        let permit = |memory, event| match is_free(event) {
            true => Ok(Rank::ONE),
            false => least.permit(memory, event, budget),
        };
        Ok(Self {
            tracker: tabulated(
                declared,
                least.tracker.scale(),
                least.start(),
                after,
                permit,
                budget,
            )?,
            hidden: declared
                .iter()
                .copied()
                .filter(|&it| !holds(&site.seen, it))
                .collect(),
            plant: None,
            site: Some(Arc::new(stated)),
        })
    }

    /// It gives each event the lower of their two grades.
    pub(crate) fn together_with(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let scale = Scale::merge([self.tracker.scale(), other.tracker.scale()]);
        let both = [
            self.on_scale(&scale, budget)?,
            other.on_scale(&scale, budget)?,
        ];
        let hidden = Alphabet::from_iter(
            self.hidden
                .iter()
                .copied()
                .filter(|&it| holds(&other.hidden, it)),
        );
        let mut events = Vec::new();
        for each in &both {
            let Listed { steps, permits } = each.tracker.listed(budget)?;
            events.extend(steps.alphabet.iter().chain(&*each.hidden));
            events.extend(permits.rows().edges().iter().map(|edge| edge.event));
        }
        let after = |[own, its]: [Memory; 2], event| {
            let next = [
                both[0].step(own, event, budget)?,
                both[1].step(its, event, budget)?,
            ];
            Ok(Some(next).filter(|next| !next.contains(&LOST) && !holds(&hidden, event)))
        };
        let permit = |[own, its]: [Memory; 2], event| {
            Ok(both[0]
                .permit(own, event, budget)?
                .min(both[1].permit(its, event, budget)?))
        };
        let start = both.each_ref().map(Self::start);
        let plants = self.plant.iter().chain(&other.plant);
        Ok(Self {
            tracker: tabulated(&alphabet_of(events), &scale, start, after, permit, budget)?,
            // It is lost by an event that either has never heard of.
            plant: plants.min_by_key(|plant| plant.alphabet().len()).cloned(),
            hidden,
            site: None,
        })
    }
}

/// The smallest tracker that acts as the memories do that `after` leads to.
fn tabulated<M: Copy + Hash + Eq>(
    alphabet: &Alphabet,
    scale: &Scale,
    start: M,
    after: impl Fn(M, EventId) -> Limited<Option<M>>,
    permit: impl Fn(M, EventId) -> Limited<Rank>,
    budget: &Budget,
) -> Limited<Tracker> {
    let mut ranks = Vec::new();
    let expand = |memory, arcs: &mut Vec<_>| {
        for &event in alphabet.iter() {
            arcs.extend(after(memory, event)?.map(|next| (event, next, Rank::ONE)));
            budget.push(&mut ranks, permit(memory, event)?)?;
        }
        budget.tick(4 * alphabet.len()).map(|()| Rank::ONE)
    };
    let (steps, _) = explore(
        alphabet.clone(),
        scale.clone(),
        [(start, Rank::ONE)],
        budget,
        expand,
    )?;
    let row_of = |state: StateId| &ranks[state as usize * alphabet.len()..][..alphabet.len()];
    let leaders = first_equivalents(&steps, row_of, budget)?;
    let merge = |state, arcs: &mut Vec<_>| {
        let row = steps.row(state).iter();
        arcs.extend(row.map(|it| (it.event, leaders[it.target as usize], it.rank)));
        Ok(Rank::ONE)
    };
    let (steps, kept) = explore(
        alphabet.clone(),
        scale.clone(),
        [(0, Rank::ONE)],
        budget,
        merge,
    )?;
    let permits = steps.map_rows(budget, |state, row| {
        row.extend(
            alphabet
                .iter()
                .zip(row_of(kept[state as usize]))
                .map(|(&event, &rank)| Edge::new(event, state, rank)),
        );
    })?;
    Ok(Listed { steps, permits }.into())
}
