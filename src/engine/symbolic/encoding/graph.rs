//! Which columns depend on each other. A column is a component or a variable that has no level yet.

use rustc_hash::FxHashMap;

use crate::model::{Code, Mover, Network, Slot, on_event};

/// A wider edge says little of who should stand beside whom, and is costly to weigh.
const MOST_COLUMNS_IN_EDGE: usize = 128;

pub(super) struct Graph {
    /// The columns of each event or condition. They are distinct, and none has fewer than two.
    pub(super) edges: Vec<Vec<u32>>,
    /// The edges of each column.
    incident: Vec<Vec<usize>>,
}

impl Graph {
    /// `columns` has, for each network, the column of each slot.
    pub(super) fn new(networks: &[Network], columns: &[Vec<Option<u32>>], count: usize) -> Self {
        // An event ties what it touches in one model to what it touches in the other.
        let (mut of_events, mut edges) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        for (network, own) in networks.iter().zip(columns) {
            let columns_of = |slots: Vec<Slot>| slots.into_iter().filter_map(|it| own[it]);
            for (bit, event) in network.alphabet.iter().enumerate() {
                (of_events.entry(event).or_default())
                    .extend(columns_of(slots_of_event(network, bit)));
            }
            edges.extend(conditions(network).map(|it| Vec::from_iter(columns_of(slots_of(it)))));
        }
        edges.extend(of_events.into_values());
        edges.retain_mut(|edge| {
            edge.sort_unstable();
            edge.dedup();
            (2..=MOST_COLUMNS_IN_EDGE).contains(&edge.len())
        });
        Self::of(edges, count)
    }

    pub(super) fn of(mut edges: Vec<Vec<u32>>, count: usize) -> Self {
        edges.sort_unstable();
        edges.dedup();
        let mut incident = vec![Vec::new(); count];
        for (place, edge) in edges.iter().enumerate() {
            edge.iter()
                .for_each(|&it| incident[it as usize].push(place));
        }
        Self { edges, incident }
    }

    pub(super) fn len(&self) -> usize {
        self.incident.len()
    }

    /// Each with its place.
    pub(super) fn edges_of(&self, column: u32) -> impl ExactSizeIterator<Item = (usize, &[u32])> {
        (self.incident[column as usize].iter()).map(|&it| (it, &self.edges[it][..]))
    }
}

fn slots_of(code: &Code) -> Vec<Slot> {
    let mut slots = Vec::new();
    code.slots(&mut slots);
    slots
}

/// All that it reads or changes.
fn slots_of_event(network: &Network, bit: usize) -> Vec<Slot> {
    let (event, mut slots) = (network.alphabet[bit], Vec::new());
    for &slot in &network.plant.movers[bit] {
        match &network.movers[slot] {
            Mover::Plain(it) => {
                let loops =
                    |state| matches!(on_event(it.row(state), event), [arc] if arc.target == state);
                slots.extend((!it.states().all(loops)).then_some(slot));
            }
            Mover::Guarded(it) => {
                slots.push(slot);
                for arc in (0..it.arcs.len()).flat_map(|state| it.on_event(state, event)) {
                    arc.guard.slots(&mut slots);
                    for (variable, value) in &arc.assignments {
                        slots.push(*variable);
                        value.slots(&mut slots);
                    }
                }
            }
            Mover::Still => {}
        }
    }
    for &line in &network.needs[bit] {
        network.lines[line as usize].code.slots(&mut slots);
    }
    slots
}

/// Those on states: `never` lines, and each conjunct of an invariant, a start or a marking.
fn conditions(network: &Network) -> impl Iterator<Item = &Code> {
    let (nevers, invariants) = (network.never_lines(), network.invariants());
    let blocks = network.movers.iter().filter_map(|it| match it {
        Mover::Guarded(compiled) => Some(compiled),
        _ => None,
    });
    let of_states = blocks.flat_map(|it| {
        let marking = it.marking.iter().flatten().flatten().map(|it| &it.1);
        it.initial.iter().map(|it| &it.2).chain(marking)
    });
    (invariants.chain(of_states).flat_map(Code::conjuncts)).chain(nevers.map(|it| &it.code))
}
