//! What to say of a name that means nothing: its likely cause, once for each mistake.

use super::foreign_calls::advice_for;
use super::guesser::{Expected, Guesser};
use super::introductions::for_each_introduction;
use super::respelling::note_lookalike;
use crate::check::codes;
use crate::check::names::words::Splits;
use crate::check::source_file::Mode;
use crate::diagnostic::{Diagnostic, Span, closest, code, listed, named};
use crate::operations::{self, builtins};
use crate::syntax::ast::{Name, Statement};
use crate::text::{RESERVED, is_identifier, spell};

impl Guesser<'_> {
    /// Excuses what the loop at `span` would have introduced if it could have been expanded.
    pub(crate) fn excuse_names_in(&mut self, span: Span, body: &[Statement]) {
        if self.guesses.excused_statements.insert(span) {
            for_each_introduction(body, &mut |name, _| self.guesses.excuse(&name.text));
        }
    }

    /// Reports a name that means nothing, unless an earlier message covers it.
    pub(crate) fn unknown<T>(&mut self, name: &Name, full: &str, expected: Expected) -> Option<T> {
        if self.is_excused(name, full, expected) {
            return None;
        }
        if let Some(diagnostic) = self.outside_family(name, full) {
            self.guesses.excuse(full);
            return self.file.fail(diagnostic);
        }
        self.explain_unknown(name, full, expected);
        self.guesses.excuse(&name.text);
        None
    }

    /// Whether the name has a meaning, will have one further down, or has been reported.
    pub(crate) fn may_mean_something(&self, name: &Name) -> bool {
        let text = name.text.as_str();
        self.scope.find(text).is_some()
            || self.scope.events.find(text).is_some()
            || self.loops.place_of(text).is_some()
            || self.introduced_later(name, Expected::Function).is_some()
            || self.is_excused(name, text, Expected::Anything)
    }

    fn is_excused(&self, name: &Name, full: &str, expected: Expected) -> bool {
        let guesses = &self.guesses;
        let may_be_run = expected == Expected::Anything && !name.quoted;
        let known = [&self.scope.vocabulary, &guesses.supposed_events];
        guesses.excuses_all
            || guesses.excused.contains(&name.text)
            || guesses.excused.contains(full)
            || self.file.is_reported(&codes::UNKNOWN_NAME, name.span)
            || (may_be_run && Splits::of(full, &known).first().is_some())
    }

    fn outside_family(&self, name: &Name, full: &str) -> Option<Diagnostic> {
        let (first, latest) = self.scope.family(&name.text)?;
        let members = match first == latest {
            true => format!("so far there is only {}", named(first)),
            false => format!("so far there are {} to {}", named(first), named(latest)),
        };
        let (message, label, help) = match name.indices.is_empty() {
            true => (
                format!("{} needs an index", named(full)),
                "a whole family",
                format!(
                    "name one member with square brackets, as in {}",
                    named(first)
                ),
            ),
            false => (
                format!("there is no {}", named(full)),
                "not in the family",
                "look at where the ranges start and end; `i % n + 1` goes round from n to 1".into(),
            ),
        };
        let diagnostic = Diagnostic::new(&codes::UNKNOWN_NAME, message);
        Some(diagnostic.label(name.span, label).note(members).help(help))
    }

    fn explain_unknown(&mut self, name: &Name, full: &str, expected: Expected) {
        if let Some((piece, introduction)) = self.introduced_later(name, expected) {
            let statement = introduction.statement;
            if self.guesses.excused_statements.insert(statement) {
                self.file
                    .report(self.too_early(name.span, piece, introduction));
            }
            return;
        }
        let expected = match expected {
            Expected::Anything
                if self.guesses.speaks_of_state && !name.text.starts_with(char::is_uppercase) =>
            {
                Expected::Variable
            }
            other => other,
        };
        if self.guesses.speaks_of_state
            && let Some((what, test)) = self.owner_of(name, full)
        {
            let message = format!("{} means nothing on its own", named(full));
            return self.file.report(
                Diagnostic::new(&codes::UNKNOWN_NAME, message)
                    .label(name.span, what)
                    .help(format!("say whose it is, as in {test}")),
            );
        }
        let suggestion = self.suggestion(name, expected);
        let may_be_event = match expected {
            Expected::Event => true,
            Expected::Anything => !name.text.starts_with(char::is_uppercase),
            Expected::Function | Expected::Number | Expected::Variable => false,
        };
        let command = self.prompt_command(name);
        if may_be_event && self.scope.events.len() == 0 && suggestion.is_none() && command.is_none()
        {
            return self.guesses.introductions.note_undeclared(
                full,
                name.span,
                self.file.statement.get(),
            );
        }
        let (code, noun, label) = match expected {
            Expected::Event => (&codes::UNDECLARED_EVENT, "event", "not declared"),
            Expected::Function => (&codes::UNKNOWN_NAME, "function or value", "not defined"),
            Expected::Number => (&codes::UNKNOWN_NAME, "number", "not defined"),
            Expected::Variable => (&codes::UNKNOWN_NAME, "variable", "not declared"),
            Expected::Anything => (&codes::UNKNOWN_NAME, "event or value", "not known here"),
        };
        let message = format!("there is no {noun} called {}", named(full));
        let diagnostic = Diagnostic::new(code, message).label(name.span, label);
        let diagnostic = match (command, suggestion) {
            (Some(command), _) => diagnostic.help(format!("did you mean the command `{command}`?")),
            (None, Some(meant)) if name.quoted && meant == name.text => diagnostic
                .help("in quotes it is the name of one event; remove them to write a word")
                .fix(self.file.base_span(name), meant),
            (None, Some(meant)) => note_lookalike(diagnostic, &name.text, &meant)
                .did_you_mean(self.file.base_span(name), &meant),
            (None, None) if let Some(place) = self.skipped_introduction(name) => diagnostic
                .label(place, "this statement does not run")
                .help("look at the `if` or the loop around that statement"),
            (None, None) => diagnostic.help(self.how_to_introduce(full, expected, may_be_event)),
        };
        self.file.report(diagnostic);
    }

    /// What `name` is a state or a value of, and the test that `busy` in `when busy` may stand for.
    fn owner_of(&self, name: &Name, full: &str) -> Option<(String, String)> {
        let scope = self.scope;
        if !self.file.may_compare(scope.slot_count()) {
            return None;
        }
        let mut values = scope.values().map(|(_, slot, ..)| scope.value(slot));
        let owner = values.find(|it| it.meaning.can_be_at(full))?;
        let noun = owner.meaning.alternatives()?.0.noun();
        let test = format!("{} at {}", spell(&owner.name), self.file.text(name.span));
        Some((format!("a {noun} of {}", named(&owner.name)), code(&test)))
    }

    /// Where a statement above would have introduced it.
    fn skipped_introduction(&self, name: &Name) -> Option<Span> {
        let found = self.guesses.introductions.names.get(&name.text)?;
        let is_above = found.name.file == name.span.file && found.statement.end <= name.span.start;
        (is_above && name.indices.is_empty()).then_some(found.name)
    }

    /// What was probably meant, as source text.
    fn suggestion(&mut self, name: &Name, expected: Expected) -> Option<String> {
        let scope = self.scope;
        let text = name.text.as_str();
        if let Some(meant) = self
            .other_spelling(name)
            .filter(|_| expected == Expected::Anything)
        {
            return Some(meant);
        }
        let count = scope.events.len() + scope.slot_count() + builtins().count() + RESERVED.len();
        if !self.file.may_compare(count) {
            return None;
        }
        if !name.indices.is_empty() {
            return closest(text, scope.family_names()).map(|meant| spell(meant).into());
        }
        let events = scope.events.ids().map(|event| scope.events.name(event));
        let values = scope.values().map(|(name, ..)| name);
        let builtins = operations::builtins().map(|builtin| builtin.name);
        let meant = match expected {
            Expected::Event => closest(text, events),
            Expected::Number | Expected::Variable => {
                closest(text, values.chain(self.loops.variables()))
            }
            Expected::Function => closest(text, values.chain(builtins)),
            Expected::Anything => closest(text, events.chain(values).chain(self.loops.variables()))
                // A lone `e` or `o` is more often an undeclared event than `E` or `O`.
                .or_else(|| closest(text, builtins).filter(|_| text.len() > 1)),
        };
        match meant {
            Some("automaton") if expected == Expected::Function => Some("automaton".into()),
            Some(meant) => Some(spell(meant).into()),
            None if matches!(
                expected,
                Expected::Event | Expected::Number | Expected::Variable
            ) =>
            {
                None
            }
            None => closest(text, RESERVED.iter().copied())
                .filter(|keyword| keyword.len() > 3 || keyword.eq_ignore_ascii_case(text))
                .map(String::from),
        }
    }

    fn prompt_command(&self, name: &Name) -> Option<&'static str> {
        let is_alone = self.file.mode == Mode::Prompt && name.span == self.file.statement.get();
        match name.text.as_str() {
            "help" if is_alone => Some(":help"),
            "quit" | "exit" if is_alone => Some(":quit"),
            _ => None,
        }
    }

    fn how_to_introduce(&mut self, full: &str, expected: Expected, may_be_event: bool) -> String {
        let declaration = |name: &str| code(&format!("events {}", spell(name)));
        let definition = code(&format!("let {} = …", spell(full)));
        let unread = Splits::of(full, &[&self.scope.vocabulary]).unread();
        let is_mostly_read = unread.len() < full.len() && unread.chars().count() <= 2;
        match expected {
            Expected::Function if let Some(advice) = advice_for(full) => advice.into(),
            Expected::Function if full.starts_with(char::is_lowercase) => {
                "check the spelling; `:help` at the prompt lists the functions".into()
            }
            Expected::Event => format!("declare it above the automaton: {}", declaration(full)),
            Expected::Variable => {
                format!(
                    "declare it above this block, as in {}",
                    code(&format!("variable {} in 0..3", spell(full)))
                )
            }
            Expected::Number if !self.loops.open.is_empty() => {
                let variables: Vec<_> = self.loops.variables().map(code).collect();
                format!(
                    "the loop here sets {}; any other number needs {definition}",
                    listed(variables.into_iter())
                )
            }
            Expected::Anything if is_mostly_read && is_identifier(unread) => {
                self.guesses.excuse(unread);
                format!(
                    "as a word, it reads up to {}, which is no event; declare that with {}",
                    named(unread),
                    declaration(unread)
                )
            }
            _ if may_be_event => format!("if it is an event, declare it: {}", declaration(full)),
            _ => format!("define it on an earlier line: {definition}"),
        }
    }
}
