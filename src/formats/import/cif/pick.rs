//! Hands over the part of a model that the import asks for.

use super::super::reading::{Reading, Stated};
use super::super::select::not_among;
use super::errors::Outcome;
use super::model::{Automaton, Event, Model};
use super::roles::free_events;
use super::syntax::tree::Kind;
use super::work::within_limits;
use crate::diagnostic::{Diagnostic, closest, code};
use crate::formats::model::{ImportedAutomaton, Pick};
use crate::model::{Label, Term};

pub(super) fn hand_over(mut model: Model, reading: &mut Reading) -> Outcome<()> {
    let has = |kind| model.automata.iter().any(|it| it.kind == kind);
    let kinds: &[_] = match reading.wanted {
        Pick::Named(name) => return by_name(model, name, reading),
        Pick::Plants if !has(Kind::Plant) => return Err(missing(&model, "no plant")),
        Pick::All if model.automata.is_empty() => {
            return Err(missing(&model, "no plant and no requirement automaton"));
        }
        Pick::Plants => &[Kind::Plant],
        Pick::Specs => &[Kind::Requirement],
        Pick::All => &[Kind::Plant, Kind::Requirement],
    };
    if matches!(reading.wanted, Pick::Plants) {
        let whole = Label {
            name: "".into(),
            origin: reading.file.origin.clone(),
        };
        model.automata.extend(free_events(&model, &whole));
    }
    for automaton in model
        .automata
        .into_iter()
        .filter(|it| kinds.contains(&it.kind))
    {
        keep(automaton, &model.events, reading)?;
    }
    if kinds.contains(&Kind::Requirement) {
        for mut line in model.lines {
            for event in &mut line.events {
                *event = imported(&model.events[*event as usize], reading)?;
            }
            reading.requirement.push(line);
        }
    }
    let concerns = |kind: &Option<Kind>| kind.is_none_or(|it| kinds.contains(&it));
    let warnings = model.warnings.into_iter().filter(|it| concerns(&it.0));
    reading.warnings.extend(warnings.map(|it| it.1));
    Ok(())
}

fn by_name(mut model: Model, name: &str, reading: &mut Reading) -> Outcome<()> {
    if let Some(place) = (model.automata.iter()).position(|it| !it.is_hidden && it.name() == name) {
        return keep(model.automata.swap_remove(place), &model.events, reading);
    }
    let variables = || model.automata.iter().flat_map(|it| &it.variables);
    if let Some(variable) = variables().find(|it| *it.label.name == *name) {
        reading.variable = Some(variable.clone());
        return Ok(());
    }
    let error = missing(
        &model,
        &format!("no automaton or variable named {}", code(name)),
    );
    let all = || {
        automata(&model)
            .into_iter()
            .chain(variables().map(|it| &*it.label.name))
    };
    let in_full = all().find(|it| it.strip_suffix(name).is_some_and(|it| it.ends_with('.')));
    Err(match in_full.or_else(|| closest(name, all())) {
        Some(meant) => error.help(format!("did you mean {}?", code(meant))),
        None => error,
    })
}

fn automata(model: &Model) -> Vec<&str> {
    let shown = model.automata.iter().filter(|it| !it.is_hidden);
    let supervisors = model.supervisors.iter().map(String::as_str);
    shown.map(Automaton::name).chain(supervisors).collect()
}

fn missing(model: &Model, what: &str) -> Diagnostic {
    let help = "import the file that has the automata, or that instantiates the definitions";
    not_among(&automata(model), what, help)
}

fn imported(event: &Event, reading: &mut Reading) -> Outcome<u32> {
    let stated = Stated {
        controllable: event.controllable,
        observable: None,
    };
    reading.event_at(&event.name, stated, event.span)
}

fn keep(automaton: Automaton, events: &[Event], reading: &mut Reading) -> Outcome<()> {
    automaton
        .terms()
        .try_for_each(|(term, span)| within_limits(term, span))?;
    let (initial, initial_when) = sorted_out(automaton.initial);
    let (marked, marked_when) = sorted_out(automaton.marked);
    let mut kept = ImportedAutomaton {
        states: automaton.locations.names.to_vec(),
        label: Some(automaton.locations.label),
        is_hidden: automaton.is_hidden,
        initial,
        initial_when,
        marked,
        marked_when,
        invariant: Some(automaton.invariant).filter(|it| !it.is_true()),
        variables: automaton.variables,
        ..ImportedAutomaton::default()
    };
    for (event, edges) in automaton.edges {
        let event = imported(&events[event as usize], reading)?;
        kept.alphabet.push(event);
        for edge in edges {
            match edge.effect.guard.constant() {
                Some(0) => {}
                Some(_) if edge.effect.assignments.is_empty() => {
                    kept.arcs.push((edge.source, event, edge.target));
                }
                _ => (kept.guarded_arcs).push((edge.source, event, edge.target, edge.effect)),
            }
        }
    }
    kept.alphabet.sort_unstable();
    kept.arcs.sort_unstable();
    kept.arcs.dedup();
    kept.guarded_arcs.sort_by_key(|it| it.0);
    reading.automata.push(kept);
    Ok(())
}

/// The states whose condition always holds, and those whose condition depends on the state.
fn sorted_out(mut states: Vec<(u32, Term)>) -> (Vec<u32>, Vec<(u32, Term)>) {
    let always = states
        .iter()
        .filter(|it| it.1.is_true())
        .map(|it| it.0)
        .collect();
    states.retain(|it| it.1.constant().is_none());
    (always, states)
}
