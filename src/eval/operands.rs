//! Evaluates an expression as the kind of operand that its place needs.

use super::failure::{Evaluated, Failure};
use super::value::{Value, Verdict, Words};
use super::{Evaluator, codes};
use crate::algebra::{Terms, language_flaw};
use crate::check::program::Expr;
use crate::diagnostic::Diagnostic;
use crate::model::{Automaton, EventId, Model, Number, Word};

/// The checker has ruled this out, except for a submitted answer.
pub(super) fn wrong_type(expr: &Expr, found: &Value, wanted: &str) -> Failure {
    let found = found.ty().described();
    Diagnostic::new(
        &codes::WRONG_VALUE,
        format!("{wanted} is needed here, but this is {found}"),
    )
    .label(expr.span, found)
    .into()
}

pub(super) fn wrong_value(expr: &Expr, wanted: &str, found: String) -> Failure {
    Diagnostic::new(
        &codes::WRONG_VALUE,
        format!("{wanted} is needed here, but {found}"),
    )
    .label(expr.span, format!("not {wanted}"))
    .help("run this part as a query of its own to see its value")
    .into()
}

pub(super) fn as_words(expr: &Expr, value: Value) -> Evaluated<Words> {
    match value {
        Value::Words(words) => Ok(words),
        other => Err(wrong_type(expr, &other, "a set of words or an automaton")),
    }
}

pub(super) fn as_number(expr: &Expr, value: Value) -> Evaluated<Number> {
    match value {
        Value::Number(number) => Ok(number),
        other => Err(wrong_type(expr, &other, "a number")),
    }
}

pub(super) fn as_grade(expr: &Expr, number: Number) -> Evaluated<Number> {
    if number.is_grade() {
        Ok(number)
    } else {
        Err(wrong_value(
            expr,
            "a grade from 0 to 1",
            format!("this is {number}"),
        ))
    }
}

impl Evaluator<'_> {
    pub(super) fn number(&self, expr: &Expr) -> Evaluated<Number> {
        as_number(expr, self.value(expr)?)
    }

    pub(super) fn grade(&self, expr: &Expr) -> Evaluated<Number> {
        as_grade(expr, self.number(expr)?)
    }

    pub(super) fn verdict(&self, expr: &Expr) -> Evaluated<Verdict> {
        match self.value(expr)? {
            Value::Verdict(verdict) => Ok(verdict),
            other => Err(wrong_type(expr, &other, "a verdict (true or false)")),
        }
    }

    pub(super) fn words(&self, expr: &Expr) -> Evaluated<Words> {
        as_words(expr, self.value(expr)?)
    }

    /// An operand of an operator that makes a set.
    pub(super) fn set_operand(&self, expr: &Expr, words: &Words) -> Model {
        if words.is_automaton && !words.model.marks_all() {
            let name = self.called(expr, "…");
            self.warn(
                Diagnostic::new(
                    &codes::MARKING_DROPPED,
                    "this automaton's marking is dropped to make a set of it",
                )
                .label(expr.span, "stands for its generated language")
                .help(format!(
                    "say which you mean: `generated({name})` or `marked({name})`"
                )),
            );
        }
        words.as_set()
    }

    pub(super) fn built_set(&self, expr: &Expr) -> Evaluated<Automaton> {
        Ok(self
            .set_operand(expr, &self.words(expr)?)
            .build(self.budget)?)
    }

    pub(super) fn automaton(&self, expr: &Expr) -> Evaluated<Model> {
        Ok(self.words(expr)?.as_automaton(self.budget)?)
    }

    /// The one word of a crisp set.
    pub(crate) fn word(&self, expr: &Expr) -> Evaluated<Word> {
        let (first, second) = match self.term(expr)? {
            Some(term) => (Some(term), None),
            None => {
                let mut terms = Terms::new(
                    &self.words(expr)?.as_set().build(self.budget)?,
                    self.events(),
                    self.budget,
                )?;
                (terms.next(self.budget)?, terms.next(self.budget)?)
            }
        };
        let spelt = |word: &Word| self.spelt(word);
        let found = match (first, second) {
            (Some((word, grade)), None) if grade.is_one() => return Ok(word),
            (Some((word, grade)), None) => format!("this is {} at grade {grade}", spelt(&word)),
            (Some((first, _)), Some((second, _))) => {
                format!("this holds both {} and {}", spelt(&first), spelt(&second))
            }
            (None, _) => "this set is empty".into(),
        };
        Err(wrong_value(expr, "exactly one word", found))
    }

    pub(super) fn event(&self, expr: &Expr) -> Evaluated<EventId> {
        match self.word(expr)?[..] {
            [event] => Ok(event),
            ref word => Err(wrong_value(
                expr,
                "one event",
                format!("this is the word {}", self.spelt(word)),
            )),
        }
    }

    /// A fuzzy set of events.
    pub(super) fn graded_events(&self, expr: &Expr) -> Evaluated<Vec<(EventId, Number)>> {
        let mut terms = Terms::new(
            &self.words(expr)?.as_set().build(self.budget)?,
            self.events(),
            self.budget,
        )?;
        let mut events = Vec::new();
        while let Some((word, grade)) = terms.next(self.budget)? {
            let [event] = word[..] else {
                return Err(wrong_value(
                    expr,
                    "a set of events",
                    format!("this holds the word {}", self.spelt(&word)),
                ));
            };
            events.push((event, grade));
        }
        Ok(events)
    }

    /// A crisp set of events, sorted.
    pub(super) fn event_set(&self, expr: &Expr) -> Evaluated<Vec<EventId>> {
        let events = self.graded_events(expr)?;
        if let Some((event, grade)) = events.iter().find(|(_, grade)| !grade.is_one()) {
            let found = format!("{} has grade {grade} in this", self.spelt(&[*event]));
            return Err(wrong_value(expr, "a crisp set of events", found));
        }
        let mut events: Vec<EventId> = events.into_iter().map(|(event, _)| event).collect();
        events.sort_unstable();
        Ok(events)
    }

    /// Fails unless the value is a fuzzy language. `name` is what to call it.
    pub(super) fn require_language(&self, expr: &Expr, words: &Words, name: &str) -> Evaluated<()> {
        if words.is_automaton || words.known.is_language.get().is_some() {
            return Ok(());
        }
        match language_flaw(&words.model, self.budget)? {
            Some(flaw) => Err(self.not_a_language(expr, &words.model, &flaw, name)?.into()),
            None => {
                words.known.is_language.get_or_init(|| ());
                Ok(())
            }
        }
    }
}
