//! What the page shows beside the source: answers, defined values, messages and assertions.

use rustc_hash::FxHashMap;

use super::figure::{self, Drawing, Figure, MOST_EXPLORED_STATES, MOST_FIGURES_A_STATEMENT};
use super::record::{Query, Recorded};
use super::value_view::ValueView;
use crate::check::Iteration;
use crate::diagnostic::{Diagnostic, Span};
use crate::eval::answer::printed;
use crate::eval::interpreter::Interpreter;
use crate::explain::Verdict;
use crate::model::{Budget, Limited, if_small};
use crate::render::printed::{Length, lack};
use crate::text::spell;
use crate::values::{Context, Failure, Type, Value};

pub(crate) enum Entry {
    Warning(Diagnostic),
    /// An assertion that holds.
    Held(Span),
    /// One that does not, and the steps that show why.
    Failed(Diagnostic, Vec<String>),
    Shown(Shown),
}

impl Entry {
    pub(crate) fn is_definition(&self) -> bool {
        matches!(self, Self::Shown(shown) if shown.name.is_some())
    }

    pub(crate) fn span(&self) -> Option<Span> {
        match self {
            Self::Warning(message) | Self::Failed(message, _) => message.span(),
            Self::Held(span) => Some(*span),
            Self::Shown(shown) => Some(shown.span),
        }
    }
}

/// The answer to a query, or the value of a definition.
#[derive(Default)]
pub(crate) struct Shown {
    pub(super) span: Span,
    /// The name that a definition gives.
    pub(super) name: Option<String>,
    pub(super) iteration: Option<Iteration>,
    pub(super) printed: Option<ValueView>,
    pub(super) steps: Vec<String>,
    /// Whether the statement asked for the steps.
    pub(super) is_explained: bool,
    /// An automaton with guards as it is written. Then `figure` has it unfolded, to step through.
    pub(super) written: Option<Box<Drawing>>,
    pub(super) figure: Option<Figure>,
}

/// Definitions first, and then what the run said, in its order. The error is a limit.
pub(crate) fn gather(
    recorded: Vec<Recorded>,
    interpreter: &mut Interpreter,
    budget: &Budget,
) -> Result<Vec<Entry>, Diagnostic> {
    let state = &interpreter.state;
    let definitions: Vec<(String, Span, Value)> = (state.scope.values())
        .filter_map(|(name, slot, _, span)| Some((name.into(), span, state.env.get(slot)?.clone())))
        .collect();
    // All that the run did not ask for is worked out only if it is small.
    let budget = budget.narrowed(MOST_EXPLORED_STATES);
    let evaluator = interpreter.evaluator(&budget);
    let mut gatherer = Gatherer {
        context: evaluator.context(),
        figures: FxHashMap::default(),
    };
    let sources = gatherer.context.sources;
    let stopped = |stop, span| Failure::Stopped(stop).into_diagnostic(sources.snippet(span), span);
    let mut entries = Vec::new();
    for (name, span, value) in definitions {
        let shown = gatherer.definition(name, span, &value);
        entries.extend(shown.map_err(|stop| stopped(stop, span))?.map(Entry::Shown));
    }
    for recorded in recorded {
        entries.push(match recorded {
            Recorded::Warning(warning) => Entry::Warning(warning),
            Recorded::Held(span) => Entry::Held(span),
            Recorded::Failed(failure, verdict) => {
                let span = failure.span().unwrap_or_default();
                let steps = gatherer.steps(&verdict);
                Entry::Failed(failure, steps.map_err(|stop| stopped(stop, span))?)
            }
            Recorded::Answer(query) => {
                let span = query.span;
                Entry::Shown(gatherer.answer(query).map_err(|stop| stopped(stop, span))?)
            }
        });
    }
    Ok(entries)
}

struct Gatherer<'a> {
    context: Context<'a>,
    /// How many values each statement has offered for drawing.
    figures: FxHashMap<Span, usize>,
}

impl Gatherer<'_> {
    fn answer(&mut self, query: Query) -> Limited<Shown> {
        let mut shown = Shown {
            span: query.span,
            iteration: query.iteration,
            printed: Some(query.printed),
            is_explained: query.explanation.is_some(),
            steps: query.explanation.unwrap_or_default(),
            ..Shown::default()
        };
        if let Some(value) = query.value {
            self.illustrate(&mut shown, &query.name, &value)?;
        }
        Ok(shown)
    }

    /// `None` where the source says it all.
    fn definition(&mut self, name: String, span: Span, value: &Value) -> Limited<Option<Shown>> {
        let mut shown = Shown {
            span,
            name: Some(spell(&name).into()),
            printed: self.printed(&name, span, value)?,
            ..Shown::default()
        };
        self.illustrate(&mut shown, &name, value)?;
        let is_drawn = shown.figure.is_some() || shown.written.is_some();
        Ok((shown.printed.is_some() || is_drawn).then_some(shown))
    }

    fn printed(&self, name: &str, span: Span, value: &Value) -> Limited<Option<ValueView>> {
        // A drawing says all there is to say of an automaton, and a warning why it is empty.
        // The source says it of these others.
        if matches!(
            value.ty(),
            Type::Automaton | Type::Requirement | Type::Template | Type::Variable(_)
        ) {
            return Ok(None);
        }
        let Some(printed) = if_small(printed(value, name, Length::Brief, &self.context))? else {
            return Ok(None);
        };
        let after_name = &self.context.sources.text(span.file)[span.range().end..];
        let written = after_name.trim_start_matches([' ', '=']);
        let is_as_written = written.strip_prefix(&printed.text).is_some_and(|rest| {
            let rest = rest.trim_start_matches(' ');
            rest.is_empty() || rest.starts_with(['\n', '#', ';'])
        });
        let remark = printed.remark.map(|remark| format!("\n# {remark}"));
        if is_as_written {
            return Ok(None);
        }
        let text = printed.text + &remark.unwrap_or_default();
        match value {
            // A definition's reason stands among its steps.
            &Value::Verdict(Verdict { holds, .. }) => Ok(Some(ValueView::Verdict {
                holds,
                reason: String::new(),
            })),
            _ => if_small(ValueView::of(value, text, &self.context)),
        }
    }

    /// Adds the drawing, and the reasons for a "no" or for what a synthesis changed.
    fn illustrate(&mut self, shown: &mut Shown, name: &str, value: &Value) -> Limited<()> {
        self.context.budget.check(0)?;
        let has_reasons = match value {
            Value::Verdict(verdict) => !verdict.holds,
            Value::Words(words) => {
                let count = self.figures.entry(shown.span).or_default();
                *count += 1;
                if words.is_automaton && *count <= MOST_FIGURES_A_STATEMENT {
                    shown.written = figure::as_written(name, &words.model, &self.context)?;
                }
                shown.figure = match count.checked_sub(MOST_FIGURES_A_STATEMENT) {
                    None | Some(0) => figure::of(name, words, &self.context)?,
                    Some(1) => Some(Figure::rest_of_loop()),
                    Some(_) => None,
                };
                if let (Some(_), Some(Figure::Absent(why))) = (&shown.written, &mut shown.figure) {
                    *why = "Unfolded, it is too large to draw and step through.".into();
                }
                words.origin.is_some()
                    && value.emptiness().is_none()
                    && !shown.figure.as_ref().is_some_and(Figure::shows_no_change)
            }
            Value::Open(model) if !model.is_requirement() => {
                let count = self.figures.entry(shown.span).or_default();
                *count += 1;
                if *count <= MOST_FIGURES_A_STATEMENT {
                    shown.written = figure::as_written(name, model, &self.context)?;
                    // An answer has said so already.
                    let why = lack(model).filter(|_| shown.printed.is_none());
                    shown.figure = why.map(Figure::Absent);
                } else if *count == MOST_FIGURES_A_STATEMENT + 1 {
                    shown.figure = Some(Figure::rest_of_loop());
                }
                false
            }
            _ => false,
        };
        if has_reasons && !shown.is_explained {
            shown.steps = self.steps(value)?;
        }
        Ok(())
    }

    fn steps(&self, value: &Value) -> Limited<Vec<String>> {
        let explanation = if_small(value.explanation(&self.context.explainer()))?;
        Ok(explanation.map_or(Vec::new(), |explanation| explanation.lines()))
    }
}
