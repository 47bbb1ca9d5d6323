//! `:simulate`: steps through an automaton or a closed loop, one event at a time.

mod simulation;
mod start;
mod trace;
mod view;
mod walk;

use super::commands::{self, Move, SIMULATION};
use super::journal::query;
use super::screen::Done;
use super::{Prompt, paths};
use crate::diagnostic::{Diagnostic, Span, counted};
use crate::eval::command::bad_command;
use crate::model::EventId;
use crate::values::Type;
pub(super) use simulation::Simulation;
use start::{free_walk, supervised_walk};

const MOST_RANDOM_STEPS: usize = 1_000_000;
const MOST_STEPS_LISTED: usize = 200;

fn count(argument: &str, most: usize) -> Result<usize, Diagnostic> {
    let count = if argument.is_empty() {
        Ok(1)
    } else {
        argument.parse()
    };
    let fitting = count.ok().filter(|count| (1..=most).contains(count));
    fitting.ok_or_else(|| {
        bad_command(format!("`{argument}` is not a number of steps"))
            .help(format!("write a whole number from 1 to {most}"))
    })
}

impl Prompt<'_> {
    pub(super) fn simulate(&mut self, argument: &str) -> Done {
        let expr = self.session.expression(argument, &mut self.screen)?;
        let (subject, declared) = (expr.span, self.session.declared());
        if !expr.ty.is_words() {
            let help = match expr.ty {
                Type::Supervisor => {
                    "put it in a closed loop with its plant, as in `:simulate S / G`"
                }
                Type::Requirement => "hold a plant to it, as in `:simulate G || R`",
                _ => "simulate an automaton, a set of words, or a closed loop `S / G`",
            };
            let message = format!("{} cannot be simulated", expr.ty.described());
            return Err(bad_command(message)
                .label(subject, "this has no events of its own to step through")
                .help(help)
                .into());
        }
        let sides = self.session.journal.closed_loop(expr, declared);
        let simulation = (self.session).evaluate(subject, &mut self.screen, |evaluator| {
            let start = match sides {
                Ok(sides) => supervised_walk(evaluator, &sides)?,
                Err(expr) => free_walk(evaluator, &query(expr, declared))?,
            };
            Ok(Simulation::new(subject, start, &evaluator.context())?)
        })?;
        if simulation.walk.grade.is_zero() {
            return Err(bad_command("there is nothing to step through")
                .label(subject, "this is empty: it has not even the word ε")
                .help("enter it on its own to see why")
                .into());
        }
        (self.screen)
            .remark("Type an event to take it. :back, :random and more are in :help; :quit ends.");
        self.show_view(simulation);
        Ok(())
    }

    fn show_view(&mut self, simulation: Simulation) {
        let notation = self.session.interpreter.state.env.notation();
        self.screen.line(&simulation.view(&notation));
        self.simulation = Some(simulation);
    }

    /// Works on a copy, so that a move that fails changes nothing.
    pub(super) fn simulation_input(&mut self, text: &str) -> Done {
        let Some(mut draft) = self.simulation.clone() else {
            return Ok(());
        };
        let events = draft.walk.events.clone();
        let span = self.session.span_of(text);
        let command = commands::parse(text, SIMULATION, |name| events.find(name).is_some());
        let (action, argument) = command.transpose()?.unzip();
        let (argument, length) = (argument.unwrap_or_default(), draft.word.len());
        // How much of the word to keep, the steps to take from there, and how many random ones.
        let (kept, steps, random) = match action {
            None => (length, self.typed_steps(&draft, span)?, 0),
            Some(Move::Back) if length == 0 => {
                return Err(bad_command("this is the start; there is no step to take back").into());
            }
            Some(Move::Back) => (length - count(argument, length)?, Vec::new(), 0),
            Some(Move::Random) => (length, Vec::new(), count(argument, MOST_RANDOM_STEPS)?),
            Some(Move::Restart) => (0, Vec::new(), 0),
            Some(Move::Replay) => {
                let files = &*self.session.files();
                let path = paths::existing(argument, "trace", files);
                let sources = &mut self.session.interpreter.sources;
                (0, trace::read(&path, files, &events, sources)?, 0)
            }
            Some(Move::Trace) => return self.list_steps(&draft, span),
            Some(Move::Save) => return self.save_steps(&draft, argument),
            Some(Move::Help) => {
                super::help::simulation(&mut self.screen);
                return Ok(());
            }
            Some(Move::Quit) => {
                self.quit();
                return Ok(());
            }
        };
        (self.session).evaluate(span, &mut self.screen, |evaluator| {
            if kept < length {
                draft.go_back_to(kept, evaluator.budget)?;
            }
            draft.follow(&steps, evaluator)?;
            draft.wander(random, evaluator.budget)?;
            Ok(draft.look_ahead(&evaluator.context())?)
        })?;
        if action == Some(Move::Replay) {
            self.list_steps(&draft, span)?;
            self.screen.line("");
        }
        self.show_view(draft);
        Ok(())
    }

    /// The number of an offer, names of events, or any expression for one word.
    fn typed_steps(&mut self, simulation: &Simulation, span: Span) -> Done<Vec<(EventId, Span)>> {
        let sources = &self.session.interpreter.sources;
        if let Ok(steps) = trace::parse(span, &simulation.walk.events, sources) {
            return Ok(steps);
        }
        let text = sources.snippet(span).to_string();
        if let Ok(number) = text.parse::<usize>() {
            let offers = &simulation.offers;
            let offer = (offers.get(number.wrapping_sub(1))).filter(|_| simulation.has_numbers);
            let offer = offer.ok_or_else(|| {
                bad_command(format!("no event here has the number {number}"))
                    .help("choose one from the table; Tab lists their names")
            })?;
            return Ok(vec![(offer.event, span)]);
        }
        let expr = self.session.expression(&text, &mut self.screen)?;
        let word = (self.session).evaluate(span, &mut self.screen, |evaluator| {
            evaluator.context().argument(&expr).word()
        })?;
        Ok(word.into_iter().map(|event| (event, span)).collect())
    }

    fn list_steps(&mut self, simulation: &Simulation, span: Span) -> Done {
        let table = (self.session).evaluate(span, &mut self.screen, |evaluator| {
            Ok(simulation.steps(MOST_STEPS_LISTED, evaluator.budget)?)
        })?;
        self.screen.line(&table);
        Ok(())
    }

    fn save_steps(&mut self, simulation: &Simulation, argument: &str) -> Done {
        let path = paths::target(argument, "trace", &*self.session.files())?;
        if self.session.files().exists(&path) {
            self.ask_to_replace(&path)?;
        }
        let subject =
            super::input::abridged(self.session.interpreter.sources.snippet(simulation.subject));
        self.write(
            &path,
            &trace::text(&subject, &simulation.word, &simulation.walk.events),
        )?;
        let (steps, name) = (counted(simulation.word.len(), "step"), path.display());
        self.screen.remark(&format!(
            "Saved {steps} in {name}; `:replay {name}` takes them again."
        ));
        Ok(())
    }
}
