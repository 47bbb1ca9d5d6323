//! Random events, sets, automata and control problems. Each is declared in the case's program.

mod guards;

use crate::harness::Case;
use crate::reference::control::{Languages, Problem};
use crate::reference::finite::Finite;
use crate::reference::{Automaton, Grade, ONE, Set, Statuses, ZERO, listed, split_last};

pub(crate) fn grades(random: &mut fastrand::Rng) -> Vec<Grade> {
    let count = [0, 1, 2, 2, 3, 4][random.usize(..6)];
    let mut grades = random.choose_multiple((1..ONE.0).map(Grade), count);
    grades.push(ONE);
    grades
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Branching {
    Deterministic,
    Nondeterministic,
}

impl Case {
    pub(crate) fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    pub(crate) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())].clone()
    }

    /// Above 0, and often 1.
    pub(crate) fn grade(&mut self) -> Grade {
        if self.chance(30) {
            ONE
        } else {
            self.pick(&self.grades.clone())
        }
    }

    pub(crate) fn event(&mut self) -> char {
        self.pick(&self.events.all.clone())
    }

    pub(crate) fn word(&mut self, longest: usize) -> String {
        (0..self.random.usize(..=longest))
            .map(|_| self.event())
            .collect()
    }

    /// A word of the language, though now and then with an event added that may leave it.
    pub(crate) fn word_near(&mut self, language: &Set) -> String {
        let terms = language.first_terms(40);
        let word = if terms.is_empty() {
            String::new()
        } else {
            self.pick(&terms).0
        };
        if self.chance(20) {
            word + &self.word(1)
        } else {
            word
        }
    }

    pub(crate) fn some_events(&mut self, percent: u32) -> Vec<char> {
        let all = self.events.all.clone();
        all.into_iter().filter(|_| self.chance(percent)).collect()
    }

    /// In a random order, so that nothing can rely on names and numbers being sorted alike.
    pub(crate) fn declare(&mut self, mut events: Statuses) {
        let mut shuffled = events.all.clone();
        self.random.shuffle(&mut shuffled);
        for &event in &events.uncontrollable {
            if self.has_degrees && self.chance(80) {
                // Both one of the case's own grades, and one that lies between them.
                let degree = if self.chance(50) {
                    self.grade()
                } else {
                    Grade(self.random.u8(1..ONE.0))
                };
                events.degrees.insert(event, degree);
            }
        }
        let item = |&event: &char| match events.degrees.get(&event) {
            Some(degree) => format!("{event} | {degree}"),
            None => event.into(),
        };
        for (keyword, items) in [
            ("events", listed(shuffled)),
            (
                "uncontrollable",
                Vec::from_iter(events.uncontrollable.iter().map(item)).join(", "),
            ),
            ("unobservable", listed(events.hidden.clone())),
        ] {
            if !items.is_empty() {
                self.state(format!("{keyword} {items}"));
            }
        }
        self.events = events;
    }

    fn statuses(&mut self) -> Statuses {
        let all: Vec<char> = "abc".chars().take(self.random.usize(2..=3)).collect();
        let count = self.random.usize(1..all.len());
        Statuses {
            uncontrollable: self.random.choose_multiple(all.iter().copied(), count),
            all,
            ..Statuses::default()
        }
    }

    pub(crate) fn observable_events(&mut self) {
        let events = self.statuses();
        self.declare(events);
    }

    pub(crate) fn partly_hidden_events(&mut self) {
        let mut events = self.statuses();
        let count = self.random.usize(1..events.all.len());
        events.hidden = self
            .random
            .choose_multiple(events.all.iter().copied(), count);
        self.declare(events);
    }

    pub(crate) fn branching(&mut self) -> Branching {
        self.pick(&[Branching::Deterministic, Branching::Nondeterministic])
    }

    /// `density` is the chance in 100 that a state has an arc for an event.
    pub(crate) fn automaton_over(
        &mut self,
        events: &[char],
        states: usize,
        density: u32,
        branching: Branching,
    ) -> Automaton {
        let may_branch = branching == Branching::Nondeterministic;
        let mut automaton = Automaton {
            alphabet: events.iter().copied().collect(),
            ..Automaton::default()
        };
        let marks_all = self.chance(25);
        for state in 0..states {
            let initial = match state {
                0 => ONE,
                _ if may_branch && self.chance(20) => self.grade(),
                _ => ZERO,
            };
            let marking = match () {
                () if marks_all || self.chance(if state == 0 { 60 } else { 20 }) => ONE,
                () if self.chance(40) => self.grade(),
                () => ZERO,
            };
            automaton.add_state(state.to_string(), initial, marking);
        }
        for source in 0..states {
            for &event in events {
                let count =
                    usize::from(self.chance(density)) + usize::from(may_branch && self.chance(25));
                for _ in 0..count {
                    let (target, grade) = (self.random.usize(..states), self.grade());
                    automaton.add_arc(source, event, target, grade);
                }
            }
        }
        automaton
    }

    pub(crate) fn automaton_with(&mut self, name: &str, branching: Branching) -> Automaton {
        let events = if self.chance(75) {
            self.events.all.clone()
        } else {
            self.some_events(70)
        };
        let states = self.pick(&[1, 2, 3, 3, 4, 4]);
        let mut automaton = self.automaton_over(&events, states, 60, branching);
        if self.chance(2) {
            automaton.initial.fill(ZERO);
        }
        self.state(automaton.block(name));
        automaton
    }

    pub(crate) fn automaton(&mut self, name: &str) -> Automaton {
        let branching = self.branching();
        self.automaton_with(name, branching)
    }

    pub(crate) fn finite_language(&mut self, size: usize) -> Finite {
        let mut terms = vec![(String::new(), ONE)];
        while terms.len() < size {
            let recent = self.pick(&[0, terms.len() / 2]);
            let (prefix, ceiling) = self.pick(&terms[recent..]);
            let word = format!("{prefix}{}", self.event());
            if terms.iter().all(|term| term.0 != word) {
                terms.push((word, self.grade().min(ceiling)));
            }
        }
        Finite(terms.into_iter().collect())
    }

    /// Keeps every word, at 0 if it is dropped.
    pub(crate) fn sublanguage(&mut self, language: &Finite) -> Finite {
        let mut lowered = language.clone();
        for (word, &grade) in language.0.iter().skip(1) {
            let ceiling = match self.random.u32(..100) {
                ..12 => ZERO,
                12..45 => self.grade(),
                _ => ONE,
            };
            let grade = grade.min(ceiling).min(lowered.at(split_last(word).0));
            lowered.0.insert(word.clone(), grade);
        }
        lowered
    }

    pub(crate) fn finite_set(&mut self) -> Finite {
        let count = self.random.usize(..6);
        Finite((0..count).map(|_| (self.word(3), self.grade())).collect())
    }

    /// Any fuzzy set: a sum, a marked language, or an automaton standing for what it generates.
    pub(crate) fn set(&mut self, name: &str) -> Set {
        match self.random.u32(..11) {
            ..4 => {
                let set = self.finite_set();
                self.state(format!("let {name} = {}", set.sum()));
                set.set()
            }
            4..7 => {
                let automaton = self.automaton(&format!("{name}0"));
                self.state(format!("let {name} = marked({name}0)"));
                automaton.marked()
            }
            7 => {
                let parts = [0, 1].map(|part| self.automaton(&format!("{name}{part}")));
                self.state(format!("let {name} = marked({name}0 || {name}1)"));
                Automaton::composed(&parts).marked()
            }
            8 => {
                let (set, ceiling) = (self.set(&format!("{name}0")), self.grade());
                self.state(format!("let {name} = {ceiling}/{name}0"));
                set.map(|&grade| grade.min(ceiling))
            }
            _ => self.automaton(name).generated(),
        }
    }

    /// Declares an automaton, or now and then the set that it generates.
    fn generator(&mut self, name: &str, automaton: &Automaton, source: &str) -> Languages {
        if self.chance(20) {
            self.state(format!("let {name} = generated({source})"));
            return automaton.generated().into();
        }
        self.state(format!("let {name} = {source}"));
        automaton.into()
    }

    pub(crate) fn weakened(&mut self, plant: &Automaton) -> Automaton {
        let mut spec = plant.clone();
        for row in &mut spec.arcs {
            row.retain(|_| !self.chance(10));
            for arc in row {
                arc.grade = if self.chance(30) {
                    self.grade()
                } else {
                    arc.grade
                };
            }
        }
        spec
    }

    /// Declares the plant `L` and a specification by each name. These may exceed the plant.
    pub(crate) fn plant_and_specs<const N: usize>(
        &mut self,
        names: [&str; N],
    ) -> (Languages, [Languages; N]) {
        if self.chance(25) {
            let size = self.random.usize(3..12);
            let plant = self.finite_language(size);
            self.state(format!("language L = {}", plant.sum()));
            let specs = names.map(|name| {
                let spec = if self.chance(85) {
                    self.sublanguage(&plant)
                } else {
                    self.finite_language(size)
                };
                self.state(format!("language {name} = {}", spec.sum()));
                spec.set().into()
            });
            return (plant.set().into(), specs);
        }
        let branching = self.branching();
        let first = self.automaton_with("G0", branching);
        let (whole, source) = match self.chance(20) {
            true => (
                first.parallel(&self.automaton_with("G1", Branching::Deterministic)),
                "G0 || G1",
            ),
            false => (first.clone(), "G0"),
        };
        let plant = self.generator("L", &whole, source);
        let specs = names.map(|name| {
            let own = format!("{name}0");
            let part = match self.chance(50) {
                true => self.weakened(&first),
                false => {
                    let (events, states) = (self.some_events(85), self.random.usize(1..=3));
                    self.automaton_over(&events, states, 85, branching)
                }
            };
            self.state(part.block(&own));
            match self.chance(50) {
                true => self.generator(name, &whole.parallel(&part), &format!("{source} || {own}")),
                false => self.generator(name, &part, &own),
            }
        });
        (plant, specs)
    }

    /// Declares `K` and `L`. Chance makes too many problems where `supc` keeps all or nothing, so
    /// most of those are passed over.
    pub(crate) fn problem(&mut self) -> Problem {
        loop {
            let start = self.length();
            let (plant, [spec]) = self.plant_and_specs(["K"]);
            let problem = Problem::new(&spec, &plant, &self.events);
            let result = problem.supc();
            if !(result.is_empty() || result.equals(&problem.spec)) || self.chance(15) {
                return problem;
            }
            self.truncate(start);
        }
    }
}
