//! Functions that count or make states.

use super::row::Parameter::{Automaton, Event, Events, Words};
use super::row::{AUTOMATON, Call, Operation, Returns, function, measure};
use crate::algebra::{closure, minimize};
use crate::diagnostic::Diagnostic;
use crate::engine::{Size, accessible, size};
use crate::model::{Budget, Limited, Model, holds};
use crate::values::{Evaluated, Type, Value, codes};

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
        run: |call| transformed(call, accessible),
    },
    Operation {
        name: "trim",
        usage: "trim(G)",
        doc: "Keeps the states on a path from an initial to a marked state.",
        example: "trim(G)",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: |call| transformed(call, Model::trimmed_generator),
    },
    Operation {
        name: "determinize",
        usage: "determinize(G)",
        doc: "A deterministic automaton with the same generated and marked languages.",
        example: "determinize(automaton(a* . ab))",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: |call| transformed(call, Model::determinized),
    },
    Operation {
        name: "minimize",
        usage: "minimize(G)",
        doc: "A small deterministic automaton with the same generated and marked languages; the \
            smallest if G is crisp.",
        example: "minimize(automaton(supp(L)))",
        form: function(&[Automaton], AUTOMATON),
        reads: &[],
        run: |call| transformed(call, minimize),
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
        doc: "Puts the event b wherever G has a.",
        example: "rename(G, a, b)",
        form: function(&[Automaton, Event, Event], AUTOMATON),
        reads: &[],
        run: rename,
    },
];

const NUMBER: Returns = Returns::Always(Type::Number);

fn size_of_first(call: &Call) -> Evaluated<Size> {
    Ok(size(&call[0].automaton()?, call.budget)?)
}

fn transformed<T: Into<Model>>(
    call: &Call,
    change: fn(&Model, &Budget) -> Limited<T>,
) -> Evaluated<Value> {
    Ok(Value::automaton(change(
        &call[0].automaton()?,
        call.budget,
    )?))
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
    let (mut model, old, new) = (call[0].automaton()?, call[1].event()?, call[2].event()?);
    // Renaming the parts to an event in use would make them synchronise on it.
    if holds(model.alphabet(), new) {
        model = model.build(call.budget)?.into();
    }
    let rename = |event| if event == old { new } else { event };
    Ok(Value::automaton(model.renamed(rename, call.budget)?))
}
