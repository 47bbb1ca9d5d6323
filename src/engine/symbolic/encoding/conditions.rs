//! Conditions as sets of states, and numbers as a set of states for each value.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::symbolic::diagrams::{Forest, Set};
use crate::model::{Code, Limited, Operator, Slot};

/// Each value that a number can have, with the states in which it does.
pub(super) type Cases = Arc<[(i64, Set)]>;

pub(super) struct Conditions {
    /// For each slot, its level if it has one, and its least value.
    slots: Vec<(Option<u32>, i64)>,
    /// By the address of what a code holds, which the network keeps.
    sets: FxHashMap<usize, Set>,
    cases: FxHashMap<usize, Cases>,
}

fn address(code: &Code) -> Option<usize> {
    Some(match code {
        Code::Constant(_) | Code::Read(_) | Code::Test(..) | Code::Among(..) => return None,
        Code::Not(inner) => Arc::as_ptr(inner).addr(),
        Code::All(codes) | Code::Any(codes) | Code::Sum(codes) => codes.as_ptr().addr(),
        Code::Binary(_, codes) => Arc::as_ptr(codes).addr(),
        Code::Choice(codes) => Arc::as_ptr(codes).addr(),
    })
}

fn gathered(forest: &mut Forest, sets: BTreeMap<i64, Vec<Set>>) -> Limited<Cases> {
    (sets
        .into_iter()
        .map(|(value, sets)| Ok((value, forest.any(sets)?))))
    .collect()
}

fn combined(
    forest: &mut Forest,
    [left, right]: [&Cases; 2],
    apply: impl Fn(i64, i64) -> Option<i64>,
) -> Limited<Cases> {
    let mut sets = BTreeMap::<_, Vec<_>>::new();
    for (one, first) in left.iter() {
        forest.tick(right.len())?;
        for (other, second) in right.iter() {
            if let Some(value) = apply(*one, *other) {
                let both = forest.and(first, second)?;
                if !both.is_empty() {
                    forest.budget.push(sets.entry(value).or_default(), both)?;
                }
            }
        }
    }
    gathered(forest, sets)
}

impl Conditions {
    pub(super) fn new(slots: Vec<(Option<u32>, i64)>) -> Self {
        Self {
            slots,
            sets: FxHashMap::default(),
            cases: FxHashMap::default(),
        }
    }

    /// The states in which a slot's value passes a test.
    pub(super) fn among(
        &self,
        forest: &mut Forest,
        slot: Slot,
        test: impl Fn(i64) -> bool,
    ) -> Limited<Set> {
        let (level, least) = self.slots[slot];
        forest.among(level, |offset| test(least + i64::from(offset)))
    }

    pub(super) fn set(&mut self, forest: &mut Forest, code: &Code) -> Limited<Set> {
        if let Some(known) = address(code).and_then(|it| self.sets.get(&it)) {
            return Ok(known.clone());
        }
        let set = match code {
            Code::Constant(value) => forest.among(None, |_| *value != 0)?,
            Code::Read(slot) => self.among(forest, *slot, |it| it != 0)?,
            Code::Test(slot, operator, other) => {
                self.among(forest, *slot, |it| operator.apply(it, *other) != 0)?
            }
            Code::Among(slot, states) => {
                self.among(forest, *slot, |it| states.binary_search(&it).is_ok())?
            }
            Code::Not(inner) => {
                let inner = self.set(forest, inner)?;
                forest.not(&inner)?
            }
            Code::All(codes) | Code::Any(codes) => {
                let sets = codes
                    .iter()
                    .map(|it| self.set(forest, it))
                    .collect::<Limited<_>>()?;
                match code {
                    Code::All(_) => forest.all(sets)?,
                    _ => forest.any(sets)?,
                }
            }
            Code::Binary(operator, sides) => {
                let sides = [
                    &self.cases(forest, &sides[0])?,
                    &self.cases(forest, &sides[1])?,
                ];
                let holding = combined(forest, sides, |one, other| {
                    (operator.apply(one, other) != 0).then_some(1)
                })?;
                holding.first().map_or_else(Set::empty, |it| it.1.clone())
            }
            Code::Choice(codes) => {
                let [test, yes, no] = [
                    self.set(forest, &codes[0])?,
                    self.set(forest, &codes[1])?,
                    self.set(forest, &codes[2])?,
                ];
                let cases = vec![forest.and(&yes, &test)?, forest.minus(&no, &test)?];
                forest.any(cases)?
            }
            Code::Sum(_) => {
                let cases = self.cases(forest, code)?;
                forest.any(
                    cases
                        .iter()
                        .filter(|it| it.0 != 0)
                        .map(|it| it.1.clone())
                        .collect(),
                )?
            }
        };
        self.sets.extend(address(code).map(|it| (it, set.clone())));
        Ok(set)
    }

    pub(super) fn cases(&mut self, forest: &mut Forest, code: &Code) -> Limited<Cases> {
        if let Some(known) = address(code).and_then(|it| self.cases.get(&it)) {
            return Ok(known.clone());
        }
        let cases = match code {
            Code::Constant(value) => [(*value, Set::full())].into(),
            Code::Read(slot) => self.of_slot(forest, *slot, |it| it)?,
            Code::Test(slot, operator, other) => {
                self.of_slot(forest, *slot, |it| operator.apply(it, *other))?
            }
            Code::Binary(operator, sides) if !operator.is_comparison() => {
                let sides = [
                    &self.cases(forest, &sides[0])?,
                    &self.cases(forest, &sides[1])?,
                ];
                combined(forest, sides, |one, other| {
                    Some(Operator::apply(*operator, one, other))
                })?
            }
            Code::Sum(codes) => self.sum(forest, codes)?,
            Code::Choice(codes) => {
                let (test, mut sets) = (self.set(forest, &codes[0])?, BTreeMap::<_, Vec<_>>::new());
                for (branch, states) in codes[1..].iter().zip([test.clone(), forest.not(&test)?]) {
                    for (value, set) in self.cases(forest, branch)?.iter() {
                        sets.entry(*value)
                            .or_default()
                            .push(forest.and(set, &states)?);
                    }
                }
                gathered(forest, sets)?
            }
            Code::Among(..) | Code::Not(_) | Code::All(_) | Code::Any(_) | Code::Binary(..) => {
                let holding = self.set(forest, code)?;
                [(0, forest.not(&holding)?), (1, holding)].into()
            }
        };
        self.cases
            .extend(address(code).map(|it| (it, cases.clone())));
        Ok(cases)
    }

    fn of_slot(
        &self,
        forest: &mut Forest,
        slot: Slot,
        apply: impl Fn(i64) -> i64,
    ) -> Limited<Cases> {
        let (level, least) = self.slots[slot];
        let offsets = 0..level.map_or(1, |it| forest.size(it));
        let mut values = Vec::from_iter(offsets.map(|it| apply(least + i64::from(it))));
        values.sort_unstable();
        values.dedup();
        let case = |value| Ok((value, self.among(forest, slot, |it| apply(it) == value)?));
        values.into_iter().map(case).collect()
    }

    /// From the bottom up, so that each term adds only its own level.
    fn sum(&mut self, forest: &mut Forest, codes: &[Code]) -> Limited<Cases> {
        let terms = codes.iter().map(|it| self.cases(forest, it));
        let mut terms = terms.collect::<Limited<Vec<_>>>()?;
        terms.sort_by_cached_key(|term| {
            Reverse(term.iter().map(|it| forest.level(it.1.node())).min())
        });
        (terms.iter()).try_fold([(0, Set::full())].into(), |sum, term| {
            combined(forest, [&sum, term], |one, other| {
                Some(one.wrapping_add(other))
            })
        })
    }
}
