//! The one diagnostic type, which terminals, JSON and the language server all read.

mod excerpt;
mod show;
mod sources;
mod suggest;
mod wording;

pub(crate) use excerpt::{corrected_line, line_around};
pub(crate) use show::Style;
pub(crate) use sources::{FileId, Sources, Span};
pub(crate) use suggest::{closest, plain_letters};
pub(crate) use wording::{code, counted, cut_short, listed, listed_up_to, named, reason};

/// The most errors, and the most warnings, that one program gets before it runs.
pub(crate) const MAX_MESSAGES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Warning,
    Error,
    /// A limit on size, states, memory or time was reached: exit status 3.
    Limit,
}

/// A kind of mistake, with the page that `fdes explain` shows for it.
#[derive(Debug)]
pub(crate) struct Code {
    /// Stable. Starts with `W` for a warning, `L` for a limit and `E` for an error.
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    pub(crate) explanation: &'static str,
    /// A program that gets this code and no other.
    pub(crate) wrong: Example,
    /// The same program mended, which gets no message.
    pub(crate) right: Example,
}

/// A program on the page of a code.
#[derive(Debug)]
pub(crate) struct Example {
    pub(crate) source: &'static str,
    pub(crate) role: Role,
    /// Other files in its folder, by name.
    pub(crate) files: &'static [(&'static str, &'static str)],
    /// Options on its command line.
    pub(crate) options: &'static [&'static str],
    /// For input too long to show: `…` in the source stands for this text, this many times.
    pub(crate) repeat: Option<(&'static str, usize)>,
}

/// How an example is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Program,
    /// A student's file under `fdes grade`.
    Submission,
    /// The instructor's file under `fdes grade`.
    Checks,
}

impl Example {
    pub(crate) const fn of(source: &'static str) -> Self {
        Self {
            source,
            role: Role::Program,
            files: &[],
            options: &[],
            repeat: None,
        }
    }
}

impl Code {
    pub(crate) fn severity(&self) -> Severity {
        match self.id.as_bytes().first() {
            Some(b'W') => Severity::Warning,
            Some(b'L') => Severity::Limit,
            _ => Severity::Error,
        }
    }
}

/// Defines a stage's codes as statics, and `ALL`, which lists them.
macro_rules! codes {
    ($($name:ident = $id:literal {
        title: $title:expr, explanation: $explanation:expr, wrong: $wrong:expr, right: $right:expr $(,)?
    })*) => {
        $(pub(crate) static $name: $crate::diagnostic::Code = $crate::diagnostic::Code {
            id: $id, title: $title, explanation: $explanation, wrong: $wrong, right: $right,
        };)*
        pub(crate) static ALL: &[&$crate::diagnostic::Code] = &[$(&$name),*];
    };
}
pub(crate) use codes;

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) span: Span,
    pub(crate) text: String,
}

/// An edit that probably mends the mistake. It is shown as the corrected line.
#[derive(Clone, Debug)]
pub(crate) struct Fix {
    pub(crate) span: Span,
    pub(crate) replacement: String,
}

/// Boxed, so that a `Result` with this error stays small.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub(crate) code: &'static Code,
    pub(crate) message: String,
    /// The first is the place of the mistake. Others may lie in other files.
    pub(crate) labels: Vec<Label>,
    pub(crate) notes: Vec<String>,
    pub(crate) help: Option<String>,
    pub(crate) fix: Option<Fix>,
}

impl Diagnostic {
    pub(crate) fn new(code: &'static Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            code,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            fix: None,
        }))
    }

    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.labels.push(Label {
            span,
            text: text.into(),
        });
        self
    }

    pub(crate) fn note(mut self, text: impl Into<String>) -> Self {
        self.0.notes.push(text.into());
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.0.help = Some(text.into());
        self
    }

    pub(crate) fn fix(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.0.fix = Some(Fix {
            span,
            replacement: replacement.into(),
        });
        self
    }

    /// Offers `meant`, which is source text, in place of what stands at `span`.
    pub(crate) fn did_you_mean(self, span: Span, meant: &str) -> Self {
        self.help(format!("did you mean {}?", wording::code(meant)))
            .fix(span, meant)
    }

    /// `iteration` names the loop variables, as `i = 2, j = 1`.
    pub(crate) fn in_iteration(self, iteration: Option<impl std::fmt::Display>) -> Self {
        let note = iteration.map(|variables| format!("in the iteration where {variables}"));
        note.into_iter().fold(self, Self::note)
    }

    /// For a front end that has another name for something.
    pub(crate) fn replacing(mut self, old: &str, new: &str) -> Self {
        self.0.message = self.message.replace(old, new);
        self.0.help = self.help.as_ref().map(|help| help.replace(old, new));
        self
    }

    pub(crate) fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// Whether it is an error or a limit, which stop a run.
    pub(crate) fn is_fatal(&self) -> bool {
        self.severity() != Severity::Warning
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }
}

impl std::ops::Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}
