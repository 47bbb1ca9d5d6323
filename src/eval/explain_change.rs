//! Why synthesis lowered or raised a word, or left nothing at all.

use super::Evaluator;
use super::fact::{Fact, only};
use super::value::Operands;
use super::witnesses::split_last;
use crate::control::{granting_twin, held_twin};
use crate::engine::{Emptiness, Forcing, Lowering, Trouble, Why};
use crate::model::{EventId, Limited, Model, Number};

impl Evaluator<'_> {
    pub(super) fn lowered(
        &self,
        operands: &Operands,
        Lowering {
            word,
            state,
            from,
            to,
            why,
        }: &Lowering,
        names_state: bool,
    ) -> Limited<Fact> {
        let reason = match why {
            Why::Forced(forcing) => self.forced(operands, word, to, forcing)?,
            Why::Prefix(length) => {
                let prefix = &word[..*length];
                let text = format!("its prefix {} now has only {to}", self.spelt(prefix));
                Fact::new("prefix", text).word("prefix", prefix, self.events())
            }
        };
        let state_shown = names_state.then_some(state.as_str());
        Ok(self
            .lowering(word, state_shown, [from, to], &reason)
            .with("state", state.as_str()))
    }

    fn lowering(
        &self,
        word: &[EventId],
        state: Option<&str>,
        [from, to]: [&Number; 2],
        reason: &Fact,
    ) -> Fact {
        let place = state.map_or(String::new(), |state| {
            format!(", which leads to state {state},")
        });
        let change = match to.is_zero() {
            true => format!("is removed (it had {from})"),
            false => format!("is lowered from {from} to {to}"),
        };
        let text = format!("{}{place} {change}: {}.", self.spelt(word), reason.text);
        Fact::new("lowered", text)
            .word("word", word, self.events())
            .grade("from", from)
            .grade("to", to)
            .with("because", reason.json())
    }

    /// Why `word` may have no more than `cap`.
    fn forced(
        &self,
        operands: &Operands,
        word: &[EventId],
        cap: &Number,
        forcing: &Forcing,
    ) -> Limited<Fact> {
        let whole = [word, &forcing.continuation].concat();
        let (spelt, held) = (self.spelt(&whole), self.held_down(operands, &whole)?);
        let above = if cap.is_zero() {
            String::new()
        } else {
            format!(" above {cap}")
        };
        let mut fact = match &forcing.trouble {
            Trouble::Forbidden => held,
            Trouble::DeadEnd => {
                let text = match cap.is_zero() {
                    true => format!("no marked word can be reached from {spelt}"),
                    false => {
                        format!("a marked word can be reached from {spelt} only at {cap} or less")
                    }
                };
                held.retold("dead_end", text)
            }
            Trouble::CutOff(barrier) => {
                let text =
                    format!("control cuts off every way{above} from {spelt} to a marked word");
                match barrier {
                    None => held.retold("cut_off", text),
                    Some(barrier) => {
                        let word = [whole.as_slice(), &barrier.way].concat();
                        let inner = self.forced(operands, &word, &barrier.cap, &barrier.forcing)?;
                        let text =
                            format!("{text}, as at {}, where {}", self.spelt(&word), inner.text);
                        let inner = inner
                            .word("word", &word, self.events())
                            .grade("cap", &barrier.cap);
                        held.retold("cut_off", text).with("barrier", inner.json())
                    }
                }
            }
        };
        if !forcing.continuation.is_empty() {
            let continuation = self.spelt(&forcing.continuation);
            fact.text = format!(
                "uncontrollable {continuation} can follow, and {}",
                fact.text
            );
        }
        Ok(fact.word("continuation", &forcing.continuation, self.events()))
    }

    /// That the specification gives a word less than the plant does.
    fn held_down(&self, operands: &Operands, word: &[EventId]) -> Limited<Fact> {
        let in_plant = operands.in_plant(word, self.budget)?;
        let in_spec = operands.in_spec(word, self.budget)?;
        let text = format!(
            "{} has {in_plant} in {} but {} in {}",
            self.spelt(word),
            operands.plant_name,
            only(&in_spec),
            operands.spec_name
        );
        Ok(Fact::new("forbidden", text)
            .grade("plant", &in_plant)
            .grade("spec", &in_spec))
    }

    /// Why `supn`, or `supcn` if `is_controllable`, leaves `word` only `grade`.
    pub(super) fn lowered_by_twin(
        &self,
        operands: &Operands,
        word: &[EventId],
        grade: &Number,
        is_controllable: bool,
    ) -> Limited<Option<Fact>> {
        let Some(twin) = held_twin(
            operands.problem(),
            word,
            grade,
            is_controllable,
            self.budget,
        )?
        else {
            return Ok(None);
        };
        let reason = self.held_like(operands, word, &twin)?;
        let from = operands.in_spec(word, self.budget)?;
        Ok(Some(self.lowering(word, None, [&from, grade], &reason)))
    }

    /// That `twin` is held down, and is seen as a prefix of `word` and then uncontrollable events.
    fn held_like(&self, operands: &Operands, word: &[EventId], twin: &[EventId]) -> Limited<Fact> {
        let is_seen = |event: &EventId| operands.events.is_observable(*event);
        let seen: Vec<EventId> = twin.iter().copied().filter(is_seen).collect();
        let ends = (1..).zip(word).filter(|(_, event)| is_seen(event));
        let shared = ends.zip(&seen).take_while(|((_, own), its)| own == its);
        let (count, length) = shared.fold((0, 0), |(count, _), ((end, _), _)| (count + 1, end));
        let prefix = &word[..length];
        let likeness = match (self.spelt(prefix), &seen[count..]) {
            (prefix, []) => prefix,
            (_, rest) if length == 0 => format!("uncontrollable {}", self.spelt(rest)),
            (prefix, rest) => format!("{prefix} followed by uncontrollable {}", self.spelt(rest)),
        };
        let mut fact = self.held_down(operands, twin)?;
        let text = match twin.strip_prefix(prefix) {
            Some(rest) if rest == &seen[count..] && !rest.is_empty() => {
                format!(
                    "uncontrollable {} can follow {}, and {}",
                    self.spelt(rest),
                    self.spelt(prefix),
                    fact.text
                )
            }
            _ => format!("{}, and it looks like {likeness}", fact.text),
        };
        fact = fact.retold("look_alike", text);
        Ok(fact
            .word("twin", twin, self.events())
            .word("prefix", prefix, self.events()))
    }

    /// Why `infc` or `infco` gives `word` more than the specification does.
    pub(super) fn raised(
        &self,
        operands: &Operands,
        result: &Model,
        word: &[EventId],
    ) -> Limited<Fact> {
        let (budget, (prefix, event)) = (self.budget, split_last(word));
        let (from, to) = (operands.in_spec(word, budget)?, result.grade(word, budget)?);
        let (before, in_plant) = (
            result.grade(prefix, budget)?,
            operands.in_plant(word, budget)?,
        );
        let [s, a, sa] = [prefix, event, word].map(|word| self.spelt(word));
        let plant_name = &operands.plant_name;
        let twin = match *event {
            [last] if operands.events.is_controllable(last) => {
                granting_twin(operands.problem(), (prefix, last), &to, budget)?
            }
            _ => None,
        };
        let reason = match &twin {
            None => format!(
                "{s} has {before}, and uncontrollable {a} follows it at {in_plant} in \
                 {plant_name}, so {sa} needs {before} ∧ {in_plant}"
            ),
            Some(twin) => format!(
                "{s} looks like {}, where {a} must be allowed at {to} or more because {} has {} in \
                 {}",
                self.spelt(split_last(twin).0),
                self.spelt(twin),
                operands.spec.generated().grade(twin, budget)?,
                operands.spec_name
            ),
        };
        let fact = Fact::new(
            "raised",
            format!("{sa} is raised from {from} to {to}: {reason}."),
        )
        .word("word", word, self.events())
        .grade("from", &from)
        .grade("to", &to)
        .grade("before", &before)
        .grade("plant", &in_plant);
        Ok(match twin {
            Some(twin) => fact.word("twin", &twin, self.events()),
            None => fact,
        })
    }

    pub(super) fn emptiness(&self, operands: &Operands, why: &Emptiness) -> Limited<Fact> {
        let (cap, reason) = match why {
            Emptiness::Operand => {
                let name = match operands.spec.has_no_states() {
                    true => &operands.spec_name,
                    false => &operands.plant_name,
                };
                return Ok(Fact::new("empty_operand", format!("{name} is empty")));
            }
            Emptiness::Capped {
                cap,
                forcing: Some(forcing),
            } => (cap, self.forced(operands, &[], cap, forcing)?),
            Emptiness::Capped { cap, forcing: None } => {
                let text = "control fails somewhere in a model too large to trace";
                (cap, Fact::new("untraced", text))
            }
            Emptiness::LookAlike { cap, word } => (cap, self.held_like(operands, &[], word)?),
        };
        let outcome = match cap.is_zero() {
            true => "not even ε can stay".into(),
            false => format!("ε could keep only {cap}, and a language needs it at 1"),
        };
        let text = format!("{}; so {outcome}", reason.text);
        Ok(Fact { text, ..reason }.grade("cap", cap))
    }
}
