//! Divides a model into plants and specifications so that synthesis gives what it does in ESCET.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::errors::{Outcome, doubtful, unsupported};
use super::model::{Automaton, Edge, Model, hidden_label};
use super::solver::Solver;
use super::syntax::tree::Kind;
use super::work::Work;
use crate::diagnostic::{Span, code};
use crate::formats::model::ImportedLine;
use crate::model::{Effect, Label, Readings, Term};

/// The place of the automaton that each label is, or is a variable of.
struct Owners(FxHashMap<Label, usize>);

impl Owners {
    fn of(model: &Model) -> Self {
        let labels = model.automata.iter().enumerate().flat_map(|(place, it)| {
            let variables = it.variables.iter().map(|it| &it.label);
            variables
                .chain([&it.locations.label])
                .map(move |it| (it.clone(), place))
        });
        Self(labels.collect())
    }

    fn read_by(&self, term: &Term, span: Span) -> Outcome<Vec<usize>> {
        let owner = |label: &Label| {
            self.0.get(label).copied().ok_or_else(|| {
                let what = format!(
                    "a condition on {}, which belongs to a supervisor",
                    code(&label.name)
                );
                unsupported(
                    span,
                    &what,
                    "make that automaton a `plant` or a `requirement`",
                )
            })
        };
        Readings::of([term]).labels().map(owner).collect()
    }
}

pub(super) fn divide(model: &mut Model, solver: &Solver, work: &Work) -> Outcome<()> {
    let owners = Owners::of(model);
    for line in &model.lines {
        owners.read_by(&line.condition, line.span)?;
    }
    for place in 0..model.automata.len() {
        let automaton = &model.automata[place];
        if automaton.kind == Kind::Requirement
            && let Some(span) = choice(automaton, model, solver, work)?
        {
            let reason = "it may have two edges for an uncontrollable event at once";
            make_observer(model, place, (reason, span), work)?;
        }
    }
    let is_plant = |&place: &usize| model.automata[place].kind == Kind::Plant;
    let (mut waiting, others): (Vec<_>, Vec<_>) = (0..model.automata.len()).partition(is_plant);
    for place in others
        .into_iter()
        .filter(|&it| model.automata[it].kind == Kind::Requirement)
    {
        for (term, span) in model.automata[place].terms() {
            owners.read_by(term, span)?;
        }
    }
    while let Some(plant) = waiting.pop() {
        let mut read = BTreeMap::new();
        for (term, span) in model.automata[plant].terms() {
            read.extend(owners.read_by(term, span)?.into_iter().map(|it| (it, span)));
        }
        for (other, span) in read {
            if model.automata[other].kind == Kind::Requirement {
                make_observer(model, other, ("a plant reads its state", span), work)?;
                waiting.push(other);
            }
        }
    }
    hold_predicates(model, &owners, work)
}

/// The place of an edge that may be enabled beside another for the same uncontrollable event.
fn choice(of: &Automaton, model: &Model, solver: &Solver, work: &Work) -> Outcome<Option<Span>> {
    for (&event, edges) in &of.edges {
        if model.events[event as usize].controllable != Some(false) {
            continue;
        }
        let mut earlier = BTreeMap::<_, Vec<&Edge>>::new();
        for edge in edges {
            let others = earlier.entry(edge.source).or_default();
            for other in others.iter() {
                let both = Term::all([edge.effect.guard.clone(), other.effect.guard.clone()]);
                let values = edge.effect.assignments.iter().map(|it| it.value.size());
                work.spend(both.size() + values.sum::<usize>(), edge.span)?;
                let is_same = edge.target == other.target
                    && edge.effect.assignments == other.effect.assignments;
                if !is_same && solver.can_hold(&both) != Some(false) {
                    return Ok(Some(edge.span));
                }
            }
            others.push(edge);
        }
    }
    Ok(None)
}

/// Does with one requirement what ESCET does with all: it becomes a plant that follows its events
/// and blocks none, and `needs` lines say what it allowed.
fn make_observer(model: &mut Model, place: usize, why: (&str, Span), work: &Work) -> Outcome<()> {
    let automaton = &mut model.automata[place];
    automaton.kind = Kind::Plant;
    for event in Vec::from_iter(automaton.edges.keys().copied()) {
        let condition = automaton.allows(event, work)?;
        if !condition.is_true() {
            model.lines.push(ImportedLine {
                events: vec![event],
                condition,
                span: automaton.span,
                is_optional: false,
            });
        }
        automaton.monitor(event, work)?;
    }
    let name = code(automaton.name());
    let message = format!(
        "the requirement {name} is read as a part of the plant, since {}",
        why.0
    );
    let help = "it blocks nothing there, and the specifications say what it allows; import both from this file, and `supstate` gives what ESCET does";
    model.warnings.push((None, doubtful(why.1, message, help)));
    Ok(())
}

/// A component's `initial` and `marked` predicates go to a hidden plant, but those that speak of a
/// requirement to a hidden specification.
fn hold_predicates(model: &mut Model, owners: &Owners, work: &Work) -> Outcome<()> {
    let mut held = BTreeMap::<_, (Span, [Vec<Term>; 2])>::new();
    for it in std::mem::take(&mut model.predicates) {
        let read = owners.read_by(&it.condition, it.span)?;
        let is_requirement = it.is_in_requirement
            || read
                .iter()
                .any(|&it| model.automata[it].kind != Kind::Plant);
        let entry = held.entry((it.component, is_requirement));
        let (_, conditions) = entry.or_insert((it.span, Default::default()));
        conditions[usize::from(!it.is_initial)].push(it.condition);
    }
    for ((component, is_requirement), (span, [initial, marked])) in held {
        let (kind, job) = match is_requirement {
            true => (Kind::Requirement, "required predicates"),
            false => (Kind::Plant, "predicates"),
        };
        model.automata.push(Automaton {
            kind,
            initial: vec![(0, work.kept(Term::all(initial), span)?)],
            marked: vec![(0, work.kept(Term::all(marked), span)?)],
            ..Automaton::hidden(hidden_label(job, &component), span)
        });
    }
    Ok(())
}

/// A hidden plant that loops on the events that only requirements have, if there are any.
pub(super) fn free_events(model: &Model, whole: &Label) -> Option<Automaton> {
    let events = |kind| -> BTreeSet<_> {
        let automata = model.automata.iter().filter(|it| it.kind == kind);
        automata.flat_map(|it| it.edges.keys().copied()).collect()
    };
    let mut free = Automaton::hidden(hidden_label("free events", whole), Span::default());
    for &event in events(Kind::Requirement).difference(&events(Kind::Plant)) {
        let span = model.events[event as usize].span;
        let edge = Edge::self_loop(0, Effect::when(Term::truth(true)), span);
        free.edges.insert(event, vec![edge]);
    }
    (!free.edges.is_empty()).then_some(free)
}
