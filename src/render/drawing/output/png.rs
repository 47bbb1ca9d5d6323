//! A scene as a grey PNG image, which says how large it is on paper.
//!
//! The chunks are put together here because the png crate compresses with whichever library
//! another dependency has chosen, and the program and the web page would then differ.

use miniz_oxide::deflate::compress_to_vec_zlib;
use tiny_skia::{Color, FillRule, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::paint::{self, Brush, DASHES, LINE_WIDTH, Segment, Text};
use crate::model::{Budget, Limited};
use crate::render::drawing::font::{self, FACE};
use crate::render::drawing::geometry::{Point, rounded};
use crate::render::drawing::scene::Scene;
use crate::render::drawing::text::FONT_SIZE;

/// In pixels to an inch, best first. Only a table of several pages needs less than the first.
const RESOLUTIONS: [f64; 3] = [300.0, 200.0, 150.0];
const MOST_PIXELS: f64 = 25e6;

/// `None` if it would take too many pixels.
pub(in crate::render::drawing) fn png(scene: &Scene, budget: &Budget) -> Limited<Option<Vec<u8>>> {
    let sides = |resolution: f64| {
        [scene.bounds.width(), scene.bounds.height()]
            .map(|side| (side * scene.scale() * resolution / 72.0).ceil())
    };
    let fits = |&resolution: &f64| sides(resolution).iter().product::<f64>() <= MOST_PIXELS;
    let Some(resolution) = RESOLUTIONS.into_iter().find(fits) else {
        return Ok(None);
    };
    let [width, height] = sides(resolution).map(|side| side as u32);
    budget.allocating(6 * width as usize * height as usize)?;
    let Some(mut image) = Pixmap::new(width, height) else {
        return Ok(None);
    };
    draw(
        scene,
        (scene.scale() * resolution / 72.0) as f32,
        &mut image,
        budget,
    )?;

    let mut rows = Vec::with_capacity((width as usize + 1) * height as usize);
    for row in image.data().chunks(4 * width as usize) {
        budget.check_time()?;
        // Each row starts with its filter, which is none.
        rows.push(0);
        rows.extend(row.as_chunks::<4>().0.iter().map(|pixel| pixel[0]));
    }
    let to_a_metre = ((resolution / 0.0254).round() as u32).to_be_bytes();
    let (eight_bit_grey, in_metres) = ([8, 0, 0, 0, 0], [1]);
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, data) in [
        (
            b"IHDR",
            [
                &width.to_be_bytes()[..],
                &height.to_be_bytes(),
                &eight_bit_grey,
            ]
            .concat(),
        ),
        (b"pHYs", [&to_a_metre[..], &to_a_metre, &in_metres].concat()),
        (b"IDAT", compress_to_vec_zlib(&rows, 3)),
        (b"IEND", Vec::new()),
    ] {
        let body = [&kind[..], &data].concat();
        file.extend((data.len() as u32).to_be_bytes());
        file.extend(&body);
        file.extend(crc32fast::hash(&body).to_be_bytes());
    }
    Ok(Some(file))
}

/// `scale` is in pixels to a unit.
fn draw(scene: &Scene, scale: f32, image: &mut Pixmap, budget: &Budget) -> Limited<()> {
    image.fill(Color::WHITE);
    let to_image = Transform::from_scale(scale, scale)
        .pre_translate(-scene.bounds.left as f32, -scene.bounds.top as f32);
    let ink = |grey| {
        let mut ink = Paint::default();
        ink.set_color_rgba8(grey, grey, grey, 255);
        ink
    };
    for shape in paint::shapes(scene) {
        budget.check_time()?;
        let Some(path) = traced(&shape.path).finish() else {
            continue;
        };
        let dash = match shape.brush {
            Brush::Fill => {
                image.fill_path(&path, &ink(shape.grey), FillRule::Winding, to_image, None);
                continue;
            }
            Brush::Solid => None,
            Brush::Dashed => StrokeDash::new(DASHES.into(), 0.0),
        };
        let stroke = Stroke {
            width: LINE_WIDTH,
            dash,
            ..Stroke::default()
        };
        image.stroke_path(&path, &ink(shape.grey), &stroke, to_image, None);
    }
    for text in paint::texts(scene) {
        budget.check_time()?;
        if let Some(path) = lettered(&text).finish() {
            image.fill_path(&path, &ink(text.grey), FillRule::Winding, to_image, None);
        }
    }
    Ok(())
}

fn coordinates(place: Point) -> [f32; 2] {
    [place.x, place.y].map(|it| rounded(it) as f32)
}

fn traced(segments: &[Segment]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for segment in segments {
        match *segment {
            Segment::Move(to) => path.move_to(coordinates(to)[0], coordinates(to)[1]),
            Segment::Line(to) => path.line_to(coordinates(to)[0], coordinates(to)[1]),
            Segment::Curve(curve) => {
                let [[x1, y1], [x2, y2], [x, y]] = curve.map(coordinates);
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
            Segment::Close => path.close(),
        }
    }
    path
}

fn lettered(text: &Text) -> PathBuilder {
    let mut pen = Pen {
        path: PathBuilder::new(),
        origin: coordinates(text.start),
        scale: FONT_SIZE as f32 / f32::from(FACE.units_per_em()),
    };
    for letter in text.text.chars() {
        FACE.outline_glyph(font::glyph(letter).unwrap_or_default(), &mut pen);
        pen.origin[0] += paint::advance(letter) as f32;
    }
    pen.path
}

/// Takes a glyph's outline, whose y runs up, to its place in the scene.
struct Pen {
    path: PathBuilder,
    origin: [f32; 2],
    scale: f32,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> (f32, f32) {
        (
            self.origin[0] + x * self.scale,
            self.origin[1] - y * self.scale,
        )
    }
}

impl ttf_parser::OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.at(x1, y1), self.at(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) = (self.at(x1, y1), self.at(x2, y2), self.at(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
