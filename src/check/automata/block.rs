//! `automaton G { … }`: its states, arcs and grades.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::check::codes;
use crate::check::names::loops::Bound;
use crate::check::names::records::Component;
use crate::check::names::resolver::{OpenBlock, Resolver};
use crate::check::names::weight::Weight;
use crate::check::program::{ArcEvent, Block, BlockArc, Expr, Governed, Kind};
use crate::check::source_file::SourceFile;
use crate::check::types::needs::{Typer, all};
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::model::Label;
use crate::syntax::ast::{Graded, Integer, IntegerKind, IntegerOp, Line, LineKind, MatrixOf, Name};
use crate::text::spell_state;

type GradedState = (u32, Option<Box<Expr>>);

/// A vector or a matrix whose entries are checked. It waits until the block's states are known.
pub(super) struct CheckedMatrix {
    pub(super) subject: Subject,
    pub(super) rows: Vec<(Vec<Expr>, Span)>,
    pub(super) line: Span,
    pub(super) span: Span,
}

/// What it gives the grades of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Initial,
    Marked,
    Event(ArcEvent),
}

/// Whether there is a `marked` line, even in a loop that never runs.
fn has_marked_line(lines: &[Line]) -> bool {
    lines.iter().any(|line| match &line.kind {
        LineKind::Marked(..) => true,
        LineKind::Matrix(matrix) => matches!(matrix.subject, MatrixOf::Marked),
        LineKind::For { body, .. } | LineKind::If { body, .. } => has_marked_line(body),
        _ => false,
    })
}

pub(crate) struct BlockChecker<'r, 'a> {
    pub(super) names: &'r mut Resolver<'a>,
    pub(super) file: Rc<SourceFile>,
    pub(super) block: Block,
    numbers: FxHashMap<String, u32>,
    /// Where each state is first mentioned.
    pub(super) state_spans: Vec<Span>,
    pub(super) arc_spans: Vec<Span>,
    pub(super) initial_line: Option<Span>,
    pub(super) matrices: Vec<CheckedMatrix>,
    /// The first `states` line, and the states of all such lines in order.
    pub(super) declared: Option<(Span, Vec<u32>)>,
    is_broken: bool,
}

impl<'r, 'a> BlockChecker<'r, 'a> {
    pub(crate) fn new(names: &'r mut Resolver<'a>) -> Self {
        Self {
            file: names.file.clone(),
            names,
            block: Block::default(),
            numbers: FxHashMap::default(),
            state_spans: Vec::new(),
            arc_spans: Vec::new(),
            initial_line: None,
            matrices: Vec::new(),
            declared: None,
            is_broken: false,
        }
    }

    /// `own` is the name with its indices worked out.
    pub(crate) fn check(
        mut self,
        name: &Name,
        own: &str,
        lines: &[Line],
        is_call: bool,
    ) -> Option<Block> {
        self.block.marked = has_marked_line(lines).then(Vec::new);
        self.block.statement = self.file.statement.get();
        self.block.own = Some(Label::own(own));
        self.names.block = Some(OpenBlock {
            own: own.into(),
            is_call,
            tested: Vec::new(),
        });
        self.lines(lines);
        let tested = self.names.block.take()?.tested;
        if self.is_broken {
            return None;
        }
        self.put_states_in_order(own)?;
        self.add_matrices(name.span, lines)?;
        self.require_initial_state(name, lines)?;
        if !tested.is_empty() {
            let component = Component::new(Label::own(own), &self.block);
            for error in self.names.missing_states(own, &component, &tested) {
                self.file.pass_on(error.in_iteration(self.file.iteration()));
            }
            tested
                .iter()
                .all(|(state, _)| component.has(state))
                .then_some(())?;
        }
        self.warn_of_block();
        Some(self.block)
    }

    fn lines(&mut self, lines: &[Line]) {
        for line in lines {
            if self.line(line).is_none() {
                self.is_broken = true;
            }
        }
    }

    fn line(&mut self, line: &Line) -> Option<()> {
        self.file.go_on()?;
        match &line.kind {
            LineKind::Initial(states, guard) => {
                self.initial_line.get_or_insert(line.span);
                let (first, states) = (self.block.initial.len(), self.graded_states(states));
                let added = states.map(|states| self.block.initial.extend(states));
                let places = (Governed::Initial, first..self.block.initial.len());
                self.govern(places, guard.as_deref(), &[]).and(added)?;
            }
            LineKind::Marked(states, guard) => {
                let states = self.graded_states(states);
                let marked = self.block.marked.get_or_insert_default();
                let first = marked.len();
                let added = states.map(|states| marked.extend(states));
                let places = (Governed::Marked, first..marked.len());
                self.govern(places, guard.as_deref(), &[]).and(added)?;
            }
            LineKind::States(states) => {
                let numbers = all(states.iter().map(|state| self.state_number(state)))?;
                self.declared
                    .get_or_insert((line.span, Vec::new()))
                    .1
                    .extend(numbers);
            }
            LineKind::Matrix(matrix) => self.matrix(matrix, line.span)?,
            LineKind::Events(names) => {
                let events = all(names.iter().map(|name| self.event(name)))?;
                self.block.events.extend(events);
            }
            LineKind::Arcs {
                source,
                target,
                events,
                effect,
            } => {
                let first = self.block.arcs.len();
                self.arcs([source, target], events);
                if let Some(effect) = effect {
                    let places = (Governed::Arcs, first..self.block.arcs.len());
                    self.govern(places, effect.guard.as_ref(), &effect.assignments)?;
                }
            }
            LineKind::If { condition, body } => {
                if Typer::new(self.names).decided(condition)? {
                    self.names.loops.conditions += 1;
                    self.lines(body);
                    self.names.loops.conditions -= 1;
                }
            }
            LineKind::For { range, body } => {
                self.names.enter_loop(range, || body.weight())?;
                while self.names.next_iteration()? {
                    self.lines(body);
                }
            }
            LineKind::Demand { .. } | LineKind::Error => return None,
        }
        Some(())
    }

    fn arcs(&mut self, ends: [&Integer; 2], events: &[Graded<Name>]) {
        let ends = ends.map(|end| self.state_number(end));
        for label in events {
            let (event, grade) = (
                self.event(&label.item),
                Typer::new(self.names).grade(&label.grade),
            );
            let ([Some(source), Some(target)], Some(event), Some(grade)) = (ends, event, grade)
            else {
                self.is_broken = true;
                continue;
            };
            self.arc_spans.push(label.item.span);
            self.block.arcs.push(BlockArc {
                source,
                event,
                target,
                grade,
            });
        }
    }

    pub(super) fn event(&mut self, name: &Name) -> Option<ArcEvent> {
        if let Some(event) = self.names.plain_event(name) {
            return Some(ArcEvent::One(event));
        }
        let events = self.names.events(name)?;
        if let Kind::Word(word) = &events.kind
            && let [event] = word[..]
        {
            return Some(ArcEvent::One(event));
        }
        self.block.sets.push(events);
        Some(ArcEvent::Set(self.block.sets.len() as u32 - 1))
    }

    fn graded_states(&mut self, states: &[Graded<Integer>]) -> Option<Vec<GradedState>> {
        all(states.iter().map(|state| {
            let number = self.state_number(&state.item);
            number.zip(Typer::new(self.names).grade(&state.grade))
        }))
    }

    fn state_number(&mut self, state: &Integer) -> Option<u32> {
        self.require_no_hyphen(state)?;
        let (text, is_name) = self.names.state_name(state)?;
        let known = self.numbers.get(&*text).copied();
        if let (IntegerKind::Name(name), true) = (&state.kind, is_name) {
            match self.names.bound(name) {
                Some(Bound::Name(passed)) => self.names.index_state(&passed, known.is_none()),
                _ => self.names.index_state(name, known.is_none()),
            }
        }
        Some(known.unwrap_or_else(|| {
            let number = self.block.states.len() as u32;
            self.numbers.insert(text.to_string(), number);
            Arc::make_mut(&mut self.block.states).push(text.into());
            self.state_spans.push(state.span);
            number
        }))
    }

    fn no_initial_state(&self, name: &Name, lines: &[Line]) -> Diagnostic {
        let block = &self.block;
        let first = block.arcs.first().map(|arc| arc.source as usize);
        let state = first.map_or("0".into(), |first| spell_state(&block.states[first]));
        let line = format!("initial {state}");
        let message = format!("the automaton {} has no initial state", named(&name.text));
        let diagnostic = Diagnostic::new(&codes::NO_INITIAL_STATE, message)
            .label(name.span, "its block has no `initial` line")
            .help(format!(
                "say where it starts, with a line such as {}",
                code(&line)
            ));
        self.with_first_line(diagnostic, line, lines, name.span)
    }

    /// Offers to put `line` above the block's `lines`, which come after `head`.
    pub(super) fn with_first_line(
        &self,
        diagnostic: Diagnostic,
        line: String,
        lines: &[Line],
        head: Span,
    ) -> Diagnostic {
        let Some(top) = lines.first().filter(|_| self.names.loops.open.is_empty()) else {
            return diagnostic;
        };
        let head = self.file.text(head.to(top.span.before()));
        let joint = head
            .rfind('\n')
            .map_or("; ", |line_break| &head[line_break..]);
        diagnostic.fix(top.span.before(), line + joint)
    }

    /// `half-full`, which reads as arithmetic on two numbers that do not exist.
    fn require_no_hyphen(&mut self, state: &Integer) -> Option<()> {
        let mut start = state;
        while let IntegerKind::Binary(IntegerOp::Subtract, left, _) = &start.kind {
            start = left;
        }
        let IntegerKind::Name(name) = &start.kind else {
            return Some(());
        };
        if start.span == state.span
            || name.text.len() < 2
            || self.file.text(state.span).contains([' ', '('])
            || self.names.guesser().may_mean_something(name)
        {
            return Some(());
        }
        let ours = self.file.text(state.span).replace('-', "_");
        let message = "a hyphen in the name of a state is read as a minus";
        let diagnostic = Diagnostic::new(&codes::NOT_WHOLE, message)
            .label(state.span, format!("{} is not a number", named(&name.text)))
            .help("join the parts with `_`, or put the name in quotes")
            .fix(state.span, ours);
        self.file.fail(diagnostic)
    }

    fn require_initial_state(&mut self, name: &Name, lines: &[Line]) -> Option<()> {
        let block = &self.block;
        let Some(line) = self.initial_line else {
            return self.file.fail(self.no_initial_state(name, lines));
        };
        let is_below_one = |(_, grade): &GradedState| {
            let constant = grade.as_deref().and_then(Expr::constant);
            constant.is_some_and(|grade| !grade.is_one())
        };
        if block.initial.is_empty() || !block.initial.iter().all(is_below_one) {
            return Some(());
        }
        let error = Diagnostic::new(&codes::INITIAL_GRADE, "no initial state has grade 1")
            .label(line, "every grade here is below 1");
        match block.may_start_below_one {
            true if block.clauses.is_empty() => Some(()),
            true => self.file.fail(
                (error
                    .note("an automaton with `when` or `do` needs such a state, even in a vector"))
                .help("move the guards to an automaton of their own, which can read this one"),
            ),
            false => self.file.fail(self.as_vector(
                error.note("a list of initial states needs one, and a vector does not"),
                line,
            )),
        }
    }
}
