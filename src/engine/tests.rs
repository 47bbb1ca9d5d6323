//! The ways of solving that only large problems would take give the plain way's result, whatever the grades.

use fastrand::Rng;

use super::explicit::supremal::supremal_with_threshold;
use super::symbolic::{self, Strategy};
use crate::algebra::disagreement;
use crate::engine::size;
use crate::engine::{Emptiness, Goal, Problem, Synthesised};
use crate::model::{
    Budget, Description, EventId, Events, Limited, Limits, Model, Number, Reached, Status,
};

const CASES: u64 = 400;

fn grade(random: &mut Rng) -> Number {
    let text = ["0.3", "0.6", "0.8", "1", "1", "1", "1"][random.usize(..7)];
    Number::from_decimal(text).expect("a decimal")
}

/// Deterministic, over two or three neighbouring events, so that it touches only some plants.
fn component(
    random: &mut Rng,
    events: &[EventId],
    density: u32,
    budget: &Budget,
) -> Limited<Model> {
    let (first, count) = (random.usize(..events.len() - 2), random.u32(2..=3));
    let mut description = Description {
        states: (0..count).map(|state| state.to_string()).collect(),
        events: events[first..first + random.usize(2..=3)].to_vec(),
        initial: vec![(0, Number::one())],
        marked: Some(vec![
            (0, Number::one()),
            (random.u32(..count), grade(random)),
        ]),
        arcs: Vec::new(),
    };
    for source in 0..count {
        for &event in &description.events {
            if random.u32(..100) < density {
                description
                    .arcs
                    .push((source, event, random.u32(..count), grade(random)));
            }
        }
    }
    Ok(description.build(budget)?.into())
}

fn initial_cap(result: &Synthesised) -> Option<&Number> {
    match &result.emptiness {
        Some(Emptiness::Capped { cap, .. }) => Some(cap),
        _ => None,
    }
}

fn in_short_turns(
    problem: Problem,
    goal: Goal,
    strategy: Strategy,
    budget: &Budget,
) -> Limited<Synthesised> {
    let (mut inquiry, mut work) = (
        symbolic::supremal(problem, goal).only_by(strategy, budget)?,
        1,
    );
    loop {
        match inquiry.advance(work, budget) {
            Err(stop) if stop.reached == Reached::Turn => work *= 2,
            outcome => return Ok(outcome?.expect("plain components suit it")),
        }
    }
}

/// Gives the number of results that were not empty.
fn compare(seed: u64, budget: &Budget) -> Limited<usize> {
    let (mut random, mut events) = (Rng::with_seed(seed), Events::default());
    let ids: Vec<EventId> = ('a'..='g')
        .map(|name| events.declare(&name.to_string()))
        .collect();
    for event in random.choose_multiple(&ids, 2) {
        events.set(*event, Status::Uncontrollable);
    }
    let mut composed = |count, density| {
        let parts = (0..count).map(|_| component(&mut random, &ids, density, budget));
        Model::parallel(&parts.collect::<Limited<Vec<_>>>()?, budget)
    };
    let (plant, rules) = (composed(4, 80)?, composed(2, 80)?);
    // A specification that leaves the plant out forbids the events that it lacks.
    let spec = match seed % 4 {
        0 => rules,
        _ => Model::parallel(&[plant.clone(), rules], budget)?,
    };
    let problem = Problem {
        spec: &spec,
        plant: &plant,
        events: &events,
    };
    let mut solved = 0;
    for goal in [Goal::Controllable, Goal::Nonblocking] {
        let direct = supremal_with_threshold(problem, goal, 1 << 20, budget)?;
        let mut others = vec![supremal_with_threshold(problem, goal, 0, budget)?];
        for strategy in [Strategy::Inverted, Strategy::ReachFirst] {
            others.push(in_short_turns(problem, goal, strategy, budget)?);
        }
        let states = size(&direct.model, budget)?.states;
        solved += usize::from(states > 1u8.into());
        for other in others {
            assert_eq!(initial_cap(&other), initial_cap(&direct), "seed {seed}");
            assert_eq!(size(&other.model, budget)?.states, states, "seed {seed}");
            let (other, direct) = (&other.model, &direct.model);
            for (other, direct) in [(&other.generated(), &direct.generated()), (other, direct)] {
                assert_eq!(disagreement(other, direct, budget)?, None, "seed {seed}");
            }
        }
    }
    Ok(solved)
}

#[test]
fn no_way_of_solving_changes_a_fuzzy_result() {
    let scale = std::env::var("FDES_CASES").map_or(1, |text| text.parse().expect("a number"));
    let budget = Budget::new(&Limits::default());
    let solved = (0..CASES * scale).map(|seed| compare(seed, &budget).expect("no limit is near"));
    assert!(
        solved.sum::<usize>() > CASES as usize / 4,
        "too many results are empty"
    );
}
