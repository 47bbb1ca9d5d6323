//! The `wrt` forms: their operands, their warnings and their results.

use std::sync::Arc;

use super::failure::Evaluated;
use super::value::{Operands, Origin, Value, Words};
use super::{Evaluator, codes};
use crate::algebra::{excess, language_flaw};
use crate::check::program::Expr;
use crate::control::{infimal, infimal_observable, supremal_normal};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Goal, supremal};
use crate::model::{EventId, Limited, Model, holds, if_small};
use crate::syntax::ast::Synthesis;

/// A warning is not worth exploring a huge product that the answer itself may not need.
const MOST_STATES_FOR_A_WARNING: usize = 400_000;

pub(super) type Operand<'a> = (&'a Expr, &'a Words);

impl Evaluator<'_> {
    pub(super) fn synthesis(
        &self,
        expr: &Expr,
        op: Synthesis,
        specs: &[Expr],
        plant: &Expr,
    ) -> Evaluated<Value> {
        let values = specs
            .iter()
            .map(|spec| self.words(spec))
            .collect::<Evaluated<Vec<_>>>()?;
        let (last, plant_words) = (specs.len() - 1, self.words(plant)?);
        let operands = self.operands(
            Some(op),
            (&specs[last], &values[last]),
            (plant, &plant_words),
        )?;
        let has_bounds = last > 0;
        if has_bounds || matches!(op, Synthesis::Supc | Synthesis::Infc | Synthesis::Supcon) {
            self.warn_of_hidden_events(&operands, op.keyword(), expr.span);
        }
        if has_bounds {
            return self.control_problem(expr, op, (&specs[0], &values[0]), operands);
        }
        let (problem, budget) = (operands.problem(), self.budget);
        let result = match op {
            Synthesis::Supc => supremal(problem, Goal::Controllable, budget)?,
            Synthesis::Supcon => supremal(problem, Goal::Nonblocking, budget)?,
            Synthesis::Infc => infimal(problem, budget)?,
            Synthesis::Supn | Synthesis::Supcn => {
                supremal_normal(problem, op == Synthesis::Supcn, budget)?
            }
            Synthesis::Infco => infimal_observable(problem, budget)?,
            Synthesis::Supervisor | Synthesis::Scp => {
                return self.supervisor(&operands, specs[0].span);
            }
        };
        let emptiness = result
            .emptiness
            .map(|why| self.emptiness(&operands, &why))
            .transpose()?;
        let is_automaton =
            op == Synthesis::Supcon || values[0].is_automaton || plant_words.is_automaton;
        let model = if is_automaton {
            result.automaton
        } else {
            result.automaton.generated()
        };
        let origin = Some(Arc::new(Origin {
            op,
            operands,
            emptiness,
        }));
        Ok(Value::Words(Words {
            origin,
            ..Words::new(model.into(), is_automaton)
        }))
    }

    pub(super) fn generator(&self, (expr, words): Operand, name: &str) -> Evaluated<Model> {
        self.require_language(expr, words, name)?;
        // What a lazy composition generates is a generator as it stands.
        if words.model.marks_all() && !words.model.is_built() && !words.model.has_no_states() {
            return Ok(words.model.clone());
        }
        Ok(words.as_automaton(self.budget)?)
    }

    /// `op` is `None` for a verdict or `freedom`.
    pub(super) fn operands(
        &self,
        op: Option<Synthesis>,
        spec: Operand,
        plant: Operand,
    ) -> Evaluated<Operands> {
        let (spec_name, plant_name) = (
            self.called(spec.0, "the specification"),
            self.called(plant.0, "the plant"),
        );
        let mut operands = Operands {
            spec: if op == Some(Synthesis::Supcon) {
                spec.1.as_automaton(self.budget)?
            } else {
                self.generator(spec, &spec_name)?
            },
            plant: self.generator(plant, &plant_name)?,
            events: self.env.events.clone(),
            spec_name,
            plant_name,
        };
        if spec.1.is_automaton {
            self.warn_of_alphabets(&operands, spec.0, plant.0);
        }
        let is_supremal = matches!(
            op,
            Some(Synthesis::Supc | Synthesis::Supcon | Synthesis::Supn | Synthesis::Supcn)
        );
        if !(is_supremal && spec.1.is_automaton) {
            self.warn_of_excess(&operands, spec)?;
        }
        // Later sentences cite what the set's automaton generates.
        if op == Some(Synthesis::Supcon) && language_flaw(&spec.1.as_set(), self.budget)?.is_some()
        {
            operands.spec_name = format!("the closure of {}", operands.spec_name);
        }
        Ok(operands)
    }

    fn warn_of_alphabets(&self, operands: &Operands, spec: &Expr, plant: &Expr) {
        let only_in = |own: &Model, other: &Model| {
            let events: Vec<EventId> = own
                .alphabet()
                .iter()
                .copied()
                .filter(|&event| !holds(other.alphabet(), event))
                .collect();
            (!events.is_empty()).then(|| self.env.notation().event_list(&events))
        };
        let Operands {
            spec_name,
            plant_name,
            ..
        } = operands;
        if let Some(events) = only_in(&operands.plant, &operands.spec) {
            let composed = format!("{} || {}", self.called(plant, "G"), self.called(spec, "K"));
            self.warn(
                Diagnostic::new(
                    &codes::SPEC_LACKS_EVENTS,
                    format!(
                        "{spec_name} never mentions {events}, and so forbids what {plant_name} \
                         could do"
                    ),
                )
                .label(spec.span, "an event outside its alphabet can never occur")
                .help(format!(
                    "write `{composed}` to leave such events free; to forbid them, list them on an \
                     `events` line of the automaton"
                )),
            );
        }
        if let Some(events) = only_in(&operands.spec, &operands.plant) {
            self.warn(
                Diagnostic::new(
                    &codes::PLANT_LACKS_EVENTS,
                    format!(
                        "{spec_name} mentions {events}, which {plant_name} lacks and so can never \
                         occur"
                    ),
                )
                .label(spec.span, "has events that the plant does not")
                .help("check the spelling, or add the events to the plant with `selfloop`"),
            );
        }
    }

    fn warn_of_excess(&self, operands: &Operands, (expr, spec): Operand) -> Limited<()> {
        let (set, budget) = (
            spec.as_set(),
            self.budget.narrowed(MOST_STATES_FOR_A_WARNING),
        );
        let Some(word) = if_small(excess(&set, &operands.plant.generated(), &budget))?.flatten()
        else {
            return Ok(());
        };
        let (in_spec, in_plant) = (
            set.grade(&word, self.budget)?,
            operands.in_plant(&word, self.budget)?,
        );
        let (
            Operands {
                spec_name,
                plant_name,
                ..
            },
            word,
        ) = (operands, self.spelt(&word));
        self.warn(
            Diagnostic::new(
                &codes::EXCEEDS_PLANT,
                format!(
                    "{spec_name} exceeds {plant_name}: {word} has {in_spec} in {spec_name}, \
                     {in_plant} in {plant_name}"
                ),
            )
            .label(expr.span, "only its intersection with the plant counts")
            .help("if that is what you mean, intersect them with `&`"),
        );
        Ok(())
    }

    pub(super) fn warn_of_hidden_events(&self, operands: &Operands, keyword: &str, span: Span) {
        let hidden = operands.problem().hidden();
        if !hidden.is_empty() {
            let events = self.env.notation().event_list(&hidden);
            self.warn(
                Diagnostic::new(
                    &codes::ASSUMES_FULL_OBSERVATION,
                    format!(
                        "`{keyword}` assumes full observation, but {} has unobservable events: \
                         {events}",
                        operands.plant_name
                    ),
                )
                .label(span, "treats every event as observable")
                .help(
                    "`supcn` and `infco` give languages that a supervisor can achieve without \
                     seeing these",
                ),
            );
        }
    }
}
