//! What a plant and a specification may know of each other.

use crate::diagnostic::{Diagnostic, Span, code, listed, named};
use crate::engine::{Overflow, overflow};
use crate::model::{Gap, Limited, Links, Model, Part, if_small};
use crate::values::{Argument, Evaluated, Operand, Value, codes};

/// A warning is not worth exploring a huge product that the answer itself may not need.
pub(super) const MOST_STATES_FOR_A_WARNING: usize = 400_000;

pub(crate) fn requirement_in_plant(name: &str, span: Span) -> Diagnostic {
    Diagnostic::new(
        &codes::MIXED_ROLES,
        format!("the requirement {} cannot be part of a plant", code(name)),
    )
    .label(span, "a plant says what can happen, not what should")
    .help(format!(
        "put it with the specification, as in {}",
        code(&format!("supcon G || {name} wrt G"))
    ))
}

/// Specifications, and last the plant, each of which can be explored and keeps to its role.
pub(super) fn operands<'a>(arguments: &[Argument<'a>]) -> Evaluated<Vec<Operand<'a>>> {
    let values = arguments.iter().map(|it| Ok((*it, it.value()?)));
    let mut values = values.collect::<Evaluated<Vec<_>>>()?;
    let Some((place, plant)) = values.pop() else {
        return Ok(Vec::new());
    };
    let plant = self::plant(place, plant, &values)?;
    let specs = values
        .into_iter()
        .map(|(place, spec)| specification(place, spec, &plant));
    let mut operands = specs.collect::<Evaluated<Vec<_>>>()?;
    operands.push(plant);
    Ok(operands)
}

fn plant<'a>(
    place: Argument<'a>,
    value: Value,
    specs: &[(Argument, Value)],
) -> Evaluated<Operand<'a>> {
    let Some(model) = value.model().filter(|model| model.is_linked()) else {
        return place.as_operand(value);
    };
    let model = model.without_optional_lines();
    if let Some(part) = model
        .parts()
        .iter()
        .find(|part| part.requirement().is_some())
    {
        return Err(requirement_in_plant(part.name().unwrap_or_default(), place.span()).into());
    }
    if let Some(Gap::Lacks(reader, labels)) = model.gap() {
        let in_spec = |label: &&_| {
            specs
                .iter()
                .filter_map(|it| it.1.model())
                .any(|it| it.links().has(label))
        };
        let read = Vec::from_iter(
            labels
                .iter()
                .filter(in_spec)
                .map(|label| named(&label.name)),
        );
        if !read.is_empty() {
            let (reader, read) = (
                reader.as_deref().map_or("the plant".into(), named),
                listed(read.into_iter()),
            );
            return Err(Diagnostic::new(&codes::MIXED_ROLES, format!("{reader} reads {read}, which only the specification has"))
                .label(place.span(), "a plant cannot depend on its specification")
                .help(format!("if {read} is part of the plant, compose it in here too; if not, say the guard as a `needs` line of a requirement"))
                .into());
        }
    }
    let mut operand = place.as_operand(value)?;
    operand.words.model = model;
    Ok(operand)
}

/// Whether `links` has this component, or its own version of it.
fn has_version(links: &Links, part: &Part) -> bool {
    links.components.find(part).is_some() || part.label.as_ref().is_some_and(|it| links.has(it))
}

fn specification<'a>(place: Argument<'a>, value: Value, plant: &Operand) -> Evaluated<Operand<'a>> {
    let Some(model) = value.model().filter(|model| model.is_linked()) else {
        return place.as_operand(value);
    };
    let (own, of_plant) = (model.links(), plant.words.model.links());
    let plant_text = place.context.sources.snippet(plant.argument.span());
    let added = own
        .parts()
        .iter()
        .filter(|part| !has_version(of_plant, part));
    for (part, guarded) in added.filter_map(|part| Some((part, part.guarded()?))) {
        if let Some(variable) = guarded.assigned().find(|it| of_plant.has(&it.label)) {
            let (name, variable) = (
                named(part.name().unwrap_or_default()),
                named(&variable.label.name),
            );
            return Err(Diagnostic::new(&codes::MIXED_ROLES, format!("{name} assigns {variable}, which is a variable of the plant"))
                .label(place.span(), "a specification may only read the plant's variables")
                .label(plant.argument.span(), format!("this has {variable}"))
                .help(format!("if {name} is part of the plant, compose it into the plant too; if not, give it a variable of its own"))
                .into());
        }
    }
    let lacks_plant = matches!(model.gap(), Some(Gap::Lacks(_, labels)) if labels.iter().all(|it| of_plant.has(it)));
    if let (true, Value::Open(model)) = (lacks_plant || model.is_requirement(), &value) {
        return Err(place
            .composed_with(place.unfinished(model), plant_text)
            .into());
    }
    let absent = of_plant
        .parts()
        .iter()
        .filter(|part| !has_version(own, part));
    if let Some(variable) = absent
        .filter_map(Part::guarded)
        .flat_map(|it| it.assigned())
        .find(|it| own.has(&it.label))
    {
        let message = format!(
            "{} reads {}, but lacks the part of the plant that assigns it",
            place.called("the specification"),
            named(&variable.label.name)
        );
        let error = Diagnostic::new(&codes::LACKS_COMPONENT, message)
            .label(place.span(), "here it would never change");
        return Err(place.composed_with(error, plant_text).into());
    }
    place.as_operand(value)
}

/// The same specification within the plant, if it has lines that lapse without the plant.
pub(super) fn with_lapsed_lines(spec: &Model, plant: &Model, place: Argument) -> Limited<Model> {
    let lines = || {
        spec.parts()
            .iter()
            .filter_map(Part::requirement)
            .map(|it| it.lines.len())
    };
    if !spec.is_linked() || lines().sum::<usize>() == spec.links().lines.len() {
        return Ok(spec.clone());
    }
    let budget = place.context.budget;
    let both = Model::parallel(&[spec.clone(), plant.generated()], budget)?;
    both.forbidding(plant.events_beyond(spec), budget)
}

/// The words of a supervisor that sees the state are not safe on every path that spells them.
pub(super) fn warn_of_lost_sight(spec: &Operand, plant: &Operand) {
    let (own, of_plant) = (&spec.words.model, &plant.words.model);
    let sees = |part: &&Part| part.sees_state() && !part.is_deterministic();
    if own
        .parts()
        .iter()
        .filter(sees)
        .any(|it| of_plant.links().components.find(it).is_none())
    {
        let message = format!(
            "{} relies on seeing the state, and this sees only events",
            spec.argument.called("the specification")
        );
        spec.argument.context.warn(
            Diagnostic::new(&codes::SIGHT_LOST, message)
                .label(spec.argument.span(), "only its words count here")
                .note("an event that it allows in one state is then allowed in each that the same word leads to")
                .help("use `supstate` again, or for a supervisor that sees only events, apply `supcon` to the requirements themselves"),
        );
    }
}

/// A range that stops an uncontrollable event hides the very thing that control should prevent.
pub(super) fn warn_of_overflow(plant: &Operand) -> Limited<()> {
    let (context, name) = (plant.argument.context, plant.argument.called("the plant"));
    let budget = context.budget.narrowed(MOST_STATES_FOR_A_WARNING);
    let found = if_small(overflow(&plant.words.model, &context.env.events, &budget))?;
    let Some(Overflow {
        word,
        state,
        mishap,
    }) = found.flatten()
    else {
        return Ok(());
    };
    let (variable, text) = (named(&mishap.variable.label.name), |value| {
        mishap.variable.domain.text(value)
    });
    let (cause, help) = match mishap.rival {
        Some(rival) => (
            format!(
                "two arcs would set {variable} to {} and to {}",
                text(rival),
                text(mishap.value)
            ),
            "let one automaton assign it on this event".into(),
        ),
        None => (
            format!(
                "{variable} would become {}, outside its range",
                mishap.value
            ),
            format!(
                "if the event can happen there, widen the range and forbid the new values with `never`; if it cannot, say so with `when` on the arc that assigns {variable}"
            ),
        ),
    };
    let event = context.abridged(&[mishap.event]);
    let message = format!(
        "in {name}, uncontrollable {event} cannot happen in state {state}, only because {cause}"
    );
    context.warn(
        Diagnostic::new(&codes::OVERFLOW, message)
            .label(
                plant.argument.span(),
                format!("{} leads there", context.abridged(&word)),
            )
            .note("so no supervisor will guard against it")
            .help(help),
    );
    Ok(())
}
