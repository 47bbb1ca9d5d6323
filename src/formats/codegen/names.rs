//! An identifier for everything in a controller.
//!
//! Each is ASCII, and differs from all others even without regard to case. Each has a fixed word in
//! it, such as `_at_`, so none is a keyword or a name of a standard library.

use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Job;
use crate::formats::format::Language;
use crate::model::{EventId, Number, Rank, Scale, Slot};

/// C99 tells the first 63 characters of a name apart, and 31 of one that is linked.
const LONGEST_NAME: usize = 56;
const LONGEST_PREFIX: usize = 24;
/// What each language puts after the prefix.
const OWN_WORDS: [&str; 16] = [
    "attempt",
    "controller",
    "controller_h",
    "event",
    "events",
    "grade",
    "grade_t",
    "holds",
    "no_event",
    "quotient",
    "modulo",
    "reset",
    "slots",
    "state",
    "step",
    "value",
];

pub(super) struct Names {
    /// In small letters.
    pub(super) prefix: String,
    events: FxHashMap<EventId, EventNames>,
    registers: FxHashMap<Slot, RegisterNames>,
    /// In the order of the controller's.
    pub(super) components: Vec<String>,
    /// Lowest first.
    pub(super) grades: Vec<Grade>,
    /// If not, the integer of a grade is its place.
    pub(super) has_common_denominator: bool,
    scale: Scale,
}

pub(super) struct EventNames {
    /// A constant, or in Python a function.
    pub(super) own: String,
    /// The output that has its grade.
    pub(super) output: String,
}

pub(super) struct RegisterNames {
    pub(super) own: String,
    pub(super) values: Vec<String>,
}

pub(super) struct Grade {
    pub(super) name: String,
    pub(super) exact: Number,
    pub(super) integer: u32,
}

/// Letters and digits, with single underscores between them.
fn plain(text: &str) -> String {
    let mut spaced = String::new();
    for letter in text
        .nfd()
        .filter(|&it| !is_combining_mark(it))
        .take(4 * LONGEST_NAME)
    {
        match letter {
            _ if letter.is_ascii_alphanumeric() => spaced.push(letter),
            _ if letter.is_alphanumeric() => spaced += &format!(" u{:04X} ", u32::from(letter)),
            _ => spaced.push(' '),
        }
    }
    Vec::from_iter(spaced.split_whitespace()).join("_")
}

/// As `plain`, at most so long, and with a letter first.
fn word(text: &str, longest: usize) -> String {
    let own = plain(text);
    let lead = (!own.starts_with(|it: char| it.is_ascii_alphabetic())).then_some("n");
    let whole = [lead.unwrap_or_default(), &own].concat();
    whole[..whole.len().min(longest)]
        .trim_end_matches('_')
        .into()
}

#[derive(Default)]
struct Pool {
    taken: FxHashSet<String>,
    /// The last number that was put after each name.
    numbers: FxHashMap<String, usize>,
}

impl Pool {
    /// The pieces joined, with a number after them if that is taken.
    fn take(&mut self, pieces: &[&str]) -> String {
        let wanted = word(&pieces.join(" "), LONGEST_NAME);
        let number = self.numbers.entry(wanted.to_lowercase()).or_insert(1);
        let mut name = wanted.clone();
        while !self.taken.insert(name.to_lowercase()) {
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }
}

impl Names {
    pub(super) fn new(
        Job {
            controller,
            events,
            stem,
            ..
        }: Job,
        language: Language,
    ) -> Self {
        let (prefix, mut pool) = (word(stem, LONGEST_PREFIX).to_lowercase(), Pool::default());
        pool.taken
            .extend(OWN_WORDS.map(|it| format!("{prefix}_{it}")));
        let (event_lead, grade_lead, move_lead) = match language {
            Language::C => {
                let capitals = prefix.to_uppercase();
                (
                    format!("{capitals} EVENT"),
                    format!("{capitals} GRADE"),
                    "move".into(),
                )
            }
            Language::Python => ("on".into(), "GRADE".into(), "move".into()),
            Language::StructuredText => (
                format!("{prefix} event"),
                "grade".into(),
                format!("{prefix} move"),
            ),
        };
        let (grades, has_common_denominator) = grades(&controller.scale, &grade_lead, &mut pool);
        // An event whose name is an identifier already has the first claim to it.
        let mut all = Vec::from_iter(controller.rules.iter().map(|it| it.event));
        all.sort_by_cached_key(|&it| plain(events.name(it)) != events.name(it));
        let event_names = |event| {
            let name = Some(plain(events.name(event))).filter(|it| !it.is_empty());
            let name = name.as_deref().unwrap_or("x");
            let (own, output) = (
                pool.take(&[&event_lead, name]),
                pool.take(&["allows", name]),
            );
            (event, EventNames { own, output })
        };
        let events = all.into_iter().map(event_names).collect();
        let registers = controller.registers.iter().map(|(&slot, it)| {
            let name = word(&it.name, 2 * LONGEST_NAME / 3);
            let own = pool.take(&[&name, if it.is_variable { "value" } else { "state" }]);
            let values = it
                .values
                .iter()
                .map(|value| pool.take(&[&name, "at", value]));
            (
                slot,
                RegisterNames {
                    own,
                    values: values.collect(),
                },
            )
        });
        let registers = registers.collect();
        let components = controller.components.iter();
        Self {
            components: components
                .map(|it| pool.take(&[&move_lead, &word(&it.name, LONGEST_NAME)]))
                .collect(),
            scale: controller.scale.clone(),
            prefix,
            events,
            registers,
            grades,
            has_common_denominator,
        }
    }

    pub(super) fn event(&self, event: EventId) -> &EventNames {
        &self.events[&event]
    }

    pub(super) fn register(&self, slot: Slot) -> &RegisterNames {
        &self.registers[&slot]
    }

    pub(super) fn grade(&self, rank: Rank) -> &Grade {
        &self.grades[self.scale.place(rank)]
    }

    /// What an integer grade stands for.
    pub(super) fn unit(&self) -> String {
        match (self.has_common_denominator, self.grade(Rank::ONE).integer) {
            (true, 1) => "A grade is 0 or 1.".into(),
            (true, parts) => format!("A grade is exact, in units of 1/{parts}."),
            (false, _) => "A grade is its place in this list.".into(),
        }
    }
}

/// With whether they have a common denominator that fits 31 bits.
fn grades(scale: &Scale, lead: &str, pool: &mut Pool) -> (Vec<Grade>, bool) {
    let exact = Vec::from_iter((0..scale.len()).map(|it| scale.grade(scale.rank_at(it))));
    let fractions = exact.iter().map(|it| {
        let (top, bottom) = it.fraction();
        Some((
            top.parse::<u64>().ok()?,
            u64::from(bottom.parse::<u32>().ok()?),
        ))
    });
    let fractions = fractions.collect::<Option<Vec<_>>>().unwrap_or_default();
    let widen = |all: u64, it: &(u64, u64)| Some(all.lcm(&it.1)).filter(|&it| it < 1 << 31);
    let common = fractions
        .iter()
        .try_fold(1, widen)
        .filter(|_| !fractions.is_empty());
    let grade = |(place, exact): (usize, Number)| Grade {
        name: pool.take(&[lead, &exact.plain_text().replace('/', " OVER ")]),
        integer: common.map_or(place as u64, |it| {
            it / fractions[place].1 * fractions[place].0
        }) as u32,
        exact,
    };
    (
        exact.into_iter().enumerate().map(grade).collect(),
        common.is_some(),
    )
}
