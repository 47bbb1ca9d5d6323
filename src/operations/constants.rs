//! The built-in sets.

use super::row::{CONTROL, Call, Form, OBSERVATION, Operation};
use crate::model::{EventId, Model, Status};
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
        doc: "The controllable events declared so far.",
        example: "Ec",
        form: Form::Events(Some(Status::Controllable)),
        reads: CONTROL,
        run: events,
    },
    Operation {
        name: "Euc",
        usage: "Euc",
        doc: "The uncontrollable events declared so far.",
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
    let is_member = |event: &EventId| match call.operation.form {
        Form::Events(Some(status)) => env.events.has(*event, status),
        _ => true,
    };
    Ok(call
        .context
        .set_of(env.declared_events().filter(is_member))?)
}
