//! The facts that show a language not to be controllable, observable, normal or a language at all.

use super::fact::{Fact, only};
use super::failure::Evaluated;
use super::symbols::Symbols;
use super::terms::summands;
use super::value::Operands;
use super::{Evaluator, codes};
use crate::algebra::Flaw;
use crate::check::program::Expr;
use crate::control::LookAlikes;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{EventId, Limited, Model, Number};

/// A word without its last event, and that event as a word.
pub(super) fn split_last(word: &[EventId]) -> (&[EventId], &[EventId]) {
    word.split_at(word.len().saturating_sub(1))
}

/// `K(a) ∧ L(ab) = 0.8 ∧ 0.7 = 0.7 > 0.6 = K(ab)`
fn broken_inequality(left: &[&Cited], right: &Cited) -> String {
    let terms: Vec<&str> = left.iter().map(|cited| cited.term.as_str()).collect();
    let grades: Vec<String> = left.iter().map(|cited| cited.grade.to_string()).collect();
    let least = left
        .iter()
        .map(|cited| cited.grade.clone())
        .fold(Number::one(), Number::min);
    format!(
        "{} = {} = {least} > {} = {}",
        terms.join(" ∧ "),
        grades.join(" ∧ "),
        right.grade,
        right.term
    )
}

/// A word's grade in one operand, and how to say so.
struct Cited {
    grade: Number,
    /// `0.7 in L`
    phrase: String,
    /// `L(ab)`
    term: String,
}

impl Operands {
    pub(super) fn symbols(&self) -> Symbols {
        Symbols::new([&self.spec_name, &self.plant_name], ["K", "L"])
    }
}

impl Evaluator<'_> {
    fn in_plant(&self, operands: &Operands, word: &[EventId]) -> Limited<Cited> {
        let grade = operands.in_plant(word, self.budget)?;
        Ok(Cited {
            phrase: format!("{grade} in {}", operands.plant_name),
            term: format!("{}({})", operands.symbols().letters[1], self.spelt(word)),
            grade,
        })
    }

    /// Where the specification exceeds the plant, it is their intersection that is cited.
    fn in_spec(&self, operands: &Operands, word: &[EventId]) -> Limited<Cited> {
        let grade = operands.in_spec(word, self.budget)?;
        let (mut name, [mut letter, plant]) =
            (operands.spec_name.clone(), operands.symbols().letters);
        if grade < operands.spec.generated().grade(word, self.budget)? {
            name = format!("{name} within {}", operands.plant_name);
            letter = format!("({letter} & {plant})");
        }
        Ok(Cited {
            phrase: format!("{grade} in {name}"),
            term: format!("{letter}({})", self.spelt(word)),
            grade,
        })
    }

    pub(super) fn uncontrollable(&self, operands: &Operands, word: &[EventId]) -> Limited<Fact> {
        let (prefix, event) = split_last(word);
        let before = self.in_spec(operands, prefix)?;
        let (in_plant, in_spec) = (
            self.in_plant(operands, word)?,
            self.in_spec(operands, word)?,
        );
        let text = format!(
            "after {} ({}), uncontrollable {} has {}, {}",
            self.spelt(prefix),
            before.phrase,
            self.spelt(event),
            in_plant.phrase,
            in_spec.phrase
        );
        Ok(Fact::new("uncontrollable", text)
            .working(broken_inequality(&[&before, &in_plant], &in_spec))
            .word("word", word, self.events())
            .grade("before", &before.grade)
            .grade("plant", &in_plant.grade)
            .grade("spec", &in_spec.grade))
    }

    pub(super) fn unobservable(
        &self,
        operands: &Operands,
        LookAlikes { word, twin }: &LookAlikes,
    ) -> Limited<Fact> {
        let (prefix, event) = split_last(word);
        let (before, in_plant) = (
            self.in_spec(operands, prefix)?,
            self.in_plant(operands, word)?,
        );
        let (in_spec, granted) = (self.in_spec(operands, word)?, self.in_spec(operands, twin)?);
        let [s, t, a, sa, ta] =
            [prefix, split_last(twin).0, event, word, twin].map(|word| self.spelt(word));
        let text = format!(
            "{s} and {t} look alike, yet {ta} has {} and {sa} has {}; allowing {a} at {} after \
             both would raise {sa} to {}",
            granted.phrase,
            only(&in_spec.grade),
            granted.grade,
            (&before.grade).min(&in_plant.grade).min(&granted.grade)
        );
        Ok(Fact::new("unobservable", text)
            .working(broken_inequality(&[&before, &in_plant, &granted], &in_spec))
            .word("word", word, self.events())
            .word("twin", twin, self.events())
            .grade("before", &before.grade)
            .grade("plant", &in_plant.grade)
            .grade("spec", &in_spec.grade)
            .grade("twin_spec", &granted.grade))
    }

    pub(super) fn not_normal(
        &self,
        operands: &Operands,
        LookAlikes { word, twin }: &LookAlikes,
    ) -> Limited<Fact> {
        let (in_plant, in_spec) = (
            self.in_plant(operands, word)?,
            self.in_spec(operands, word)?,
        );
        let granted = self.in_spec(operands, twin)?;
        let [s, t] = [word, twin].map(|word| self.spelt(word));
        let text = format!(
            "{s} and {t} look alike, yet {t} has {} and {s} has {}, though it has {}",
            granted.phrase,
            only(&in_spec.grade),
            in_plant.phrase
        );
        Ok(Fact::new("not_normal", text)
            .working(broken_inequality(&[&in_plant, &granted], &in_spec))
            .word("word", word, self.events())
            .word("twin", twin, self.events())
            .grade("plant", &in_plant.grade)
            .grade("spec", &in_spec.grade)
            .grade("twin_spec", &granted.grade))
    }

    pub(super) fn flaw(&self, set: &Model, flaw: &Flaw) -> Limited<Fact> {
        let Flaw::Outranks { word, prefix } = flaw else {
            let grade = set.grade(&[], self.budget)?;
            let text = if grade.is_zero() {
                "ε is missing".into()
            } else {
                format!("ε has {grade}, not 1")
            };
            return Ok(Fact::new("epsilon", text)
                .word("word", &[], self.events())
                .grade("grade", &grade));
        };
        let prefix = &word[..*prefix];
        let (grade, its_grade) = (
            set.grade(word, self.budget)?,
            set.grade(prefix, self.budget)?,
        );
        let [st, s] = [word, prefix].map(|word| self.spelt(word));
        let text = match its_grade.is_zero() {
            true => format!("{st} has {grade}, but its prefix {s} is missing"),
            false => format!("{st} has {grade}, but its prefix {s} has only {its_grade}"),
        };
        Ok(Fact::new("outranks", text)
            .working(format!("Take s = {s} and st = {st}: {its_grade} < {grade}"))
            .word("word", word, self.events())
            .grade("grade", &grade)
            .word("prefix", prefix, self.events())
            .grade("prefix_grade", &its_grade))
    }

    /// Where a sum gives a word its best grade.
    fn term_span(&self, sum: &Expr, word: &[EventId]) -> Evaluated<Option<Span>> {
        let mut best = None;
        for summand in summands(sum) {
            if let Some((_, grade)) = self.term(summand)?.filter(|(written, _)| written == word) {
                best = best.max(Some((grade, summand.span)));
            }
        }
        Ok(best.map(|(_, span)| span))
    }

    pub(super) fn not_a_language(
        &self,
        expr: &Expr,
        set: &Model,
        flaw: &Flaw,
        name: &str,
    ) -> Evaluated<Diagnostic> {
        let message = format!(
            "{name} is not a fuzzy language: {}",
            self.flaw(set, flaw)?.text
        );
        let Flaw::Outranks { word, prefix } = flaw else {
            let error = Diagnostic::new(&codes::EPSILON_BELOW_ONE, message).help(
                "a language that is not empty gives ε grade 1: add `1/ε`, or take `closure(ε + …)` \
                 to add every prefix too",
            );
            return Ok(match self.term_span(expr, &[])? {
                Some(span) => error.label(span, "must be 1/ε").fix(span, "1/ε"),
                None if summands(expr).len() > 1 || self.term(expr)?.is_some() => error
                    .label(expr.span, "needs the term 1/ε")
                    .fix(expr.span.before(), "1/ε + "),
                None => error.label(expr.span, "does not have 1/ε"),
            });
        };
        let (prefix, grade) = (&word[..*prefix], set.grade(word, self.budget)?);
        let spelt = self.spelt(prefix);
        let error = Diagnostic::new(&codes::OUTRANKS_PREFIX, message).help(format!(
            "no word may have more than its prefix: give {spelt} at least {grade}, or take \
             `closure(…)` of the set to raise every prefix"
        ));
        Ok(
            match (self.term_span(expr, word)?, self.term_span(expr, prefix)?) {
                (Some(term), Some(lower)) => error
                    .label(term, "this word outranks its prefix")
                    .label(lower, "the prefix"),
                (Some(term), None) => {
                    error.label(term, format!("needs its prefix {spelt} at {grade} or more"))
                }
                (None, _) => error.label(expr.span, "must be a fuzzy language"),
            },
        )
    }
}
