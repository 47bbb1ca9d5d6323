//! A scene as SVG.
//!
//! Colours are presentation attributes, which every viewer understands and any style sheet
//! overrides. There are no ids, so a page can hold any number of drawings.

use crate::render::drawing::content::Content;
use crate::render::drawing::geometry::{Point, Rect, rounded};
use crate::render::drawing::overlay::{Change, Emphasis};
use crate::render::drawing::paper::FULL_SIZE;
use crate::render::drawing::parts::RING_GAP;
use crate::render::drawing::scene::{Link, Scene, StateShape};
use crate::render::drawing::text::{self, Caption, FONT_SIZE};
use crate::text::escaped;

const INK: &str = "#1a1a1a";
const NOTE_INK: &str = "#555555";

/// An `<svg>` element that serves as a file and inside an HTML page. Its size is that on paper.
pub(in crate::render::drawing) fn svg(scene: &Scene, content: &Content) -> String {
    let Rect { left, top, .. } = scene.bounds;
    let (width, height) = (scene.bounds.width(), scene.bounds.height());
    let [across, down] = [width, height].map(|side| rounded(side * scene.text_size / FULL_SIZE));
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="fdes-drawing" role="img" width="{across}" height="{down}" viewBox="{left} {top} {width} {height}" font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">"#
        ),
        format!("<title>{}</title>", escaped(&text::title(content.listing))),
        format!(
            r##"<rect class="paper" x="{left}" y="{top}" width="{width}" height="{height}" fill="#ffffff"/>"##
        ),
    ];
    lines.extend(scene.links.iter().map(link));
    for (index, drawn) in scene.states.iter().enumerate() {
        lines.push(state(index, drawn, &content.state_in_full(index)));
    }
    lines.extend(scene.rules.iter().map(|rule| {
        let [left, right, y] = [rule.left, rule.right, rule.top].map(rounded);
        format!(r##"<path class="rule" d="M{left},{y}H{right}" stroke="#bbbbbb"/>"##)
    }));
    for (class, captions, ink) in [
        ("table", &scene.cells, INK),
        ("key", &scene.key, INK),
        ("legend", &scene.notes, NOTE_INK),
    ] {
        if !captions.is_empty() {
            let labels = String::from_iter(captions.iter().map(|caption| label(caption, ink)));
            lines.push(format!(r#"<g class="{class}">{labels}</g>"#));
        }
    }
    lines.push("</svg>\n".into());
    lines.join("\n")
}

fn colour(style: Emphasis, ink: &'static str) -> &'static str {
    match style.change {
        Change::Kept => ink,
        Change::Lowered | Change::Raised => "#0b57b0",
        Change::Added => "#14692e",
        Change::Removed => "#b3261e",
    }
}

fn stroke(style: Emphasis) -> String {
    let width = if style.change.is_bold() { 2.2 } else { 1.2 };
    let dashes = match style.change {
        Change::Removed => r#" stroke-dasharray="1.5 3""#,
        _ if style.is_uncontrollable => r#" stroke-dasharray="6 3.5""#,
        _ => "",
    };
    format!(
        r#"stroke="{}" stroke-width="{width}"{dashes}"#,
        colour(style, INK)
    )
}

fn points(places: &[Point]) -> String {
    let pairs = places
        .iter()
        .map(|place| format!("{},{}", rounded(place.x), rounded(place.y)));
    pairs.collect::<Vec<_>>().join(" ")
}

fn link(link: &Link) -> String {
    let (kind, source) = match link.source {
        Some(source) => ("arrow", format!(r#" data-source="{source}""#)),
        None => ("initial", String::new()),
    };
    let curves: String = link
        .arrow
        .curves
        .iter()
        .map(|curve| format!("C{}", points(curve)))
        .collect();
    let labels: String = link
        .captions
        .iter()
        .map(|caption| label(caption, INK))
        .collect();
    format!(
        r#"<g class="{kind} {}"{source} data-target="{}"><path class="line" d="M{}{curves}" fill="none" {}/><polygon class="head" points="{}" fill="{}"/>{labels}</g>"#,
        link.style.change.word(),
        link.target,
        points(&[link.arrow.start]),
        stroke(link.style),
        points(&link.arrow.head()),
        colour(link.style, INK),
    )
}

fn state(index: usize, state: &StateShape, name: &str) -> String {
    let style = state.style;
    let shape = |class: &str, bounds: Rect, fill: &str| {
        let [x, y, width, height, radius] = [
            bounds.left,
            bounds.top,
            bounds.width(),
            bounds.height(),
            bounds.height() / 2.0,
        ]
        .map(rounded);
        format!(
            r#"<rect class="{class}" x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="{fill}" {}/>"#,
            stroke(style)
        )
    };
    let mut shapes = shape("outline", state.outline, "#f3f5f8");
    if state.is_marked {
        shapes += &shape("ring", state.outline.grown(-RING_GAP), "none");
    }
    format!(
        r#"<g class="state {}" data-state="{index}"><title>{}</title>{shapes}{}</g>"#,
        style.change.word(),
        escaped(name),
        String::from_iter(state.lines.iter().map(|line| words(line, INK))),
    )
}

fn label(caption: &Caption, ink: &'static str) -> String {
    let arc = caption.arc.map(|arc| format!(r#" data-arc="{arc}""#));
    let tooltip = (caption.in_full.as_ref()).map(|it| format!("<title>{}</title>", escaped(it)));
    format!(
        r#"<g class="label {}"{}>{}{}</g>"#,
        caption.style.change.word(),
        arc.unwrap_or_default(),
        tooltip.unwrap_or_default(),
        words(caption, ink)
    )
}

fn words(caption: &Caption, ink: &'static str) -> String {
    let (anchor, colour) = (caption.anchor(), colour(caption.style, ink));
    let given = |is_so, attribute| if is_so { attribute } else { "" };
    let mut words = format!(
        r#"<text x="{}" y="{}" fill="{colour}"{}{}>{}</text>"#,
        rounded(anchor.x),
        rounded(anchor.y),
        given(caption.style.change.is_bold(), r#" font-weight="bold""#),
        given(caption.is_flush_left, r#" text-anchor="start""#),
        escaped(&caption.text),
    );
    if let Some(cross) = caption.cross() {
        let [left, top, right, bottom] =
            [cross.left, cross.top, cross.right, cross.bottom].map(rounded);
        words += &format!(
            r#"<path class="strike" d="M{left},{top}L{right},{bottom}M{left},{bottom}L{right},{top}" stroke="{colour}" stroke-width="1.6"/>"#
        );
    }
    words
}
