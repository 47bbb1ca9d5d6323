//! Facts and explanations as JSON. Every kind and key here is promised to other programs.

use serde_json::{Value as Json, json};

use super::citation::{Broken, Cited, Quoted};
use super::design::{Involved, Tie};
use super::fact::Fact;
use super::finding::{Explanation, Finding, Forced, Held, Reason, Setter, WhyEmpty};
use super::states::Fault;
use crate::engine::{Obstacle, Trouble};
use crate::model::{EventId, Events, Number, Watch};

pub(crate) struct JsonWriter<'a> {
    pub(crate) events: &'a Events,
    /// Once it has stopped, words are left out, and the result must not be used.
    pub(crate) watch: Watch,
}

/// The object of something that has a kind, a sentence and fields.
fn object(text: String, (kind, fields): (&str, Json)) -> Json {
    joined(json!({"kind": kind, "text": text}), fields)
}

fn joined(mut object: Json, more: Json) -> Json {
    if let (Some(object), Json::Object(more)) = (object.as_object_mut(), more) {
        object.extend(more);
    }
    object
}

impl JsonWriter<'_> {
    fn names(&self, word: &[EventId]) -> Json {
        if !self.watch.allows(self.events.listed_bytes(word)) {
            return Json::Null;
        }
        word.iter().map(|&it| self.events.name(it)).collect()
    }

    fn word(&self, word: &Quoted) -> Json {
        self.names(&word.events)
    }

    pub(crate) fn fact(&self, fact: &Fact) -> Json {
        self.with_breach(
            object(fact.to_string(), self.fields_of_fact(fact)),
            fact.broken(),
        )
    }

    fn with_breach(&self, mut object: Json, broken: Option<&Broken>) -> Json {
        if let Some(broken) = broken {
            object["breach"] = self.fields_of_breach(broken);
        }
        object
    }

    fn fields_of_breach(&self, it: &Broken) -> Json {
        joined(
            json!({"word": self.word(&it.word), "state": it.state, "grade": it.grade}),
            json!(it.citation),
        )
    }

    /// Each state of a fuzzy state, with its grade.
    pub(crate) fn members(&self, members: &[(String, Number)]) -> Json {
        let listed = members
            .iter()
            .take_while(|it| self.watch.allows(500 + 2 * it.0.len()));
        listed
            .map(|(state, grade)| json!({"state": state, "grade": grade}))
            .collect()
    }

    fn fields_of_fault(&self, fault: &Fault) -> (&'static str, Json) {
        let (kind, line) = match &fault.obstacle {
            Obstacle::Never(line) => ("never", json!(line.citation)),
            Obstacle::Needs(line, _) => ("needs", json!(line.citation)),
            Obstacle::Refused(_) => ("refused", Json::Null),
            Obstacle::Blocking => ("dead_end", Json::Null),
        };
        let mut fields = json!({"state": fault.state, "continuation": self.word(&fault.continuation), "end": fault.end});
        if let Some(event) = &fault.event {
            fields["event"] = self.events.name(event.events[0]).into();
        }
        (kind, joined(fields, line))
    }

    fn fields_of_fact(&self, fact: &Fact) -> (&'static str, Json) {
        // The fact's words, and each grade under its key.
        let graded = |grades: &[(&str, &Cited)]| {
            let words = fact.words().into_iter().zip(["word", "twin"]);
            let grades = grades.iter().map(|(key, cited)| (*key, json!(cited.grade)));
            words
                .map(|(word, key)| (key, self.names(word)))
                .chain(grades)
                .collect::<Json>()
        };
        match fact {
            Fact::Literal(_) | Fact::NoMembers => ("literal", Json::Null),
            Fact::Grounded(values, grounds) => {
                let (kind, fields) = self.fields_of_fact(values);
                (kind, joined(fields, self.fields_of_fact(grounds).1))
            }
            Fact::Reached(reached) => match &reached.found {
                Some((word, state, grade)) => (
                    "reached",
                    json!({"word": self.word(word), "state": state, "grade": grade}),
                ),
                None => ("unreached", Json::Null),
            },
            Fact::NotCoobservable(it) => {
                let [before, plant, spec] = &it.grades;
                let site = |(site, twin): &(usize, Cited)| json!({"site": site, "twin": self.word(&twin.word), "twin_spec": twin.grade});
                let grades = graded(&[("before", before), ("plant", plant), ("spec", spec)]);
                (
                    "not_coobservable",
                    joined(
                        grades,
                        json!({"sites": Json::from_iter(it.twins.iter().map(site))}),
                    ),
                )
            }
            Fact::HiddenFault(it) => {
                let cycles = json!({"cycle": self.word(&it.faulty[1]), "twin_cycle": self.word(&it.fault_free[1]), "grade": it.grade});
                ("hidden_fault", joined(graded(&[]), cycles))
            }
            Fact::Revealed(it) => (
                "revealed",
                json!({"observed": self.word(&it.observed), "word": self.word(&it.word), "state": it.state,
                    "grade": it.grades[0], "negation": it.grades[1]}),
            ),
            Fact::Submitted(..) => ("submitted", Json::Null),
            Fact::Holds(..) | Fact::Solvable(_) => ("holds", Json::Null),
            Fact::Equal(_) => ("equal", Json::Null),
            Fact::Included(..) => ("included", Json::Null),
            Fact::Differs([x, y]) => ("differs", graded(&[("left", x), ("right", y)])),
            Fact::Values(_, [x, y], _) => ("values", json!({"left": x, "right": y})),
            Fact::Member(cited) => ("member", graded(&[("grade", cited)])),
            Fact::Fractional(cited) => ("fractional", graded(&[("grade", cited)])),
            Fact::Epsilon(cited) => ("epsilon", graded(&[("grade", cited)])),
            Fact::Infinite(_, words) => {
                let words = words.iter().map(|word| self.word(word));
                let keys = ["before", "cycle", "after"].into_iter();
                ("infinite", keys.zip(words).collect())
            }
            Fact::TwoStarts(states) => ("nondeterministic", json!({"word": [], "targets": states})),
            Fact::TwoTargets(word, state, targets) => (
                "nondeterministic",
                json!({"word": self.word(word), "state": state, "targets": targets}),
            ),
            Fact::Blocking(path) => {
                let fields = json!({"word": self.word(&path.word), "state": path.state, "grade": path.grade,
                    "completion": path.completion, "only_by_nondeterminism": path.has_other_path});
                let conflict = path.conflict.iter().map(|names| ("conflict", json!(names)));
                ("blocking", joined(fields, conflict.collect()))
            }
            Fact::Outranks([whole, prefix]) => (
                "outranks",
                json!({"word": self.word(&whole.word), "grade": whole.grade,
                    "prefix": self.word(&prefix.word), "prefix_grade": prefix.grade}),
            ),
            Fact::Uncontrollable([before, plant, spec], degree) => {
                let mut grades = vec![("before", before), ("plant", plant), ("spec", spec)];
                grades.extend(degree.iter().map(|it| ("degree", it)));
                ("uncontrollable", graded(&grades))
            }
            Fact::Unobservable([before, plant, twin, spec]) => {
                let grades = graded(&[("before", before), ("plant", plant), ("spec", spec)]);
                (
                    "unobservable",
                    joined(grades, json!({"twin_spec": twin.grade})),
                )
            }
            Fact::NotNormal([plant, twin, spec]) => (
                "not_normal",
                graded(&[("plant", plant), ("spec", spec), ("twin_spec", twin)]),
            ),
            Fact::BoundsCross([needed, allowed, plant]) => (
                "bounds_cross",
                graded(&[("needed", needed), ("allowed", allowed), ("plant", plant)]),
            ),
        }
    }

    pub(crate) fn explanation(&self, explanation: &Explanation) -> Json {
        let step = |it: &Finding| object(it.sentence(), self.fields_of_finding(it));
        // Remarks stand apart, so that a reader of steps meets only the kinds that it knows.
        let is_remark = |it: &&Finding| {
            matches!(
                it,
                Finding::Unmarked(_)
                    | Finding::StillBlocks(_)
                    | Finding::Broken(_)
                    | Finding::Blamed(_)
            )
        };
        let (remarks, steps): (Vec<_>, Vec<_>) = explanation.findings.iter().partition(is_remark);
        let mut object = json!({"steps": Json::Null, "omitted": explanation.omitted});
        object["steps"] = steps.into_iter().map(step).collect();
        if !remarks.is_empty() {
            object["remarks"] = remarks.into_iter().map(step).collect();
        }
        object
    }

    fn fields_of_finding(&self, finding: &Finding) -> (&'static str, Json) {
        match finding {
            Finding::Definition(_) => ("definition", Json::Null),
            Finding::Conclusion(fact, _) | Finding::StillBlocks(fact) | Finding::Grounds(fact) => {
                self.fields_of_fact(fact)
            }
            Finding::Bound(which, _, set) => ("bound", json!({"bound": which, "value": set})),
            Finding::Empty(_, why) => self.fields_of_emptiness(why),
            Finding::Lowered(it) => {
                let because = object(it.reason.sentence(), self.fields_of_reason(&it.reason));
                let fields = json!({"word": self.word(&it.word), "from": it.from, "to": it.to,
                    "because": because});
                let state = it.state.iter().map(|(state, _)| ("state", state.as_str()));
                ("lowered", joined(fields, state.collect()))
            }
            Finding::Raised(it) => {
                let fields = json!({"word": self.word(&it.plant.word), "from": it.from, "to": it.to,
                    "before": it.before, "plant": it.plant.grade});
                let twin = it.twin.iter().map(|twin| ("twin", self.word(&twin.word)));
                let degree = it.degree.iter().map(|degree| ("degree", json!(degree)));
                ("raised", joined(fields, twin.chain(degree).collect()))
            }
            Finding::Restricted(it) => (
                "restricted",
                json!({"word": self.word(&it.word), "state": it.state, "event": self.events.name(it.event.events[0]),
                    "from": it.from, "to": it.to, "because": object(it.fault.sentence(), self.fields_of_fault(&it.fault))}),
            ),
            Finding::Broken(broken) => ("breach", self.fields_of_breach(broken)),
            Finding::Stage(it) => (
                "stage",
                json!({"word": self.word(&it.word), "members": self.members(&it.members)}),
            ),
            Finding::Membership(it) => {
                let fields =
                    json!({"state": it.state, "grade": it.grade, "word": self.word(&it.word)});
                let last = it.last_arc.as_ref().map(|(source, [before, arc])| json!({"source": source, "before": before, "arc": arc}));
                ("membership", joined(fields, last.into()))
            }
            Finding::Observed(it) => (
                "observed",
                json!({"word": self.word(&it.word), "state": it.state}),
            ),
            Finding::Granted(it) => {
                let fields = json!({"word": self.word(&it.observed), "event": self.events.name(it.event.events[0]), "grade": it.grade});
                let twin = it.twin.iter().map(|twin| ("twin", self.word(&twin.word)));
                ("granted", joined(fields, twin.collect()))
            }
            Finding::Unchanged(..) | Finding::Unrestricted(_) => ("unchanged", Json::Null),
            Finding::Unmarked(marks) => {
                let [spec, plant] = &**marks;
                (
                    "unmarked",
                    json!({"word": self.word(&spec.word), "spec": spec.grade, "plant": plant.grade}),
                )
            }
            Finding::Blamed(components) => ("blamed", json!({"components": components})),
            Finding::Involved(it) => ("involved", self.fields_of_involvement(it)),
            Finding::Reduced(it) => (
                "reduced",
                json!({"states": it.states, "events": self.word(&it.events)}),
            ),
            Finding::Withheld(it) => (
                "withheld",
                json!({"state": it.state.to_string(), "word": self.word(&it.word),
                    "event": self.events.name(it.event.events[0]), "to": it.to}),
            ),
            Finding::Untraced => ("untraced", Json::Null),
            Finding::Nothing => ("nothing", Json::Null),
            Finding::NoStates => ("no_path", json!({"followed": 0})),
            Finding::NoPath(word) => ("no_path", json!({"followed": word.events.len() - 1})),
            Finding::Path(_, states) => {
                let bytes = |name: &Option<String>| 500 + 2 * name.as_ref().map_or(0, String::len);
                let states = states
                    .iter()
                    .take_while(|it| self.watch.allows(bytes(&it.0)))
                    .map(|it| json!({"state": it.0, "grade": it.1}));
                ("path", json!({"states": states.collect::<Json>()}))
            }
            Finding::Weakest(_, at, grade) => ("weakest", json!({"position": at, "grade": grade})),
            Finding::SetBy(setter, grades) => {
                let [plant, spec] = grades.each_ref().map(|cited| &cited.grade);
                let by = match setter {
                    Setter::Plant => "plant",
                    Setter::Specification => "specification",
                    Setter::Control => "control",
                };
                ("set_by", json!({"by": by, "plant": plant, "spec": spec}))
            }
        }
    }

    fn fields_of_involvement(
        &self,
        Involved {
            component,
            tie,
            other,
        }: &Involved,
    ) -> Json {
        let fields = match tie {
            Tie::Shares(event) => json!({"event": self.events.name(event.events[0])}),
            Tie::IsRead => json!({"reader": other}),
            Tie::Holds(variable) => json!({"reader": other, "variable": variable}),
            Tie::Constrains => Json::Null,
        };
        joined(json!({"component": component}), fields)
    }

    pub(crate) fn emptiness(&self, why: &WhyEmpty) -> Json {
        object(why.sentence(), self.fields_of_emptiness(why))
    }

    fn fields_of_emptiness(&self, why: &WhyEmpty) -> (&'static str, Json) {
        let (kind, fields) = self.fields_of_reason(&why.reason);
        let cap = why.cap.iter().map(|cap| ("cap", json!(cap)));
        (kind, joined(fields, cap.collect()))
    }

    fn fields_of_reason(&self, reason: &Reason) -> (&'static str, Json) {
        match reason {
            Reason::Prefix(prefix, _) => ("prefix", json!({"prefix": self.word(prefix)})),
            Reason::Forced(forced) => self.fields_of_forced(forced),
            Reason::LookAlike(
                Held {
                    plant,
                    spec,
                    completion,
                },
                [prefix, _],
            ) => {
                let fields = json!({"plant": plant.grade, "spec": spec.grade,
                    "twin": self.word(&plant.word), "prefix": self.word(prefix)});
                let completion = completion.iter().map(|it| ("completion", json!(it)));
                ("look_alike", joined(fields, completion.collect()))
            }
            Reason::EmptyOperand(_, broken) => (
                "empty_operand",
                self.with_breach(json!({}), broken.as_deref()),
            ),
            Reason::Start(fault) => self.fields_of_fault(fault),
            Reason::Untraced => ("untraced", json!({})),
        }
    }

    fn fields_of_forced(&self, forced: &Forced) -> (&'static str, Json) {
        let mut fields = json!({"plant": forced.end.plant.grade, "spec": forced.end.spec.grade});
        let kind = match &forced.trouble {
            Trouble::Forbidden => "forbidden",
            Trouble::DeadEnd => "dead_end",
            Trouble::CutOff(barrier) => {
                if let Some((at, why)) = barrier.as_deref() {
                    let inner = object(why.sentence(), self.fields_of_forced(why));
                    fields["barrier"] =
                        joined(inner, json!({"word": self.word(at), "cap": why.cap}));
                }
                "cut_off"
            }
        };
        fields["continuation"] = self.word(&forced.continuation);
        if let Some(degree) = &forced.degree {
            fields["degree"] = json!(degree);
        }
        let broken = forced
            .end
            .spec
            .broken
            .as_deref()
            .filter(|_| kind == "forbidden");
        (kind, self.with_breach(fields, broken))
    }
}
