//! What a query or assertion comes to, and its text.

use std::sync::Arc;

use super::explain::Explanation;
use super::failure::Evaluated;
use super::value::{Value, Words};
use super::{Evaluator, codes};
use crate::algebra::{is_finite, surely_exceeds};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Automaton, Number};
use crate::render::listing::ListedSet;
use crate::render::notation::counted;
use crate::render::{list, source, table};
use crate::text::spell;

const MOST_PRINTED_TERMS: usize = 200;
const FIRST_TERMS: usize = 12;
pub(super) const MOST_PRINTED_STATES: usize = 50;
const MOST_PRINTED_ARCS: usize = 150;
/// What a printed block is called when the value has no name.
pub(super) const UNNAMED: &str = "Result";
/// The most terms or rows that are ever spelled out.
pub(super) const MOST_LISTED: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Length {
    /// Large values are cut short.
    Brief,
    Full,
}

#[derive(Clone)]
pub(crate) struct Answer {
    /// The whole statement.
    pub(crate) span: Span,
    pub(crate) iteration: Option<Arc<str>>,
    pub(crate) value: Value,
    /// What an automaton's block is called when printed.
    pub(crate) name: String,
    pub(crate) explanation: Option<Explanation>,
    pub(crate) assertion: Option<Assertion>,
}

#[derive(Clone)]
pub(crate) struct Assertion {
    pub(crate) holds: bool,
    pub(crate) label: Option<String>,
    pub(crate) points: Number,
}

/// A value as text that reads back, if it is whole, and remarks on it.
pub(crate) struct Printed {
    pub(crate) text: String,
    pub(crate) remark: Option<String>,
}

impl Value {
    /// The text of a value that is neither words nor a supervisor.
    pub(crate) fn simple_text(&self) -> Option<String> {
        match self {
            Self::Number(number) => Some(number.to_string()),
            Self::Verdict(verdict) => Some(verdict.holds.to_string()),
            Self::Interval(low, high) => Some(format!("[{low}, {high}]")),
            Self::Levels(grades) => Some(format!(
                "{{{}}}",
                grades
                    .iter()
                    .map(Number::to_string)
                    .collect::<Vec<_>>()
                    .join(", ")
            )),
            Self::Words(_) | Self::Supervisor(_) => None,
        }
    }
}

impl Answer {
    /// The report of an assertion that does not hold.
    pub(crate) fn failed_assertion(&self) -> Option<Diagnostic> {
        let assertion = (self.assertion.as_ref()).filter(|assertion| !assertion.holds)?;
        let Value::Verdict(verdict) = &self.value else {
            return None;
        };
        let label = (assertion.label.as_ref()).map_or(String::new(), |label| format!(" ({label})"));
        let is_inside = verdict.span.file == self.span.file
            && self.span.range().contains(&(verdict.span.start as usize));
        let failure = Diagnostic::new(
            &codes::ASSERTION_FAILED,
            format!("assertion failed{label}: {}", verdict.fact.text),
        );
        Some(super::statement::in_iteration(
            failure.label(if is_inside { verdict.span } else { self.span }, ""),
            &self.iteration,
        ))
    }
}

impl Evaluator<'_> {
    /// The value as the command line and the prompt show it, with its reason and explanation.
    pub(crate) fn answer_text(&self, answer: &Answer, length: Length) -> Evaluated<String> {
        let Printed { mut text, remark } = self.printed(&answer.value, &answer.name, length)?;
        if let Value::Verdict(verdict) = &answer.value
            && !verdict.holds
        {
            text = format!("{text}: {}", verdict.fact.text);
        }
        let is_said_twice = answer.explanation.is_some() && answer.value.emptiness().is_some();
        text.extend(
            remark
                .filter(|_| !is_said_twice)
                .map(|remark| format!("\n# {remark}")),
        );
        text.extend(
            answer
                .explanation
                .iter()
                .flat_map(Explanation::lines)
                .map(|line| format!("\n  {line}")),
        );
        Ok(text)
    }

    pub(crate) fn printed(&self, value: &Value, name: &str, length: Length) -> Evaluated<Printed> {
        let (text, remark) = match value {
            Value::Words(words) if words.is_automaton => {
                self.automaton_text(words, name, length)?
            }
            Value::Words(words) => self.set_text(&words.model.build(self.budget)?, length)?,
            Value::Supervisor(supervisor) => {
                let most = if length == Length::Full {
                    MOST_LISTED
                } else {
                    MOST_PRINTED_STATES
                };
                let rows = self.env.table(name, supervisor, most, self.budget)?;
                let remark = rows.is_cut_short.then(|| {
                    format!(
                        "Only the first {most} states are shown; {}",
                        see_all(name, "csv")
                    )
                });
                (table::supervisor(&rows, &self.env.notation()), remark)
            }
            other => (other.simple_text().unwrap_or_default(), None),
        };
        Ok(Printed {
            text,
            remark: value
                .emptiness()
                .map(|fact| format!("Empty: {}.", fact.text))
                .or(remark),
        })
    }

    fn automaton_text(
        &self,
        words: &Words,
        name: &str,
        length: Length,
    ) -> Evaluated<(String, Option<String>)> {
        let automaton = words.model.build(self.budget)?;
        if length == Length::Full
            || (automaton.len() <= MOST_PRINTED_STATES
                && automaton.rows().edges().len() <= MOST_PRINTED_ARCS)
        {
            return Ok((
                source::block(
                    &list::automaton(name, &automaton, self.events(), self.budget)?,
                    &self.env.notation(),
                ),
                None,
            ));
        }
        let accessible = automaton.accessible(self.budget)?;
        let (states, arcs) = (
            counted(accessible.len(), "state"),
            counted(accessible.rows().edges().len(), "transition"),
        );
        Ok((
            format!("automaton with {states} and {arcs}"),
            Some(format!("Too large to print; {}", see_all(name, "fdes"))),
        ))
    }

    pub(super) fn set_text(
        &self,
        set: &Automaton,
        length: Length,
    ) -> Evaluated<(String, Option<String>)> {
        let is_finite = is_finite(set, self.budget)?;
        let most = match (is_finite, length) {
            (true, Length::Full) => MOST_LISTED,
            (false, Length::Brief) => FIRST_TERMS,
            _ => MOST_PRINTED_TERMS,
        };
        let (mut listed, has_more) = list::set("", set, self.events(), most, self.budget)?;
        if has_more && length == Length::Brief {
            listed.terms.truncate(FIRST_TERMS);
        }
        let notation = self.env.notation();
        let sum = notation.sum(&notation.terms(&listed));
        if !has_more {
            return Ok((sum, None));
        }
        let remark = if is_finite {
            format!("More than {most} terms; {}", see_all(UNNAMED, "csv"))
        } else {
            "Infinite; words(X, n) gives the words of up to n events, and automaton(X) all of X."
                .into()
        };
        Ok((sum + " + …", Some(remark)))
    }

    /// Every term, or `None` if the set is infinite.
    pub(super) fn all_terms(
        &self,
        set: &Automaton,
        name: &str,
        span: Span,
    ) -> Evaluated<Option<ListedSet>> {
        if !is_finite(set, self.budget)? {
            return Ok(None);
        }
        if surely_exceeds(set, MOST_LISTED, self.budget)? {
            return Err(too_long("terms", span).into());
        }
        match list::set(name, set, self.events(), MOST_LISTED, self.budget)? {
            (listed, false) => Ok(Some(listed)),
            (_, true) => Err(too_long("terms", span).into()),
        }
    }
}

fn see_all(name: &str, extension: &str) -> String {
    let what = if name == UNNAMED {
        "…".into()
    } else {
        spell(name)
    };
    format!("to see it all, use export {what} to \"all.{extension}\", or :show at the prompt.")
}

pub(super) fn too_long(things: &str, span: Span) -> Diagnostic {
    Diagnostic::new(
        &codes::TOO_LONG,
        format!("this has more than {MOST_LISTED} {things}, too many to list"),
    )
    .label(span, "too long to write out")
    .help(
        "ask for an automaton instead, such as `automaton(X)` or a closed loop, or for a part with \
         `words(X, n)`",
    )
}
