//! Points, boxes and curves, in pixels with y running down the page.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

pub(super) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// Mirrored in the diagonal, which turns left-to-right into top-to-bottom.
    pub(super) fn turned(self) -> Self {
        point(self.y, self.x)
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        length(self.x - other.x, self.y - other.y)
    }

    /// The point this share of the way to `other`.
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        point(
            self.x + (other.x - self.x) * share,
            self.y + (other.y - self.y) * share,
        )
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Dimensions {
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Dimensions {
    pub(super) const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    pub(super) fn turned(self) -> Self {
        Self::new(self.height, self.width)
    }

    /// The least that holds each of the two.
    pub(super) fn max(self, other: Self) -> Self {
        Self::new(self.width.max(other.width), self.height.max(other.height))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rect {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
}

impl Rect {
    pub(super) fn around(centre: Point, size: Dimensions) -> Self {
        Self {
            left: centre.x - size.width / 2.0,
            top: centre.y - size.height / 2.0,
            right: centre.x + size.width / 2.0,
            bottom: centre.y + size.height / 2.0,
        }
    }

    pub(super) fn at(place: Point) -> Self {
        Self::around(place, Dimensions::default())
    }

    pub(super) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn size(self) -> Dimensions {
        Dimensions::new(self.width(), self.height())
    }

    /// Of the ends of the round-ended shape that fills this box.
    pub(super) fn radius(self) -> f64 {
        self.width().min(self.height()) / 2.0
    }

    pub(super) fn turned(self) -> Self {
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }

    pub(super) fn moved(self, across: f64, down: f64) -> Self {
        Self {
            left: self.left + across,
            top: self.top + down,
            right: self.right + across,
            bottom: self.bottom + down,
        }
    }

    pub(super) fn centre(self) -> Point {
        point(
            (self.left + self.right) / 2.0,
            (self.top + self.bottom) / 2.0,
        )
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Where `curve` is `margin` away from the outline, found by halving the range `steps` times.
    pub(super) fn exit(
        self,
        margin: f64,
        curve: impl Fn(f64) -> Point,
        [mut inside, mut outside]: [f64; 2],
        steps: usize,
    ) -> f64 {
        for _ in 0..steps {
            let middle = (inside + outside) / 2.0;
            if self.distance_from_outline(curve(middle)) < margin {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        outside
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// How far `place` lies outside the round-ended shape that fills this box.
    pub(super) fn distance_from_outline(self, place: Point) -> f64 {
        let (centre, radius) = (self.centre(), self.radius());
        let beyond = |offset: f64, side: f64| (offset.abs() - (side / 2.0 - radius)).max(0.0);
        let across = beyond(place.x - centre.x, self.width());
        length(across, beyond(place.y - centre.y, self.height())) - radius
    }
}

/// Unlike `hypot`, this gives the same bits on every platform.
pub(super) fn length(across: f64, down: f64) -> f64 {
    (across * across + down * down).sqrt()
}

pub(super) const HEAD_LENGTH: f64 = 9.0;
const HEAD_HALF_WIDTH: f64 = 3.3;

/// A chain of cubic Bézier curves, with an arrowhead from its end to `tip`.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) start: Point,
    /// Two control points and an end each.
    pub(super) curves: Vec<[Point; 3]>,
    pub(super) tip: Point,
}

impl Arrow {
    pub(super) fn turned(self) -> Self {
        Self {
            start: self.start.turned(),
            curves: Vec::from_iter(self.curves.iter().map(|it| it.map(Point::turned))),
            tip: self.tip.turned(),
        }
    }

    pub(super) fn head(&self) -> [Point; 3] {
        let base = self.curves.last().map_or(self.start, |curve| curve[2]);
        let (across, down) = (self.tip.x - base.x, self.tip.y - base.y);
        let scale = HEAD_HALF_WIDTH / length(across, down).max(f64::EPSILON);
        let corner =
            |side: f64| point(base.x - side * down * scale, base.y + side * across * scale);
        [self.tip, corner(1.0), corner(-1.0)]
    }

    /// Points along the line, close enough together to stand for it.
    pub(super) fn samples(&self) -> impl Iterator<Item = Point> {
        const STEPS: u8 = 16;
        let starts = std::iter::once(self.start).chain(self.curves.iter().map(|curve| curve[2]));
        starts
            .zip(&self.curves)
            .flat_map(|(start, &[first, second, end])| {
                (0..=STEPS).map(move |step| {
                    let done = f64::from(step) / f64::from(STEPS);
                    point(
                        bezier([start.x, first.x, second.x, end.x], done),
                        bezier([start.y, first.y, second.y, end.y], done),
                    )
                })
            })
    }

    pub(super) fn bounds(&self) -> Rect {
        self.samples()
            .chain(self.head())
            .map(Rect::at)
            .fold(Rect::at(self.tip), Rect::union)
    }
}

pub(super) fn bezier([start, first, second, end]: [f64; 4], done: f64) -> f64 {
    let left = 1.0 - done;
    left * left * (left * start + 3.0 * done * first)
        + done * done * (3.0 * left * second + done * end)
}

/// A coordinate as short text.
pub(super) fn rounded(value: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (value * 10.0).round() / 10.0 + 0.0
}
