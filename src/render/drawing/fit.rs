//! The choice of a picture that fits a page: its direction, its layout, and names or numbers.

use std::collections::BTreeMap;

use super::content::{Content, Naming};
use super::geometry::Dimensions;
use super::key::Key;
use super::layout::lattice::Lattice;
use super::layout::routes::Layout;
use super::layout::{Direction, Layers};
use super::paper::{self, FEW_STATES, FULL_SIZE, GOOD_SIZE, LEAST_SIZE, SIZES};
use super::parts::Parts;
use super::scene::Scene;
use super::text::{self, LONGEST_DRAWN};
use crate::model::{Budget, Limited};

/// A name no wider than this takes about the room of a number.
const SHORT_NAME: f64 = 34.0;
/// Routing may take this much off a layout's rough size.
const SLACK: f64 = 0.85;
/// A state and the arrow to the next take more than this.
const LEAST_LAYER: f64 = 65.0;
/// The clutter, for each state, that is worth bearing to have its name in place.
const NUMBERED: f64 = 0.6;
/// And to have it in a layer, which shows how far it is from the start.
const UNLAYERED: f64 = 0.6;
const DIRECTIONS: [Direction; 3] = [
    Direction::Rightwards,
    Direction::Downwards,
    Direction::TightlyDownwards,
];

/// A scene after its clutter.
type Picture = (f64, Scene);

/// Makes the pictures of one automaton, and keeps the work that they share.
pub(super) struct Fitter<'a> {
    content: &'a Content<'a>,
    budget: &'a Budget,
    layers: Option<Layers>,
    lattice: Lattice,
    /// `None` for those that are plainly too large.
    layered: BTreeMap<(Naming, Direction), Option<Picture>>,
}

struct Version {
    parts: Parts,
    key: Key,
}

impl Version {
    fn new(content: &Content, naming: Naming) -> Self {
        Self {
            parts: Parts::new(content, naming),
            key: Key::new(content, naming),
        }
    }
}

impl<'a> Fitter<'a> {
    pub(super) fn new(content: &'a Content<'a>, budget: &'a Budget) -> Self {
        Self {
            content,
            budget,
            layers: None,
            lattice: Lattice::default(),
            layered: BTreeMap::new(),
        }
    }

    /// `None` if no picture fits with text of the least size.
    ///
    /// The clearest of those with large text is chosen. Failing any, the text gets smaller, and
    /// only then are events numbered.
    pub(super) fn on_page(&mut self) -> Limited<Option<Scene>> {
        for namings in self.namings() {
            let versions = namings.into_iter().map(|it| Version::new(self.content, it));
            let versions = Vec::from_iter(versions);
            for least in SIZES.into_iter().filter(|&size| size <= GOOD_SIZE) {
                if let Some(scene) = self.clearest(&versions, least)? {
                    return Ok(Some(scene));
                }
            }
        }
        Ok(None)
    }

    fn clearest(&mut self, versions: &[Version], least: f64) -> Limited<Option<Scene>> {
        let states = self.content.listing.states.len() as f64;
        let mut best = (f64::INFINITY, None);
        for direction in DIRECTIONS.map(Some).into_iter().chain([None]) {
            for version in versions {
                self.budget.check(0)?;
                let is_numbered = version.parts.naming.numbers_states;
                let handicap = states
                    * (if is_numbered { NUMBERED } else { 0.0 }
                        + direction.map_or(UNLAYERED, |_| 0.0));
                if handicap >= best.0 {
                    continue;
                }
                let picture = match direction {
                    Some(direction) => self.in_layers(version, direction)?,
                    None => self.on_lattice(version, least)?,
                };
                let Some((clutter, scene)) = picture.filter(|it| it.1.text_size >= least) else {
                    continue;
                };
                // This is how automata are usually drawn, and it suits a screen.
                if direction == Some(Direction::Rightwards) && !is_numbered {
                    return Ok(Some(scene));
                }
                if handicap + clutter < best.0 {
                    best = (handicap + clutter, Some(scene));
                }
            }
        }
        Ok(best.1)
    }

    /// A picture with names and text of the full size, however large that makes it.
    pub(super) fn unbounded(&mut self) -> Limited<Scene> {
        let (Version { parts, key }, budget) =
            (Version::new(self.content, Naming::default()), self.budget);
        let layers = self.layers(&parts)?;
        let layout =
            (layers.spaced(&parts.sizes, &parts.edges, Direction::Rightwards)).routed(budget)?;
        let mut scene = Scene::new(self.content, &parts, layout, &key);
        scene.text_size = FULL_SIZE;
        Ok(scene)
    }

    /// Those with the names of events, and then those without.
    fn namings(&self) -> Vec<Vec<Naming>> {
        let states = choices(self.content.state_names());
        let mut events = choices(self.content.events().map(|event| &*event.name));
        events
            .retain(|&is_numbered| !is_numbered || self.content.listing.states.len() <= FEW_STATES);
        let group = |numbers_events| {
            Vec::from_iter(states.iter().map(|&numbers_states| Naming {
                numbers_states,
                numbers_events,
            }))
        };
        events.into_iter().map(group).collect()
    }

    fn layers(&mut self, parts: &Parts) -> Limited<&Layers> {
        let layers = match self.layers.take() {
            Some(layers) => layers,
            None => Layers::new(parts.sizes.len(), &parts.edges, self.budget)?,
        };
        Ok(self.layers.insert(layers))
    }

    fn in_layers(&mut self, version: &Version, direction: Direction) -> Limited<Option<Picture>> {
        let (parts, choice) = (&version.parts, (version.parts.naming, direction));
        if !self.layered.contains_key(&choice) {
            let layers = self.layers(parts)?;
            if layers.count() as f64 * LEAST_LAYER > paper::room(LEAST_SIZE).height {
                return Ok(None);
            }
            let spaced = layers.spaced(&parts.sizes, &parts.edges, direction);
            let Dimensions { width, height } = spaced.rough_size();
            let may_fit =
                paper::text_size(Dimensions::new(width * SLACK, height * SLACK)) >= LEAST_SIZE;
            let layout = may_fit.then(|| spaced.routed(self.budget)).transpose()?;
            let picture = layout.map(|layout| self.picture(version, layout));
            self.layered.insert(choice, picture);
        }
        Ok(self.layered[&choice].clone())
    }

    fn on_lattice(&mut self, version: &Version, least: f64) -> Limited<Option<Picture>> {
        let (parts, mut room) = (&version.parts, paper::room(least));
        room.height -= version.key.height(room.width);
        let layout = (self.lattice).lay_out(&parts.sizes, &parts.edges, room, self.budget)?;
        Ok(layout.map(|layout| self.picture(version, layout)))
    }

    fn picture(&self, Version { parts, key }: &Version, layout: Layout) -> Picture {
        (
            layout.clutter(),
            Scene::new(self.content, parts, layout, key),
        )
    }
}

/// Whether to number these names, in the order to try. A name that a picture would shorten always
/// goes to the key, since paper has no tooltips.
fn choices<'a>(names: impl Iterator<Item = &'a str>) -> Vec<bool> {
    let mut choices = vec![false];
    for name in names {
        if name.chars().nth(LONGEST_DRAWN).is_some() {
            return vec![true];
        }
        if text::width(name) > SHORT_NAME {
            choices = vec![false, true];
        }
    }
    choices
}
