//! The states and labels of a picture, with their sizes and no places yet.

use super::content::{Content, Naming};
use super::geometry::{Dimensions, point};
use super::layout::connection::Connection;
use super::merged_arcs;
use super::overlay::Emphasis;
use super::text::{self, Caption, LINE_HEIGHT, LONGEST_DRAWN};
use crate::engine::ListedState;

/// Between the two outlines of a marked state.
pub(super) const RING_GAP: f64 = 3.5;
/// The room after a comma in a merged label.
const SPACE: f64 = 5.0;
/// A wider guard is broken into lines.
const WIDEST_GUARD: f64 = 190.0;
/// The same inside a state.
const WIDEST_MARKING: f64 = 130.0;
/// Between the arcs of one arrow that have different guards.
const CASE_GAP: f64 = 6.0;

/// The events that share a guard, and the lines of that guard and its assignments.
type Case = (Vec<Caption>, Vec<Caption>);

pub(super) struct Parts {
    pub(super) naming: Naming,
    /// Of each state.
    pub(super) sizes: Vec<Dimensions>,
    /// The lines of each state's name.
    pub(super) names: Vec<Vec<Caption>>,
    pub(super) edges: Vec<Connection>,
    /// Of each edge, centred on x = 0 from y = 0 down.
    pub(super) labels: Vec<Vec<Caption>>,
}

impl Parts {
    pub(super) fn new(content: &Content, naming: Naming) -> Self {
        let state = |(index, state): (usize, &ListedState)| {
            let name = content.state_caption(index, naming);
            let style = content.overlay.state_style(index);
            let marked = content.listing.conditions.marked.get(&index);
            let marked = marked.map(|it| format!("marked {it}"));
            let marked = marked.map(|it| content.condition(&it, WIDEST_MARKING, style));
            let is_marked = !state.marking.is_zero();
            state_shape(&name, marked.unwrap_or_default(), style, is_marked)
        };
        let (sizes, names) = content.listing.states.iter().enumerate().map(state).unzip();
        let edge = |(source, target, cases)| {
            let (captions, label) = stacked(cases);
            let edge = Connection {
                source,
                target,
                label,
            };
            (edge, captions)
        };
        let (edges, labels) = labels(content, naming).map(edge).unzip();
        Self {
            naming,
            sizes,
            names,
            edges,
            labels,
        }
    }
}

/// A circle for a short name, else a box with round ends.
fn state_shape(
    name: &str,
    below: Vec<Caption>,
    style: Emphasis,
    is_marked: bool,
) -> (Dimensions, Vec<Caption>) {
    let line = |(place, line)| match place {
        0 => Caption::new(line, style),
        _ => Caption::continued(line, style),
    };
    let lines = text::wrapped(name).into_iter().enumerate().map(line);
    let lines = Vec::from_iter(lines.chain(below));
    let ring = if is_marked { 2.0 * RING_GAP } else { 0.0 };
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
    content: &Content,
    naming: Naming,
) -> impl Iterator<Item = (Option<usize>, usize, Vec<Case>)> {
    let conditions = &content.listing.conditions;
    let states = content.listing.states.iter().enumerate();
    let initial = states.filter(|(_, state)| !state.initial.is_zero());
    let entries = initial.map(move |(index, state)| {
        let caption = (!state.initial.is_one()).then(|| {
            let grade = state.initial.to_string();
            let shown = content.shown(&grade, LONGEST_DRAWN);
            let mut caption = Caption::new(shown, content.overlay.entry_style(index));
            caption.in_full = Some(grade).filter(|grade| *grade != caption.text);
            caption
        });
        let guard = conditions.initial.get(&index);
        let guard = guard.map(|it| content.condition(it, WIDEST_MARKING, Emphasis::default()));
        let case = (Vec::from_iter(caption), guard.unwrap_or_default());
        (None, index, vec![case])
    });
    let arrows = merged_arcs(content.listing).map(move |((source, target), mut arcs)| {
        // A guard is for the events above it, so those that have none come last.
        arcs.sort_by_key(|&arc| conditions.of_arc(arc).is_empty());
        let case = |arcs: &[usize]| {
            let caption = |&arc| content.arc_caption(arc, naming, LONGEST_DRAWN);
            let events = Vec::from_iter(arcs.iter().map(caption));
            let clauses = conditions.of_arc(arcs[0]).iter();
            let lines = clauses.flat_map(|it| content.condition(it, WIDEST_GUARD, events[0].style));
            let lines = lines.collect();
            (events, lines)
        };
        let cases = arcs.chunk_by(|&one, &next| conditions.of_arc(one) == conditions.of_arc(next));
        let cases = cases.map(case).collect();
        (Some(source as usize), target as usize, cases)
    });
    entries.chain(arrows)
}

/// One case under another, centred on x = 0 from y = 0 down, and the size of the block.
fn stacked(cases: Vec<Case>) -> (Vec<Caption>, Dimensions) {
    let (mut captions, mut size) = (Vec::new(), Dimensions::default());
    for (mut events, lines) in cases {
        let top = size.height + if captions.is_empty() { 0.0 } else { CASE_GAP };
        let own = flow(&mut events, !lines.is_empty());
        size = Dimensions::new(size.width.max(own.width), top + own.height);
        for mut caption in events {
            caption.bounds = caption.bounds.moved(0.0, top);
            captions.push(caption);
        }
        for mut line in lines {
            let width = line.bounds.width();
            line.put(point(-width / 2.0, size.height));
            size = Dimensions::new(size.width.max(width), size.height + LINE_HEIGHT);
            captions.push(line);
        }
    }
    (captions, size)
}

/// Sets captions in rows centred on x = 0 from y = 0 down, and returns the size of the block.
/// Those that share a guard have commas at the ends of rows too, lest it seem to be the last one's.
fn flow(captions: &mut [Caption], share_guard: bool) -> Dimensions {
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
        let goes_on = share_guard && !later.is_empty();
        let width =
            row.iter().map(advance).sum::<f64>() - if goes_on { 0.0 } else { comma } - SPACE;
        let mut x = -width / 2.0;
        for (place, caption) in row.iter_mut().enumerate() {
            if place + 1 < count || goes_on {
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
