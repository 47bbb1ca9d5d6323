//! `automaton G { … }`: its states, arcs and grades.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::check::codes;
use crate::check::hints::guesser::Expected;
use crate::check::names::resolver::Resolver;
use crate::check::names::weight::Weight;
use crate::check::program::{Block, BlockArc, Expr, Kind};
use crate::check::source_file::SourceFile;
use crate::check::types::needs::{Need, Typer, all};
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::syntax::ast::{
    self, ExprKind, Graded, Integer, IntegerKind, IntegerOp, Line, LineKind, Name,
};
use crate::text::spell_state;
use crate::values::Type;

type GradedState = (u32, Option<Box<Expr>>);

/// Whether there is a `marked` line, even in a loop that never runs.
fn has_marked_line(lines: &[Line]) -> bool {
    lines.iter().any(|line| match &line.kind {
        LineKind::Marked(_) => true,
        LineKind::For { body, .. } => has_marked_line(body),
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
    initial_line: Option<Span>,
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
            is_broken: false,
        }
    }

    pub(crate) fn check(mut self, name: &Name, lines: &[Line]) -> Option<Expr> {
        self.block.marked = has_marked_line(lines).then(Vec::new);
        self.lines(lines);
        if self.is_broken {
            return None;
        }
        self.require_initial_state(name, lines)?;
        self.warn_of_block();
        let kind = Kind::Automaton(self.block.into());
        Some(Expr::new(kind, Type::Automaton, self.file.statement.get()))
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
            LineKind::Initial(states) => {
                self.initial_line.get_or_insert(line.span);
                let states = self.graded_states(states)?;
                self.block.initial.extend(states);
            }
            LineKind::Marked(states) => {
                let states = self.graded_states(states)?;
                self.block.marked.get_or_insert_default().extend(states);
            }
            LineKind::Events(names) => {
                let events = all(names.iter().map(|name| self.names.event(name)))?;
                self.block.events.extend(events);
            }
            LineKind::Arcs {
                source,
                target,
                events,
            } => {
                let ends = self.state_number(source);
                let ends = ends.zip(self.state_number(target));
                for label in events {
                    let (event, grade) = (self.names.event(&label.item), self.grade(&label.grade));
                    let (Some((source, target)), Some(event), Some(grade)) = (ends, event, grade)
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
            LineKind::For { range, body } => {
                self.names.enter_loop(range, || body.weight())?;
                while self.names.next_iteration()? {
                    self.lines(body);
                }
            }
            LineKind::Error => return None,
        }
        Some(())
    }

    fn graded_states(&mut self, states: &[Graded<Integer>]) -> Option<Vec<GradedState>> {
        all(states.iter().map(|state| {
            let number = self.state_number(&state.item);
            number.zip(self.grade(&state.grade))
        }))
    }

    /// What follows a `|`, which is `Some(None)` where there is none.
    fn grade(&mut self, source: &Option<ast::Expr>) -> Option<Option<Box<Expr>>> {
        let Some(source) = source else {
            return Some(None);
        };
        let mut typer = Typer::new(self.names);
        let grade = match &source.kind {
            ExprKind::Name(name) => typer.names.name(name, Expected::Number)?,
            _ => typer.expression(source)?,
        };
        if matches!(grade.kind, Kind::Word(_)) {
            let diagnostic = typer.wrong_type(&grade, Need::Number, "`|`");
            let help = "a grade follows `|`; several events on one arc have commas between them";
            return self.file.fail(diagnostic.help(help));
        }
        typer.require_grade(&grade, "`|`")?;
        Some(Some(grade.into()))
    }

    fn state_number(&mut self, state: &Integer) -> Option<u32> {
        self.require_no_hyphen(state)?;
        let name = match &state.kind {
            IntegerKind::Name(name) if !self.names_a_whole_number(name)? => Some(name),
            _ => None,
        };
        let text = match name {
            Some(name) => self.names.full_name(name)?,
            None => Cow::from(self.names.integer(state)?.to_string()),
        };
        let known = self.numbers.get(&*text).copied();
        if let Some(name) = name {
            self.names.index_state(name, known.is_none());
        }
        Some(known.unwrap_or_else(|| {
            let number = self.block.states.len() as u32;
            self.numbers.insert(text.to_string(), number);
            self.block.states.push(text.into_owned());
            self.state_spans.push(state.span);
            number
        }))
    }

    /// A fraction cannot be a state, so `let high = 0.9` leaves a state called `high` alone.
    fn names_a_whole_number(&mut self, name: &Name) -> Option<bool> {
        if name.quoted {
            return Some(false);
        }
        if self.names.loop_variable(name).is_some() {
            return Some(true);
        }
        let full = self.names.full_name(name)?;
        let scope = &self.names.scope;
        let value = scope.find(&full).map(|slot| scope.value(slot));
        let number = value.filter(|value| match &value.constant {
            Some(number) => number.to_integer().is_some(),
            None => value.ty == Type::Number,
        });
        let place = number.map(|number| number.span);
        if let Some(place) = place {
            self.warn_of_captured_state(name, place);
        }
        Some(place.is_some())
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
        let Some(top) = lines.first().filter(|_| self.names.loops.open.is_empty()) else {
            return diagnostic;
        };
        let head = self.file.text(name.span.to(top.span.before()));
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
        self.file.fail(
            Diagnostic::new(&codes::INITIAL_GRADE, "no initial state has grade 1")
                .label(line, "every grade here is below 1")
                .note("the empty word has grade 1 in a fuzzy language")
                .help("leave out the grade of the most plausible initial state"),
        )
    }
}
