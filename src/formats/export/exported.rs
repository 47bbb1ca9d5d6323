//! What every writer takes and gives.

use crate::diagnostic::{Diagnostic, code, listed};
use crate::engine::{ListedSet, ListedSupervisor, Listing};
use crate::formats::codes::EXPORT_DIFFERS;
use crate::model::Stop;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Automaton(&'a Listing),
    Set(&'a ListedSet),
    Supervisor(&'a ListedSupervisor),
}

/// Why there is no file.
#[derive(Debug)]
pub(crate) enum Unwritten {
    /// The format cannot hold the value. The message has no place yet.
    Refused(Diagnostic),
    Stopped(Stop),
}

impl From<Diagnostic> for Unwritten {
    fn from(refusal: Diagnostic) -> Self {
        Self::Refused(refusal)
    }
}

impl From<Stop> for Unwritten {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// How a file differs from its value. The warnings have no labels: the caller knows the place.
#[derive(Debug, Default)]
pub(crate) struct Exported {
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Exported {
    pub(crate) fn warn(&mut self, message: impl Into<String>, help: &str) {
        self.warnings
            .push(Diagnostic::new(&EXPORT_DIFFERS, message).help(help));
    }

    /// Warns if there are any `names`, which take the place of `{}` in the message.
    pub(super) fn warn_of<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a str>,
        message: &str,
        help: &str,
    ) {
        let names = Vec::from_iter(names);
        if !names.is_empty() {
            self.warn(
                message.replace("{}", &listed(names.into_iter().map(code))),
                help,
            );
        }
    }
}
