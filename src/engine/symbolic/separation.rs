//! A short condition that holds in one set of states and fails in another. Elsewhere it may do either.
//!
//! One of the sets is covered by boxes that miss the other. Each box starts as one state, and keeps
//! only the levels that it needs, the nearest to the event first.

use std::collections::{BTreeMap, BTreeSet};

use super::diagrams::{Forest, Set};
use super::encoding::System;
use super::operands::WHOLE;
use crate::model::{Domain, Limited, Links, Operator, Part, Slot, Term};

/// More tests of a component or a variable are no longer short.
const MOST_TESTS: usize = 8;

/// A level, and for each of its values whether it passes.
type Test = (u32, Vec<bool>);

fn passing(forest: &mut Forest, tests: &[Test]) -> Limited<Set> {
    let each = tests
        .iter()
        .map(|(level, passes)| forest.among(Some(*level), |it| passes[it as usize]));
    let each = each.collect::<Limited<_>>()?;
    forest.all(each)
}

fn misses(forest: &mut Forest, tests: &[Test], avoided: &Set) -> Limited<bool> {
    let mut by_level = vec![None; forest.depth() as usize];
    tests
        .iter()
        .for_each(|(level, passes)| by_level[*level as usize] = Some(passes));
    forest.tick(tests.len())?;
    let passes =
        |level: u32, value: u32| by_level[level as usize].is_none_or(|it| it[value as usize]);
    Ok(!forest.has_passing(avoided, passes)?)
}

/// A box around `state` that misses `avoided`, with at most `most` of `levels`, which are in order
/// of preference.
fn box_around(
    forest: &mut Forest,
    state: &[u32],
    avoided: &Set,
    mut levels: &[u32],
    most: usize,
) -> Limited<Option<Vec<Test>>> {
    let mut tests: Vec<Test> = Vec::new();
    let test = |forest: &Forest, level| {
        (
            level,
            Vec::from_iter((0..forest.size(level)).map(|it| it == state[level as usize])),
        )
    };
    while !misses(forest, &tests, avoided)? {
        // The last level of the shortest beginning that is enough is one that it needs.
        let (mut too_few, mut enough) = (0, None);
        while enough != Some(too_few + 1) {
            let length = enough.map_or((2 * too_few + 1).min(levels.len()), |it: usize| {
                it.midpoint(too_few)
            });
            if length == too_few || tests.len() == most {
                return Ok(None);
            }
            let more = Vec::from_iter(levels[..length].iter().map(|&it| test(forest, it)));
            match misses(forest, &[&tests[..], &more].concat(), avoided)? {
                true => enough = Some(length),
                false => too_few = length,
            }
        }
        tests.push(test(forest, levels[too_few]));
        levels = &levels[..too_few];
    }
    for place in 0..tests.len() {
        for value in 0..tests[place].1.len() {
            if !std::mem::replace(&mut tests[place].1[value], true) {
                tests[place].1[value] = misses(forest, &tests, avoided)?;
            }
        }
    }
    tests.sort();
    Ok(Some(tests))
}

/// Boxes that hold all of `covered` and nothing of `avoided`, with at most `most` tests together.
fn cover(
    forest: &mut Forest,
    [covered, avoided]: [&Set; 2],
    levels: &[u32],
    mut most: usize,
) -> Limited<Option<Vec<Vec<Test>>>> {
    let (mut left, mut boxes) = (covered.clone(), Vec::new());
    while let Some(state) = forest.first(&left) {
        let Some(tests) = box_around(forest, &state, avoided, levels, most)? else {
            return Ok(None);
        };
        let own = passing(forest, &tests)?;
        (left, most) = (forest.minus(&left, &own)?, most - tests.len());
        boxes.push(tests);
    }
    Ok(Some(boxes))
}

/// That a slot has one of the values that pass. `None` if no condition can name it.
fn term(links: &Links, slot: Slot, passes: &[bool]) -> Option<Term> {
    let is_inverted = passes.iter().filter(|&&it| it).count() * 2 > passes.len();
    let Some(part) = links.parts().get(slot) else {
        let variable = &links.variables[slot - links.parts().len()];
        let (own, least) = (
            Term::variable(variable.clone()),
            *variable.domain.values().start(),
        );
        let compared = |operator, offset: usize| {
            Term::binary(operator, own.clone(), Term::number(least + offset as i64))
        };
        let places = Vec::from_iter((0..passes.len()).filter(|&it| passes[it]));
        let run = |run: &[usize]| match (run[0], run[run.len() - 1]) {
            (first, last) if first == last => compared(Operator::Equal, first),
            (0, last) => compared(Operator::LessOrEqual, last),
            (first, last) if last + 1 == passes.len() => compared(Operator::GreaterOrEqual, first),
            (first, last) => Term::all([
                compared(Operator::GreaterOrEqual, first),
                compared(Operator::LessOrEqual, last),
            ]),
        };
        let failing = || (0..passes.len()).filter(|&it| !passes[it]);
        return Some(match variable.domain {
            Domain::Boolean if passes[1] => own.clone(),
            Domain::Boolean => own.clone().not(),
            Domain::Range(..) => Term::any(places.chunk_by(|one, next| one + 1 == *next).map(run)),
            Domain::Named(_) if is_inverted => {
                Term::all(failing().map(|it| compared(Operator::NotEqual, it)))
            }
            Domain::Named(_) => Term::any(places.iter().map(|&it| compared(Operator::Equal, it))),
        });
    };
    let label = (part.label.clone()).filter(|it| links.components.called(it).len() == 1)?;
    let named = part
        .state_names()
        .zip(passes)
        .filter(|it| *it.1 != is_inverted);
    let at = Term::at(label, named.map(|it| it.0).collect());
    Some(if is_inverted { at.not() } else { at })
}

/// Groups of tests, each of a slot with whether each of its values passes.
pub(super) struct Cover {
    pub(super) groups: Vec<Vec<(Slot, Vec<bool>)>>,
    /// Whether some test of every group must pass, or else every test of some group.
    pub(super) is_conjunction: bool,
}

/// With at most `most` tests, of slots that are usable. `touched` are the levels that the event
/// reads or changes.
pub(super) fn shortest_cover(
    system: &mut System,
    [holding, failing]: [&Set; 2],
    touched: &BTreeSet<u32>,
    most: usize,
    is_usable: impl Fn(Slot) -> bool,
) -> Limited<Option<Cover>> {
    let forest = &mut system.forest;
    let own = system.sides[WHOLE].levels.iter().enumerate();
    let usable =
        own.filter_map(|(slot, level)| Some(((*level)?, slot)).filter(|_| is_usable(slot)));
    let slots = BTreeMap::from_iter(usable);
    let mut levels = Vec::from_iter(slots.keys().copied());
    levels.sort_by_cached_key(|level| touched.iter().map(|it| it.abs_diff(*level)).min());
    let ways_in = cover(forest, [holding, failing], &levels, most)?;
    let most = ways_in.as_ref().map_or(most, |it| {
        it.iter().map(Vec::len).sum::<usize>().saturating_sub(1)
    });
    let ways_out = cover(forest, [failing, holding], &levels, most)?;
    let is_conjunction = ways_out.is_some();
    let test = |(level, passes): Test| {
        let passes = passes.into_iter().map(|it| it != is_conjunction);
        (slots[&level], passes.collect())
    };
    let group = |tests: Vec<Test>| tests.into_iter().map(test).collect();
    Ok(ways_out.or(ways_in).map(|boxes| Cover {
        groups: boxes.into_iter().map(group).collect(),
        is_conjunction,
    }))
}

/// As a condition of the language.
pub(super) fn separating(
    system: &mut System,
    sets: [&Set; 2],
    touched: &BTreeSet<u32>,
) -> Limited<Option<Term>> {
    let links = system.models[WHOLE].links().clone();
    let has_name =
        |it: &Part| (it.label.as_ref()).is_some_and(|it| links.components.called(it).len() == 1);
    let is_usable = |slot| links.parts().get(slot).is_none_or(has_name);
    let cover = shortest_cover(system, sets, touched, MOST_TESTS, is_usable)?;
    Ok(cover.and_then(
        |Cover {
             groups,
             is_conjunction,
         }| {
            let joined = |terms: Vec<Term>, is_all| {
                if is_all {
                    Term::all(terms)
                } else {
                    Term::any(terms)
                }
            };
            let groups = groups.iter().map(|tests| {
                let terms = tests
                    .iter()
                    .map(|(slot, passes)| term(&links, *slot, passes));
                Some(joined(terms.collect::<Option<_>>()?, !is_conjunction))
            });
            Some(joined(groups.collect::<Option<_>>()?, is_conjunction))
        },
    ))
}
