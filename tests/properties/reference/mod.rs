//! The mathematics, written for plainness and not for speed. An event is a letter and a word a
//! string.

mod automaton;
pub(crate) mod control;
pub(crate) mod finite;
pub(crate) mod guarded;
mod machine;
mod sets;

pub(crate) use automaton::Automaton;
pub(crate) use machine::Machine;
pub(crate) use sets::Set;

const SPELLINGS: [&str; 8] = ["0", "0.05", "0.3", "(1/3)", "0.5", "0.7", "0.9", "1"];

/// A place in `SPELLINGS`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Grade(pub(crate) u8);

pub(crate) const ZERO: Grade = Grade(0);
pub(crate) const ONE: Grade = Grade(7);

impl std::fmt::Display for Grade {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(SPELLINGS[self.0 as usize])
    }
}

pub(crate) fn grade_of(text: &str) -> Grade {
    let is_it = |spelling: &&str| *spelling == text || *spelling == format!("({text})");
    let place = SPELLINGS.iter().position(is_it);
    Grade(place.unwrap_or_else(|| panic!("no operand has the grade {text}")) as u8)
}

pub(crate) fn crisp(holds: bool) -> Grade {
    if holds { ONE } else { ZERO }
}

pub(crate) fn best(grades: impl IntoIterator<Item = Grade>) -> Grade {
    grades.into_iter().max().unwrap_or(ZERO)
}

/// A word that is not ε, as its longest proper prefix and its last event.
pub(crate) fn split_last(word: &str) -> (&str, char) {
    let last = word.chars().next_back().expect("a word other than ε");
    (&word[..word.len() - last.len_utf8()], last)
}

/// A word as source text.
pub(crate) fn spelt(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// Events as source text: `a, b`.
pub(crate) fn listed(events: impl IntoIterator<Item = char>) -> String {
    let names: Vec<String> = events.into_iter().map(String::from).collect();
    names.join(", ")
}

#[derive(Clone, Default)]
pub(crate) struct Statuses {
    pub(crate) all: Vec<char>,
    pub(crate) uncontrollable: Vec<char>,
    pub(crate) hidden: Vec<char>,
    /// Of those uncontrollable events that a supervisor can lower part of the way.
    pub(crate) degrees: std::collections::BTreeMap<char, Grade>,
}

impl Statuses {
    /// The least that a supervisor can give it.
    pub(crate) fn degree(&self, event: char) -> Grade {
        let whole = crisp(self.uncontrollable.contains(&event));
        self.degrees.get(&event).copied().unwrap_or(whole)
    }

    pub(crate) fn can_be_lowered(&self, event: char) -> bool {
        self.degree(event) < ONE
    }

    /// The projection P.
    pub(crate) fn seen(&self, word: &str) -> String {
        word.chars()
            .filter(|event| !self.hidden.contains(event))
            .collect()
    }

    /// Every word of at most `length` events, shortest first.
    pub(crate) fn words(&self, length: usize) -> Vec<String> {
        let mut words = vec![String::new()];
        let mut done = 0;
        while let Some(word) = words.get(done).filter(|word| word.len() < length).cloned() {
            words.extend(self.all.iter().map(|event| format!("{word}{event}")));
            done += 1;
        }
        words
    }
}
