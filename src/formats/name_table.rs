//! Comments that record the names which a format cannot spell, so that an import restores them.
//!
//! After the format's comment sign, a line reads `fdes event 11 "belt on"` or
//! `fdes state 0 "idle"`. The name is a JSON string, and ` unobservable` may follow it.

use std::ops::Range;

use rustc_hash::FxHashMap;

const EVENT: &str = " fdes event ";
const STATE: &str = " fdes state ";
const UNOBSERVABLE: &str = " unobservable";

pub(super) struct NameComment<'a> {
    /// What the file calls it.
    pub(super) symbol: &'a str,
    pub(super) name: String,
    pub(super) is_unobservable: bool,
    pub(super) place: Range<usize>,
}

#[derive(Default)]
pub(super) struct NameTable<'a> {
    pub(super) events: Vec<NameComment<'a>>,
    pub(super) states: FxHashMap<&'a str, String>,
}

impl<'a> NameTable<'a> {
    /// Takes note of a comment, given without its sign, if it is a line of the table.
    pub(super) fn read(&mut self, comment: &'a str, place: Range<usize>) {
        if let Some(entry) = entry(comment, EVENT, &place) {
            self.events.push(entry);
        } else if let Some(entry) = entry(comment, STATE, &place) {
            self.states.insert(entry.symbol, entry.name);
        }
    }
}

fn entry<'a>(comment: &'a str, opening: &str, place: &Range<usize>) -> Option<NameComment<'a>> {
    let (symbol, rest) = comment.strip_prefix(opening)?.trim_end().split_once(' ')?;
    let without_status = rest.strip_suffix(UNOBSERVABLE);
    Some(NameComment {
        symbol,
        name: serde_json::from_str(without_status.unwrap_or(rest)).ok()?,
        is_unobservable: without_status.is_some(),
        place: place.clone(),
    })
}

pub(super) fn event_line(sign: char, symbol: &str, name: &str, is_unobservable: bool) -> String {
    let status = if is_unobservable { UNOBSERVABLE } else { "" };
    let name = serde_json::Value::from(name);
    format!("{sign}{EVENT}{symbol} {name}{status}\n")
}

pub(super) fn state_line(sign: char, symbol: &str, name: &str) -> String {
    format!("{sign}{STATE}{symbol} {}\n", serde_json::Value::from(name))
}
