//! Conditions and numbers, in a language that keeps the two apart.

use std::collections::BTreeSet;

use super::writer::{Writer, literal};
use crate::control::Controller;
use crate::formats::format::Language;
use crate::model::{Code, Operator, Slot};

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

/// In brackets, if it binds less tightly than `least`.
fn bracketed(text: String, level: Level, least: Level) -> String {
    match level >= least {
        true => text,
        false => format!("({text})"),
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

impl Writer<'_> {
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
        self.by_language(match is_all {
            true => [" && ", " and ", " AND "],
            false => [" || ", " or ", " OR "],
        })
    }

    fn condition(&mut self, code: &Code, least: Level) -> String {
        let (text, level) = match code {
            Code::Constant(0) => (
                self.by_language(["false", "False", "FALSE"]).into(),
                Level::Atom,
            ),
            Code::Constant(_) => (
                self.by_language(["true", "True", "TRUE"]).into(),
                Level::Atom,
            ),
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
                    [self.by_language(["!", "not ", "NOT "]), &inner].concat(),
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
                let [left, right] = sides.each_ref().map(|it| self.operand(it, Level::Sum));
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
                let number = self.operand(number, Level::Sum);
                (
                    format!("{number} {} 0", self.symbol(Operator::NotEqual)),
                    Level::Comparison,
                )
            }
        };
        bracketed(text, level, least)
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
            Operator::Equal => self.by_language(["==", "==", "="]),
            Operator::NotEqual => self.by_language(["!=", "!=", "<>"]),
            Operator::Less => "<",
            Operator::LessOrEqual => "<=",
            Operator::Greater => ">",
            _ => ">=",
        }
    }

    pub(super) fn number(&mut self, code: &Code) -> String {
        self.operand(code, Level::Sum)
    }

    /// A number that binds at least so tightly.
    fn operand(&mut self, code: &Code, least: Level) -> String {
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
                (self.by_language(forms), Level::Atom)
            }
            condition => {
                let (test, kind) = (self.condition(condition, Level::Joined), &self.value_type);
                let call = self.by_language([
                    format!("({kind})"),
                    "int".into(),
                    format!("BOOL_TO_{kind}"),
                ]);
                (format!("{call}({test})"), Level::Atom)
            }
        };
        bracketed(text, level, least)
    }

    /// Its constants are added up here, since C would add them in a narrower type.
    fn sum(&mut self, codes: &[Code]) -> (String, Level) {
        let (mut terms, mut constant) = (Vec::new(), 0i64);
        for code in codes {
            match code {
                Code::Constant(value) => constant = constant.wrapping_add(*value),
                other => terms.push(self.operand(other, Level::Product)),
            }
        }
        if constant != 0 || terms.is_empty() {
            terms.push(self.operand(&Code::Constant(constant), Level::Product));
        }
        match self.language == Language::Python && terms.len() > MOST_ADDED {
            true => (format!("sum([{}])", terms.join(", ")), Level::Atom),
            false => (terms.join(" + "), Level::Sum),
        }
    }

    fn arithmetic(&mut self, operator: Operator, [left, right]: &[Code; 2]) -> (String, Level) {
        let mut infix = |symbol, level, tighter| {
            let (left, right) = (self.operand(left, level), self.operand(right, tighter));
            (format!("{left} {symbol} {right}"), level)
        };
        let name = match operator {
            Operator::Minus => return infix("-", Level::Sum, Level::Product),
            Operator::Times => return infix("*", Level::Product, Level::Atom),
            Operator::Min => self.by_language(["least", "min", "MIN"]).into(),
            Operator::Max => self.by_language(["greatest", "max", "MAX"]).into(),
            Operator::Quotient => self.function_name("quotient"),
            _ => self.function_name("modulo"),
        };
        (
            format!("{name}({}, {})", self.number(left), self.number(right)),
            Level::Atom,
        )
    }
}
