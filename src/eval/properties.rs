//! `X is …`

use super::Evaluator;
use super::fact::Fact;
use super::failure::Evaluated;
use super::symbols::Symbols;
use super::value::{Operands, Verdict, Words};
use crate::algebra::{
    Choice, Repetition, choice, closure, fractional_word, is_finite, language_flaw, repetition,
    some_word,
};
use crate::builtins::Property;
use crate::check::program::Expr;
use crate::control::{Test, look_alikes};
use crate::engine::{Blocked, blocked_path, uncontrollable_word};
use crate::model::{EventId, Limited, Model, if_small};

/// How large an automaton to build just to say whether another path would have done better.
const MOST_STATES_FOR_A_REMARK: usize = 1_000_000;

impl Evaluator<'_> {
    pub(super) fn property(
        &self,
        expr: &Expr,
        property: Property,
        subject: &Expr,
        plant: Option<&Expr>,
    ) -> Evaluated<Verdict> {
        let words = self.words(subject)?;
        let name = self.called(
            subject,
            if words.is_automaton {
                "the automaton"
            } else {
                "the set"
            },
        );
        let (witness, name, symbols) = match plant {
            Some(plant) => {
                let operands =
                    self.operands(None, (subject, &words), (plant, &self.words(plant)?))?;
                let (witness, symbols) = (
                    self.relative_witness(property, &operands)?,
                    operands.symbols(),
                );
                (witness, operands.spec_name, symbols)
            }
            None => (
                self.witness(property, &words, &name)?,
                name,
                Symbols::new(["X", "Y"], ["X", "Y"]),
            ),
        };
        let (adjective, definition) = definition(property, &symbols.letters);
        let holds = witness.is_none();
        let fact = witness.unwrap_or_else(|| Fact::new("holds", format!("{name} is {adjective}")));
        Ok(Verdict::new(
            holds,
            fact.introduced(symbols.introduce(definition)),
            expr.span,
        ))
    }

    fn relative_witness(&self, property: Property, operands: &Operands) -> Limited<Option<Fact>> {
        let problem = operands.problem();
        let witness = match property {
            Property::Observable => look_alikes(problem, Test::Observable, self.budget)?
                .map(|pair| self.unobservable(operands, &pair)),
            Property::Normal => look_alikes(problem, Test::Normal, self.budget)?
                .map(|pair| self.not_normal(operands, &pair)),
            _ => uncontrollable_word(problem, self.budget)?
                .map(|word| self.uncontrollable(operands, &word)),
        };
        witness.transpose()
    }

    fn witness(&self, property: Property, words: &Words, name: &str) -> Limited<Option<Fact>> {
        let (budget, set) = (self.budget, words.as_set());
        match property {
            Property::Empty => some_word(&set, budget)?
                .map(|word| self.member("member", &set, &word, name))
                .transpose(),
            Property::Crisp => {
                if let Some(word) = fractional_word(&set, budget)? {
                    return self.member("fractional", &set, &word, name).map(Some);
                }
                let marked = fractional_word(&words.model, budget)?;
                marked
                    .map(|word| {
                        self.member(
                            "fractional",
                            &words.model,
                            &word,
                            &format!("the marked language of {name}"),
                        )
                    })
                    .transpose()
            }
            Property::Finite => {
                if is_finite(&set.build(budget)?, budget)? {
                    return Ok(None);
                }
                // A set's tidied automaton has the shorter cycles.
                let tidy = words.as_automaton(budget)?;
                let tidy = if words.is_automaton {
                    tidy.generated()
                } else {
                    tidy
                };
                Ok(repetition(&tidy.build(budget)?, budget)?
                    .map(|found| self.repeating(&found, name)))
            }
            Property::Language => language_flaw(&set, budget)?
                .map(|flaw| self.flaw(&set, &flaw))
                .transpose(),
            Property::Deterministic => {
                Ok(choice(&words.as_automaton(budget)?, budget)?.map(|found| self.choosing(found)))
            }
            _ => {
                let automaton = words.as_automaton(budget)?;
                blocked_path(&automaton, budget)?
                    .map(|found| self.blocking(&automaton, found))
                    .transpose()
            }
        }
    }

    fn member(
        &self,
        kind: &'static str,
        set: &Model,
        word: &[EventId],
        name: &str,
    ) -> Limited<Fact> {
        let grade = set.grade(word, self.budget)?;
        let text = format!("{} has {grade} in {name}", self.spelt(word));
        Ok(Fact::new(kind, text)
            .word("word", word, self.events())
            .grade("grade", &grade))
    }

    fn repeating(
        &self,
        Repetition {
            before,
            cycle,
            after,
        }: &Repetition,
        name: &str,
    ) -> Fact {
        let side = |word: &[EventId]| (!word.is_empty()).then(|| self.spelt(word));
        let pieces: Vec<String> = [
            side(before),
            Some(match cycle[..] {
                [_] => format!("{}^n", self.spelt(cycle)),
                _ => format!("({})^n", self.spelt(cycle)),
            }),
            side(after),
        ]
        .into_iter()
        .flatten()
        .collect();
        Fact::new(
            "infinite",
            format!("{name} holds {} for every n", pieces.join(".")),
        )
        .word("before", before, self.events())
        .word("cycle", cycle, self.events())
        .word("after", after, self.events())
    }

    fn choosing(&self, choice: Choice) -> Fact {
        match choice {
            Choice::Initial(states) => Fact::new(
                "nondeterministic",
                format!("both {} and {} are initial states", states[0], states[1]),
            )
            .word("word", &[], self.events())
            .with("targets", states.to_vec()),
            Choice::Arcs {
                mut word,
                state,
                event,
                targets,
            } => {
                let (before, last) = (self.spelt(&word), self.spelt(&[event]));
                word.push(event);
                Fact::new(
                    "nondeterministic",
                    format!(
                        "after {before}, {last} leads from state {state} to both {} and {}",
                        targets[0], targets[1]
                    ),
                )
                .word("word", &word, self.events())
                .with("state", state)
                .with("targets", targets.to_vec())
            }
        }
    }

    fn blocking(
        &self,
        automaton: &Model,
        Blocked {
            word,
            state,
            grade,
            completion,
        }: Blocked,
    ) -> Limited<Fact> {
        let spelt = self.spelt(&word);
        let mut text = match completion.is_zero() {
            true => format!(
                "{spelt} reaches state {state} at grade {grade}, and no marked state can be \
                 reached from there"
            ),
            false => format!(
                "{spelt} reaches state {state} at grade {grade}, and a marked state can be reached \
                 from there only at {completion}"
            ),
        };
        let mut has_other_path = false;
        if !automaton.has_deterministic_parts()
            && let Some(built) =
                if_small(automaton.build(&self.budget.narrowed(MOST_STATES_FOR_A_REMARK)))?
        {
            has_other_path =
                Model::from(closure(&built, self.budget)?).grade(&word, self.budget)? >= grade;
        }
        if has_other_path {
            text += "; another path for the same word can be completed, so only nondeterminism \
                blocks here";
        }
        Ok(Fact::new("blocking", text)
            .working(format!(
                "grade of the path = {grade} > {completion} = best way on from state {state}"
            ))
            .word("word", &word, self.events())
            .with("state", state)
            .grade("grade", &grade)
            .grade("completion", &completion)
            .with("only_by_nondeterminism", has_other_path))
    }
}

/// What a sentence says that a thing is, and what that means for a specification `k` and a plant
/// `l`.
fn definition(property: Property, [k, l]: &[String; 2]) -> (&'static str, String) {
    match property {
        Property::Controllable => (
            "controllable",
            format!(
                "{k} is controllable when {k}(s) ∧ {l}(sa) = {k}(sa) for every word s and \
                 uncontrollable event a."
            ),
        ),
        Property::Observable => (
            "observable",
            format!(
                "{k} is observable when {k}(s) ∧ {l}(sa) ∧ {k}(ta) ≤ {k}(sa) for all words s and t \
                 that look alike and every controllable event a."
            ),
        ),
        Property::Normal => (
            "normal",
            format!(
                "{k} is normal when {l}(s) ∧ {k}(t) ≤ {k}(s) for all words s and t that look \
                 alike."
            ),
        ),
        Property::Nonblocking => (
            "nonblocking",
            "An automaton is nonblocking when every path can go on to a marked state without \
             losing grade."
                .into(),
        ),
        Property::Deterministic => (
            "deterministic",
            "An automaton is deterministic when it has at most one initial state, and no event \
             leads from one state to two."
                .into(),
        ),
        Property::Empty => (
            "empty",
            "A set is empty when every word has grade 0.".into(),
        ),
        Property::Finite => (
            "finite",
            "A set is finite when only finitely many words have a grade above 0.".into(),
        ),
        Property::Crisp => (
            "crisp",
            "A set is crisp when every word has grade 0 or 1.".into(),
        ),
        Property::Language => (
            "a fuzzy language",
            "A set is a fuzzy language when it is empty, or ε has 1 and no word st has more than \
             its prefix s."
                .into(),
        ),
    }
}
