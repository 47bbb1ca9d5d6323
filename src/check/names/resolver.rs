//! What a name means: a loop variable, a value, an event, a run of events, and last a built-in.

use std::rc::Rc;

use super::index::{Index, Symbol};
use super::loops::{Bound, Loops};
use super::scope::Scope;
use super::words::Splits;
use crate::check::codes;
use crate::check::hints::guesser::{Expected, Guesser, Guesses};
use crate::check::program::{Expr, Iteration, Kind};
use crate::check::source_file::{Mode, SourceFile};
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::model::{EventId, Word};
use crate::operations::{Form, Operation, builtin};
use crate::syntax::ast::Name;
use crate::text::quoted;
use crate::values::{Slot, Type};

fn is_plain(name: &Name) -> bool {
    !name.quoted && name.indices.is_empty()
}

pub(crate) fn builtin_named(name: &Name) -> Option<&'static Operation> {
    builtin(&name.text).filter(|_| is_plain(name))
}

pub(crate) struct Resolver<'a> {
    pub(crate) scope: &'a mut Scope,
    pub(crate) file: Rc<SourceFile>,
    pub(crate) loops: Loops,
    /// `None` unless it is wanted.
    pub(crate) index: Option<Index>,
    pub(crate) guesses: Guesses,
    /// The automaton being checked.
    pub(crate) block: Option<OpenBlock>,
    pub(crate) later: Vec<LaterComponent>,
    /// Where the block that is about to be defined names itself.
    pub(crate) own_mentions: Vec<Span>,
}

pub(crate) struct OpenBlock {
    /// What it may call itself.
    pub(crate) own: String,
    pub(crate) is_call: bool,
    /// The states that it tests itself for.
    pub(crate) tested: Vec<(String, Span)>,
}

/// A component that is tested for these states before it is defined.
pub(crate) struct LaterComponent {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) states: Vec<(String, Span)>,
    pub(crate) iteration: Option<Iteration>,
}

impl Resolver<'_> {
    pub(crate) fn guesser(&mut self) -> Guesser<'_> {
        Guesser {
            scope: self.scope,
            file: &self.file,
            loops: &self.loops,
            guesses: &mut self.guesses,
        }
    }

    /// `what` is the kind of thing that wants the name.
    pub(crate) fn require_no_event(&mut self, name: &str, span: Span, what: &str) -> Option<()> {
        let Some(event) = self.scope.events.find(name) else {
            return Some(());
        };
        let declared = self.scope.records[event.index()].span;
        self.file
            .fail(clash(name, (span, what), (declared, "an event")))
    }

    pub(crate) fn find_value(&self, name: &Name, full: &str) -> Option<Slot> {
        match full {
            "_" if !name.quoted => self.scope.last,
            _ => self.scope.find(full),
        }
    }

    /// A name in an expression. Before `(`, `expected` is `Function`, and a run gives way to a
    /// built-in.
    pub(crate) fn name(&mut self, name: &Name, expected: Expected) -> Option<Expr> {
        let span = name.span;
        if let Some(bound) = self.bound(name) {
            let value = match bound {
                Bound::Whole(value) => Expr::number(value.into(), span),
                Bound::Name(passed) => self.name(&passed, expected)?,
                Bound::Value(value) => {
                    self.spend(value.extent().size, span)?;
                    Expr::clone(&value)
                }
                Bound::Unknown => return None,
            };
            return Some(Expr { span, ..value });
        }
        let full = self.full_name(name)?;
        if let Some(slot) = self.find_value(name, &full) {
            self.index_name(name, Symbol::Value(slot), false);
            let value = self.scope.value(slot);
            return Some(match &value.constant {
                Some(constant) => Expr::number(constant.clone(), span),
                None => Expr::new(Kind::Value(slot), value.ty, span),
            });
        }
        if let Some(event) = self.scope.events.find(&full) {
            self.use_event(name, event);
            self.warn_if_also_run(name, event);
            return Some(Expr::word(vec![event], span));
        }
        let builtin = builtin_named(name);
        if is_plain(name) && (builtin.is_none() || expected != Expected::Function) {
            let splits = Splits::of(&name.text, &[&self.scope.vocabulary]);
            if let Some(pieces) = splits.first() {
                return match splits.second() {
                    Some(other) => self.file.fail(ambiguous(name, &pieces, &other)),
                    None => Some(Expr::word(self.use_run(span, &pieces), span)),
                };
            }
        }
        match builtin {
            Some(builtin) => self.builtin_set(builtin, span),
            None if full == "_" && !name.quoted => self.file.fail(self.no_last_value(span)),
            None => self.guesser().unknown(name, &full, expected),
        }
    }

    /// The type of a name that is bound or defined. Nothing is reported if it is not.
    pub(crate) fn type_of(&mut self, name: &Name) -> Option<Type> {
        match self.bound(name) {
            Some(Bound::Whole(_)) => Some(Type::Number),
            Some(Bound::Value(value)) => Some(value.ty),
            Some(Bound::Unknown) => None,
            Some(Bound::Name(_)) | None => {
                let full = self.full_name(name)?;
                Some(self.scope.value(self.find_value(name, &full)?).ty)
            }
        }
    }

    /// The usual case of `events`, at less cost.
    pub(crate) fn plain_event(&mut self, name: &Name) -> Option<EventId> {
        let is_fixed = name.indices.is_empty() && self.loops.find(&name.text).is_none();
        let event = is_fixed.then(|| self.scope.events.find(&name.text))??;
        self.use_event(name, event);
        Some(event)
    }

    /// A name on an arc or before `needs`: an event, or a set that stands for each of its events.
    pub(crate) fn events(&mut self, name: &Name) -> Option<Expr> {
        let bound = self.bound(name);
        if let Some(Bound::Name(passed)) = &bound {
            return self.events(passed).map(|it| Expr {
                span: name.span,
                ..it
            });
        }
        let full = self.full_name(name)?;
        if let Some(event) = self
            .scope
            .events
            .find(&full)
            .filter(|_| !matches!(bound, Some(Bound::Value(_))))
        {
            self.use_event(name, event);
            return Some(Expr::word(vec![event], name.span));
        }
        let problem = |what: String| {
            Diagnostic::new(&codes::NOT_AN_EVENT, "a single event is needed here")
                .label(name.span, format!("{} is {what}", named(&full)))
        };
        let ty = self.type_of(name);
        if matches!(ty, Some(Type::Set | Type::Unknown))
            || (ty.is_none() && builtin_named(name).is_some_and(Operation::is_set))
        {
            return self
                .name(name, Expected::Event)
                .filter(|it| !self.scope.is_broken(it));
        }
        if let Some(ty) = ty {
            let help = match ty {
                Type::Automaton => "for its events, name them first: `let Its = alphabet(…)`",
                _ => "name an event, or a set of events",
            };
            return self.file.fail(problem(ty.described().into()).help(help));
        }
        match Splits::of(&full, &[&self.scope.vocabulary]).first() {
            Some(pieces) if is_plain(name) => self.file.fail(
                problem(format!("the word {}", code(&pieces.join(".")))).help(format!(
                    "for one event after another, put a state between them; for a choice, write {}",
                    code(&pieces.join(", "))
                )),
            ),
            _ => self.guesser().unknown(name, &full, Expected::Event),
        }
    }

    fn use_event(&mut self, name: &Name, event: EventId) {
        self.scope.mark_used(event);
        self.index_name(name, Symbol::Event(event), false);
    }

    fn use_run(&mut self, span: Span, pieces: &[&str]) -> Word {
        let find = |piece: &&str| self.scope.events.find(piece);
        let run: Word = pieces.iter().filter_map(find).collect();
        run.iter().for_each(|&event| self.scope.mark_used(event));
        self.index_run(span, &run);
        run
    }

    fn warn_if_also_run(&mut self, name: &Name, event: EventId) {
        let record = &mut self.scope.records[event.index()];
        if !is_plain(name) || std::mem::replace(&mut record.is_tried_as_run, true) {
            return;
        }
        // The first reading is the one with the longest last piece: the event itself.
        let Some(pieces) = Splits::of(&name.text, &[&self.scope.vocabulary]).second() else {
            return;
        };
        let (run, exact) = (code(&pieces.join(".")), quoted(&name.text));
        let message = format!(
            "{} is an event, but could also be the word {run}",
            named(&name.text)
        );
        self.file.report(
            Diagnostic::new(&codes::EVENT_READS_AS_WORD, message)
                .label(name.span, "taken as the single event")
                .help(format!(
                    "write {} for the event or {run} for the word, or rename the event",
                    code(&exact)
                ))
                .fix(name.span, exact),
        );
    }

    fn builtin_set(&mut self, builtin: &'static Operation, span: Span) -> Option<Expr> {
        let kind = match builtin.form {
            Form::EmptySet => Kind::EmptySet,
            Form::Events(status) => {
                self.scope.use_event_set(status, span);
                Kind::Call(builtin, Vec::new())
            }
            _ => {
                let message = format!("the function `{}` has nothing to work on", builtin.name);
                return self.file.fail(
                    Diagnostic::new(&codes::ARGUMENTS, message)
                        .label(span, "no parentheses follow")
                        .help(format!("write it as `{}`", builtin.usage)),
                );
            }
        };
        Some(Expr::new(kind, Type::Set, span))
    }

    fn no_last_value(&self, span: Span) -> Diagnostic {
        let (message, help) = match self.file.mode {
            Mode::Prompt => (
                "there is no result yet for `_` to stand for",
                "ask for a value first",
            ),
            _ => (
                "`_` works only at the prompt",
                "in a file, name the value with `let` and use that name",
            ),
        };
        Diagnostic::new(&codes::LAST_VALUE, message)
            .label(span, "stands for the last result")
            .help(help)
    }
}

fn ambiguous(name: &Name, one: &[&str], other: &[&str]) -> Diagnostic {
    let message = format!(
        "{} can be split into events in more than one way",
        named(&name.text)
    );
    let (one, other) = (one.join("."), other.join("."));
    Diagnostic::new(&codes::AMBIGUOUS_WORD, message)
        .label(name.span, format!("{} or {}", code(&one), code(&other)))
        .help("put dots between the events to say which word you mean")
}

pub(crate) fn clash(name: &str, new: (Span, &str), old: (Span, &str)) -> Diagnostic {
    let message = format!("{} cannot name both {} and {}", named(name), old.1, new.1);
    Diagnostic::new(&codes::NAME_CLASH, message)
        .label(new.0, format!("{} here", new.1))
        .label(old.0, format!("{} here", old.1))
        .help("rename one of them")
}
