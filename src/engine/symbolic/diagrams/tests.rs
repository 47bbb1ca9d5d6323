//! Diagrams against lists of states, with unused nodes collected at every chance.

use std::collections::BTreeSet;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{Change, Direction, Forest, Groups, Relation, Relations, Set, State, Store};
use crate::model::{Budget, Limited, Limits};

const SIZES: [u32; 5] = [2, 3, 2, 4, 3];

type Listed = BTreeSet<State>;

fn all_states() -> Vec<State> {
    let longer = |states: Vec<State>, size| {
        let each = |state: State| (0..size).map(move |value| [&state[..], &[value]].concat());
        states.into_iter().flat_map(each).collect()
    };
    SIZES.into_iter().fold(vec![Vec::new()], longer)
}

fn new_forest(sizes: &[u32]) -> Forest {
    let mut forest = Forest::new(sizes.to_vec(), &Budget::new(&Limits::default()));
    forest.collect_always();
    forest
}

fn listed(forest: &Forest, set: &Set) -> Listed {
    (all_states().into_iter().filter(|it| forest.holds(set, it))).collect()
}

fn random_set(forest: &mut Forest, random: &mut Rng, percent: u32) -> Limited<Set> {
    let chosen = all_states()
        .into_iter()
        .filter(|_| random.u32(..100) < percent);
    let singles = chosen
        .map(|it| forest.single(&it))
        .collect::<Limited<_>>()?;
    forest.any(singles)
}

/// It moves two levels, and comes with its steps as a list.
fn random_relation(
    forest: &mut Forest,
    relations: &mut Relations,
    random: &mut Rng,
) -> Limited<(Relation, BTreeSet<[State; 2]>)> {
    let (mut parts, mut steps) = (
        Vec::new(),
        Vec::from_iter(all_states().into_iter().map(|it| [it.clone(), it])),
    );
    for level in random.choose_multiple(0..SIZES.len(), 2) {
        let arcs = [(); 3].map(|()| [(); 2].map(|()| random.u32(..SIZES[level])));
        let rest = Relation::STAY;
        parts.push(relations.make(
            forest,
            level as u32,
            arcs.map(|[from, to]| Change { from, to, rest }).into(),
        )?);
        let moved = |step: [State; 2]| {
            let taken = arcs.into_iter().filter(|arc| arc[0] == step[0][level]);
            Vec::from_iter(taken.map(|arc| {
                let mut step = step.clone();
                step[1][level] = arc[1];
                step
            }))
        };
        steps = steps.into_iter().flat_map(moved).collect();
    }
    let joined = relations.join_all(forest, parts)?;
    Ok((
        relations.settled(forest, joined)?,
        steps.into_iter().collect(),
    ))
}

#[test]
fn searches_and_counts_agree_with_lists() -> Limited<()> {
    let mut longest = 0;
    for seed in 0..40 {
        let (mut random, mut forest) = (Rng::with_seed(seed), new_forest(&SIZES));
        let (mut relations, mut groups) = (Relations::new(&forest), Groups::default());
        let drawn = (0..5).map(|_| random_relation(&mut forest, &mut relations, &mut random));
        let (steps, lists): (Vec<_>, Vec<_>) = drawn.collect::<Limited<_>>()?;
        let (start, within) = (
            random_set(&mut forest, &mut random, 3)?,
            random_set(&mut forest, &mut random, 85)?,
        );
        let inside = listed(&forest, &within);
        for (direction, from) in [(Direction::Forward, 0), (Direction::Backward, 1)] {
            let next = |states: &Listed| -> Listed {
                let taken = lists
                    .iter()
                    .flatten()
                    .filter(|it| states.contains(&it[from]));
                &taken.map(|it| it[1 - from].clone()).collect() & &inside
            };
            let group = groups.of(&mut forest, &mut relations, &steps, direction)?;
            let stepped = forest.step(&relations, &group, &start, &within)?;
            assert_eq!(
                listed(&forest, &stepped),
                next(&listed(&forest, &start)),
                "seed {seed}"
            );
            let (mut expected, mut rounds) = (&listed(&forest, &start) & &inside, 0);
            while !next(&expected).is_subset(&expected) {
                (expected, rounds) = (&expected | &next(&expected), rounds + 1);
            }
            longest = longest.max(rounds);
            let reached = groups.reach(&mut forest, &relations, &group, &start, &within)?;
            assert_eq!(listed(&forest, &reached), expected, "seed {seed}");
            let arcs = lists
                .iter()
                .flatten()
                .filter(|step| step.iter().all(|it| expected.contains(it)));
            assert_eq!(
                forest.count(&relations, &reached, &steps)?,
                [expected.len(), arcs.count()].map(Into::into)
            );
        }
        let choices = forest.choices(&relations, steps[0])?;
        let has_choice = |state: &State| lists[0].iter().filter(|it| it[0] == *state).count() > 1;
        assert_eq!(
            listed(&forest, &choices),
            all_states().into_iter().filter(has_choice).collect()
        );
    }
    assert!(longest > 5);
    Ok(())
}

#[test]
fn a_stored_set_loads_in_any_order() -> Limited<()> {
    let (mut forest, levels) = (new_forest(&SIZES), [3, 0, 4, 1, 2]);
    let set = random_set(&mut forest, &mut Rng::with_seed(1), 40)?;
    let mut store = Store::new(&forest);
    let node = store.copy(&forest, set.node())?;
    let moved = |values: &[u32]| [1, 3, 4, 0, 2].map(|it| values[it]);
    let mut other = new_forest(&moved(&SIZES));
    let loaded = other.load(&store.diagram, node, &levels, &mut FxHashMap::default())?;
    for state in all_states() {
        assert_eq!(
            other.holds(&loaded, &moved(&state)),
            forest.holds(&set, &state)
        );
    }
    Ok(())
}

#[test]
fn the_nodes_of_dropped_sets_are_used_again() -> Limited<()> {
    let (mut forest, mut random) = (new_forest(&SIZES), Rng::with_seed(2));
    random_set(&mut forest, &mut random, 50)?;
    let first = forest.diagram.words.len();
    for _ in 0..10 {
        random_set(&mut forest, &mut random, 50)?;
    }
    forest.not(&Set::empty())?;
    assert_eq!(forest.node_count(), 0);
    assert!(forest.diagram.words.len() < 2 * first);
    Ok(())
}

#[test]
fn relations_whose_guards_add_up_to_none_still_fire() -> Limited<()> {
    let mut forest = new_forest(&SIZES);
    let (mut relations, mut groups, mut steps) =
        (Relations::new(&forest), Groups::default(), Vec::new());
    let (from, to, rest) = (0, 2, Relation::STAY);
    let step = relations.make(&mut forest, 4, vec![Change { from, to, rest }])?;
    for value in 0..2 {
        let guard = forest.among(Some(0), |it| it == value)?;
        steps.push(relations.restricted(&mut forest, step, &guard)?);
    }
    let group = groups.of(&mut forest, &mut relations, &steps, Direction::Forward)?;
    let start = forest.single(&[0; 5])?;
    let reached = groups.reach(&mut forest, &relations, &group, &start, &Set::full())?;
    assert_eq!(
        listed(&forest, &reached),
        [vec![0; 5], vec![0, 0, 0, 0, 2]].into()
    );
    Ok(())
}
