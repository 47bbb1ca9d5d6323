//! Plants and specifications made of many components: past the sizes at which the engine changes
//! its way of working, which are 1024 and 4096 states, 64 bits of state and 64 events.

use crate::control::synthesis::{expect_controllability, note_outcome};
use crate::harness::{Case, for_cases};
use crate::random::Branching::Deterministic;
use crate::reference::control::{Languages, Problem};
use crate::reference::{Automaton, Grade, ONE, Statuses, ZERO, crisp};

/// There are enough Chinese letters for any number of events.
fn event(index: usize) -> char {
    char::from_u32(0x4e00 + index as u32).expect("a letter")
}

fn declare_events(case: &mut Case, count: usize, is_uncontrollable: impl Fn(usize) -> bool) {
    case.declare(Statuses {
        all: (0..count).map(event).collect(),
        uncontrollable: (0..count)
            .filter(|&index| is_uncontrollable(index))
            .map(event)
            .collect(),
        ..Statuses::default()
    });
}

/// Takes its events in turn, and is marked at the start.
fn cycle(case: &mut Case, events: &[usize], start: usize, percent_fuzzy: u32) -> Automaton {
    let mut cycle = Automaton::default();
    for state in 0..events.len() {
        let marking = if state == start {
            ONE
        } else if case.chance(30) {
            case.grade()
        } else {
            ZERO
        };
        cycle.add_state(state.to_string(), crisp(state == start), marking);
    }
    for (state, &index) in events.iter().enumerate() {
        let grade = if case.chance(percent_fuzzy) {
            case.grade()
        } else {
            ONE
        };
        cycle.add_arc(state, event(index), (state + 1) % events.len(), grade);
    }
    cycle
}

/// Declares `L` and `K` from their parts, checks every operation, and gives the number of states of
/// `K`.
fn check(case: &mut Case, plants: &[Automaton], specs: &[Automaton]) -> usize {
    for (family, parts) in [("G", plants), ("H", specs)] {
        let mut names: Vec<_> = (0..parts.len())
            .map(|index| format!("{family}{index}"))
            .collect();
        parts
            .iter()
            .zip(&names)
            .for_each(|(part, name)| case.state(part.block(name)));
        case.random.shuffle(&mut names);
        case.state(format!("let {family} = {}", names.join(" || ")));
    }
    let order = case.pick(&["G || H", "H || G"]);
    case.state(format!("let L = G\nlet K = {order}"));
    let plant = Automaton::composed(plants);
    let spec = Automaton::composed([&plant].into_iter().chain(specs));
    let problem = Problem::new(
        &Languages::from(&spec),
        &Languages::from(&plant),
        &case.events,
    );
    for (query, result) in [
        ("supcon K wrt L", problem.supcon()),
        ("supc K wrt L", problem.supc()),
    ] {
        note_outcome(case, &problem, &result);
        case.expect_automaton(query, &result, &result.intersection(&problem.marked));
        if case.grades == [ONE] {
            case.meets("crisp");
            let survivors = result.output.iter().filter(|&&grade| grade == ONE).count();
            let arcs: usize = result.next.iter().map(Vec::len).sum();
            case.expect_value(&format!("states({query})"), survivors.to_string());
            case.expect_value(&format!("transitions({query})"), arcs.to_string());
        }
    }
    expect_controllability(case, &problem);
    crate::automata::expect_nonblocking(case, "K", &spec);
    case.expect_value("states(K)", spec.size().0.to_string());
    case.expect_value("transitions(K)", spec.size().1.to_string());
    spec.size().0
}

#[test]
fn random_components_that_share_events() {
    for_cases(60, |case| {
        let spacing = case.random.usize(2..5);
        declare_events(case, 7, |index| index % spacing == 1);
        let mut parts = |count: usize, density| -> Vec<Automaton> {
            let part = |_| {
                let size = case.random.usize(2..=3);
                let events = case.random.choose_multiple((0..7).map(event), size);
                let states = case.random.usize(2..=3);
                let mut part = case.automaton_over(&events, states, density, Deterministic);
                part.marking[0] = ONE;
                part
            };
            (0..count).map(part).collect()
        };
        let (plants, specs) = (parts(3, 70), parts(2, 85));
        check(case, &plants, &specs);
    })
    .must_meet(&["empty", "changed", "crisp"]);
}

/// Machines start when told and finish by themselves, and buffers between them must not overflow.
#[test]
fn a_factory_of_over_1024_states() {
    for_cases(3, |case| {
        const MACHINES: usize = 5;
        case.grades.drain(..case.grades.len().saturating_sub(2));
        // Machine m has the events 3m (start), 3m + 1 (finish) and 3m + 2 (reset).
        let resets_itself = case.random.usize(..MACHINES);
        declare_events(case, 3 * MACHINES, |index| {
            index % 3 == 1 || index == 3 * resets_itself + 2
        });
        let machine = |at: usize| {
            let events = [3 * at, 3 * at + 1, 3 * at + 2];
            cycle(case, &events[..if at < 4 { 3 } else { 2 }], 0, 15)
        };
        let plants: Vec<_> = (0..MACHINES).map(machine).collect();
        let mut buffer = |at: usize| cycle(case, &[3 * at + 1, 3 * at + 3], 0, 25);
        let specs = [buffer(0), buffer(1), buffer(3)];
        assert!(check(case, &plants, &specs) > 1024);
    })
    .must_meet(&["changed"]);
}

/// A token goes round a ring of stations, so the states are wide but few.
#[test]
fn a_ring_of_over_64_bits_and_64_events() {
    for_cases(4, |case| {
        let stations = case.random.usize(33..45);
        // Station s takes the token with event 2s, and works with 2s + 1.
        let count = 2 * stations;
        declare_events(case, count + 2, |index| index % 2 == 1);
        let station = |at: usize| {
            let events = [2 * at, 2 * at + 1, (2 * at + 2) % count];
            let mut station = cycle(case, &events, 2 * usize::from(at == 0), 2);
            station.marking.fill(ONE);
            station
        };
        let mut plants: Vec<_> = (0..stations).map(station).collect();
        plants.push(cycle(case, &[count, count + 1], 0, 30));
        let spec = |_| {
            let mut events = case.random.choose_multiple((0..count).map(event), 2);
            events.push(event(count + case.random.usize(..2)));
            let mut spec = case.automaton_over(&events, 2, 90, Deterministic);
            spec.marking[0] = ONE;
            spec
        };
        let specs = [0, 1].map(spec);
        check(case, &plants, &specs);
    })
    .must_meet(&["changed"]);
}

/// Too large for the reference, and wide enough for a second thread. Switches that nothing
/// constrains must multiply the small result and leave it otherwise as it is.
#[test]
fn free_switches_multiply_the_result_past_4096_states() {
    for_cases(1, |case| {
        const SWITCHES: usize = 10;
        case.grades = vec![Grade(2), Grade(5), ONE];
        declare_events(case, 6 + SWITCHES, |index| index % 2 == 1);
        let plants = [0, 2, 4].map(|start| cycle(case, &[start, start + 1], 0, 50));
        let specs = [1, 3].map(|finish| cycle(case, &[finish, finish + 1], 0, 50));
        check(case, &plants, &specs);
        let switches: Vec<String> = (0..SWITCHES).map(|at| format!("Switch{at}")).collect();
        for (name, event) in switches.iter().zip((6..).map(event)) {
            case.state(format!(
                "automaton {name} {{ initial 0; 0 -> 1 : {event}; 1 -> 0 : {event} }}"
            ));
        }
        case.state(format!("let F = {}", switches.join(" || ")));
        case.state("let Large = supcon F || K wrt L || F\nlet Product = (supcon K wrt L) || F");
        case.expect_true("states(Large) > 4096 and states(Large) == states(Product)");
        case.expect_true(
            "generated(Large) == generated(Product) and marked(Large) == marked(Product)",
        );
    });
}
