//! Conditions and numbers, in a language that keeps the two apart.

use std::collections::{BTreeMap, BTreeSet};

use super::Job;
use super::names::Names;
use crate::control::Controller;
use crate::formats::format::Language;
use crate::model::{Code, Operator, Rank, Slot};

/// A longer condition gets a line for each of its parts.
const LONGEST_LINE: usize = 72;
/// Python's compiler recurses on `a + b + …`.
const MOST_ADDED: usize = 8;

/// How tightly a text binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Joined,
    Comparison,
    Sum,
    Product,
    Atom,
}

pub(super) fn literal(value: i64) -> String {
    match value {
        // Its digits alone do not fit.
        i64::MIN => format!("({} - 1)", value + 1),
        _ => value.to_string(),
    }
}

/// A function that a language lacks, or has with another meaning.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Helper {
    Min,
    Max,
    Quotient,
    Remainder,
}

impl Helper {
    fn of(operator: Operator) -> Option<Self> {
        match operator {
            Operator::Min => Some(Self::Min),
            Operator::Max => Some(Self::Max),
            Operator::Quotient => Some(Self::Quotient),
            Operator::Remainder => Some(Self::Remainder),
            _ => None,
        }
    }

    pub(super) fn used_by(controller: &Controller) -> BTreeSet<Self> {
        let (mut waiting, mut used) = (Vec::from_iter(controller.codes()), BTreeSet::new());
        while let Some(code) = waiting.pop() {
            if let Code::Test(_, operator, _) | Code::Binary(operator, _) = code {
                used.extend(Self::of(*operator));
            }
            waiting.extend(code.parts());
        }
        used
    }
}

/// Writes the inside of functions, and notes what they use.
pub(super) struct Writer<'a> {
    pub(super) job: Job<'a>,
    pub(super) names: &'a Names,
    pub(super) language: Language,
    /// The type of what is stored and computed.
    pub(super) value_type: String,
    pub(super) constants: BTreeMap<&'a str, i64>,
    /// Whether the state before and after the step have been used.
    pub(super) uses: [bool; 2],
    /// What to add to a slot.
    pub(super) shift: Slot,
    places: BTreeMap<Slot, i64>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        job: Job<'a>,
        names: &'a Names,
        language: Language,
        value_type: &str,
    ) -> Self {
        Self {
            places: job.controller.registers.keys().copied().zip(0..).collect(),
            job,
            names,
            language,
            value_type: value_type.into(),
            constants: BTreeMap::new(),
            uses: [false; 2],
            shift: 0,
        }
    }

    /// Its word in C, in Python or in Structured Text.
    pub(super) fn either<T>(&self, [c, python, structured]: [T; 3]) -> T {
        match self.language {
            Language::C => c,
            Language::Python => python,
            Language::StructuredText => structured,
        }
    }

    pub(super) fn grade(&mut self, rank: Rank) -> &'a str {
        let grade = self.names.grade(rank);
        self.constants.insert(&grade.name, grade.integer.into());
        &grade.name
    }

    pub(super) fn slot(&mut self, slot: Slot) -> String {
        let after = self.job.controller.after;
        let (time, slot) = ((slot + self.shift) / after, slot % after);
        let name = &self.names.register(slot).own;
        self.constants.insert(name, self.places[&slot]);
        self.uses[time] = true;
        format!("{}[{name}]", ["now", "after"][time])
    }

    /// One that a slot is given, or compared with.
    pub(super) fn value(&mut self, slot: Slot, value: i64) -> String {
        let values = &self.names.register(slot % self.job.controller.after).values;
        let Some(name) = usize::try_from(value).ok().and_then(|it| values.get(it)) else {
            return literal(value);
        };
        self.constants.insert(name, value);
        name.clone()
    }

    /// The lines of a condition that holds if all of these do.
    pub(super) fn conjunction(&mut self, first: Option<String>, code: &Code) -> Vec<String> {
        let (mut parts, mut is_all) = (Vec::from_iter(first), true);
        match code {
            Code::Any(codes) if parts.is_empty() => {
                (parts, is_all) = (
                    codes
                        .iter()
                        .map(|it| self.condition(it, Level::Comparison))
                        .collect(),
                    false,
                );
            }
            Code::All(_) => parts.extend(
                code.conjuncts()
                    .iter()
                    .map(|it| self.condition(it, Level::Comparison)),
            ),
            _ if parts.is_empty() => parts.push(self.condition(code, Level::Joined)),
            _ => parts.extend((!code.is_true()).then(|| self.condition(code, Level::Comparison))),
        }
        let joint = self.joint(is_all);
        if parts.iter().map(|it| it.len() + joint.len()).sum::<usize>() <= LONGEST_LINE {
            return vec![parts.join(joint)];
        }
        for part in &mut parts[1..] {
            part.insert_str(0, joint.trim_start());
        }
        parts
    }

    fn joint(&self, is_all: bool) -> &'static str {
        self.either(match is_all {
            true => [" && ", " and ", " AND "],
            false => [" || ", " or ", " OR "],
        })
    }

    fn condition(&mut self, code: &Code, least: Level) -> String {
        let (text, level) = match code {
            Code::Constant(0) => (self.either(["false", "False", "FALSE"]).into(), Level::Atom),
            Code::Constant(_) => (self.either(["true", "True", "TRUE"]).into(), Level::Atom),
            Code::All(codes) | Code::Any(codes) => {
                let parts =
                    Vec::from_iter(codes.iter().map(|it| self.condition(it, Level::Comparison)));
                (
                    parts.join(self.joint(matches!(code, Code::All(_)))),
                    Level::Joined,
                )
            }
            Code::Not(inner) if let Code::Among(slot, values) = &**inner => {
                return self.among(*slot, values, false, least);
            }
            Code::Among(slot, values) => return self.among(*slot, values, true, least),
            Code::Not(inner) => {
                let inner = self.condition(inner, Level::Atom);
                (
                    [self.either(["!", "not ", "NOT "]), &inner].concat(),
                    Level::Comparison,
                )
            }
            &Code::Test(slot, operator, value) if operator.is_comparison() => {
                let (left, right) = (self.slot(slot), self.value(slot, value));
                (
                    format!("{left} {} {right}", self.symbol(operator)),
                    Level::Comparison,
                )
            }
            Code::Binary(operator, sides) if operator.is_comparison() => {
                let uses = self.uses;
                let [left, right] = sides.each_ref().map(|it| self.bound(it, Level::Sum));
                self.uses = if left == right { uses } else { self.uses };
                match left == right {
                    // A C compiler would warn of it.
                    true => return self.condition(&Code::Constant(operator.apply(0, 0)), least),
                    false => (
                        format!("{left} {} {right}", self.symbol(*operator)),
                        Level::Comparison,
                    ),
                }
            }
            number => {
                let number = self.bound(number, Level::Sum);
                (
                    format!("{number} {} 0", self.symbol(Operator::NotEqual)),
                    Level::Comparison,
                )
            }
        };
        if level >= least {
            text
        } else {
            format!("({text})")
        }
    }

    /// By the values that it has or by those that it lacks, whichever are fewer, and in runs.
    fn among(&mut self, slot: Slot, values: &[i64], is_among: bool, least: Level) -> String {
        let register = &self.job.controller.registers[&slot];
        let (first, last) = register.range;
        if values.len() as u64 > last.abs_diff(first).div_ceil(2) {
            let others =
                Vec::from_iter((first..=last).filter(|it| values.binary_search(it).is_err()));
            return self.among(slot, &others, !is_among, least);
        }
        let has_runs = register.values.is_empty();
        let runs = values.chunk_by(|one, next| has_runs && one + 1 == *next);
        let test = |operator, value| Code::Test(slot, operator, value);
        let tests = runs.map(|run| match (run[0], run[run.len() - 1]) {
            (low, high) if low == high => test(Operator::Equal, low),
            (low, high) if low == first => test(Operator::LessOrEqual, high),
            (low, high) if high == last => test(Operator::GreaterOrEqual, low),
            (low, high) => Code::all([
                test(Operator::GreaterOrEqual, low),
                test(Operator::LessOrEqual, high),
            ]),
        });
        let code = if is_among {
            Code::any(tests)
        } else {
            Code::all(tests.map(Code::not))
        };
        self.condition(&code, least)
    }

    pub(super) fn symbol(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Equal => self.either(["==", "==", "="]),
            Operator::NotEqual => self.either(["!=", "!=", "<>"]),
            Operator::Less => "<",
            Operator::LessOrEqual => "<=",
            Operator::Greater => ">",
            _ => ">=",
        }
    }

    pub(super) fn number(&mut self, code: &Code) -> String {
        self.bound(code, Level::Sum)
    }

    /// A number that binds at least so tightly.
    fn bound(&mut self, code: &Code, least: Level) -> String {
        let (text, level) = match code {
            Code::Constant(value) => (
                literal(*value),
                if *value < 0 { Level::Sum } else { Level::Atom },
            ),
            Code::Read(slot) => (self.slot(*slot), Level::Atom),
            Code::Sum(codes) => self.sum(codes),
            &Code::Test(slot, operator, value) if !operator.is_comparison() => {
                self.arithmetic(operator, &[Code::Read(slot), Code::Constant(value)])
            }
            Code::Binary(operator, sides) if !operator.is_comparison() => {
                self.arithmetic(*operator, sides)
            }
            Code::Choice(codes) => {
                let test = self.condition(&codes[0], Level::Comparison);
                let [yes, no] = [&codes[1], &codes[2]].map(|it| self.number(it));
                let forms = [
                    format!("({})({test} ? {yes} : {no})", self.value_type),
                    format!("({yes} if {test} else {no})"),
                    format!("SEL({test}, {no}, {yes})"),
                ];
                (self.either(forms), Level::Atom)
            }
            condition => {
                let (test, kind) = (self.condition(condition, Level::Joined), &self.value_type);
                let call =
                    self.either([format!("({kind})"), "int".into(), format!("BOOL_TO_{kind}")]);
                (format!("{call}({test})"), Level::Atom)
            }
        };
        if level >= least {
            text
        } else {
            format!("({text})")
        }
    }

    /// Its constants are added up here, since C would add them in a narrower type.
    fn sum(&mut self, codes: &[Code]) -> (String, Level) {
        let (mut terms, mut constant) = (Vec::new(), 0i64);
        for code in codes {
            match code {
                Code::Constant(value) => constant = constant.wrapping_add(*value),
                other => terms.push(self.bound(other, Level::Product)),
            }
        }
        if constant != 0 || terms.is_empty() {
            terms.push(self.bound(&Code::Constant(constant), Level::Product));
        }
        match self.language == Language::Python && terms.len() > MOST_ADDED {
            true => (format!("sum([{}])", terms.join(", ")), Level::Atom),
            false => (terms.join(" + "), Level::Sum),
        }
    }

    fn arithmetic(&mut self, operator: Operator, [left, right]: &[Code; 2]) -> (String, Level) {
        let mut infix = |symbol, level, tighter| {
            let (left, right) = (self.bound(left, level), self.bound(right, tighter));
            (format!("{left} {symbol} {right}"), level)
        };
        let name = match operator {
            Operator::Minus => return infix("-", Level::Sum, Level::Product),
            Operator::Times => return infix("*", Level::Product, Level::Atom),
            Operator::Min => self.either(["least", "min", "MIN"]).into(),
            Operator::Max => self.either(["greatest", "max", "MAX"]).into(),
            Operator::Quotient => self.own("quotient"),
            _ => self.own("modulo"),
        };
        (
            format!("{name}({}, {})", self.number(left), self.number(right)),
            Level::Atom,
        )
    }

    /// The name of a function of its own. In Structured Text all programs share one set of names.
    pub(super) fn own(&self, name: &str) -> String {
        self.either([
            name.into(),
            name.into(),
            format!("{}_{name}", self.names.prefix),
        ])
    }
}
