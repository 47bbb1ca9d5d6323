//! What a synthesis changed, as a drawing shows it.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Number;

/// What a synthesis did. The listing is the greater of specification and result, and this tells
/// how the lesser differs. Numbers are places in the listing's `states` and `arcs`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Overlay {
    /// Whether the result is the greater, so that things were added and raised.
    pub(crate) is_growth: bool,
    pub(crate) absent_states: BTreeSet<usize>,
    pub(crate) absent_arcs: BTreeSet<usize>,
    /// The lesser grade of each.
    pub(crate) weaker_arcs: BTreeMap<usize, Number>,
    /// The listing has the result's marking, and this the specification's where that is higher.
    pub(crate) former_marks: BTreeMap<usize, Number>,
}

impl Overlay {
    fn change(&self, is_absent: bool, is_weaker: bool) -> Change {
        match (is_absent, is_weaker, self.is_growth) {
            (true, _, false) => Change::Removed,
            (true, _, true) => Change::Added,
            (false, true, false) => Change::Lowered,
            (false, true, true) => Change::Raised,
            (false, false, _) => Change::Kept,
        }
    }

    pub(super) fn state_style(&self, state: usize) -> Emphasis {
        let mut style = self.entry_style(state);
        if self.former_marks.contains_key(&state) {
            style.change = Change::Lowered;
        }
        style
    }

    /// Of the arrow into an initial state.
    pub(super) fn entry_style(&self, state: usize) -> Emphasis {
        Emphasis {
            change: self.change(self.absent_states.contains(&state), false),
            ..Emphasis::default()
        }
    }

    pub(super) fn arc_change(&self, arc: usize) -> Change {
        self.change(
            self.absent_arcs.contains(&arc),
            self.weaker_arcs.contains_key(&arc),
        )
    }
}

/// What an overlay says of a state or an arc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    #[default]
    Kept,
    Lowered,
    Removed,
    Raised,
    Added,
}

impl Change {
    pub(super) fn is_bold(self) -> bool {
        matches!(self, Self::Lowered | Self::Raised | Self::Added)
    }

    /// What stands before a name.
    pub(super) fn sign(self) -> &'static str {
        if self == Self::Added { "+" } else { "" }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Lowered => "lowered",
            Self::Removed => "removed",
            Self::Raised => "raised",
            Self::Added => "added",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Emphasis {
    pub(super) is_uncontrollable: bool,
    pub(super) change: Change,
}
