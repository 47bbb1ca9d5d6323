//! A set, an automaton or a supervisor that Python holds. Each question works out only what it needs.

use serde::Deserialize;

use super::job::{Job, message};
use crate::diagnostic::{Diagnostic, Sources, Span, named};
use crate::engine::{Listing, list_all, list_terms, size};
use crate::eval::answer::{Answer, all_terms};
use crate::eval::command::bad_command;
use crate::eval::export::exported;
use crate::formats::Format;
use crate::model::{EventId, Limited};
use crate::render::sink::Sink;
use crate::text::composed;
use crate::values::{Context, Environment, Evaluated, Value, Warnings};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    /// All of them, or null if the set is infinite.
    Terms,
    First(usize),
    Size,
    Listing,
    /// The value applied to a word, as in `G(a.b)`.
    Apply(Vec<String>),
    Svg,
}

/// The value of an answer.
pub struct Kept {
    value: Value,
    name: String,
    /// The events as they were, and no other value.
    env: Environment,
}

impl Kept {
    pub(super) fn of(answer: &Answer, context: &Context) -> Self {
        Self {
            value: answer.value.clone(),
            name: answer.name.clone(),
            env: context.env.without_values(),
        }
    }

    /// Gives JSON: the reply, or as the inner error a message.
    pub fn ask(
        &self,
        question: &str,
        job: &Job,
    ) -> Result<Result<String, String>, serde_json::Error> {
        let (question, mut sources) = (serde_json::from_str(question)?, Sources::default());
        let span = Span::new(sources.add("<value>", &*self.name), 0..self.name.len());
        let context = Context {
            env: &self.env,
            sources: &sources,
            budget: &job.budget(),
            warnings: &Warnings::default(),
        };
        let reply = Sink::collect(context.budget, |out| {
            self.reply(question, span, &context, out)
        });
        Ok(reply.map_err(|failure| {
            message(&failure.into_diagnostic(&self.name, span), &sources).to_string()
        }))
    }

    fn reply(
        &self,
        question: Question,
        span: Span,
        context: &Context,
        out: &mut Sink,
    ) -> Evaluated<()> {
        let (events, budget) = (&*self.env.events, context.budget);
        match (question, &self.value) {
            (Question::Terms, Value::Words(words)) => {
                let set = all_terms(&words.as_set(), "", span, context)?;
                write(&set.as_ref().map(|set| (&set.events, &set.terms)), out)?;
            }
            (Question::First(most), Value::Words(words)) => {
                let (set, _) = list_terms("", &words.as_set(), events, most, budget)?;
                write(&(&set.events, &set.terms), out)?;
            }
            (Question::Size, Value::Words(words)) => {
                let size = size(&words.model, budget)?;
                write(
                    &[size.states.to_string(), size.transitions.to_string()],
                    out,
                )?;
            }
            (Question::Listing, Value::Words(words)) => {
                let listing = list_all(&self.name, &words.as_automaton(budget)?, events, budget)?;
                write_listing(&listing, out)?;
            }
            (Question::Apply(names), Value::Words(words)) => {
                write(&words.as_set().grade(&self.word(&names)?, budget)?, out)?;
            }
            (Question::Apply(names), Value::Supervisor(supervisor)) => {
                let memory = supervisor.after_word(&self.word(&names)?, events, budget)?;
                let grade = |event| {
                    Ok((
                        events.name(event),
                        supervisor.grade(memory, event, events, budget)?,
                    ))
                };
                let grades = self.env.declared_events().map(grade);
                write(&grades.collect::<Evaluated<Vec<_>>>()?, out)?;
            }
            (Question::Svg, value) => {
                let drawing = Sink::collect(budget, |out| {
                    exported(value, &self.name, Format::Svg, span, context, out)??;
                    Evaluated::Ok(())
                })?;
                write(&drawing, out)?;
            }
            (_, other) => {
                return Err(bad_command(format!(
                    "that cannot be asked of {}",
                    other.ty().described()
                ))
                .into());
            }
        }
        Ok(())
    }

    fn word(&self, names: &[String]) -> Result<Vec<EventId>, Diagnostic> {
        let event = |name: &String| {
            self.env.events.find(&composed(name)).ok_or_else(|| {
                bad_command(format!("there is no event {}", named(name)))
                    .help("give each event of the word on its own, as in G(\"a\", \"b\")")
            })
        };
        names.iter().map(event).collect()
    }
}

fn write(data: &impl serde::Serialize, out: &mut Sink) -> Limited<()> {
    out.lend(|out| serde_json::to_writer(out, data))
}

/// The events, the states and the arcs. Rows and not objects, as there may be millions.
fn write_listing(listing: &Listing, out: &mut Sink) -> Limited<()> {
    out.put("[")?;
    write(&listing.events, out)?;
    out.put(",[")?;
    out.join(&listing.states, ",", |out, it| {
        write(&(&it.name, &it.initial, &it.marking), out)
    })?;
    out.put("],[")?;
    out.join(&listing.arcs, ",", |out, it| {
        write(&(it.source, it.event, it.target, &it.grade), out)
    })?;
    out.put("]]")
}
