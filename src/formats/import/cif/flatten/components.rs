//! Goes through the components for their inputs, predicates and invariants.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::super::errors::{Outcome, doubtful, timed, too_large, unsupported};
use super::super::model::{Automaton, Edge, Event, Model, Predicate, hidden_label};
use super::super::scopes::{ScopeId, Scopes};
use super::super::solver::Solver;
use super::super::syntax::tree::{Declaration, Invariant, Kind, Start};
use super::super::values::Evaluator;
use super::flattening::{Flattening, PlantInvariant};
use crate::diagnostic::{Diagnostic, Span, code, listed};
use crate::formats::codes::LEFT_OUT;
use crate::formats::model::ImportedLine;
use crate::model::{Assignment, Domain, Effect, Operator, Term, Variable};

/// Each is an arc.
const MOST_INPUT_VALUES: u64 = 65_536;

/// What synthesis has no use for, each kind with its first place.
#[derive(Default)]
struct LeftOut {
    supervisor: Option<Span>,
    supervisor_invariant: Option<Span>,
    svg_input: Option<Span>,
}

/// Supervisors are left out, but for the one that is asked for by name.
pub(crate) fn flatten<'a>(
    scopes: &'a Scopes<'a>,
    solver: &'a Solver,
    named: Option<&str>,
) -> Outcome<Model> {
    let events = scopes.events.iter().map(|it| Event {
        name: it.name.clone(),
        controllable: it.stated.controllable,
        span: it.span,
    });
    let mut flattening = Flattening {
        scopes,
        work: scopes.work,
        evaluator: Evaluator::new(scopes, solver),
        model: Model {
            events: events.collect(),
            ..Model::default()
        },
        channels: BTreeMap::new(),
        plant_invariants: BTreeMap::new(),
        disables_in_location: None,
    };
    flattening.evaluator.prepare()?;
    let mut left_out = LeftOut::default();
    for scope in scopes.in_order() {
        let own = &scopes.all[scope];
        let is_supervisor = own
            .automaton
            .is_some_and(|it| it.kind == Some(Kind::Supervisor));
        if is_supervisor && named != Some(&own.name) {
            flattening.model.supervisors.push(own.name.clone());
            left_out.supervisor.get_or_insert(own.span);
        } else {
            flattening.component(scope, &mut left_out)?;
        }
    }
    flattening.join_channels()?;
    flattening.hold_plant_invariants()?;
    left_out.warn(&mut flattening.model);
    if let Some(span) = flattening.disables_in_location {
        let message = "a `disables` in a location is read as holding only there";
        let help = "that is what CIF defines, but some releases of ESCET's synthesis also disable the event in every other location; `needs not` means the same in all";
        flattening
            .model
            .warnings
            .push((None, doubtful(span, message, help)));
    }
    Ok(flattening.model)
}

impl LeftOut {
    fn warn(&self, model: &mut Model) {
        let names = listed(model.supervisors.iter().map(|it| code(it)));
        let by_name = "ask for one by name: import \"NAME\" from \"FILE\" as X";
        let relabel = "to keep one, make it a `plant` or a `requirement`";
        let ignored = "ESCET's synthesis ignores them too; they only drive a simulation";
        for (span, what, help) in [
            (
                self.supervisor,
                &*format!("stored supervisors: {names}"),
                by_name,
            ),
            (self.supervisor_invariant, "supervisor invariants", relabel),
            (self.svg_input, "SVG input declarations", ignored),
        ] {
            let warning = Diagnostic::new(&LEFT_OUT, format!("the import leaves out {what}"));
            (model.warnings)
                .extend(span.map(|it| (None, warning.label(it, "first seen here").help(help))));
        }
    }
}

impl Flattening<'_> {
    fn component(&mut self, scope: ScopeId, left_out: &mut LeftOut) -> Outcome<()> {
        let own = &self.scopes.all[scope];
        let mut variables = Vec::new();
        for &place in &own.variables {
            let declared = &self.scopes.variables[place];
            let (variable, start) = self.evaluator.variable(place)?;
            self.predicate(scope, true, start, declared.span)?;
            match declared.start {
                Start::Input => self.input(variable, declared.span)?,
                _ => variables.push(variable),
            }
        }
        for statement in &own.statements {
            self.statement(statement, scope, None, left_out)?;
        }
        let Some(body) = own.automaton else {
            return Ok(());
        };
        for (place, location) in (0..).zip(&body.locations) {
            for statement in &location.declarations {
                self.statement(statement, scope, Some(place), left_out)?;
            }
        }
        self.automaton(scope, body, variables)
    }

    fn statement(
        &mut self,
        statement: &Declaration,
        scope: ScopeId,
        location: Option<u32>,
        left_out: &mut LeftOut,
    ) -> Outcome<()> {
        self.work.spend(1, self.scopes.all[scope].span)?;
        match statement {
            Declaration::Initial(it) | Declaration::Marked(it) => {
                let condition = self.evaluator.condition(it, scope)?;
                let is_initial = matches!(statement, Declaration::Initial(_));
                self.predicate(scope, is_initial, condition, it.span)?;
            }
            Declaration::Invariant(it) if it.kind == Some(Kind::Supervisor) => {
                left_out.supervisor_invariant.get_or_insert(it.span);
            }
            Declaration::Invariant(it) => self.invariant(it, scope, location)?,
            Declaration::SvgInput(span) => _ = left_out.svg_input.get_or_insert(*span),
            Declaration::Continuous(span) => return Err(timed(*span, "continuous variables")),
            _ => {}
        }
        Ok(())
    }

    fn predicate(&mut self, scope: ScopeId, is_initial: bool, it: Term, span: Span) -> Outcome<()> {
        if !it.is_true() {
            let automaton = self.scopes.all[scope].automaton;
            self.work
                .spend_on_text(&self.scopes.all[scope].name, span)?;
            self.model.predicates.push(Predicate {
                component: self.label(scope),
                is_in_requirement: automaton.is_some_and(|it| it.kind != Some(Kind::Plant)),
                is_initial,
                condition: self.work.kept(it, span)?,
                span,
            });
        }
        Ok(())
    }

    fn invariant(&mut self, it: &Invariant, scope: ScopeId, location: Option<u32>) -> Outcome<()> {
        let span = it.span;
        let Some(kind) = it.kind else {
            let help = "write `plant` or `requirement` before `invariant`";
            return Err(unsupported(span, "an invariant that has no kind", help));
        };
        let stated = self.evaluator.condition(&it.condition, scope)?;
        let stated = if it.disables { stated.not() } else { stated };
        let there = location.map_or(Term::truth(true), |it| {
            self.evaluator.locations(scope).at(&[it])
        });
        if it.disables && !there.is_true() {
            self.disables_in_location.get_or_insert(span);
        }
        let events = it.events.iter().map(|name| self.event(name, scope));
        let events = Vec::from_iter(events.collect::<Outcome<BTreeSet<_>>>()?);
        if kind == Kind::Requirement {
            let condition = match events.is_empty() {
                true => Term::all([there, stated.not()]),
                false => Term::any([there.not(), stated]),
            };
            self.model.lines.push(ImportedLine {
                events,
                condition: self.work.kept(condition, span)?,
                span,
                is_optional: false,
            });
            return Ok(());
        }
        let condition = Term::any([there.not(), stated]);
        let of_states = events.is_empty().then_some(None);
        for event in events.into_iter().map(Some).chain(of_states) {
            let condition = self.work.kept(condition.clone(), span)?;
            let invariants = self.plant_invariants.entry(scope).or_default();
            invariants.push(PlantInvariant {
                event,
                condition,
                span,
            });
        }
        Ok(())
    }

    /// An uncontrollable event of the variable's name changes it to any other value.
    fn input(&mut self, variable: Arc<Variable>, span: Span) -> Outcome<()> {
        if variable.domain.size() > MOST_INPUT_VALUES {
            let message = format!("this input variable has more than {MOST_INPUT_VALUES} values");
            return Err(too_large(
                span,
                message,
                "narrow it to the cases that the model tells apart",
            ));
        }
        self.work.spend(4 * variable.domain.size() as usize, span)?;
        let now = Term::variable(variable.clone());
        let change = |guard, value| {
            let variable = variable.clone();
            let assignments = vec![Assignment { variable, value }];
            Edge::self_loop(0, Effect { guard, assignments }, span)
        };
        let edges = match variable.domain {
            Domain::Boolean => vec![change(Term::truth(true), now.not())],
            _ => (variable.domain.values().map(Term::number))
                .map(|it| {
                    change(
                        Term::binary(Operator::NotEqual, now.clone(), it.clone()),
                        it,
                    )
                })
                .collect(),
        };
        let mut automaton = Automaton::hidden(hidden_label("changes", &variable.label), span);
        automaton
            .edges
            .insert(self.model.events.len() as u32, edges);
        self.model.events.push(Event {
            name: variable.label.name.to_string(),
            controllable: Some(false),
            span,
        });
        automaton.variables.push(variable);
        self.model.automata.push(automaton);
        Ok(())
    }

    /// One hidden plant for those of each component.
    fn hold_plant_invariants(&mut self) -> Outcome<()> {
        let alphabets = self.model.automata.iter().flat_map(|it| it.edges.keys());
        let used: BTreeSet<_> = alphabets.copied().collect();
        for (scope, invariants) in std::mem::take(&mut self.plant_invariants) {
            let span = invariants[0].span;
            let mut conditions = BTreeMap::<_, Vec<_>>::new();
            for it in &invariants {
                conditions.entry(it.event).or_default().push(it);
            }
            let mut holder =
                Automaton::hidden(hidden_label("invariants", &self.label(scope)), span);
            holder.holds_invariants = true;
            for (event, all) in conditions {
                let (span, all) = (all[0].span, all.iter().map(|it| it.condition.clone()));
                let condition = self.work.kept(Term::all(all), span)?;
                match event {
                    None => holder.invariant = condition,
                    Some(event) if used.contains(&event) => {
                        let edge = Edge::self_loop(0, Effect::when(condition), span);
                        holder.edges.insert(event, vec![edge]);
                    }
                    // No automaton has the event, and a loop here would let it happen.
                    Some(_) => {}
                }
            }
            self.model.automata.push(holder);
        }
        Ok(())
    }
}
