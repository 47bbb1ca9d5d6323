//! The values of the language.

use std::sync::{Arc, OnceLock};

use super::types::Type;
use crate::algebra::{compacted, tidy_generator};
use crate::control::{FuzzyState, Run, Supervisor, sum_of_states};
use crate::explain::{Explainer, Explanation, Origin, Verdict, WhyEmpty};
use crate::model::{Budget, EventId, Label, Limited, Model, Number, Part, Term};

#[derive(Clone)]
pub(crate) enum Value {
    Number(Number),
    /// A set or an automaton.
    Words(Words),
    Supervisor(Arc<Supervisor>),
    Verdict(Verdict),
    Interval(Number, Number),
    Levels(Vec<Number>),
    /// With the run that ends in it, unless it is written out.
    FuzzyState(Arc<FuzzyState>, Option<Arc<Run>>),
    /// A variable, a condition, or a number that depends on the state.
    Term(Term),
    /// A requirement, or an automaton that lacks a component that it reads. Only `||` takes it.
    Open(Model),
    /// How it is called. The checker makes its automata.
    Template(String),
}

impl Value {
    pub(crate) fn set(model: impl Into<Model>) -> Self {
        Self::Words(Words::new(model.into(), false))
    }

    pub(crate) fn automaton(model: impl Into<Model>) -> Self {
        Self::Words(Words::new(model.into(), true))
    }

    /// A block or a composition, which may lack something yet.
    pub(crate) fn composed(model: Model) -> Self {
        match model.is_requirement() || model.is_open() {
            true => Self::Open(model),
            false => Self::automaton(model),
        }
    }

    /// Whether or not it can be explored.
    pub(crate) fn model(&self) -> Option<&Model> {
        match self {
            Self::Words(Words { model, .. }) | Self::Open(model) => Some(model),
            _ => None,
        }
    }

    /// Conditions will know it by this name, if it is one automaton and has no other yet.
    pub(crate) fn labelled(mut self, name: &str) -> Self {
        if let Self::Words(Words {
            model,
            is_automaton: true,
            ..
        })
        | Self::Open(model) = &mut self
            && let Some(part) = model
                .component()
                .filter(|it| it.label.is_none() && it.requirement().is_none())
        {
            let label = Some(Label::own(name));
            *model = Part {
                label,
                ..part.clone()
            }
            .into();
            // It may have been reading itself by that name.
            if let Self::Open(model) = self {
                return Self::composed(model);
            }
        }
        self
    }

    /// Why it is empty, if it is a synthesis result that is.
    pub(crate) fn emptiness(&self) -> Option<&WhyEmpty> {
        match self {
            Self::Words(words) => words.origin.as_ref()?.emptiness.as_deref(),
            _ => None,
        }
    }

    /// The same value, in the form in which it is kept under a name.
    pub(crate) fn kept(self, budget: &Budget) -> Limited<Self> {
        match &self {
            Self::Words(words) if !words.has_states && words.origin.is_none() => {
                Ok(compacted(&words.model, budget)?.map_or(self, Self::set))
            }
            _ => Ok(self),
        }
    }

    /// The text of a value that is as short as a number.
    pub(crate) fn simple_text(&self) -> Option<String> {
        match self {
            Self::Number(number) => Some(number.to_string()),
            Self::Verdict(verdict) => Some(verdict.holds.to_string()),
            Self::Interval(low, high) => Some(format!("[{low}, {high}]")),
            Self::Levels(grades) => {
                let grades = Vec::from_iter(grades.iter().map(Number::to_string));
                Some(format!("{{{}}}", grades.join(", ")))
            }
            Self::FuzzyState(members, _) => Some(sum_of_states(members.iter().cloned())),
            Self::Template(usage) => Some(format!("automaton {usage} {{ … }}")),
            Self::Words(_) | Self::Supervisor(_) | Self::Term(_) | Self::Open(_) => None,
        }
    }

    /// It has no findings for a value that needs no reasons.
    pub(crate) fn explanation(&self, explainer: &Explainer) -> Limited<Explanation> {
        match self {
            Self::Verdict(verdict) => explainer.verdict(verdict),
            Self::Words(words) if let Some(origin) = &words.origin => {
                explainer.result(origin, &words.model)
            }
            Self::Words(words) => Ok(words.account.as_deref().cloned().unwrap_or_default()),
            Self::FuzzyState(_, Some(run)) => explainer.run(run),
            Self::Supervisor(supervisor) => explainer.site(supervisor),
            _ => Ok(Explanation::default()),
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
            Self::FuzzyState(..) => Type::FuzzyState,
            Self::Term(term) => Type::of_term(term),
            Self::Open(model) if model.is_requirement() => Type::Requirement,
            Self::Open(_) => Type::Automaton,
            Self::Template(_) => Type::Template,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Words {
    /// A set is its marked language.
    pub(crate) model: Model,
    pub(crate) is_automaton: bool,
    /// Whether the model's states mean something to the user, as those of `marked(G)` do.
    has_states: bool,
    /// Whether it is shown as a vector and matrices.
    pub(crate) has_matrices: bool,
    /// The problem that this solves, if it is a synthesis result.
    pub(crate) origin: Option<Arc<Origin>>,
    /// How it came about, where that is known as it is made.
    account: Option<Arc<Explanation>>,
    pub(super) cache: Arc<Cache>,
}

/// What has been worked out about a set, shared by its copies.
#[derive(Default)]
pub(super) struct Cache {
    generator: OnceLock<Model>,
    pub(super) is_language: OnceLock<()>,
}

impl Words {
    pub(crate) fn new(model: Model, is_automaton: bool) -> Self {
        Self {
            model,
            is_automaton,
            has_states: is_automaton,
            has_matrices: false,
            origin: None,
            account: None,
            cache: Arc::default(),
        }
    }

    pub(crate) fn with_origin(mut self, origin: Origin) -> Self {
        self.origin = Some(origin.into());
        self
    }

    pub(crate) fn with_account(mut self, account: Explanation) -> Self {
        self.account = Some(account.into());
        self
    }

    pub(crate) fn with_matrices(mut self) -> Self {
        self.has_matrices = true;
        self
    }

    /// Why it gives a word its grade.
    pub(crate) fn explain_word(
        &self,
        word: &[EventId],
        explainer: &Explainer,
    ) -> Limited<Explanation> {
        // A set that is no language has its grades in its marking, so there the marking counts.
        let automaton = match self.has_states || self.model.marks_all() {
            true => self.as_set(),
            false => self.as_automaton(explainer.budget)?,
        };
        let mut findings = explainer.path(&automaton, word, self.has_states)?;
        if let Some(origin) = &self.origin {
            findings.extend(explainer.who_set(origin, &self.as_set(), word, self.is_automaton)?);
        }
        Ok(findings.into())
    }

    /// One of its languages, as a set that still has its states.
    pub(crate) fn language(&self, model: Model) -> Value {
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
        if let Some(generator) = self.cache.generator.get() {
            return Ok(generator.clone());
        }
        let generator = tidy_generator(&self.model, budget)?;
        Ok(self
            .cache
            .generator
            .get_or_init(|| generator.into())
            .clone())
    }
}
