//! A generator's events and their flags.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sections::{Item, Sections};
use super::tokens::{Tag, Word, hexadecimal};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::import::concerns::Concern;
use crate::formats::import::reading::{Bytes, Reading, Stated};
use crate::formats::name_table::NameTable;

const CONTROLLABLE_BIT: u64 = 1;
const OBSERVABLE_BIT: u64 = 2;

struct Event {
    symbol: String,
    stated: Stated,
    place: Bytes,
}

#[derive(Default)]
pub(super) struct Alphabet {
    events: Vec<Event>,
    by_symbol: FxHashMap<String, u32>,
    /// Whether the file lists the events. If not, they are those of the transitions.
    is_listed: bool,
    /// What holds of the events that an old file's lists of statuses leave out.
    of_the_rest: Stated,
}

impl Alphabet {
    fn add(&mut self, word: &Word) -> u32 {
        if let Some(&event) = self.by_symbol.get(&*word.text) {
            return event;
        }
        let event = self.events.len() as u32;
        self.by_symbol.insert(word.text.to_string(), event);
        self.events.push(Event {
            symbol: word.text.to_string(),
            stated: Stated::default(),
            place: word.place.clone(),
        });
        event
    }

    pub(super) fn find(&mut self, reading: &Reading, word: &Word) -> Result<u32, Diagnostic> {
        match self.by_symbol.get(&*word.text) {
            Some(&event) => Ok(event),
            None if !self.is_listed => Ok(self.add(word)),
            None => {
                let message = format!("event {} is not in the alphabet", code(&word.text));
                Err(reading
                    .malformed(word.place.clone(), message, "used here")
                    .help("add it to `<Alphabet>`, or check that each transition before it has three words"))
            }
        }
    }

    pub(super) fn read(&mut self, input: &mut Sections, section: &Tag) -> Result<(), Diagnostic> {
        let mut last = None;
        while let Some(item) = input.next(section)? {
            match (item, last) {
                (Item::Word(word), _) => last = Some(self.add(&word) as usize),
                (Item::Section(tag), _) if tag.name == "Event" => {
                    let event = self.add(&input.attribute(&tag, "name")?) as usize;
                    while let Some(item) = input.next(&tag)? {
                        read_attribute(input, item, &mut self.events[event].stated)?;
                    }
                }
                (item, Some(event)) => read_attribute(input, item, &mut self.events[event].stated)?,
                (item, None) => input.leave_out(item)?,
            }
        }
        self.is_listed = !self.events.is_empty();
        Ok(())
    }

    /// Reads a section that follows the generator proper, where old files list statuses.
    pub(super) fn read_statuses(
        &mut self,
        input: &mut Sections,
        section: Tag,
    ) -> Result<(), Diagnostic> {
        let field: fn(&mut Stated) -> &mut Option<bool> = match section.name {
            "Controllable" | "Uncontrollable" => |stated| &mut stated.controllable,
            "Observable" | "Unobservable" => |stated| &mut stated.observable,
            _ => return input.leave_out(Item::Section(section)),
        };
        let value = !section.name.starts_with("Un");
        *field(&mut self.of_the_rest) = Some(!value);
        while let Some(item) = input.next(&section)? {
            match item {
                Item::Word(word) => {
                    let event = self.find(input.reading, &word)?;
                    *field(&mut self.events[event as usize].stated) = Some(value);
                }
                other => input.leave_out(other)?,
            }
        }
        Ok(())
    }

    /// Enters the events in the file's table, and gives their places there.
    pub(super) fn finish(
        self,
        reading: &mut Reading,
        table: &NameTable,
    ) -> Result<Vec<u32>, Diagnostic> {
        let entries = table.events.iter();
        let names: FxHashMap<_, _> = entries.map(|entry| (entry.symbol, &entry.name)).collect();
        // libFAUDES flags only the exceptions, so one exception speaks for the other events too.
        let mut rest = self.of_the_rest;
        for Event { stated, .. } in &self.events {
            rest.controllable = rest
                .controllable
                .or((stated.controllable == Some(true)).then_some(false));
            rest.observable = rest
                .observable
                .or((stated.observable == Some(false)).then_some(true));
        }
        let mut places = Vec::new();
        let mut taken = FxHashSet::default();
        for Event {
            symbol,
            stated,
            place,
        } in &self.events
        {
            let name = names.get(symbol.as_str()).copied().unwrap_or(symbol);
            let stated = Stated {
                controllable: stated.controllable.or(rest.controllable),
                observable: stated.observable.or(rest.observable),
            };
            let event = reading.event(name, stated, place.clone())?;
            if !taken.insert(event) {
                let message = format!("two events are named {}", code(name));
                return Err(reading
                    .malformed(place.clone(), message, "the second")
                    .help("rename one, here or in its `% fdes event` line"));
            }
            places.push(event);
        }
        Ok(places)
    }
}

fn read_attribute(input: &mut Sections, item: Item, stated: &mut Stated) -> Result<(), Diagnostic> {
    match item {
        Item::Flags(flags, place) => read_flags(input.reading, flags, place, stated),
        Item::Section(tag) if matches!(tag.name, "Controllable" | "Observable" | "Flags") => {
            match tag.name {
                "Controllable" => stated.controllable = Some(tag.is_true()),
                "Observable" => stated.observable = Some(tag.is_true()),
                _ => {
                    let flags = input.attribute(&tag, "value")?;
                    read_flags(input.reading, &flags.text, flags.place, stated);
                }
            }
            input.leave_out_rest(&tag)?;
        }
        other => input.leave_out(other)?,
    }
    Ok(())
}

fn read_flags(reading: &mut Reading, flags: &str, place: Bytes, stated: &mut Stated) {
    let mut has_others = false;
    if let Some(bits) = hexadecimal(flags) {
        stated.controllable = Some(bits & CONTROLLABLE_BIT != 0);
        stated.observable = Some(bits & OBSERVABLE_BIT != 0);
        has_others = bits & !(CONTROLLABLE_BIT | OBSERVABLE_BIT) != 0;
    } else {
        for letter in flags.chars() {
            match letter {
                'C' | 'c' => stated.controllable = Some(letter == 'C'),
                'O' | 'o' => stated.observable = Some(letter == 'O'),
                // These two only restate defaults: not forcible, and high-level.
                '+' | 'f' | 'A' => {}
                _ => has_others = true,
            }
        }
    }
    if has_others {
        reading.warn(Concern::Flag, flags, place);
    }
}
