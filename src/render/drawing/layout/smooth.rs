//! Takes the wiggles out of routes by dropping and nudging knots, as far as there is room.

use std::ops::Range;

use super::room::{Obstacle, Room, Route, Trace};
use super::spline::Spline;
use crate::model::{Budget, Limited};
use crate::render::drawing::geometry::{Point, point};

/// One route often has room only after its neighbour has moved.
const PASSES: usize = 5;
/// Passes times knots. A tangle gets fewer passes, which would not make it legible anyway.
const EFFORT: usize = 16_000;
/// Nudging a route costs the square of its knots.
const MOST_KNOTS_NUDGED: usize = 10;

pub(super) fn smooth(routes: &mut [Route], obstacles: &[Obstacle], budget: &Budget) -> Limited<()> {
    let mut traces: Vec<Trace> = routes
        .iter()
        .map(|route| Trace::of(&route.spline))
        .collect();
    let knots: usize = routes.iter().map(|route| route.spline.knots.len()).sum();
    for pass in 0..(EFFORT / knots.max(1)).clamp(1, PASSES) {
        for index in 0..routes.len() {
            let mut route = routes[index].clone();
            if route.spline.knots.len() == 2 {
                continue;
            }
            budget.check_time()?;
            let room = Room::around(index, routes, &traces, obstacles);
            // Once nudging starts, a change must be for the better, or the two would undo each
            // other.
            let is_polishing = pass >= 2;
            simplify(&mut route, &room, is_polishing);
            // The two bows of a two-way link would be pulled flat against each other.
            let is_bow = route.has_twin && route.spline.knots.len() == 3;
            if is_polishing && !is_bow && route.spline.knots.len() <= MOST_KNOTS_NUDGED {
                nudge(&mut route, &room);
            }
            traces[index] = Trace::of(&route.spline);
            routes[index] = route;
        }
    }
    Ok(())
}

fn simplify(route: &mut Route, room: &Room, is_polishing: bool) {
    let attempt = |route: &mut Route, knots, changed| {
        let spline = Spline::through(knots);
        (!is_polishing || spline.strain() <= route.spline.strain())
            && room.adopt(route, spline, changed)
    };
    if plain_shapes(route)
        .into_iter()
        .any(|knots| attempt(route, knots, f64::MIN..f64::MAX))
    {
        return;
    }
    let fewest = if route.has_twin { 3 } else { 2 };
    // Merging two knots before dropping either keeps a bend where it was.
    for taken in [2, 1] {
        let mut place = 1;
        while place + taken < route.spline.knots.len() && route.spline.knots.len() > fewest {
            let mut knots = route.spline.knots.clone();
            let changed = influence(&knots, place..place + taken);
            let x = (knots[place].x + knots[place + 1].x) / 2.0;
            knots.splice(
                place..place + taken,
                (taken == 2).then(|| point(x, route.spline.y(x))),
            );
            if !attempt(route, knots, changed) || taken == 2 {
                place += 1;
            }
        }
    }
}

/// Moves each inner knot in ever smaller steps while that eases the curve.
fn nudge(route: &mut Route, room: &Room) {
    const CLOSEST: f64 = 8.0;
    let mut strain = route.spline.strain();
    for step in [24.0, 12.0, 12.0, 6.0, 3.0] {
        for place in 1..route.spline.knots.len() - 1 {
            for (across, down) in [(1.0, 0.0), (-1.0, 0.0), (0.0, 0.5), (0.0, -0.5)] {
                let mut knots = route.spline.knots.clone();
                let x = knots[place].x + across * step;
                if x < knots[place - 1].x + CLOSEST || x > knots[place + 1].x - CLOSEST {
                    continue;
                }
                // Sideways, a knot slides along its tangent, which rounds a corner from outside.
                let rise = across * route.spline.slope(knots[place].x) + down;
                knots[place] = point(x, knots[place].y + rise * step);
                let changed = influence(&knots, place..place + 1);
                let spline = Spline::through(knots);
                let eased = spline.strain();
                if eased < strain && room.adopt(route, spline, changed) {
                    strain = eased;
                }
            }
        }
    }
}

/// The stretch of x over which the knots at `places` shape the curve.
fn influence(knots: &[Point], places: Range<usize>) -> Range<f64> {
    knots[places.start.saturating_sub(2)].x..knots[(places.end + 1).min(knots.len() - 1)].x
}

/// The shapes to try first, best first: a straight line, a single bow, a bow with two shoulders.
fn plain_shapes(route: &Route) -> Vec<Vec<Point>> {
    let spline = &route.spline;
    let (first, last) = (spline.first(), spline.last());
    let mut shapes = Vec::new();
    if !route.has_twin {
        shapes.push(vec![first, last]);
    }
    for shares in [&[0.5][..], &[0.25, 0.75]] {
        if spline.knots.len() > shares.len() + 2 {
            shapes.extend([1.0, 1.15, 1.3].map(|bulge| {
                let inner = shares.iter().map(|share| {
                    let (x, level) = (
                        first.x + share * (last.x - first.x),
                        first.y + share * (last.y - first.y),
                    );
                    point(x, level + bulge * (spline.y(x) - level))
                });
                [first].into_iter().chain(inner).chain([last]).collect()
            }));
        }
    }
    shapes
}
