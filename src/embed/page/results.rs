//! Running the document: its results beside the editor, or its report.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::messages::{Errors, Places, all_printable};
use super::{News, Workbench};
use crate::check::{Checked, Options};
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{Input, Interpreter, Listener};
use crate::explain::Explanation;
use crate::model::{Budget, Limited, Limits};
use crate::render::printed::Length;
use crate::render::sink::Sink;
use crate::report::entries::{Entry, gather};
use crate::report::page::{self, cards::Cards};
use crate::report::record::{Record, Recorded};
use crate::text::printable;
use crate::values::{Context, Evaluated, limit_reached};

const MOST_RESULTS: usize = 500;

/// An answer in plain text.
pub(super) fn answer_news(
    answer: &Answer,
    length: Length,
    echoes: bool,
    context: &Context,
) -> Limited<Json> {
    Ok(json!({
        "kind": "answer",
        "query": echoes.then(|| printable(&answer.echo(context.sources)).into_owned()),
        "text": printable(&answer.text_of_value(length, context)?),
        "steps": all_printable(answer.explanation.iter().flat_map(Explanation::lines)),
    }))
}

/// Sends the first answers as they come, so that a run that is stopped still has them to show.
struct Preview {
    news: News,
    sent: usize,
    errors: Errors,
}

impl Listener for Preview {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.errors.diagnostic(diagnostic, sources);
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if answer.assertion.is_none() && self.sent < MOST_RESULTS {
            self.sent += 1;
            self.news
                .send(answer_news(answer, Length::Brief, true, context)?);
        }
        Ok(())
    }
}

/// How far a document got.
pub(super) enum Ran {
    /// It has errors, so nothing ran.
    Not,
    Partly,
    Wholly(Box<Checked>),
}

/// What ran before an error stays in the interpreter, since the answers are drawn from it.
pub(super) fn run_document(
    file: &Path,
    options: Options,
    interpreter: &mut Interpreter,
    listener: &mut dyn Listener,
) -> Ran {
    let options = Options {
        wants_index: true,
        ..options
    };
    let input = match Input::program(&*interpreter.host.files, file, options) {
        Ok(input) => input,
        Err(unreadable) => {
            listener.diagnostic(&unreadable, &interpreter.sources);
            return Ran::Not;
        }
    };
    let budget = interpreter.budget();
    let (checked, status) = interpreter.prepare(vec![input], &budget, listener);
    if status.is_fatal() {
        Ran::Not
    } else if interpreter
        .execute(&checked.steps, &budget, listener)
        .is_fatal()
    {
        Ran::Partly
    } else {
        Ran::Wholly(checked.into())
    }
}

impl Workbench {
    /// `results` is null where there are only the answers that were sent as news.
    pub(super) fn run(&mut self, file: &Path, limits: Limits) -> Json {
        self.conversation.end_simulation();
        let mut interpreter = self.watched_interpreter(limits);
        let mut preview = Preview {
            news: self.news,
            sent: 0,
            errors: Errors::default(),
        };
        let mut record = Record::new(&mut preview, true);
        let ran = run_document(file, Options::default(), &mut interpreter, &mut record);
        let (mut recorded, mut errors) = (record.recorded, preview.errors);
        recorded.retain(|it| !matches!(it, Recorded::Warning(message) if message.is_fatal()));
        let mut reply = json!({"results": null, "held": 0, "failed": 0, "more": 0});
        if !matches!(ran, Ran::Not) {
            match results(recorded, &mut interpreter) {
                Ok(results) => reply = results,
                Err(_) if matches!(ran, Ran::Partly) => {}
                Err(limit) => errors.diagnostic(&limit, &interpreter.sources),
            }
        }
        if let Ran::Wholly(checked) = ran {
            self.start_conversation(file, interpreter, *checked);
        }
        reply["errors"] = errors.messages.into();
        reply
    }

    pub(super) fn report(&self, file: &Path, limits: Limits) -> Json {
        let (mut interpreter, mut errors) = (self.watched_interpreter(limits), Errors::default());
        let (budget, mut record) = (interpreter.budget(), Record::new(&mut errors, false));
        let ran = run_document(file, Options::default(), &mut interpreter, &mut record);
        let (recorded, mut html) = (record.recorded, None);
        if let Ran::Wholly(_) = ran {
            match page::of_run(recorded, &mut interpreter, &[], &budget) {
                Ok(page) => html = Some(page),
                Err(limit) => errors.diagnostic(&limit, &interpreter.sources),
            }
        }
        json!({"html": html, "errors": errors.messages})
    }
}

/// The answers first, lest drawings bury them, and then the definitions. The error is a limit.
fn results(recorded: Vec<Recorded>, interpreter: &mut Interpreter) -> Result<Json, Diagnostic> {
    let budget = interpreter.budget();
    let mut entries = gather(recorded, interpreter, &budget)?;
    let held = entries
        .extract_if(.., |it| matches!(it, Entry::Held(_)))
        .count();
    let failed = entries
        .iter()
        .filter(|it| matches!(it, Entry::Failed(..)))
        .count();
    // A message must not be among those that are left out.
    entries.sort_by_key(|entry| (matches!(entry, Entry::Shown(_)), position(entry)));
    let more = entries.len().saturating_sub(MOST_RESULTS);
    entries.truncate(MOST_RESULTS);
    entries.sort_by_key(position);
    let results = listed(&entries, &interpreter.sources, &budget)
        .map_err(|stop| limit_reached(stop, "showing the results"))?;
    Ok(json!({"results": results, "held": held, "failed": failed, "more": more}))
}

fn position(entry: &Entry) -> (bool, bool, Span) {
    let span = entry.span().unwrap_or_default();
    (
        entry.is_definition(),
        span.file != FileId::MAIN,
        span.before(),
    )
}

fn listed<'a>(entries: &'a [Entry], sources: &'a Sources, budget: &Budget) -> Limited<Vec<Json>> {
    let (mut cards, mut places) = (Cards::new(sources), Places::default());
    let result = |(number, entry): (usize, &'a Entry)| {
        Ok(match entry {
            Entry::Warning(warning) => {
                json!({"message": places.message(warning, sources), "steps": []})
            }
            Entry::Failed(failure, steps) => {
                json!({"message": places.message(failure, sources), "steps": all_printable(steps)})
            }
            _ => json!({
                "place": places.place(entry.span().unwrap_or_default(), sources),
                "isDefinition": entry.is_definition(),
                "html": Sink::collect(budget, |out| cards.write((number, entry), false, out))?,
            }),
        })
    };
    entries.iter().enumerate().map(result).collect()
}
