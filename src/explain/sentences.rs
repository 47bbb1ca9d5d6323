//! The wording of facts.

use std::cmp::Ordering;
use std::fmt;

use super::citation::{Cited, Disclosure, StateName, only, pumped};
use super::design::conflict_clause;
use super::fact::{Blocking, Fact};
use crate::diagnostic::named;
use crate::model::Number;

impl fmt::Display for Fact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.sentence(Disclosure::Full))
    }
}

impl Fact {
    pub(crate) fn sentence(&self, disclosure: Disclosure) -> String {
        let mut text = self.statement(disclosure);
        if let Some(cause) = self.broken().and_then(|it| it.sentence(disclosure)) {
            text += &format!(": {cause}");
        }
        text
    }

    fn statement(&self, disclosure: Disclosure) -> String {
        let both = |[one, other]: &[StateName; 2]| {
            let one = one.shown(disclosure, "both ", "one state");
            format!("{one} and {}", other.shown(disclosure, "", "another"))
        };
        match self {
            Self::Literal(holds) => format!("it is written `{holds}`"),
            Self::NoMembers => "the family has no members".into(),
            Self::Grounded(values, grounds) => {
                format!(
                    "{}: {}",
                    values.sentence(disclosure),
                    grounds.sentence(disclosure)
                )
            }
            Self::Reached(it) => it.sentence(disclosure),
            Self::NotCoobservable(it) => it.sentence(),
            Self::HiddenFault(it) => it.sentence(),
            Self::Revealed(it) => it.sentence(disclosure),
            Self::Submitted(name, holds) => format!("your {} is {holds}", named(name)),
            Self::Holds(name, adjective) => format!("{name} is {adjective}"),
            Self::Solvable([lower, upper]) => {
                format!("{lower} lies within the greatest closed loop that {upper} allows")
            }
            Self::Equal([left, right]) => {
                format!("{left} and {right} give every word the same grade")
            }
            Self::Included([left, right], order) => {
                let bound = if order.is_lt() { "most" } else { "least" };
                format!("every word has at {bound} the grade in {left} that it has in {right}")
            }
            Self::Differs([left, right]) => format!("{} has {left}, {right}", left.word),
            Self::Values([x, y], [left, right], _) => {
                let x = if x == left { "the left side" } else { x };
                let y = if y == right { "the right side" } else { y };
                format!("{x} is {left}, and {y} is {right}")
            }
            Self::Member(cited) | Self::Fractional(cited) => format!("{} has {cited}", cited.word),
            Self::Infinite(name, [before, cycle, after]) => {
                let end = (!after.events.is_empty()).then(|| format!(".{after}"));
                format!(
                    "{name} holds {}{} for every n",
                    pumped(before, cycle),
                    end.unwrap_or_default()
                )
            }
            Self::TwoStarts(states) => format!("{} are initial states", both(states)),
            Self::TwoTargets(word, source, targets) => {
                let ([s, a], targets) = (&word.parts, both(targets));
                let source = source.shown(disclosure, "state ", "a state");
                format!("after {s}, {a} leads from {source} to {targets}")
            }
            Self::Blocking(path) => blocking(path, disclosure),
            Self::Epsilon(cited) if cited.grade.is_zero() => "ε is missing".into(),
            Self::Epsilon(cited) => format!("ε has {}, not 1", cited.grade),
            Self::Outranks([Cited { word, grade, .. }, prefix]) => {
                let lack = match prefix.grade.is_zero() {
                    true => "is missing".into(),
                    false => format!("has only {}", prefix.grade),
                };
                format!("{word} has {grade}, but its prefix {} {lack}", prefix.word)
            }
            Self::Uncontrollable([before, plant, spec], degree) => {
                let [s, a] = &spec.word.parts;
                let floor = degree
                    .iter()
                    .map(|it| format!(", and can be lowered only to {}", it.grade));
                let floor = String::from_iter(floor);
                format!("after {s} ({before}), uncontrollable {a} has {plant}, {spec}{floor}")
            }
            Self::Unobservable(grades) => unobservable(grades),
            Self::NotNormal([plant, twin, spec]) => {
                let (s, t, less) = (&spec.word, &twin.word, only(&spec.grade));
                format!(
                    "{s} and {t} look alike, yet {t} has {twin} and {s} has {less}, though it has \
                     {plant}"
                )
            }
            Self::BoundsCross(grades) => bounds_cross(grades),
        }
    }

    /// The definition with the numbers filled in.
    pub(super) fn working(&self) -> Option<String> {
        Some(match self {
            Self::Differs([left, right]) => compared(left, right),
            Self::BoundsCross([needed, allowed, _]) => compared(needed, allowed),
            Self::Values(_, [left, right], order) => format!("{left} {} {right}", sign((*order)?)),
            Self::Grounded(values, _) => values.working()?,
            Self::NotCoobservable(it) => broken_inequality(&it.bounds(), &it.grades[2]),
            Self::Revealed(it) => {
                let (observed, [secret, other]) = (&it.observed, &it.grades);
                format!(
                    "After {observed}: possibility of the condition = {secret} > {other} = that of its negation"
                )
            }
            Self::Blocking(path) => {
                let (grade, completion) = (&path.grade, &path.completion);
                let state = path.state.shown(Disclosure::Full, "state ", "");
                format!("grade of the path = {grade} > {completion} = best way on from {state}")
            }
            Self::Outranks([whole, prefix]) => format!(
                "Take s = {} and st = {}: {} < {}",
                prefix.word, whole.word, prefix.grade, whole.grade
            ),
            Self::Uncontrollable([before, plant, spec], Some(degree)) => {
                broken_inequality(&[before, degree, plant].map(Cited::clone), spec)
            }
            Self::Uncontrollable([left @ .., right], None)
            | Self::NotNormal([left @ .., right]) => broken_inequality(left, right),
            Self::Unobservable([left @ .., right]) => broken_inequality(left, right),
            _ => return None,
        })
    }
}

fn blocking(path: &Blocking, disclosure: Disclosure) -> String {
    let Blocking { word, grade, .. } = path;
    let state = path.state.shown(disclosure, "state ", "a state");
    let way_on = match &path.completion {
        none if none.is_zero() => "no marked state can be reached from there".into(),
        less => format!("a marked state can be reached from there only at {less}"),
    };
    let mut text = format!("{word} reaches {state} at grade {grade}, and {way_on}");
    if path.has_other_path {
        text += "; another path for the same word can be completed, so only nondeterminism blocks \
                 here";
    }
    if let (Some(supervisors), Disclosure::Full) = (&path.conflict, disclosure) {
        text += &format!("; {}", conflict_clause(supervisors));
    }
    text
}

fn unobservable([before, plant, twin, spec]: &[Cited; 4]) -> String {
    let (sa, ta, less) = (&spec.word, &twin.word, only(&spec.grade));
    let ([s, a], [t, _], granted) = (&sa.parts, &ta.parts, &twin.grade);
    let raised = granted.min(&before.grade).min(&plant.grade);
    format!(
        "{s} and {t} look alike, yet {ta} has {twin} and {sa} has {less}; allowing {a} at \
         {granted} after both would raise {sa} to {raised}"
    )
}

fn bounds_cross([needed, allowed, plant]: &[Cited; 3]) -> String {
    let (upper, most) = (&allowed.name, &allowed.grade);
    let obstacle = match needed.grade > plant.grade {
        true => format!("{} gives it {}", plant.name, only(&plant.grade)),
        false => format!("no closed loop within {upper} gives it more than {most}"),
    };
    let Cited { word, grade, .. } = needed;
    format!("{} needs {word} at {grade}, but {obstacle}", needed.name)
}

fn sign(order: Ordering) -> char {
    match order {
        Ordering::Less => '<',
        Ordering::Equal => '=',
        Ordering::Greater => '>',
    }
}

fn term(cited: &Cited) -> String {
    format!("{}({})", cited.letter, cited.word)
}

/// `K(ab) = 0.6 < 0.7 = L(ab)`
fn compared(left: &Cited, right: &Cited) -> String {
    let (x, y, sign) = (
        &left.grade,
        &right.grade,
        sign(left.grade.cmp(&right.grade)),
    );
    format!("{} = {x} {sign} {y} = {}", term(left), term(right))
}

/// `K(a) ∧ L(ab) = 0.8 ∧ 0.7 = 0.7 > 0.6 = K(ab)`
fn broken_inequality(left: &[Cited], right: &Cited) -> String {
    let grades = left.iter().map(|cited| cited.grade.clone());
    let least = grades.clone().fold(Number::one(), Number::min);
    let grades = Vec::from_iter(grades.map(|grade| grade.to_string())).join(" ∧ ");
    let terms = Vec::from_iter(left.iter().map(term)).join(" ∧ ");
    format!(
        "{terms} = {grades} = {least} > {} = {}",
        right.grade,
        term(right)
    )
}
