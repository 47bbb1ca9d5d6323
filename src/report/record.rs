//! Listens to a run and keeps what the page needs.

use rustc_hash::FxHashMap;

use super::figure::{MOST_EXPLORED_STATES, MOST_FIGURES_A_STATEMENT};
use super::value_view::ValueView;
use crate::check::Iteration;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::engine::has_at_most;
use crate::eval::answer::Answer;
use crate::eval::interpreter::Listener;
use crate::render::printed::Length;
use crate::values::{Context, Evaluated, Value};

pub(crate) enum Recorded {
    Warning(Diagnostic),
    Held(Span),
    Failed(Diagnostic, Value),
    Answer(Query),
}

pub(crate) struct Query {
    pub(super) span: Span,
    pub(super) iteration: Option<Iteration>,
    pub(super) name: String,
    pub(super) printed: ValueView,
    /// The steps, if the statement asked for them.
    pub(super) explanation: Option<Vec<String>>,
    /// Kept only if it may be drawn or explained, so that large values are freed as in any run.
    pub(super) value: Option<Value>,
}

pub(crate) struct Record<'a> {
    /// Hears every message and assertion too, and if it `hears_queries`, every answer.
    listener: &'a mut dyn Listener,
    hears_queries: bool,
    pub(crate) recorded: Vec<Recorded>,
    /// How many answers each statement has given.
    counts: FxHashMap<Span, usize>,
}

impl<'a> Record<'a> {
    pub(crate) fn new(listener: &'a mut dyn Listener, hears_queries: bool) -> Self {
        Self {
            listener,
            hears_queries,
            recorded: Vec::new(),
            counts: FxHashMap::default(),
        }
    }

    fn query(&mut self, answer: &Answer, context: &Context) -> Evaluated<Query> {
        let text = answer.text_of_value(Length::Brief, context)?;
        let count = self.counts.entry(answer.span).or_default();
        *count += 1;
        let is_wanted = match &answer.value {
            Value::Verdict(verdict) => !verdict.holds,
            // One more than is drawn, so that the page can say that it stops there.
            Value::Words(words) => {
                let is_block = (words.model.component()).is_some_and(|it| it.guarded().is_some());
                *count <= MOST_FIGURES_A_STATEMENT + 1
                    && (is_block
                        || has_at_most(MOST_EXPLORED_STATES, &words.model, context.budget)?)
            }
            Value::Open(_) => true,
            _ => false,
        };
        Ok(Query {
            span: answer.span,
            iteration: answer.iteration.clone(),
            name: answer.name.clone(),
            printed: ValueView::of(&answer.value, text, context)?,
            explanation: answer.explanation.as_ref().map(|steps| steps.lines()),
            value: is_wanted.then(|| answer.value.clone()),
        })
    }
}

impl Listener for Record<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.listener.diagnostic(diagnostic, sources);
        self.recorded.push(Recorded::Warning(diagnostic.clone()));
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if self.hears_queries || answer.assertion.is_some() {
            self.listener.answer(answer, context)?;
        }
        let recorded = match answer.failed_assertion() {
            Some(failure) => Recorded::Failed(failure, answer.value.clone()),
            None if answer.assertion.is_some() => Recorded::Held(answer.span),
            None => Recorded::Answer(self.query(answer, context)?),
        };
        self.recorded.push(recorded);
        Ok(())
    }
}
