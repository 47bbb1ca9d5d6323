//! Fuzzy states, and an automaton as matrices.

use super::row::Parameter::{Automaton, Count, Word};
use super::row::{AUTOMATON, Call, OBSERVATION, Operation, Returns, SET, measure};
use crate::control::{PathRule, Run, fuzzy_states, product_words};
use crate::diagnostic::Diagnostic;
use crate::engine::{has_at_most, size};
use crate::explain::Finding;
use crate::model::{Alphabet, Model};
use crate::values::{Evaluated, Failure, Type, Value, Words, codes};

/// A matrix holds a grade for every pair of states, whether or not there is an arc.
const MOST_ENTRIES: usize = 4_000_000;

const FUZZY_STATE: Returns = Returns::Always(Type::FuzzyState);

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "after",
        usage: "after(G, w)",
        doc: "The fuzzy state after the word w: each state has the grade of the best path for w that \
            ends in it. `possibility` and `==` take the result.",
        example: "automaton H { states p, q; initial [0.9, 0.1]; a = [0.4 0.8; 0.2 0.2] }\n\
            after(H, a)\nafter(H, aa) == 0.4/p + 0.4/q",
        form: measure("the fuzzy state", &[Automaton, Word], FUZZY_STATE),
        reads: &[],
        run: |call| after(call, PathRule::Min),
    },
    Operation {
        name: "after_product",
        usage: "after_product(G, w)",
        doc: "As `after`, but a path has the product of its grades, not the least of them.",
        example: "automaton H { states p, q; initial [0.9, 0.1]; a = [0.4 0.8; 0.2 0.2] }\n\
            after_product(H, aa)",
        form: measure(
            "the max-product fuzzy state",
            &[Automaton, Word],
            FUZZY_STATE,
        ),
        reads: &[],
        run: |call| after(call, PathRule::Product),
    },
    Operation {
        name: "words_product",
        usage: "words_product(G, n)",
        doc: "The words of at most n events, each with the best product of the grades along a path.",
        example: "words_product(G, 3)",
        form: measure("the max-product language", &[Automaton, Count], SET),
        reads: &[],
        run: words_product,
    },
    Operation {
        name: "estimate",
        usage: "estimate(G, w)",
        doc: "The fuzzy state for an observer who has seen w. Unobservable events may have happened \
            before, between and after its events.",
        example: "unobservable u\nautomaton H { initial p; p -> q : u | 0.6; p -> p : a; q -> r : a }\nestimate(H, a)",
        form: measure("the estimate", &[Automaton, Word], FUZZY_STATE),
        reads: OBSERVATION,
        run: estimate,
    },
    Operation {
        name: "fuzzy_states",
        usage: "fuzzy_states(G)",
        doc: "The deterministic automaton whose states are the fuzzy states that G can be in.",
        example: "fuzzy_states(G)",
        form: measure("the automaton of fuzzy states", &[Automaton], AUTOMATON),
        reads: &[],
        run: all_fuzzy_states,
    },
    Operation {
        name: "matrices",
        usage: "matrices(G)",
        doc: "The same automaton, which prints as a vector and a matrix for each event. It is \
            exported to .tex and .fdes in that form too.",
        example: "matrices(G)",
        form: measure("the matrix form", &[Automaton], AUTOMATON),
        reads: &[],
        run: matrices,
    },
];

fn fuzzy_state(call: &Call, run: Run) -> Evaluated<Value> {
    let members = run
        .end(call.budget)
        .map_err(|it| Failure::of_unfinished(it, call.span))?;
    Ok(Value::FuzzyState(members.into(), Some(run.into())))
}

fn after(call: &Call, rule: PathRule) -> Evaluated<Value> {
    let (model, word) = (call[0].automaton()?, call[1].word()?);
    fuzzy_state(
        call,
        Run {
            model,
            word,
            hidden: None,
            rule,
        },
    )
}

fn estimate(call: &Call) -> Evaluated<Value> {
    let (model, word, events) = (
        call[0].automaton()?,
        call[1].word()?,
        &call.context.env.events,
    );
    if let Some(&unseen) = word.iter().find(|&&it| !events.is_observable(it)) {
        let seen = Vec::from_iter(word.iter().copied().filter(|&it| events.is_observable(it)));
        let (unseen, seen) = (
            call.context.abridged(&[unseen]),
            call.context.abridged(&seen),
        );
        return Err(Diagnostic::new(
            &codes::WRONG_VALUE,
            format!("nobody can have seen unobservable {unseen}"),
        )
        .label(call[1].span(), "this must be what is observed")
        .help(format!(
            "this word is seen as `{seen}`; for the fuzzy state after the word itself, use `after`"
        ))
        .into());
    }
    let hidden: Alphabet = model.events_where(|it| !events.is_observable(it));
    fuzzy_state(
        call,
        Run {
            model,
            word,
            hidden: Some(hidden),
            rule: PathRule::Min,
        },
    )
}

fn words_product(call: &Call) -> Evaluated<Value> {
    let set = product_words(&call[0].automaton()?, call[1].count()?, call.budget);
    let set = set.map_err(|it| Failure::of_unfinished(it, call.span))?;
    let definition = "A word other than ε has the best grade in its fuzzy state by max-product; \
                      `explain after_product(G, w)` works one out.";
    let account = vec![Finding::Definition(definition.into())];
    Ok(Value::Words(
        Words::new(set.into(), false).with_account(account.into()),
    ))
}

fn all_fuzzy_states(call: &Call) -> Evaluated<Value> {
    let model = call[0].automaton()?;
    let automaton = fuzzy_states(&model, call.budget)?;
    let definition = "Each state is the fuzzy state after some word, and an arc has the best grade in its target.";
    let account = call.context.explainer().observer(definition, &automaton)?;
    Ok(Value::Words(
        Words::new(Model::keeping(automaton, &[&model]), true).with_account(account),
    ))
}

fn matrices(call: &Call) -> Evaluated<Value> {
    let (model, budget) = (call[0].automaton()?, call.budget);
    let most = (MOST_ENTRIES / model.alphabet().len().max(1)).isqrt();
    if !has_at_most(most, &model, budget)? {
        let message = format!(
            "an automaton with {} is too large for matrices",
            size(&model, budget)?
        );
        return Err(Diagnostic::new(&codes::TOO_LONG, message)
            .label(call[0].span(), format!("with these events, the limit is {most} states"))
            .help("take its components one at a time, or export it to .json, which lists only the arcs")
            .into());
    }
    let model = match model.is_composition() {
        true => Model::keeping(model.build(budget)?, &[&model]),
        false => model,
    };
    let definition = "In an event's matrix, a row is the source of an arc and a column its target, in the order of the `states` line.";
    let account = vec![Finding::Definition(definition.into())];
    Ok(Value::Words(
        Words::new(model, true)
            .with_account(account.into())
            .with_matrices(),
    ))
}
