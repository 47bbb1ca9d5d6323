//! The states in which an event cannot happen only for what it assigns.

use rustc_hash::FxHashMap;

use super::side::Side;
use crate::engine::symbolic::diagrams::{Forest, Set};
use crate::model::{CompiledArc, EventId, Limited, Mover, Slot, on_event};

/// For each variable, each component that may assign it, the value, and the states in which it does.
type Assigned = FxHashMap<Slot, Vec<(Slot, i64, Set)>>;

impl Side {
    /// Every component has an arc there, and some of those arcs assign a value out of range, or two
    /// values to one variable.
    pub(crate) fn mishaps(&mut self, forest: &mut Forest, event: EventId) -> Limited<Set> {
        let network = self.network.clone();
        let movers = network.bit_of(event).map(|bit| &network.plant.movers[bit]);
        let (mut offered, mut failing, mut assigned) =
            (Vec::new(), Vec::new(), Assigned::default());
        for &slot in movers.into_iter().flatten() {
            match &network.movers[slot] {
                Mover::Plain(it) => {
                    let has_arc =
                        |state| it.len() > 0 && !on_event(it.row(state as u32), event).is_empty();
                    offered.push(self.conditions.among(forest, slot, has_arc)?);
                }
                Mover::Guarded(it) => {
                    let mut enabled = Vec::new();
                    for state in 0..it.arcs.len() {
                        for arc in it.on_event(state, event) {
                            let own =
                                self.in_any(forest, slot, [(state, &arc.guard)].into_iter())?;
                            let failures =
                                self.failures(forest, (slot, arc), &own, &mut assigned)?;
                            failing.push(failures);
                            enabled.push(own);
                        }
                    }
                    offered.push(forest.any(enabled)?);
                }
                Mover::Still => {}
            }
        }
        offered.push(forest.any(failing)?);
        forest.all(offered)
    }

    /// Those of the states that enable an arc in which a value of it does not fit.
    fn failures(
        &mut self,
        forest: &mut Forest,
        (slot, arc): (Slot, &CompiledArc),
        enabled: &Set,
        assigned: &mut Assigned,
    ) -> Limited<Set> {
        let mut failing = Vec::new();
        for (variable, value) in &arc.assignments {
            let ((least, most), rivals) = (
                self.network.ranges[*variable],
                assigned.entry(*variable).or_default(),
            );
            for (value, states) in self.conditions.cases(forest, value)?.iter() {
                let states = forest.and(states, enabled)?;
                forest.tick(rivals.len())?;
                for (_, _, others) in rivals.iter().filter(|it| it.0 != slot && it.1 != *value) {
                    failing.push(forest.and(&states, others)?);
                }
                failing.extend((!(least..=most).contains(value)).then(|| states.clone()));
                rivals.push((slot, *value, states));
            }
        }
        forest.any(failing)
    }
}
