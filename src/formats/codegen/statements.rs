//! The bodies of a controller's functions, as lines.

use super::comments::remark;
use super::lines::Lines;
use super::writer::Writer;
use crate::control::{Case, Check, Probe, Rule};
use crate::formats::format::Language;
use crate::model::{Code, EventId, Operator, Rank};

/// A string of Python in which nothing but the quotes means anything.
pub(super) fn python_string(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter == ' ' || letter.is_ascii_graphic() || letter.is_alphanumeric() => {
            letter.into()
        }
        _ => format!("\\U{:08x}", u32::from(letter)),
    });
    format!("\"{}\"", String::from_iter(escaped))
}

impl Writer<'_> {
    pub(super) fn comment(&self, text: &str) -> String {
        let [open, close] = self.by_language([["/* ", " */"], ["# ", ""], ["(* ", " *)"]]);
        [open, text, close].concat()
    }

    pub(super) fn assignment(&self, target: &str, value: &str) -> String {
        let [sign, end] = self.by_language([["=", ";"], ["=", ""], [":=", ";"]]);
        format!("{target} {sign} {value}{end}")
    }

    fn when(&self, mut condition: Lines, body: Lines) -> Lines {
        let is_long = condition.len() > 1;
        let python = if is_long {
            ["if (", "):"]
        } else {
            ["if ", ":"]
        };
        let [open, close] = self.by_language([["if (", ") {"], python, ["IF ", " THEN"]]);
        condition[0].insert_str(0, open);
        condition[1..]
            .iter_mut()
            .for_each(|it| it.insert_str(0, "        "));
        condition.last_mut().into_iter().for_each(|it| *it += close);
        condition.extend(body.iter().map(|it| format!("    {it}")));
        condition.extend(
            self.by_language([Some("}"), None, Some("END_IF;")])
                .map(String::from),
        );
        condition
    }

    fn event(&self, event: EventId) -> String {
        match self.language {
            Language::Python => python_string(self.job.events.name(event)),
            _ => self.names.event(event).own.clone(),
        }
    }

    /// Ends `function` with this value.
    pub(super) fn result(&self, function: &str, value: &str) -> Lines {
        self.by_language([
            vec![format!("return {value};")],
            vec![format!("return {value}")],
            vec![self.assignment(function, value), "RETURN;".into()],
        ])
    }

    pub(super) fn cases(&mut self, function: &str, cases: &[Case]) -> Lines {
        let mut lines = Lines::new();
        for case in cases {
            let is_event = format!(
                "event {} {}",
                self.symbol(Operator::Equal),
                self.event(case.event)
            );
            let (condition, mut body) = (
                self.conjunction(Some(is_event), &case.condition),
                Lines::new(),
            );
            for (slot, value) in &case.writes {
                let target = self.slot(slot + self.job.controller.after);
                let value = match value {
                    Code::Constant(value) => self.value(*slot, *value),
                    other => self.number(other),
                };
                body.push(self.assignment(&target, &value));
            }
            let grade = self.grade(case.rank);
            body.extend(self.result(function, grade));
            lines.extend(self.when(condition, body));
        }
        let refusal = self.grade(Rank::ZERO);
        lines.extend(self.result(function, refusal).into_iter().take(1));
        lines
    }

    fn lowering(&self, value: &str) -> String {
        let lower = self.by_language(["lower", "min", "MIN"]);
        self.assignment("grade", &format!("{lower}(grade, {value})"))
    }

    /// What lowers `grade` for one event.
    pub(super) fn rule(&mut self, rule: &Rule) -> Lines {
        let arguments = match self.language {
            Language::StructuredText => "now := now, after := after, event := event",
            _ => "now, after, event",
        };
        let call =
            |&it: &usize| self.lowering(&format!("{}({arguments})", self.names.components[it]));
        let mut lines = Vec::from_iter(rule.movers.iter().map(call));
        lines.extend(self.checks(&rule.checks));
        lines
    }

    pub(super) fn checks(&mut self, checks: &[Check]) -> Lines {
        let mut lines = Lines::new();
        for (
            place,
            Check {
                test,
                tolerance,
                reason,
            },
        ) in checks.iter().enumerate()
        {
            let outside = |set: &u32, state: &str| {
                let arguments = match self.language {
                    Language::StructuredText => format!("root := {set}, state := {state}"),
                    _ => format!("{set}, {state}"),
                };
                vec![format!(
                    "{}{}({arguments})",
                    self.by_language(["!", "not ", "NOT "]),
                    self.function_name("holds")
                )]
            };
            let failure = match test {
                Probe::Leaves(set) => outside(set, "now"),
                Probe::Enters(set) => outside(set, "after"),
                Probe::Before(code) | Probe::After(code) => {
                    self.shift =
                        self.job.controller.after * usize::from(matches!(test, Probe::After(_)));
                    let failure = self.conjunction(None, &code.clone().not());
                    self.shift = 0;
                    failure
                }
            };
            if !reason.is_empty() && (place == 0 || checks[place - 1].reason != *reason) {
                lines.push(self.comment(&remark(reason)));
            }
            let grade = self.grade(*tolerance);
            let lowered = if tolerance.is_zero() {
                self.assignment("grade", grade)
            } else {
                self.lowering(grade)
            };
            lines.extend(self.when(failure, vec![lowered]));
        }
        lines
    }

    /// Puts each register at its first value.
    pub(super) fn start(&mut self) -> Lines {
        let registers = self.job.controller.registers.iter();
        let each = registers.map(|(&slot, register)| {
            let (target, value) = (self.slot(slot), self.value(slot, register.start));
            self.assignment(&target, &value)
        });
        each.collect()
    }
}
