//! How hard a layout is to read, so that the clearest of several can be chosen.

use super::routes::Layout;
use crate::render::drawing::geometry::{Point, Rect, point};

/// Each cost is in crossings. This is for each radian by which an arrow turns.
const TURN: f64 = 0.6;
/// For a label that has another's arrow within `NEAR` of it.
const DOUBTFUL_LABEL: f64 = 1.5;
const NEAR: f64 = 14.0;

impl Layout {
    pub(crate) fn clutter(&self) -> f64 {
        let lines = self.edges.iter().map(|(arrow, _)| {
            let mut points = Vec::from_iter(arrow.samples().step_by(2).chain([arrow.tip]));
            points.dedup_by(|next, last| next.distance(*last) < 4.0);
            (arrow.bounds(), points)
        });
        let lines = Vec::from_iter(lines);
        let mut clutter = 0.0;
        for (index, (bounds, points)) in lines.iter().enumerate() {
            clutter += TURN * points.windows(3).map(turn).sum::<f64>();
            let label = self.edges[index].1;
            let around = label.grown(NEAR);
            for (other, (its_bounds, its_points)) in lines.iter().enumerate() {
                if other < index && bounds.overlaps(*its_bounds) && cross(points, its_points) {
                    clutter += 1.0;
                }
                if other != index
                    && label.width() > 0.0
                    && around.overlaps(*its_bounds)
                    && its_points.iter().any(|&it| around.overlaps(Rect::at(it)))
                {
                    clutter += DOUBTFUL_LABEL;
                }
            }
        }
        clutter
    }
}

/// About the angle at the middle one of three points.
fn turn(points: &[Point]) -> f64 {
    let heading = |from: Point, to: Point| {
        let span = from.distance(to);
        point((to.x - from.x) / span, (to.y - from.y) / span)
    };
    heading(points[0], points[1]).distance(heading(points[1], points[2]))
}

/// Whether two chains of straight pieces cross.
pub(super) fn cross(one: &[Point], other: &[Point]) -> bool {
    let side = |piece: &[Point], place: Point| {
        let (from, to) = (piece[0], piece[1]);
        (to.x - from.x) * (place.y - from.y) > (to.y - from.y) * (place.x - from.x)
    };
    let parts = |piece: &[Point], by: &[Point]| side(by, piece[0]) != side(by, piece[1]);
    (one.windows(2)).any(|own| {
        other
            .windows(2)
            .any(|its| parts(own, its) && parts(its, own))
    })
}
