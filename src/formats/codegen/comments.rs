//! Users' text where it cannot become code, and what every controller says of itself.

use super::Job;
use crate::diagnostic::cut_short;
use crate::model::{Aspect, EventId};
use crate::text::spell;

pub(super) const SIGNATURE: &str =
    "Written by fdes. Change the model and export it again, rather than edit this.";

const LONGEST_REMARK: usize = 160;

/// One line that can end no comment and start none, in any of the languages. Something must follow
/// it on its line, as it may end in a backslash.
pub(super) fn remark(text: &str) -> String {
    let mut line = String::new();
    for letter in cut_short(text, LONGEST_REMARK, "...").chars() {
        let letter = match letter {
            _ if letter.is_whitespace() => ' ',
            _ if letter.is_alphanumeric() || letter.is_ascii_graphic() => letter,
            _ => '?',
        };
        match (line.chars().next_back(), letter) {
            (None | Some(' '), ' ') => continue,
            // Two question marks begin a trigraph in C.
            (Some('*'), '/' | ')')
            | (Some('/' | '('), '*')
            | (Some('?'), '?')
            | (Some('/'), '/') => line.push(' '),
            _ => {}
        }
        line.push(letter);
    }
    line.trim_end().into()
}

/// `refusal` is how a step says that its event has grade 0.
pub(super) fn introduction(job: Job, refusal: &str) -> Vec<String> {
    let text = format!(
        "Tell it each event that happens, in order, and ask to what grade it allows the next. \
         A run has the least of the grades of its steps.\n\n\
         If an event of grade 0 happens all the same, {refusal}, and the state stays as it was. \
         The plant has then left its model, and no later grade can be trusted: make the plant \
         safe, bring it to its initial state, and reset the controller."
    );
    let title = format!("The controller of {}.", remark(job.name));
    let mut lines = vec![SIGNATURE.into(), String::new(), title, String::new()];
    lines.extend(textwrap::wrap(&text, 90).into_iter().map(String::from));
    lines
}

/// `start[1], controllable`
pub(super) fn event_remark(job: Job, event: EventId) -> String {
    let status = job.events.status(event, Aspect::Control);
    format!("{}, {status}", remark(&spell(job.events.name(event))))
}
