//! Minimization in O(m log n), by refining blocks of states and of arcs in turn (Valmari and
//! Lehtinen, 2008), with an event and a grade together as a label.

use crate::model::{Automaton, Budget, Limited, Model, StateId, explore};

/// Keeps the generated and the marked language. On crisp input it is the smallest deterministic
/// automaton that does; on fuzzy input a smaller one may exist.
pub(crate) fn minimize(model: &Model, budget: &Budget) -> Limited<Automaton> {
    let merged = merge_equivalent(&model.determinized(budget)?, budget)?;
    if merged.scale.is_crisp() {
        return Ok(merged);
    }
    // Grades that no word is high enough to feel can keep states apart, but so can raising them.
    let reach = merged.reach(budget)?;
    let marking = merged
        .states()
        .map(|state| merged.mark(state).if_below(reach[state as usize]))
        .collect();
    let raised = merged
        .map_edges(budget, |state, edge| {
            edge.at(edge.rank.if_below(reach[state as usize]))
        })?
        .with_marking(marking);
    let again = merge_equivalent(&raised, budget)?;
    Ok(if again.len() < merged.len() {
        again
    } else {
        merged
    })
}

/// For each state of a deterministic automaton, the first that no word tells from it by a grade or
/// by the `key` of where it leads.
pub(crate) fn first_equivalents<K: Ord>(
    automaton: &Automaton,
    key: impl Fn(StateId) -> K,
    budget: &Budget,
) -> Limited<Vec<StateId>> {
    let edges = automaton.rows().edges();
    budget.allocating((automaton.len() + edges.len()) * 24)?;
    let sources: Vec<u32> = automaton
        .states()
        .flat_map(|state| std::iter::repeat_n(state, automaton.row(state).len()))
        .collect();
    let mut blocks = Partition::by_key(automaton.len(), key);
    let mut bundles = Partition::by_key(edges.len(), |arc| {
        (edges[arc as usize].event, edges[arc as usize].rank)
    });
    let by_target = Partition::by_key(edges.len(), |arc| edges[arc as usize].target);
    let mut incoming = vec![None; automaton.len()];
    for class in 0..by_target.len() {
        incoming[edges[by_target.members(class)[0] as usize].target as usize] = Some(class as u32);
    }
    // The first block needs no turn: what leads into none of the others leads into it.
    let (mut bundle, mut block) = (0, 1);
    while bundle < bundles.len() {
        for &arc in bundles.members(bundle) {
            blocks.pick(sources[arc as usize]);
        }
        budget.tick(bundles.members(bundle).len())?;
        blocks.split();
        bundle += 1;
        while block < blocks.len() {
            let members = blocks.members(block).iter();
            for class in members.filter_map(|&state| incoming[state as usize]) {
                for &arc in by_target.members(class as usize) {
                    bundles.pick(arc);
                }
            }
            bundles.split();
            block += 1;
        }
    }
    let mut first_member = vec![0; blocks.len()];
    automaton
        .states()
        .rev()
        .for_each(|state| first_member[blocks.class[state as usize] as usize] = state);
    let classes = blocks.class.iter();
    Ok(classes.map(|&class| first_member[class as usize]).collect())
}

fn merge_equivalent(automaton: &Automaton, budget: &Budget) -> Limited<Automaton> {
    let leaders = first_equivalents(automaton, |state| automaton.mark(state), budget)?;
    let leader = |state: u32| leaders[state as usize];
    let initial = automaton
        .initial
        .iter()
        .map(|&(state, rank)| (leader(state), rank));
    let (alphabet, scale) = (automaton.alphabet.clone(), automaton.scale.clone());
    let (merged, leaders) = explore(alphabet, scale, initial, budget, |state, arcs| {
        let row = automaton.row(state).iter();
        arcs.extend(row.map(|edge| (edge.event, leader(edge.target), edge.rank)));
        Ok(automaton.mark(state))
    })?;
    Ok(merged.named(automaton.names.picked(leaders)))
}

/// Classes of the numbers below some count. Each is a run of `items`, its picked members first.
struct Partition {
    items: Vec<u32>,
    position: Vec<u32>,
    class: Vec<u32>,
    runs: Vec<Run>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Run {
    start: u32,
    end: u32,
    picked: u32,
}

impl Run {
    fn new(start: u32, end: u32) -> Self {
        let picked = 0;
        Self { start, end, picked }
    }
}

impl Partition {
    fn by_key<K: Ord>(count: usize, key: impl Fn(u32) -> K) -> Self {
        let mut items: Vec<u32> = (0..count as u32).collect();
        items.sort_unstable_by_key(|&item| key(item));
        let (mut position, mut class, mut runs) = (vec![0; count], vec![0; count], Vec::new());
        let mut start = 0;
        for run in items.chunk_by(|&left, &right| key(left) == key(right)) {
            for (place, &item) in (start..).zip(run) {
                (position[item as usize], class[item as usize]) = (place, runs.len() as u32);
            }
            let end = start + run.len() as u32;
            runs.push(Run::new(start, end));
            start = end;
        }
        Self {
            items,
            position,
            class,
            runs,
            touched: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.runs.len()
    }

    fn members(&self, class: usize) -> &[u32] {
        &self.items[self.runs[class].start as usize..self.runs[class].end as usize]
    }

    /// An item is picked at most once between splits, because the automaton is deterministic.
    fn pick(&mut self, item: u32) {
        let class = self.class[item as usize];
        let run = &mut self.runs[class as usize];
        let (from, to) = (self.position[item as usize], run.start + run.picked);
        self.position[self.items[to as usize] as usize] = from;
        self.position[item as usize] = to;
        self.items.swap(from as usize, to as usize);
        if run.picked == 0 {
            self.touched.push(class);
        }
        run.picked += 1;
    }

    /// Parts the picked members of each class from the rest. The smaller part is the new class.
    fn split(&mut self) {
        while let Some(class) = self.touched.pop() {
            let Run { start, end, picked } = self.runs[class as usize];
            let middle = start + picked;
            let (front, back) = (Run::new(start, middle), Run::new(middle, end));
            let (smaller, larger) = if picked <= end - middle {
                (front, back)
            } else {
                (back, front)
            };
            self.runs[class as usize] = larger;
            if smaller.start < smaller.end {
                for &item in &self.items[smaller.start as usize..smaller.end as usize] {
                    self.class[item as usize] = self.runs.len() as u32;
                }
                self.runs.push(smaller);
            }
        }
    }
}
