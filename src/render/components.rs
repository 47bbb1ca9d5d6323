//! Automata with guards, and requirements, as they would be written.

use super::notation::graded;
use super::sink::Sink;
use super::terms::{TermWriter, spell_safely};
use crate::model::{
    Block, EventId, GuardedArc, GuardedState, Limited, Line, Number, alphabet_of, holds,
};

impl TermWriter<'_> {
    fn event(&self, event: EventId) -> String {
        spell_safely(self.notation.events.name(event)).into()
    }

    fn events(&self, events: impl IntoIterator<Item = EventId>) -> String {
        Vec::from_iter(events.into_iter().map(|it| self.event(it))).join(", ")
    }

    /// `name` is spelled for source. An invariant, which only another tool's file has, is a comment.
    pub(crate) fn block(
        &self,
        name: &str,
        block: &Block,
        has_marking: bool,
        out: &mut Sink,
    ) -> Limited<()> {
        writeln!(out, "automaton {name} {{")?;
        let vector = low_start(block);
        if vector.is_some() || has_unnamed_state(block, has_marking) {
            out.put("  states ")?;
            out.join(&block.states, ", ", |out, it| out.put(&self.state(it)))?;
            out.put("\n")?;
        }
        match vector {
            Some(grades) => writeln!(out, "  initial [{}]", grades.join(", "))?,
            None => self.state_lines("initial", block, &block.initial, out)?,
        }
        if has_marking {
            self.state_lines("marked", block, &block.marked, out)?;
        }
        let on_arcs = alphabet_of(block.arcs.iter().map(|arc| arc.event));
        let unused = alphabet_of((block.events.iter().copied()).filter(|&it| !holds(&on_arcs, it)));
        if !unused.is_empty() {
            writeln!(out, "  events {}", self.events(unused.iter().copied()))?;
        }
        let share_a_line = |one: &GuardedArc, next: &GuardedArc| {
            (one.source, one.target, &one.effect) == (next.source, next.target, &next.effect)
        };
        for arcs in block.arcs.chunk_by(share_a_line) {
            let [source, target] =
                [arcs[0].source, arcs[0].target].map(|it| self.state(&block.states[it as usize]));
            write!(out, "  {source} -> {target} : ")?;
            out.join(arcs, ", ", |out, arc| {
                out.put(&graded(&self.event(arc.event), &arc.grade))
            })?;
            for clause in self.clauses(&arcs[0].effect) {
                write!(out, " {clause}")?;
            }
            out.put("\n")?;
        }
        if let Some(invariant) = &block.invariant {
            writeln!(out, "  # In every state, {}", self.text(invariant))?;
        }
        out.put("}")
    }

    fn state_lines(
        &self,
        keyword: &str,
        block: &Block,
        states: &[GuardedState],
        out: &mut Sink,
    ) -> Limited<()> {
        for same in states.chunk_by(|one, next| one.condition == next.condition) {
            write!(out, "  {keyword} ")?;
            out.join(same, ", ", |out, it| {
                let state = self.state(&block.states[it.state as usize]);
                out.put(&graded(&state, &it.grade))
            })?;
            if let Some(guard) = self.guard(&same[0].condition) {
                write!(out, " {guard}")?;
            }
            out.put("\n")?;
        }
        match states {
            [] => writeln!(out, "  {keyword}"),
            _ => Ok(()),
        }
    }

    /// A line of a requirement.
    pub(crate) fn demand(&self, events: &[EventId], condition: &str, tolerance: &Number) -> String {
        let tolerance = match tolerance.is_zero() {
            true => String::new(),
            false => format!(" | {tolerance}"),
        };
        if events.is_empty() {
            return format!("never {condition}{tolerance}");
        }
        let events = self.events(events.iter().copied());
        format!("{events} needs {condition}{tolerance}")
    }

    pub(crate) fn requirement<'l>(
        &self,
        name: &str,
        lines: impl IntoIterator<Item = &'l Line>,
        out: &mut Sink,
    ) -> Limited<()> {
        writeln!(out, "requirement {name} {{")?;
        for line in lines {
            let condition = self.text(&line.condition);
            let demand = self.demand(&line.events, &condition, &line.tolerance);
            writeln!(out, "  {demand}")?;
        }
        out.put("}")
    }
}

/// Whether some state would be on no line but `states`.
fn has_unnamed_state(block: &Block, has_marking: bool) -> bool {
    let mut is_named = vec![false; block.states.len()];
    let listed = (block.initial.iter()).chain(block.marked.iter().filter(|_| has_marking));
    let ends = block.arcs.iter().flat_map(|arc| [arc.source, arc.target]);
    for state in listed.map(|it| it.state).chain(ends) {
        is_named[state as usize] = true;
    }
    is_named.contains(&false)
}

/// The initial grade of each state, if they are all below 1. Only a vector can say that.
fn low_start(block: &Block) -> Option<Vec<String>> {
    let is_low = |it: &GuardedState| it.condition.is_true() && !it.grade.is_one();
    if block.initial.is_empty() || !block.initial.iter().all(is_low) {
        return None;
    }
    let mut grades = vec![String::from("0"); block.states.len()];
    for start in &block.initial {
        grades[start.state as usize] = start.grade.plain_text();
    }
    Some(grades)
}
