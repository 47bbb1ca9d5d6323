//! The drawing of a set or an automaton, with a caption and what it takes to step through it.

use super::comparison::compare;
use super::restriction::restriction;
use super::stepping::{NO_STEPS, Track, stepping_data};
use crate::diagnostic::counted;
use crate::engine::{Listing, Size, accessible, excess, has_at_most, list, list_all};
use crate::explain::Origin;
use crate::model::{Budget, Limited, Model, if_small};
use crate::render::drawing::{self, MOST_DRAWN, Overlay, Table};
use crate::render::outline::outline;
use crate::text::spell;
use crate::values::{Context, Words};

/// The most states that are made for the sake of a drawing or of an unasked explanation.
pub(super) const MOST_EXPLORED_STATES: usize = 5000;
pub(super) const MOST_FIGURES_A_STATEMENT: usize = 12;

pub(super) enum Figure {
    Drawn(Drawing),
    /// Why there is no drawing.
    Absent(String),
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Drawing {
    pub(super) caption: String,
    pub(super) svg: String,
    /// What is printed in its place, if it fits no page.
    pub(super) table: Option<Box<Table>>,
    /// JSON for the page's script.
    pub(super) stepping: String,
    /// Whether it shows a synthesis that left its specification as it is.
    is_unchanged: bool,
}

impl Figure {
    pub(super) fn rest_of_loop() -> Self {
        Self::Absent(format!(
            "Not drawn: a statement in a loop gets at most {MOST_FIGURES_A_STATEMENT} drawings."
        ))
    }

    fn too_large(size: Option<Size>) -> Self {
        let size = size.map_or(String::new(), |size| format!(", with {size}"));
        Self::Absent(format!(
            "Too large to draw{size}. Shrink it with minimize, project, cut or words, or export it \
             to a .pdf file as a table, or to a .dot file for Graphviz."
        ))
    }

    pub(super) fn shows_no_change(&self) -> bool {
        matches!(self, Self::Drawn(drawing) if drawing.is_unchanged)
    }
}

/// One automaton with guards, as it is written. `None` for any other model.
pub(super) fn as_written(
    name: &str,
    model: &Model,
    context: &Context,
) -> Limited<Option<Box<Drawing>>> {
    let (notation, budget) = (context.env.notation(), context.budget);
    let Some(listing) = if_small(outline(name, model, &notation, budget))?.flatten() else {
        return Ok(None);
    };
    let caption = format!("as it is written, with {}", listing.size());
    Ok(draw(&listing, &Overlay::default(), caption, &[], budget)?.map(Box::new))
}

/// `None` for a set that a drawing would make no clearer.
pub(super) fn of(name: &str, words: &Words, context: &Context) -> Limited<Option<Figure>> {
    let budget = context.budget;
    let is_small = words.is_automaton || has_at_most(MOST_EXPLORED_STATES, &words.model, budget)?;
    let listed = || {
        let automaton = words.as_automaton(budget)?;
        let listing = list(name, &automaton, &context.env.events, MOST_DRAWN, budget)?;
        Ok((automaton, listing))
    };
    let Some(Some((automaton, listing))) = is_small.then(|| if_small(listed())).transpose()? else {
        return Ok(Some(Figure::too_large(None)));
    };
    let compared = |origin: &Origin| match (origin.sees_state, &listing) {
        (false, _) => over_specification(name, &automaton, origin, budget),
        (true, Ok(listing)) => over_states(listing, origin, budget),
        (true, Err(_)) => Ok(None),
    };
    if let Some(origin) = &words.origin
        && let Some(Some(drawing)) = if_small(compared(origin))?
    {
        return Ok(Some(Figure::Drawn(drawing)));
    }
    let listing = match listing {
        Ok(listing) => listing,
        Err(size) => return Ok(Some(Figure::too_large(Some(size)))),
    };
    if !words.is_automaton && is_only_events(&listing) {
        return Ok(None);
    }
    let mut caption = listing.size().to_string();
    if !words.is_automaton {
        caption = format!("the set as an automaton with {caption}");
    }
    match &words.origin {
        Some(origin) if origin.sees_state => caption += ", under a supervisor that sees the state",
        Some(_) => caption += "; drawn alone, since its specification is too large to draw",
        None if words.is_automaton
            && automaton
                .component()
                .is_some_and(|it| it.guarded().is_some()) =>
        {
            caption = format!("unfolded, with {caption}");
        }
        None => {}
    }
    let tracks = [Track::whole(&spell(name), &listing).with_marking(&listing, !words.is_automaton)];
    Ok(draw(&listing, &Overlay::default(), caption, &tracks, budget)?.map(Figure::Drawn))
}

/// Whether a set's automaton has just single events, or just ε, or nothing.
fn is_only_events(listing: &Listing) -> bool {
    listing.arcs.iter().all(|arc| {
        let source = &listing.states[arc.source as usize];
        arc.source != arc.target && !source.initial.is_zero() && source.marking.is_zero()
    })
}

fn draw(
    listing: &Listing,
    overlay: &Overlay,
    caption: String,
    tracks: &[Track],
    budget: &Budget,
) -> Limited<Option<Drawing>> {
    if !drawing::fits(listing) {
        return Ok(None);
    }
    let (svg, table) = drawing::inline(listing, overlay, budget)?;
    Ok(Some(Drawing {
        caption,
        svg,
        table: table.map(Box::new),
        stepping: match tracks {
            [] => NO_STEPS.into(),
            _ => stepping_data(listing, tracks),
        },
        is_unchanged: tracks.len() > 1 && changes(overlay).is_empty(),
    }))
}

/// `None` if the two together are too large to draw.
fn over_specification(
    name: &str,
    result: &Model,
    origin: &Origin,
    budget: &Budget,
) -> Limited<Option<Drawing>> {
    let (problem, keyword) = (&origin.problem, origin.keyword);
    // A synthesis works on what the plant allows of the specification.
    let exceeds_plant = excess(
        &problem.spec.generated(),
        &problem.plant.generated(),
        budget,
    )?
    .is_some();
    let (spec, spec_name) = if exceeds_plant {
        let both = format!("{} ∩ {}", problem.spec_name, problem.plant_name);
        (problem.bare().intersection(budget)?, both)
    } else {
        (problem.spec.clone(), problem.spec_name.clone())
    };
    let is_growth = origin.kind.is_infimal();
    let (greater, lesser) = match is_growth {
        true => (result, &spec),
        false => (&spec, result),
    };
    let greater = accessible(greater, budget)?;
    let Ok(greater) = list(name, &greater, &problem.events, MOST_DRAWN, budget)? else {
        return Ok(None);
    };
    let lesser = lesser.determinized(budget)?.into();
    let lesser = list_all(name, &lesser, &problem.events, budget)?;

    let (listing, overlay) = compare(&greater, &lesser, is_growth, budget)?;
    let changes = changes(&overlay);
    let caption = match changes.is_empty() {
        true => format!("{keyword} leaves {spec_name} as it is"),
        false => format!(
            "the result of {keyword} over {spec_name}, with {}",
            changes.join(" and ")
        ),
    };
    let (before, after) = if is_growth {
        (
            Track::lesser(&spec_name, &listing, &overlay),
            Track::whole(&spell(name), &listing),
        )
    } else {
        (
            Track::whole(&spec_name, &listing),
            Track::lesser(&spell(name), &listing, &overlay),
        )
    };
    let tracks = [before, after.with_marking(&listing, false)];
    draw(&listing, &overlay, caption, &tracks, budget)
}

/// A result of `supstate` over its specification's automata, so that it shows what the requirements
/// cost too. `None` if the two cannot be drawn as one.
fn over_states(result: &Listing, origin: &Origin, budget: &Budget) -> Limited<Option<Drawing>> {
    let (problem, parts) = (&origin.problem, origin.problem.spec.parts());
    let automata = Vec::from_iter(
        parts
            .iter()
            .filter(|it| it.requirement().is_none())
            .cloned(),
    );
    let whole_name = match automata.len() {
        count if count == problem.plant.parts().len() => problem.plant_name.clone(),
        count if count == parts.len() => problem.spec_name.clone(),
        _ => format!("the automata of {}", problem.spec_name),
    };
    let whole = accessible(&Model::of_parts(automata), budget)?;
    let whole = list(&result.name, &whole, &problem.events, MOST_DRAWN, budget)?.ok();
    let Some((overlay, whole)) = whole.and_then(|it| Some((restriction(&it, result)?, it))) else {
        return Ok(None);
    };
    let caption = match &changes(&overlay)[..] {
        [] => format!("a supervisor that sees the state leaves {whole_name} as it is"),
        changes => format!(
            "{whole_name} under a supervisor that sees the state, with {}",
            changes.join(" and ")
        ),
    };
    let after = Track::lesser(&spell(&result.name), &whole, &overlay).with_marking(&whole, false);
    let tracks = [Track::whole(&whole_name, &whole), after];
    draw(&whole, &overlay, caption, &tracks, budget)
}

/// `2 states removed`, and so on.
fn changes(overlay: &Overlay) -> Vec<String> {
    let (absent, weaker) = match overlay.is_growth {
        true => ("added", "raised"),
        false => ("removed", "lowered"),
    };
    let some = |count, noun| (count > 0).then(|| counted(count, noun));
    let gone = [
        some(overlay.absent_states.len(), "state"),
        some(overlay.absent_arcs.len(), "transition"),
    ];
    let gone = gone.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let gone = (!gone.is_empty()).then(|| format!("{gone} {absent}"));
    let regraded =
        some(overlay.weaker_arcs.len(), "grade").map(|grades| format!("{grades} {weaker}"));
    let remarked = some(overlay.former_marks.len(), "state")
        .map(|states| format!("the marking of {states} lowered"));
    gone.into_iter().chain(regraded).chain(remarked).collect()
}
