//! Tells a student why an answer is wrong, from their side of the question.

use std::cmp::Ordering;

use super::definitions::Definitions;
use super::operand::{Operand, quoted_word, yours};
use super::possibility::Possibility;
use crate::check::{Expr, Kind};
use crate::explain::{Disclosure, Fact};
use crate::model::{Aspect, EventId};
use crate::operations::{Form, Operation};
use crate::syntax::ast::{ChainOp, Comparison};
use crate::values::{Context, Value};

pub(super) struct Witness<'a> {
    pub(super) definitions: &'a Definitions,
    pub(super) context: &'a Context<'a>,
    /// What settled the question.
    pub(super) fact: &'a Fact,
    pub(super) hides_expected: bool,
}

/// The comparison or property that made a condition false.
struct FailedPart<'a> {
    part: &'a Expr,
    should_hold: bool,
    /// Whether the condition could have held without it, as with `or`.
    has_alternative: bool,
}

impl Witness<'_> {
    /// Why `condition` is false.
    pub(super) fn sentence(&self, condition: &Expr) -> String {
        let described = self.cause(condition).and_then(|cause| {
            let sentence = self.described(cause.part, cause.should_hold)?;
            Some(match cause.has_alternative {
                true => sentence + " (one of several ways to pass)",
                false => sentence,
            })
        });
        let answers = || yours(self.definitions, condition);
        described.unwrap_or_else(|| format!("this question does not accept {}", answers()))
    }

    fn cause<'e>(&'e self, condition: &'e Expr) -> Option<FailedPart<'e>> {
        let mut cause = FailedPart {
            part: condition,
            should_hold: true,
            has_alternative: false,
        };
        loop {
            cause.part = self.definitions.resolved(cause.part);
            match &cause.part.kind {
                Kind::Not(inner) => (cause.part, cause.should_hold) = (inner, !cause.should_hold),
                Kind::Chain(op @ (ChainOp::And | ChainOp::Or), operands) => {
                    let is_or = *op == ChainOp::Or;
                    cause.has_alternative |= is_or == cause.should_hold;
                    cause.part = self.last_evaluated(operands, is_or)?;
                }
                _ => return Some(cause),
            }
        }
    }

    /// `and` and `or` stop at the first operand whose value is `deciding`.
    fn last_evaluated<'e>(&self, operands: &'e [Expr], deciding: bool) -> Option<&'e Expr> {
        let (last, earlier) = operands.split_last()?;
        for operand in earlier {
            let value = self.context.argument(operand).value().ok()?;
            if matches!(value, Value::Verdict(verdict) if verdict.holds == deciding) {
                return Some(operand);
            }
        }
        Some(last)
    }

    fn described(&self, part: &Expr, should_hold: bool) -> Option<String> {
        if self.definitions.answer(part).is_some() {
            return Some(format!("{}, which is not right", self.fact));
        }
        match &part.kind {
            Kind::Compare(comparison, left, right) if should_hold => {
                self.comparison(*comparison, left, right)
            }
            // Sets are not totally ordered: "not below" asks nothing of any one word.
            Kind::Compare(Comparison::Less | Comparison::Greater, ..)
                if matches!(self.fact, Fact::Differs(_)) =>
            {
                None
            }
            Kind::Compare(comparison, left, right) => {
                self.comparison(negated(*comparison), left, right)
            }
            Kind::Call(operation, operands) => match operation.form {
                Form::Property(_) | Form::Function(..) => {
                    Some(self.property(part, operation, &operands[0], should_hold))
                }
                Form::Synthesis(..) => Some(self.control_problem(part, should_hold)),
                _ => None,
            },
            _ => None,
        }
    }

    fn side(&self, expr: &Expr) -> Option<Operand> {
        Operand::of(expr, self.definitions, self.context)
    }

    /// Without the state that a `possibility` found.
    fn compared(&self) -> &Fact {
        match self.fact {
            Fact::Grounded(values, _) => values,
            other => other,
        }
    }

    fn comparison(&self, wanted: Comparison, left: &Expr, right: &Expr) -> Option<String> {
        let sentence = self.difference(wanted, left, right)?;
        let &Fact::Values(_, ref texts, Some(order)) = self.compared() else {
            return Some(sentence);
        };
        let witness = |side, other: &str, wanted: Comparison, order: Ordering| {
            let found = Possibility::of(side, self.definitions, self.context)?;
            let is_too_high =
                order.is_ge() && wanted.direction().is_le() && wanted != Comparison::NotEqual;
            // Were there a word only for too high a value, it would tell where a hidden one lies.
            let is_shown = is_too_high || (self.hides_expected && wanted == Comparison::Equal);
            let disagreement = (is_too_high && other == "0").then(|| found.disagreement());
            disagreement.flatten().or_else(|| {
                let word = is_shown.then(|| found.word())??;
                Some(format!("{sentence}: look at where {word} leads"))
            })
        };
        witness(left, &texts[1], wanted, order)
            .or_else(|| witness(right, &texts[0], mirrored(wanted), order.reverse()))
            .or(Some(sentence))
    }

    fn difference(&self, wanted: Comparison, left: &Expr, right: &Expr) -> Option<String> {
        let (word, [x, y]) = match self.compared() {
            Fact::Differs(grades) => {
                let texts = grades.each_ref().map(|it| Some(it.grade.plain_text()));
                (Some(&grades[0].word.events), texts)
            }
            Fact::Values(_, texts, _) => (None, texts.clone().map(Some)),
            _ => (None, [None, None]),
        };
        let mut sides = [(self.side(left), x), (self.side(right), y)];
        let rank = |side: &Option<Operand>| side.as_ref().map(|side| side.is_own);
        let is_swapped = rank(&sides[0].0) < rank(&sides[1].0);
        if is_swapped {
            sides.swap(0, 1);
        }
        let wanted = if is_swapped { mirrored(wanted) } else { wanted };
        let [(side, found), (other, expected)] = sides;
        let Operand { name, is_own } = side?;
        let other_name = other.as_ref().map(|other| other.name.as_str());

        let Some((found, expected)) = found.zip(expected) else {
            return Some(no_word(&name, wanted, other_name));
        };

        let claim = match &word {
            Some(word) => format!(
                "{}{name} gives {}",
                self.after(word),
                self.quoted_word(word)
            ),
            None => format!("{name} is"),
        };
        let shows_expected =
            !self.hides_expected || other.as_ref().is_some_and(|other| other.is_own);
        if !shows_expected {
            let (amount, fault) = match wanted.direction() {
                Ordering::Less => ("too much", "too high"),
                Ordering::Equal => ("the wrong grade", "not right"),
                Ordering::Greater => ("too little", "too low"),
            };
            return Some(match (is_own, word) {
                (true, _) => format!("{claim} {found}, which is {fault}"),
                (false, Some(_)) => format!("{claim} {amount}"),
                (false, None) => format!("{claim} {fault}"),
            });
        }
        let bound = match (wanted, word.is_some()) {
            (Comparison::Equal, _) => "be",
            (Comparison::NotEqual, _) => "not be",
            (Comparison::Less, false) => "be below",
            (Comparison::Greater, false) => "be above",
            (Comparison::Less | Comparison::LessOrEqual, true) if expected == "0" => "be",
            (Comparison::Less | Comparison::LessOrEqual, _) => "be at most",
            (Comparison::Greater | Comparison::GreaterOrEqual, _) => "be at least",
        };
        let own_other = other.as_ref().filter(|other| other.is_own).and(other_name);
        let source = own_other.map_or(String::new(), |other| format!(", as in {other}"));
        Some(format!(
            "{claim} {found}; it should {bound} {expected}{source}"
        ))
    }

    fn property(
        &self,
        whole: &Expr,
        property: &Operation,
        subject: &Expr,
        should_hold: bool,
    ) -> String {
        let adjective = property.adjective();
        let Operand { name, is_own } = self.side(subject).unwrap_or_else(|| Operand {
            name: format!("with {}, the specification", yours(self.definitions, whole)),
            is_own: false,
        });
        match should_hold {
            true => {
                let has_plant = property.takes_plant() || property.reads.contains(&Aspect::Control);
                let reason = self.reason(is_own && !has_plant);
                format!("{name} is not {adjective}{reason}")
            }
            false => format!("{name} is {adjective}, and should not be"),
        }
    }

    fn control_problem(&self, whole: &Expr, should_hold: bool) -> String {
        let problem = format!(
            "with {}, the control problem",
            yours(self.definitions, whole)
        );
        match should_hold {
            true => format!("{problem} has no solution{}", self.reason(false)),
            false => format!("{problem} has a solution, and should not"),
        }
    }

    /// The witness in full, or just its words where its grades would give the reference away.
    fn reason(&self, is_own: bool) -> String {
        if is_own {
            return format!(": {}", self.fact);
        }
        // Without the names of its states, a choice says no more than its word does.
        let is_choice = matches!(self.fact, Fact::TwoStarts(_) | Fact::TwoTargets(..));
        if !self.hides_expected && !is_choice {
            return format!(": {}", self.fact.sentence(Disclosure::WithoutStates));
        }
        let words = self.fact.words().into_iter();
        let words: Vec<String> = words.map(|word| self.quoted_word(word)).collect();
        match words.is_empty() {
            true => String::new(),
            false => format!(": look at {}", words.join(" and ")),
        }
    }

    fn quoted_word(&self, word: &[EventId]) -> String {
        quoted_word(word, self.context)
    }

    /// How far the answer was right, where that takes few words.
    fn after(&self, word: &[EventId]) -> String {
        const LONGEST: usize = 24;
        match word
            .split_last()
            .map(|(_, prefix)| self.quoted_word(prefix))
        {
            Some(prefix) if word.len() > 1 && prefix.len() <= LONGEST => {
                format!("after {prefix}, ")
            }
            _ => String::new(),
        }
    }
}

/// For a comparison of sets that no single word decides.
fn no_word(name: &str, wanted: Comparison, other: Option<&str>) -> String {
    let (size, grade) = match wanted {
        Comparison::Less => ("large", "lower"),
        Comparison::Greater => ("small", "higher"),
        _ => {
            return match other {
                Some(other) => format!("{name} is the same as {other}, and should not be"),
                None => format!("{name} is one that this question rules out"),
            };
        }
    };
    let cause = other.map_or(format!("too {size}"), |other| {
        format!("the same as {other}")
    });
    format!("{name} is {cause}: at least one word needs a {grade} grade")
}

/// The same comparison with its sides exchanged.
fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        Comparison::Equal | Comparison::NotEqual => comparison,
    }
}

fn negated(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}
