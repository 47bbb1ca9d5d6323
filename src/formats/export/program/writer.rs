//! Writes the statements that define one model after another.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::blocks::{mention_variables, plain_block, stand_in};
use super::contents::{Absent, Contents, own_parts};
use super::invariants::{Member, replace_by_guards};
use super::known::{Known, Thing};
use super::names::Names;
use super::refusal::unsayable;
use super::rewriting::Rewriter;
use crate::diagnostic::named;
use crate::formats::export::exported::Unwritten;
use crate::model::{Body, EventId, Label, Limited, Line, Model, Part, Shape, Term, Variable};
use crate::render::notation::Notation;
use crate::render::sink::Sink;
use crate::render::terms::TermWriter;

/// Models that are written through one of these share their variables and components.
pub(crate) struct Program<'a> {
    notation: &'a Notation<'a>,
    names: Names<'a>,
    known: Known,
    /// Those that the statements so far mention.
    pub(crate) events: BTreeSet<EventId>,
}

type Written<T = ()> = Result<T, Unwritten>;

impl<'a> Program<'a> {
    pub(crate) fn new(notation: &'a Notation<'a>, is_builtin: &'a dyn Fn(&str) -> bool) -> Self {
        Self {
            notation,
            names: Names::new(notation.events, is_builtin),
            known: Known::default(),
            events: BTreeSet::new(),
        }
    }

    /// Keeps it from giving this name to anything.
    pub(crate) fn reserve(&mut self, name: &str) {
        self.names.reserve(name);
    }

    /// Every name that is reserved or has been given.
    pub(crate) fn taken(&self) -> impl Iterator<Item = &String> {
        self.names.taken.iter()
    }

    /// Notes that other statements have defined a variable.
    pub(crate) fn learn_variable(&mut self, variable: &Arc<Variable>, name: &str) {
        (self.known).add(&variable.label, Thing::Variable(variable.clone()), name);
    }

    pub(crate) fn learn_component(&mut self, part: &Part, name: &str) {
        if let Some(label) = &part.label {
            self.known.add(label, Thing::Component(part.clone()), name);
        }
    }

    /// Whether a model is written part by part. A symbolic result cannot be, nor what a supervisor
    /// sees of the state.
    pub(crate) fn takes(model: &Model) -> bool {
        model.is_linked()
            && !model.is_symbolic()
            && model.links().parts().iter().all(|it| !it.sees_state())
    }

    /// Defines `name`, which must be reserved, as `model`.
    pub(crate) fn define(
        &mut self,
        name: &str,
        model: &Model,
        absent: &dyn Fn(&Label) -> Absent,
        out: &mut Sink,
    ) -> Written {
        let mut contents = Contents::of(&self.known, own_parts(model), None, absent, out.budget)?;
        let whole = (contents.own == 1).then_some(name);
        let names = self.write(&mut contents, name, whole, out)?;
        if names[..contents.own] != [name] {
            write!(out, "let {} = ", self.names.spelled(name))?;
            out.join(&names[..contents.own], " || ", |out, it| {
                out.put(&self.names.spelled(it))
            })?;
            out.put("\n\n")?;
        }
        Ok(())
    }

    /// Defines `name` as a variable, a condition or a number that depends on the state.
    pub(crate) fn define_term(
        &mut self,
        name: &str,
        term: &Term,
        absent: &dyn Fn(&Label) -> Absent,
        out: &mut Sink,
    ) -> Written {
        if let Shape::Variable(variable) = term.shape()
            && self.known.name_of_variable(variable).is_none()
        {
            self.learn_variable(variable, name);
            return Ok(self.declare(variable, name, out)?);
        }
        let mut contents = Contents::of(&self.known, Vec::new(), Some(term), absent, out.budget)?;
        self.write(&mut contents, name, None, out)?;
        let (owner, budget) = (&named(name), out.budget);
        let term = Rewriter { owner, budget }.value(term)?;
        let text = self.with_writer(&contents, None, |writer| writer.text(&term));
        Ok(write!(
            out,
            "let {} = {text}\n\n",
            self.names.spelled(name)
        )?)
    }

    /// Writes what the file lacks of the contents, and gives the name of each part. The first is called
    /// `whole` if it is new, and those that have no name are called after `stem`.
    fn write(
        &mut self,
        contents: &mut Contents,
        stem: &str,
        whole: Option<&str>,
        out: &mut Sink,
    ) -> Written<Vec<String>> {
        let shared = self.known.shared(&contents.parts, &contents.variables);
        let mut names = Vec::new();
        for (place, (part, shared)) in contents.parts.iter().zip(&shared).enumerate() {
            let name = match (
                shared.as_deref().or(whole.filter(|_| place == 0)),
                &part.label,
            ) {
                (Some(name), _) => name.into(),
                (None, Some(label)) => self.names.of_component(label),
                (None, None) => self.name_for(part, stem),
            };
            if let Some(label) = &part.label {
                contents.names.entry(label.clone()).or_insert(name.clone());
            }
            names.push(name);
        }
        for label in contents.unknown.keys() {
            (contents.names).insert(label.clone(), self.names.of_component(label));
        }
        self.declare_variables(contents, out)?;
        let new = (0..names.len()).filter(|&place| shared[place].is_none());
        let new = Vec::from_iter(new.map(|place| (&contents.parts[place], &*names[place])));
        for read in new.iter().flat_map(|it| it.0.readings()) {
            (read.components.iter()).for_each(|it| self.names.note_state(&it.1));
        }
        self.write_automata(contents, &new, out)?;
        for &(part, name) in &new {
            if let Some(requirement) = part.requirement() {
                self.write_requirement(contents, name, &requirement.lines, out)?;
            }
        }
        // The file's earlier readers of a label must go on meaning what they did.
        let labels = new.iter().filter_map(|it| it.0.label.as_ref());
        let variables = contents.variables.iter().map(|it| &it.label);
        let differs = |it: &Label| {
            self.known
                .name(it)
                .is_some_and(|own| own != contents.names[it])
        };
        if !contents.reads_by_name
            && contents.unknown.is_empty()
            && !labels.chain(variables).any(differs)
        {
            (contents.variables.iter())
                .for_each(|it| self.learn_variable(it, &contents.names[&it.label]));
            (new.iter().rev()).for_each(|&(part, name)| self.learn_component(part, name));
        }
        Ok(names)
    }

    fn name_for(&mut self, part: &Part, stem: &str) -> String {
        match (part.name(), part.requirement()) {
            (Some(name), _) if name != stem => self.names.of_label(name, true, false),
            (_, Some(_)) => self.names.fresh("Requirements"),
            (_, None) => self.names.fresh(&format!("{stem}_part")),
        }
    }

    fn declare_variables(&mut self, contents: &mut Contents, out: &mut Sink) -> Limited<()> {
        (contents.variables.iter()).for_each(|it| self.names.note_values(it));
        let mut has_lines = false;
        for variable in &contents.variables {
            let known = self.known.name_of_variable(variable).map(String::from);
            let is_new = known.is_none();
            let name = known.unwrap_or_else(|| self.names.of_variable(&variable.label));
            if is_new {
                self.declare(variable, &name, out)?;
            }
            has_lines |= is_new;
            contents.names.insert(variable.label.clone(), name);
        }
        out.put(if has_lines { "\n" } else { "" })
    }

    fn declare(&self, variable: &Variable, name: &str, out: &mut Sink) -> Limited<()> {
        let writer = TermWriter {
            name: &|_| self.names.spelled(name),
            ..TermWriter::new(self.notation)
        };
        writeln!(out, "{}", writer.declaration(variable))
    }

    fn write_automata(
        &mut self,
        contents: &Contents,
        new: &[(&Part, &str)],
        out: &mut Sink,
    ) -> Written {
        let (events, budget) = (self.notation.events, out.budget);
        let (mut members, mut had) = (Vec::new(), Vec::new());
        for &(part, name) in new {
            let mut block = match &part.body {
                Body::Plain(automaton, _) => plain_block(automaton, events, budget)?,
                Body::Guarded(guarded, _) => guarded.block.clone(),
                Body::Requirement(_) | Body::Supervised(..) => continue,
            };
            // Another tool's arcs come by event, and a program's own in the order of their lines.
            if part.label.as_ref().is_some_and(|it| !it.origin.is_empty()) {
                block.arcs.sort_by_key(|arc| arc.source);
            }
            self.events.extend(part.alphabet());
            block.states.iter().for_each(|it| self.names.note_state(it));
            had.push(
                part.guarded()
                    .map_or(Vec::new(), |it| it.readings.variables.clone()),
            );
            members.push(Member {
                label: part.label.clone(),
                name: name.into(),
                block,
                has_marking: !part.marks_all(),
            });
        }
        let has_invariant = members.iter().any(|it| it.block.invariant.is_some());
        if has_invariant && new.len() < contents.parts.len() {
            let reason = "a plant invariant would need guards in automata that others share";
            return Err(unsayable(reason.into()));
        }
        replace_by_guards(&mut members, events, budget)?;
        for Member { name, block, .. } in &mut members {
            let owner = &named(name);
            Rewriter { owner, budget }.block(block)?;
        }
        mention_variables(&mut members, &had);
        for (label, states) in &contents.unknown {
            out.put("# Of this automaton, only the states that are read are known.\n")?;
            let (name, block) = (
                &contents.names[label],
                stand_in(states.iter().cloned().collect()),
            );
            let writer = TermWriter::new(self.notation);
            writer.block(&self.names.spelled(name), &block, false, out)?;
            out.put("\n\n")?;
        }
        for it in &members {
            let (own, name) = (it.block.own.as_ref(), self.names.spelled(&it.name));
            self.with_writer(contents, own.map(|own| (own, &*it.name)), |writer| {
                writer.block(&name, &it.block, it.has_marking, out)
            })?;
            out.put("\n\n")?;
        }
        Ok(())
    }

    fn write_requirement(
        &mut self,
        contents: &Contents,
        name: &str,
        lines: &[Arc<Line>],
        out: &mut Sink,
    ) -> Written {
        let (owner, budget, mut said) = (&named(name), out.budget, Vec::new());
        for line in lines {
            self.events.extend(&line.events);
            said.push(Line {
                condition: Rewriter { owner, budget }.condition(&line.condition)?,
                ..Line::clone(line)
            });
        }
        let name = self.names.spelled(name);
        self.with_writer(contents, None, |writer| {
            writer.requirement(&name, &said, out)
        })?;
        Ok(out.put("\n\n")?)
    }

    /// `own` is what a block's conditions call it, and its name.
    fn with_writer<T>(
        &self,
        contents: &Contents,
        own: Option<(&Label, &str)>,
        write: impl FnOnce(&TermWriter) -> T,
    ) -> T {
        let name = |label: &Label| match own.filter(|own| own.0 == label) {
            Some((_, name)) => self.names.spelled(name),
            None => (self.names).spelled(contents.names.get(label).map_or(&label.name, |it| it)),
        };
        write(&TermWriter {
            notation: self.notation,
            name: &name,
            counter: Some(&self.names.counter()),
        })
    }
}
