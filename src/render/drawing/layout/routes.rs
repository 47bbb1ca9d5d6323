//! From cells to shapes: the columns' places, self-loops, and a first route for each arrow.

use super::columns::{Chain, Flank, Grid, LABEL_GAP, LOOP_HEIGHT, fan_height};
use super::connection::Connection;
use super::room::{Obstacle, Route};
use super::smooth::smooth;
use super::spline::Spline;
use crate::model::{Budget, Limited};
use crate::render::drawing::geometry::{Arrow, Dimensions, Point, Rect, point};

pub(crate) struct Layout {
    pub(crate) nodes: Vec<Rect>,
    /// Each edge's arrow and the box of its label.
    pub(crate) edges: Vec<(Arrow, Rect)>,
}

const NARROWEST_COLUMN: f64 = 10.0;
pub(super) const INITIAL_ARROW: f64 = 30.0;

/// The gap between two columns.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) narrowest: f64,
    pub(super) widest: f64,
    /// How much it widens for each unit that an arrow climbs in it.
    pub(super) growth: f64,
}

impl Layout {
    pub(super) fn turned(self) -> Self {
        let edges = self.edges.into_iter();
        Self {
            nodes: self.nodes.into_iter().map(Rect::turned).collect(),
            edges: Vec::from_iter(edges.map(|(arrow, label)| (arrow.turned(), label.turned()))),
        }
    }
}

#[derive(Clone, Copy)]
struct Extent {
    left: f64,
    right: f64,
}

impl Extent {
    fn centre(self) -> f64 {
        (self.left + self.right) / 2.0
    }
}

/// About how large the picture will be, which is known long before its routes are.
pub(super) fn rough_size(grid: &Grid, gap: Gap) -> Dimensions {
    let width = spans(grid, gap).last().map_or(0.0, |span| span.right);
    let cells = || grid.cells.iter();
    let top = cells().map(|it| it.y - it.above).fold(f64::MAX, f64::min);
    let bottom = cells().map(|it| it.y + it.below).fold(top, f64::max);
    Dimensions::new(width, bottom - top)
}

pub(super) fn route(
    grid: &Grid,
    gap: Gap,
    sizes: &[Dimensions],
    edges: &[Connection],
    budget: &Budget,
) -> Limited<Layout> {
    let spans = spans(grid, gap);
    let nodes: Vec<Rect> = (grid.cells.iter().zip(sizes))
        .map(|(cell, &size)| Rect::around(point(spans[cell.column].centre(), cell.y), size))
        .collect();
    let mut obstacles: Vec<Obstacle> = (nodes.iter().enumerate())
        .map(|(state, &bounds)| Obstacle {
            bounds,
            state: Some(state),
        })
        .collect();
    let mut drawn = vec![None; edges.len()];
    for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.is_loop()) {
        let (arrow, label) =
            self_loop(nodes[edge.target], grid.cells[edge.target].side, edge.label);
        obstacles.extend([arrow.bounds(), label].map(|bounds| Obstacle {
            bounds,
            state: None,
        }));
        drawn[index] = Some((arrow, label));
    }
    let planner = Planner {
        grid,
        spans,
        nodes: &nodes,
        sizes,
    };
    let mut routes: Vec<Route> = grid
        .chains
        .iter()
        .map(|chain| planner.first_route(chain, &edges[chain.edge]))
        .collect();
    smooth(&mut routes, &obstacles, budget)?;
    for (chain, route) in grid.chains.iter().zip(routes) {
        let edge = &edges[chain.edge];
        let reach = if edge.label.width > 0.0 {
            f64::MAX
        } else {
            INITIAL_ARROW
        };
        let arrow = route.spline.arrow(
            edge.source.map(|source| nodes[source]),
            nodes[edge.target],
            reach,
        );
        drawn[chain.edge] = Some((arrow, route.label));
    }
    Ok(Layout {
        nodes,
        edges: drawn.into_iter().flatten().collect(),
    })
}

/// Where each column lies. A gap is wider where arrows have further to climb.
fn spans(grid: &Grid, gap: Gap) -> Vec<Extent> {
    let mut left = 0.0;
    let mut spans = Vec::new();
    for column in &grid.columns {
        let (mut width, mut climb) = (NARROWEST_COLUMN, 0.0_f64);
        for cell in column.iter().map(|&cell| &grid.cells[cell]) {
            width = width.max(cell.width);
            for &next in &cell.right {
                climb = climb.max((grid.cells[next].y - cell.y).abs());
            }
        }
        spans.push(Extent {
            left,
            right: left + width,
        });
        left += width + (gap.narrowest + climb * gap.growth).min(gap.widest);
    }
    spans
}

fn self_loop(state: Rect, side: Flank, label: Dimensions) -> (Arrow, Rect) {
    const FOOT: f64 = 7.5;
    let (centre, radius) = (state.centre(), state.radius());
    let on_curve = (FOOT - (state.width() / 2.0 - radius)).max(0.0);
    let foot = state.height() / 2.0 - radius + (radius * radius - on_curve * on_curve).sqrt();
    let top = state.height() / 2.0 + LOOP_HEIGHT;
    let place = |across: f64, out: f64| point(centre.x + across, centre.y + side.sign() * out);
    let arrow = Arrow {
        start: place(-FOOT, foot),
        curves: vec![
            [
                place(-14.0, foot + 14.0),
                place(-11.0, top),
                place(0.0, top),
            ],
            [
                place(9.0, top),
                place(12.0, top - 8.0),
                place(FOOT + 2.4, foot + 9.4),
            ],
        ],
        tip: place(FOOT, foot + 0.8),
    };
    (
        arrow,
        Rect::around(place(0.0, top + LABEL_GAP + label.height / 2.0), label),
    )
}

struct Planner<'a> {
    grid: &'a Grid,
    spans: Vec<Extent>,
    nodes: &'a [Rect],
    sizes: &'a [Dimensions],
}

impl Planner<'_> {
    /// A route that is level within each column and climbs only in the gaps, so it touches nothing.
    fn first_route(&self, chain: &Chain, edge: &Connection) -> Route {
        let mut knots = Vec::new();
        let holder = &self.grid.cells[chain.label_cell];
        let mut label_x = self.spans[holder.column].centre();
        for (place, &index) in chain.cells.iter().enumerate() {
            let cell = &self.grid.cells[index];
            let Extent { mut left, right } = self.spans[cell.column];
            if index >= self.grid.state_count {
                if edge.source.is_none() {
                    left = right - edge.label.width.max(NARROWEST_COLUMN);
                    label_x = (left + right) / 2.0;
                }
                knots.extend([point(left, cell.y), point(right, cell.y)]);
                continue;
            }
            // Arrows aim at the centre of the state's nearer rounded end.
            let state = self.nodes[index];
            let radius = state.radius();
            if place == 0 {
                let port = self.port(index, &cell.right, chain.cells[1], right);
                knots.extend([point(state.right - radius, cell.y), port]);
            } else {
                let port = self.port(index, &cell.left, chain.cells[place - 1], left);
                knots.extend([port, point(state.left + radius, cell.y)]);
            }
        }
        let label_y = holder.y + holder.side.sign() * (LABEL_GAP + edge.label.height / 2.0);
        Route {
            spline: Spline::through(knots),
            states: [edge.source, Some(edge.target)],
            label: Rect::around(point(label_x, label_y), edge.label),
            label_x,
            side: holder.side,
            has_twin: chain.has_twin,
        }
    }

    /// Where the arrow to `neighbour` crosses the edge of a state's column.
    fn port(&self, state: usize, neighbours: &[usize], neighbour: usize, x: f64) -> Point {
        let y = |cell: usize| self.grid.cells[cell].y;
        let higher = neighbours
            .iter()
            .filter(|&&other| y(other) < y(neighbour))
            .count();
        let share = higher as f64 / (neighbours.len() - 1).max(1) as f64;
        point(
            x,
            y(state) + (share - 0.5) * fan_height(neighbours.len(), self.sizes[state]),
        )
    }
}
