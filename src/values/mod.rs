//! The values of the language, where they are kept, and how an operation gets at them.

mod argument;
pub(crate) mod codes;
mod conditions;
mod environment;
mod failure;
mod gaps;
mod language;
mod types;
mod value;

pub(crate) use argument::{Argument, Expression, GradedWord, Operand};
pub(crate) use environment::{Context, Environment, ReadFiles, Slot, Warnings};
pub(crate) use failure::{Evaluated, Failure, is_over_budget, limit_reached, listing_notice};
pub(crate) use types::{Sort, Type};
pub(crate) use value::{Value, Words};
