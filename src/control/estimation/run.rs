//! `after`, `after_product` and `estimate`: the fuzzy state at the end of one word.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::stepper::{Member, PathRule, Stepper, Unfinished};
use crate::engine::Attained;
use crate::model::{
    Alphabet, Budget, EventId, Limited, Model, Number, StateNames, Term, Word, alphabet_of,
};

/// The names of the states that are possible at all, each with its grade.
pub(crate) type FuzzyState = Vec<(String, Number)>;

/// A word in an automaton. Only that word's states are made, so the automaton may be of any size.
pub(crate) struct Run {
    pub(crate) model: Model,
    pub(crate) word: Word,
    /// For an estimate, the events that may happen unseen before and after each of the word's.
    pub(crate) hidden: Option<Alphabet>,
    pub(crate) rule: PathRule,
}

/// How a run comes to its end.
pub(crate) struct Derivation {
    /// The fuzzy state after some of the word's prefixes, each with its length.
    pub(crate) stages: Vec<(usize, FuzzyState)>,
    /// For the first few states at the end.
    pub(crate) paths: Vec<StatePath>,
    pub(crate) states: usize,
}

/// The best path to a state.
pub(crate) struct StatePath {
    pub(crate) end: Attained,
    /// The state before its last arc, the grade there, and the grade of that arc.
    pub(crate) last_arc: Option<(String, [Number; 2])>,
}

impl Run {
    /// Shows `visit` each stage before the last, with its length.
    fn follow(
        &self,
        stepper: &mut Stepper,
        mut visit: impl FnMut(usize, &[Member]),
    ) -> Result<Vec<Member>, Unfinished> {
        let hidden = self.hidden.as_deref().unwrap_or_default();
        let mut members = stepper.closed(stepper.start(), hidden)?;
        for (length, &event) in self.word.iter().enumerate() {
            visit(length, &members);
            if members.is_empty() {
                break;
            }
            members = stepper.after(&members, event)?;
            members = stepper.closed(members, hidden)?;
        }
        Ok(members)
    }

    pub(crate) fn end(&self, budget: &Budget) -> Result<FuzzyState, Unfinished> {
        let mut stepper = Stepper::new(&self.model, self.rule, budget)?;
        let members = self.follow(&mut stepper, |_, _| ())?;
        Ok(named(&members, &stepper.space.into_names(), budget)?)
    }

    /// The best path to a state where the condition holds at the end, if there is one.
    pub(crate) fn best_where(
        &self,
        condition: &Term,
        budget: &Budget,
    ) -> Result<Option<Attained>, Unfinished> {
        let mut stepper = Stepper::new(&self.model.marking(condition, budget)?, self.rule, budget)?;
        stepper.trail = self.hidden.as_ref().map(|_| Vec::new());
        let members = self.follow(&mut stepper, |_, _| ())?;
        let holding = members
            .into_iter()
            .filter(|it| !stepper.space.mark(it.state).is_zero());
        Ok(holding
            .rev()
            .max_by_key(|it| it.grade.clone())
            .map(|best| Attained {
                word: (self.hidden.as_ref())
                    .map_or_else(|| self.word.clone(), |_| stepper.word_to(&best)),
                state: stepper.space.into_names().of(best.state),
                grade: best.grade,
            }))
    }

    /// With up to `most` paths, and as many stages, from the two ends of the word.
    pub(crate) fn derivation(
        &self,
        most: usize,
        budget: &Budget,
    ) -> Result<Derivation, Unfinished> {
        let (mut stepper, mut stages) = (Stepper::new(&self.model, self.rule, budget)?, Vec::new());
        stepper.trail = Some(Vec::new());
        let members = self.follow(&mut stepper, |length, members| {
            if length < most / 2 || length + most / 2 >= self.word.len() || members.is_empty() {
                stages.push((length, members.to_vec()));
            }
        })?;
        let path = |it: &Member| {
            let last = stepper
                .last_step(it)
                .map(|step| (step.from.clone(), step.grade.clone()));
            (it.clone(), stepper.word_to(it), last)
        };
        let paths = Vec::from_iter(members.iter().take(most).map(path));
        let names = stepper.space.into_names();
        let named_path = |(end, word, last): (Member, _, Option<(Member, _)>)| StatePath {
            end: Attained {
                word,
                state: names.of(end.state),
                grade: end.grade,
            },
            last_arc: last.map(|(from, arc)| (names.of(from.state), [from.grade, arc])),
        };
        let stages = stages
            .iter()
            .map(|(length, members)| Ok((*length, named(members, &names, budget)?)));
        Ok(Derivation {
            stages: stages.collect::<Limited<_>>()?,
            paths: paths.into_iter().map(named_path).collect(),
            states: members.len(),
        })
    }

    /// The same run over another table of events.
    pub(crate) fn renamed(
        &self,
        rename: impl Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Self> {
        Ok(Self {
            model: self.model.renamed(&rename, budget)?,
            word: self.word.iter().map(|&it| rename(it)).collect(),
            hidden: (self.hidden.as_ref()).map(|all| alphabet_of(all.iter().map(|&it| rename(it)))),
            rule: self.rule,
        })
    }
}

/// States that differ only in what a requirement remembers have one name, and count as one.
fn named(members: &[Member], names: &StateNames, budget: &Budget) -> Limited<FuzzyState> {
    let (mut all, mut places) = (FuzzyState::new(), FxHashMap::<_, usize>::default());
    for Member { state, grade, .. } in members {
        let name = names.of(*state);
        budget.allocating(2 * (name.len() + size_of::<(String, Number)>()))?;
        match places.entry(name.clone()) {
            Entry::Occupied(place) => all[*place.get()].1 = grade.max(&all[*place.get()].1).clone(),
            Entry::Vacant(place) => {
                place.insert(all.len());
                all.push((name, grade.clone()));
            }
        }
    }
    Ok(all)
}
