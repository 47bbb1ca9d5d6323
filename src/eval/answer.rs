//! What a query or assertion comes to, and its text.

use super::additions::{added_by, lines};
use crate::check::Iteration;
use crate::diagnostic::{Diagnostic, Sources, Span, cut_short};
use crate::engine::{ListedSet, is_finite, list_terms, surely_exceeds};
use crate::explain::Explanation;
use crate::model::{Limited, Model, Number};
use crate::render::printed::{Length, MOST_LISTED, MOST_PRINTED_ROWS, Printed};
use crate::values::{Context, Evaluated, Value, codes};

const MOST_ECHOED_BYTES: usize = 400;

#[derive(Clone)]
pub(crate) struct Answer {
    /// The whole statement.
    pub(crate) span: Span,
    pub(crate) iteration: Option<Iteration>,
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
    pub(crate) hint: Option<String>,
}

impl Answer {
    /// The statement as it is printed before its value, with the turn of its loop.
    pub(crate) fn echo(&self, sources: &Sources) -> String {
        let mut query = cut_short(sources.snippet(self.span), MOST_ECHOED_BYTES, " …");
        query.extend(self.iteration.iter().map(|values| format!("  # {values}")));
        query
    }

    /// The value as the command line and the prompt show it, with its reason and explanation.
    pub(crate) fn text(&self, length: Length, context: &Context) -> Limited<String> {
        let mut text = self.text_of_value(length, context)?;
        let lines = self.explanation.iter().flat_map(Explanation::lines);
        text.extend(lines.map(|line| format!("\n  {line}")));
        Ok(text)
    }

    /// The same without the explanation.
    pub(crate) fn text_of_value(&self, length: Length, context: &Context) -> Limited<String> {
        let printed = printed(&self.value, &self.name, length, context)?;
        let added = added_by(&self.value, &printed, context)?;
        let Printed { mut text, remark } = printed;
        if let Value::Verdict(verdict) = &self.value
            && !verdict.holds
        {
            text += &format!(": {}", verdict.fact);
        }
        let is_said_twice = self.explanation.is_some() && self.value.emptiness().is_some();
        let remark = remark.filter(|_| !is_said_twice);
        let remarks = remark
            .into_iter()
            .chain(added.iter().flat_map(|it| lines(it, context)));
        text.extend(remarks.map(|remark| format!("\n# {remark}")));
        Ok(text)
    }

    /// The report of an assertion that does not hold.
    pub(crate) fn failed_assertion(&self) -> Option<Diagnostic> {
        let assertion = (self.assertion.as_ref()).filter(|assertion| !assertion.holds)?;
        let Value::Verdict(verdict) = &self.value else {
            return None;
        };
        let label = (assertion.label.as_ref()).map_or(String::new(), |label| format!(" ({label})"));
        let is_inside = verdict.span.file == self.span.file
            && self.span.range().contains(&(verdict.span.start as usize));
        let message = format!("assertion failed{label}: {}", verdict.fact);
        let place = if is_inside { verdict.span } else { self.span };
        let failure = Diagnostic::new(&codes::ASSERTION_FAILED, message).label(place, "");
        let failure = assertion.hint.iter().fold(failure, Diagnostic::help);
        Some(failure.in_iteration(self.iteration.as_ref()))
    }
}

pub(crate) fn printed(
    value: &Value,
    name: &str,
    length: Length,
    context: &Context,
) -> Limited<Printed> {
    let (notation, budget) = (&context.env.notation(), context.budget);
    let mut printed = match value {
        Value::Words(words) if words.has_matrices && !words.model.has_no_states() => {
            Printed::matrices(name, &words.model, length, notation, budget)?
        }
        Value::FuzzyState(members, _) => Printed::fuzzy_state(members, length, notation, budget)?,
        Value::Words(words) if words.is_automaton => {
            Printed::automaton(name, &words.model, length, notation, budget)?
        }
        Value::Words(words) => Printed::set(&words.model, length, notation, budget)?,
        Value::Supervisor(supervisor) => {
            let most = match length {
                Length::Full => MOST_LISTED,
                Length::Brief => MOST_PRINTED_ROWS,
            };
            Printed::supervisor(&context.table(name, supervisor, most)?, notation, budget)?
        }
        Value::Term(term) => Printed::term(term, notation),
        Value::Open(model) => Printed::open(name, model, notation, budget)?,
        other => Printed::whole(other.simple_text().unwrap_or_default()),
    };
    if let Some(why) = value.emptiness() {
        printed.remark = Some(format!("Empty: {}.", why.sentence()));
    }
    Ok(printed)
}

/// Every term, or `None` if the set is infinite.
pub(crate) fn all_terms(
    set: &Model,
    name: &str,
    span: Span,
    context: &Context,
) -> Evaluated<Option<ListedSet>> {
    let Context { env, budget, .. } = context;
    if !is_finite(set, budget)? {
        return Ok(None);
    }
    if !surely_exceeds(set, MOST_LISTED, budget)?
        && let (listed, false) = list_terms(name, set, &env.events, MOST_LISTED, budget)?
    {
        return Ok(Some(listed));
    }
    Err(too_long("terms", span).into())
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
