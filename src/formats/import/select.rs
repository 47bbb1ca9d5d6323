//! Which of a file's automata an import means.

use rustc_hash::FxHashSet;

use super::concerns::Concern;
use super::reading::{Bytes, Reading, tidy_state_names};
use crate::diagnostic::{Diagnostic, closest, code, listed};
use crate::formats::codes::NO_SUCH_AUTOMATON;
use crate::formats::model::{ImportedAutomaton, Pick};
use crate::model::Label;
use crate::text::composed;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ComponentKind {
    Plant,
    Specification,
    Supervisor,
    /// A property or an interface.
    Other,
    /// The format has no roles, so the import's word for it is taken.
    Unstated,
}

impl ComponentKind {
    /// The role that either of Supremica's formats means by `word`.
    pub(super) fn named(word: &str) -> Self {
        match word.to_lowercase().as_str() {
            "plant" => Self::Plant,
            "spec" | "specification" => Self::Specification,
            "supervisor" => Self::Supervisor,
            _ => Self::Other,
        }
    }
}

/// An automaton in a file, before its states are read.
pub(super) struct Heading {
    pub(super) name: String,
    pub(super) role: ComponentKind,
    pub(super) place: Bytes,
}

impl Heading {
    pub(super) fn new(name: &str, role: ComponentKind, place: Bytes) -> Self {
        let name = composed(name);
        Self { name, role, place }
    }
}

/// What conditions call the things with these names, which are told apart as states are.
pub(super) fn labels(reading: &Reading, names: impl IntoIterator<Item = String>) -> Vec<Label> {
    let mut names = Vec::from_iter(names);
    tidy_state_names(&mut names);
    let label = |name: String| Label {
        name: name.into(),
        origin: reading.file.origin.clone(),
    };
    names.into_iter().map(label).collect()
}

/// Keeps the only automaton of a file, unless another is asked for by name.
pub(super) fn keep_only(
    reading: &mut Reading,
    heading: Heading,
    automaton: ImportedAutomaton,
) -> Result<(), Diagnostic> {
    choose(reading, std::slice::from_ref(&heading))?;
    reading.keep(automaton, &heading.name, heading.place);
    Ok(())
}

/// Keeps the wanted automata. `read` reads the one at a position in `headings`.
pub(super) fn keep_wanted(
    reading: &mut Reading,
    headings: &[Heading],
    mut read: impl FnMut(&mut Reading, usize) -> Result<ImportedAutomaton, Diagnostic>,
) -> Result<(), Diagnostic> {
    for position in choose(reading, headings)? {
        let automaton = read(reading, position)?;
        let heading = &headings[position];
        reading.keep(automaton, &heading.name, heading.place.clone());
    }
    if matches!(reading.wanted, Pick::Plants) {
        let mut used = Vec::new();
        for position in with_roles(headings, &[ComponentKind::Specification]) {
            used.extend(read(reading, position)?.alphabet);
        }
        let_happen_freely(reading, headings, used);
    }
    Ok(())
}

/// Adds a one-state plant that loops on those of `events` that no plant has.
fn let_happen_freely(reading: &mut Reading, headings: &[Heading], mut events: Vec<u32>) {
    let plants = reading.automata.iter();
    let known: FxHashSet<_> = plants.flat_map(|plant| &plant.alphabet).collect();
    events.retain(|event| !known.contains(event));
    if !events.is_empty() {
        let names = headings.iter().map(|heading| heading.name.clone());
        let free = ImportedAutomaton {
            states: vec!["free".into()],
            initial: vec![0],
            marked: vec![0],
            arcs: events.iter().map(|&event| (0, event, 0)).collect(),
            alphabet: events,
            label: labels(reading, names.chain(["free_events".into()])).pop(),
            ..ImportedAutomaton::default()
        };
        reading.keep(free, "free", 0..0);
    }
}

fn with_roles(headings: &[Heading], roles: &[ComponentKind]) -> Vec<usize> {
    (0..headings.len())
        .filter(|&position| roles.contains(&headings[position].role))
        .collect()
}

/// The positions of the wanted automata.
pub(super) fn choose(
    reading: &mut Reading,
    headings: &[Heading],
) -> Result<Vec<usize>, Diagnostic> {
    use ComponentKind::{Other, Plant, Specification, Supervisor, Unstated};
    let model = with_roles(headings, &[Plant, Specification, Unstated]);
    let chosen = match reading.wanted {
        _ if headings.is_empty() => return Err(missing(headings, "no automaton")),
        Pick::Named(name) => return Ok(vec![by_name(reading, headings, name)?]),
        Pick::Plants if model.is_empty() => return Err(missing(headings, "no plant")),
        Pick::Plants => return Ok(checked(reading, headings, &[Plant, Unstated])),
        Pick::Specs => checked(reading, headings, &[Specification, Unstated]),
        Pick::All if model.is_empty() => match with_roles(headings, &[Supervisor]) {
            supervisors if supervisors.is_empty() => return Ok(with_roles(headings, &[Other])),
            supervisors => supervisors,
        },
        Pick::All => checked(reading, headings, &[Plant, Specification, Unstated]),
    };
    for heading in headings.iter().filter(|heading| heading.role == Other) {
        reading.warn(
            Concern::OtherComponent,
            &heading.name,
            heading.place.clone(),
        );
    }
    Ok(chosen)
}

/// The automata with these roles, with a warning of any that is named as a product of others.
fn checked(reading: &mut Reading, headings: &[Heading], roles: &[ComponentKind]) -> Vec<usize> {
    let chosen = with_roles(headings, roles);
    let chosen_headings = || chosen.iter().map(|&position| &headings[position]);
    let names: FxHashSet<_> = chosen_headings().map(|heading| &*heading.name).collect();
    for Heading { name, place, .. } in chosen_headings() {
        if name.contains("||") && name.split("||").all(|part| names.contains(part)) {
            reading.warn(Concern::StoredProduct, name, place.clone());
        }
    }
    chosen
}

fn by_name(reading: &Reading, headings: &[Heading], name: &str) -> Result<usize, Diagnostic> {
    let mut found = (0..headings.len()).filter(|&position| headings[position].name == name);
    match (found.next(), found.next()) {
        (Some(only), None) => Ok(only),
        (Some(first), Some(second)) => {
            let message = format!("this file has several automata named {}", code(name));
            Err(Diagnostic::new(&NO_SUCH_AUTOMATON, message)
                .label(reading.span(headings[second].place.clone()), "the second")
                .label(reading.span(headings[first].place.clone()), "the first")
                .help("rename one of them"))
        }
        (None, _) => {
            let what = format!("no automaton named {}", code(name));
            let error = missing(headings, &what);
            let names = headings.iter().map(|heading| heading.name.as_str());
            Err(match closest(name, names) {
                Some(meant) => error.help(format!("did you mean {}?", code(meant))),
                None => error,
            })
        }
    }
}

fn missing(headings: &[Heading], what: &str) -> Diagnostic {
    let names = Vec::from_iter(headings.iter().map(|heading| heading.name.as_str()));
    let help = "check that it is the file you meant, and that it was saved";
    not_among(&names, what, help)
}

/// That the file has `what`, such as "no plant". `help_if_none` is for one with no automata at all.
pub(super) fn not_among(names: &[&str], what: &str, help_if_none: &str) -> Diagnostic {
    let error = Diagnostic::new(&NO_SUCH_AUTOMATON, format!("this file has {what}"));
    if names.is_empty() {
        return error.help(help_if_none);
    }
    let names = listed(names.iter().map(|name| code(name)));
    error
        .note(format!("it has {names}"))
        .help("ask for one of those: import \"NAME\" from \"FILE\" as X")
}
