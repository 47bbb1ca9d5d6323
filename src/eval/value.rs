//! The values of the language.

use std::sync::{Arc, OnceLock};

use super::fact::Fact;
use crate::algebra::{compacted, is_finite, minimize};
use crate::builtins::Type;
use crate::control::Supervisor;
use crate::diagnostic::Span;
use crate::engine::Problem;
use crate::model::{
    Automaton, Budget, EventId, Events, Limited, Model, Number, StateNames, if_small,
};
use crate::syntax::ast::Synthesis;

#[derive(Clone)]
pub(crate) enum Value {
    Number(Number),
    /// A set or an automaton.
    Words(Words),
    Supervisor(Arc<Supervisor>),
    Verdict(Verdict),
    Interval(Number, Number),
    Levels(Vec<Number>),
}

impl Value {
    pub(crate) fn set(model: impl Into<Model>) -> Self {
        Self::Words(Words::new(model.into(), false))
    }

    pub(crate) fn automaton(model: impl Into<Model>) -> Self {
        Self::Words(Words::new(model.into(), true))
    }

    /// Why it is empty, if it is a synthesis result that is.
    pub(crate) fn emptiness(&self) -> Option<&Fact> {
        match self {
            Self::Words(words) => words.origin.as_ref()?.emptiness.as_ref(),
            _ => None,
        }
    }

    /// The same value, in the form in which it is kept under a name.
    pub(super) fn kept(self, budget: &Budget) -> Limited<Self> {
        match &self {
            Self::Words(words)
                if !words.has_states && words.origin.is_none() && words.model.is_built() =>
            {
                Ok(compacted(&words.model.build(budget)?, budget)?.map_or(self, Self::set))
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn ty(&self) -> Type {
        match self {
            Self::Number(_) => Type::Number,
            Self::Words(words) if words.is_automaton => Type::Automaton,
            Self::Words(_) => Type::Set,
            Self::Supervisor(_) => Type::Supervisor,
            Self::Verdict(_) => Type::Verdict,
            Self::Interval(..) => Type::Interval,
            Self::Levels(_) => Type::Levels,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Words {
    /// A set is its marked language.
    pub(crate) model: Model,
    pub(crate) is_automaton: bool,
    /// Whether the model's states mean something to the user, as those of `marked(G)` do.
    pub(super) has_states: bool,
    /// The problem that this solves, if it is a synthesis result.
    pub(crate) origin: Option<Arc<Origin>>,
    pub(super) known: Arc<Known>,
}

/// What has been worked out about a set, shared by its copies.
#[derive(Default)]
pub(super) struct Known {
    generator: OnceLock<Model>,
    pub(super) is_language: OnceLock<()>,
}

impl Words {
    pub(crate) fn new(model: Model, is_automaton: bool) -> Self {
        Self {
            model,
            is_automaton,
            has_states: is_automaton,
            origin: None,
            known: Arc::default(),
        }
    }

    /// One of its languages, as a set that still has its states.
    pub(super) fn language(&self, model: Model) -> Value {
        Value::Words(Self {
            has_states: self.has_states,
            ..Self::new(model, false)
        })
    }

    /// A model whose marked language is this value as a set.
    pub(crate) fn as_set(&self) -> Model {
        if self.is_automaton {
            self.model.generated()
        } else {
            self.model.clone()
        }
    }

    /// The automaton itself, or `automaton(X)` for a set.
    pub(crate) fn as_automaton(&self, budget: &Budget) -> Limited<Model> {
        if self.is_automaton {
            return Ok(self.model.clone());
        }
        if let Some(generator) = self.known.generator.get() {
            return Ok(generator.clone());
        }
        let generator = tidy_generator(&self.model.build(budget)?, budget)?;
        Ok(self
            .known
            .generator
            .get_or_init(|| generator.into())
            .clone())
    }
}

/// The shape that the set operations leave means nothing to a user. So a finite set becomes a tree
/// of its words and an infinite one a minimal automaton, unless that would be much larger.
fn tidy_generator(set: &Automaton, budget: &Budget) -> Limited<Automaton> {
    let trim = Model::from(set.trimmed(budget)?);
    let determinized = if_small(trim.determinized(&budget.narrowed(1000 + 2 * set.len())))?;
    let Some(determinized) = determinized else {
        return set.generator(budget);
    };
    let generator = determinized.generator(budget)?;
    if is_finite(&generator, budget)? {
        return Ok(generator);
    }
    Ok(minimize(&generator.into(), budget)?.named(StateNames::Numbered))
}

/// The operands of a `wrt` form, as generators.
#[derive(Clone)]
pub(crate) struct Operands {
    pub(crate) spec: Model,
    pub(crate) plant: Model,
    /// With the statuses that held at the time.
    pub(crate) events: Arc<Events>,
    /// What sentences call them.
    pub(crate) spec_name: String,
    pub(crate) plant_name: String,
}

impl Operands {
    pub(crate) fn problem(&self) -> Problem<'_> {
        Problem {
            spec: &self.spec,
            plant: &self.plant,
            events: &self.events,
        }
    }

    pub(crate) fn in_plant(&self, word: &[EventId], budget: &Budget) -> Limited<Number> {
        self.plant.generated().grade(word, budget)
    }

    /// The grade in K ∩ L.
    pub(super) fn in_spec(&self, word: &[EventId], budget: &Budget) -> Limited<Number> {
        Ok(self
            .spec
            .generated()
            .grade(word, budget)?
            .min(self.in_plant(word, budget)?))
    }
}

pub(crate) struct Origin {
    pub(crate) op: Synthesis,
    pub(crate) operands: Operands,
    /// Why the result is empty, if it is.
    pub(crate) emptiness: Option<Fact>,
}

#[derive(Clone)]
pub(crate) struct Verdict {
    pub(crate) holds: bool,
    /// The true statement that settles it. `not` keeps it.
    pub(crate) fact: Arc<Fact>,
    /// The comparison or property that settles it.
    pub(crate) span: Span,
    /// For `scp`: the problems of the least and the greatest closed loop.
    pub(super) bounds: Option<Arc<[Operands; 2]>>,
}

impl Verdict {
    pub(super) fn new(holds: bool, fact: Fact, span: Span) -> Self {
        Self {
            holds,
            fact: Arc::new(fact),
            span,
            bounds: None,
        }
    }
}
