//! Grades, events, max-min automata, their lazy composition, and the budget.
//!
//! A set of words is the marked language of an automaton, so one representation serves for sets,
//! languages and automata alike.

mod automaton;
mod budget;
mod builder;
mod composition;
mod events;
mod guarded;
mod number;
mod path;
mod permits;
mod product;
mod queue;
mod rank;
mod reach;
mod rows;
mod state_names;
mod state_space;
mod stop;
mod subsets;

use imbl::shared_ptr::DefaultSharedPtr;
use rustc_hash::FxBuildHasher;

pub(crate) use automaton::{Alphabet, Automaton, alphabet_of, holds, keep_best};
pub(crate) use budget::{Budget, Engine, Watch};
pub(crate) use builder::{Builder, Description, Numbering, explore};
pub(crate) use composition::Model;
pub(crate) use events::{Aspect, EventId, Events, GradedStatus, Status, Word};
pub(crate) use guarded::block::{Assignment, Block, Effect, Guarded, GuardedArc, GuardedState};
pub(crate) use guarded::code::{Code, Slot};
pub(crate) use guarded::links::{Gap, Links};
pub(crate) use guarded::network::{
    CompiledArc, CompiledLine, Constraint, Governor, Mishap, Mover, Network, Step, Steps,
};
pub(crate) use guarded::operator::Operator;
pub(crate) use guarded::part::{Body, Components, Kept, Part, Supervised};
pub(crate) use guarded::readings::Readings;
pub(crate) use guarded::requirement::{Citation, Line, Requirement};
pub(crate) use guarded::satisfy::Attempts;
pub(crate) use guarded::term::{Excess, Shape, Term};
pub(crate) use guarded::variable::{Domain, Label, Variable};
pub(crate) use guarded::walk::{Breach, Walk};
pub(crate) use number::{Number, NumberError};
pub(crate) use path::{BestPath, Vector};
pub(crate) use permits::{Column, Diagram, Node, Permits};
pub(crate) use product::moves::{Product, bits};
pub(crate) use product::tuples::Tuples;
pub(crate) use queue::RankQueue;
pub(crate) use rank::{Rank, Scale};
pub(crate) use reach::{Reversed, reachable};
pub(crate) use rows::{Edge, NOWHERE, Rows, StateId, first_choice, on_event, tidy};
pub(crate) use state_names::StateNames;
pub(crate) use state_space::{StateSpace, explored, extend};
pub(crate) use stop::{Limited, Reached, Stop, if_small};
pub(crate) use subsets::Subsets;

pub use crate::model::budget::Limits;

/// Collections whose copies share their content. Whatever lasts from one input to the next is
/// kept in these, so that the state before an input costs nothing to keep.
pub(crate) type SharedList<T> = imbl::Vector<T>;
pub(crate) type SharedMap<K, V> = imbl::GenericHashMap<K, V, FxBuildHasher, DefaultSharedPtr>;
pub(crate) type SharedSet<T> = imbl::GenericHashSet<T, FxBuildHasher, DefaultSharedPtr>;
