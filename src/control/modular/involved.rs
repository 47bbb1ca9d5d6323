//! `involved`: the components of a plant that one specification is about.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{EventId, Label, Model, Part, Readings, alphabet_of, holds};

/// Why a component is involved. A reader is a place in the plant, or `None` for the specification.
#[derive(Clone)]
pub(crate) enum Involvement {
    Shares(EventId),
    IsRead(Option<usize>),
    /// It assigns this variable, which is read; or nothing does, and it is the first to have it.
    Holds(Label, Option<usize>),
    /// It has no events, and only says where the others may start or go.
    Constrains,
}

fn read_labels(part: &Part) -> impl Iterator<Item = &Label> {
    let with_members = part.members().iter().chain([part]);
    with_members
        .flat_map(Part::readings)
        .flat_map(Readings::labels)
}

/// The places of the parts that a reader of each label needs, and whether that is a variable.
fn providers(parts: &[Part]) -> FxHashMap<&Label, (Vec<usize>, bool)> {
    let (mut providers, mut mentions) = (FxHashMap::<_, (Vec<_>, _)>::default(), Vec::new());
    for (place, part) in parts.iter().enumerate() {
        for own in part.sources().chain([part]) {
            if let Some(label) = &own.label {
                providers.entry(label).or_default().0.push(place);
            }
            let Some(guarded) = own.guarded() else {
                continue;
            };
            for variable in guarded.assigned() {
                let entry = providers
                    .entry(&variable.label)
                    .or_insert((Vec::new(), true));
                entry.0.push(place);
            }
            mentions.extend(
                guarded
                    .readings
                    .variables
                    .iter()
                    .map(|it| (&it.label, place)),
            );
        }
    }
    for (label, place) in mentions {
        providers.entry(label).or_insert((vec![place], true));
    }
    providers
}

/// For each part of the plant, why it is involved, if it is.
pub(crate) fn involvements(plant: &Model, spec: &Model) -> Vec<Option<Involvement>> {
    let requirements = spec.parts().iter().filter_map(Part::requirement);
    let needed = requirements
        .flat_map(|it| &it.lines)
        .flat_map(|it| &it.events);
    let events = alphabet_of(needed.chain(spec.alphabet().iter()).copied());
    let shares = |part: &Part| {
        let shared = part.alphabet().iter().find(|&&it| holds(&events, it));
        shared.map(|&it| Involvement::Shares(it))
    };
    let (parts, mut providers) = (plant.parts(), providers(plant.parts()));
    let mut found = Vec::from_iter(parts.iter().map(shares));
    let sharing = (0..parts.len()).filter(|&it| found[it].is_some());
    let mut readers = VecDeque::from_iter([None].into_iter().chain(sharing.map(Some)));
    let mut known = FxHashSet::default();
    while let Some(reader) = readers.pop_front() {
        let own = reader.map_or(spec.parts(), |it| &parts[it..=it]);
        known.extend(
            own.iter()
                .flat_map(|it| it.label.iter().chain(read_labels(it))),
        );
        for label in own.iter().flat_map(read_labels) {
            let (places, is_variable) = providers.remove(label).unwrap_or_default();
            for place in places {
                found[place].get_or_insert_with(|| {
                    readers.push_back(Some(place));
                    match is_variable {
                        true => Involvement::Holds(label.clone(), reader),
                        false => Involvement::IsRead(reader),
                    }
                });
            }
        }
    }
    for (part, why) in parts.iter().zip(&mut found) {
        let mut read = read_labels(part).peekable();
        if part.alphabet().is_empty() && read.peek().is_some() && read.all(|it| known.contains(it))
        {
            why.get_or_insert(Involvement::Constrains);
        }
    }
    found
}
