//! The two words that keep a fault hidden, and what a diagnoser concludes.

use crate::control::{Ambiguity, Lasso};
use crate::explain::citation::{Explainer, Quoted, pumped};
use crate::model::Number;

/// Each word is what comes before its cycle, and that cycle.
pub(crate) struct Hidden {
    pub(in crate::explain) grade: Number,
    pub(in crate::explain) faulty: [Quoted; 2],
    pub(in crate::explain) fault_free: [Quoted; 2],
}

/// The state of an observer to which a word leads.
pub(crate) struct Observed {
    pub(in crate::explain) word: Quoted,
    pub(in crate::explain) state: String,
}

impl Explainer<'_> {
    pub(crate) fn hidden_fault(&self, found: &Ambiguity) -> Hidden {
        let quoted = |it: &Lasso| [&it.before, &it.cycle].map(|word| self.quote(word));
        Hidden {
            grade: found.grade.clone(),
            faulty: quoted(&found.faulty),
            fault_free: quoted(&found.fault_free),
        }
    }
}

impl Hidden {
    pub(in crate::explain) fn sentence(&self) -> String {
        let [faulty, sound] =
            [&self.faulty, &self.fault_free].map(|[before, cycle]| pumped(before, cycle));
        format!(
            "for every n, {faulty} has a fault and looks like {sound}, which has none; both have at least {}",
            self.grade
        )
    }
}

impl Observed {
    pub(in crate::explain) fn sentence(&self) -> String {
        format!("{} leads to {}.", self.word, self.state)
    }
}
