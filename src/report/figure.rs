//! The drawing of a set or an automaton, with a caption and what it takes to step through it.

use super::comparison::compare;
use super::stepping::{Track, stepping_data};
use crate::algebra::excess;
use crate::eval::Evaluator;
use crate::eval::value::{Origin, Words};
use crate::model::{Automaton, Budget, Limited, Model, if_small};
use crate::render::drawing::{self, Overlay, TooLarge};
use crate::render::list;
use crate::render::listing::Listing;
use crate::render::notation::counted;
use crate::syntax::ast::Synthesis;
use crate::text::spell;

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
    /// JSON for the page's script.
    pub(super) stepping: String,
    has_changes: bool,
}

impl Figure {
    pub(super) fn rest_of_loop() -> Self {
        Self::Absent(format!(
            "Not drawn: a statement in a loop gets at most {MOST_FIGURES_A_STATEMENT} drawings."
        ))
    }

    fn too_large(size: Option<String>) -> Self {
        let size = size.map_or(String::new(), |size| format!(", with {size}"));
        Self::Absent(format!(
            "Too large to draw{size}. Shrink it with minimize, project, cut or words, or export it \
             to a .dot file for Graphviz."
        ))
    }

    pub(super) fn shows_changes(&self) -> bool {
        matches!(self, Self::Drawn(drawing) if drawing.has_changes)
    }
}

/// `None` for a set that a drawing would make no clearer.
pub(super) fn of(name: &str, words: &Words, evaluator: &Evaluator) -> Limited<Option<Figure>> {
    let budget = evaluator.budget;
    let Some(automaton) = if_small(built(words, budget))? else {
        return Ok(Some(Figure::too_large(None)));
    };
    if let Some(origin) = &words.origin
        && let Some(Some(drawing)) = if_small(over_specification(name, &automaton, origin, budget))?
    {
        return Ok(Some(Figure::Drawn(drawing)));
    }
    if let Err(TooLarge { states, arcs, .. }) = check_size(&automaton) {
        return Ok(Some(Figure::too_large(Some(size(states, arcs)))));
    }
    let listing = list::automaton(name, &automaton, &evaluator.env.events, budget)?;
    if !words.is_automaton && is_only_events(&listing) {
        return Ok(None);
    }
    let mut caption = size(listing.states.len(), listing.arcs.len());
    if !words.is_automaton {
        caption = format!("the set as an automaton with {caption}");
    }
    if words.origin.is_some() {
        caption += "; drawn alone, since its specification is too large to draw";
    }
    let tracks = [Track::whole(&spell(name), &listing).with_marking(&listing, !words.is_automaton)];
    Ok(draw(&listing, &Overlay::default(), caption, &tracks).map(Figure::Drawn))
}

fn built(words: &Words, budget: &Budget) -> Limited<Automaton> {
    let model = if words.is_automaton {
        words.model.clone()
    } else {
        budget.states(words.model.build(budget)?.len())?;
        words.as_automaton(budget)?
    };
    model.build(budget)
}

fn check_size(automaton: &Automaton) -> Result<(), TooLarge> {
    drawing::check_size(automaton.len(), automaton.rows().edges().len())
}

fn size(states: usize, arcs: usize) -> String {
    format!(
        "{} and {}",
        counted(states, "state"),
        counted(arcs, "transition")
    )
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
) -> Option<Drawing> {
    Some(Drawing {
        caption,
        svg: drawing::svg(listing, overlay).ok()?,
        stepping: stepping_data(listing, tracks),
        has_changes: !changes(overlay).is_empty(),
    })
}

/// `None` if the two together are too large to draw.
fn over_specification(
    name: &str,
    result: &Automaton,
    Origin { op, operands, .. }: &Origin,
    budget: &Budget,
) -> Limited<Option<Drawing>> {
    // A synthesis works on what the plant allows of the specification.
    let exceeds_plant = excess(
        &operands.spec.generated(),
        &operands.plant.generated(),
        budget,
    )?
    .is_some();
    let (spec, spec_name) = if exceeds_plant {
        let both = format!("{} ∩ {}", operands.spec_name, operands.plant_name);
        (operands.problem().intersection(budget)?, both)
    } else {
        (operands.spec.clone(), operands.spec_name.clone())
    };
    let is_growth = matches!(op, Synthesis::Infc | Synthesis::Infco);
    let result = Model::from(result.clone());
    let (greater, lesser) = if is_growth {
        (result, spec)
    } else {
        (spec, result)
    };
    let greater = greater.build(budget)?.accessible(budget)?;
    if check_size(&greater).is_err() {
        return Ok(None);
    }
    let listed = |automaton| list::automaton(name, automaton, &operands.events, budget);
    let lesser = lesser.determinized(budget)?;
    let (listing, overlay) = compare(&listed(&greater)?, &listed(&lesser)?, is_growth, budget)?;

    let changes = changes(&overlay);
    let caption = match changes.is_empty() {
        true => format!("{} leaves {spec_name} as it is", op.keyword()),
        false => format!(
            "the result of {} over {spec_name}, with {}",
            op.keyword(),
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
    Ok(draw(&listing, &overlay, caption, &tracks))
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
    gone.into_iter().chain(regraded).collect()
}
