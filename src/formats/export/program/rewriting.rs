//! Says what another tool's file can say of a state, in the terms that our language has.
//!
//! Those lack a choice and a quotient, and keep conditions, numbers and named values apart.

use super::refusal::unsayable;
use crate::formats::export::exported::Unwritten;
use crate::model::{
    Assignment, Block, Budget, Domain, Effect, GuardedArc, Limited, Operator, Shape, Term, Variable,
};

/// The most that the members of one `count(… for k in …)` may weigh together.
const MOST_COUNTED: i128 = 200_000;

pub(super) struct Rewriter<'a> {
    /// What has the terms, as a message calls it.
    pub(super) owner: &'a str,
    pub(super) budget: &'a Budget,
}

type Rewritten<T = Term> = Result<T, Unwritten>;

fn named_variable(term: &Term) -> Option<&Variable> {
    match term.shape() {
        Shape::Variable(it) if matches!(it.domain, Domain::Named(_)) => Some(it),
        _ => None,
    }
}

fn with(operator: Operator, left: &Term, right: i64) -> Term {
    Term::binary(operator, left.clone(), Term::number(right))
}

fn negated(term: &Term) -> Term {
    Term::binary(Operator::Minus, Term::number(0), term.clone())
}

/// The sum of each number where its condition holds.
fn by_cases(cases: impl IntoIterator<Item = (Term, Term)>) -> Term {
    let case = |(condition, number): (Term, Term)| match number.constant() {
        Some(0) => None,
        Some(1) => Some(condition),
        _ => Some(Term::binary(Operator::Times, number, condition)),
    };
    Term::sum(cases.into_iter().filter_map(case))
}

impl Rewriter<'_> {
    pub(super) fn block(&self, block: &mut Block) -> Rewritten<()> {
        for it in block.initial.iter_mut().chain(&mut block.marked) {
            it.condition = self.condition(&it.condition)?;
        }
        for arc in std::mem::take(&mut block.arcs) {
            // The event stays in the alphabet, though no arc for it may be left.
            block.events.push(arc.event);
            for effect in self.effects(&arc.effect)? {
                let arc = GuardedArc {
                    effect,
                    ..arc.clone()
                };
                self.budget.push(&mut block.arcs, arc)?;
            }
        }
        Ok(())
    }

    /// One for each way in which the assignments can be said. Their guards exclude each other.
    fn effects(&self, effect: &Effect) -> Rewritten<Vec<Effect>> {
        let mut effects = vec![Effect::when(self.condition(&effect.guard)?)];
        for Assignment { variable, value } in &effect.assignments {
            let cases = self.values(variable, value)?;
            for earlier in std::mem::take(&mut effects) {
                for (condition, value) in &cases {
                    let guard =
                        self.checked(Term::all([earlier.guard.clone(), condition.clone()]))?;
                    if guard.constant() == Some(0) && !condition.is_true() {
                        continue;
                    }
                    let (variable, value) = (variable.clone(), value.clone());
                    let mut assignments = earlier.assignments.clone();
                    assignments.push(Assignment { variable, value });
                    self.spend(assignments.len())?;
                    (self.budget).push(&mut effects, Effect { guard, assignments })?;
                }
            }
        }
        Ok(effects)
    }

    /// What can be written right of `:=`, each with the condition under which it is the value.
    fn values(&self, variable: &Variable, value: &Term) -> Rewritten<Vec<(Term, Term)>> {
        let always = |value| Ok(vec![(Term::truth(true), value)]);
        match (&variable.domain, value.shape()) {
            (domain, _) if let Some(constant) = value.constant() => {
                match domain.values().contains(&constant) {
                    true => always(value.clone()),
                    false => Ok(Vec::new()),
                }
            }
            (Domain::Boolean, _) if value.is_condition() => always(self.condition(value)?),
            (_, Shape::Choice([condition, yes, no])) => {
                let (condition, mut cases) = (self.condition(condition)?, Vec::new());
                for (outer, value) in [(condition.clone(), yes), (condition.not(), no)] {
                    for (inner, value) in self.values(variable, value)? {
                        cases.push((self.checked(Term::all([outer.clone(), inner]))?, value));
                    }
                }
                Ok(cases)
            }
            (Domain::Range(..), _) => always(self.number(value)?),
            (domain, Shape::Variable(other)) if other.domain == *domain => always(value.clone()),
            (domain, _) => {
                let case = |it| {
                    let is_value = self.comparison(Operator::Equal, value, &Term::number(it))?;
                    Ok((is_value, Term::number(it)))
                };
                domain.values().map(case).collect()
            }
        }
    }

    fn spend(&self, nodes: usize) -> Limited<()> {
        self.budget.tick(nodes)?;
        self.budget
            .allocating(nodes * size_of::<Assignment>() + 128)
    }

    fn checked(&self, term: Term) -> Rewritten {
        self.spend(1)?;
        match term.excess() {
            None => Ok(term),
            Some(_) => Err(unsayable(format!(
                "a condition or a value in {} would be too long",
                self.owner
            ))),
        }
    }

    /// Of the same type as `term`.
    pub(super) fn value(&self, term: &Term) -> Rewritten {
        match term.shape() {
            Shape::Variable(_) => Ok(term.clone()),
            _ if term.is_condition() => self.condition(term),
            _ => self.number(term),
        }
    }

    pub(super) fn condition(&self, term: &Term) -> Rewritten {
        let each = |terms: &[Term]| -> Rewritten<Vec<_>> {
            terms.iter().map(|it| self.condition(it)).collect()
        };
        self.checked(match term.shape() {
            Shape::Not(inner) => self.condition(inner)?.not(),
            Shape::All(terms) => Term::all(each(terms)?),
            Shape::Any(terms) => Term::any(each(terms)?),
            Shape::Choice([condition, yes, no]) => Term::either(
                self.condition(condition)?,
                self.condition(yes)?,
                self.condition(no)?,
            ),
            Shape::Binary(operator, left, right) if operator.is_comparison() => {
                self.comparison(*operator, left, right)?
            }
            _ if term.is_condition() => term.clone(),
            _ => self.comparison(Operator::NotEqual, term, &Term::number(0))?,
        })
    }

    fn comparison(&self, operator: Operator, left: &Term, right: &Term) -> Rewritten {
        let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
        let (named, other) = (named_variable(left), named_variable(right));
        self.checked(match (left.shape(), right.shape()) {
            (Shape::Choice([condition, yes, no]), _) if right.size() == 1 => Term::either(
                self.condition(condition)?,
                self.comparison(operator, yes, right)?,
                self.comparison(operator, no, right)?,
            ),
            (_, Shape::Choice([condition, yes, no])) if left.size() == 1 => Term::either(
                self.condition(condition)?,
                self.comparison(operator, left, yes)?,
                self.comparison(operator, left, no)?,
            ),
            _ if is_equality && left.constant().is_some() && right.constant().is_none() => {
                self.comparison(operator, right, left)?
            }
            _ if is_equality && let Some((variable, value)) = named.zip(right.constant()) => {
                match variable.domain.values().contains(&value) {
                    true => with(operator, left, value),
                    false => Term::truth(operator == Operator::NotEqual),
                }
            }
            _ if is_equality && named.zip(other).is_some_and(|(a, b)| a.domain == b.domain) => {
                Term::binary(operator, left.clone(), right.clone())
            }
            _ if is_equality && left.is_condition() && right.is_condition() => {
                match (self.condition(left)?, self.condition(right)?) {
                    (left, right) if let Some(value) = right.constant() => {
                        match operator.apply(1, value) {
                            0 => left.not(),
                            _ => left,
                        }
                    }
                    (left, right) => Term::binary(operator, left, right),
                }
            }
            _ => Term::binary(operator, self.number(left)?, self.number(right)?),
        })
    }

    /// It may be a condition, which is then counted.
    fn number(&self, term: &Term) -> Rewritten {
        self.checked(match term.shape() {
            _ if let Some(constant) = term.constant() => Term::number(constant),
            _ if let Some(variable) = named_variable(term) => {
                self.spend(variable.domain.size() as usize)?;
                let case = |it| (with(Operator::Equal, term, it), Term::number(it));
                by_cases(variable.domain.values().map(case))
            }
            Shape::Choice([condition, yes, no]) => {
                let condition = self.condition(condition)?;
                let yes = (condition.clone(), self.number(yes)?);
                by_cases([yes, (condition.not(), self.number(no)?)])
            }
            _ if term.is_condition() => self.condition(term)?,
            Shape::Sum(terms) => {
                let terms = terms.iter().map(|it| self.number(it));
                Term::sum(terms.collect::<Rewritten<Vec<_>>>()?)
            }
            Shape::Binary(operator, left, right) => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                match operator {
                    Operator::Quotient => self.quotient(&left, &right)?,
                    Operator::Remainder => Term::binary(*operator, left, nonzero(right)),
                    _ => Term::binary(*operator, left, right),
                }
            }
            _ => term.clone(),
        })
    }

    /// Made of quotients that can be counted: those of a number from 0 up by one from 1 up.
    fn quotient(&self, left: &Term, right: &Term) -> Rewritten {
        let ((least, most), (low, high)) = (left.bounds(), right.bounds());
        if low < 1 {
            let side = |divisor: Term, is_possible: bool| -> Rewritten {
                let quotient = match is_possible {
                    true => self.quotient(left, &with(Operator::Max, &divisor, 1))?,
                    false => Term::number(0),
                };
                Ok(by_cases([(with(Operator::Greater, &divisor, 0), quotient)]))
            };
            let up = side(right.clone(), high > 0)?;
            return Ok(difference(up, side(negated(right), low < 0)?));
        } else if least < 0 {
            let [up, down] = [left.clone(), negated(left)].map(|it| with(Operator::Max, &it, 0));
            let up = self.quotient(&up, right)?;
            return Ok(difference(up, self.quotient(&down, right)?));
        }
        match most / low {
            0 => Ok(Term::number(0)),
            _ if right.constant() == Some(1) => Ok(left.clone()),
            _ if left.constant().and(right.constant()).is_some() => Ok(Term::binary(
                Operator::Quotient,
                left.clone(),
                right.clone(),
            )),
            count if count.saturating_mul(weight(left) + weight(right)) > MOST_COUNTED => {
                Err(unsayable(format!(
                    "{} divides, and has too many quotients to count them one by one",
                    self.owner
                )))
            }
            _ => Ok(Term::binary(
                Operator::Quotient,
                left.clone(),
                right.clone(),
            )),
        }
    }
}

fn difference(left: Term, right: Term) -> Term {
    match right.constant() {
        Some(0) => left,
        _ => Term::binary(Operator::Minus, left, right),
    }
}

/// It leaves the same remainders, and none where `divisor` is 0.
fn nonzero(divisor: Term) -> Term {
    match divisor.bounds() {
        (low, high) if low > 0 || high < 0 => divisor,
        (0, _) => with(Operator::Max, &divisor, 1),
        _ => {
            let size = Term::binary(Operator::Max, negated(&divisor), divisor);
            with(Operator::Max, &size, 1)
        }
    }
}

/// Its size once each quotient in it is counted out.
fn weight(term: &Term) -> i128 {
    let parts = term.shape().parts().map(weight);
    let own = parts.fold(1, i128::saturating_add);
    match term.shape() {
        Shape::Binary(Operator::Quotient, ..) => own.saturating_mul(term.bounds().1.max(1)),
        _ => own,
    }
}
