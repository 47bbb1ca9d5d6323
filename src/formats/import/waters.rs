//! Reads the plain components of a Supremica or Waters module, `.wmod`.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::concerns::Concern;
use super::reading::{Bytes, Reading, Stated, forbid};
use super::select::{ComponentKind, Heading, keep_wanted};
use super::xml::{self, Declared, boolean, children, elements, items, place, required, tag};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::model::{ImportedAutomaton, Pick};

const ACCEPTING: &str = ":accepting";
const FORBIDDEN: &str = ":forbidden";

enum Declaration {
    Event(Stated, Bytes),
    Proposition,
    /// It stands for several events; this says how.
    Several(&'static str),
}

type Declarations = FxHashMap<String, Declaration>;

pub(super) fn read(reading: &mut Reading) -> Result<(), Diagnostic> {
    let document = xml::parse(reading, &["Module"])?;
    let module = document.root_element();
    let mut components = Vec::new();
    let mut headings = Vec::new();
    let mut obstacle = None;
    for node in items(module, "ComponentList") {
        match (tag(node), declared_name(node)) {
            ("SimpleComponent", Some(name)) => {
                let role = ComponentKind::named(required(reading, node, "Kind")?);
                headings.push(Heading::new(&name, role, place(node)));
                components.push(node);
            }
            _ => obstacle = obstacle.or(Some(node)),
        }
    }
    // One plain component means the same whatever else the module holds.
    let is_one_plain_component = matches!(reading.wanted,
        Pick::Named(name) if headings.iter().any(|heading| heading.name == name));
    if let Some(node) = obstacle.filter(|_| !is_one_plain_component) {
        // What a loop repeats tells the reader more than the loop does.
        let mut inside = node.descendants();
        let cause = inside.find(|&part| matches!(tag(part), "Instance" | "VariableComponent"));
        return Err(unsupported_element(reading, cause.unwrap_or(node)));
    }
    let declarations = declarations(reading, module)?;
    keep_wanted(reading, &headings, |reading, position| {
        let component = components[position];
        match children(component, "Graph").next() {
            Some(graph) => automaton(reading, &declarations, graph),
            None => Err(reading
                .malformed(
                    place(component),
                    "this component has no `<Graph>`",
                    "in here",
                )
                .help("save the module again from Supremica")),
        }
    })
}

fn unsupported(reading: &Reading, node: Node, what: &str) -> Diagnostic {
    reading
        .unsupported(place(node), what)
        .note("fdes reads plain automata, with no variables, guards, instances or other shorthand")
        .help("open the module in Supremica's Analyzer, which expands it to plain automata, and export those as .xml")
}

fn unsupported_element(reading: &Reading, node: Node) -> Diagnostic {
    let kind = match tag(node) {
        "VariableComponent" => "the variable",
        "Instance" => "the module instance",
        "ForeachComponent" | "ForeachEvent" | "Foreach" => "the foreach loop over",
        "GroupNode" => "the group node",
        "IndexedIdentifier" => "the computed index of",
        _ => "",
    };
    let what = match declared_name(node) {
        Some(name) if !kind.is_empty() => format!("{kind} {}", code(&name)),
        _ => format!("this {}", xml::shown_tag(node)),
    };
    unsupported(reading, node, &what)
}

/// The name of a declaration, which is an attribute or an identifier inside it.
fn declared_name(node: Node) -> Option<String> {
    match node.attribute("Name") {
        Some(name) => Some(name.into()),
        None => elements(node).find_map(identifier),
    }
}

/// The text of `a`, `a[1]` or `a.b`. One with a computed index has none.
fn identifier(node: Node) -> Option<String> {
    let mut text = String::new();
    for part in node.descendants().filter(Node::is_element) {
        match tag(part) {
            "QualifiedIdentifier" => {}
            "SimpleIdentifier" | "IndexedIdentifier" => {
                if tag(part.parent()?) == "IndexedIdentifier" {
                    return None;
                }
                if !text.is_empty() {
                    text.push('.');
                }
                text += part.attribute("Name")?;
            }
            "IntConstant" if part != node => text += &format!("[{}]", part.attribute("Value")?),
            _ => return None,
        }
    }
    Some(text)
}

fn declarations(reading: &Reading, module: Node) -> Result<Declarations, Diagnostic> {
    let mut declarations = Declarations::default();
    for name in [ACCEPTING, FORBIDDEN] {
        declarations.insert(name.into(), Declaration::Proposition);
    }
    for alias in items(module, "EventAliasList").flat_map(|item| item.descendants()) {
        if tag(alias) == "EventAlias" {
            let names = declared_name(alias).into_iter();
            declarations.extend(names.map(|name| (name, Declaration::Several("the event alias"))));
        }
    }
    for node in items(module, "EventDeclList") {
        let name = declared_name(node).ok_or_else(|| unsupported_element(reading, node))?;
        let declaration = match required(reading, node, "Kind")? {
            _ if items(node, "RangeList").next().is_some() => {
                Declaration::Several("the array of events")
            }
            "PROPOSITION" => Declaration::Proposition,
            kind @ ("CONTROLLABLE" | "UNCONTROLLABLE") => {
                let stated = Stated {
                    controllable: Some(kind == "CONTROLLABLE"),
                    observable: Some(boolean(reading, node, "Observable", true)?),
                };
                Declaration::Event(stated, place(node))
            }
            other => {
                let message = format!("{} is not a kind of event", code(other));
                return Err(reading
                    .malformed(place(node), message, "in this tag")
                    .help("the kinds are CONTROLLABLE, UNCONTROLLABLE and PROPOSITION"));
            }
        };
        if let Some(Declaration::Event(..)) = declarations.insert(name.clone(), declaration) {
            return Err(xml::declared_twice(reading, node, "event", &name));
        }
    }
    Ok(declarations)
}

enum EdgeLabel {
    Event(u32),
    Proposition(String),
}

/// The events and propositions in the children of `node` that are named `list`.
fn labels(
    reading: &mut Reading,
    declarations: &Declarations,
    node: Node,
    list: &'static str,
) -> Result<Vec<EdgeLabel>, Diagnostic> {
    let mut labels = Vec::new();
    for item in items(node, list).filter(|&item| !is_geometry(item)) {
        let name = identifier(item).ok_or_else(|| unsupported_element(reading, item))?;
        let base = name.split('[').next().unwrap_or(&name);
        labels.push(match (declarations.get(&name), declarations.get(base)) {
            (Some(Declaration::Event(stated, place)), _) => {
                EdgeLabel::Event(reading.event(&name, *stated, place.clone())?)
            }
            (Some(Declaration::Proposition), _) => {
                if name != ACCEPTING && name != FORBIDDEN {
                    reading.warn(Concern::Proposition, &name, place(item));
                }
                EdgeLabel::Proposition(name)
            }
            (Some(Declaration::Several(how)), _) | (_, Some(Declaration::Several(how))) => {
                return Err(unsupported(reading, item, &format!("{how} {}", code(base))));
            }
            (None, _) => return Err(xml::undeclared(reading, item, "event", &name)),
        });
    }
    Ok(labels)
}

fn is_geometry(node: Node) -> bool {
    tag(node).ends_with("Geometry")
}

fn automaton(
    reading: &mut Reading,
    declarations: &Declarations,
    graph: Node,
) -> Result<ImportedAutomaton, Diagnostic> {
    let mut automaton = ImportedAutomaton::default();
    // Listing `:accepting` as blocked is how a component says that it marks nothing.
    let mut states_marking = false;
    for label in labels(reading, declarations, graph, "LabelBlock")? {
        match label {
            EdgeLabel::Event(event) => automaton.alphabet.push(event),
            EdgeLabel::Proposition(name) => states_marking |= name == ACCEPTING,
        }
    }

    let mut states = Declared::new("state");
    let mut forbidden = FxHashSet::default();
    for node in items(graph, "NodeList") {
        if tag(node) != "SimpleNode" {
            return Err(unsupported_element(reading, node));
        }
        let state = automaton.states.len() as u32;
        states.add(reading, node, "Name", state)?;
        automaton
            .states
            .push(required(reading, node, "Name")?.into());
        if boolean(reading, node, "Initial", false)? {
            automaton.initial.push(state);
        }
        for label in labels(reading, declarations, node, "EventList")? {
            match label {
                EdgeLabel::Proposition(name) if name == ACCEPTING => automaton.marked.push(state),
                EdgeLabel::Proposition(name) => {
                    forbidden.extend((name == FORBIDDEN).then_some(state))
                }
                EdgeLabel::Event(_) => {
                    return Err(misplaced(reading, node, "a state lists an event"));
                }
            }
        }
    }
    if automaton.marked.is_empty() && !states_marking {
        automaton.marked = (0..automaton.states.len() as u32).collect();
    }

    for edge in items(graph, "EdgeList") {
        let mut conditions = items(edge, "GuardActionBlock").filter(|&part| !is_geometry(part));
        if let Some(part) = conditions.find(|&part| elements(part).next().is_some()) {
            return Err(unsupported(reading, part, "guards and actions"));
        }
        let source = states.find(reading, edge, "Source")?;
        let target = states.find(reading, edge, "Target")?;
        let labels = labels(reading, declarations, edge, "LabelBlock")?;
        if labels.is_empty() {
            return Err(misplaced(reading, edge, "an edge has no event"));
        }
        for label in labels {
            let EdgeLabel::Event(event) = label else {
                return Err(misplaced(reading, edge, "an edge lists a proposition"));
            };
            automaton.alphabet.push(event);
            automaton.arcs.push((source, event, target));
        }
    }
    forbid(&mut automaton, &forbidden);
    Ok(automaton)
}

fn misplaced(reading: &Reading, node: Node, message: &str) -> Diagnostic {
    reading
        .malformed(place(node), message, "this one")
        .help("each edge needs at least one event, and propositions belong on states")
}
