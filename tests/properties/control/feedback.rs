//! `supstate` against a search through every supervisor that sees the state.

use std::collections::BTreeMap;

use crate::guards::spelled_out;
use crate::harness::{Case, for_cases};
use crate::random::Branching;
use crate::reference::guarded::{Requirement, State, System, choices};
use crate::reference::{Automaton, Grade, ONE, ZERO, best};

const MOST_SUPERVISORS: usize = 2500;

/// A step of the plant, with what the specification and the `needs` lines give it.
struct Step {
    source: usize,
    event: char,
    /// `None` where the specification cannot follow.
    target: Option<usize>,
    grade: Grade,
    allowed: Grade,
}

/// The plant's steps from each state that it and the specification can reach together.
struct Game {
    states: Vec<State>,
    initial: Vec<Grade>,
    steps: Vec<Step>,
}

impl Game {
    fn new(whole: &System, plants: usize, requirement: &Requirement) -> Self {
        let (states, initial) = whole.starts().into_iter().unzip();
        let (mut game, mut source) = (
            Self {
                states,
                initial,
                steps: Vec::new(),
            },
            0,
        );
        while let Some(state) = game.states.get(source).cloned() {
            for event in whole.alphabet() {
                let followed = whole.steps(plants..whole.parts.len(), &state, event).pop();
                for (mut next, grade) in whole.steps(0..plants, &state, event) {
                    let target = followed.as_ref().map(|(own, _)| {
                        next.0[plants..].copy_from_slice(&own.0[plants..]);
                        let changed = (0..own.1.len()).filter(|&it| own.1[it] != state.1[it]);
                        changed.for_each(|it| next.1[it] = own.1[it]);
                        game.number(next)
                    });
                    let allowed = followed
                        .as_ref()
                        .map_or(ZERO, |it| it.1)
                        .min(requirement.tolerance(&state, Some(event)));
                    game.steps.push(Step {
                        source,
                        event,
                        target,
                        grade,
                        allowed,
                    });
                }
            }
            source += 1;
        }
        game
    }

    fn number(&mut self, state: State) -> usize {
        self.states
            .iter()
            .position(|it| *it == state)
            .unwrap_or_else(|| {
                self.states.push(state);
                self.states.len() - 1
            })
    }
}

/// The best grade of a path to each state.
fn reach(automaton: &Automaton) -> Vec<Grade> {
    let mut grades = automaton.initial.clone();
    for _ in automaton.states() {
        for source in automaton.states() {
            for arc in &automaton.arcs[source] {
                grades[arc.target] = grades[arc.target].max(grades[source].min(arc.grade));
            }
        }
    }
    grades
}

/// The grade at which each start and each step can really happen. A start has no event.
type Behaviour = BTreeMap<(String, Option<char>, String), Grade>;

fn behaviour(automaton: &Automaton) -> Behaviour {
    let (reached, mut found) = (reach(automaton), Behaviour::new());
    for (state, name) in automaton.names.iter().enumerate() {
        found.insert(
            (String::new(), None, name.clone()),
            automaton.initial[state],
        );
        for arc in &automaton.arcs[state] {
            found.insert(
                (
                    name.clone(),
                    Some(arc.event),
                    automaton.names[arc.target].clone(),
                ),
                arc.grade.min(reached[state]),
            );
        }
    }
    found.retain(|_, grade| *grade > ZERO);
    found
}

/// The most that any safe and nonblocking supervisor lets happen, unless there are too many.
fn most_permitted(
    case: &Case,
    whole: &System,
    game: &Game,
    requirement: &Requirement,
) -> Option<Behaviour> {
    let controllable = game
        .steps
        .iter()
        .filter(|step| case.events.can_be_lowered(step.event));
    let mut decisions = Vec::from_iter(controllable.map(|step| (step.source, Some(step.event))));
    decisions.dedup();
    decisions.extend((0..game.initial.len()).map(|state| (state, None)));
    let grades = [&case.grades[..], &[ZERO]].concat();
    grades
        .len()
        .checked_pow(decisions.len() as u32)
        .filter(|&count| count <= MOST_SUPERVISORS)?;
    let mut blank = Automaton::default();
    for state in &game.states {
        blank.add_state(whole.name(state), ZERO, whole.marking(state));
    }
    let mut most = Behaviour::new();
    for supervisor in choices(decisions.iter().map(|_| grades.clone())) {
        let permit = |decision| {
            decisions
                .iter()
                .position(|it| *it == decision)
                .map_or(ONE, |it| supervisor[it])
        };
        let permitted = |step: &Step| {
            step.grade
                .min(permit((step.source, Some(step.event))).max(case.events.degree(step.event)))
        };
        let mut closed = blank.clone();
        for (state, grade) in game.initial.iter().enumerate() {
            closed.initial[state] = permit((state, None)).min(*grade);
        }
        for step in &game.steps {
            step.target.inspect(|&target| {
                closed.add_arc(step.source, step.event, target, permitted(step))
            });
        }
        let (reached, completions) = (reach(&closed), closed.completions());
        let is_safe = |it: usize| {
            reached[it] <= completions[it].min(requirement.tolerance(&game.states[it], None))
        };
        if closed.states().all(is_safe)
            && game
                .steps
                .iter()
                .all(|it| permitted(it).min(reached[it.source]) <= it.allowed)
        {
            for (step, grade) in behaviour(&closed) {
                most.entry(step)
                    .and_modify(|it| *it = grade.max(*it))
                    .or_insert(grade);
            }
        }
    }
    let starts = best(most.iter().filter(|it| it.0.1.is_none()).map(|it| *it.1));
    Some(if starts == ONE {
        most
    } else {
        Behaviour::new()
    })
}

#[test]
fn supstate_permits_all_that_any_safe_supervisor_does() {
    for_cases(150, |case| {
        case.observable_events();
        case.grades = case.grades.split_off(case.grades.len().saturating_sub(3));
        let declared = case.length();
        let (whole, game, expected) = loop {
            case.truncate(declared);
            let plant = case.guarded_plant(1, Branching::Nondeterministic);
            let whole = case.guarded_specification(&plant);
            let requirement = case.requirement("R", &whole);
            let game = Game::new(&whole, plant.parts.len(), &requirement);
            if game.states.len() > 1 && let Some(expected) = most_permitted(case, &whole, &game, &requirement) {
                break (whole, game, expected);
            }
        };
        let is_choice = |pair: &[Step]| (pair[0].source, pair[0].event) == (pair[1].source, pair[1].event) && case.events.can_be_lowered(pair[0].event);
        if expected.len() > 2 && game.steps.windows(2).any(is_choice) {
            case.meets("a controllable choice");
        }
        case.meets(match () {
            () if expected.is_empty() => "empty",
            () if expected == behaviour(&whole.unfolded().0) => "unchanged",
            () => "changed",
        });
        case.state("let Best = supstate(L || H || R, L)");
        let condition = case.condition(&whole, 1);
        let holding = Vec::from_iter(game.states.iter().filter(|it| condition.holds(it)).map(|it| whole.name(it)));
        let most = best(expected.iter().filter(|it| holding.contains(&it.0.2)).map(|it| *it.1));
        case.expect_value(&format!("possibility(Best, {condition})"), most.to_string());
        case.expect_true("Best is nonblocking and states(Best || L) == states(Best) and transitions(L || Best) == transitions(Best)");
        case.expect_true("supstate(Best, L) == Best");
        case.ask("explain Best", |answer| assert!(answer["explanation"]["steps"][0]["text"].is_string()));
        case.inspect("Best", move |found| assert_eq!(behaviour(&found), expected, "{:?}", spelled_out(&found)));
    })
    .must_meet(&["empty", "unchanged", "changed", "a controllable choice"]);
}
