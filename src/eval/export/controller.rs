//! A value as a controller, with what its user should know before it runs.

use super::{Outcome, outcome, unwritable_value};
use crate::control::{Controller, Unfit, controllable_run};
use crate::diagnostic::{Diagnostic, named};
use crate::engine::Endless;
use crate::formats::{self, Job, Language, codes};
use crate::model::{Limited, Model, Part, if_small};
use crate::render::sink::Sink;
use crate::values::{Context, Value};

/// The search for a cycle is for a warning, and must not hold up the export.
const MOST_STATES_FOR_THE_TRAP: usize = 2_000_000;

/// `name` is the value's and `stem` the file's. Only C writes a header.
pub(super) fn write_controller(
    value: &Value,
    [name, stem]: [&str; 2],
    language: Language,
    context: &Context,
    (out, header): (&mut Sink, &mut Sink),
) -> Outcome {
    let (Context { env, budget, .. }, mut warnings) = (context, Vec::new());
    let model = match value {
        Value::Words(words) => words.as_automaton(budget)?,
        Value::Supervisor(it) if let Some(closed) = it.unlisted_closed_loop() => {
            let message =
                "this supervisor has too many rows for a table, so its closed loop is written";
            let help = "the grades of runs are the same; an uncontrollable event that the plant cannot do has 0";
            warnings.push(Diagnostic::new(&codes::EXPORT_DIFFERS, message).help(help));
            closed.as_supervisor()
        }
        Value::Supervisor(it) => it
            .as_part(env.declared_events(), &env.events, budget)?
            .into(),
        other => return Ok(Err(unwritable_value(other))),
    };
    let controller = match Controller::of(&model, name, budget)? {
        Ok(controller) => controller,
        Err(unfit) => return Ok(Err(refusal(unfit))),
    };
    warnings.extend(blindness(&controller, context));
    warnings.extend(trap(&model, context)?);
    let job = Job {
        controller: &controller,
        events: &env.events,
        name,
        stem,
    };
    outcome(
        formats::write_controller(job, language, out, header).map(|mut exported| {
            exported.warnings.append(&mut warnings);
            exported
        }),
    )
}

fn refusal(unfit: Unfit) -> Diagnostic {
    let (message, help) = match unfit {
        Unfit::Empty => (
            "this is empty, so a controller would have no state to start in".into(),
            "print it to see why it is empty",
        ),
        Unfit::SeesState => (
            "this supervisor must see the plant's state, and a controller is told only events"
                .into(),
            "give the plant one initial state and each of its choices an event of its own, or use `supcon`",
        ),
        Unfit::Chooses(name) => (
            match name {
                Some(name) => format!(
                    "the events do not tell in which state {} is, and there are too many cases to list",
                    named(&name)
                ),
                None => "this has several initial states, and too many cases to list".into(),
            },
            "give it one initial state, and give arcs with the same source and event guards that exclude each other",
        ),
    };
    Diagnostic::new(&codes::NO_CONTROLLER, message).help(help)
}

fn blindness(controller: &Controller, Context { env, .. }: &Context) -> Option<Diagnostic> {
    let mut hidden = controller.moving_events().to_vec();
    hidden.retain(|&it| !env.events.is_observable(it));
    (!hidden.is_empty()).then(|| {
        let events = env.notation().event_list(&hidden);
        let message = format!("this controller must be told of unobservable {events}");
        Diagnostic::new(&codes::NEEDS_UNOBSERVABLE, message)
            .help("for an observable K, `reduce(generated(K), G)` and `supervisor K wrt G` do without them")
    })
}

fn trap(model: &Model, context: &Context) -> Limited<Option<Diagnostic>> {
    let budget = context.budget.narrowed(MOST_STATES_FOR_THE_TRAP);
    let message = match if_small(controllable_run(model, &context.env.events, &budget))? {
        Some(None) => return Ok(None),
        Some(Some(Endless { before, cycle })) => {
            let (before, cycle) = (context.abridged(&before), context.abridged(&cycle));
            format!(
                "controllable events alone can go on for ever: after {before}, {cycle} can repeat"
            )
        }
        None => "controllable events alone may go on for ever; this is too large to test".into(),
    };
    let warning = Diagnostic::new(&codes::ENDLESS_CONTROL, message).note(
        "a program that fires every event that is allowed would never get back to its inputs",
    );
    Ok(Some(warning.help(match model.parts().iter().any(Part::is_supervisor) {
        true => "break the cycle with a requirement, or fire only so many events between two looks at the inputs",
        false => "if the plant rules that out, export this composed with the plant; if not, break the cycle with a requirement",
    })))
}
