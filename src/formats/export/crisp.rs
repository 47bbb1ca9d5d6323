//! What the writers of crisp formats share: refusing grades, and fitting names and initial states.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::exported::Exported;
use crate::diagnostic::{Diagnostic, code, named};
use crate::engine::{ListedEvent, ListedState, Listing};
use crate::formats::codes::GRADES_IN_CRISP_FORMAT;
use crate::formats::format::Format;
use crate::model::{Budget, Limited, Number};

/// Refuses an automaton with a grade or a degree other than 0 and 1, and shows the first.
pub(super) fn require_crisp(listing: &Listing, format: Format) -> Result<(), Diagnostic> {
    let is_fuzzy = |grade: &Number| !grade.is_zero() && !grade.is_one();
    let name = |state: u32| code(&listing.states[state as usize].name);
    let (what, grade) = if let Some(arc) = listing.arcs.iter().find(|arc| is_fuzzy(&arc.grade)) {
        let event = code(&listing.events[arc.event as usize].name);
        (
            format!("the arc from {} on {event} has", name(arc.source)),
            &arc.grade,
        )
    } else if let Some(state) = listing.states.iter().find(|state| is_fuzzy(&state.initial)) {
        (
            format!("state {} is initial with", code(&state.name)),
            &state.initial,
        )
    } else if let Some(state) = listing.states.iter().find(|state| is_fuzzy(&state.marking)) {
        (
            format!("state {} is marked with", code(&state.name)),
            &state.marking,
        )
    } else {
        return require_no_degree(&listing.events, format);
    };
    let message = format!("a .{} file cannot hold grades", format.extension());
    Err(Diagnostic::new(&GRADES_IN_CRISP_FORMAT, message)
        .note(format!("{what} grade {grade}"))
        .help(format!(
            "export `supp(X)` to keep all that is possible, or `cut(X, {grade})` to keep what has at \
             least that grade; .fdes and .json keep the grades"
        )))
}

fn require_no_degree(events: &[ListedEvent], format: Format) -> Result<(), Diagnostic> {
    let Some(event) = events.iter().find(|event| event.degree.is_some()) else {
        return Ok(());
    };
    let (name, degree) = (named(&event.name), event.floor());
    let message = format!(
        "a .{} file cannot hold a degree of controllability",
        format.extension()
    );
    Err(Diagnostic::new(&GRADES_IN_CRISP_FORMAT, message)
        .note(format!("{name} is uncontrollable to degree {degree}"))
        .help(format!(
            "declare {name} `controllable`, or `uncontrollable` with no degree; .fdes and .json keep degrees"
        )))
}

/// Distinct names that a format can spell. `fit` leaves alone a name that it can spell already.
pub(super) fn fitted<'a>(
    names: &[&'a str],
    fit: impl Fn(&str) -> String,
    budget: &Budget,
) -> Limited<Vec<Cow<'a, str>>> {
    let mut taken: FxHashSet<Cow<str>> = FxHashSet::default();
    for &name in names {
        budget.tick(name.len())?;
        taken.extend((fit(name) == name).then_some(name.into()));
    }
    let mut fitted = Vec::new();
    for (position, &name) in names.iter().enumerate() {
        budget.tick(name.len())?;
        let mut substitute = fit(name);
        if substitute == name {
            fitted.push(name.into());
            continue;
        }
        while !taken.insert(substitute.clone().into()) {
            substitute += &format!("_{}", position + 1);
        }
        fitted.push(substitute.into());
    }
    Ok(fitted)
}

pub(super) struct RootedState<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) is_marked: bool,
    /// Event and target.
    pub(super) arcs: Vec<(u32, u32)>,
}

/// A crisp automaton whose first state, if it has any, is its only initial one.
pub(super) struct Rooted<'a> {
    pub(super) states: Vec<RootedState<'a>>,
}

impl<'a> Rooted<'a> {
    /// An automaton with the languages of `listing`. Any change of states is warned of.
    pub(super) fn of(
        listing: &'a Listing,
        exported: &mut Exported,
        budget: &Budget,
    ) -> Limited<Self> {
        budget.allocating(
            listing.states.len() * 2 * size_of::<RootedState>() + listing.arcs.len() * 8,
        )?;
        let state = |state: &'a ListedState| RootedState {
            name: state.name.as_str().into(),
            is_marked: state.marking.is_one(),
            arcs: Vec::new(),
        };
        let mut rooted = Self {
            states: listing.states.iter().map(state).collect(),
        };
        for arc in &listing.arcs {
            rooted.states[arc.source as usize]
                .arcs
                .push((arc.event, arc.target));
        }
        let initial: Vec<_> = (0..listing.states.len())
            .filter(|&state| listing.states[state].initial.is_one())
            .collect();
        match initial[..] {
            [] => {
                exported.warn_of(
                    rooted.states.iter().map(|state| &*state.name),
                    "the file leaves out {}, as no state is initial",
                    "the first state in this format is initial; .gen has no such rule",
                );
                rooted.states.clear();
            }
            [only] => rooted.move_to_front(only),
            _ => {
                exported.warn_of(
                    initial.iter().map(|&state| &*listing.states[state].name),
                    "the file has a new initial state that stands for {}",
                    "this format has one initial state; the languages are unchanged, and .gen keeps several",
                );
                rooted.merge_into_root(&initial);
            }
        }
        Ok(rooted)
    }

    fn merge_into_root(&mut self, initial: &[usize]) {
        let parts = || initial.iter().map(|&state| &self.states[state]);
        let mut arcs: Vec<_> = parts().flat_map(|state| state.arcs.clone()).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let is_marked = parts().any(|state| state.is_marked);
        let root = self.add("start", is_marked, arcs);
        self.move_to_front(root);
    }

    /// Adds a last state, named `name` or something like it that is free.
    pub(super) fn add(&mut self, name: &str, is_marked: bool, arcs: Vec<(u32, u32)>) -> usize {
        let taken: FxHashSet<_> = self.states.iter().map(|state| &*state.name).collect();
        let mut name = name.to_string();
        while taken.contains(name.as_str()) {
            name.push('\'');
        }
        self.states.push(RootedState {
            name: name.into(),
            is_marked,
            arcs,
        });
        self.states.len() - 1
    }

    fn move_to_front(&mut self, root: usize) {
        self.states[..=root].rotate_right(1);
        for (_, target) in self.states.iter_mut().flat_map(|state| &mut state.arcs) {
            *target = match *target as usize {
                old if old == root => 0,
                old => *target + u32::from(old < root),
            };
        }
    }

    /// The places of the events that are on no arc.
    pub(super) fn unused(&self, events: &[ListedEvent]) -> Vec<usize> {
        let mut is_used = vec![false; events.len()];
        for &(event, _) in self.states.iter().flat_map(|state| &state.arcs) {
            is_used[event as usize] = true;
        }
        (0..events.len()).filter(|&event| !is_used[event]).collect()
    }
}
