//! Functions that count or make states.

use rustc_hash::FxHashMap;

use super::row::Parameter::{Automaton, Events, Pairs, Words};
use super::row::{AUTOMATON, Call, NUMBER, Operation, Returns, function, measure};
use crate::algebra::{closure, minimize};
use crate::diagnostic::Diagnostic;
use crate::engine::{Size, accessible, size};
use crate::model::{Model, alphabet_of, holds};
use crate::values::{Evaluated, Value, codes};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "states",
        usage: "states(G)",
        doc: "The number of accessible states.",
        example: "states(G)",
        form: measure("the number of states", &[Automaton], NUMBER),
        reads: &[],
        run: |call| Ok(Value::Number(size_of_first(call)?.states.into())),
    },
    Operation {
        name: "transitions",
        usage: "transitions(G)",
        doc: "The number of arcs between accessible states.",
        example: "transitions(G)",
        form: measure("the number of transitions", &[Automaton], NUMBER),
        reads: &[],
        run: |call| Ok(Value::Number(size_of_first(call)?.transitions.into())),
    },
    Operation {
        name: "automaton",
        usage: "automaton(X)",
        doc: "An automaton that marks X and generates its closure.",
        example: "automaton(K)",
        form: function(&[Words], AUTOMATON),
        reads: &[],
        run: automaton,
    },
    Operation {
        name: "accessible",
        usage: "accessible(G)",
        doc: "Keeps the states that can be reached.",
        example: "accessible(G)",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: |call| {
            Ok(Value::automaton(accessible(
                &call[0].automaton()?,
                call.budget,
            )?))
        },
    },
    Operation {
        name: "trim",
        usage: "trim(G)",
        doc: "Keeps the states on a path from an initial to a marked state.",
        example: "trim(G)",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: trim,
    },
    Operation {
        name: "determinize",
        usage: "determinize(G)",
        doc: "A deterministic automaton with the same generated and marked languages.",
        example: "determinize(automaton(a* . ab))",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: determinize,
    },
    Operation {
        name: "minimize",
        usage: "minimize(G)",
        doc: "A small deterministic automaton with the same generated and marked languages; the \
            smallest if G is crisp.",
        example: "minimize(automaton(supp(L)))",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: |call| {
            Ok(Value::automaton(minimize(
                &call[0].automaton()?,
                call.budget,
            )?))
        },
    },
    Operation {
        name: "project",
        usage: "project(X, {a, b})",
        doc: "Keeps these events and erases the others from every word. Of an automaton, its \
            observer.",
        example: "project(L, {a})",
        form: function(&[Words, Events], Returns::LikeFirst),
        reads: &[],
        run: |call| {
            let (operand, kept) = (call[0].operand()?, call[1].events()?);
            let is_kept = |event| holds(&kept, event);
            Ok(operand.of_same_type(operand.words.model.projected(is_kept, call.budget)?))
        },
    },
    Operation {
        name: "selfloop",
        usage: "selfloop(G, {a, b})",
        doc: "Adds a loop of grade 1 for these events at every state.",
        example: "selfloop(automaton(ε + a), {b})",
        form: function(&[Automaton, Events], AUTOMATON),
        reads: &[],
        run: |call| {
            let (automaton, events) = (call[0].automaton()?, call[1].events()?);
            Ok(Value::automaton(
                automaton.with_self_loops(&events, call.budget)?,
            ))
        },
    },
    Operation {
        name: "rename",
        usage: "rename(G, a, b)",
        doc: "Puts the event b wherever G has a. More pairs may follow, and all apply at once.",
        example: "rename(G, a, b, b, a)",
        form: function(&[Automaton, Pairs], AUTOMATON),
        reads: &[],
        run: rename,
    },
];

fn size_of_first(call: &Call) -> Evaluated<Size> {
    Ok(size(&call[0].automaton()?, call.budget)?)
}

fn determinize(call: &Call) -> Evaluated<Value> {
    let model = call[0].automaton()?;
    Ok(Value::automaton(Model::keeping(
        model.determinized(call.budget)?,
        &[&model],
    )))
}

fn trim(call: &Call) -> Evaluated<Value> {
    let model = call[0].automaton()?;
    let trimmed = model.trimmed_generator(call.budget)?;
    // With a choice, the words that stay do not tell which states have gone.
    Ok(Value::automaton(match model.has_deterministic_parts() {
        true => Model::keeping(trimmed, &[&model]),
        false => trimmed.into(),
    }))
}

fn automaton(call: &Call) -> Evaluated<Value> {
    let (operand, budget) = (call[0].operand()?, call.budget);
    if !operand.words.is_automaton {
        let height = closure(&operand.words.model, budget)?.grade(&[], budget)?;
        if !height.is_zero() && !height.is_one() {
            let message = format!(
                "this automaton generates ε at 1, though the set's closure has it at {height}"
            );
            call.context.warn(
                Diagnostic::new(&codes::EPSILON_RAISED, message)
                    .label(call[0].span(), format!("no word has more than {height}"))
                    .note(
                        "every automaton with a state generates ε at 1; the marked language is \
                         still exactly this set",
                    ),
            );
        }
    }
    Ok(Value::automaton(operand.automaton()?))
}

fn rename(call: &Call) -> Evaluated<Value> {
    let (mut model, mut pairs) = (call[0].automaton()?, FxHashMap::default());
    for pair in call[1..].chunks(2) {
        let (old, new) = (pair[0].event()?, pair[1].event()?);
        if pairs.insert(old, new).is_some_and(|earlier| earlier != new) {
            let found = format!("{} is renamed twice", call.context.abridged(&[old]));
            return Err(pair[0].wrong_value("another event", &found));
        }
    }
    let rename = |event| *pairs.get(&event).unwrap_or(&event);
    // Parts that came to share an event would synchronise on it, and a requirement would apply to it.
    let merges =
        alphabet_of(model.alphabet().iter().map(|&it| rename(it))).len() < model.alphabet().len();
    let is_block = model
        .component()
        .is_some_and(|part| part.guarded().is_some());
    // The copy of a result would share the states of that one's variables.
    model = model.with_listed(
        |it| it.sees_state() || it.members().iter().any(|it| it.guarded().is_some()),
        call.budget,
    )?;
    if (merges && !is_block)
        || model
            .parts()
            .iter()
            .any(|part| part.requirement().is_some())
    {
        model = model.build(call.budget)?.into();
    }
    let renamed = model.renamed(rename, call.budget)?;
    // A renamed automaton is a component of its own.
    Ok(Value::automaton(
        renamed
            .component()
            .map_or(renamed.clone(), |it| it.body.clone().into()),
    ))
}
