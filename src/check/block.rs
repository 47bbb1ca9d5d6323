//! `automaton G { … }`: its states, arcs and grades.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::program::{Block, BlockArc, Expr, Kind};
use super::types::{Need, all};
use super::unknown::Expected;
use super::weight::Weight;
use super::{Checker, codes};
use crate::diagnostic::wording::{code, named};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{
    self, ExprKind, Graded, Integer, IntegerKind, IntegerOp, Line, LineKind, Name,
};
use crate::text::spell_state;
use crate::values::Type;

type GradedState = (u32, Option<Box<Expr>>);

/// A block being read, with the places that messages point to.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) block: Block,
    numbers: FxHashMap<String, u32>,
    /// Where each state is first mentioned.
    pub(super) state_spans: Vec<Span>,
    pub(super) arc_spans: Vec<Span>,
    initial_line: Option<Span>,
    is_broken: bool,
}

/// Whether there is a `marked` line, even in a loop that never runs.
fn has_marked_line(lines: &[Line]) -> bool {
    lines.iter().any(|line| match &line.kind {
        LineKind::Marked(_) => true,
        LineKind::For { body, .. } => has_marked_line(body),
        _ => false,
    })
}

impl Checker<'_> {
    pub(super) fn block(&mut self, name: &Name, lines: &[Line]) -> Option<Expr> {
        let mut draft = Draft::default();
        draft.block.marked = has_marked_line(lines).then(Vec::new);
        self.lines(lines, &mut draft);
        if draft.is_broken {
            return None;
        }
        self.require_initial_state(name, lines, &draft)?;
        self.warn_of_block(&draft);
        let kind = Kind::Automaton(draft.block.into());
        Some(Expr::new(kind, Type::Automaton, self.file.statement))
    }

    fn lines(&mut self, lines: &[Line], draft: &mut Draft) {
        for line in lines {
            if self.line(line, draft).is_none() {
                draft.is_broken = true;
            }
        }
    }

    fn line(&mut self, line: &Line, draft: &mut Draft) -> Option<()> {
        match &line.kind {
            LineKind::Initial(states) => {
                draft.initial_line.get_or_insert(line.span);
                let states = self.graded_states(states, draft)?;
                draft.block.initial.extend(states);
            }
            LineKind::Marked(states) => {
                let states = self.graded_states(states, draft)?;
                draft.block.marked.get_or_insert_default().extend(states);
            }
            LineKind::Events(names) => {
                let events = all(names.iter().map(|name| self.event(name)))?;
                draft.block.events.extend(events);
            }
            LineKind::Arcs {
                source,
                target,
                events,
            } => {
                let ends = self.state_number(source, draft);
                let ends = ends.zip(self.state_number(target, draft));
                for label in events {
                    let (event, grade) = (self.event(&label.item), self.grade(&label.grade));
                    let (Some((source, target)), Some(event), Some(grade)) = (ends, event, grade)
                    else {
                        draft.is_broken = true;
                        continue;
                    };
                    draft.arc_spans.push(label.item.span);
                    draft.block.arcs.push(BlockArc {
                        source,
                        event,
                        target,
                        grade,
                    });
                }
            }
            LineKind::For { range, body } => {
                self.repeat(range, || body.weight(), |this| this.lines(body, draft))?;
            }
            LineKind::Error => return None,
        }
        Some(())
    }

    fn graded_states(
        &mut self,
        states: &[Graded<Integer>],
        draft: &mut Draft,
    ) -> Option<Vec<GradedState>> {
        all(states.iter().map(|state| {
            let number = self.state_number(&state.item, draft);
            number.zip(self.grade(&state.grade))
        }))
    }

    /// What follows a `|`, which is `Some(None)` where there is none.
    fn grade(&mut self, source: &Option<ast::Expr>) -> Option<Option<Box<Expr>>> {
        let Some(source) = source else {
            return Some(None);
        };
        let grade = match &source.kind {
            ExprKind::Name(name) => self.name(name, Expected::Number)?,
            _ => self.expression(source)?,
        };
        if matches!(grade.kind, Kind::Word(_)) {
            let diagnostic = self.wrong_type(&grade, Need::Number, "`|`");
            let help = "a grade follows `|`; several events on one arc have commas between them";
            return self.fail(diagnostic.help(help));
        }
        self.require_grade(&grade, "`|`")?;
        Some(Some(grade.into()))
    }

    fn state_number(&mut self, state: &Integer, draft: &mut Draft) -> Option<u32> {
        self.require_no_hyphen(state)?;
        let name = match &state.kind {
            IntegerKind::Name(name) if !self.names_a_whole_number(name)? => Some(name),
            _ => None,
        };
        let text = match name {
            Some(name) => self.full_name(name)?,
            None => Cow::from(self.integer(state)?.to_string()),
        };
        let known = draft.numbers.get(&*text).copied();
        if let Some(name) = name {
            self.index_state(name, known.is_none());
        }
        Some(known.unwrap_or_else(|| {
            let number = draft.block.states.len() as u32;
            draft.numbers.insert(text.to_string(), number);
            draft.block.states.push(text.into_owned());
            draft.state_spans.push(state.span);
            number
        }))
    }

    /// A fraction cannot be a state, so `let high = 0.9` leaves a state called `high` alone.
    fn names_a_whole_number(&mut self, name: &Name) -> Option<bool> {
        if name.quoted {
            return Some(false);
        }
        if self.loop_variable(name).is_some() {
            return Some(true);
        }
        let full = self.full_name(name)?;
        let value = self.scope.find(&full).map(|slot| self.scope.value(slot));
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

    fn no_initial_state(&self, name: &Name, lines: &[Line], draft: &Draft) -> Diagnostic {
        let block = &draft.block;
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
        let Some(top) = lines.first().filter(|_| self.loops.open.is_empty()) else {
            return diagnostic;
        };
        let head = self.text(name.span.to(top.span.before()));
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
            || self.text(state.span).contains([' ', '('])
            || self.may_mean_something(name)
        {
            return Some(());
        }
        let ours = self.text(state.span).replace('-', "_");
        let diagnostic = Diagnostic::new(
            &codes::NOT_WHOLE,
            "a hyphen in the name of a state is read as a minus",
        )
        .label(state.span, format!("{} is not a number", named(&name.text)))
        .help("join the parts with `_`, or put the name in quotes")
        .fix(state.span, ours);
        self.fail(diagnostic)
    }

    fn require_initial_state(&mut self, name: &Name, lines: &[Line], draft: &Draft) -> Option<()> {
        let block = &draft.block;
        let Some(line) = draft.initial_line else {
            return self.fail(self.no_initial_state(name, lines, draft));
        };
        let is_below_one = |(_, grade): &GradedState| {
            let constant = grade.as_deref().and_then(Expr::constant);
            constant.is_some_and(|grade| !grade.is_one())
        };
        if block.initial.is_empty() || !block.initial.iter().all(is_below_one) {
            return Some(());
        }
        self.fail(
            Diagnostic::new(&codes::INITIAL_GRADE, "no initial state has grade 1")
                .label(line, "every grade here is below 1")
                .note("the empty word has grade 1 in a fuzzy language")
                .help("leave out the grade of the most plausible initial state"),
        )
    }
}
