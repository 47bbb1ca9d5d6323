//! Reads the `.fsm` files of UMDES, DESUMA and MDESops.

use rustc_hash::FxHashMap;

use super::concerns::Concern;
use super::reading::{Reading, Stated, whole_number};
use super::select::{ComponentKind, Heading, keep_only};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::model::ImportedAutomaton;

/// Opens an optional last section, of events that are on no transition.
const EVENTS: &str = "EVENTS";
const FIRST_LINE_SHAPE: &str = "a .fsm file starts with its number of states";
const STATE_SHAPE: &str = "a state's line has its name, 1 or 0 for marked, and its number of transitions, with tabs between; check also the count of the state before";
const TRANSITION_SHAPE: &str = "a transition's line has the event, the target, `c` or `uc`, and `o` or `uo`, with tabs between";

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// Names may hold spaces, so those separate fields only in a line with no tab.
fn fields(line: &str) -> Vec<&str> {
    let separator = if line.contains('\t') { '\t' } else { ' ' };
    let fields = line.split(separator).map(str::trim);
    fields.filter(|field| !field.is_empty()).collect()
}

fn is_state_line(line: &str) -> bool {
    matches!(fields(line)[..], [_, "0" | "1", count, ..] if whole_number(count).is_some())
}

/// The first line: the number of states and, in VEiP's files, how many of them are initial.
fn counts(line: &str) -> (&str, Option<&str>) {
    match line.split_once(char::is_whitespace) {
        Some((states, initial)) => (states, Some(initial.trim())),
        None => (line, None),
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let mut lines = lines(text);
    lines
        .next()
        .is_some_and(|line| whole_number(counts(line).0).is_some())
        && lines
            .next()
            .is_some_and(|line| line == EVENTS || is_state_line(line))
}

pub(super) fn read(reading: &mut Reading) -> Result<(), Diagnostic> {
    let mut lines = lines(reading.text);
    let (first, initial) = counts(lines.next().unwrap_or(reading.text));
    let declared = reading
        .number(first, "the number of states")
        .map_err(|error| error.help(FIRST_LINE_SHAPE))?;
    let initial = match initial {
        Some(count) => initial_count(reading, count, declared)?,
        None => declared.min(1),
    };
    let mut blocks = Blocks::default();
    while let Some(line) = lines.next().filter(|&line| line != EVENTS) {
        blocks.state(reading, line, &mut lines)?;
    }
    for line in lines {
        let fields = fields(line);
        blocks.event(reading, fields[0], &fields[1..])?;
    }
    let found = blocks.automaton.states.len();
    if found != declared {
        let message = "the number of states does not match the states that follow";
        let place = reading.place_of(first);
        return Err(reading
            .malformed(place, message, format!("the file has {found}"))
            .help("correct the number, or check that the file was not cut short"));
    }
    let mut automaton = blocks.resolve(reading)?;
    automaton.initial = (0..initial as u32).collect();
    let heading = Heading::new(
        reading.file_stem,
        ComponentKind::Unstated,
        reading.place_of(first),
    );
    keep_only(reading, heading, automaton)
}

fn initial_count(reading: &Reading, word: &str, states: usize) -> Result<usize, Diagnostic> {
    whole_number(word)
        .filter(|&count| count <= states)
        .ok_or_else(|| {
            let message = format!(
                "expected the number of initial states, found {}",
                code(word)
            );
            reading
                .malformed(
                    reading.place_of(word),
                    message,
                    format!("not from 0 to {states}"),
                )
                .help("remove it, and the first state is the only initial one")
        })
}

#[derive(Default)]
struct Blocks<'a> {
    automaton: ImportedAutomaton,
    state_by_name: FxHashMap<&'a str, u32>,
    /// Targets stay names until every state is known.
    arcs: Vec<(u32, u32, &'a str)>,
}

impl<'a> Blocks<'a> {
    fn state(
        &mut self,
        reading: &mut Reading,
        line: &'a str,
        lines: &mut impl Iterator<Item = &'a str>,
    ) -> Result<(), Diagnostic> {
        let [name, marked @ ("0" | "1"), count, ref extra @ ..] = fields(line)[..] else {
            return Err(reading
                .malformed(reading.place_of(line), "expected a state", "found this")
                .help(STATE_SHAPE));
        };
        let state = self.automaton.states.len() as u32;
        if self.state_by_name.insert(name, state).is_some() {
            let message = format!("state {} is defined twice", code(name));
            return Err(reading
                .malformed(reading.place_of(name), message, "the second time")
                .help("list all its transitions in one block"));
        }
        self.automaton.states.push(name.into());
        if let Some(column) = extra.first() {
            reading.warn(Concern::StateColumn, name, reading.place_of(column));
        }
        if marked == "1" {
            self.automaton.marked.push(state);
        }
        let declared = reading
            .number(count, "a number of transitions")
            .map_err(|error| error.help(STATE_SHAPE))?;
        for found in 0..declared {
            let Some(line) = lines.next().filter(|line| !is_state_line(line)) else {
                let message = format!("state {} has fewer transitions than it says", code(name));
                return Err(reading
                    .malformed(reading.place_of(count), message, format!("found {found}"))
                    .help("correct the number, or add the missing lines"));
            };
            let fields = fields(line);
            if !(2..=5).contains(&fields.len()) {
                let place = reading.place_of(line);
                return Err(reading
                    .malformed(place, "expected a transition", "found this")
                    .help(TRANSITION_SHAPE));
            }
            let event = self.event(reading, fields[0], &fields[2..])?;
            self.arcs.push((state, event, fields[1]));
        }
        Ok(())
    }

    fn event(
        &mut self,
        reading: &mut Reading,
        name: &str,
        columns: &[&str],
    ) -> Result<u32, Diagnostic> {
        let stated = status(reading, name, columns);
        if name == "epsilon" && stated.observable == Some(false) {
            reading.warn(Concern::SilentMove, name, reading.place_of(name));
        }
        let event = reading.event(name, stated, reading.place_of(name))?;
        self.automaton.alphabet.push(event);
        Ok(event)
    }

    fn resolve(mut self, reading: &Reading) -> Result<ImportedAutomaton, Diagnostic> {
        for (source, event, name) in self.arcs {
            let Some(&target) = self.state_by_name.get(name) else {
                let message = format!("state {} is not defined", code(name));
                return Err(reading
                    .malformed(reading.place_of(name), message, "no block has this name")
                    .help("every state needs a block, even one with no transitions"));
            };
            self.automaton.arcs.push((source, event, target));
        }
        Ok(self.automaton)
    }
}

/// A status is known by its word, not its column: some tools write only `o` or `uo`.
fn status(reading: &mut Reading, event: &str, columns: &[&str]) -> Stated {
    let mut stated = Stated::default();
    let mut unknown = Vec::new();
    let words = columns.iter().flat_map(|column| column.split_whitespace());
    for (position, word) in words.enumerate() {
        let place = reading.place_of(word);
        match word.to_ascii_lowercase().as_str() {
            known @ ("c" | "uc") if stated.controllable.is_none() => {
                stated.controllable = Some(known == "c");
            }
            known @ ("o" | "uo") if stated.observable.is_none() => {
                stated.observable = Some(known == "o");
            }
            _ if position < 2 => unknown.push(word),
            _ => reading.warn(Concern::Probability, event, place),
        }
    }
    // An unknown word stands for the status that is missing, whichever column it is in.
    for word in unknown {
        let (missing, concern) = match stated.controllable {
            None => (&mut stated.controllable, Concern::UnknownControl),
            Some(_) => (&mut stated.observable, Concern::UnknownObservation),
        };
        missing.get_or_insert(true);
        reading.warn(concern, word, reading.place_of(word));
    }
    stated
}
