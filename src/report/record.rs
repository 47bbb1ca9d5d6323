//! Listens to a run and keeps what the page needs. Messages go to the console as well.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::figure::{MOST_EXPLORED_STATES, MOST_FIGURES_A_STATEMENT};
use super::printed::ValueView;
use crate::cli::console::Console;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::eval::answer::{Answer, Length};
use crate::eval::interpreter::Listener;
use crate::eval::value::Value;
use crate::eval::{Evaluated, Evaluator};

pub(crate) enum Recorded {
    Warning(Diagnostic),
    Held(Span),
    Failed(Diagnostic, Value),
    Answer(Query),
}

pub(crate) struct Query {
    pub(super) span: Span,
    pub(super) iteration: Option<Arc<str>>,
    pub(super) name: String,
    pub(super) printed: ValueView,
    /// The steps, if the statement asked for them.
    pub(super) explanation: Option<Vec<String>>,
    /// Kept only if it may be drawn or explained, so that large values are freed as in any run.
    pub(super) value: Option<Value>,
}

pub(crate) struct Record<'a> {
    console: &'a mut Console,
    pub(crate) recorded: Vec<Recorded>,
    /// How many answers each statement has given.
    counts: FxHashMap<Span, usize>,
}

impl<'a> Record<'a> {
    pub(crate) fn new(console: &'a mut Console) -> Self {
        Self {
            console,
            recorded: Vec::new(),
            counts: FxHashMap::default(),
        }
    }

    fn query(&mut self, answer: &Answer, evaluator: &Evaluator) -> Evaluated<Query> {
        // The steps are set apart from the value.
        let bare = Answer {
            explanation: answer.explanation.as_ref().map(|_| Vec::new().into()),
            ..answer.clone()
        };
        let text = evaluator.answer_text(&bare, Length::Brief)?;
        let count = self.counts.entry(answer.span).or_default();
        *count += 1;
        let is_wanted = match &answer.value {
            Value::Verdict(verdict) => !verdict.holds,
            // One more than is drawn, so that the page can say that it stops there.
            Value::Words(words) => {
                *count <= MOST_FIGURES_A_STATEMENT + 1
                    && words.model.build(evaluator.budget)?.len() <= MOST_EXPLORED_STATES
            }
            _ => false,
        };
        Ok(Query {
            span: answer.span,
            iteration: answer.iteration.clone(),
            name: answer.name.clone(),
            printed: ValueView::of(&answer.value, text, evaluator)?,
            explanation: answer.explanation.as_ref().map(|steps| steps.lines()),
            value: is_wanted.then(|| answer.value.clone()),
        })
    }
}

impl Listener for Record<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.console.diagnostic(diagnostic, sources);
        self.recorded.push(Recorded::Warning(diagnostic.clone()));
    }

    fn answer(&mut self, answer: &Answer, evaluator: &Evaluator) -> Evaluated<()> {
        if self.console.settings.json || answer.assertion.is_some() {
            self.console.answer(answer, evaluator)?;
        }
        let recorded = match answer.failed_assertion() {
            Some(failure) => Recorded::Failed(failure, answer.value.clone()),
            None if answer.assertion.is_some() => Recorded::Held(answer.span),
            None => Recorded::Answer(self.query(answer, evaluator)?),
        };
        self.recorded.push(recorded);
        Ok(())
    }
}
