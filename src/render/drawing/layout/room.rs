//! The space in which one route may move without coming near anything else.

use std::ops::Range;

use super::columns::{Flank, LABEL_GAP};
use super::spline::Spline;
use crate::render::drawing::geometry::{Dimensions, Rect, length, point};

/// Curves are compared at multiples of this x.
const STEP: f64 = 4.0;
/// The room that an arrow leaves around other arrows, labels and states.
const CLEARANCE: f64 = 10.0;
/// How far a crossing may slide, in steps.
const CROSSING_SLACK: usize = 14;

pub(super) struct Obstacle {
    pub(super) bounds: Rect,
    /// The state that it is, which its own arrows may touch.
    pub(super) state: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Route {
    pub(super) spline: Spline,
    pub(super) states: [Option<usize>; 2],
    pub(super) label: Rect,
    /// Where room was kept for the label, in case it does not fit at the middle.
    pub(super) label_x: f64,
    pub(super) side: Flank,
    pub(super) has_twin: bool,
}

/// A curve's height at each step.
pub(super) struct Trace {
    steps: Range<usize>,
    heights: Vec<f64>,
}

impl Trace {
    pub(super) fn of(spline: &Spline) -> Self {
        let steps =
            (spline.first().x / STEP).ceil() as usize..(spline.last().x / STEP) as usize + 1;
        let heights = steps
            .clone()
            .map(|step| spline.y(step as f64 * STEP))
            .collect();
        Self { steps, heights }
    }

    fn y(&self, step: usize) -> f64 {
        self.heights[step - self.steps.start]
    }

    /// Its steps that cover the stretch from `left` to `right`.
    fn over(&self, left: f64, right: f64) -> Range<usize> {
        ((left / STEP) as usize).max(self.steps.start)
            ..((right / STEP).ceil() as usize + 1).min(self.steps.end)
    }

    fn touches(&self, area: Rect) -> bool {
        let steps = self.over(area.left, area.right);
        steps.clone().any(|step| self.y(step) > area.top)
            && steps.into_iter().any(|step| self.y(step) < area.bottom)
    }
}

/// It holds while the other routes stay still.
pub(super) struct Room<'a> {
    own: &'a Trace,
    /// The least and greatest y allowed at each of its steps.
    limits: Vec<(f64, f64)>,
    boxes: Vec<Rect>,
    traces: Vec<&'a Trace>,
}

impl<'a> Room<'a> {
    pub(super) fn around(
        index: usize,
        routes: &[Route],
        traces: &'a [Trace],
        obstacles: &[Obstacle],
    ) -> Self {
        let (route, own) = (&routes[index], &traces[index]);
        let limits = vec![(f64::MIN, f64::MAX); own.heights.len()];
        let mut room = Self {
            own,
            limits,
            boxes: Vec::new(),
            traces: Vec::new(),
        };
        for obstacle in obstacles {
            room.boxes.push(obstacle.bounds);
            if obstacle.state.is_none() || !route.states.contains(&obstacle.state) {
                room.avoid_box(&route.spline, obstacle.bounds.grown(CLEARANCE / 2.0));
            }
        }
        for other in (0..routes.len()).filter(|&other| other != index) {
            if routes[other].label.width() > 0.0 {
                room.boxes.push(routes[other].label);
                room.avoid_box(&route.spline, routes[other].label.grown(CLEARANCE - 2.0));
            }
            room.traces.push(&traces[other]);
            room.avoid_curve(&route.spline, &routes[other].spline, &traces[other]);
        }
        room
    }

    /// Keeps the route on one side of `y`, or at least no further over than it is.
    fn limit(&mut self, step: usize, stays_below: bool, y: f64) {
        let (least, greatest) = &mut self.limits[step - self.own.steps.start];
        if stays_below {
            *least = least.max(y.min(self.own.y(step)));
        } else {
            *greatest = greatest.min(y.max(self.own.y(step)));
        }
    }

    fn avoid_box(&mut self, spline: &Spline, area: Rect) {
        let is_below = spline.y(area.centre().x) > area.centre().y;
        for step in self.own.over(area.left, area.right) {
            self.limit(
                step,
                is_below,
                if is_below { area.bottom } else { area.top },
            );
        }
    }

    fn avoid_curve(&mut self, spline: &Spline, other: &Spline, trace: &Trace) {
        let own = self.own;
        let steps = own.steps.start.max(trace.steps.start) + 1
            ..own.steps.end.min(trace.steps.end).saturating_sub(1);
        let is_below = |step: usize| own.y(step) > trace.y(step);
        let crossings: Vec<usize> = steps
            .clone()
            .skip(1)
            .filter(|&step| is_below(step - 1) != is_below(step))
            .collect();
        let shared_ends = [
            (spline.first(), other.first()),
            (spline.last(), other.last()),
        ];
        for step in steps {
            // Arrows of one state meet inside it, so they can part only gradually.
            let parted = (shared_ends.iter().filter(|(end, other)| end == other))
                .map(|(end, _)| (step as f64 * STEP - end.x).abs() * 0.4 - 2.0)
                .fold(f64::MAX, f64::min);
            let may_cross = parted > 3.0 * CLEARANCE
                && crossings
                    .iter()
                    .any(|crossing| crossing.abs_diff(step) <= CROSSING_SLACK);
            if parted < 2.0 || may_cross {
                continue;
            }
            let slope = (trace.y(step + 1) - trace.y(step)) / STEP;
            let gap = parted.min(CLEARANCE) * length(1.0, slope).min(2.0);
            self.limit(
                step,
                is_below(step),
                trace.y(step) + if is_below(step) { gap } else { -gap },
            );
        }
    }

    /// Gives the route this curve if it and its label then fit. It differs only within `changed`.
    pub(super) fn adopt(&self, route: &mut Route, spline: Spline, changed: Range<f64>) -> bool {
        let steps = self
            .own
            .over(changed.start, changed.end.min(spline.last().x));
        let fits = steps.into_iter().all(|step| {
            let (least, greatest) = self.limits[step - self.own.steps.start];
            (least - 0.05..=greatest + 0.05).contains(&spline.y(step as f64 * STEP))
        });
        if !fits {
            return false;
        }
        if route.label.width() > 0.0
            && changed.start < route.label.right
            && route.label.left < changed.end
        {
            let Some(label) = self.place_label(route, &spline) else {
                return false;
            };
            route.label = label;
        }
        route.spline = spline;
        true
    }

    fn place_label(&self, route: &Route, spline: &Spline) -> Option<Rect> {
        let size = Dimensions {
            width: route.label.width(),
            height: route.label.height(),
        };
        let sides = [route.side.sign(), -route.side.sign()];
        let shifts = [0.0, -10.0, 10.0, -22.0, 22.0];
        let middle = route.states[0].map(|_| (spline.first().x + spline.last().x) / 2.0);
        let anchors = middle.into_iter().chain([route.label_x]);
        let mut places = anchors
            .flat_map(|anchor| sides.map(|side| shifts.map(|shift| (side, anchor + shift))))
            .flatten();
        places.find_map(|(side, along)| {
            // Beside a slope it is the label's corner that belongs at the middle of the arrow.
            let x = along - side * (spline.slope(along) * 1.2).clamp(-0.9, 0.9) * size.width / 2.0;
            let reach = size.width / 2.0 + LABEL_GAP;
            let (top, bottom) = spline.extent(x - reach, x + reach);
            let y = if side < 0.0 { top } else { bottom } + side * (LABEL_GAP + size.height / 2.0);
            let label = Rect::around(point(x, y), size);
            let is_free = !self
                .boxes
                .iter()
                .any(|other| other.overlaps(label.grown(4.0)))
                && !self
                    .traces
                    .iter()
                    .any(|trace| trace.touches(label.grown(CLEARANCE - 3.0)));
            is_free.then_some(label)
        })
    }
}
