//! Everything in a picture, with its place. SVG and TikZ only spell this out.

use super::geometry::{Arrow, Dimensions, Rect, point};
use super::layout::ranks::Connection;
use super::overlay::{Change, Emphasis, Overlay};
use super::text::{self, Caption, LINE_HEIGHT, Show};
use super::{layout, legend, merged_arcs};
use crate::engine::{ListedState, Listing};
use crate::model::{Budget, Limited};

const MARGIN: f64 = 10.0;
/// Between the two outlines of a marked state.
pub(super) const RING_GAP: f64 = 3.5;
/// The room after a comma in a merged label.
const SPACE: f64 = 5.0;

pub(super) struct StateShape {
    pub(super) outline: Rect,
    pub(super) is_marked: bool,
    pub(super) style: Emphasis,
    /// Its name, from the top down.
    pub(super) lines: Vec<Caption>,
}

/// The arrow for all arcs from one state to another, or into an initial state.
pub(super) struct Link {
    pub(super) source: Option<usize>,
    pub(super) target: usize,
    pub(super) arrow: Arrow,
    pub(super) style: Emphasis,
    pub(super) captions: Vec<Caption>,
}

pub(super) struct Scene {
    pub(super) bounds: Rect,
    /// In the order of the listing.
    pub(super) states: Vec<StateShape>,
    pub(super) links: Vec<Link>,
    /// The legend, or the words that stand for an automaton with no states.
    pub(super) notes: Vec<Caption>,
}

impl Scene {
    pub(super) fn new(
        listing: &Listing,
        overlay: &Overlay,
        show: Show,
        budget: &Budget,
    ) -> Limited<Self> {
        let (sizes, names): (Vec<Dimensions>, Vec<Vec<Caption>>) =
            (listing.states.iter().enumerate())
                .map(|(index, state)| state_shape(state, index, overlay, show))
                .unzip();
        let (edges, labels): (Vec<Connection>, Vec<Vec<Caption>>) = labels(listing, overlay, show)
            .map(|(source, target, mut captions)| {
                (
                    Connection {
                        source,
                        target,
                        label: flow(&mut captions),
                    },
                    captions,
                )
            })
            .unzip();
        let layout = layout::lay_out(&sizes, &edges, budget)?;

        let mut states = Vec::new();
        for (index, (outline, mut lines)) in layout.nodes.into_iter().zip(names).enumerate() {
            let centre = outline.centre();
            let mut top = centre.y - lines.len() as f64 * LINE_HEIGHT / 2.0;
            for line in &mut lines {
                line.put(point(centre.x + line.bounds.left, top));
                top += LINE_HEIGHT;
            }
            states.push(StateShape {
                outline,
                is_marked: !listing.states[index].marking.is_zero(),
                style: overlay.state_style(index),
                lines,
            });
        }
        let links: Vec<Link> = (edges.iter().zip(labels).zip(layout.edges))
            .map(|((edge, captions), (arrow, area))| {
                link(edge, arrow, centred(captions, area), overlay)
            })
            .collect();

        let labels = links.iter().flat_map(|link| &link.captions);
        let drawn = (states.iter().map(|state| state.outline))
            .chain(links.iter().map(|link| link.arrow.bounds()))
            .chain(labels.map(|caption| caption.bounds))
            .reduce(Rect::union);
        let notes = match drawn {
            Some(drawn) => legend::below(drawn, listing, overlay),
            None => vec![Caption::new("empty automaton".into(), Emphasis::default())],
        };
        let bounds = notes
            .iter()
            .map(|note| note.bounds)
            .chain(drawn)
            .reduce(Rect::union);
        Ok(Self {
            bounds: bounds.unwrap_or_default().grown(MARGIN),
            states,
            links,
            notes,
        })
    }
}

/// Moves the captions that `flow` has set into the room that the layout gave them.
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

/// A circle for a short name, else a box with round ends.
fn state_shape(
    state: &ListedState,
    index: usize,
    overlay: &Overlay,
    show: Show,
) -> (Dimensions, Vec<Caption>) {
    let (style, former) = (overlay.state_style(index), overlay.former_marks.get(&index));
    let name = format!(
        "{}{}",
        style.change.sign(),
        text::state_caption(state, former, show)
    );
    let lines: Vec<Caption> = (text::wrapped(&name).into_iter())
        .map(|line| Caption::new(line, style))
        .collect();
    let ring = if state.marking.is_zero() {
        0.0
    } else {
        2.0 * RING_GAP
    };
    let needed = lines
        .iter()
        .map(|line| line.bounds.width())
        .fold(0.0, f64::max);
    let (width, height) = if needed <= 34.0 && lines.len() == 1 {
        let diameter = (needed + 12.0).max(34.0);
        (diameter, diameter)
    } else {
        // The outer lines need room where the ends curve in.
        let further_lines = (lines.len() - 1) as f64;
        let height = 34.0 + further_lines * (LINE_HEIGHT - 2.0);
        ((needed + 22.0 + further_lines * 7.0).max(height), height)
    };
    let size = Dimensions {
        width: width + ring,
        height: height + ring,
    };
    (size, lines)
}

/// The source, target and captions of each arrow.
fn labels(
    listing: &Listing,
    overlay: &Overlay,
    show: Show,
) -> impl Iterator<Item = (Option<usize>, usize, Vec<Caption>)> {
    let initial = listing
        .states
        .iter()
        .enumerate()
        .filter(|(_, state)| !state.initial.is_zero());
    let entries = initial.map(move |(index, state)| {
        let grade = (!state.initial.is_one()).then(|| show(&state.initial.to_string()));
        let caption = grade.map(|grade| Caption::new(grade, overlay.entry_style(index)));
        (None, index, Vec::from_iter(caption))
    });
    let arrows = merged_arcs(listing).map(move |((source, target), arcs)| {
        let captions = arcs
            .into_iter()
            .map(|arc| arc_caption(listing, overlay, arc, show));
        (Some(source as usize), target as usize, captions.collect())
    });
    entries.chain(arrows)
}

fn arc_caption(listing: &Listing, overlay: &Overlay, index: usize, show: Show) -> Caption {
    let arc = &listing.arcs[index];
    let event = &listing.events[arc.event as usize];
    let change = overlay.arc_change(index);
    let (name, grade) = (
        text::event_caption(event, show),
        show(&arc.grade.to_string()),
    );
    let weaker = || show(&overlay.weaker_arcs[&index].to_string());
    let words = match change {
        Change::Lowered => format!("{name}|{grade}→{}", weaker()),
        Change::Raised => format!("{name}|{}→{grade}", weaker()),
        _ => format!("{}{}", change.sign(), text::arc_caption(arc, event, show)),
    };
    let style = Emphasis {
        is_uncontrollable: !event.controllable,
        change,
    };
    Caption {
        arc: Some(index),
        ..Caption::new(words, style)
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

/// Sets captions in rows centred on x = 0 from y = 0 down, and returns the size of the block.
fn flow(captions: &mut [Caption]) -> Dimensions {
    let comma = text::width(",");
    let advance = |caption: &Caption| caption.bounds.width() + comma + SPACE;
    let total: f64 = captions.iter().map(advance).sum();
    let limit = (total * LINE_HEIGHT * 2.0).sqrt().max(75.0);
    let mut size = Dimensions::default();
    let mut rest = captions;
    while !rest.is_empty() {
        let mut used = 0.0;
        let fitting = rest.iter().take_while(|caption| {
            used += advance(caption);
            used <= limit
        });
        let count = fitting.count().max(1);
        let (row, later) = rest.split_at_mut(count);
        let width = row.iter().map(advance).sum::<f64>() - comma - SPACE;
        let mut x = -width / 2.0;
        for (place, caption) in row.iter_mut().enumerate() {
            if place + 1 < count {
                caption.text.push(',');
                caption.bounds.right += comma;
            }
            caption.put(point(x, size.height));
            x = caption.bounds.right + SPACE;
        }
        size = Dimensions {
            width: size.width.max(width),
            height: size.height + LINE_HEIGHT,
        };
        rest = later;
    }
    size
}
