//! What one relation does to a set, or to a state.

use super::cache::{Key, tag};
use super::forest::{Forest, Set, State};
use super::relations::{Change, Relation, Relations};
use crate::model::{Limited, Node};

impl Forest {
    /// The states of `within` that one step leads to from `set`.
    pub(super) fn image_node(
        &mut self,
        relations: &Relations,
        relation: Relation,
        set: Node,
        within: Node,
    ) -> Limited<Node> {
        if set == Node::EMPTY || within == Node::EMPTY || relation == Relation::NEVER {
            return Ok(Node::EMPTY);
        } else if relation == Relation::STAY {
            return self.apply::<{ tag::AND }>(set, within);
        }
        let key = Key::new(tag::IMAGE, set, within, relation.0);
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let level = (self.level(set).min(self.level(within))).min(relations.level(relation));
        let (size, base) = (self.size(level), self.stack.len());
        self.stack.resize(base + size as usize, Node::EMPTY);
        let changes = relations.changes(relation, level, size);
        self.add_images(relations, changes, (level, base), [set, within])?;
        let node = self.make(level, base)?;
        Ok(self.cache.put(key, node))
    }

    /// Adds what each change at a level leads to, to the children that are on the stack from `base`.
    #[inline]
    pub(super) fn add_images(
        &mut self,
        relations: &Relations,
        changes: impl Iterator<Item = Change>,
        (level, base): (u32, usize),
        [set, within]: [Node; 2],
    ) -> Limited<()> {
        for change in changes {
            let (from, to) = (self.child(set, level, change.from), change.target());
            let reached =
                self.image_node(relations, change.rest, from, self.child(within, level, to))?;
            self.add_to_child(base + to as usize, reached)?;
        }
        Ok(())
    }

    /// Whether that adds anything to the set at this place on the stack.
    #[inline]
    pub(super) fn add_to_child(&mut self, place: usize, more: Node) -> Limited<bool> {
        let both = self.apply::<{ tag::OR }>(self.stack[place], more)?;
        Ok(std::mem::replace(&mut self.stack[place], both) != both)
    }

    /// The states of `within` from which a step leads into `targets`.
    pub(crate) fn preimage(
        &mut self,
        relations: &mut Relations,
        relation: Relation,
        targets: &Set,
        within: &Set,
    ) -> Limited<Set> {
        self.collect_if_due()?;
        let reversed = relations.reversed(self, relation)?;
        let node = self.image_node(relations, reversed, targets.node(), within.node())?;
        Ok(self.keep(node))
    }

    /// The states that have a step.
    pub(crate) fn domain(&mut self, relations: &Relations, relation: Relation) -> Limited<Set> {
        let node = self.domain_node(relations, relation)?;
        Ok(self.keep(node))
    }

    fn domain_node(&mut self, relations: &Relations, relation: Relation) -> Limited<Node> {
        if relation <= Relation::STAY {
            return Ok(Node(relation.0));
        }
        let key = Key::new(tag::DOMAIN, Node::EMPTY, Node::EMPTY, relation.0);
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (level, base) = (relations.level(relation), self.stack.len());
        (self.stack).resize(base + self.size(level) as usize, Node::EMPTY);
        for change in relations.own_changes(relation) {
            let below = self.domain_node(relations, change.rest)?;
            self.add_to_child(base + change.from as usize, below)?;
        }
        let node = self.make(level, base)?;
        Ok(self.cache.put(key, node))
    }

    /// The states that have more than one step. The relation must be settled.
    pub(crate) fn choices(&mut self, relations: &Relations, relation: Relation) -> Limited<Set> {
        let node = self.choices_node(relations, relation)?;
        Ok(self.keep(node))
    }

    fn choices_node(&mut self, relations: &Relations, relation: Relation) -> Limited<Node> {
        if relation <= Relation::STAY {
            return Ok(Node::EMPTY);
        }
        let key = Key::new(tag::CHOICES, Node::EMPTY, Node::EMPTY, relation.0);
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (level, base) = (relations.level(relation), self.stack.len());
        (self.stack).resize(base + self.size(level) as usize, Node::EMPTY);
        for rivals in (relations.own_changes(relation)).chunk_by(|one, next| one.from == next.from)
        {
            let (place, mut earlier) = (base + rivals[0].from as usize, Node::EMPTY);
            for change in rivals {
                let below = self.choices_node(relations, change.rest)?;
                self.add_to_child(place, below)?;
                if rivals.len() > 1 {
                    let own = self.domain_node(relations, change.rest)?;
                    let both = self.apply::<{ tag::AND }>(own, earlier)?;
                    self.add_to_child(place, both)?;
                    earlier = self.apply::<{ tag::OR }>(own, earlier)?;
                }
            }
        }
        let node = self.make(level, base)?;
        Ok(self.cache.put(key, node))
    }

    /// A state of `within` that one step leads to from `state`.
    pub(crate) fn successor(
        &mut self,
        relations: &Relations,
        relation: Relation,
        state: &[u32],
        within: &Set,
    ) -> Limited<Option<State>> {
        // Each entry has what is left of the relation, and the last change on the way to it.
        let mut waiting = vec![(relation, 0, None)];
        let mut changes: Vec<(u32, u32)> = Vec::new();
        while let Some((rest, length, change)) = waiting.pop() {
            changes.truncate(length);
            changes.extend(change);
            self.tick(1)?;
            if rest == Relation::STAY {
                let changed = |level| changes.binary_search_by_key(&level, |it| it.0);
                let value =
                    |level| changed(level).map_or(state[level as usize], |at| changes[at].1);
                self.tick(state.len() / 16)?;
                if self.diagram.holds(within.node(), value) {
                    return Ok(Some((0..self.depth()).map(value).collect()));
                }
            } else if rest != Relation::NEVER {
                let (level, first) = (relations.level(rest), waiting.len());
                let own = relations.changes_from(rest, state[level as usize]);
                waiting.extend(own.map(|it| (it.rest, changes.len(), Some((level, it.target())))));
                waiting[first..].reverse();
            }
        }
        Ok(None)
    }
}
