//! Random conditions, automata with guards, and requirements. Each is declared in the case's program.

use crate::harness::Case;
use crate::random::Branching;
use crate::reference::guarded::{
    Component, Formula, GuardedArc, Requirement, System, VARIABLES, Variable,
};
use crate::reference::{ONE, ZERO};

fn binary(operator: &'static str, left: Formula, right: Formula) -> Formula {
    Formula::Binary(operator, left.into(), right.into())
}

impl Case {
    fn quantity(&mut self, system: &System, depth: usize) -> Formula {
        match self.random.usize(..if depth == 0 { 2 } else { 5 }) {
            1 | 2 if !system.variables.is_empty() => {
                Formula::Variable(self.random.usize(..system.variables.len()))
            }
            3 => match self.pick(&["+", "-", "*", "min", "max", "%"]) {
                "%" => binary(
                    "%",
                    self.quantity(system, depth - 1),
                    Formula::Number(self.pick(&[2, 3, -2])),
                ),
                operator => binary(
                    operator,
                    self.quantity(system, depth - 1),
                    self.quantity(system, depth - 1),
                ),
            },
            4 => binary(
                "count",
                self.condition(system, 0),
                self.condition(system, 0),
            ),
            _ => Formula::Number(self.random.i64(-1..=2)),
        }
    }

    pub(crate) fn condition(&mut self, system: &System, depth: usize) -> Formula {
        match self.random.usize(..if depth == 0 { 2 } else { 5 }) {
            1 if !system.variables.is_empty() => {
                let variable = Formula::Variable(self.random.usize(..system.variables.len()));
                binary(
                    self.pick(&["==", "!=", "<", ">="]),
                    variable,
                    self.quantity(system, depth),
                )
            }
            2 => Formula::Not(self.condition(system, depth - 1).into()),
            3 => binary(
                self.pick(&["and", "or", "=="]),
                self.condition(system, depth - 1),
                self.condition(system, depth - 1),
            ),
            _ => {
                let part = self.random.usize(..system.parts.len());
                let size = system.parts[part].size;
                Formula::At(
                    part,
                    (0..self.random.usize(1..=size.div_ceil(2)))
                        .map(|_| self.random.usize(..size))
                        .collect(),
                )
            }
        }
    }

    fn guard(&mut self, system: &System, percent: u32) -> Option<Formula> {
        self.chance(percent).then(|| self.condition(system, 1))
    }

    fn add_variable(&mut self, system: &mut System, branching: Branching) {
        let first = self.random.i64(-1..=1);
        let last = first + self.random.i64(1..=2);
        let count = 1 + usize::from(branching == Branching::Nondeterministic && self.chance(20));
        let initial = self.random.choose_multiple(first..=last, count);
        let listed = Vec::from_iter(initial.iter().map(i64::to_string)).join(", ");
        self.state(format!(
            "variable {} in {first}..{last} = {{{listed}}}",
            VARIABLES[system.variables.len()]
        ));
        system.variables.push(Variable {
            first,
            last,
            initial,
        });
    }

    /// Gives a part its lines. It reads all of the system, and assigns the `own` variables.
    fn fill(
        &mut self,
        system: &mut System,
        place: usize,
        own: &[usize],
        branching: Branching,
        percent_guarded: u32,
    ) {
        let (mut part, chooses) = (
            system.parts[place].clone(),
            branching == Branching::Nondeterministic,
        );
        // Always true, and so it mentions them.
        let is_in_range = |&it: &usize| binary(">=", Formula::Variable(it), Formula::Number(-1));
        part.initial.push((
            0,
            ONE,
            own.iter()
                .map(is_in_range)
                .reduce(|a, b| binary("and", a, b)),
        ));
        if chooses && self.chance(20) {
            part.initial.push((
                part.size - 1,
                self.grade(),
                self.guard(system, percent_guarded),
            ));
        }
        for source in 0..part.size {
            if source == 0 || self.chance(60) {
                part.marked.push((
                    source,
                    if source == 0 { ONE } else { self.grade() },
                    self.guard(system, percent_guarded / 3),
                ));
            }
            for event in part.alphabet.clone() {
                let first = self.guard(system, percent_guarded);
                let second = match chooses {
                    true => self.chance(30).then(|| self.guard(system, percent_guarded)),
                    false => first
                        .clone()
                        .filter(|_| self.chance(60))
                        .map(|it| Some(Formula::Not(it.into()))),
                };
                for guard in [first].into_iter().chain(second) {
                    let assigned = Vec::from_iter(own.iter().copied().filter(|_| self.chance(30)));
                    let value = |variable| {
                        let step = Formula::Number(self.pick(&[1, 1, -1, 0]));
                        let base = self.pick(own);
                        let sum = binary("+", Formula::Variable(base), step);
                        (
                            variable,
                            if self.chance(30) {
                                binary("%", sum, Formula::Number(2))
                            } else {
                                sum
                            },
                        )
                    };
                    let assignments = assigned.into_iter().map(value).collect();
                    let (target, grade) = (self.random.usize(..part.size), self.grade());
                    if self.chance(85) {
                        part.arcs.push(GuardedArc {
                            source,
                            event,
                            target,
                            grade,
                            guard,
                            assignments,
                        });
                    }
                }
            }
        }
        self.state(part.block(place));
        system.parts[place] = part;
    }

    fn blank_part(&mut self, most_states: usize, has_all_events: bool) -> Component {
        let events = if has_all_events {
            self.events.all.clone()
        } else {
            self.some_events(60)
        };
        Component {
            size: self.random.usize(1..=most_states),
            alphabet: events.into_iter().chain([self.event()]).collect(),
            ..Component::default()
        }
    }

    /// Draws again while there are too many states with a choice for the reference to determinize.
    fn tractable(&mut self, draw: impl Fn(&mut Self) -> System) -> System {
        let declared = self.length();
        loop {
            let system = draw(self);
            let (unfolded, _) = system.unfolded();
            if unfolded.is_deterministic() || unfolded.size().0 <= 12 {
                return system;
            }
            self.truncate(declared);
        }
    }

    /// Declares `L`, with up to so many parts and variables. Some have no guard at all.
    pub(crate) fn guarded_plant(&mut self, most: usize, branching: Branching) -> System {
        self.tractable(|case| case.any_plant(most, branching))
    }

    fn any_plant(&mut self, most: usize, branching: Branching) -> System {
        let (mut system, percent_guarded) = (System::default(), self.pick(&[0, 30, 30, 50]));
        for _ in 0..self.random.usize(..=most.min(2)) {
            self.add_variable(&mut system, branching);
        }
        let count = self.random.usize(1..=most);
        system.parts = (0..count)
            .map(|place| self.blank_part(3, place == 0))
            .collect();
        let own = Vec::from_iter(0..system.variables.len());
        for place in 0..count {
            let own = if place == 0 || self.chance(50) {
                &own[..]
            } else {
                &[]
            };
            self.fill(&mut system, place, own, branching, percent_guarded);
        }
        let names = Vec::from_iter((0..count).map(|place| format!("P{place}")));
        self.state(format!("let L = {}", names.join(" || ")));
        system
    }

    /// The plant with one more part, `H`, which reads it and is deterministic given the state.
    pub(crate) fn guarded_specification(&mut self, plant: &System) -> System {
        self.tractable(|case| case.any_specification(plant))
    }

    fn any_specification(&mut self, plant: &System) -> System {
        let (mut system, place) = (plant.clone(), plant.parts.len());
        if self.chance(40) {
            self.add_variable(&mut system, Branching::Deterministic);
        }
        let own = Vec::from_iter(plant.variables.len()..system.variables.len());
        system.parts.push(self.blank_part(2, false));
        self.fill(&mut system, place, &own, Branching::Deterministic, 30);
        self.state(format!("let H = P{place}"));
        system
    }

    pub(crate) fn requirement(&mut self, name: &str, system: &System) -> Requirement {
        let (start, mut lines) = (system.starts().pop(), Vec::new());
        for _ in 0..self.random.usize(1..=2) {
            let (event, mut condition) = (
                self.chance(50).then(|| self.event()),
                self.condition(system, 1),
            );
            // Or most would be broken from the start.
            if event.is_none()
                && start.as_ref().is_some_and(|it| condition.holds(&it.0))
                && self.chance(90)
            {
                condition = Formula::Not(condition.into());
            }
            lines.push((
                event,
                condition,
                if self.chance(40) {
                    ZERO
                } else {
                    self.pick(&self.grades.clone())
                },
            ));
        }
        let requirement = Requirement(lines);
        self.state(requirement.block(name));
        requirement
    }
}
