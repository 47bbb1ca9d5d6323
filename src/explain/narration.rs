//! The wording of explanations, as a textbook's solution would have it.

use super::citation::{Broken, Disclosure, Quoted, only};
use super::design::blame_sentence;
use super::fact::Fact;
use super::finding::{
    Bottleneck, Explanation, Finding, Forced, Held, Lowered, Raised, Reason, Setter, WhyEmpty,
};
use crate::control::Synthesis;
use crate::engine::Trouble;
use crate::model::Number;

impl Explanation {
    pub(crate) fn lines(&self) -> Vec<String> {
        let rest = (self.omitted > 0).then(|| format!("… and {} more like these.", self.omitted));
        let sentences = self.findings.iter().map(Finding::sentence);
        sentences.chain(rest).collect()
    }
}

impl Finding {
    pub(super) fn sentence(&self) -> String {
        match self {
            Self::Definition(line) => line.clone(),
            Self::Conclusion(fact, true) => format!("Nothing breaks this, so {fact}."),
            Self::Conclusion(fact, false) => format!("Reason: {fact}."),
            Self::Bound(which, how, set) => format!("The {which} closed loop is {how} = {set}"),
            Self::Empty(what, why) => format!("{what} is empty: {}.", why.sentence()),
            Self::Lowered(change) => change.sentence(),
            Self::Raised(change) => change.sentence(),
            Self::Restricted(change) => change.sentence(),
            Self::Unrestricted(spec) => {
                format!(
                    "Nothing is lowered: the plant already keeps to {spec}, and nothing blocks."
                )
            }
            Self::Broken(broken) => {
                format!(
                    "A requirement holds it down: {}.",
                    broken.sentence(Disclosure::Full).unwrap_or_default()
                )
            }
            Self::Grounds(fact) if let Fact::Reached(_) = **fact => format!("{fact}."),
            Self::Grounds(fact) => format!("Reason: {fact}."),
            Self::Stage(it) => it.sentence(),
            Self::Membership(it) => it.sentence(),
            Self::Observed(it) => it.sentence(),
            Self::Granted(it) => it.sentence(),
            Self::Unchanged(kind, [spec, plant], is_nonblocking) => {
                let change = if kind.is_infimal() {
                    "raised"
                } else {
                    "lowered"
                };
                let more = is_nonblocking.then_some(", and nothing blocks");
                let normal = (*kind == Synthesis::Supconnorm).then_some(" and normal");
                let normal = normal.unwrap_or_default();
                format!(
                    "Nothing is {change}: {spec} is already controllable{normal} with respect to {plant}{}.",
                    more.unwrap_or_default()
                )
            }
            Self::Unmarked(marks) => {
                let [spec, plant] = &**marks;
                format!(
                    "Only the marking changes, to the plant's where that is lower: {} is marked at {spec}, and at {plant}.",
                    spec.word
                )
            }
            Self::StillBlocks(fact) => format!("Yet the plant can block under it: {fact}."),
            Self::Blamed(components) => blame_sentence(components),
            Self::Involved(it) => it.sentence(),
            Self::Reduced(it) => it.sentence(),
            Self::Withheld(it) => it.sentence(),
            Self::Untraced => "The problem is too large to trace the reasons.".into(),
            Self::Nothing => "There is no more to show.".into(),
            Self::NoStates => "It is empty, so every word has grade 0.".into(),
            Self::NoPath(Quoted { parts: [s, a], .. }) => {
                format!("No path goes on from {s} with {a}, so the grade is 0.")
            }
            Self::Path(route, _) => format!("The best path is {route}."),
            Self::Weakest(link, _, grade) => link.sentence(grade),
            Self::SetBy(setter, grades) => {
                let who = match setter {
                    Setter::Plant => "The plant",
                    Setter::Specification => "The specification",
                    Setter::Control => "Control",
                };
                let [plant, spec] = &**grades;
                format!(
                    "{who} sets this grade: {} has {plant} and {spec}.",
                    plant.word
                )
            }
        }
    }
}

impl Bottleneck {
    fn sentence(&self, grade: &Number) -> String {
        match self {
            Self::Marking(last) if grade.is_zero() => {
                format!("It ends in {last}, which is not marked.")
            }
            Self::Marking(last) => format!("It ends in {last}, which is marked at only {grade}."),
            Self::Word(word) => format!(
                "That path leads on to longer words of the set; {word} itself has {}.",
                only(grade)
            ),
            Self::Nothing => "Nothing on it is below 1.".into(),
            Self::EmptyWord => "ε has grade 1 whatever the initial vector is.".into(),
            Self::Start => format!("The weakest link is its initial state, at {grade}."),
            Self::Arc([event, source, target]) => {
                format!("The weakest arc is {event} from {source} to {target}, at {grade}.")
            }
        }
    }
}

impl Lowered {
    fn sentence(&self) -> String {
        let Self { word, from, to, .. } = self;
        let place = match &self.state {
            Some((state, true)) => format!(", which leads to state {state},"),
            _ => String::new(),
        };
        let change = match to.is_zero() {
            true => format!("is removed (it had {from})"),
            false => format!("is lowered from {from} to {to}"),
        };
        format!("{word}{place} {change}: {}.", self.reason.sentence())
    }
}

impl Raised {
    fn sentence(&self) -> String {
        let (before, plant, to) = (&self.before, &self.plant, &self.to);
        let (sa, [s, a]) = (&plant.word, &plant.word.parts);
        let reason = match &self.twin {
            None if let Some(degree) = &self.degree => format!(
                "{s} has {before}, and {a} follows it at {plant} and can be lowered only to \
                 {degree}, so {sa} needs {before} ∧ {degree} ∧ {}",
                plant.grade
            ),
            None => format!(
                "{s} has {before}, and uncontrollable {a} follows it at {plant}, so {sa} needs \
                 {before} ∧ {}",
                plant.grade
            ),
            Some(twin) => format!(
                "{s} looks like {}, where {a} must be allowed at {to} or more because {} has {twin}",
                twin.word.parts[0], twin.word
            ),
        };
        format!("{sa} is raised from {} to {to}: {reason}.", self.from)
    }
}

impl WhyEmpty {
    pub(crate) fn sentence(&self) -> String {
        let reason = self.reason.sentence();
        match &self.cap {
            None => reason,
            Some(cap) if cap.is_zero() => format!("{reason}; so not even ε can stay"),
            Some(cap) => {
                format!("{reason}; so ε could keep only {cap}, and a language needs it at 1")
            }
        }
    }
}

impl Reason {
    pub(super) fn sentence(&self) -> String {
        match self {
            Self::Prefix(prefix, grade) => format!("its prefix {prefix} now has only {grade}"),
            Self::Forced(forced) => forced.sentence(),
            Self::LookAlike(twin, [prefix, rest]) => {
                let (held, seen) = (twin.sentence(), [&prefix.events[..], &rest.events].concat());
                if twin.plant.word.events == prefix.events {
                    held
                } else if rest.events.is_empty() {
                    format!("{held}, and it looks like {prefix}")
                } else if twin.plant.word.events == seen {
                    format!("uncontrollable {rest} can follow {prefix}, and {held}")
                } else if prefix.events.is_empty() {
                    format!("{held}, and it looks like uncontrollable {rest}")
                } else {
                    format!("{held}, and it looks like {prefix} followed by uncontrollable {rest}")
                }
            }
            Self::EmptyOperand(name, broken) => {
                format!("{name} is empty{}", because(broken.as_deref()))
            }
            Self::Start(fault) => format!("the plant can start in {}", fault.sentence()),
            Self::Untraced => "control fails somewhere in a model too large to trace".into(),
        }
    }
}

fn because(broken: Option<&Broken>) -> String {
    let cause = broken.and_then(|it| it.sentence(Disclosure::Full));
    cause
        .map(|cause| format!(", since {cause}"))
        .unwrap_or_default()
}

impl Held {
    fn sentence(&self) -> String {
        let Self {
            plant,
            spec,
            completion,
        } = self;
        let (word, less) = (&plant.word, only(&spec.grade));
        if let Some(best) = completion {
            let above = (!best.is_zero()).then(|| format!(" above {best}"));
            let above = above.unwrap_or_default();
            return format!("{word} has {plant} but no safe way{above} to a marked word");
        }
        format!(
            "{word} has {plant} but {less} in {}{}",
            spec.name,
            because(spec.broken.as_deref())
        )
    }
}

impl Forced {
    pub(super) fn sentence(&self) -> String {
        let (word, cap) = (&self.end.plant.word, &self.cap);
        let trouble = match &self.trouble {
            Trouble::Forbidden => self.end.sentence(),
            Trouble::DeadEnd if cap.is_zero() => {
                format!("no marked word can be reached from {word}")
            }
            Trouble::DeadEnd => {
                format!("a marked word can be reached from {word} only at {cap} or less")
            }
            Trouble::CutOff(barrier) => {
                let above = (!cap.is_zero()).then(|| format!(" above {cap}"));
                let example = (barrier.as_deref())
                    .map(|(at, why)| format!(", as at {at}, where {}", why.sentence()));
                let (above, example) = (above.unwrap_or_default(), example.unwrap_or_default());
                format!("control cuts off every way{above} from {word} to a marked word{example}")
            }
        };
        let floor = (self.degree.iter()).map(|it| format!(" and be lowered only to {it}"));
        let floor = String::from_iter(floor);
        match self.continuation.events.is_empty() {
            true => trouble,
            false => format!(
                "uncontrollable {} can follow{floor}, and {trouble}",
                self.continuation
            ),
        }
    }
}
