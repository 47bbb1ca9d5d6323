//! Says what an input has changed.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::input::abridged;
use super::session::{Session, Snapshot};
use crate::diagnostic::{code, listed};
use crate::engine::disagreement;
use crate::model::{Aspect, EventId, Events, Limited, Model, Status};
use crate::render::printed::Printed;
use crate::text::spell;
use crate::values::{Slot, Value, Words};

const MOST_DESCRIBED: usize = 8;
/// An old value is compared with the new one only if that is quick.
const MOST_COMPARED_STATES: usize = 50_000;
const MOST_QUOTED_TERMS: usize = 40;

/// Names as they stand in a sentence.
pub(super) fn listed_names<S: AsRef<str>>(
    names: impl IntoIterator<Item = S, IntoIter: ExactSizeIterator>,
) -> String {
    listed(names.into_iter().map(|name| spell(name.as_ref()).into()))
}

fn agreeing<'a>(count: usize, one: &'a str, several: &'a str) -> &'a str {
    if count == 1 { one } else { several }
}

pub(super) fn changes(before: &Snapshot, session: &Session) -> Vec<String> {
    let restated = (session.scope().events()).restated(before.state.scope.events());
    let mut sentences = event_changes(before, session, &restated);
    let old = &before.state.scope;
    let (again, new): (Vec<_>, Vec<_>) = (session.scope().values_from(old.slot_count()))
        .partition(|(name, ..)| old.find(name).is_some());
    match new[..] {
        [] => {}
        [(name, _, ty, _)] => {
            sentences.push(format!("Defined {}, {}.", spell(name), ty.described()))
        }
        _ => sentences.push(format!(
            "Defined {}.",
            listed_names(new.iter().map(|each| each.0))
        )),
    }
    if again.len() > MOST_DESCRIBED {
        let names = listed_names(again.iter().map(|each| each.0));
        sentences.push(format!("Redefined {names}."));
    } else {
        for &(name, slot, ..) in &again {
            let earlier = old.find(name).and_then(|slot| before.state.env.get(slot));
            let values = earlier.zip(session.interpreter.state.env.get(slot));
            let how = values.and_then(|(old, new)| difference(old, new, session));
            let how = how.map_or(String::new(), |how| format!(": {how}"));
            sentences.push(format!("Redefined {}{how}.", spell(name)));
        }
    }
    let replaced = again
        .iter()
        .filter_map(|(name, ..)| old.find(name))
        .collect();
    sentences.extend(outdated(replaced, !restated.is_empty(), before, session));
    sentences
}

fn event_changes(before: &Snapshot, session: &Session, restated: &[EventId]) -> Vec<String> {
    let (old, new) = (before.state.scope.events(), session.scope().events());
    let (declared, mut sentences) = (Vec::from_iter(new.ids_from(old.len())), Vec::new());
    if !declared.is_empty() {
        let noun = agreeing(declared.len(), "event", "events");
        let names = listed_names(declared.iter().map(|&event| new.name(event)));
        let mut sentence = format!("Declared the {noun} {names}");
        for status in [Status::Uncontrollable, Status::Unobservable] {
            let having = declared.iter().filter(|&&event| new.has(event, status));
            for (status, names) in grouped(having, new, |event| new.status(event, status.aspect()))
            {
                let verb = agreeing(names.len(), "is", "are");
                sentence += &format!("; {} {verb} {status}", listed_names(names));
            }
        }
        sentences.push(sentence + ".");
    }
    for aspect in [Aspect::Control, Aspect::Observation] {
        let change = |event| [old, new].map(|events| events.status(event, aspect));
        for ([was, is], names) in grouped(restated.iter(), new, change) {
            let (past, present) = (
                agreeing(names.len(), "was", "were"),
                agreeing(names.len(), "is", "are"),
            );
            if was != is {
                sentences.push(format!(
                    "{} {past} {was} and {present} now {is}.",
                    listed_names(names)
                ));
            }
        }
    }
    sentences
}

/// The names of the events that share each key, in the order of the keys.
fn grouped<'e, 'n, K: Ord>(
    members: impl Iterator<Item = &'e EventId>,
    events: &'n Events,
    key: impl Fn(EventId) -> K,
) -> BTreeMap<K, Vec<&'n str>> {
    let mut groups = BTreeMap::<K, Vec<_>>::new();
    members.for_each(|&event| {
        groups
            .entry(key(event))
            .or_default()
            .push(events.name(event))
    });
    groups
}

/// How a value differs from the one that it replaces, if that is easily told.
fn difference(old: &Value, new: &Value, session: &Session) -> Option<String> {
    if old.ty() != new.ty() {
        let (old, new) = (old.ty().described(), new.ty().described());
        return Some(format!("it was {old} and is now {new}"));
    }
    if let (Value::Words(old), Value::Words(new)) = (old, new) {
        return word_difference(old, new, session).ok();
    }
    let notation = session.interpreter.state.env.notation();
    let text = |value: &Value| match value {
        Value::Term(term) if term.size() <= MOST_QUOTED_TERMS => {
            Some(code(&abridged(&Printed::term(term, &notation).text)))
                .filter(|text| !text.contains('…'))
        }
        // Its lines may differ where its head does not.
        Value::Template(_) => None,
        _ => value.simple_text(),
    };
    let (old, new) = (text(old)?, text(new)?);
    Some(match old == new {
        true => format!("it is still {new}"),
        false => format!("it was {old} and is now {new}"),
    })
}

fn word_difference(old: &Words, new: &Words, session: &Session) -> Limited<String> {
    let budget = &session.interpreter.budget().narrowed(MOST_COMPARED_STATES);
    let compare = |old: &Model, new: &Model, verbs: [&str; 2]| -> Limited<Option<String>> {
        let Some(word) = disagreement(old, new, budget)? else {
            return Ok(None);
        };
        let (was, is) = (old.grade(&word, budget)?, new.grade(&word, budget)?);
        let word = abridged(&session.interpreter.state.env.notation().abridged(&word));
        let [past, present] = verbs;
        Ok(Some(format!("{word} {past} {was} and {present} {is}")))
    };
    if let Some(how) = compare(&old.as_set(), &new.as_set(), ["had", "now has"])? {
        return Ok(how);
    }
    if !new.is_automaton {
        return Ok("it is the same set".into());
    }
    let how = compare(&old.model, &new.model, ["was marked at", "now is at"])?;
    Ok(how.unwrap_or("its languages are the same".into()))
}

/// Names the earlier values that were computed from something that has now changed.
fn outdated(
    mut changed: FxHashSet<Slot>,
    has_new_statuses: bool,
    before: &Snapshot,
    session: &Session,
) -> Option<String> {
    let first = match has_new_statuses {
        true => Slot(0),
        false => *changed.iter().min()?,
    };
    let (scope, mut names) = (session.scope(), Vec::new());
    for (&slot, definition) in before.journal.definitions.range(first..) {
        if (has_new_statuses && definition.fingerprint.statuses.is_some())
            || definition.ingredients().any(|used| changed.contains(&used))
        {
            changed.insert(slot);
            names
                .extend((definition.name.as_deref()).filter(|name| scope.find(name) == Some(slot)));
        }
    }
    let rest = agreeing(
        names.len(),
        "was computed before this, and stays as it is until you define it again",
        "were computed before this, and stay as they are until you define them again",
    );
    (!names.is_empty()).then(|| format!("{} {rest}.", listed_names(names)))
}
