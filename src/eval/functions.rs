//! The built-in functions.

use super::failure::Evaluated;
use super::operands::wrong_value;
use super::value::{Value, Words};
use super::{Evaluator, codes};
use crate::algebra::{closure, levels, minimize, truncated};
use crate::builtins::Function;
use crate::check::program::Expr;
use crate::diagnostic::Diagnostic;
use crate::model::{Automaton, EventId, Limited, Model, Number, alphabet_of, holds};

impl Evaluator<'_> {
    /// The checker has counted the arguments.
    pub(super) fn call(&self, function: Function, arguments: &[Expr]) -> Evaluated<Value> {
        let budget = self.budget;
        let first = self.words(&arguments[0])?;
        let like_first = |model| Value::Words(Words::new(model, first.is_automaton));
        let automaton = || first.as_automaton(budget);
        let accessible = || automaton()?.build(budget)?.accessible(budget);
        let count = |count: usize| Value::Number(Number::from(count as i64));
        Ok(match function {
            Function::Supp => like_first(first.model.cut(None, budget)?),
            Function::Cut => like_first(
                first
                    .model
                    .cut(Some(&self.threshold(&arguments[1])?), budget)?,
            ),
            Function::Levels => Value::Levels(levels(&first.as_set(), budget)?),
            Function::Closure => Value::set(closure(
                &self.set_operand(&arguments[0], &first).build(budget)?,
                budget,
            )?),
            Function::Words => Value::set(truncated(
                &first.as_set(),
                self.length(&arguments[1])?,
                budget,
            )?),
            Function::Generated => first.language(first.as_set()),
            Function::Marked => first.language(first.model.clone()),
            Function::Alphabet => self.event_value(automaton()?.alphabet().iter().copied())?,
            Function::States => count(accessible()?.len()),
            Function::Transitions => count(accessible()?.rows().edges().len()),
            Function::Automaton => {
                self.warn_if_epsilon_is_raised(&arguments[0], &first)?;
                Value::automaton(automaton()?)
            }
            Function::Accessible => Value::automaton(accessible()?),
            Function::Trim => {
                Value::automaton(automaton()?.build(budget)?.trimmed_generator(budget)?)
            }
            Function::Determinize => Value::automaton(automaton()?.determinized(budget)?),
            Function::Minimize => Value::automaton(minimize(&automaton()?, budget)?),
            Function::Project => {
                let kept = self.event_set(&arguments[1])?;
                like_first(
                    first
                        .model
                        .projected(|event| holds(&kept, event), budget)?
                        .into(),
                )
            }
            Function::Selfloop => Value::automaton(
                self.with_self_loops(automaton()?, &self.event_set(&arguments[1])?)?,
            ),
            Function::Rename => Value::automaton(self.renamed(
                &automaton()?,
                self.event(&arguments[1])?,
                self.event(&arguments[2])?,
            )?),
            Function::Freedom => self.freedom(&first, arguments)?,
        })
    }

    fn threshold(&self, expr: &Expr) -> Evaluated<Number> {
        let grade = self.grade(expr)?;
        if grade.is_zero() {
            return Err(wrong_value(
                expr,
                "a grade above 0",
                "this is 0; `supp` gives the words above 0".into(),
            ));
        }
        Ok(grade)
    }

    fn length(&self, expr: &Expr) -> Evaluated<u64> {
        let number = self.number(expr)?;
        let length = number
            .to_integer()
            .and_then(|length| u64::try_from(length).ok());
        length.ok_or_else(|| {
            wrong_value(
                expr,
                "a whole number from 0 up",
                format!("this is {number}"),
            )
        })
    }

    fn warn_if_epsilon_is_raised(&self, expr: &Expr, set: &Words) -> Evaluated<()> {
        if set.is_automaton {
            return Ok(());
        }
        let height = Model::from(closure(&set.model.build(self.budget)?, self.budget)?)
            .grade(&[], self.budget)?;
        if !height.is_zero() && !height.is_one() {
            self.warn(
                Diagnostic::new(
                    &codes::EPSILON_RAISED,
                    format!(
                        "this automaton generates ε at 1, though the set's closure has it at \
                         {height}"
                    ),
                )
                .label(expr.span, format!("no word has more than {height}"))
                .note(
                    "every automaton with a state generates ε at 1; the marked language is still \
                     exactly this set",
                ),
            );
        }
        Ok(())
    }

    fn with_self_loops(&self, model: Model, events: &[EventId]) -> Limited<Model> {
        if events.iter().any(|&event| holds(model.alphabet(), event)) || model.parts().len() == 1 {
            return Ok(model
                .build(self.budget)?
                .with_self_loops(events, self.budget)?
                .into());
        }
        // New events are one more component, so a composition stays lazy.
        let loops = Automaton::forbidding(alphabet_of([]), self.budget)?
            .with_self_loops(events, self.budget)?;
        Model::parallel(&[model, loops.into()], self.budget)
    }

    fn renamed(&self, model: &Model, old: EventId, new: EventId) -> Limited<Model> {
        let rename = |automaton: &Automaton| {
            automaton.renamed(|event| if event == old { new } else { event }, self.budget)
        };
        // Renaming the parts to an event in use would make them synchronise on it.
        if holds(model.alphabet(), new) {
            return Ok(rename(&model.build(self.budget)?)?.into());
        }
        Ok(Model::of_parts(
            model.parts().iter().map(rename).collect::<Limited<_>>()?,
        ))
    }
}
