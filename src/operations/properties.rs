//! What can follow `is`. Each gives its definition, and looks for the fact that breaks it.

use super::control::problem::given_problem;
use super::row::{BOTH, CONTROL, Call, Form, OBSERVATION, Operation};
use crate::algebra::{choice, language_flaw, repetition};
use crate::control::{Test, look_alikes};
use crate::engine::{self, blocked_path, fractional_word, some_word, uncontrollable_word};
use crate::explain::{Explainer, Fact, NamedProblem, Symbols, Verdict};
use crate::model::Limited;
use crate::values::{Evaluated, Value, Words};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "controllable",
        usage: "K is controllable wrt L",
        doc: "Whether K allows all that cannot be stopped. That is, K(sa) is the lower of K(s) and \
            L(sa) for every word s and uncontrollable event a. An event with a degree may be \
            lowered as far as that.",
        example: "K is controllable wrt L",
        form: Form::Property("controllable"),
        reads: CONTROL,
        run: is_controllable,
    },
    Operation {
        name: "observable",
        usage: "K is observable wrt L",
        doc: "Whether K needs no different decisions after words that look alike.",
        example: "unobservable u\n(ε + 0.7/a + u) is observable wrt (ε + a + u + ua)",
        form: Form::Property("observable"),
        reads: BOTH,
        run: is_observable,
    },
    Operation {
        name: "normal",
        usage: "K is normal wrt L",
        doc: "Whether K can be told from L and what is seen of K. That is, K(s) is the lower of \
            L(s) and the best grade in K of a word that looks like s.",
        example: "unobservable u\n(ε + a) is normal wrt (ε + a + u)",
        form: Form::Property("normal"),
        reads: OBSERVATION,
        run: is_normal,
    },
    Operation {
        name: "nonblocking",
        usage: "G is nonblocking",
        doc: "Whether every path can go on to a marked state without losing grade.",
        example: "G is nonblocking",
        form: Form::Property("nonblocking"),
        reads: &[],
        run: is_nonblocking,
    },
    Operation {
        name: "deterministic",
        usage: "G is deterministic",
        doc: "Whether G has at most one initial state, and no state with two arcs for one event.",
        example: "G is deterministic",
        form: Form::Property("deterministic"),
        reads: &[],
        run: is_deterministic,
    },
    Operation {
        name: "empty",
        usage: "X is empty",
        doc: "Whether no word has a grade above 0.",
        example: "K \\ L is empty",
        form: Form::Property("empty"),
        reads: &[],
        run: is_empty,
    },
    Operation {
        name: "finite",
        usage: "X is finite",
        doc: "Whether only finitely many words have a grade above 0.",
        example: "G is finite",
        form: Form::Property("finite"),
        reads: &[],
        run: is_finite,
    },
    Operation {
        name: "crisp",
        usage: "X is crisp",
        doc: "Whether every word has grade 0 or 1.",
        example: "K is crisp",
        form: Form::Property("crisp"),
        reads: &[],
        run: is_crisp,
    },
    Operation {
        name: "language",
        usage: "X is language",
        doc: "Whether X is a fuzzy language. \
            That is, it is empty, or ε has grade 1 and no word has a higher grade than its prefix.",
        example: "ε + 0.5/a + 0.8/ab is language",
        form: Form::Property("a fuzzy language"),
        reads: &[],
        run: is_language,
    },
];

fn verdict(
    call: &Call,
    name: &str,
    witness: Option<Fact>,
    symbols: &Symbols,
    definition: &str,
) -> Value {
    let verdict = Verdict::of_property(name, call.operation.adjective(), witness, call.span);
    Value::Verdict(verdict.by_definition(symbols, definition))
}

/// In `definition`, `{1}` is the specification and `{2}` the plant.
fn of_problem(
    call: &Call,
    definition: &str,
    witness: impl Fn(&Explainer, &NamedProblem) -> Limited<Option<Fact>>,
) -> Evaluated<Value> {
    let problem = given_problem(call)?;
    let witness = witness(&call.context.explainer(), &problem)?;
    let (name, symbols) = (&problem.spec_name, problem.symbols());
    Ok(verdict(call, name, witness, &symbols, definition))
}

/// `witness` is given the value and what to call it.
fn of_words(
    call: &Call,
    definition: &str,
    witness: impl Fn(&Explainer, &Words, &str) -> Limited<Option<Fact>>,
) -> Evaluated<Value> {
    let words = call[0].operand()?.words;
    let name = call[0].called(match words.is_automaton {
        true => "the automaton",
        false => "the set",
    });
    let witness = witness(&call.context.explainer(), &words, &name)?;
    let symbols = Symbols::new(["X", "Y"], ["X", "Y"]);
    Ok(verdict(call, &name, witness, &symbols, definition))
}

fn is_controllable(call: &Call) -> Evaluated<Value> {
    let env = call.context.env;
    let definition = match env
        .events
        .scale_of_degrees(&Vec::from_iter(env.declared_events()))
        .is_crisp()
    {
        true => {
            "{1} is controllable when {1}(s) ∧ {2}(sa) = {1}(sa) for every word s and \
                 uncontrollable event a."
        }
        false => {
            "{1} is controllable when {1}(s) ∧ Euc(a) ∧ {2}(sa) ≤ {1}(sa) for every word s and \
                  event a, where Euc(a) is its degree."
        }
    };
    of_problem(call, definition, |explainer, problem| {
        let word = uncontrollable_word(problem.bare(), call.budget)?;
        (word.map(|word| explainer.uncontrollable(problem, &word))).transpose()
    })
}

fn is_observable(call: &Call) -> Evaluated<Value> {
    let definition = "{1} is observable when {1}(s) ∧ {2}(sa) ∧ {1}(ta) ≤ {1}(sa) for all words s \
                      and t that look alike and every controllable event a.";
    by_look_alikes(call, definition, Test::Observable)
}

fn is_normal(call: &Call) -> Evaluated<Value> {
    let definition =
        "{1} is normal when {2}(s) ∧ {1}(t) ≤ {1}(s) for all words s and t that look alike.";
    by_look_alikes(call, definition, Test::Normal)
}

fn by_look_alikes(call: &Call, definition: &str, test: Test) -> Evaluated<Value> {
    of_problem(call, definition, |explainer, problem| {
        let pair = look_alikes(problem.bare(), test, call.budget)?;
        (pair.map(|pair| explainer.confused(problem, test, &pair))).transpose()
    })
}

fn is_nonblocking(call: &Call) -> Evaluated<Value> {
    let definition = "An automaton is nonblocking when every path can go on to a marked state \
                      without losing grade.";
    of_words(call, definition, |explainer, words, _| {
        let automaton = words.as_automaton(call.budget)?;
        let path = blocked_path(&automaton, call.budget)?;
        let fact = |path| explainer.with_conflict(explainer.blocking(&automaton, path)?);
        path.map(fact).transpose()
    })
}

fn is_deterministic(call: &Call) -> Evaluated<Value> {
    let definition = "An automaton is deterministic when it has at most one initial state, and no \
                      event leads from one state to two.";
    of_words(call, definition, |explainer, words, _| {
        let found = choice(&words.as_automaton(call.budget)?, call.budget)?;
        Ok(found.map(|found| explainer.choosing(found)))
    })
}

fn is_empty(call: &Call) -> Evaluated<Value> {
    let definition = "A set is empty when every word has grade 0.";
    of_words(call, definition, |explainer, words, name| {
        let set = words.as_set();
        let cited = some_word(&set, call.budget)?.map(|word| explainer.cite(&word, &set, name));
        Ok(cited.transpose()?.map(Fact::Member))
    })
}

fn is_finite(call: &Call) -> Evaluated<Value> {
    let definition = "A set is finite when only finitely many words have a grade above 0.";
    of_words(call, definition, |explainer, words, name| {
        if engine::is_finite(&words.as_set(), call.budget)? {
            return Ok(None);
        }
        // A set's tidied automaton has the shorter cycles.
        let tidy = Words::new(words.as_automaton(call.budget)?, words.is_automaton);
        let found = repetition(&tidy.as_set(), call.budget)?;
        Ok(found.map(|found| explainer.repeating(found, name)))
    })
}

fn is_crisp(call: &Call) -> Evaluated<Value> {
    let definition = "A set is crisp when every word has grade 0 or 1.";
    of_words(call, definition, |explainer, words, name| {
        let marked = format!("the marked language of {name}");
        for (set, name) in [(&words.as_set(), name), (&words.model, &marked)] {
            if let Some(word) = fractional_word(set, call.budget)? {
                return Ok(Some(Fact::Fractional(explainer.cite(&word, set, name)?)));
            }
        }
        Ok(None)
    })
}

fn is_language(call: &Call) -> Evaluated<Value> {
    let definition = "A set is a fuzzy language when it is empty, or ε has 1 and no word st has \
                      more than its prefix s.";
    of_words(call, definition, |explainer, words, _| {
        let set = words.as_set();
        let flaw = language_flaw(&set, call.budget)?;
        flaw.map(|flaw| explainer.flaw(&set, &flaw)).transpose()
    })
}
