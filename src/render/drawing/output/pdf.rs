//! Scenes as the pages of a PDF file, each cut to its size, with text that can be searched.

use std::collections::{BTreeMap, BTreeSet};

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;

use super::paint::{self, Brush, DASHES, LINE_WIDTH, Segment};
use crate::model::{Budget, Limited};
use crate::render::drawing::font::{self, FACE};
use crate::render::drawing::geometry::{Point, rounded};
use crate::render::drawing::scene::Scene;

const FONT: Name = Name(b"F");
const COMPRESSION: u8 = 6;

/// Each letter in the file with its code. Two letters may share a glyph, so codes are not glyphs.
type Codes = BTreeMap<char, u16>;

struct File {
    pdf: Pdf,
    next: Ref,
}

/// It has no date and no identifier, so the same scenes give the same bytes.
pub(in crate::render::drawing) fn pdf(
    title: &str,
    scenes: &[Scene],
    budget: &Budget,
) -> Limited<Vec<u8>> {
    let texts = scenes.iter().flat_map(paint::texts);
    let mut letters = BTreeSet::new();
    letters.extend(texts.flat_map(|text| text.text.chars()));
    let codes: Codes = letters.into_iter().zip(1..).collect();
    let mut file = File {
        pdf: Pdf::new(),
        next: Ref::new(1),
    };
    // pdflatex warns of an included file that is newer than this.
    file.pdf.set_version(1, 4);
    let [catalogue, tree, about] = [(); 3].map(|()| file.next.bump());
    let font = file.font(&codes);
    let mut pages = Vec::new();
    for scene in scenes {
        budget.check(0)?;
        let (id, content) = (file.next.bump(), file.stream(&content(scene, &codes)));
        let [width, height] = [scene.bounds.width(), scene.bounds.height()]
            .map(|side| hundredths(side * scene.scale()));
        let mut page = file.pdf.page(id);
        page.parent(tree).contents(content);
        page.media_box(Rect::new(0.0, 0.0, width, height));
        page.resources().fonts().pair(FONT, font);
        pages.push(id);
    }
    file.pdf.catalog(catalogue).pages(tree);
    file.pdf.pages(tree).count(pages.len() as i32).kids(pages);
    (file.pdf.document_info(about))
        .title(TextStr(title))
        .producer(TextStr("fdes"));
    Ok(file.pdf.finish())
}

fn hundredths(value: f64) -> f32 {
    ((value * 100.0).round() / 100.0) as f32
}

/// Everything is in points, so that a tool which reads the size of the text reads the true one.
fn content(scene: &Scene, codes: &Codes) -> Vec<u8> {
    let (bounds, scale) = (scene.bounds, scene.scale());
    let at = |place: Point| {
        [place.x - bounds.left, bounds.bottom - place.y].map(|it| hundredths(it * scale))
    };
    let scaled = |length: f32| hundredths(f64::from(length) * scale);
    let shade = |grey: u8| hundredths(f64::from(grey) / 255.0);
    let mut content = Content::new();
    content.set_line_width(scaled(LINE_WIDTH));
    for shape in paint::shapes(scene) {
        match shape.brush {
            Brush::Fill => content.set_fill_gray(shade(shape.grey)),
            Brush::Solid => (content.set_stroke_gray(shade(shape.grey))).set_dash_pattern([], 0.0),
            Brush::Dashed => (content.set_stroke_gray(shade(shape.grey)))
                .set_dash_pattern(DASHES.map(scaled), 0.0),
        };
        for segment in shape.path {
            match segment {
                Segment::Move(to) => content.move_to(at(to)[0], at(to)[1]),
                Segment::Line(to) => content.line_to(at(to)[0], at(to)[1]),
                Segment::Curve(curve) => {
                    let [[x1, y1], [x2, y2], [x, y]] = curve.map(at);
                    content.cubic_to(x1, y1, x2, y2, x, y)
                }
                Segment::Close => content.close_path(),
            };
        }
        match shape.brush {
            Brush::Fill => content.fill_nonzero(),
            Brush::Solid | Brush::Dashed => content.stroke(),
        };
    }
    content.begin_text().set_font(FONT, scene.text_size as f32);
    for text in paint::texts(scene) {
        let [x, y] = at(text.start);
        let letters = text.text.chars().flat_map(|it| codes[&it].to_be_bytes());
        content.set_fill_gray(shade(text.grey));
        content.set_text_matrix([1.0, 0.0, 0.0, 1.0, x, y]);
        content.show(Str(&Vec::from_iter(letters)));
    }
    content.end_text();
    content.finish().into_vec()
}

impl File {
    fn stream(&mut self, data: &[u8]) -> Ref {
        let (id, packed) = (self.next.bump(), compress_to_vec_zlib(data, COMPRESSION));
        self.pdf.stream(id, &packed).filter(Filter::FlateDecode);
        id
    }

    /// Embeds the glyphs of these letters.
    fn font(&mut self, codes: &Codes) -> Ref {
        let system = |ordering| SystemInfo {
            registry: Str(b"Adobe"),
            ordering: Str(ordering),
            supplement: 0,
        };
        let (mut kept, mut glyphs) = (GlyphRemapper::new(), vec![0, 0]);
        let mut letters = UnicodeCmap::new(Name(b"Letters"), system(b"UCS"));
        for (&letter, &code) in codes {
            glyphs.extend(
                kept.remap(font::glyph(letter).unwrap_or_default().0)
                    .to_be_bytes(),
            );
            letters.pair(code, letter);
        }
        let subset = subsetter::subset(font::FILE, 0, &kept).expect("the font is built in");
        // A subset is named by six capitals, which tell it from others in the same document.
        let hash = crc32fast::hash(&subset);
        let tag = (0..6).map(|place| b'A' + (hash >> (4 * place) & 15) as u8);
        let name = Vec::from_iter(tag.chain(*b"+LiberationSans"));

        let (glyphs, letters) = (self.stream(&glyphs), self.stream(&letters.finish()));
        let [whole, descendant, descriptor, program] = [(); 4].map(|()| self.next.bump());
        (self
            .pdf
            .stream(program, &compress_to_vec_zlib(&subset, COMPRESSION)))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), subset.len() as i32);
        (self.pdf.type0_font(whole))
            .base_font(Name(&name))
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(letters);
        let mut font = self.pdf.cid_font(descendant);
        font.subtype(CidFontType::Type2)
            .base_font(Name(&name))
            .system_info(system(b"Identity"))
            .font_descriptor(descriptor)
            .cid_to_gid_map_stream(glyphs);
        let widths = codes.keys().map(|&it| rounded(font::advance(it)) as f32);
        font.widths().consecutive(1, widths);
        font.finish();
        let metric = |units: i16| font::thousandths(units).round() as f32;
        let all = FACE.global_bounding_box();
        let [left, bottom, right, top] = [all.x_min, all.y_min, all.x_max, all.y_max].map(metric);
        (self.pdf.font_descriptor(descriptor))
            .name(Name(&name))
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(metric(FACE.ascender()))
            .descent(metric(FACE.descender()))
            .cap_height(metric(FACE.capital_height().unwrap_or(FACE.ascender())))
            .stem_v(80.0)
            .font_file2(program);
        whole
    }
}
