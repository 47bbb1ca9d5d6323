//! `explain X(w)`: the best path and its weakest arc, or who set the grade in a synthesis result.

use serde_json::{Value, json};

use super::Evaluator;
use super::explain::goal_of;
use super::fact::{Fact, only};
use super::value::{Origin, Words};
use crate::model::{BestPath, EventId, Limited, Number};
use crate::syntax::ast::Synthesis;

/// The arcs shown at each end of a long path, and on each side of its weakest.
const SHOWN_ARCS: usize = 4;

impl Evaluator<'_> {
    pub(super) fn explain_word(&self, words: &Words, word: &[EventId]) -> Limited<Vec<Fact>> {
        let mut steps = Vec::new();
        // A set that is no language has its grades in its marking, so there the marking counts.
        let automaton = if words.has_states || words.model.marks_all() {
            words.as_set()
        } else {
            words.as_automaton(self.budget)?
        };
        match automaton.best_path(word, self.budget)? {
            Some(path) => steps.extend(self.path_facts(path, word, words.has_states)),
            None => steps.push(
                Fact::new("no_path", "It is empty, so every word has grade 0.").with("followed", 0),
            ),
        }
        if let Some(origin) = &words.origin {
            steps.extend(self.who_set(origin, words, word)?);
        }
        Ok(steps)
    }

    fn path_facts(
        &self,
        BestPath { mut states, mark }: BestPath,
        word: &[EventId],
        has_names: bool,
    ) -> Vec<Fact> {
        // The paper's automaton for a language has its words as states, and their grades on the
        // arcs.
        for at in (1..states.len()).filter(|_| !has_names) {
            states[at].1 = (&states[at].1).min(&states[at - 1].1).clone();
        }
        let state = |at: usize| {
            if has_names {
                states[at].0.clone()
            } else {
                self.spelt(&word[..at])
            }
        };
        let event = |at: usize| self.spelt(&word[at - 1..at]);
        let followed = states.len() - 1;
        if followed < word.len() {
            let (prefix, next) = (self.spelt(&word[..followed]), event(followed + 1));
            let text = format!("No path goes on from {prefix} with {next}, so the grade is 0.");
            return vec![Fact::new("no_path", text).with("followed", followed)];
        }
        let weakest = (0..=followed).min_by_key(|&at| &states[at].1).unwrap_or(0);
        let least = &states[weakest].1;
        let is_shown = |at: usize| {
            at <= SHOWN_ARCS || at + SHOWN_ARCS > followed || at.abs_diff(weakest) <= SHOWN_ARCS
        };
        let mut route = state(0);
        for at in (1..=followed).filter(|&at| is_shown(at)) {
            if !is_shown(at - 1) {
                route += &format!(" … {}", state(at - 1));
            }
            route += &format!(" —{}|{}→ {}", event(at), states[at].1, state(at));
        }
        let verdict = if mark < *least && has_names {
            let last = state(followed);
            match mark.is_zero() {
                true => format!("It ends in {last}, which is not marked."),
                false => format!("It ends in {last}, which is marked at only {mark}."),
            }
        } else if mark < *least {
            let (word, mark) = (self.spelt(word), only(&mark));
            format!("That path leads on to longer words of the set; {word} itself has {mark}.")
        } else if least.is_one() {
            "Nothing on it is below 1.".into()
        } else if weakest == 0 {
            format!("The weakest link is its initial state, at {least}.")
        } else {
            let (event, source, target) = (event(weakest), state(weakest - 1), state(weakest));
            format!("The weakest arc is {event} from {source} to {target}, at {least}.")
        };
        let listed = states.iter().map(|(name, grade)| {
            let name = has_names.then_some(name);
            json!({"state": name, "grade": grade.plain_text()})
        });
        vec![
            Fact::new("path", format!("The best path is {route}."))
                .with("states", Value::from_iter(listed)),
            Fact::new("weakest", verdict)
                .with("position", weakest)
                .grade("grade", least.min(&mark)),
        ]
    }

    fn who_set(
        &self,
        Origin {
            op,
            operands,
            emptiness,
        }: &Origin,
        result: &Words,
        word: &[EventId],
    ) -> Limited<Vec<Fact>> {
        let budget = self.budget;
        let (grade, in_plant) = (
            result.as_set().grade(word, budget)?,
            operands.in_plant(word, budget)?,
        );
        let in_spec: Number = operands.spec.generated().grade(word, budget)?;
        let is_raised = grade > in_spec;
        let (who, text) = if grade == in_plant && !is_raised {
            ("plant", "The plant sets this grade")
        } else if grade == in_spec {
            ("specification", "The specification sets this grade")
        } else {
            ("control", "Control sets this grade")
        };
        let spelt = self.spelt(word);
        let text = format!(
            "{text}: {spelt} has {in_plant} in {} and {in_spec} in {}.",
            operands.plant_name, operands.spec_name
        );
        let mut steps = vec![
            Fact::new("set_by", text)
                .with("by", who)
                .grade("plant", &in_plant)
                .grade("spec", &in_spec),
        ];
        if who != "control" {
            return Ok(steps);
        }
        if let Some(fact) = emptiness {
            steps.push(fact.clone().saying_empty("The result"));
        } else if matches!(op, Synthesis::Supn | Synthesis::Supcn) {
            steps.extend(self.lowered_by_twin(operands, word, &grade, *op == Synthesis::Supcn)?);
        } else if grade > operands.in_spec(word, budget)? {
            steps.push(self.raised(operands, &result.as_set(), word)?);
        } else if let Some(goal) = goal_of(*op) {
            steps.extend(self.root_cause(operands, goal, word, result.is_automaton)?);
        }
        Ok(steps)
    }
}
