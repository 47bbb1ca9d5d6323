//! A curve and a label's place for each arrow: each in turn takes the best that the others leave.

use std::f64::consts::FRAC_1_SQRT_2 as SLANT;

use super::bow::Bow;
use crate::model::{Budget, Limited};
use crate::render::drawing::geometry::{Arrow, Rect, point};
use crate::render::drawing::layout::connection::Connection;

/// The cost of what may not be in a picture. All that is merely untidy costs far less.
const FAULT: f64 = 1000.0;
const CROSSING: f64 = 3.0;
/// A label is nearer to its own arrow than this, and further from any other.
const CLEAR_OF_LABEL: f64 = 7.0;
/// What is further from a label than this has plainly nothing to do with it.
const FAR_FROM_LABEL: f64 = 21.0;
const PASSES: usize = 10;
/// The first passes move every arrow, and the later ones only those near a fault.
const WHOLE_PASSES: usize = 2;

/// As shares of an arrow's length.
const BENDS: [f64; 11] = [
    0.0, 0.1, -0.1, 0.17, -0.17, 0.25, -0.25, 0.34, -0.34, 0.45, -0.45,
];
/// For loops, best first. An initial arrow prefers the second.
#[rustfmt::skip]
const WAYS: [(f64, f64); 8] = [
    (0.0, -1.0), (-1.0, 0.0), (0.0, 1.0), (1.0, 0.0),
    (-SLANT, -SLANT), (SLANT, -SLANT), (-SLANT, SLANT), (SLANT, SLANT),
];
/// How far along its arrow a label may be, best first.
const LABEL_PLACES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];

struct Placed {
    /// Which of the edge's bows it has.
    choice: usize,
    label: Rect,
}

struct Router<'a> {
    states: &'a [Rect],
    edges: &'a [Connection],
    frame: Rect,
    /// The bows that each edge may take, each with its cost in an empty picture.
    bows: Vec<Vec<(Bow, f64)>>,
    placed: Vec<Option<Placed>>,
}

/// `None` unless all stays inside `frame`, and clear of everything but other arrows.
pub(super) fn route(
    states: &[Rect],
    edges: &[Connection],
    frame: Rect,
    budget: &Budget,
) -> Limited<Option<Vec<(Arrow, Rect)>>> {
    let mut router = Router {
        states,
        edges,
        frame,
        bows: Vec::new(),
        placed: edges.iter().map(|_| None).collect(),
    };
    router.bows = edges.iter().map(|edge| router.bows_for(edge)).collect();
    if router.bows.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    // An initial arrow must stand out, and short arrows have the fewest ways to go.
    let mut order = Vec::from_iter(0..edges.len());
    order.sort_by_key(|&edge| {
        let bounds = router.bows[edge][0].0.bounds;
        (
            edges[edge].source.is_some(),
            (bounds.width() + bounds.height()) as u32,
        )
    });
    let (mut faulty, mut random) = (Vec::new(), fastrand::Rng::with_seed(0));
    for pass in 0..PASSES {
        let mut moving = order.clone();
        if pass >= WHOLE_PASSES {
            // A faulty arrow chooses before those around it, which then have to give way.
            let areas = Vec::from_iter(faulty.iter().map(|&edge| router.area(edge)));
            let is_near = |edge| areas.iter().any(|area| area.overlaps(router.area(edge)));
            moving.retain(|&edge| is_near(edge));
            moving.sort_by_cached_key(|edge| (!faulty.contains(edge), random.u32(..)));
            for &edge in moving.iter().filter(|_| pass % 2 == 0) {
                router.placed[edge] = None;
            }
        }
        for edge in moving {
            budget.check_time()?;
            router.settle(edge);
        }
        faulty = Vec::from_iter((0..edges.len()).filter(|&edge| router.cost(edge) >= FAULT));
        if pass + 1 >= WHOLE_PASSES && faulty.is_empty() {
            let drawn = router.others(None).map(|(bow, label)| (bow.arrow(), label));
            return Ok(Some(drawn.collect()));
        }
        if pass + 1 >= WHOLE_PASSES && faulty.len() > PASSES + 2 - pass {
            break;
        }
    }
    Ok(None)
}

impl Router<'_> {
    fn bows_for(&self, edge: &Connection) -> Vec<(Bow, f64)> {
        let target = self.states[edge.target];
        let ways = (0..).zip(WAYS).map(|(place, (x, y))| (place, point(x, y)));
        let mut bows: Vec<(Bow, f64)> = match edge.source {
            None => ways
                .map(|(place, way)| (Bow::entry(target, way), f64::from(place ^ 1) * 0.3))
                .collect(),
            Some(_) if edge.is_loop() => ways
                .map(|(place, way)| (Bow::self_loop(target, way), f64::from(place) * 0.3))
                .collect(),
            Some(source) => {
                // The two arrows of a two-way link bow apart.
                let best = if edge.has_twin(self.edges) { 0.1 } else { 0.0 };
                let source = self.states[source];
                let span = source
                    .centre()
                    .distance(target.centre())
                    .clamp(110.0, 330.0);
                let bow = |bend: f64| {
                    let cost = (bend - best).abs() * 14.0;
                    (Bow::between(source, target, bend * span), cost)
                };
                BENDS.map(bow).into()
            }
        };
        bows.retain(|(bow, _)| {
            self.holds(bow.bounds.grown(4.0))
                && !self.passed(edge).any(|it| bow.touches(it.grown(5.0)))
        });
        for (bow, cost) in &mut bows {
            *cost += 2.5
                * self
                    .passed(edge)
                    .filter(|it| bow.touches(it.grown(13.0)))
                    .count() as f64;
        }
        bows.sort_by(|one, other| one.1.total_cmp(&other.1));
        bows
    }

    /// The states that are not its own.
    fn passed(&self, edge: &Connection) -> impl Iterator<Item = &Rect> {
        let states = self.states.iter().enumerate();
        let others =
            states.filter(|&(state, _)| state != edge.target && Some(state) != edge.source);
        others.map(|(_, outline)| outline)
    }

    fn holds(&self, area: Rect) -> bool {
        let frame = self.frame;
        (frame.left <= area.left && area.right <= frame.right)
            && (frame.top <= area.top && area.bottom <= frame.bottom)
    }

    /// The arrows that are placed, with their labels.
    fn others(&self, except: Option<usize>) -> impl Iterator<Item = (&Bow, Rect)> {
        let placed = self.placed.iter().enumerate();
        placed.filter_map(move |(edge, placed)| {
            let placed = placed.as_ref().filter(|_| Some(edge) != except)?;
            Some((&self.bows[edge][placed.choice].0, placed.label))
        })
    }

    /// Where the label is, and what may be in its way.
    fn area(&self, edge: usize) -> Rect {
        let placed = self.placed[edge].as_ref();
        placed.map_or(Rect::default(), |it| {
            it.label.union(self.bows[edge][it.choice].0.bounds)
        })
    }

    fn cost(&self, edge: usize) -> f64 {
        self.placed[edge].as_ref().map_or(FAULT, |placed| {
            let bow = &self.bows[edge][placed.choice].0;
            let others = Vec::from_iter(self.others(Some(edge)));
            line_cost(bow, &others, FAULT) + self.label_cost(placed.label, bow, &others, FAULT)
        })
    }

    fn settle(&mut self, edge: usize) {
        let others = Vec::from_iter(self.others(Some(edge)));
        let Connection { source, label, .. } = self.edges[edge];
        let mut best = (f64::MAX, None);
        for (choice, (bow, own_cost)) in self.bows[edge].iter().enumerate() {
            let cost = own_cost + line_cost(bow, &others, best.0 - own_cost);
            for (done, side) in LABEL_PLACES.iter().flat_map(|&it| [(it, 1.0), (it, -1.0)]) {
                // The grade of an initial state stands at the tail of its arrow.
                let along = if source.is_some() { done } else { done - 0.4 };
                let cost = cost + (done - 0.5).abs() * 6.0;
                if cost >= best.0 {
                    break;
                }
                let label = bow.beside(along.max(0.0), side, label);
                let cost = cost + self.label_cost(label, bow, &others, best.0 - cost);
                if cost < best.0 {
                    best = (cost, Some(Placed { choice, label }));
                }
            }
        }
        self.placed[edge] = best.1;
    }

    /// It stops counting at `most`.
    fn label_cost(&self, label: Rect, own: &Bow, others: &[(&Bow, Rect)], most: f64) -> f64 {
        if label.width() == 0.0 {
            return 0.0;
        }
        let (close, near) = (label.grown(3.0), label.grown(FAR_FROM_LABEL));
        let is_cramped = !self.holds(label)
            || own.touches(label.grown(1.0))
            || Rect::at(own.neck()).grown(1.0).overlaps(close)
            || self.states.iter().any(|state| state.overlaps(close));
        let mut cost = if is_cramped { 2.0 * FAULT } else { 0.0 };
        for &(bow, other) in others {
            if cost >= most {
                break;
            }
            cost += nearness(bow, label);
            if other.overlaps(near) && other.width() > 0.0 {
                // Two labels that nearly touch read as one arrow's.
                cost += match [close, label.grown(9.0)].map(|area| other.overlaps(area)) {
                    [true, _] => FAULT,
                    [_, true] => 6.0,
                    _ => 1.0,
                };
            }
        }
        cost
    }
}

/// The cost of an arrow that passes another's label, and might be taken for its owner.
fn nearness(bow: &Bow, label: Rect) -> f64 {
    if !bow.touches(label.grown(FAR_FROM_LABEL)) || label.width() == 0.0 {
        0.0
    } else if bow.touches(label.grown(CLEAR_OF_LABEL)) {
        FAULT
    } else if bow.touches(label.grown(2.0 * CLEAR_OF_LABEL)) {
        11.0
    } else {
        2.5
    }
}

/// It stops counting at `most`.
fn line_cost(bow: &Bow, others: &[(&Bow, Rect)], most: f64) -> f64 {
    let mut cost = 0.0;
    for &(other, label) in others {
        if cost >= most {
            break;
        }
        cost += nearness(bow, label);
        if !bow.bounds.grown(10.0).overlaps(other.bounds) {
            continue;
        }
        if bow.crosses(other) {
            cost += CROSSING;
        }
        // Two arrows that run together, or share a head, cannot be told apart.
        let near = |reach| {
            bow.points_near(other, reach)
                .max(other.points_near(bow, reach))
        };
        let alongside = near(10.0);
        if alongside > 1 {
            cost += (alongside * alongside) as f64 / 2.0;
            cost += match near(5.0) {
                close @ 0..=3 => (close * close) as f64,
                _ => FAULT,
            };
        }
        cost += match bow.neck().distance(other.neck()) {
            ..5.0 => FAULT,
            ..9.0 => 6.0,
            _ => 0.0,
        };
        if bow
            .tip()
            .distance(other.points[0])
            .min(other.tip().distance(bow.points[0]))
            < 4.0
        {
            cost += 6.0;
        }
    }
    cost
}
