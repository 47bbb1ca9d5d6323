//! What the line editor asks while a person types: colours, hints, and whether the input is whole.

use std::borrow::Cow;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};

use super::ink::{Ink, painted};
use crate::ide::completion::last_word;
use crate::ide::help::symbol;
use crate::operations::builtin;
use crate::prompt::PromptNames;
use crate::prompt::input::{is_command, wants_more};

/// A longer input is not coloured or looked at again after every key.
const MOST_WATCHED_BYTES: usize = 2000;

pub(super) struct Assistant(pub(super) PromptNames);

/// Words after the cursor that advise, and that no key puts into the line.
pub(super) struct Advice(String);

impl Hint for Advice {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Assistant {
    fn advice(&self, text: &str) -> Option<String> {
        if let Some(above) = text.strip_suffix('\n') {
            return wants_more(above).then(|| "  (go on, or Ctrl-C to drop this input)".into());
        }
        if let Some(before) = text.strip_suffix('(') {
            let name = last_word(before);
            return Some(builtin(name)?.usage.split_once('(')?.1.into());
        }
        if let Some(name) = text
            .strip_prefix(':')
            .and_then(|rest| rest.strip_suffix(' '))
        {
            return self.0.takes(name).map(String::from);
        }
        let (_, name) = text.rsplit_once('\\')?;
        Some(format!("  (Tab gives {})", symbol(name)?))
    }
}

impl Helper for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (typed, candidates) = self.0.complete(&line[..at]);
        let pair = |(display, replacement)| Pair {
            display,
            replacement,
        };
        Ok((at - typed.len(), candidates.into_iter().map(pair).collect()))
    }
}

impl Hinter for Assistant {
    type Hint = Advice;

    fn hint(&self, line: &str, at: usize, _: &Context) -> Option<Advice> {
        let is_wanted = at == line.len() && at <= MOST_WATCHED_BYTES;
        is_wanted.then(|| self.advice(line).map(Advice))?
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if !is_command(line) {
            return painted(line).into();
        }
        let name_end = line.find([' ', '\n']).unwrap_or(line.len());
        let (name, argument) = line.split_at(name_end);
        let is_path = self.0.takes_path(name.trim_start_matches(':'));
        let argument = if is_path {
            argument.into()
        } else {
            painted(argument)
        };
        (Ink::Bold.on(name) + &argument).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        Ink::Bold.on(prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Ink::Faint.on(hint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        kind == CmdKind::Other && line.len() <= MOST_WATCHED_BYTES
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match !self.0.is_simulating && wants_more(context.input()) {
            true => ValidationResult::Incomplete,
            false => ValidationResult::Valid(None),
        })
    }
}
