//! A scene as paths and text in shades of grey, which is all that PDF and PNG need.
//!
//! Only a report shows what a synthesis changed, so there is no colour or bold here.

use crate::render::drawing::font;
use crate::render::drawing::geometry::{Point, Rect, point};
use crate::render::drawing::parts::RING_GAP;
use crate::render::drawing::scene::Scene;
use crate::render::drawing::text::{Caption, FONT_SIZE};

pub(super) const INK: u8 = 0x1a;
pub(super) const NOTE_INK: u8 = 0x55;
pub(super) const RULE_INK: u8 = 0xbb;
const STATE_FILL: u8 = 0xf5;
pub(super) const LINE_WIDTH: f32 = 1.2;
pub(super) const DASHES: [f32; 2] = [6.0, 3.5];

#[derive(Clone, Copy)]
pub(super) enum Segment {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

#[derive(Clone, Copy)]
pub(super) enum Brush {
    Fill,
    Solid,
    Dashed,
}

pub(super) struct Shape {
    pub(super) path: Vec<Segment>,
    pub(super) brush: Brush,
    pub(super) grey: u8,
}

pub(super) struct Text<'a> {
    pub(super) text: &'a str,
    /// Where its baseline starts.
    pub(super) start: Point,
    pub(super) grey: u8,
}

pub(super) fn shapes(scene: &Scene) -> Vec<Shape> {
    let mut shapes = Vec::new();
    let mut add = |path, brush, grey| shapes.push(Shape { path, brush, grey });
    for rule in &scene.rules {
        let (start, end) = (point(rule.left, rule.top), point(rule.right, rule.top));
        add(
            vec![Segment::Move(start), Segment::Line(end)],
            Brush::Solid,
            RULE_INK,
        );
    }
    for link in &scene.links {
        let mut line = vec![Segment::Move(link.arrow.start)];
        line.extend(link.arrow.curves.iter().copied().map(Segment::Curve));
        let brush = match link.style.is_uncontrollable {
            true => Brush::Dashed,
            false => Brush::Solid,
        };
        add(line, brush, INK);
        let [tip, left, right] = link.arrow.head();
        let head = [
            Segment::Move(tip),
            Segment::Line(left),
            Segment::Line(right),
            Segment::Close,
        ];
        add(head.into(), Brush::Fill, INK);
    }
    for state in &scene.states {
        add(outline(state.outline), Brush::Fill, STATE_FILL);
        add(outline(state.outline), Brush::Solid, INK);
        if state.is_marked {
            add(outline(state.outline.grown(-RING_GAP)), Brush::Solid, INK);
        }
    }
    shapes
}

pub(super) fn texts(scene: &Scene) -> impl Iterator<Item = Text<'_>> {
    let notes = scene.notes.iter().map(|note| text(note, NOTE_INK));
    scene.captions().map(|it| text(it, INK)).chain(notes)
}

fn text(caption: &Caption, grey: u8) -> Text<'_> {
    let mut start = caption.anchor();
    if !caption.is_flush_left {
        start.x -= caption.text.chars().map(advance).sum::<f64>() / 2.0;
    }
    Text {
        text: &caption.text,
        start,
        grey,
    }
}

/// In a scene's units.
pub(super) fn advance(letter: char) -> f64 {
    font::advance(letter) * FONT_SIZE / 1000.0
}

/// The round-ended shape that fills a box.
fn outline(area: Rect) -> Vec<Segment> {
    /// The length of the handles that make a cubic curve a quarter of a unit circle.
    const HANDLE: f64 = 0.552_284_75;
    let (radius, y) = (area.radius(), area.centre().y);
    let mut path = vec![Segment::Move(point(area.left + radius, area.top))];
    for (x, sign) in [(area.right - radius, 1.0), (area.left + radius, -1.0)] {
        let at =
            |across: f64, down: f64| point(x + sign * across * radius, y + sign * down * radius);
        path.extend([
            Segment::Line(at(0.0, -1.0)),
            Segment::Curve([at(HANDLE, -1.0), at(1.0, -HANDLE), at(1.0, 0.0)]),
            Segment::Curve([at(1.0, HANDLE), at(HANDLE, 1.0), at(0.0, 1.0)]),
        ]);
    }
    path.push(Segment::Close);
    path
}
