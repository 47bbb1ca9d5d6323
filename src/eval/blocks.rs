//! `automaton` and `supervisor` blocks.

use std::sync::Arc;

use super::failure::Evaluated;
use super::operands::wrong_value;
use super::terms::summands;
use super::value::Value;
use super::{Evaluator, codes};
use crate::algebra::fractional_word;
use crate::check::program::{Block, Expr, Rule};
use crate::control::Supervisor;
use crate::diagnostic::Diagnostic;
use crate::model::{Automaton, Description, EventId, Number};

impl Evaluator<'_> {
    pub(super) fn automaton_block(&self, expr: &Expr, block: &Block) -> Evaluated<Value> {
        let one = Number::one();
        let grade = |grade: &Option<Box<Expr>>| {
            grade
                .as_ref()
                .map_or(Ok(one.clone()), |grade| self.grade(grade))
        };
        let graded = |states: &Vec<(u32, Option<Box<Expr>>)>| {
            states
                .iter()
                .map(|(state, stated)| Ok((*state, grade(stated)?)))
                .collect::<Evaluated<Vec<_>>>()
        };
        let arcs = block
            .arcs
            .iter()
            .map(|arc| Ok((arc.source, arc.event, arc.target, grade(&arc.grade)?)));
        let description = Description {
            states: block.states.clone(),
            events: block.events.clone(),
            initial: graded(&block.initial)?,
            marked: block.marked.as_ref().map(graded).transpose()?,
            arcs: arcs.collect::<Evaluated<_>>()?,
        };
        if let Some(best) = description
            .initial
            .iter()
            .map(|(_, grade)| grade)
            .max()
            .filter(|best| !best.is_one())
        {
            return Err(wrong_value(
                expr,
                "an initial state of grade 1",
                format!("the best has {best}"),
            ));
        }
        Ok(Value::automaton(description.build(self.budget)?))
    }

    pub(super) fn supervisor_block(&self, rules: &[Rule]) -> Evaluated<Value> {
        let evaluated = rules.iter().map(|rule| {
            Ok((
                self.observed_words(&rule.words)?,
                self.permits(&rule.grades)?,
            ))
        });
        let (supervisor, unused) =
            Supervisor::from_rules(&evaluated.collect::<Evaluated<Vec<_>>>()?, self.budget)?;
        for rule in unused {
            self.warn(
                Diagnostic::new(
                    &codes::IDLE_RULE,
                    "this line of the supervisor never applies",
                )
                .label(
                    rules[rule].words.span,
                    "earlier lines match every word here",
                )
                .help("the first match wins, so put the narrower line first"),
            );
        }
        Ok(Value::Supervisor(Arc::new(supervisor)))
    }

    fn observed_words(&self, expr: &Expr) -> Evaluated<Automaton> {
        let set = self.set_operand(expr, &self.words(expr)?);
        if let Some(word) = fractional_word(&set, self.budget)? {
            let found = format!(
                "{} has grade {} in this",
                self.spelt(&word),
                set.grade(&word, self.budget)?
            );
            return Err(wrong_value(expr, "a crisp set of observed words", found));
        }
        let words = set.build(self.budget)?.trimmed(self.budget)?;
        if let Some(edge) = words
            .rows()
            .edges()
            .iter()
            .find(|edge| !self.events().is_observable(edge.event))
        {
            let event = self.spelt(&[edge.event]);
            return Err(Diagnostic::new(
                &codes::IMPOSSIBLE_RULE,
                format!("a supervisor cannot see the unobservable event {event}"),
            )
            .label(expr.span, format!("has a word with {event}"))
            .help("write the words as the supervisor sees them, as `project(…, Eo)` gives them")
            .into());
        }
        Ok(words)
    }

    fn permits(&self, expr: &Expr) -> Evaluated<Vec<(EventId, Number)>> {
        let grades = self.graded_events(expr)?;
        let mut stated: Vec<_> = grades
            .iter()
            .map(|(event, grade)| (*event, grade.clone(), expr.span))
            .collect();
        // `0/b` adds nothing to a set, but it shows that the writer meant to stop b.
        for summand in summands(expr) {
            if let Some((word, grade)) = self.term(summand)?
                && let [event] = word[..]
            {
                stated.push((event, grade, summand.span));
            }
        }
        let held = stated
            .into_iter()
            .rfind(|(event, grade, _)| !grade.is_one() && !self.events().is_controllable(*event));
        if let Some((event, grade, span)) = held {
            let event = self.spelt(&[event]);
            return Err(Diagnostic::new(
                &codes::IMPOSSIBLE_RULE,
                format!(
                    "a supervisor cannot hold the uncontrollable event {event} down to {grade}"
                ),
            )
            .label(span, format!("{event} always has grade 1"))
            .help(format!("write `1/{event}`, or leave {event} out"))
            .into());
        }
        Ok(grades)
    }
}
