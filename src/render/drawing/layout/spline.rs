//! A smooth curve through knots that run left to right. It never overshoots between two knots.

use crate::render::drawing::geometry::{Arrow, HEAD_LENGTH, Point, Rect, bezier, length, point};

/// At least two knots, in strictly increasing x.
#[derive(Clone)]
pub(super) struct Spline {
    pub(super) knots: Vec<Point>,
    slopes: Vec<f64>,
}

impl Spline {
    pub(super) fn through(knots: Vec<Point>) -> Self {
        let chords: Vec<f64> = knots
            .windows(2)
            .map(|pair| (pair[1].y - pair[0].y) / (pair[1].x - pair[0].x))
            .collect();
        let last = chords.len();
        let mut slopes = vec![chords[0]; last + 1];
        for (slope, pair) in slopes[1..].iter_mut().zip(chords.windows(2)) {
            let product = pair[0] * pair[1];
            *slope = if product > 0.0 {
                2.0 * product / (pair[0] + pair[1])
            } else {
                0.0
            };
        }
        if last > 1 {
            // The end pieces are parabolas.
            slopes[0] = 2.0 * chords[0] - slopes[1];
            slopes[last] = 2.0 * chords[last - 1] - slopes[last - 1];
        }
        Self { knots, slopes }
    }

    pub(super) fn first(&self) -> Point {
        self.knots[0]
    }

    pub(super) fn last(&self) -> Point {
        self.knots[self.knots.len() - 1]
    }

    /// The control heights of the piece at `x`, how far along it `x` is, and its width.
    fn piece(&self, x: f64) -> ([f64; 4], f64, f64) {
        let next = self
            .knots
            .partition_point(|knot| knot.x <= x)
            .clamp(1, self.knots.len() - 1);
        let (from, to) = (self.knots[next - 1], self.knots[next]);
        let width = to.x - from.x;
        let heights = [
            from.y,
            from.y + self.slopes[next - 1] * width / 3.0,
            to.y - self.slopes[next] * width / 3.0,
            to.y,
        ];
        (heights, ((x - from.x) / width).clamp(0.0, 1.0), width)
    }

    pub(super) fn y(&self, x: f64) -> f64 {
        let (heights, done, _) = self.piece(x);
        bezier(heights, done)
    }

    pub(super) fn slope(&self, x: f64) -> f64 {
        let ([start, first, second, end], done, width) = self.piece(x);
        let left = 1.0 - done;
        let rise = left * left * (first - start)
            + 2.0 * left * done * (second - first)
            + done * done * (end - second);
        3.0 * rise / width
    }

    fn at(&self, x: f64) -> Point {
        point(x, self.y(x))
    }

    /// The top and bottom of the curve between two values of x.
    pub(super) fn extent(&self, left: f64, right: f64) -> (f64, f64) {
        let inner = self
            .knots
            .iter()
            .filter(|knot| left < knot.x && knot.x < right);
        let heights = inner
            .map(|knot| knot.y)
            .chain([self.y(left), self.y(right)]);
        heights.fold((f64::MAX, f64::MIN), |(top, bottom), y| {
            (top.min(y), bottom.max(y))
        })
    }

    /// How ungainly the curve is: mostly its bending, and a little its length.
    pub(super) fn strain(&self) -> f64 {
        const PARTS: u8 = 6;
        const COST_OF_LENGTH: f64 = 0.0001;
        let mut strain = 0.0;
        for pair in self.knots.windows(2) {
            let step = (pair[1].x - pair[0].x) / f64::from(PARTS);
            let mut before = self.slope(pair[0].x);
            for part in 1..=PARTS {
                let after = self.slope(pair[0].x + step * f64::from(part));
                let stretch = length(1.0, (before + after) / 2.0);
                let turn = (after - before) / (stretch * stretch);
                strain += turn * turn / (step * stretch) + COST_OF_LENGTH * step * stretch;
                before = after;
            }
        }
        strain
    }

    /// The x between `inside` and `outside` at which the curve is `margin` away from `state`.
    fn leaves(&self, state: Rect, margin: f64, inside: f64, outside: f64) -> f64 {
        state.exit(margin, |along| self.at(along), [inside, outside], 32)
    }

    /// The part of the curve between the outlines of its states. With no source, it starts at
    /// most `reach` from the target.
    pub(super) fn arrow(&self, source: Option<Rect>, target: Rect, reach: f64) -> Arrow {
        let (mut from, mut to) = (self.first().x, self.last().x);
        let mut stops: Vec<f64> = self.knots.iter().map(|knot| knot.x).collect();
        if source.is_some_and(|source| source.left > target.left) {
            std::mem::swap(&mut from, &mut to);
            stops.reverse();
        }
        let start = match source {
            Some(source) => self.leaves(source, 0.0, from, to),
            None => self.leaves(target, reach, to, from),
        };
        let end = self.leaves(target, HEAD_LENGTH, to, from);
        stops.retain(|&x| start.min(end) < x && x < start.max(end));
        stops.insert(0, start);
        stops.push(end);
        let handle = |x: f64, reach: f64| point(x + reach, self.y(x) + reach * self.slope(x));
        let curves = stops.windows(2).map(|pair| {
            let third = (pair[1] - pair[0]) / 3.0;
            [
                handle(pair[0], third),
                handle(pair[1], -third),
                self.at(pair[1]),
            ]
        });
        Arrow {
            start: self.at(start),
            curves: curves.collect(),
            tip: self.at(self.leaves(target, 0.8, to, from)),
        }
    }
}
