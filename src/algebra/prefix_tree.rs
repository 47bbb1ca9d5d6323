//! A Zadeh sum as a prefix tree, built in one go from its terms.

use super::finiteness::is_finite;
use super::terms::Terms;
use crate::model::{
    Automaton, Budget, Builder, Edge, EventId, Events, Limited, Model, Number, Rank, Scale,
    StateNames, Word,
};

/// The set with these terms. A word given twice has the better grade.
pub(crate) fn from_terms(mut terms: Vec<(Word, Number)>, budget: &Budget) -> Limited<Automaton> {
    terms.retain(|(_, grade)| !grade.is_zero());
    terms.sort_unstable_by(|left, right| left.0.cmp(&right.0));
    let scale = Scale::new(terms.iter().map(|(_, grade)| grade));
    let mut builder = Builder::default();
    if terms.is_empty() {
        return builder.finish(scale, budget);
    }
    let mut path = vec![builder.add_state(Rank::ZERO, budget)?];
    builder.initial.push((path[0], Rank::ONE));
    let mut previous: &[EventId] = &[];
    for (word, grade) in &terms {
        let shared = word
            .iter()
            .zip(previous)
            .take_while(|(own, other)| own == other)
            .count();
        path.truncate(shared + 1);
        for (depth, &event) in word.iter().enumerate().skip(shared) {
            let target = builder.add_state(Rank::ZERO, budget)?;
            builder.add_arc(path[depth], Edge::new(event, target, Rank::ONE), budget)?;
            path.push(target);
        }
        let mark = &mut builder.marking[path[word.len()] as usize];
        *mark = scale.rank(grade).max(*mark);
        previous = word;
    }
    Ok(builder.finish(scale, budget)?.known_accessible())
}

/// The same model with a state for each word, if it is finite and has at most `most` of both.
pub(crate) fn unrolled(
    model: &Model,
    most: usize,
    events: &Events,
    budget: &Budget,
) -> Limited<Model> {
    let generated = model.generated();
    if model.is_composition()
        || generated.build(budget)?.len() > most
        || !is_finite(&generated, budget)?
    {
        return Ok(model.clone());
    }
    let mut terms = Terms::new(&generated, events, budget)?;
    let mut words = Vec::new();
    while let Some((word, _)) = terms.next(budget)? {
        if words.len() == most {
            return Ok(model.clone());
        }
        words.push((word, Number::one()));
    }
    let tree = from_terms(words, budget)?.with_alphabet(model.alphabet().clone());
    let parts = [model.clone(), tree.named(StateNames::Hidden).into()];
    Model::parallel(&parts, budget)
}
