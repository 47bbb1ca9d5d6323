//! A CIF model with no names, definitions or channels left in it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::errors::Outcome;
use super::syntax::tree::Kind;
use super::work::Work;
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::model::ImportedLine;
use crate::model::{Assignment, Effect, Label, Operator, Term, Variable};

/// The state of an automaton whose one location has no name.
pub(super) const NAMELESS: &str = "s";

#[derive(Default)]
pub(super) struct Model {
    pub(super) events: Vec<Event>,
    pub(super) automata: Vec<Automaton>,
    pub(super) predicates: Vec<Predicate>,
    pub(super) lines: Vec<ImportedLine>,
    /// The automata that were left out.
    pub(super) supervisors: Vec<String>,
    /// Each with the kind of import that it concerns, if that is only one.
    pub(super) warnings: Vec<(Option<Kind>, Diagnostic)>,
}

pub(super) struct Event {
    pub(super) name: String,
    pub(super) controllable: Option<bool>,
    pub(super) span: Span,
}

/// An `initial` or `marked` of a component.
pub(super) struct Predicate {
    pub(super) component: Label,
    pub(super) is_in_requirement: bool,
    pub(super) is_initial: bool,
    pub(super) condition: Term,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) struct Locations {
    pub(super) label: Label,
    pub(super) names: Arc<[String]>,
    /// What holds the location of an automaton that sends or receives.
    pub(super) variable: Option<Arc<Variable>>,
}

impl Locations {
    /// `places` are distinct.
    pub(super) fn at(&self, places: &[u32]) -> Term {
        if places.is_empty() || places.len() == self.names.len() {
            return Term::truth(!places.is_empty());
        }
        let Some(variable) = &self.variable else {
            let names = places.iter().map(|&it| self.names[it as usize].clone());
            return Term::at(self.label.clone(), names.collect());
        };
        let variable = Term::variable(variable.clone());
        let is =
            |&it: &u32| Term::binary(Operator::Equal, variable.clone(), Term::number(it.into()));
        Term::any(places.iter().map(is))
    }

    /// It is in one of these locations, and meets the condition given with that one.
    pub(super) fn at_one_of(&self, cases: impl IntoIterator<Item = (u32, Term)>) -> Term {
        let (plain, guarded): (Vec<_>, Vec<_>) = cases.into_iter().partition(|it| it.1.is_true());
        let plain = BTreeSet::from_iter(plain.into_iter().map(|it| it.0));
        let guarded = (guarded.into_iter()).map(|(it, guard)| Term::all([self.at(&[it]), guard]));
        Term::any(std::iter::once(self.at(&Vec::from_iter(plain))).chain(guarded))
    }

    /// A step between two locations as a step of the variable, if there is one.
    pub(super) fn in_variable(&self, mut edge: Edge) -> Edge {
        let Some(variable) = self.variable.clone() else {
            return edge;
        };
        edge.effect.guard = Term::all([self.at(&[edge.source]), edge.effect.guard]);
        if edge.source != edge.target {
            let value = Term::number(edge.target.into());
            edge.effect.assignments.push(Assignment { variable, value });
        }
        Edge::self_loop(0, edge.effect, edge.span)
    }
}

pub(super) struct Edge {
    pub(super) source: u32,
    pub(super) target: u32,
    pub(super) effect: Effect,
    pub(super) span: Span,
}

impl Edge {
    pub(super) fn self_loop(location: u32, effect: Effect, span: Span) -> Self {
        Self {
            source: location,
            target: location,
            effect,
            span,
        }
    }
}

pub(super) struct Automaton {
    pub(super) locations: Locations,
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) is_hidden: bool,
    /// It stands for the plant invariants of a component.
    pub(super) holds_invariants: bool,
    pub(super) initial: Vec<(u32, Term)>,
    pub(super) marked: Vec<(u32, Term)>,
    /// Every event of its alphabet, with the edges for it.
    pub(super) edges: BTreeMap<u32, Vec<Edge>>,
    /// The events that it never blocks.
    pub(super) monitored: BTreeSet<u32>,
    pub(super) invariant: Term,
    /// Those that it declares.
    pub(super) variables: Vec<Arc<Variable>>,
}

impl Automaton {
    /// A plant with one state that constrains nothing yet.
    pub(super) fn hidden(label: Label, span: Span) -> Self {
        let locations = Locations {
            label,
            names: [NAMELESS.into()].into(),
            variable: None,
        };
        Self {
            locations,
            kind: Kind::Plant,
            span,
            is_hidden: true,
            holds_invariants: false,
            initial: vec![(0, Term::truth(true))],
            marked: vec![(0, Term::truth(true))],
            edges: BTreeMap::new(),
            monitored: BTreeSet::new(),
            invariant: Term::truth(true),
            variables: Vec::new(),
        }
    }

    pub(super) fn name(&self) -> &str {
        &self.locations.label.name
    }

    /// Where some guard lets the event happen.
    pub(super) fn allows(&self, event: u32, work: &Work) -> Outcome<Term> {
        match self.edges.get(&event) {
            Some(edges) if !self.monitored.contains(&event) => {
                work.spend(edges.len(), self.span)?;
                let cases = edges.iter().map(|it| (it.source, it.effect.guard.clone()));
                work.kept(self.locations.at_one_of(cases), self.span)
            }
            _ => Ok(Term::truth(true)),
        }
    }

    /// Makes it stay where it is wherever it would have blocked the event.
    pub(super) fn monitor(&mut self, event: u32, work: &Work) -> Outcome<()> {
        if !self.monitored.insert(event) {
            return Ok(());
        }
        let edges = self.edges.entry(event).or_default();
        work.spend(self.locations.names.len(), self.span)?;
        let mut guards = vec![Vec::new(); self.locations.names.len()];
        for edge in edges.iter() {
            guards[edge.source as usize].push(edge.effect.guard.clone());
        }
        for (location, guards) in (0..).zip(guards) {
            let blocked = work.kept(Term::any(guards).not(), self.span)?;
            if blocked.constant() != Some(0) {
                edges.push(Edge::self_loop(location, Effect::when(blocked), self.span));
            }
        }
        Ok(())
    }

    /// Each with the place to show for it.
    pub(super) fn terms(&self) -> impl Iterator<Item = (&Term, Span)> {
        let of_states = self.initial.iter().chain(&self.marked).map(|it| &it.1);
        let of_edges = self.edges.values().flatten().flat_map(|edge| {
            let values = edge.effect.assignments.iter().map(|it| &it.value);
            values.chain([&edge.effect.guard]).map(|it| (it, edge.span))
        });
        let own = of_states.chain([&self.invariant]);
        own.map(|it| (it, self.span)).chain(of_edges)
    }
}

/// The label of a hidden automaton. No name in CIF has a space, so none can clash with it.
pub(super) fn hidden_label(job: &str, of: &Label) -> Label {
    let name = match &*of.name {
        "" => format!("{job} of the model"),
        name => format!("{job} of {name}"),
    };
    Label {
        name: name.into(),
        origin: of.origin.clone(),
    }
}
