//! What each site confuses, and why a site allows what it does.

use crate::control::Confusion;
use crate::diagnostic::listed_up_to;
use crate::explain::citation::{Cited, Explainer, Quoted, only, split_last};
use crate::explain::problem::NamedProblem;
use crate::model::{Limited, Number};

const MOST_NAMED_SITES: usize = 8;

/// An event that the specification holds down, and that every site must allow more of.
pub(crate) struct Confused {
    /// K(s), L(sa) and K(sa).
    pub(in crate::explain) grades: [Cited; 3],
    /// The number of each site that controls `a`, from 1, and K(ta) for a `t` that it takes for `s`.
    pub(in crate::explain) twins: Vec<(usize, Cited)>,
}

/// The grade that a site gives an event after it has seen a word.
pub(crate) struct Granted {
    pub(in crate::explain) observed: Quoted,
    pub(in crate::explain) event: Quoted,
    pub(in crate::explain) grade: Number,
    /// The word of the specification that needs it. There is none where the grade is the least possible.
    pub(in crate::explain) twin: Option<Cited>,
}

impl Explainer<'_> {
    pub(crate) fn confused_sites(
        &self,
        problem: &NamedProblem,
        found: &Confusion,
    ) -> Limited<Confused> {
        let word = &found.word;
        let twins = found
            .twins
            .iter()
            .map(|(place, twin)| Ok((place + 1, self.in_spec(problem, twin)?)));
        Ok(Confused {
            grades: [
                self.in_spec(problem, split_last(word)[0])?,
                self.in_plant(problem, word)?,
                self.in_spec(problem, word)?,
            ],
            twins: twins.collect::<Limited<_>>()?,
        })
    }
}

impl Confused {
    pub(in crate::explain) fn sentence(&self) -> String {
        let [_, plant, spec] = &self.grades;
        let ([s, a], less) = (&spec.word.parts, only(&spec.grade));
        let view = |(site, twin): &(usize, Cited)| {
            format!(
                "site {site} cannot tell {s} from {} ({} has {twin})",
                twin.word.parts[0], twin.word
            )
        };
        let views = listed_up_to(MOST_NAMED_SITES, self.twins.iter().map(view));
        format!(
            "after {s}, {a} has {plant} but {less} in {}, and no site can hold it down: {views}",
            spec.name
        )
    }

    /// The left side of the definition.
    pub(in crate::explain) fn bounds(&self) -> Vec<Cited> {
        let twins = self.twins.iter().take(MOST_NAMED_SITES).map(|it| &it.1);
        self.grades[..2].iter().chain(twins).cloned().collect()
    }
}

impl Granted {
    pub(in crate::explain) fn sentence(&self) -> String {
        let Self {
            observed,
            event,
            grade,
            ..
        } = self;
        let reason = match &self.twin {
            Some(twin) => format!("{} has {twin}", twin.word),
            None => "no word that looks so needs more".into(),
        };
        format!("After seeing {observed} it gives {event} {grade}, since {reason}.")
    }
}
