//! Comparisons.

use std::cmp::Ordering;

use super::fact::Fact;
use super::failure::Evaluated;
use super::operands::wrong_type;
use super::symbols::Symbols;
use super::value::{Value, Verdict, Words};
use super::{Evaluator, codes};
use crate::algebra::{disagreement, excess};
use crate::builtins::Type;
use crate::check::program::Expr;
use crate::diagnostic::Diagnostic;
use crate::model::{EventId, Model};
use crate::syntax::ast::Comparison;

impl Evaluator<'_> {
    pub(super) fn compare(
        &self,
        expr: &Expr,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
    ) -> Evaluated<Verdict> {
        let names = [
            self.called(left, "the left side"),
            self.called(right, "the right side"),
        ];
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let (left_value, right_value) = (self.value(left)?, self.value(right)?);
        let order = match (&left_value, &right_value) {
            (Value::Words(left), Value::Words(right)) => {
                return self.compare_sets(expr, comparison, [left, right], &names);
            }
            (Value::Number(left), Value::Number(right)) => left.cmp(right),
            (Value::Verdict(left), Value::Verdict(right)) if is_equality => {
                left.holds.cmp(&right.holds)
            }
            (Value::Levels(left), Value::Levels(right)) if is_equality => left.cmp(right),
            (Value::Interval(low, high), Value::Interval(its_low, its_high)) if is_equality => {
                (low, high).cmp(&(its_low, its_high))
            }
            // `{}` is an empty set of events and an empty list of grades alike.
            (Value::Levels(levels), Value::Words(words))
            | (Value::Words(words), Value::Levels(levels))
                if is_equality && words.model.has_no_states() =>
            {
                levels.len().cmp(&0)
            }
            (_, Value::Number(_) | Value::Words(_)) if left.ty == Type::Unknown => {
                return Err(wrong_type(left, &left_value, right_value.ty().described()));
            }
            (Value::Supervisor(_), _) => {
                return Err(wrong_type(
                    left,
                    &left_value,
                    "a number, a set or an automaton",
                ));
            }
            _ => return Err(wrong_type(right, &right_value, left_value.ty().described())),
        };
        let holds = match comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        };
        let fact = both_values([&left_value, &right_value], &names, order);
        Ok(Verdict::new(holds, fact, expr.span))
    }

    fn compare_sets(
        &self,
        expr: &Expr,
        comparison: Comparison,
        sides: [&Words; 2],
        names: &[String; 2],
    ) -> Evaluated<Verdict> {
        let sets = sides.map(Words::as_set);
        let [left, right] = &sets;
        let differs = |word: &[EventId]| self.differing(word, &sets, names);
        let [left_name, right_name] = names;
        let equal = || {
            let text = format!("{left_name} and {right_name} give every word the same grade");
            Fact::new("equal", text)
        };
        let (holds, fact) = match comparison {
            Comparison::Equal | Comparison::NotEqual => {
                let word = disagreement(left, right, self.budget)?;
                if word.is_none() {
                    self.warn_if_markings_differ(expr, sides, names)?;
                }
                (
                    word.is_none() == (comparison == Comparison::Equal),
                    word.map_or_else(|| Ok(equal()), |word| differs(&word))?,
                )
            }
            _ => {
                let is_less = matches!(comparison, Comparison::Less | Comparison::LessOrEqual);
                let (lower, upper) = if is_less {
                    (left, right)
                } else {
                    (right, left)
                };
                let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
                if let Some(word) = excess(lower, upper, self.budget)? {
                    (false, differs(&word)?)
                } else if !is_strict {
                    let bound = if is_less { "most" } else { "least" };
                    let text = format!(
                        "every word has at {bound} the grade in {left_name} that it has in \
                         {right_name}"
                    );
                    (true, Fact::new("included", text))
                } else {
                    match excess(upper, lower, self.budget)? {
                        Some(word) => (true, differs(&word)?),
                        None => (false, equal()),
                    }
                }
            }
        };
        let symbols = side_symbols(names);
        let definition = symbols.introduce(definition(comparison, &symbols.letters));
        Ok(Verdict::new(holds, fact.introduced(definition), expr.span))
    }

    fn differing(
        &self,
        word: &[EventId],
        sets: &[Model; 2],
        names: &[String; 2],
    ) -> Evaluated<Fact> {
        let (left, right) = (
            sets[0].grade(word, self.budget)?,
            sets[1].grade(word, self.budget)?,
        );
        let (spelt, sign) = (self.spelt(word), if left < right { "<" } else { ">" });
        let [x, y] = side_symbols(names).letters;
        Ok(Fact::new(
            "differs",
            format!(
                "{spelt} has {left} in {}, {right} in {}",
                names[0], names[1]
            ),
        )
        .working(format!(
            "{x}({spelt}) = {left} {sign} {right} = {y}({spelt})"
        ))
        .word("word", word, self.events())
        .grade("left", &left)
        .grade("right", &right))
    }

    fn warn_if_markings_differ(
        &self,
        expr: &Expr,
        sides: [&Words; 2],
        names: &[String; 2],
    ) -> Evaluated<()> {
        if !sides.iter().all(|side| side.is_automaton)
            || sides.iter().all(|side| side.model.marks_all())
        {
            return Ok(());
        }
        let marked = sides.map(|side| side.model.clone());
        if let Some(word) = disagreement(&marked[0], &marked[1], self.budget)? {
            self.warn(
                Diagnostic::new(
                    &codes::MARKINGS_DIFFER,
                    "these automata generate the same language, but their marked languages \
                     differ",
                )
                .label(expr.span, "compares only the generated languages")
                .note(format!(
                    "as marked, {}",
                    self.differing(&word, &marked, names)?.text
                ))
                .help(
                    "compare `marked(…)` of each as well, or write `generated(…)` if the marking \
                     does not matter",
                ),
            );
        }
        Ok(())
    }
}

/// What each side is, where neither is a set.
fn both_values(values: [&Value; 2], names: &[String; 2], order: Ordering) -> Fact {
    let [left, right] = values.map(|value| value.simple_text().unwrap_or_else(|| "{}".into()));
    let side = |name: &str, text: &str, otherwise| {
        format!("{} is {text}", if name == text { otherwise } else { name })
    };
    let text = format!(
        "{}, and {}",
        side(&names[0], &left, "the left side"),
        side(&names[1], &right, "the right side")
    );
    let mut fact = Fact::new("values", text);
    if let Value::Number(_) = values[0] {
        let sign = match order {
            Ordering::Less => "<",
            Ordering::Equal => "=",
            Ordering::Greater => ">",
        };
        fact = fact.working(format!("{left} {sign} {right}"));
    }
    fact.with("left", left).with("right", right)
}

fn side_symbols([left, right]: &[String; 2]) -> Symbols {
    Symbols::new([left, right], ["X", "Y"])
}

fn definition(comparison: Comparison, [x, y]: &[String; 2]) -> String {
    let (of_sets, of_grades) = match comparison {
        Comparison::Equal | Comparison::NotEqual => ("equals", "="),
        Comparison::Less => ("lies strictly within", "≤"),
        Comparison::LessOrEqual => ("lies within", "≤"),
        Comparison::Greater => ("strictly contains", "≥"),
        Comparison::GreaterOrEqual => ("contains", "≥"),
    };
    let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
    let more = if is_strict {
        ", and they differ on some word"
    } else {
        ""
    };
    format!("{x} {of_sets} {y} when {x}(w) {of_grades} {y}(w) for every word w{more}.")
}
