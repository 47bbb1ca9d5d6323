//! `supstate`.

use std::sync::Arc;

use super::problem::warn_of_alphabets;
use super::roles::{operands, warn_of_overflow};
use crate::control::Synthesis;
use crate::diagnostic::{Diagnostic, counted, named};
use crate::engine::{Ambivalence, Feedback, state_feedback};
use crate::explain::{NamedProblem, Origin};
use crate::model::{Components, Part};
use crate::operations::row::Call;
use crate::values::{Evaluated, Value, Words, codes};

pub(super) fn supstate(call: &Call) -> Evaluated<Value> {
    let (context, operands) = (call.context, operands(call)?);
    let problem = NamedProblem {
        spec: operands[0].automaton()?,
        plant: operands[1].generator(&call[1].called("the plant"))?,
        events: context.env.events.clone(),
        spec_name: call[0].called("the specification"),
        plant_name: call[1].called("the plant"),
    };
    require_plant_in_specification(call, &problem)?;
    warn_of_alphabets(&problem, call[0], call[1]);
    warn_of_overflow(&operands[1])?;
    let Feedback {
        model,
        lowered_starts,
        lowered_start,
    } = match state_feedback(problem.bare(), call.budget)? {
        Ok(feedback) => feedback,
        Err(ambivalence) => return Err(nondeterministic(call, ambivalence).into()),
    };
    let (explainer, mut emptiness) = (context.explainer(), None);
    if model.has_no_states() {
        let why = Arc::new(explainer.emptied_by_state(&problem, lowered_start)?);
        (context.warnings.emptied).replace(Some((call.span, why.clone())));
        emptiness = Some(why);
    } else if let Some((kept, fault)) = lowered_start {
        let (count, fault) = (
            counted(lowered_starts, "initial state"),
            explainer.fault(fault),
        );
        let verb = if kept.is_zero() {
            "rules out".into()
        } else {
            format!("lowers to {kept}")
        };
        context.warn(
            Diagnostic::new(&codes::START_LOWERED, format!("the result holds only if the plant keeps out of {count}"))
                .label(call.span, "no supervisor can choose where the plant starts")
                .note(format!("it {verb} the start in {}", fault.sentence()))
                .help("see to it that the plant starts in one of the others, and say so in its `initial` line"),
        );
    }
    Ok(Value::Words(
        Words::new(model.as_supervisor(), true).with_origin(Origin {
            kind: Synthesis::Supcon,
            sees_state: true,
            keyword: call.operation.name,
            problem,
            emptiness,
            blocking: None,
        }),
    ))
}

fn require_plant_in_specification(call: &Call, problem: &NamedProblem) -> Evaluated<()> {
    let parts = problem.spec.parts();
    let held = Components::of(parts.iter().chain(parts.iter().flat_map(Part::sources)));
    let Some(lacking) = problem
        .plant
        .parts()
        .iter()
        .find(|it| held.find(it).is_none())
    else {
        return Ok(());
    };
    let name = lacking.name().map_or("a part of the plant".into(), named);
    let message = format!(
        "`supstate` needs the plant composed with its specifications, and this lacks {name}"
    );
    let error = Diagnostic::new(&codes::LACKS_COMPONENT, message)
        .label(call[0].span(), "the supervisor sees the states of this");
    Err(call[0]
        .composed_with(error, call.context.sources.snippet(call[1].span()))
        .into())
}

fn nondeterministic(call: &Call, Ambivalence { state, event }: Ambivalence) -> Diagnostic {
    let event = call.context.abridged(&[event]);
    let message = format!("in state {state}, {event} can take the specification two ways");
    Diagnostic::new(&codes::SPECIFICATION_CHOOSES, message)
        .label(call[0].span(), "only the plant may have a choice")
        .help(
            "give the two arcs guards that exclude each other, or `determinize` that specification",
        )
}
