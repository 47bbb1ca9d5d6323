//! Functions of the words of a set or an automaton.

use super::row::Parameter::{Count, Threshold, Words};
use super::row::{Call, Operation, Returns, SET, function, measure};
use crate::algebra::{closure, truncated};
use crate::engine::levels;
use crate::model::Number;
use crate::values::{Argument, Evaluated, Operand, Type, Value};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "supp",
        usage: "supp(X)",
        doc: "The crisp set of words with a grade above 0. Of an automaton, an automaton.",
        example: "supp(K)",
        form: measure("the support", &[Words], Returns::LikeFirst),
        reads: &[],
        run: |call| cut(call, call[0].operand()?, None),
    },
    Operation {
        name: "cut",
        usage: "cut(X, g)",
        doc: "The crisp set of words of grade at least g, for g above 0. Of an automaton, an \
            automaton.",
        example: "cut(L, 0.7)",
        form: function(&[Words, Threshold], Returns::LikeFirst),
        reads: &[],
        run: |call| cut(call, call[0].operand()?, Some(threshold(call[1])?)),
    },
    Operation {
        name: "levels",
        usage: "levels(X)",
        doc: "The grades above 0 that the words of X have, lowest first.",
        example: "levels(L)",
        form: measure("the list of levels", &[Words], LEVELS),
        reads: &[],
        run: |call| {
            let set = call[0].operand()?.words.as_set();
            Ok(Value::Levels(levels(&set, call.budget)?))
        },
    },
    Operation {
        name: "closure",
        usage: "closure(X)",
        doc: "Gives each word the best grade of any word of X that starts with it.",
        example: "closure(ε + 0.5/aba)",
        form: measure("the closure", &[Words], SET),
        reads: &[],
        run: |call| Ok(Value::set(closure(&call[0].set()?, call.budget)?)),
    },
    Operation {
        name: "words",
        usage: "words(X, n)",
        doc: "The words of X of length at most n.",
        example: "words(G, 3)",
        form: measure("the beginning", &[Words, Count], SET),
        reads: &[],
        run: |call| {
            let set = call[0].operand()?.words.as_set();
            Ok(Value::set(truncated(&set, call[1].count()?, call.budget)?))
        },
    },
    Operation {
        name: "generated",
        usage: "generated(G)",
        doc: "The generated language: a word has the grade of the weakest arc on its best path.",
        example: "generated(G)",
        form: measure("the language", &[Words], SET),
        reads: &[],
        run: |call| {
            let words = call[0].operand()?.words;
            Ok(words.language(words.as_set()))
        },
    },
    Operation {
        name: "marked",
        usage: "marked(G)",
        doc: "The marked language, which also counts the marking of the last state. Of a set, the \
            set.",
        example: "marked(G)",
        form: measure("the marked language", &[Words], SET),
        reads: &[],
        run: |call| {
            let words = call[0].operand()?.words;
            Ok(words.language(words.model.clone()))
        },
    },
    Operation {
        name: "alphabet",
        usage: "alphabet(G)",
        doc: "The events of an automaton, or those in the words of a set.",
        example: "alphabet(G)",
        form: measure("the alphabet", &[Words], SET),
        reads: &[],
        run: |call| {
            let automaton = call[0].automaton()?;
            Ok(call.context.set_of(automaton.alphabet().iter().copied())?)
        },
    },
];

const LEVELS: Returns = Returns::Always(Type::Levels);

fn cut(call: &Call, operand: Operand, least: Option<Number>) -> Evaluated<Value> {
    Ok(operand.of_same_type(operand.words.model.cut(least.as_ref(), call.budget)?))
}

fn threshold(argument: Argument) -> Evaluated<Number> {
    let grade = argument.grade()?;
    if grade.is_zero() {
        let found = "this is 0; `supp` gives the words above 0";
        return Err(argument.wrong_value("a grade above 0", found));
    }
    Ok(grade)
}
