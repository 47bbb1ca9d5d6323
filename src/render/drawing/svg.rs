//! A scene as SVG.
//!
//! Colours are presentation attributes, which every viewer understands and any style sheet
//! overrides. There are no ids, so a page can hold any number of drawings.

use super::geometry::{Point, Rect, rounded};
use super::overlay::{Change, Emphasis, Overlay};
use super::scene::{Link, RING_GAP, Scene, StateShape};
use super::text::{self, BASELINE, Caption, FONT_SIZE};
use crate::engine::Listing;
use crate::model::{Budget, Limited};
use crate::text::escaped;

const INK: &str = "#1a1a1a";
const NOTE_INK: &str = "#555555";

/// An `<svg>` element that serves as a file and inside an HTML page.
pub(crate) fn svg(listing: &Listing, overlay: &Overlay, budget: &Budget) -> Limited<String> {
    let names: usize = listing.states.iter().map(|state| state.name.len()).sum();
    budget.allocating(4 * names)?;
    let scene = Scene::new(listing, overlay, &text::shortened, budget)?;
    let (left, top) = (scene.bounds.left.floor(), scene.bounds.top.floor());
    let (width, height) = (
        scene.bounds.right.ceil() - left,
        scene.bounds.bottom.ceil() - top,
    );
    let size = format!(r#"width="{width}" height="{height}""#);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="fdes-drawing" role="img" {size} viewBox="{left} {top} {width} {height}" font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">"#
        ),
        format!(
            "<title>{}</title>",
            escaped(format!("Automaton {}", text::visible(&listing.name)).trim_end())
        ),
        format!(r##"<rect class="paper" x="{left}" y="{top}" {size} fill="#ffffff"/>"##),
    ];
    lines.extend(scene.links.iter().map(link));
    for (index, (drawn, listed)) in scene.states.iter().zip(&listing.states).enumerate() {
        lines.push(state(index, drawn, &listed.name));
    }
    if !scene.notes.is_empty() {
        let notes: String = scene
            .notes
            .iter()
            .map(|note| label(note, NOTE_INK))
            .collect();
        lines.push(format!(r#"<g class="legend">{notes}</g>"#));
    }
    lines.push("</svg>\n".into());
    Ok(lines.join("\n"))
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
        escaped(&text::visible(name)),
        String::from_iter(state.lines.iter().map(|line| words(line, INK))),
    )
}

fn label(caption: &Caption, ink: &'static str) -> String {
    let arc = caption
        .arc
        .map(|arc| format!(r#" data-arc="{arc}""#))
        .unwrap_or_default();
    format!(
        r#"<g class="label {}"{arc}>{}</g>"#,
        caption.style.change.word(),
        words(caption, ink)
    )
}

fn words(caption: &Caption, ink: &'static str) -> String {
    let Caption { style, bounds, .. } = *caption;
    let (centre, colour) = (bounds.centre(), colour(style, ink));
    let weight = if style.change.is_bold() {
        r#" font-weight="bold""#
    } else {
        ""
    };
    let mut words = format!(
        r#"<text x="{}" y="{}" fill="{colour}"{weight}>{}</text>"#,
        rounded(centre.x),
        rounded(centre.y + BASELINE),
        escaped(&caption.text),
    );
    if style.change == Change::Removed {
        // A line of its own, since not every viewer draws `text-decoration`.
        let [left, right, y] = [bounds.left - 2.0, bounds.right + 2.0, centre.y + 0.5].map(rounded);
        words += &format!(r#"<path class="strike" d="M{left},{y}H{right}" stroke="{colour}"/>"#);
    }
    words
}
