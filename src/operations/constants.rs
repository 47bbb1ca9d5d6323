//! The built-in sets.

use super::row::{CONTROL, Call, Form, OBSERVATION, Operation};
use crate::algebra::from_terms;
use crate::model::{Model, Number, Status};
use crate::values::{Evaluated, Value};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "O",
        usage: "O",
        doc: "The empty set, also `∅`.",
        example: "K \\ L == O",
        form: Form::EmptySet,
        reads: &[],
        run: |_| Ok(Value::set(Model::empty())),
    },
    Operation {
        name: "E",
        usage: "E",
        doc: "The events declared so far.",
        example: "E",
        form: Form::Events(None),
        reads: &[],
        run: events,
    },
    Operation {
        name: "Ec",
        usage: "Ec",
        doc: "The controllable events declared so far, and those with a degree below 1.",
        example: "Ec",
        form: Form::Events(Some(Status::Controllable)),
        reads: CONTROL,
        run: events,
    },
    Operation {
        name: "Euc",
        usage: "Euc",
        doc: "The uncontrollable events declared so far, each at its degree.",
        example: "K . Euc & L",
        form: Form::Events(Some(Status::Uncontrollable)),
        reads: CONTROL,
        run: events,
    },
    Operation {
        name: "Eo",
        usage: "Eo",
        doc: "The observable events declared so far.",
        example: "project(L, Eo)",
        form: Form::Events(Some(Status::Observable)),
        reads: OBSERVATION,
        run: events,
    },
    Operation {
        name: "Euo",
        usage: "Euo",
        doc: "The unobservable events declared so far.",
        example: "Euo",
        form: Form::Events(Some(Status::Unobservable)),
        reads: OBSERVATION,
        run: events,
    },
];

fn events(call: &Call) -> Evaluated<Value> {
    let env = call.context.env;
    let grade = |event| match call.operation.form {
        Form::Events(Some(Status::Uncontrollable)) => env.events.degree(event),
        Form::Events(Some(status)) => i64::from(env.events.is_in_set(event, status)).into(),
        _ => Number::one(),
    };
    let terms = env
        .declared_events()
        .map(|event| (vec![event], grade(event)));
    Ok(Value::set(from_terms(terms.collect(), call.budget)?))
}
