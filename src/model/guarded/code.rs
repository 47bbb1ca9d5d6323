//! Terms compiled against the slots of one composition's states.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::term::{Operator, Shape, Term};
use super::variable::Label;
use crate::model::rows::StateId;

/// A place in an unpacked state: a component's state, or a variable's value.
pub(crate) type Slot = usize;

#[derive(Clone)]
pub(crate) enum Code {
    Constant(i64),
    Read(Slot),
    /// The slot compared with a constant.
    Test(Slot, Operator, i64),
    /// Sorted.
    Among(Slot, Arc<[i64]>),
    Not(Arc<Code>),
    All(Arc<[Code]>),
    Any(Arc<[Code]>),
    Sum(Arc<[Code]>),
    Binary(Operator, Arc<[Code; 2]>),
    Choice(Arc<[Code; 3]>),
}

impl Code {
    #[inline]
    pub(super) fn holds(&self, values: &[i64]) -> bool {
        self.value(values) != 0
    }

    #[inline]
    pub(super) fn value(&self, values: &[i64]) -> i64 {
        match *self {
            Self::Constant(value) => value,
            Self::Read(slot) => values[slot],
            Self::Test(slot, Operator::Equal, constant) => (values[slot] == constant).into(),
            _ => self.compound_value(values),
        }
    }

    fn compound_value(&self, values: &[i64]) -> i64 {
        match self {
            Self::Constant(_) | Self::Read(_) => self.value(values),
            Self::Test(slot, operator, constant) => operator.apply(values[*slot], *constant),
            Self::Among(slot, states) => states.binary_search(&values[*slot]).is_ok().into(),
            Self::Not(inner) => (!inner.holds(values)).into(),
            Self::All(codes) => codes.iter().all(|it| it.holds(values)).into(),
            Self::Any(codes) => codes.iter().any(|it| it.holds(values)).into(),
            Self::Sum(codes) => {
                (codes.iter()).fold(0, |sum, it| sum.wrapping_add(it.value(values)))
            }
            Self::Binary(operator, sides) => {
                operator.apply(sides[0].value(values), sides[1].value(values))
            }
            Self::Choice(codes) => codes[2 - usize::from(codes[0].holds(values))].value(values),
        }
    }

    /// The slots that it reads, perhaps more than once.
    pub(crate) fn slots(&self, found: &mut Vec<Slot>) {
        let inner: &[Code] = match self {
            Self::Constant(_) => &[],
            Self::Read(slot) | Self::Test(slot, ..) | Self::Among(slot, _) => {
                return found.push(*slot);
            }
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::All(codes) | Self::Any(codes) | Self::Sum(codes) => codes,
            Self::Binary(_, codes) => &codes[..],
            Self::Choice(codes) => &codes[..],
        };
        inner.iter().for_each(|code| code.slots(found));
    }

    pub(crate) fn conjuncts(&self) -> &[Code] {
        match self {
            Self::All(codes) => codes,
            Self::Constant(1) => &[],
            only => std::slice::from_ref(only),
        }
    }
}

/// The slot of a component, and the number of its state of this name.
type FindState<'a> = &'a dyn Fn(&Label, &str) -> Option<(Slot, StateId)>;

/// What cannot be found reads as 0. Whoever made the composition has refused that already.
pub(super) struct Compiler<'a> {
    variable: &'a dyn Fn(&Label) -> Option<Slot>,
    state: FindState<'a>,
    /// Terms share their parts, and so does their code.
    compiled: FxHashMap<usize, Code>,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(variable: &'a dyn Fn(&Label) -> Option<Slot>, state: FindState<'a>) -> Self {
        Self {
            variable,
            state,
            compiled: FxHashMap::default(),
        }
    }

    /// Every term that it is given must outlive it, as they are known by address.
    pub(super) fn compile(&mut self, term: &Term) -> Code {
        if let Some(known) = self.compiled.get(&term.address()) {
            return known.clone();
        }
        let mut each = |terms: &[Term]| terms.iter().map(|it| self.compile(it)).collect();
        let code = match term.shape() {
            Shape::Number(value) => return Code::Constant(*value),
            Shape::Truth(holds) => return Code::Constant((*holds).into()),
            Shape::All(terms) => Code::All(each(terms)),
            Shape::Any(terms) => Code::Any(each(terms)),
            Shape::Sum(terms) => Code::Sum(each(terms)),
            Shape::Variable(it) => (self.variable)(&it.label).map_or(Code::Constant(0), Code::Read),
            Shape::At(label, states) => self.among(label, states),
            Shape::Not(inner) => Code::Not(self.compile(inner).into()),
            Shape::Binary(operator, left, right) => {
                match [left, right].map(|it| self.compile(it)) {
                    [Code::Read(slot), Code::Constant(value)] => Code::Test(slot, *operator, value),
                    sides => Code::Binary(*operator, sides.into()),
                }
            }
            Shape::Choice(terms) => {
                Code::Choice(terms.each_ref().map(|it| self.compile(it)).into())
            }
        };
        self.compiled.insert(term.address(), code.clone());
        code
    }

    fn among(&self, label: &Label, states: &[String]) -> Code {
        let mut found = Vec::from_iter(states.iter().filter_map(|it| (self.state)(label, it)));
        found.sort_unstable();
        match found[..] {
            [] => Code::Constant(0),
            [(slot, only)] => Code::Test(slot, Operator::Equal, only.into()),
            [(slot, _), ..] => Code::Among(slot, found.iter().map(|it| it.1.into()).collect()),
        }
    }
}
