//! Names of states, worked out only when asked for.

use std::sync::Arc;

use super::rows::StateId;

/// Past these, names built from other names give way to numbers, so that a long derivation can
/// neither overflow the stack nor double the length of a name at each step.
const MOST_DEPTH: usize = 64;
const MOST_PIECES: usize = 100_000;
const MOST_BYTES: usize = 1 << 22;

#[derive(Clone, Default)]
pub(crate) enum StateNames {
    #[default]
    Numbered,
    /// For a component that the user never wrote. It is left out of a tuple's name.
    Hidden,
    Computed {
        name: Arc<dyn Fn(StateId) -> String + Send + Sync>,
        depth: usize,
        pieces: usize,
        /// About the length of the longest name.
        bytes: usize,
    },
}

impl StateNames {
    pub(crate) fn listed(names: Vec<String>) -> Self {
        Self::Computed {
            bytes: names.iter().map(String::len).max().unwrap_or(0),
            name: Arc::new(move |state| names[state as usize].clone()),
            depth: 1,
            pieces: 1,
        }
    }

    /// Names that `name` makes from one name of each of `parents`.
    pub(crate) fn derived(
        parents: &[StateNames],
        name: impl Fn(StateId) -> String + Send + Sync + 'static,
    ) -> Self {
        let (mut deepest, mut total, mut length) = (0, 1, 0);
        for parent in parents {
            if let Self::Computed {
                depth,
                pieces,
                bytes,
                ..
            } = parent
            {
                length += bytes;
                deepest = deepest.max(*depth);
                total += pieces;
            }
        }
        if deepest >= MOST_DEPTH || total > MOST_PIECES || length > MOST_BYTES {
            return Self::Numbered;
        }
        Self::Computed {
            name: Arc::new(name),
            depth: deepest + 1,
            pieces: total,
            bytes: length,
        }
    }

    /// The names of these states, in this order.
    pub(crate) fn picked(&self, states: Vec<StateId>) -> Self {
        if self.is_hidden() {
            return Self::Hidden;
        }
        let names = self.clone();
        Self::derived(std::slice::from_ref(self), move |state| {
            names.of(states[state as usize])
        })
    }

    /// Names such as `(idle, busy)`. `member` gives the state of each part in a state of the whole,
    /// or `None` where that part has been left behind.
    pub(crate) fn tuples(
        parts: Vec<StateNames>,
        member: impl Fn(StateId, usize) -> Option<StateId> + Send + Sync + 'static,
    ) -> Self {
        Self::derived(&parts.clone(), move |state| {
            let shown = parts
                .iter()
                .enumerate()
                .filter(|(_, names)| !names.is_hidden());
            let members: Vec<String> = shown
                .map(|(part, names)| member(state, part).map_or("-".into(), |own| names.of(own)))
                .collect();
            match members.as_slice() {
                [] => state.to_string(),
                [only] => only.clone(),
                _ => format!("({})", members.join(", ")),
            }
        })
    }

    pub(crate) fn is_hidden(&self) -> bool {
        matches!(self, Self::Hidden)
    }

    pub(crate) fn of(&self, state: StateId) -> String {
        match self {
            Self::Numbered | Self::Hidden => state.to_string(),
            Self::Computed { name, .. } => name(state),
        }
    }
}
