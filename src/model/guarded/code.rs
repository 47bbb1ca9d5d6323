//! Terms compiled against the slots of one composition's states.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::operator::Operator;
use super::term::{Shape, Term};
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
        match self {
            Self::Read(slot) | Self::Test(slot, ..) | Self::Among(slot, _) => found.push(*slot),
            _ => self.parts().iter().for_each(|code| code.slots(found)),
        }
    }

    pub(crate) fn parts(&self) -> &[Code] {
        match self {
            Self::Constant(_) | Self::Read(_) | Self::Test(..) | Self::Among(..) => &[],
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::All(codes) | Self::Any(codes) | Self::Sum(codes) => codes,
            Self::Binary(_, codes) => &codes[..],
            Self::Choice(codes) => &codes[..],
        }
    }

    pub(crate) fn depth(&self) -> usize {
        1 + self.parts().iter().map(Self::depth).max().unwrap_or(0)
    }

    /// Between which its value lies. `magnitude` is raised to that of every number on the way.
    pub(crate) fn bounds(
        &self,
        range: &dyn Fn(Slot) -> (i64, i64),
        magnitude: &mut u128,
    ) -> (i128, i128) {
        let inner = Vec::from_iter(self.parts().iter().map(|it| it.bounds(range, magnitude)));
        let mut noted = |(low, high): (i128, i128)| {
            *magnitude = (*magnitude)
                .max(low.unsigned_abs())
                .max(high.unsigned_abs());
            (low, high)
        };
        let of_slot = |slot| (range(slot).0.into(), range(slot).1.into());
        let bounds = match *self {
            Self::Constant(value) => (value.into(), value.into()),
            Self::Read(slot) => of_slot(slot),
            Self::Test(slot, operator, value) => {
                operator.bounds(of_slot(slot), noted((value.into(), value.into())))
            }
            Self::Binary(operator, _) => operator.bounds(inner[0], inner[1]),
            Self::Choice(_) => (inner[1].0.min(inner[2].0), inner[1].1.max(inner[2].1)),
            Self::Sum(_) => {
                // In whatever order they are added.
                noted((
                    inner.iter().map(|it| it.0.min(0)).sum(),
                    inner.iter().map(|it| it.1.max(0)).sum(),
                ));
                (
                    inner.iter().map(|it| it.0).sum(),
                    inner.iter().map(|it| it.1).sum(),
                )
            }
            Self::Among(..) | Self::Not(_) | Self::All(_) | Self::Any(_) => (0, 1),
        };
        noted(bounds)
    }

    pub(crate) fn is_true(&self) -> bool {
        matches!(self, Self::Constant(1))
    }

    pub(crate) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        match [left, right] {
            [Self::Read(slot), Self::Constant(value)] => Self::Test(slot, operator, value),
            sides => Self::Binary(operator, sides.into()),
        }
    }

    pub(crate) fn all(codes: impl IntoIterator<Item = Self>) -> Self {
        let kept = Vec::from_iter(codes.into_iter().flat_map(|it| it.conjuncts().to_vec()));
        match &kept[..] {
            [] => Self::Constant(1),
            [only] => only.clone(),
            _ => Self::All(kept.into()),
        }
    }

    pub(crate) fn any(codes: impl IntoIterator<Item = Self>) -> Self {
        match &Vec::from_iter(codes)[..] {
            [] => Self::Constant(0),
            [only] => only.clone(),
            several => Self::Any(several.into()),
        }
    }

    /// With the negation moved inward, where it reads better.
    pub(crate) fn not(self) -> Self {
        let each = |codes: &[Self]| Vec::from_iter(codes.iter().cloned().map(Self::not));
        match self {
            Self::Constant(value) => Self::Constant((value == 0).into()),
            Self::Read(slot) => Self::Test(slot, Operator::Equal, 0),
            Self::Not(inner) => Self::clone(&inner),
            Self::All(codes) => Self::any(each(&codes)),
            Self::Any(codes) => Self::all(each(&codes)),
            Self::Test(slot, own, value) if let Some(it) = own.opposite() => {
                Self::Test(slot, it, value)
            }
            Self::Binary(own, sides) if let Some(it) = own.opposite() => Self::Binary(it, sides),
            other => Self::Not(other.into()),
        }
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
                Code::binary(*operator, self.compile(left), self.compile(right))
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
