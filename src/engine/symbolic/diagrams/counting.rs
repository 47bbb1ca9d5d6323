//! Exact numbers of states and of steps.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::cache::tag;
use super::forest::{Forest, Set};
use super::relations::{Relation, Relations};
use crate::model::{Limited, Node};

/// The place of a count among those found, which spares copying long numbers.
type Place = usize;
const ZERO: Place = 0;
const ONE: Place = 1;

struct Tally<'a> {
    forest: &'a mut Forest,
    relations: &'a Relations,
    /// The relations by their highest level.
    by_level: Vec<Vec<Relation>>,
    counts: Vec<BigUint>,
    /// For a level, a relation, its sources and its targets. `NEVER` stands for all of `by_level`.
    known: FxHashMap<(u32, Relation, Node, Node), Place>,
}

impl Forest {
    /// The states of a set, and the steps between them. The relations must be settled.
    pub(crate) fn count(
        &mut self,
        relations: &Relations,
        set: &Set,
        steps: &[Relation],
    ) -> Limited<[BigUint; 2]> {
        let mut by_level = vec![Vec::new(); self.depth() as usize + 1];
        for &step in steps.iter().filter(|&&it| it != Relation::NEVER) {
            by_level[relations.level(step) as usize].push(step);
        }
        let mut tally = Tally {
            forest: self,
            relations,
            by_level,
            counts: vec![0u8.into(), 1u8.into()],
            known: FxHashMap::default(),
        };
        let set = set.node();
        let places = [
            tally.pairs(0, Relation::STAY, set, set)?,
            tally.steps(0, set)?,
        ];
        Ok(places.map(|place| tally.counts[place].clone()))
    }
}

impl Tally<'_> {
    fn add(&self, sum: &mut (Place, Option<BigUint>), more: Place) {
        match sum {
            _ if more == ZERO => {}
            (_, Some(total)) => *total += &self.counts[more],
            (ZERO, None) => sum.0 = more,
            (first, None) => sum.1 = Some(&self.counts[*first] + &self.counts[more]),
        }
    }

    fn store(
        &mut self,
        key: (u32, Relation, Node, Node),
        (mut place, total): (Place, Option<BigUint>),
    ) -> Limited<Place> {
        let bytes = total.as_ref().map_or(0, |it| it.bits() as usize / 8);
        self.forest
            .tick(8 + self.forest.size(key.0) as usize + bytes / 16)?;
        self.forest.budget.allocating(64 + bytes)?;
        if let Some(total) = total {
            place = self.counts.len();
            self.forest.budget.push(&mut self.counts, total)?;
        }
        self.known.insert(key, place);
        Ok(place)
    }

    /// The steps of one relation from `sources` into `targets`, over the levels from `level` down.
    fn pairs(
        &mut self,
        level: u32,
        relation: Relation,
        mut sources: Node,
        mut targets: Node,
    ) -> Limited<Place> {
        if relation == Relation::STAY {
            sources = self.forest.apply::<{ tag::AND }>(sources, targets)?;
            targets = sources;
        }
        if sources == Node::EMPTY || targets == Node::EMPTY {
            return Ok(ZERO);
        } else if level == self.forest.depth() {
            return Ok(ONE);
        }
        let (key, mut sum) = ((level, relation, sources, targets), (ZERO, None));
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        for change in (self.relations).changes(relation, level, self.forest.size(level)) {
            let from = self.forest.child(sources, level, change.from);
            let to = self.forest.child(targets, level, change.target());
            let below = self.pairs(level + 1, change.rest, from, to)?;
            self.add(&mut sum, below);
        }
        self.store(key, sum)
    }

    /// The steps within `set` of the relations from `level` down.
    fn steps(&mut self, level: u32, set: Node) -> Limited<Place> {
        let (key, mut sum) = ((level, Relation::NEVER, set, set), (ZERO, None));
        if set == Node::EMPTY {
            return Ok(ZERO);
        } else if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        } else if level == self.forest.depth() {
            self.counts.push(self.by_level[level as usize].len().into());
            self.known.insert(key, self.counts.len() - 1);
            return Ok(self.counts.len() - 1);
        }
        for value in 0..self.forest.size(level) {
            let below = self.steps(level + 1, self.forest.child(set, level, value))?;
            self.add(&mut sum, below);
        }
        for place in 0..self.by_level[level as usize].len() {
            let own = self.pairs(level, self.by_level[level as usize][place], set, set)?;
            self.add(&mut sum, own);
        }
        self.store(key, sum)
    }
}
