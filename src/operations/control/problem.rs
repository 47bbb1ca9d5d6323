//! A specification and a plant as operands, with the warnings that every such operation gives.

use super::roles::{MOST_STATES_FOR_A_WARNING, operands, warn_of_overflow, with_lapsed_lines};
use crate::algebra::{language_flaw, without_idle_events};
use crate::control::Synthesis;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::excess;
use crate::explain::NamedProblem;
use crate::model::{Budget, Limited, Model, if_small};
use crate::operations::row::Call;
use crate::values::{Argument, Evaluated, Operand, codes};

/// `kind` is `None` for what makes no new language.
pub(super) fn problem(
    spec: &Operand,
    plant: &Operand,
    kind: Option<Synthesis>,
) -> Evaluated<NamedProblem> {
    let (context, is_supcon) = (
        spec.argument.context,
        kind.is_some_and(Synthesis::is_nonblocking),
    );
    let spec_name = spec.argument.called("the specification");
    let plant_name = plant.argument.called("the plant");
    let mut problem = NamedProblem {
        spec: match is_supcon {
            true => spec.automaton()?,
            false => spec.generator(&spec_name)?,
        },
        plant: plant.generator(&plant_name)?,
        events: context.env.events.clone(),
        spec_name,
        plant_name,
    };
    warn_of_overflow(plant)?;
    narrow_alphabets(&mut problem, [spec, plant], kind)?;
    if spec.words.is_automaton {
        warn_of_alphabets(&problem, spec.argument, plant.argument);
    }
    if !spec.words.is_automaton || kind.is_none_or(Synthesis::is_infimal) {
        warn_of_excess(&problem, spec)?;
    }
    problem.spec = with_lapsed_lines(&problem.spec, &problem.plant, spec.argument)?;
    // Later sentences cite what the set's automaton generates.
    if is_supcon
        && !spec.words.is_automaton
        && language_flaw(&spec.words.as_set(), context.budget)?.is_some()
    {
        problem.spec_name = format!("the closure of {}", problem.spec_name);
    }
    Ok(problem)
}

/// A set has only the events of its words. That is looked into just where it can show: in the
/// alphabet of an automaton that results, or in a warning.
fn narrow_alphabets(
    problem: &mut NamedProblem,
    [spec, plant]: [&Operand; 2],
    kind: Option<Synthesis>,
) -> Limited<()> {
    let budget = spec.argument.context.budget;
    let gives_automaton = kind.is_some_and(|kind| gives_automaton(kind, [spec, plant]));
    if spec.is_lazy_set() && gives_automaton {
        let doubted = match plant.is_lazy_set() {
            true => problem.spec.alphabet().clone(),
            false => problem.spec.events_beyond(&problem.plant),
        };
        problem.spec = without_idle_events(&problem.spec, &doubted, budget)?;
    }
    if plant.is_lazy_set() {
        let doubted = problem.plant.events_beyond(&problem.spec);
        let narrowed = |budget: &Budget| without_idle_events(&problem.plant, &doubted, budget);
        if gives_automaton {
            problem.plant = narrowed(budget)?;
        } else if spec.words.is_automaton
            && let Some(plant) = if_small(narrowed(&budget.narrowed(MOST_STATES_FOR_A_WARNING)))?
        {
            problem.plant = plant;
        }
    }
    Ok(())
}

pub(super) fn gives_automaton(kind: Synthesis, operands: [&Operand; 2]) -> bool {
    kind.is_nonblocking() || operands.iter().any(|operand| operand.words.is_automaton)
}

/// The first two arguments, for an operation that makes no new language.
pub(in crate::operations) fn given_problem(call: &Call) -> Evaluated<NamedProblem> {
    let operands = operands(&call[..2])?;
    problem(&operands[0], &operands[1], None)
}

pub(super) fn warn_of_alphabets(problem: &NamedProblem, spec: Argument, plant: Argument) {
    let (context, spec_name, plant_name) = (spec.context, &problem.spec_name, &problem.plant_name);
    let only_in = |own: &Model, other: &Model| {
        let events = own.events_beyond(other);
        (!events.is_empty()).then(|| context.env.notation().event_list(&events))
    };
    if let Some(events) = only_in(&problem.plant, &problem.spec) {
        let composed = format!("{} || {}", plant.called("G"), spec.called("K"));
        let message = format!(
            "{spec_name} never mentions {events}, and so forbids what {plant_name} could do"
        );
        context.warn(
            Diagnostic::new(&codes::SPEC_LACKS_EVENTS, message)
                .label(spec.span(), "an event outside its alphabet can never occur")
                .help(format!(
                    "write `{composed}` to leave such events free; to forbid them, list them on an \
                     `events` line of the automaton"
                )),
        );
    }
    if let Some(events) = only_in(&problem.spec, &problem.plant) {
        let message = format!(
            "{spec_name} mentions {events}, which {plant_name} lacks and so can never occur"
        );
        context.warn(
            Diagnostic::new(&codes::PLANT_LACKS_EVENTS, message)
                .label(spec.span(), "has events that the plant does not")
                .help("check the spelling, or add the events to the plant with `selfloop`"),
        );
    }
}

fn warn_of_excess(problem: &NamedProblem, spec: &Operand) -> Limited<()> {
    let (context, set) = (spec.argument.context, spec.words.as_set());
    let budget = context.budget.narrowed(MOST_STATES_FOR_A_WARNING);
    let Some(word) = if_small(excess(&set, &problem.plant.generated(), &budget))?.flatten() else {
        return Ok(());
    };
    let (explainer, spec_name) = (context.explainer(), &problem.spec_name);
    let in_spec = explainer.cite(&word, &set, spec_name)?;
    let in_plant = explainer.in_plant(problem, &word)?;
    let (plant_name, word) = (&problem.plant_name, &in_spec.word);
    let message = format!("{spec_name} exceeds {plant_name}: {word} has {in_spec}, {in_plant}");
    context.warn(
        Diagnostic::new(&codes::EXCEEDS_PLANT, message)
            .label(
                spec.argument.span(),
                "only its intersection with the plant counts",
            )
            .help("if that is what you mean, intersect them with `&`"),
    );
    Ok(())
}

pub(super) fn warn_of_hidden_events(call: &Call, problem: &NamedProblem, span: Span) {
    let hidden = problem.bare().hidden();
    if hidden.is_empty() {
        return;
    }
    let (keyword, plant) = (call.operation.name, &problem.plant_name);
    let events = call.context.env.notation().event_list(&hidden);
    let message = format!(
        "`{keyword}` assumes full observation, but {plant} has unobservable events: {events}"
    );
    let help = match keyword {
        "supcon" => {
            "`supconnorm(K, G)` gives a supervisor that need not see these; unlike `supcn` of the result, \
             it never blocks"
        }
        _ => {
            "`supcn` and `infco` give languages that a supervisor can achieve without seeing these"
        }
    };
    call.context.warn(
        Diagnostic::new(&codes::ASSUMES_FULL_OBSERVATION, message)
            .label(span, "treats every event as observable")
            .help(help),
    );
}
