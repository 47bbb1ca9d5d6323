//! From a plant's components to small local supervisors.

use super::problem::problem;
use super::roles::{operands, warn_of_lost_sight};
use super::supervisors::no_supervisor;
use crate::control::{Unachievable, involvements, reduce};
use crate::diagnostic::Diagnostic;
use crate::engine::uncontrollable_word;
use crate::model::{EventId, Model, Part};
use crate::operations::row::Parameter::{Automaton, Component, Events};
use crate::operations::row::{AUTOMATON, BOTH, Call, Operation, function};
use crate::values::{Evaluated, Value, Words, codes};

pub(in crate::operations) static ROWS: &[Operation] = &[
    Operation {
        name: "involved",
        usage: "involved(G, K)",
        doc: "The composition of those components of G that share an event with K or that K \
            reads, and of what they read. It is the plant to solve K against locally.",
        example: "events press\nautomaton Lamp { initial off; off -> on : press }\n\
            automaton Once { initial 0; 0 -> 1 : a }\ninvolved(G || Lamp, Once) == G",
        form: function(&[Automaton, Component], AUTOMATON),
        reads: &[],
        run: involved,
    },
    Operation {
        name: "reduce",
        usage: "reduce(K, G)",
        doc: "A small automaton R such that `G || R` generates and marks what K does in G. \
            K must be controllable. R has only the events that it needs.",
        example: "reduce(supcon (ε + 0.5/ab) wrt G, G)",
        form: function(&[Automaton, Automaton], AUTOMATON),
        reads: BOTH,
        run: |call| reduced(call, false),
    },
    Operation {
        name: "localize",
        usage: "localize(K, G, {a, b})",
        doc: "As `reduce`, but the result restricts only these events. Over sets that cover the \
            controllable events, G composed with all the results generates and marks what K does.",
        example: "localize(supcon (ε + 0.5/ab) wrt G, G, {a})",
        form: function(&[Automaton, Automaton, Events], AUTOMATON),
        reads: BOTH,
        run: |call| reduced(call, true),
    },
];

fn involved(call: &Call) -> Evaluated<Value> {
    let plant = operands(&call[..1])?[0].automaton()?;
    let spec = match call[1].value()? {
        Value::Open(model) => model,
        other => call[1].as_operand(other)?.automaton()?,
    };
    let (found, spec_name) = (
        involvements(&plant, &spec),
        call[1].called("the specification"),
    );
    let parts = plant.parts().iter().zip(&found).filter(|it| it.1.is_some());
    let parts = Vec::from_iter(parts.map(|it| Model::from(it.0.clone())));
    if parts.is_empty() {
        let plant_name = call[0].called("the plant");
        let message =
            format!("{spec_name} shares no event with {plant_name}, and reads nothing of it");
        call.context.warn(
            Diagnostic::new(&codes::NOTHING_INVOLVED, message)
                .label(call.span, "this has no components")
                .help("check the names of the events, and that the plant comes first"),
        );
    }
    let account = (call.context.explainer()).involvement(&plant, &spec_name, &found);
    let model = Model::parallel(&parts, call.budget)?;
    Ok(Value::Words(Words::new(model, true).with_account(account)))
}

fn reduced(call: &Call, is_local: bool) -> Evaluated<Value> {
    let (operands, budget) = (operands(&call[..2])?, call.budget);
    let problem = problem(&operands[0], &operands[1], None)?;
    warn_of_lost_sight(&operands[0], &operands[1]);
    let only = is_local.then(|| call[2].events()).transpose()?;
    if let Some(word) = uncontrollable_word(problem.bare(), budget)? {
        let why = Unachievable::Uncontrollable(word);
        return Err(no_supervisor(call, &problem, why, call[0].span())?.into());
    }
    let reduction = reduce(problem.bare(), only.as_deref(), budget)?;
    let automaton = &reduction.automaton;
    if reduction.is_cut_short {
        let message = format!(
            "`{}` stopped looking for states to merge, with {} left",
            call.operation.name,
            automaton.len()
        );
        call.context.warn(
            Diagnostic::new(&codes::REDUCTION_CUT_SHORT, message)
                .label(call.span, "the result is right, but may not be small")
                .help("solve each specification against `involved(G, K)`, and reduce those results; a higher --max-states lets this look for longer"),
        );
    }
    warn_of_hidden_steps(call, &automaton.moving_events());
    let account = call.context.explainer().reduction(&reduction, &problem);
    let part = Part::from(reduction.automaton).supervising(problem.plant.parts());
    Ok(Value::Words(
        Words::new(part.into(), true).with_account(account),
    ))
}

fn warn_of_hidden_steps(call: &Call, moving: &[EventId]) {
    let env = call.context.env;
    let hidden = Vec::from_iter(
        moving
            .iter()
            .copied()
            .filter(|&it| !env.events.is_observable(it)),
    );
    if !hidden.is_empty() {
        let events = env.notation().event_list(&hidden);
        let message = format!("the result must see unobservable {events} to change its state");
        call.context.warn(
            Diagnostic::new(&codes::ASSUMES_FULL_OBSERVATION, message)
                .label(call[0].span(), "this allows or marks differently after words that look alike")
                .help("`supconnorm` gives a K that is observable; `generated(K)` leaves its marking out"),
        );
    }
}
