//! Components that are read before they are defined, and the states that they must have.

use super::index::Symbol;
use super::records::{Component, Meaning};
use super::resolver::{LaterComponent, Resolver};
use crate::check::codes;
use crate::diagnostic::{Diagnostic, Span, closest, code, listed, named};
use crate::model::Label;
use crate::text::spell_state;
use crate::values::Type;

/// That `owner` has no state or value called `name`.
pub(crate) fn no_such_state(
    owner: &str,
    noun: &str,
    known: &[String],
    name: &str,
    span: Span,
) -> Diagnostic {
    let message = format!(
        "{} has no {noun} {}",
        named(owner),
        code(&spell_state(name))
    );
    let diagnostic = Diagnostic::new(&codes::NO_SUCH_STATE, message)
        .label(span, format!("not one of its {noun}s"))
        .note(format!(
            "it has {}",
            listed(known.iter().map(|it| code(&spell_state(it))))
        ));
    match closest(name, known.iter().take(10_000).map(String::as_str)) {
        Some(meant) if name.parse::<i64>().is_err() => {
            diagnostic.did_you_mean(span, &spell_state(meant))
        }
        _ => diagnostic.help("name one of those"),
    }
}

impl Resolver<'_> {
    /// The errors for those of these states that the component lacks.
    pub(crate) fn missing_states(
        &mut self,
        name: &str,
        component: &Component,
        states: &[(String, Span)],
    ) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for (state, span) in states {
            if component.has(state) {
                self.index_state_of(component.block, state, *span);
            } else if self.file.is_first(&codes::NO_SUCH_STATE, *span) {
                errors.push(no_such_state(
                    name,
                    "state",
                    &component.states,
                    state,
                    *span,
                ));
            }
        }
        errors
    }

    /// Once a file is checked, all that it reads must be there.
    pub(crate) fn settle_later(&mut self, readings: Vec<LaterComponent>) {
        for later in readings {
            for error in self.errors_of(&later) {
                self.file
                    .pass_on(error.in_iteration(later.iteration.as_ref()));
            }
        }
    }

    fn errors_of(&mut self, later: &LaterComponent) -> Vec<Diagnostic> {
        let LaterComponent {
            name, span, states, ..
        } = later;
        let Some(slot) = self.scope.find(name) else {
            let base = name.split('[').next().unwrap_or(name);
            let members = self
                .scope
                .family(base)
                .map(|(first, last)| format!("there are {} to {}", named(first), named(last)));
            let error = Diagnostic::new(
                &codes::UNKNOWN_NAME,
                format!("there is no automaton {}", named(name)),
            )
            .label(*span, "read here, and never defined")
            .help("look at where the ranges start and end; `i % n + 1` goes round from n to 1");
            let is_new =
                !self.guesses.excuses_all && self.file.is_first(&codes::UNKNOWN_NAME, *span);
            return Vec::from_iter(
                is_new.then(|| members.into_iter().fold(error, Diagnostic::note)),
            );
        };
        self.index_span(*span, Symbol::Value(slot), false);
        let value = self.scope.value(slot).clone();
        match &value.meaning {
            _ if value.is_broken => Vec::new(),
            Meaning::Component(component) if component.label == Label::own(name) => {
                self.missing_states(name, component, states)
            }
            Meaning::Nothing if value.ty == Type::Automaton => Vec::new(),
            _ if !self.file.is_first(&codes::USED_TOO_EARLY, *span) => Vec::new(),
            _ => vec![
                Diagnostic::new(
                    &codes::USED_TOO_EARLY,
                    format!("{} is used before it is defined", named(name)),
                )
                .label(*span, "used here")
                .label(value.span, "defined only here")
                .help(
                    "only a block or a call of a template may be read before it is defined: \
                     move that statement above this one",
                ),
            ],
        }
    }
}
