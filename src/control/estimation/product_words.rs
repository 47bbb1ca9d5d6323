//! `words_product`: the max-product language up to a length. Whole, it may have infinitely many grades.

use super::stepper::{Member, PathRule, Stepper, Unfinished};
use crate::model::{
    Automaton, Budget, Builder, Edge, Model, Number, Numbering, Rank, Scale, alphabet_of,
};

/// Words of one length that lead to the same fuzzy state share a state of the result.
pub(crate) fn product_words(
    model: &Model,
    longest: u64,
    budget: &Budget,
) -> Result<Automaton, Unfinished> {
    let mut stepper = Stepper::new(model, PathRule::Product, budget)?;
    let (mut builder, mut grades) = (Builder::default(), Vec::new());
    let mut layer = Vec::from_iter(Some(stepper.start()).filter(|it| !it.is_empty()));
    for length in 0..=longest {
        if layer.is_empty() {
            break;
        }
        let (mut next, first_next) = (Numbering::default(), (grades.len() + layer.len()) as u32);
        for members in layer {
            let source = builder.add_state(Rank::ONE, budget)?;
            let best = members
                .iter()
                .map(|it| it.grade.clone())
                .max()
                .filter(|_| length > 0);
            budget.push(&mut grades, best.unwrap_or_else(Number::one))?;
            let mut events = Vec::new();
            for member in members.iter().filter(|_| length < longest) {
                events.extend(
                    stepper
                        .space
                        .row(member.state, budget)?
                        .iter()
                        .map(|edge| edge.event),
                );
            }
            for &event in alphabet_of(events).iter() {
                let after = stepper.after(&members, event)?;
                let bytes = |it: &Member| 200 + it.grade.bits() as usize / 8;
                budget.allocating(after.iter().map(bytes).sum())?;
                let target = first_next + next.number(after, budget)?;
                builder.add_arc(source, Edge::new(event, target, Rank::ONE), budget)?;
            }
        }
        layer = next.keys;
    }
    let scale = Scale::new(&grades);
    builder
        .initial
        .extend(grades.first().map(|_| (0, Rank::ONE)));
    builder.marking = grades.iter().map(|grade| scale.rank(grade)).collect();
    Ok(builder.finish(scale, budget)?.known_accessible())
}
