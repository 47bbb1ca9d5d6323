//! What an observer can find out: faults that it should, and secrets that it should not.

use super::conditions::require_readable;
use super::row::Parameter::{Automaton, Condition, Events};
use super::row::{AUTOMATON, Call, NUMBER, OBSERVATION, Operation, VERDICT, function, measure};
use crate::control::{Ambiguity, FaultyPlant, PathRule, Run, leak};
use crate::diagnostic::Diagnostic;
use crate::explain::{Fact, Symbols, Verdict};
use crate::model::{Number, holds};
use crate::values::{Evaluated, Failure, Value, Words, codes};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "diagnosable",
        usage: "diagnosable(G, {f})",
        doc: "Whether, some bounded number of events after any of these faults, an observer is sure \
            that one has happened.",
        example: "unobservable f\nautomaton H { initial 0; 0 -> 0 : a; 0 -> 1 : f | 0.6; 1 -> 1 : a | 0.4, b }\ndiagnosable(H, {f})",
        form: function(&[Automaton, Events], VERDICT),
        reads: OBSERVATION,
        run: diagnosable,
    },
    Operation {
        name: "ambiguity",
        usage: "ambiguity(G, {f})",
        doc: "The highest grade at which one of these faults can stay hidden for ever. It is 0 just \
            when G is diagnosable.",
        example: "unobservable f\nautomaton H { initial 0; 0 -> 0 : a; 0 -> 1 : f | 0.6; 1 -> 1 : a | 0.4, b }\nambiguity(H, {f})",
        form: measure("the ambiguity", &[Automaton, Events], NUMBER),
        reads: OBSERVATION,
        run: ambiguity,
    },
    Operation {
        name: "diagnoser",
        usage: "diagnoser(G, {f})",
        doc: "An observer of G whose states say how possible it is that none of these faults has \
            happened, and that one has. It marks each observed word at the second of those grades.",
        example: "unobservable f\nautomaton H { initial 0; 0 -> 0 : a; 0 -> 1 : f | 0.6; 1 -> 1 : b }\ndiagnoser(H, {f})",
        form: measure("the diagnoser", &[Automaton, Events], AUTOMATON),
        reads: OBSERVATION,
        run: diagnoser,
    },
    Operation {
        name: "opaque",
        usage: "opaque(G, C)",
        doc: "Whether the condition C stays secret: no observation makes it more possible than `not C`.",
        example: "unobservable u\nautomaton H { initial 0; 0 -> 1 : u | 0.6; 0 -> 0 : a | 0.3; 1 -> 1 : a }\nopaque(H, H at 1)",
        form: function(&[Automaton, Condition], VERDICT),
        reads: OBSERVATION,
        run: opaque,
    },
];

/// Warns where the question has an answer only too easily.
fn faulty_plant(call: &Call) -> Evaluated<FaultyPlant> {
    let (model, faults, env) = (call[0].automaton()?, call[1].events()?, call.context.env);
    let plant = FaultyPlant::of(&model, &faults, &env.events, call.budget)?;
    let (seen, name) = (
        model.events_where(|it| holds(&faults, it) && env.events.is_observable(it)),
        call[0].called("the automaton"),
    );
    let warn = |message: String, label: &str, help: &str| {
        call.context.warn(
            Diagnostic::new(&codes::FAULT_NOT_HIDDEN, message)
                .label(call[1].span(), label)
                .help(help),
        );
    };
    if !plant.can_fail() {
        let message = format!("none of these faults can happen in {name}");
        warn(
            message,
            "so there is nothing to diagnose",
            "check the names of the events, and that an arc with one can be reached",
        );
    } else if !seen.is_empty() {
        let list = env.notation().event_list(&seen);
        warn(
            format!("the fault {list} is observable"),
            "an observer sees it happen",
            "if no sensor reports it, declare it `unobservable` above this line",
        );
    }
    Ok(plant)
}

/// The definition speaks of long words only, and so overlooks a fault after which the plant stops.
fn hidden_fault(call: &Call) -> Evaluated<Option<Ambiguity>> {
    let plant = faulty_plant(call)?;
    if let Some((word, state)) = plant.dead_end(call.budget)? {
        let message = format!(
            "after a fault, {} can stop: {} reaches state {state}, which no arc leaves",
            call[0].called("the automaton"),
            call.context.abridged(&word)
        );
        call.context.warn(
            Diagnostic::new(&codes::FAULT_CAN_END, message)
                .label(call.span, "this counts only words that go on for ever")
                .help("give that state a loop: by an observable event if one can see that the plant has stopped, and by an unobservable one if not"),
        );
    }
    Ok(plant.ambiguity(call.budget)?)
}

fn diagnosable(call: &Call) -> Evaluated<Value> {
    let witness = hidden_fault(call)?
        .map(|it| Fact::HiddenFault(call.context.explainer().hidden_fault(&it).into()));
    let definition = "An automaton is diagnosable when, for some n, no word with a fault n or more events ago looks like a word without one.";
    Ok(verdict(call, witness, definition))
}

fn verdict(call: &Call, witness: Option<Fact>, definition: &str) -> Value {
    let verdict = Verdict::of_property(
        &call[0].called("the automaton"),
        call.operation.name,
        witness,
        call.span,
    );
    Value::Verdict(verdict.by_definition(&Symbols::default(), definition))
}

fn ambiguity(call: &Call) -> Evaluated<Value> {
    let (grade, fact) = match hidden_fault(call)? {
        Some(found) => (
            found.grade.clone(),
            Fact::HiddenFault(call.context.explainer().hidden_fault(&found).into()),
        ),
        None => (
            Number::zero(),
            Fact::Holds(call[0].called("the automaton"), "diagnosable"),
        ),
    };
    call.context.give_grounds(call.span, fact);
    Ok(Value::Number(grade))
}

fn diagnoser(call: &Call) -> Evaluated<Value> {
    let automaton = faulty_plant(call)?.diagnoser(call.budget)?;
    let definition = "Each state says how possible it is that no fault has happened, and that one has, with the states in which the plant may then be.";
    let account = call.context.explainer().observer(definition, &automaton)?;
    Ok(Value::Words(
        Words::new(automaton.into(), true).with_account(account),
    ))
}

fn opaque(call: &Call) -> Evaluated<Value> {
    let (model, secret) = (call[0].automaton()?, call[1].condition()?);
    require_readable(call, &model, &secret)?;
    let hidden = model.events_where(|it| !call.context.env.events.is_observable(it));
    let mut witness = None;
    if let Some(leak) = leak(&model, &secret, hidden.clone(), call.budget)? {
        let run = Run {
            model,
            word: leak.observed.clone(),
            hidden: Some(hidden),
            rule: PathRule::Min,
        };
        let best = run
            .best_where(&secret, call.budget)
            .map_err(|it| Failure::of_unfinished(it, call.span))?;
        witness = best.map(|it| Fact::Revealed(call.context.explainer().revealed(leak, it).into()));
    }
    let definition = "An automaton is opaque when, after every observation, the condition is no more possible than its negation.";
    Ok(verdict(call, witness, definition))
}
