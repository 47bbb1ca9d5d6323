//! Why evaluation ended early.

use super::codes;
use crate::control::Unfinished;
use crate::diagnostic::{Diagnostic, Span, code, counted};
use crate::explain::Fact;
use crate::model::{NumberError, Reached, Stop};

pub(crate) enum Failure {
    Stopped(Stop),
    Reported(Diagnostic),
    /// What is at this place has no value, because of a mistake that is reported elsewhere.
    Unavailable(Span),
    DivisionByZero(Span),
    /// With the place of the set, and the fact that shows it.
    NotALanguage(Diagnostic, Span, Box<Fact>),
}

pub(crate) type Evaluated<T> = Result<T, Failure>;

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Reported(diagnostic)
    }
}

/// `3G` or `512M`, as `--max-memory` takes it.
fn size(bytes: u64) -> String {
    let unit = [(30, "G"), (20, "M"), (10, "K")]
        .into_iter()
        .find(|(shift, _)| bytes.trailing_zeros() >= *shift);
    unit.map_or(format!("{bytes} bytes"), |(shift, letter)| {
        format!("{}{letter}", bytes >> shift)
    })
}

fn miscalculation(error: NumberError, span: Span) -> Diagnostic {
    let code = match error {
        NumberError::TooLong => &codes::TOO_LONG,
        _ => &codes::WRONG_VALUE,
    };
    Diagnostic::new(code, error.to_string()).label(span, "in this calculation")
}

impl Failure {
    pub(crate) fn of_arithmetic(error: NumberError, span: Span) -> Self {
        match error {
            NumberError::DivisionByZero => Self::DivisionByZero(span),
            _ => miscalculation(error, span).into(),
        }
    }

    pub(crate) fn of_unfinished(cause: Unfinished, span: Span) -> Self {
        match cause {
            Unfinished::Stopped(stop) => stop.into(),
            Unfinished::Number(error) => miscalculation(error, span)
                .help("a product is exact, and gains digits with each event; take a shorter word")
                .into(),
        }
    }

    /// `query` is the text at `span`, which was being worked out.
    pub(crate) fn into_diagnostic(self, query: &str, span: Span) -> Diagnostic {
        let stop = match self {
            Self::Reported(diagnostic) | Self::NotALanguage(diagnostic, ..) => return diagnostic,
            Self::DivisionByZero(span) => return miscalculation(NumberError::DivisionByZero, span),
            Self::Unavailable(span) => {
                let message = "this has no value, because of an earlier mistake";
                return Diagnostic::new(&codes::WRONG_VALUE, message).label(span, "needed here");
            }
            Self::Stopped(stop) => stop,
        };
        limit_reached(stop, &code(query)).label(span, "stopped here")
    }
}

/// `work` is what was stopped, as the subject of a sentence.
pub(crate) fn limit_reached(
    Stop {
        reached,
        states,
        are_nodes,
    }: Stop,
    work: &str,
) -> Diagnostic {
    let so_far = match states {
        0 => String::new(),
        _ if are_nodes => format!(" with {} so far", counted(states, "diagram node")),
        _ => format!(" with {} so far", counted(states, "state")),
    };
    let limit = |kind, what: String, flag: &str| {
        let message = format!("{work} reached {what}{so_far} ({flag})");
        Diagnostic::new(kind, message).help(format!(
            "raise {flag}, or make the model smaller, as with `minimize` on its parts"
        ))
    };
    match reached {
        Reached::States(most) => limit(
            &codes::STATE_LIMIT,
            format!("the limit of {}", counted(most, "state")),
            "--max-states",
        ),
        Reached::Listing(most, count) => {
            let message = format!(
                "{work} would have to list {count} states, and the limit is {most} (--max-states)"
            );
            Diagnostic::new(&codes::STATE_LIMIT, message)
                .note("counts, verdicts, `words`, `cut`, `||`, synthesis, `supervisor` and `explain` need no list")
                .help("do this to the components, or to the result of a smaller problem")
        }
        Reached::Memory(most) => limit(
            &codes::MEMORY_LIMIT,
            format!("the memory limit of {}", size(most)),
            "--max-memory",
        ),
        Reached::SystemMemory => limit(
            &codes::MEMORY_LIMIT,
            "the end of the memory on offer".into(),
            "--max-memory",
        )
        .help("make the model smaller, or run it where there is more memory"),
        Reached::Time(most) => limit(
            &codes::TIME_LIMIT,
            format!("the time limit of {most:?}"),
            "--timeout",
        ),
        Reached::Interrupt | Reached::Turn => Diagnostic::new(
            &codes::TIME_LIMIT,
            format!("{work} was interrupted{so_far}"),
        ),
    }
}

/// What is said before many states of a symbolic result are listed.
pub(crate) fn listing_notice(count: usize) -> String {
    format!(
        "This has to list all {}, which may take a while.",
        counted(count, "state")
    )
}

/// Whether higher limits might have let the work finish.
pub(crate) fn is_over_budget(diagnostic: &Diagnostic) -> bool {
    [
        &codes::STATE_LIMIT,
        &codes::MEMORY_LIMIT,
        &codes::TIME_LIMIT,
    ]
    .iter()
    .any(|code| code.id == diagnostic.code.id)
}
