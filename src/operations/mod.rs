//! The one table of operations, with a file for each family.
//!
//! The checker, the evaluator, completion, `:save`, help, the reference and the editor's grammar
//! all read it, and none of them names a function or a property.

mod automata;
mod combinations;
mod conditions;
mod constants;
mod control;
mod diagnosis;
mod fuzzy_states;
mod properties;
mod row;
mod sets;

use crate::syntax::Glossary;
use crate::syntax::ast::ChainOp;
pub(crate) use combinations::product;
pub(crate) use control::roles::requirement_in_plant;
pub(crate) use control::supervisors::warn_of_foreign_events;
pub(crate) use row::{BOTH, Call, Extreme, Form, Operation, Parameter, Returns};

/// The declarations that every example of a built-in or operator may use.
pub(crate) const EXAMPLE_PRELUDE: &str = "\
events a, b
uncontrollable b
language L = 1/ε + 0.9/a + 0.7/aa + 0.7/ab + 0.5/aba
language K = 1/ε + 0.8/a + 0.7/aa + 0.6/ab
automaton G { initial 0; marked 0; 0 -> 1 : a | 0.9; 1 -> 0 : b | 0.8 }
";

/// For the parser's guesses at what was meant.
pub(crate) static GLOSSARY: Glossary = Glossary {
    usage_of: |name| Some(builtin(name)?.usage),
    is_property: |name| property(name).is_some(),
};

/// In the order of the reference.
pub(crate) fn operations() -> impl Iterator<Item = &'static Operation> + Clone {
    let families = [
        constants::ROWS,
        control::synthesis::ROWS,
        sets::ROWS,
        automata::ROWS,
        control::supervisors::ROWS,
        control::modular::ROWS,
        control::sites::ROWS,
        fuzzy_states::ROWS,
        diagnosis::ROWS,
        combinations::ROWS,
        conditions::ROWS,
        properties::ROWS,
    ];
    families.into_iter().flatten()
}

/// The sets and functions that a name can stand for.
pub(crate) fn builtins() -> impl Iterator<Item = &'static Operation> + Clone {
    operations().filter(|row| row.is_set() || row.is_function())
}

pub(crate) fn builtin(name: &str) -> Option<&'static Operation> {
    builtins().find(|row| row.name == name)
}

/// What can follow `is`.
pub(crate) fn all_properties() -> impl Iterator<Item = &'static Operation> + Clone {
    operations().filter(|row| matches!(row.form, Form::Property(_)))
}

pub(crate) fn property(name: &str) -> Option<&'static Operation> {
    all_properties().find(|row| row.name == name)
}

/// The `wrt` form with this keyword and this many operands before the plant.
pub(crate) fn wrt_form(keyword: &str, operands: usize) -> Option<(&'static Operation, Returns)> {
    operations().find_map(|row| match row.form {
        Form::Synthesis(count, returns) if (row.name, count) == (keyword, operands) => {
            Some((row, returns))
        }
        _ => None,
    })
}

/// The set of the events that a keyword such as `uncontrollable` declares.
pub(crate) fn set_with_status(keyword: &str) -> Option<&'static Operation> {
    let mut sets = constants::ROWS.iter();
    sets.find(|row| matches!(row.form, Form::Events(Some(status)) if status.keyword() == keyword))
}

/// The function that does the work of an operator.
pub(crate) fn fold_of(op: ChainOp) -> Option<&'static Operation> {
    let mut rows = combinations::ROWS.iter().chain(conditions::ROWS);
    rows.find(|row| matches!(row.form, Form::Fold(own) if own == op))
}
