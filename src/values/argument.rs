//! An expression that is evaluated when it is asked for, as the kind of value that its place needs.

use super::codes;
use super::environment::Context;
use super::failure::{Evaluated, Failure};
use super::types::Type;
use super::value::{Value, Words};
use crate::algebra::Terms;
use crate::diagnostic::{Diagnostic, Span};
use crate::explain::Verdict;
use crate::model::{Alphabet, EventId, Limited, Model, Number, Word, alphabet_of};

/// One word at one grade.
pub(crate) type GradedWord = (Word, Number);

/// What an operation may know of the program that calls it.
pub(crate) trait Expression {
    fn span(&self) -> Span;
    fn evaluate(&self, context: &Context) -> Evaluated<Value>;
    /// Whether it is a term or the empty set, written out.
    fn is_literal(&self) -> bool;
    /// What it is if it is written as a term, for which no automaton need be built.
    fn term(&self, context: &Context) -> Evaluated<Option<GradedWord>>;
    /// The operands of a sum, with those of the unions inside it. Anything else is its own.
    fn summands(&self) -> Vec<&dyn Expression>;
}

#[derive(Clone, Copy)]
pub(crate) struct Argument<'a> {
    pub(crate) context: &'a Context<'a>,
    expression: &'a dyn Expression,
}

impl Context<'_> {
    pub(crate) fn argument<'a>(&'a self, expression: &'a dyn Expression) -> Argument<'a> {
        Argument {
            context: self,
            expression,
        }
    }
}

impl<'a> Argument<'a> {
    pub(crate) fn span(self) -> Span {
        self.expression.span()
    }

    pub(crate) fn value(self) -> Evaluated<Value> {
        self.expression.evaluate(self.context)
    }

    /// For an operation that takes several kinds of value, but none that lacks a component.
    pub(crate) fn finished_value(self) -> Evaluated<Value> {
        match self.value()? {
            Value::Open(model) => Err(self.unfinished(&model).into()),
            value => Ok(value),
        }
    }

    /// For a value that is kept and not printed. It warns if a synthesis in it has left it empty.
    /// `name` is what to call it.
    pub(crate) fn kept_value(self, name: impl FnOnce() -> String) -> Evaluated<Value> {
        let emptied = &self.context.warnings.emptied;
        emptied.take();
        let value = self.value()?;
        if let (Some((span, why)), Value::Words(words)) = (emptied.take(), &value)
            && words.model.has_no_states()
        {
            let message = format!("{} is empty: {}", name(), why.sentence());
            self.context.warn(
                Diagnostic::new(&codes::EMPTY_RESULT, message)
                    .label(span, "this leaves no word at all")
                    .help("loosen the specification, or look at which events are controllable; `supcon` also needs a way at grade 1 from the start to a state marked at 1"),
            );
        }
        Ok(value)
    }

    pub(crate) fn term(self) -> Evaluated<Option<GradedWord>> {
        self.expression.term(self.context)
    }

    pub(crate) fn summands(self) -> impl ExactSizeIterator<Item = Self> {
        let summands = self.expression.summands().into_iter();
        summands.map(move |summand| self.context.argument(summand))
    }

    /// What to call it in a sentence: its text if that is a name or a short call.
    pub(crate) fn called(self, otherwise: &str) -> String {
        const LONGEST: usize = 30;
        // A long expression is not even read, since this may be asked at every level of it. And
        // "a has 1 in a" would puzzle.
        if self.span().range().len() > 8 * LONGEST || self.expression.is_literal() {
            return otherwise.into();
        }
        let text = self.context.sources.spelling(self.span());
        let is_short = !text.is_empty() && text.len() <= LONGEST && !text.contains([' ', '/']);
        if is_short { text } else { otherwise.into() }
    }

    /// The checker has ruled this out, except for a submitted answer.
    pub(crate) fn wrong_type(self, found: &Value, wanted: &str) -> Failure {
        let found = found.ty().described();
        let message = format!("{wanted} is needed here, but this is {found}");
        let error = Diagnostic::new(&codes::WRONG_VALUE, message);
        error.label(self.span(), found).into()
    }

    pub(crate) fn wrong_value(self, wanted: &str, found: &str) -> Failure {
        let message = format!("{wanted} is needed here, but {found}");
        Diagnostic::new(&codes::WRONG_VALUE, message)
            .label(self.span(), format!("not {wanted}"))
            .help("run this part as a query of its own to see its value")
            .into()
    }

    pub(crate) fn as_number(self, value: Value) -> Evaluated<Number> {
        match value {
            Value::Number(number) => Ok(number),
            other => Err(self.wrong_type(&other, "a number")),
        }
    }

    pub(crate) fn as_grade(self, number: Number) -> Evaluated<Number> {
        match number.is_grade() {
            true => Ok(number),
            false => Err(self.wrong_value("a grade from 0 to 1", &format!("this is {number}"))),
        }
    }

    pub(crate) fn as_operand(self, value: Value) -> Evaluated<Operand<'a>> {
        match value {
            Value::Words(words) => Ok(Operand {
                words,
                argument: self,
            }),
            Value::Open(model) => Err(self.unfinished(&model).into()),
            other => Err(self.wrong_type(&other, "a set of words or an automaton")),
        }
    }

    pub(crate) fn number(self) -> Evaluated<Number> {
        self.as_number(self.value()?)
    }

    pub(crate) fn grade(self) -> Evaluated<Number> {
        self.as_grade(self.number()?)
    }

    pub(crate) fn count(self) -> Evaluated<u64> {
        let number = self.number()?;
        let count = number.to_integer().and_then(|it| u64::try_from(it).ok());
        let found = || format!("this is {number}");
        count.ok_or_else(|| self.wrong_value("a whole number from 0 up", &found()))
    }

    pub(crate) fn verdict(self) -> Evaluated<Verdict> {
        match self.value()? {
            Value::Verdict(verdict) => Ok(verdict),
            other => Err(self.wrong_type(&other, Type::Verdict.described())),
        }
    }

    pub(crate) fn operand(self) -> Evaluated<Operand<'a>> {
        self.as_operand(self.value()?)
    }

    /// For an operation that makes a set.
    pub(crate) fn set(self) -> Evaluated<Model> {
        Ok(self.operand()?.set())
    }

    pub(crate) fn automaton(self) -> Evaluated<Model> {
        Ok(self.operand()?.automaton()?)
    }

    fn terms(self) -> Evaluated<Terms<'a>> {
        let (set, Context { env, budget, .. }) = (self.operand()?.words.as_set(), self.context);
        Ok(Terms::new(&set, &env.events, budget)?)
    }

    /// The one word of a crisp set.
    pub(crate) fn word(self) -> Evaluated<Word> {
        let (first, second) = match self.term()? {
            Some(term) => (Some(term), None),
            None => {
                let (mut terms, budget) = (self.terms()?, self.context.budget);
                (terms.next(budget)?, terms.next(budget)?)
            }
        };
        let shown = |word: Word| self.context.abridged(&word);
        let found = match (first, second) {
            (Some((word, grade)), None) if grade.is_one() => return Ok(word),
            (Some((word, grade)), None) => format!("this is {} at grade {grade}", shown(word)),
            (Some((first, _)), Some((second, _))) => {
                format!("this holds both {} and {}", shown(first), shown(second))
            }
            (None, _) => "this set is empty".into(),
        };
        Err(self.wrong_value("exactly one word", &found))
    }

    pub(crate) fn event(self) -> Evaluated<EventId> {
        let word = self.word()?;
        let [event] = word[..] else {
            let found = format!("this is the word {}", self.context.abridged(&word));
            return Err(self.wrong_value("one event", &found));
        };
        Ok(event)
    }

    /// A fuzzy set of events.
    pub(crate) fn graded_events(self) -> Evaluated<Vec<(EventId, Number)>> {
        let (mut terms, mut events) = (self.terms()?, Vec::new());
        while let Some((word, grade)) = terms.next(self.context.budget)? {
            let [event] = word[..] else {
                let found = format!("this holds the word {}", self.context.abridged(&word));
                return Err(self.wrong_value("a set of events", &found));
            };
            events.push((event, grade));
        }
        Ok(events)
    }

    /// A crisp set of events.
    pub(crate) fn events(self) -> Evaluated<Alphabet> {
        let events = self.graded_events()?;
        if let Some((event, grade)) = events.iter().find(|(_, grade)| !grade.is_one()) {
            let event = self.context.abridged(&[*event]);
            let found = format!("{event} has grade {grade} in this");
            return Err(self.wrong_value("a crisp set of events", &found));
        }
        Ok(alphabet_of(events.into_iter().map(|(event, _)| event)))
    }
}

/// A set or an automaton, with the argument that gave it.
pub(crate) struct Operand<'a> {
    pub(crate) words: Words,
    pub(crate) argument: Argument<'a>,
}

impl Operand<'_> {
    pub(crate) fn automaton(&self) -> Limited<Model> {
        self.words.as_automaton(self.argument.context.budget)
    }

    /// For an operation that makes a set. It warns if that drops a marking.
    pub(crate) fn set(&self) -> Model {
        let Self { words, argument } = self;
        if words.is_automaton && !words.model.marks_all() {
            let name = argument.called("…");
            let message = "this automaton's marking is dropped to make a set of it";
            let help = format!("say which you mean: `generated({name})` or `marked({name})`");
            let warning = Diagnostic::new(&codes::MARKING_DROPPED, message)
                .label(argument.span(), "stands for its generated language");
            argument.context.warn(warning.help(help));
        }
        words.as_set()
    }

    /// A set for a set, an automaton for an automaton.
    pub(crate) fn of_same_type(&self, model: impl Into<Model>) -> Value {
        Value::Words(Words::new(model.into(), self.words.is_automaton))
    }
}
