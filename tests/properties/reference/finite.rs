//! Finite sets as tables of words, where each definition can be tested as it is written.

use std::collections::BTreeMap;

use super::{Grade, ONE, Set, Statuses, ZERO, best, spelt, split_last};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Finite(pub(crate) BTreeMap<String, Grade>);

impl Finite {
    pub(crate) fn at(&self, word: &str) -> Grade {
        self.0.get(word).copied().unwrap_or(ZERO)
    }

    pub(crate) fn set(&self) -> Set {
        Set::of_terms(&self.0)
    }

    pub(crate) fn sum(&self) -> String {
        let terms: Vec<_> = self
            .0
            .iter()
            .map(|(word, grade)| format!("{grade}/{}", spelt(word)))
            .collect();
        if terms.is_empty() {
            "O".into()
        } else {
            terms.join(" + ")
        }
    }

    /// The same words with new grades.
    pub(crate) fn regraded(&self, grade: impl Fn(&str) -> Grade) -> Self {
        Self(
            self.0
                .keys()
                .map(|word| (word.clone(), grade(word)))
                .collect(),
        )
    }

    pub(crate) fn is_within(&self, other: &Finite) -> bool {
        self.0.iter().all(|(word, &grade)| grade <= other.at(word))
    }

    /// Its words must include their prefixes, at 0 if need be.
    pub(crate) fn closure(&self) -> Self {
        self.regraded(|prefix| {
            best(
                self.0
                    .iter()
                    .filter(|term| term.0.starts_with(prefix))
                    .map(|term| *term.1),
            )
        })
    }

    /// Each word `sa` as `s`, `a` and `sa`.
    fn steps(&self) -> impl Iterator<Item = (&str, char, &str)> {
        let words = self.0.keys().filter(|word| !word.is_empty());
        words.map(|word| (split_last(word).0, split_last(word).1, word.as_str()))
    }

    pub(crate) fn is_language(&self) -> bool {
        (self.at("") == ONE || self.at("") == ZERO)
            && self.steps().all(|(s, _, sa)| self.at(s) >= self.at(sa))
    }

    pub(crate) fn is_controllable(&self, plant: &Finite, events: &Statuses) -> bool {
        (plant.steps())
            .all(|(s, a, sa)| self.at(s).min(events.degree(a)).min(plant.at(sa)) <= self.at(sa))
    }

    pub(crate) fn is_observable(&self, plant: &Finite, events: &Statuses) -> bool {
        let mut steps = plant.steps().filter(|step| events.can_be_lowered(step.1));
        steps.all(|(s, a, sa)| {
            let alike = plant
                .steps()
                .filter(|&(t, b, _)| a == b && events.seen(t) == events.seen(s));
            let granted = best(alike.map(|(_, _, ta)| self.at(ta)));
            self.at(sa) == self.at(s).min(plant.at(sa)).min(granted)
        })
    }

    pub(crate) fn is_normal(&self, plant: &Finite, events: &Statuses) -> bool {
        plant.0.keys().all(|s| {
            let alike = self
                .0
                .iter()
                .filter(|(t, _)| events.seen(t) == events.seen(s));
            self.at(s) == plant.at(s).min(best(alike.map(|term| *term.1)))
        })
    }

    /// Every set within this one that has only these grades and 0.
    pub(crate) fn subsets(&self, grades: &[Grade]) -> Vec<Finite> {
        self.choices(grades, |_, word, grade| grade <= self.at(word))
    }

    /// Those subsets that are fuzzy languages, O included.
    pub(crate) fn sublanguages(&self, grades: &[Grade]) -> Vec<Finite> {
        self.choices(grades, |so_far, word, grade| {
            grade <= self.at(word)
                && match word {
                    "" => grade == ONE || grade == ZERO,
                    _ => grade <= so_far.at(split_last(word).0),
                }
        })
    }

    fn choices(&self, grades: &[Grade], may: impl Fn(&Finite, &str, Grade) -> bool) -> Vec<Finite> {
        let mut sets = vec![Finite::default()];
        for word in self.0.keys() {
            let mut longer = Vec::new();
            for set in &sets {
                for &grade in grades
                    .iter()
                    .chain(&[ZERO])
                    .filter(|&&grade| may(set, word, grade))
                {
                    let mut set = set.clone();
                    set.0.insert(word.clone(), grade);
                    longer.push(set);
                }
            }
            sets = longer;
        }
        sets
    }

    /// The closed loop of every supervisor that uses only these grades and 0.
    pub(crate) fn closed_loops(&self, grades: &[Grade], events: &Statuses) -> Vec<Finite> {
        let decision = |s: &str, a: char| format!("{}{a}", events.seen(s));
        let controllable = self.steps().filter(|step| events.can_be_lowered(step.1));
        let decisions = Finite(
            controllable
                .map(|(s, a, _)| (decision(s, a), ONE))
                .collect(),
        );
        let closed_loop = |supervisor: Finite| {
            let mut closed = Finite([(String::new(), ONE)].into());
            for (s, a, sa) in self.steps() {
                let permit = supervisor.at(&decision(s, a)).max(events.degree(a));
                closed
                    .0
                    .insert(sa.into(), closed.at(s).min(self.at(sa)).min(permit));
            }
            closed
        };
        decisions
            .subsets(grades)
            .into_iter()
            .map(closed_loop)
            .collect()
    }
}
