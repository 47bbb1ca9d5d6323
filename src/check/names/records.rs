//! What the scope keeps of each event and value, besides its name.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::loops::OpenLoop;
use crate::check::program::{ArcEvent, Block, Expr, Kind};
use crate::diagnostic::Span;
use crate::model::{Aspect, Domain, EventId, Events, Label, Number, SharedSet, Status, Variable};
use crate::syntax::ast::{Line, Name};
use crate::values::{Slot, Type};

/// Where a status comes from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum StatedBy {
    #[default]
    Default,
    Statement(Span),
    /// A file implies it of the event at this place, and gives way to any other word.
    Presumption(Span),
    /// A place in another tool's file, and the statement that imported it.
    File {
        place: Span,
        import: Span,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StatusRecord {
    pub(crate) stated_by: StatedBy,
    /// The first expression whose value depended on it.
    pub(crate) relied_on: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) struct EventRecord {
    pub(crate) span: Span,
    pub(crate) statuses: [StatusRecord; 2],
    pub(crate) is_used: bool,
    /// Whether its name has been tried as a run of other events.
    pub(crate) is_tried_as_run: bool,
}

impl EventRecord {
    pub(crate) fn new(span: Span) -> Self {
        Self {
            span,
            statuses: Default::default(),
            is_used: false,
            is_tried_as_run: false,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub(crate) name: Arc<str>,
    pub(crate) ty: Type,
    pub(crate) span: Span,
    pub(crate) constant: Option<Number>,
    pub(crate) meaning: Meaning,
    pub(crate) contents: Arc<Contents>,
    /// Whether a reported mistake lies in its definition, or in one that it uses.
    pub(crate) is_broken: bool,
}

/// What is known of a value before anything runs, unless it is a number.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Nothing,
    Truth(bool),
    Component(Arc<Component>),
    Variable(Arc<Variable>),
    Template(Arc<Template>),
}

/// What `at` tests for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Alternative {
    State,
    Value,
}

impl Alternative {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::State => "state",
            Self::Value => "value",
        }
    }
}

impl Meaning {
    /// The states of a component, or the named values of a variable.
    pub(crate) fn alternatives(&self) -> Option<(Alternative, &[String])> {
        match self {
            Self::Component(component) => Some((Alternative::State, &component.states[..])),
            Self::Variable(it) if let Domain::Named(names) = &it.domain => {
                Some((Alternative::Value, &names[..]))
            }
            _ => None,
        }
    }

    pub(crate) fn can_be_at(&self, name: &str) -> bool {
        match self {
            Self::Component(component) => component.has(name),
            _ => self
                .alternatives()
                .is_some_and(|(_, all)| all.iter().any(|it| it == name)),
        }
    }
}

/// An automaton whose states are written down.
#[derive(Debug)]
pub(crate) struct Component {
    pub(crate) label: Label,
    pub(crate) states: Arc<Vec<String>>,
    /// The statement that names them.
    pub(crate) block: Span,
    known: OnceLock<FxHashSet<String>>,
}

impl Component {
    pub(crate) fn new(label: Label, block: &Block) -> Self {
        Self {
            label,
            states: block.states.clone(),
            block: block.statement,
            known: OnceLock::new(),
        }
    }

    pub(crate) fn has(&self, state: &str) -> bool {
        self.known
            .get_or_init(|| self.states.iter().cloned().collect())
            .contains(state)
    }
}

/// An automaton with parameters.
#[derive(Debug)]
pub(crate) struct Template {
    /// Its name with the indices worked out.
    pub(crate) own: String,
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) lines: Vec<Line>,
    /// The loops around it, as they were.
    pub(crate) surroundings: Vec<OpenLoop>,
    pub(crate) statement: Span,
    /// Of its whole file.
    pub(crate) text: Arc<str>,
}

/// The events that a value can hold.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub(crate) events: Vec<EventId>,
    /// It can hold whatever these values can.
    pub(super) values: Vec<Slot>,
    /// It can hold the events declared first, up to this many.
    pub(super) first_declared: u32,
    /// The path in its import, if it comes from a file that does not say what is controllable.
    pub(crate) without_status: Option<Span>,
}

impl Contents {
    pub(crate) fn anything() -> Self {
        Self {
            first_declared: u32::MAX,
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, expr: &Expr, declared: u32) {
        if matches!(
            expr.ty,
            Type::Number | Type::Verdict | Type::Levels | Type::FuzzyState | Type::Requirement
        ) || expr.ty.depends_on_state()
        {
            return;
        }
        match &expr.kind {
            Kind::Word(word) => self.events.extend(word),
            Kind::Value(slot) => self.values.push(*slot),
            Kind::Apply { .. } => self.first_declared = declared,
            _ if expr.is_set_of_events() => self.first_declared = declared,
            Kind::Table(table) => self.events.extend(table.events()),
            Kind::Automaton(block) => {
                for event in block.arcs.iter().map(|arc| &arc.event).chain(&block.events) {
                    if let ArcEvent::One(event) = event {
                        self.events.push(*event);
                    }
                }
                block.sets.iter().for_each(|set| self.add(set, declared));
            }
            _ => expr.for_each_child(|child| self.add(child, declared)),
        }
    }
}

/// Why definitions are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    Status(Aspect),
    PlantSources,
    ExportSources,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reliance {
    pub(super) followed: SharedSet<(Slot, Purpose)>,
    /// For each aspect, how many of the first events have all been relied on.
    pub(super) relied_on: [u32; 2],
    /// The built-in sets of events in use, and how many events were declared at the latest use.
    pub(super) sets: Vec<(Option<Status>, usize)>,
}

impl Reliance {
    /// Whether an expression has used the event through `E`, `Ec` or the like.
    pub(crate) fn is_in_a_set(&self, events: &Events, event: EventId) -> bool {
        self.sets.iter().any(|&(status, declared)| {
            event.index() < declared && status.is_none_or(|status| events.is_in_set(event, status))
        })
    }
}
