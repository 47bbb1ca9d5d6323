//! An automaton of any size in the DOT language, with the same marks as a drawing.

use super::overlay::Overlay;
use super::{legend, merged_arcs, text};
use crate::engine::Listing;

/// Nodes are numbered by their place in the listing, so names appear only in labels.
pub(crate) fn dot(listing: &Listing) -> String {
    let mut output = format!(
        "digraph {} {{\n  rankdir=LR;\n",
        string([text::visible(&listing.name)])
    );
    output += "  graph [fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
    output += "  node [fontname=Helvetica, shape=ellipse, width=0.5, height=0.5];\n";
    let entries = legend::entries(listing, &Overlay::default());
    if !entries.is_empty() {
        let lines = entries
            .iter()
            .map(|(sample, _, meaning)| format!("{sample} {meaning}"));
        output += &format!("  label={};\n", string(lines));
    }
    for (index, state) in listing.states.iter().enumerate() {
        let label = string([text::state_caption(state, &text::visible)]);
        let ring = if state.marking.is_zero() {
            ""
        } else {
            ", peripheries=2"
        };
        output += &format!("  {index} [label={label}{ring}];\n");
        if !state.initial.is_zero() {
            let grade = string((!state.initial.is_one()).then(|| state.initial.to_string()));
            output += &format!("  start{index} [shape=none, label=\"\", width=0, height=0];\n");
            output += &format!("  start{index} -> {index} [label={grade}];\n");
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
        output += &format!("  {source} -> {target} [label={label}{style}];\n");
    }
    output + "}\n"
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
