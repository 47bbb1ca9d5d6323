//! Everything on one sheet, with its place. The formats only spell this out.

use super::content::Content;
use super::geometry::{Arrow, Rect, point};
use super::key::Key;
use super::layout::connection::Connection;
use super::layout::routes::Layout;
use super::overlay::{Change, Emphasis, Overlay};
use super::paper;
use super::parts::Parts;
use super::text::{Caption, LINE_HEIGHT};

#[derive(Clone)]
pub(super) struct StateShape {
    pub(super) outline: Rect,
    pub(super) is_marked: bool,
    pub(super) style: Emphasis,
    /// Its name, from the top down.
    pub(super) lines: Vec<Caption>,
}

/// The arrow for all arcs from one state to another, or into an initial state.
#[derive(Clone)]
pub(super) struct Link {
    pub(super) source: Option<usize>,
    pub(super) target: usize,
    pub(super) arrow: Arrow,
    pub(super) style: Emphasis,
    pub(super) captions: Vec<Caption>,
}

#[derive(Clone, Default)]
pub(super) struct Scene {
    pub(super) bounds: Rect,
    /// The size of its text on paper, in points. Everything else is in proportion.
    pub(super) text_size: f64,
    /// In the order of the listing.
    pub(super) states: Vec<StateShape>,
    pub(super) links: Vec<Link>,
    /// The key to numbered states and events.
    pub(super) key: Vec<Caption>,
    /// The text of a table.
    pub(super) cells: Vec<Caption>,
    /// The lines between its rows, which have no height.
    pub(super) rules: Vec<Rect>,
    /// The legend, or the words that stand for an automaton with no states.
    pub(super) notes: Vec<Caption>,
}

impl Scene {
    /// A picture, with its key wherever that lets it be largest on a page.
    pub(super) fn new(content: &Content, parts: &Parts, layout: Layout, key: &Key) -> Self {
        let overlay = content.overlay;
        let mut scene = Self::default();
        for (index, (outline, lines)) in layout.nodes.into_iter().zip(&parts.names).enumerate() {
            let (centre, mut lines) = (outline.centre(), lines.clone());
            let mut top = centre.y - lines.len() as f64 * LINE_HEIGHT / 2.0;
            for line in &mut lines {
                line.put(point(centre.x + line.bounds.left, top));
                top += LINE_HEIGHT;
            }
            scene.states.push(StateShape {
                outline,
                is_marked: !content.listing.states[index].marking.is_zero(),
                style: overlay.state_style(index),
                lines,
            });
        }
        scene.links = (parts.edges.iter().zip(&parts.labels).zip(layout.edges))
            .map(|((edge, captions), (arrow, area))| {
                link(edge, arrow, centred(captions.clone(), area), overlay)
            })
            .collect();

        let labels = scene.links.iter().flat_map(|link| &link.captions);
        let drawn = (scene.states.iter().map(|state| state.outline))
            .chain(scene.links.iter().map(|link| link.arrow.bounds()))
            .chain(labels.map(|caption| caption.bounds))
            .reduce(Rect::union);
        let bounds = match drawn {
            Some(drawn) => {
                let block = key.near(drawn);
                let bounds = block.around(drawn);
                (scene.key, scene.notes) = (block.entries, block.legend);
                bounds
            }
            None => {
                scene.notes = vec![Caption::new("empty automaton".into(), Emphasis::default())];
                scene.notes[0].bounds
            }
        };
        scene.bounds = paper::sheet(bounds);
        scene.text_size = paper::text_size(scene.bounds.size());
        scene
    }

    /// Points to a unit.
    pub(super) fn scale(&self) -> f64 {
        paper::scale(self.text_size)
    }

    /// All its text but the notes, which are fainter.
    pub(super) fn captions(&self) -> impl Iterator<Item = &Caption> {
        (self.states.iter().flat_map(|state| &state.lines))
            .chain(self.links.iter().flat_map(|link| &link.captions))
            .chain(&self.key)
            .chain(&self.cells)
    }
}

/// Moves the captions of one arrow into the room that the layout gave them.
fn centred(mut captions: Vec<Caption>, area: Rect) -> Vec<Caption> {
    for caption in &mut captions {
        let Rect { left, top, .. } = caption.bounds;
        caption.put(point(area.centre().x + left, area.top + top));
    }
    captions
}

fn link(edge: &Connection, arrow: Arrow, captions: Vec<Caption>, overlay: &Overlay) -> Link {
    Link {
        source: edge.source,
        target: edge.target,
        arrow,
        style: match edge.source {
            Some(_) => shared_style(&captions),
            None => overlay.entry_style(edge.target),
        },
        captions,
    }
}

/// An arrow is dashed or dotted only if that is true of every arc on it.
fn shared_style(captions: &[Caption]) -> Emphasis {
    let styles = || captions.iter().map(|caption| caption.style);
    let changes = || styles().map(|style| style.change);
    let change = if changes().all(|change| change == Change::Removed) {
        Change::Removed
    } else {
        changes()
            .find(|change| change.is_bold())
            .unwrap_or_default()
    };
    Emphasis {
        is_uncontrollable: styles().all(|style| style.is_uncontrollable),
        change,
    }
}
