//! The prompt's colours.

use crate::cli::console::MOST_BYTES_AT_ONCE;
use crate::eval::answer::Answer;
use crate::syntax::{Class, highlight};
use crate::values::Value;

/// The terminal's own palette, which suits its background.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Magenta = 35,
    Cyan = 36,
}

impl Ink {
    pub(super) fn on(self, text: &str) -> String {
        format!("\x1b[{}m{text}\x1b[0m", self as u8)
    }
}

/// Source text in colour.
pub(super) fn painted(text: &str) -> String {
    if text.len() > MOST_BYTES_AT_ONCE {
        return text.into();
    }
    let (mut result, mut done) = (String::new(), 0);
    for (range, class) in highlight(text) {
        let ink = match class {
            Class::Keyword => Ink::Magenta,
            Class::Number => Ink::Cyan,
            Class::Quoted => Ink::Green,
            Class::Comment => Ink::Faint,
            Class::Name | Class::Operator => continue,
        };
        result.extend([&text[done..range.start], &ink.on(&text[range.clone()])]);
        done = range.end;
    }
    result + &text[done..]
}

pub(super) fn painted_answer(answer: &Answer, text: &str) -> String {
    match &answer.value {
        Value::Verdict(verdict) => {
            let ink = if verdict.holds { Ink::Green } else { Ink::Red };
            let word = verdict.holds.to_string();
            text.replacen(&word, &ink.on(&word), 1)
        }
        _ if answer.explanation.is_some() => text.into(),
        _ => painted(text),
    }
}
