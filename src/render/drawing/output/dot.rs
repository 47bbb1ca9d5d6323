//! An automaton of any size in the DOT language, with the same marks as a drawing.

use crate::engine::Listing;
use crate::model::Limited;
use crate::render::drawing::overlay::Overlay;
use crate::render::drawing::{legend, merged_arcs, text};
use crate::render::sink::Sink;

/// Nodes are numbered by their place in the listing, so names appear only in labels.
pub(crate) fn dot(listing: &Listing, out: &mut Sink) -> Limited<()> {
    let name = string([text::visible(&listing.name)]);
    writeln!(out, "digraph {name} {{\n  rankdir=LR;")?;
    out.put("  graph [fontname=Helvetica];\n  edge [fontname=Helvetica];\n")?;
    out.put("  node [fontname=Helvetica, shape=ellipse, width=0.5, height=0.5];\n")?;
    let entries = legend::entries(listing, &Overlay::default());
    if !entries.is_empty() {
        let lines = entries
            .iter()
            .map(|(sample, _, meaning)| format!("{sample} {meaning}"));
        writeln!(out, "  label={};", string(lines))?;
    }
    for (index, state) in listing.states.iter().enumerate() {
        let name = text::visible(&state.name);
        let label = string([text::state_caption(name, state, None, &text::visible)]);
        let ring = if state.marking.is_zero() {
            ""
        } else {
            ", peripheries=2"
        };
        writeln!(out, "  {index} [label={label}{ring}];")?;
        if !state.initial.is_zero() {
            let grade = string((!state.initial.is_one()).then(|| state.initial.to_string()));
            writeln!(
                out,
                "  start{index} [shape=none, label=\"\", width=0, height=0];"
            )?;
            writeln!(out, "  start{index} -> {index} [label={grade}];")?;
        }
    }
    for ((source, target), arcs) in merged_arcs(listing) {
        let arcs = arcs
            .iter()
            .map(|&arc| &listing.arcs[arc])
            .map(|arc| (arc, &listing.events[arc.event as usize]));
        let is_dashed = arcs.clone().all(|(_, event)| !event.controllable);
        let style = if is_dashed { ", style=dashed" } else { "" };
        let label = string(arcs.map(|(arc, event)| text::arc_caption(arc, event, &text::visible)));
        writeln!(out, "  {source} -> {target} [label={label}{style}];")?;
    }
    out.put("}\n")
}

/// Lines as one quoted string. Graphviz reads both backslash escapes and HTML entities in it.
fn string(lines: impl IntoIterator<Item = String>) -> String {
    // Some versions of Graphviz refuse a literal above 16 KB, but all join literals with `+`.
    const LONGEST_LITERAL: usize = 8000;
    let mut quoted = String::from('"');
    let mut literal_start = 0;
    for letter in lines.into_iter().collect::<Vec<_>>().join("\n").chars() {
        if quoted.len() - literal_start > LONGEST_LITERAL {
            quoted += "\" + \"";
            literal_start = quoted.len();
        }
        match letter {
            '\n' => quoted += r"\n",
            '&' => quoted += "&amp;",
            '"' | '\\' => quoted.extend(['\\', letter]),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
