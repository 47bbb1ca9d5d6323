//! Control of regular languages. The supremal operations go level by level, where fdes uses caps.

use std::collections::BTreeMap;

use super::{Automaton, Grade, Machine, ONE, Set, Statuses, ZERO, best};

/// The languages of an operand. A fuzzy language marks itself.
#[derive(Clone)]
pub(crate) struct Languages {
    pub(crate) generated: Set,
    pub(crate) marked: Set,
}

impl From<&Automaton> for Languages {
    fn from(automaton: &Automaton) -> Self {
        let paths = automaton.paths();
        let marked = |&(state, grade): &(usize, Grade)| grade.min(automaton.marking[state]);
        Self {
            generated: paths.map(|paths| best(paths.iter().map(|path| path.1))),
            marked: paths.map(|paths| best(paths.iter().map(marked))),
        }
    }
}

impl From<Set> for Languages {
    fn from(set: Set) -> Self {
        Self {
            generated: set.closure(),
            marked: set,
        }
    }
}

/// The grades of the controllable events after each observed word.
pub(crate) type Supervisor = Machine<BTreeMap<char, Grade>>;

#[derive(Clone)]
pub(crate) struct Problem {
    /// K, which may exceed L.
    pub(crate) stated: Set,
    /// K ∩ L
    pub(crate) spec: Set,
    pub(crate) plant: Set,
    /// What both mark.
    pub(crate) marked: Set,
    pub(crate) events: Statuses,
}

impl Problem {
    pub(crate) fn new(spec: &Languages, plant: &Languages, events: &Statuses) -> Self {
        Self {
            stated: spec.generated.clone(),
            spec: spec.generated.intersection(&plant.generated),
            plant: plant.generated.clone(),
            marked: spec.marked.intersection(&plant.marked),
            events: events.clone(),
        }
    }

    pub(crate) fn with_spec(&self, spec: Set) -> Self {
        Self {
            spec,
            ..self.clone()
        }
    }

    pub(crate) fn uncontrollable_word(&self) -> Option<String> {
        let both = self.spec.zip(&self.plant);
        both.first_step(|&(before, _), event, &(in_spec, in_plant)| {
            before.min(self.events.degree(event)).min(in_plant) > in_spec
        })
    }

    pub(crate) fn supc(&self) -> Set {
        self.ceilings(&self.spec).greatest_language_within()
    }

    /// The language that `supcon` generates.
    pub(crate) fn supcon(&self) -> Set {
        self.ceilings(&self.marked).greatest_language_within()
    }

    /// The highest level at which each word's state survives the crisp problem of that level.
    pub(crate) fn ceilings(&self, marked: &Set) -> Set {
        let product = self.spec.zip(&self.plant).zip(marked);
        let mut ceilings = vec![ZERO; product.next.len()];
        let mut is_good = vec![true; product.next.len()];
        let mut levels = &(&self.spec.levels() | &self.plant.levels()) | &marked.levels();
        levels.extend(self.events.degrees.values());
        for level in levels {
            for state in product.states() {
                is_good[state] &= product.output[state].0.0 >= level;
            }
            while self.remove_bad_states(&product, level, &mut is_good) {}
            for state in product.states().filter(|&state| is_good[state]) {
                ceilings[state] = level;
            }
        }
        Set {
            next: product.next,
            output: ceilings,
        }
    }

    /// One round of Ramadge and Wonham's algorithm. Says whether it removed any.
    fn remove_bad_states(
        &self,
        product: &Machine<((Grade, Grade), Grade)>,
        level: Grade,
        is_good: &mut [bool],
    ) -> bool {
        let before = is_good.to_vec();
        let mut can_finish: Vec<bool> = product.output.iter().map(|it| it.1 >= level).collect();
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for state in product.states().rev() {
                let is_way = |arc: &(char, usize)| is_good[arc.1] && can_finish[arc.1];
                if is_good[state] && !can_finish[state] && product.next[state].iter().any(is_way) {
                    (can_finish[state], has_grown) = (true, true);
                }
            }
        }
        for state in product.states().rev() {
            let escapes = |&(event, target): &(char, usize)| {
                !is_good[target]
                    && product.output[target].0.1 >= level
                    && self.events.degree(event) >= level
            };
            is_good[state] =
                is_good[state] && can_finish[state] && !product.next[state].iter().any(escapes);
        }
        is_good != before
    }

    pub(crate) fn infc(&self) -> Set {
        let uncontrollable = self.events.uncontrollable.iter();
        let events = Set::of_terms(
            &uncontrollable
                .map(|&event| (event.to_string(), self.events.degree(event)))
                .collect(),
        );
        self.spec
            .concatenation(&events.star())
            .intersection(&self.plant)
    }

    pub(crate) fn least_supervisor(&self) -> Supervisor {
        let spec = self.spec.minimal();
        spec.observed(&self.events.hidden, |states| {
            let mut grades = BTreeMap::new();
            for &(event, target) in states.iter().flat_map(|&state| &spec.next[state]) {
                let grade = grades.entry(event).or_insert(ZERO);
                *grade = spec.output[target].max(*grade);
            }
            grades
        })
    }

    pub(crate) fn infco(&self) -> Set {
        if self.spec.is_empty() {
            return Set::empty();
        }
        closed_loop(&self.least_supervisor(), &self.plant, &self.events)
    }

    pub(crate) fn unobservable_word(&self) -> Option<String> {
        let supervisor = self.least_supervisor().blind_to(&self.events.hidden);
        let all = self.spec.zip(&self.plant).zip(&supervisor);
        all.first_step(|((before, _), grades), event, &((in_spec, in_plant), _)| {
            let granted = grades.get(&event).copied().unwrap_or(ZERO);
            self.events.can_be_lowered(event) && in_spec != in_plant.min(*before).min(granted)
        })
    }

    pub(crate) fn abnormal_word(&self) -> Option<String> {
        let hidden = &self.events.hidden;
        let seen = self.spec.minimal().erasing(hidden).blind_to(hidden);
        self.spec.first_difference(&self.plant.intersection(&seen))
    }

    /// No word may keep more than a look-alike that the specification holds below the plant.
    pub(crate) fn supn(&self) -> Set {
        let (both, hidden) = (self.spec.zip(&self.plant).merged(), &self.events.hidden);
        let ceilings = both.observed(hidden, |states| {
            let grades = states.iter().map(|&state| both.output[state]);
            let held = grades.filter(|(in_spec, in_plant)| in_spec < in_plant);
            held.map(|(in_spec, _)| in_spec).min().unwrap_or(ONE)
        });
        let allowed = ceilings.greatest_language_within().blind_to(hidden);
        self.plant.intersection(&allowed).minimal()
    }

    pub(crate) fn supcn(&self) -> Set {
        let mut problem = self.clone();
        loop {
            let smaller = problem.with_spec(problem.supc()).supn();
            if smaller.equals(&problem.spec) {
                return smaller;
            }
            problem.spec = smaller;
        }
    }

    /// What `supconnorm` marks.
    pub(crate) fn supconnorm(&self) -> Set {
        let mut marked = self.marked.minimal();
        loop {
            let closure = marked.closure().greatest_language_within();
            let smaller = marked.intersection(&self.with_spec(closure).supcn());
            if smaller.equals(&marked) {
                return marked;
            }
            marked = smaller.minimal();
        }
    }
}

pub(crate) fn permit(
    supervisor: &Supervisor,
    state: Option<usize>,
    event: char,
    events: &Statuses,
) -> Grade {
    let listed = state.and_then(|state| supervisor.output[state].get(&event).copied());
    listed.unwrap_or(ZERO).max(events.degree(event))
}

pub(crate) fn closed_loop(supervisor: &Supervisor, plant: &Set, events: &Statuses) -> Set {
    let supervisor = supervisor.blind_to(&events.hidden);
    Set::explore((0, Some(0), plant.output[0]), |&(state, memory, grade)| {
        let moves = plant.next[state].iter().map(|&(event, target)| {
            let grade =
                grade
                    .min(plant.output[target])
                    .min(permit(&supervisor, memory, event, events));
            (event, (target, supervisor.step(memory, event), grade))
        });
        (grade, moves.filter(|(_, key)| key.2 > ZERO).collect())
    })
}
