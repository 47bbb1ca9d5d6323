//! An arrow of one cubic curve, and what it touches.

use crate::render::drawing::geometry::{
    Arrow, Dimensions, HEAD_LENGTH, Point, Rect, bezier, length, point,
};
use crate::render::drawing::layout::clutter::cross;
use crate::render::drawing::layout::columns::LOOP_HEIGHT;
use crate::render::drawing::layout::routes::INITIAL_ARROW;

/// How many straight pieces stand for the curve.
const PIECES: usize = 10;
/// Between a label and its arrow.
const LABEL_GAP: f64 = 3.5;

#[derive(Clone, Copy)]
struct Cubic([Point; 4]);

impl Cubic {
    fn at(&self, done: f64) -> Point {
        let [start, first, second, end] = self.0;
        point(
            bezier([start.x, first.x, second.x, end.x], done),
            bezier([start.y, first.y, second.y, end.y], done),
        )
    }

    /// The control point that de Casteljau's construction gives for three shares.
    fn blossom(&self, [first, second, third]: [f64; 3]) -> Point {
        let [a, b, c] = [0, 1, 2].map(|at| self.0[at].towards(self.0[at + 1], first));
        a.towards(b, second).towards(b.towards(c, second), third)
    }

    /// How far along it the curve is `margin` away from `state`.
    fn leaves(&self, state: Rect, margin: f64, inside: f64, outside: f64) -> f64 {
        state.exit(margin, |along| self.at(along), [inside, outside], 14)
    }
}

pub(super) struct Bow {
    curve: Cubic,
    /// Along the curve, and last the tip.
    pub(super) points: [Point; PIECES + 2],
    pub(super) bounds: Rect,
}

impl Bow {
    /// It stands out to its left by `bend` at the middle.
    pub(super) fn between(source: Rect, target: Rect, bend: f64) -> Self {
        let from = axis_point(source, target.centre());
        let to = axis_point(target, from);
        let reach = bend / 0.75 / from.distance(to);
        let handle = |share| {
            let Point { x, y } = from.towards(to, share);
            point(x + (to.y - from.y) * reach, y - (to.x - from.x) * reach)
        };
        let curve = Cubic([from, handle(0.28), handle(0.72), to]);
        Self::cut(curve, curve.leaves(source, 0.0, 0.0, 0.6), target)
    }

    /// `way` has length 1.
    pub(super) fn self_loop(state: Rect, way: Point) -> Self {
        const SPREAD: f64 = 44.0;
        let (foot, reach) = (foot(state, way), (state.radius() + LOOP_HEIGHT) / 0.75);
        let handle = |side: f64| {
            point(
                foot.x + way.x * reach + way.y * side,
                foot.y + way.y * reach - way.x * side,
            )
        };
        let curve = Cubic([foot, handle(SPREAD), handle(-SPREAD), foot]);
        Self::cut(curve, curve.leaves(state, 0.0, 0.0, 0.5), state)
    }

    /// The arrow into an initial state, which comes from `way`.
    pub(super) fn entry(state: Rect, way: Point) -> Self {
        let (foot, reach) = (foot(state, way), state.radius() + INITIAL_ARROW);
        let start = point(foot.x + way.x * reach, foot.y + way.y * reach);
        let curve = Cubic([0.0, 1.0, 2.0, 3.0].map(|third| start.towards(foot, third / 3.0)));
        Self::cut(curve, 0.0, state)
    }

    fn cut(whole: Cubic, start: f64, target: Rect) -> Self {
        let outside = if start > 0.0 { 0.45 } else { 0.0 };
        let end = whole.leaves(target, HEAD_LENGTH, 1.0, outside);
        let shares = [[start; 3], [start, start, end], [start, end, end], [end; 3]];
        let curve = Cubic(shares.map(|shares| whole.blossom(shares)));
        let mut points = std::array::from_fn(|step| curve.at(step as f64 / PIECES as f64));
        points[PIECES + 1] = whole.at(whole.leaves(target, 0.8, 1.0, end));
        let boxes = points.map(Rect::at).into_iter();
        Self {
            curve,
            points,
            bounds: boxes.fold(Rect::at(points[0]), Rect::union),
        }
    }

    pub(super) fn arrow(&self) -> Arrow {
        let [start, first, second, end] = self.curve.0;
        Arrow {
            start,
            curves: vec![[first, second, end]],
            tip: self.tip(),
        }
    }

    pub(super) fn tip(&self) -> Point {
        self.points[PIECES + 1]
    }

    /// Where its head starts.
    pub(super) fn neck(&self) -> Point {
        self.points[PIECES]
    }

    /// A box that stands beside the curve: to its left if `side` is 1, and to its right if -1.
    pub(super) fn beside(&self, done: f64, side: f64, size: Dimensions) -> Rect {
        let (before, after) = (self.curve.at(done - 0.01), self.curve.at(done + 0.01));
        let scale = side / before.distance(after).max(f64::EPSILON);
        let out = point((after.y - before.y) * scale, (before.x - after.x) * scale);
        let reach = LABEL_GAP + (out.x.abs() * size.width + out.y.abs() * size.height) / 2.0;
        // Beside a slope, the box slides along it until a corner is at the place.
        let corner = point(
            out.x.signum() * (out.x.abs() * 3.0).min(1.0) * size.width / 2.0,
            out.y.signum() * (out.y.abs() * 3.0).min(1.0) * size.height / 2.0,
        );
        let (lift, place) = (
            reach - corner.x * out.x - corner.y * out.y,
            self.curve.at(done),
        );
        let centre = point(
            place.x + corner.x + out.x * lift,
            place.y + corner.y + out.y * lift,
        );
        Rect::around(centre, size)
    }

    pub(super) fn touches(&self, area: Rect) -> bool {
        self.bounds.overlaps(area)
            && self.points.windows(2).any(|piece| {
                let (from, to) = (piece[0], piece[1]);
                let centre = area.centre();
                let (across, down) = (to.x - from.x, to.y - from.y);
                let off = across * (centre.y - from.y) - down * (centre.x - from.x);
                Rect::at(from).union(Rect::at(to)).overlaps(area)
                    && 2.0 * off.abs() <= across.abs() * area.height() + down.abs() * area.width()
            })
    }

    /// How many of its points are within `reach` of the other.
    pub(super) fn points_near(&self, other: &Self, reach: f64) -> usize {
        let area = other.bounds.grown(reach);
        if !area.overlaps(self.bounds) {
            return 0;
        }
        // Every other point is enough for so gentle a curve.
        let is_near = |place: &&Point| {
            (area.left < place.x && place.x < area.right)
                && (area.top < place.y && place.y < area.bottom)
                && (0..PIECES / 2).any(|at| {
                    distance(**place, other.points[2 * at], other.points[2 * at + 2]) < reach
                })
        };
        self.points[1..=PIECES].iter().filter(is_near).count()
    }

    pub(super) fn crosses(&self, other: &Self) -> bool {
        let corners =
            |Self { points, .. }: &Self| [points[0], points[3], points[7], points[PIECES + 1]];
        self.bounds.overlaps(other.bounds) && cross(&corners(self), &corners(other))
    }
}

/// From `place` to the straight piece between two points.
fn distance(place: Point, from: Point, to: Point) -> f64 {
    let (across, down) = (to.x - from.x, to.y - from.y);
    let (x, y) = (place.x - from.x, place.y - from.y);
    let share = ((x * across + y * down) / (across * across + down * down)).clamp(0.0, 1.0);
    length(x - share * across, y - share * down)
}

/// The point nearest to `place` on the line between the centres of a state's round ends.
fn axis_point(state: Rect, place: Point) -> Point {
    let (centre, half) = (state.centre(), state.width() / 2.0 - state.radius());
    point(place.x.clamp(centre.x - half, centre.x + half), centre.y)
}

/// The point of that line from which a loop or an entry goes out this `way`.
fn foot(state: Rect, way: Point) -> Point {
    let centre = state.centre();
    axis_point(state, point(centre.x + way.x * state.width(), centre.y))
}
