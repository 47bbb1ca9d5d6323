//! A generator's states. Each has an index and may have a name, and the file may use either.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::sections::{Item, Sections, word_in};
use super::tokens::{Tag, Word};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::MAX_DECLARED_STATES;
use crate::formats::import::concerns::Concern;
use crate::formats::import::reading::{Bytes, Reading, whole_number};

#[derive(Clone, Copy)]
pub(super) enum List {
    All,
    Initial,
    Marked,
}

#[derive(Default)]
pub(super) struct States {
    pub(super) names: Vec<String>,
    pub(super) initial: Vec<u32>,
    pub(super) marked: Vec<u32>,
    by_name: FxHashMap<String, u32>,
    by_index: FxHashMap<u32, u32>,
    highest_index: u32,
    /// Whether the file lists the states. If not, they are those of the transitions.
    is_listed: bool,
}

/// How a file refers to a state: by index, by name, or by both as `name#index`.
#[derive(Clone, Copy)]
struct Reference<'a> {
    name: Option<&'a str>,
    index: Option<u32>,
}

impl<'a> Reference<'a> {
    fn of(word: &'a Word) -> Self {
        let (name, index) = match (index(&word.text), word.text.rsplit_once('#')) {
            (Some(index), _) if word.is_bare => ("", Some(index)),
            (_, Some((name, suffix))) if index(suffix).is_some() => (name, index(suffix)),
            _ => (&*word.text, None),
        };
        let name = Some(name).filter(|name| !name.is_empty());
        Self { name, index }
    }
}

fn index(text: &str) -> Option<u32> {
    whole_number(text)?.try_into().ok()
}

impl States {
    fn add(
        &mut self,
        reading: &Reading,
        name: Option<&str>,
        index: u32,
        place: &Bytes,
    ) -> Result<u32, Diagnostic> {
        let state = self.names.len() as u32;
        let mut clash = self
            .by_index
            .insert(index, state)
            .map(|_| index.to_string());
        if let Some(name) = name
            && self.by_name.insert(name.into(), state).is_some()
        {
            clash = Some(name.into());
        }
        if let Some(clash) = clash {
            let message = format!("state {} is declared twice", code(&clash));
            return Err(reading
                .malformed(place.clone(), message, "the second time")
                .help(
                    "remove one; a name with no `#index` has its position in the list as its index",
                ));
        }
        self.highest_index = self.highest_index.max(index);
        self.names
            .push(name.map_or_else(|| index.to_string(), String::from));
        Ok(state)
    }

    fn find(&self, reference: Reference) -> Option<u32> {
        match reference.name {
            Some(name) => self.by_name.get(name).copied(),
            None => self.by_index.get(&reference.index?).copied(),
        }
    }

    /// The state at one end of a transition, which is added if it is new.
    pub(super) fn endpoint(
        &mut self,
        reading: &mut Reading,
        word: &Word,
    ) -> Result<u32, Diagnostic> {
        let reference = Reference::of(word);
        if reference.name.is_none() && !self.is_listed && !self.by_name.is_empty() {
            let message = "this index could be that of a named state";
            return Err(reading
                .malformed(word.place.clone(), message, "an index among names")
                .help("put it in quotes to make it a name, or list the states in `<States>`"));
        }
        if let Some(state) = self.find(reference) {
            return Ok(state);
        }
        if self.is_listed {
            reading.warn(Concern::UndeclaredState, &word.text, word.place.clone());
        }
        let index = reference
            .index
            .unwrap_or(self.highest_index.saturating_add(1));
        self.add(reading, reference.name, index, &word.place)
    }

    /// Enters a state in one of the lists.
    fn enter(
        &mut self,
        reading: &Reading,
        list: List,
        reference: Reference,
        place: &Bytes,
    ) -> Result<u32, Diagnostic> {
        let found = self.find(reference);
        let members = match list {
            List::All => {
                self.is_listed = true;
                let index = reference.index.unwrap_or(self.names.len() as u32 + 1);
                return self.add(reading, reference.name, index, place);
            }
            List::Initial => &mut self.initial,
            List::Marked => &mut self.marked,
        };
        let state = found.ok_or_else(|| {
            let index = reference.index.unwrap_or_default().to_string();
            let message = format!("there is no state {}", code(reference.name.unwrap_or(&index)));
            reading
                .malformed(place.clone(), message, "used here")
                .help("correct it, or add it to `<States>`; digits in quotes are a name, and bare digits an index")
        })?;
        members.push(state);
        Ok(state)
    }

    pub(super) fn read(
        &mut self,
        input: &mut Sections,
        section: &Tag,
        list: List,
    ) -> Result<(), Diagnostic> {
        while let Some(item) = input.next(section)? {
            match item {
                Item::Word(word) => {
                    self.enter(input.reading, list, Reference::of(&word), &word.place)?;
                }
                Item::Section(tag) if tag.name == "Consecutive" => {
                    for index in range(input, &tag, list)? {
                        let reference = Reference {
                            name: None,
                            index: Some(index),
                        };
                        self.enter(input.reading, list, reference, &tag.place)?;
                    }
                }
                Item::Section(tag) if tag.name == "State" => {
                    self.read_element(input, &tag, list)?
                }
                other => input.leave_out(other)?,
            }
        }
        Ok(())
    }

    fn read_element<'a>(
        &mut self,
        input: &mut Sections<'a, '_>,
        element: &Tag<'a>,
        list: List,
    ) -> Result<(), Diagnostic> {
        let name = element.attribute("name").filter(|name| !name.is_empty());
        let index = match (&name, element.attribute("id")) {
            (Some(_), None) => None,
            _ => Some(required_index(
                input.reading,
                &input.attribute(element, "id")?,
            )?),
        };
        let reference = Reference {
            name: name.as_deref(),
            index,
        };
        let state = self.enter(input.reading, list, reference, &element.place)?;
        while let Some(item) = input.next(element)? {
            match item {
                Item::Section(tag) if matches!(tag.name, "Initial" | "Marked") => {
                    let members = match tag.name {
                        "Initial" => &mut self.initial,
                        _ => &mut self.marked,
                    };
                    members.extend(tag.is_true().then_some(state));
                    input.leave_out_rest(&tag)?;
                }
                other => input.leave_out(other)?,
            }
        }
        Ok(())
    }
}

fn required_index(reading: &Reading, word: &Word) -> Result<u32, Diagnostic> {
    index(&word.text).ok_or_else(|| match whole_number(&word.text) {
        Some(_) => reading.too_many_states(word.place.clone()),
        None => {
            let message = format!("expected a state's index, found {}", code(&word.text));
            reading.malformed(word.place.clone(), message, "not a whole number")
        }
    })
}

/// The indices that a `<Consecutive>` section stands for.
fn range(
    input: &mut Sections,
    section: &Tag,
    list: List,
) -> Result<RangeInclusive<u32>, Diagnostic> {
    let mut ends = Vec::new();
    for text in ["from", "to"]
        .into_iter()
        .filter_map(|end| section.attribute(end))
    {
        ends.push(required_index(
            input.reading,
            &word_in(section, text, true),
        )?);
    }
    while let Some(item) = input.next(section)? {
        match item {
            Item::Word(word) => ends.push(required_index(input.reading, &word)?),
            other => input.leave_out(other)?,
        }
    }
    let place = section.place.clone();
    match ends[..] {
        [first, last] if first <= last => {
            let total = &mut input.in_ranges[list as usize];
            *total = total
                .saturating_add((last - first) as usize)
                .saturating_add(1);
            if *total > MAX_DECLARED_STATES {
                return Err(input.reading.too_many_states(place));
            }
            Ok(first..=last)
        }
        _ => Err(input
            .reading
            .malformed(place, "this is not a range of states", "in this section")
            .help("a range is its first index, then its last: <Consecutive> 1 20 </Consecutive>")),
    }
}
