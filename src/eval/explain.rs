//! `explain` for verdicts and synthesis results, in the words of a textbook solution.

use super::Evaluator;
use super::answer::Length;
use super::fact::Fact;
use super::failure::Evaluated;
use super::supervisors::bound_symbols;
use super::value::{Operands, Origin, Value, Verdict};
use crate::algebra::{Terms, excess, from_terms, is_finite};
use crate::check::program::{Expr, Kind};
use crate::control::{infimal, raised_words};
use crate::engine::{Goal, Problem, lowerings, root_lowering, supremal};
use crate::model::{Budget, EventId, Limited, Model, Number, StateNames, if_small};
use crate::syntax::ast::Synthesis;

const MOST_REASONS: usize = 10;
/// Reasons come from the problem as it was stated, which may be far larger than the one solved.
const MOST_TRACED_STATES: usize = 5_000_000;
const MOST_UNROLLED: usize = 2000;

#[derive(Clone, Debug)]
pub(crate) struct Explanation {
    pub(crate) steps: Vec<Fact>,
    /// How many more reasons of the same sort there are.
    pub(crate) omitted: usize,
}

impl From<Vec<Fact>> for Explanation {
    fn from(steps: Vec<Fact>) -> Self {
        Self { steps, omitted: 0 }
    }
}

impl Explanation {
    pub(crate) fn lines(&self) -> Vec<String> {
        let rest = (self.omitted > 0).then(|| format!("… and {} more like these.", self.omitted));
        self.steps
            .iter()
            .map(|step| step.text.clone())
            .chain(rest)
            .collect()
    }
}

pub(super) fn goal_of(op: Synthesis) -> Option<Goal> {
    match op {
        Synthesis::Supc => Some(Goal::Controllable),
        Synthesis::Supcon => Some(Goal::Nonblocking),
        _ => None,
    }
}

fn untraced() -> Fact {
    Fact::new("untraced", "The problem is too large to trace the reasons.")
}

impl Evaluator<'_> {
    fn tracing_budget(&self) -> Budget {
        self.budget.narrowed(MOST_TRACED_STATES)
    }

    /// The lowering of the prefix that set a word's grade, if control lowered the word.
    pub(super) fn root_cause(
        &self,
        operands: &Operands,
        goal: Goal,
        word: &[EventId],
        names_state: bool,
    ) -> Limited<Option<Fact>> {
        match if_small(root_lowering(
            operands.problem(),
            goal,
            word,
            &self.tracing_budget(),
        ))? {
            Some(found) => found
                .map(|lowering| self.lowered(operands, &lowering, names_state))
                .transpose(),
            None => Ok(Some(untraced())),
        }
    }

    pub(super) fn explained(&self, expr: &Expr) -> Evaluated<(Value, Explanation)> {
        let (value, mut explanation) = match &expr.kind {
            Kind::Apply { target, word } => {
                let (subject, word) = (self.value(target)?, self.word(word)?);
                let steps = if let Value::Words(words) = &subject {
                    self.explain_word(words, &word)?
                } else {
                    Vec::new()
                };
                (self.applied(target, &subject, &word)?, steps.into())
            }
            _ => {
                let value = self.value(expr)?;
                let explanation = self.explain_value(&value)?;
                (value, explanation)
            }
        };
        if explanation.steps.is_empty() {
            explanation
                .steps
                .push(Fact::new("nothing", "There is no more to show."));
        }
        Ok((value, explanation))
    }

    /// It has no steps if the value is neither a verdict nor a synthesis result.
    pub(crate) fn explain_value(&self, value: &Value) -> Evaluated<Explanation> {
        match value {
            Value::Verdict(verdict) => Ok(self.explain_verdict(verdict)?.into()),
            Value::Words(words) => Ok(words
                .origin
                .as_ref()
                .map_or(Ok(Vec::new().into()), |origin| self.explain_result(origin))?),
            _ => Ok(Vec::new().into()),
        }
    }

    fn explain_verdict(&self, verdict: &Verdict) -> Evaluated<Vec<Fact>> {
        let mut steps: Vec<Fact> = verdict
            .fact
            .working
            .iter()
            .map(|line| Fact::new("definition", line))
            .collect();
        // A false verdict has shown its fact already.
        if verdict.holds {
            let lead = match verdict.fact.kind {
                "holds" | "equal" | "included" if verdict.bounds.is_none() => {
                    "Nothing breaks this, so"
                }
                _ => "Reason:",
            };
            steps.push(Fact {
                text: format!("{lead} {}.", verdict.fact.text),
                ..(*verdict.fact).clone()
            });
        }
        let Some([lower, upper]) = verdict.bounds.as_deref() else {
            return Ok(steps);
        };
        let budget = self.budget;
        let [least_name, greatest_name] = bound_symbols(lower, upper).letters;
        let greatest = supremal(upper.problem(), Goal::Controllable, budget)?;
        if verdict.fact.kind == "holds" {
            let least = infimal(lower.problem(), budget)?;
            for (bound, how, result) in [
                ("least", format!("infc {least_name}"), least),
                ("greatest", format!("supc {greatest_name}"), greatest),
            ] {
                let text = self
                    .set_text(&result.automaton.generated(), Length::Brief)?
                    .0;
                steps.push(
                    Fact::new(
                        "bound",
                        format!("The {bound} closed loop is {how} = {text}"),
                    )
                    .with("bound", bound)
                    .with("value", text),
                );
            }
        } else if let Some(why) = &greatest.emptiness {
            steps.push(
                self.emptiness(upper, why)?
                    .saying_empty(&format!("supc {greatest_name}")),
            );
        } else if let Some(word) = excess(
            &lower.spec.generated(),
            &greatest.automaton.generated().into(),
            budget,
        )? {
            steps.extend(self.root_cause(upper, Goal::Controllable, &word, false)?);
        }
        Ok(steps)
    }

    /// A small finite operand with a state for each word, unless states are to be named. Changes
    /// are listed by state, and a set's states mean nothing to its user.
    fn unrolled(&self, operand: &Model, has_names: bool) -> Limited<Model> {
        let budget = self.budget;
        if has_names || !operand.is_built() {
            return Ok(operand.clone());
        }
        let generated = operand.generated().build(budget)?;
        if generated.len() > MOST_UNROLLED || !is_finite(&generated, budget)? {
            return Ok(operand.clone());
        }
        let (mut terms, mut words) = (Terms::new(&generated, self.events(), budget)?, Vec::new());
        while let Some((word, _)) = terms.next(budget)? {
            if words.len() == MOST_UNROLLED {
                return Ok(operand.clone());
            }
            words.push((word, Number::one()));
        }
        let tree = from_terms(words, budget)?.with_alphabet(operand.alphabet().clone());
        Model::parallel(
            &[operand.clone(), tree.named(StateNames::Hidden).into()],
            budget,
        )
    }

    fn explain_result(
        &self,
        Origin {
            op,
            operands,
            emptiness,
        }: &Origin,
    ) -> Limited<Explanation> {
        if let Some(fact) = emptiness {
            return Ok(vec![fact.clone().saying_empty("The result")].into());
        }
        let has_names = !matches!(operands.plant.parts()[0].names, StateNames::Numbered);
        let (spec, plant) = (
            self.unrolled(&operands.spec, has_names)?,
            self.unrolled(&operands.plant, has_names)?,
        );
        let problem = Problem {
            spec: &spec,
            plant: &plant,
            ..operands.problem()
        };
        let (steps, count, unchanged) = if let Some(goal) = goal_of(*op) {
            let Some(sample) = if_small(lowerings(
                problem,
                goal,
                MOST_REASONS,
                &self.tracing_budget(),
            ))?
            else {
                return Ok(vec![untraced()].into());
            };
            let steps = sample
                .first
                .iter()
                .map(|lowering| self.lowered(operands, lowering, has_names));
            (steps.collect::<Limited<Vec<_>>>()?, sample.count, "lowered")
        } else if *op == Synthesis::Infc {
            let sample = raised_words(problem, MOST_REASONS, self.budget)?;
            let result = Model::from(
                infimal(operands.problem(), self.budget)?
                    .automaton
                    .generated(),
            );
            let steps = sample
                .first
                .iter()
                .map(|word| self.raised(operands, &result, word));
            (steps.collect::<Limited<Vec<_>>>()?, sample.count, "raised")
        } else {
            return Ok(Vec::new().into());
        };
        if count == 0 {
            let unblocked = if *op == Synthesis::Supcon {
                ", and nothing blocks"
            } else {
                ""
            };
            let text = format!(
                "Nothing is {unchanged}: {} is already controllable with respect to {}{unblocked}.",
                operands.spec_name, operands.plant_name
            );
            return Ok(vec![Fact::new("unchanged", text)].into());
        }
        Ok(Explanation {
            omitted: count - steps.len(),
            steps,
        })
    }
}
