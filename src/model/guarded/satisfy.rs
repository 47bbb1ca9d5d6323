//! Whether a condition can hold at all, by trying every value of what it reads.

use super::code::Compiler;
use super::readings::Readings;
use super::term::Term;
use super::variable::Label;

const MOST_WORK: u64 = 1 << 20;

/// It has a fixed allowance for all its questions together.
#[derive(Default)]
pub(crate) struct Attempts {
    work: u64,
}

impl Attempts {
    /// False only if it surely cannot.
    pub(crate) fn may_hold(&mut self, condition: &Term) -> bool {
        self.work = self.work.saturating_add(1);
        if self.work > MOST_WORK {
            return true;
        } else if let Some(holds) = condition.constant() {
            return holds != 0;
        }
        let Readings {
            components,
            variables,
            ..
        } = Readings::of([condition]);
        // A component is in one of the states that are named, or in some other.
        let components = Vec::from_iter(components.chunk_by(|one, next| one.0 == next.0));
        let ranges = (variables.iter().map(|it| it.domain.values()))
            .chain(components.iter().map(|states| 0..=states.len() as i64));
        let ranges = Vec::from_iter(ranges);
        let sizes = ranges
            .iter()
            .map(|it| it.end().abs_diff(*it.start()).saturating_add(1));
        let work = sizes.fold(condition.size() as u64, u64::saturating_mul);
        self.work = self.work.saturating_add(work);
        if self.work > MOST_WORK {
            return true;
        }
        let variable = |label: &Label| variables.iter().position(|it| it.label == *label);
        let component = |label: &Label, state: &str| {
            let place = components.iter().position(|states| states[0].0 == *label)?;
            let state = components[place].iter().position(|(_, it)| it == state)?;
            Some((variables.len() + place, state as u32))
        };
        let code = Compiler::new(&variable, &component).compile(condition);
        let mut values = Vec::from_iter(ranges.iter().map(|range| *range.start()));
        while !code.holds(&values) {
            let Some(turning) = (0..values.len()).find(|&it| values[it] < *ranges[it].end()) else {
                return false;
            };
            values[turning] += 1;
            (0..turning).for_each(|it| values[it] = *ranges[it].start());
        }
        true
    }
}
