//! Comparisons.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::conditions;
use crate::check::Expr;
use crate::control::{FuzzyState, Run, sum_of_states};
use crate::diagnostic::{Diagnostic, Span, closest, code, named};
use crate::engine::{disagreement, excess};
use crate::explain::{Fact, Symbols, Verdict};
use crate::model::{Model, Number, Word};
use crate::syntax::ast::Comparison;
use crate::text::spell_state;
use crate::values::{Argument, Context, Evaluated, Type, Value, Words, codes};

pub(super) fn compare(
    comparison: Comparison,
    sides: [&Expr; 2],
    span: Span,
    context: &Context,
) -> Evaluated<Value> {
    let [left, right] = sides.map(|side| context.argument(side));
    let names = [left.called("the left side"), right.called("the right side")];
    let is_equality = comparison.direction().is_eq();
    let (first, grounds) = (left.finished_value()?, context.grounds_at(left.span()));
    let (second, grounds) = (
        right.finished_value()?,
        grounds.or(context.grounds_at(right.span())),
    );
    if matches!((&first, &second), (Value::Term(_), _) | (_, Value::Term(_))) {
        return conditions::comparison(
            comparison,
            [left.as_term(first)?, right.as_term(second)?],
            span,
        );
    }
    let values = [first, second];
    let order = match &values {
        [Value::Words(left), Value::Words(right)] => {
            return compare_sets(comparison, [left, right], names, span, context)
                .map(Value::Verdict);
        }
        [Value::FuzzyState(x, own), Value::FuzzyState(y, its)] if is_equality => {
            require_states(left, x, own.is_none().then_some(its))?;
            require_states(right, y, its.is_none().then_some(own))?;
            let (is_equal, texts) = compare_fuzzy_states([x, y]);
            let holds = is_equal == (comparison == Comparison::Equal);
            return Ok(Value::Verdict(Verdict::new(
                holds,
                Fact::Values(names, texts, None),
                span,
            )));
        }
        [Value::Number(x), Value::Number(y)] => x.cmp(y),
        [Value::Verdict(x), Value::Verdict(y)] if is_equality => x.holds.cmp(&y.holds),
        [Value::Levels(x), Value::Levels(y)] if is_equality => x.cmp(y),
        [Value::Interval(a, b), Value::Interval(c, d)] if is_equality => (a, b).cmp(&(c, d)),
        // `{}` is an empty set of events and an empty list of grades alike.
        [Value::Levels(levels), Value::Words(words)]
        | [Value::Words(words), Value::Levels(levels)]
            if is_equality && words.model.has_no_states() =>
        {
            levels.len().cmp(&0)
        }
        [x, y @ (Value::Number(_) | Value::Words(_))] if sides[0].ty == Type::Unknown => {
            return Err(left.wrong_type(x, y.ty().described()));
        }
        [x @ Value::Supervisor(_), _] => {
            return Err(left.wrong_type(x, "a number, a set or an automaton"));
        }
        [x, y] => return Err(right.wrong_type(y, x.ty().described())),
    };
    let holds = comparison.accepts(order);
    let order = matches!(values[0], Value::Number(_)).then_some(order);
    let texts = values.map(|value| value.simple_text().unwrap_or_else(|| "{}".into()));
    let mut fact = Fact::Values(names, texts, order);
    if let Some(grounds) = grounds {
        fact = Fact::Grounded(fact.into(), grounds);
    }
    Ok(Value::Verdict(Verdict::new(holds, fact, span)))
}

/// A misspelt state would only make the comparison false. `other` is given for a side that is
/// written out.
fn require_states(
    side: Argument,
    members: &FuzzyState,
    other: Option<&Option<Arc<Run>>>,
) -> Evaluated<()> {
    let run = other
        .and_then(Option::as_ref)
        .filter(|run| !run.model.is_composition());
    let Some(part) = run.and_then(|run| run.model.component()) else {
        return Ok(());
    };
    side.context.budget.tick(part.state_count())?;
    let known = FxHashSet::from_iter(part.state_names());
    let Some((unknown, _)) = members.iter().find(|it| !known.contains(&it.0)) else {
        return Ok(());
    };
    let (owner, state) = (
        part.name().map_or("the automaton".into(), named),
        code(&spell_state(unknown)),
    );
    let meant = closest(unknown, known.iter().map(String::as_str));
    let help = meant.map_or(
        "print the automaton to see what its states are called".into(),
        |it| format!("did you mean {}?", code(&spell_state(it))),
    );
    let error = Diagnostic::new(&codes::WRONG_VALUE, format!("{owner} has no state {state}"));
    Err(error
        .label(side.span(), format!("this names {state}"))
        .help(help)
        .into())
}

/// Whether they are equal, and their texts. Long ones that differ are shown only at one such state.
fn compare_fuzzy_states(sides: [&FuzzyState; 2]) -> (bool, [String; 2]) {
    const MOST_SHOWN: usize = 8;
    let grades =
        sides.map(|side| FxHashMap::from_iter(side.iter().map(|(state, grade)| (state, grade))));
    let mut states = sides.into_iter().flatten().map(|it| &it.0);
    let differing = states.find(|state| grades[0].get(state) != grades[1].get(state));
    let text = |side: usize| match differing {
        Some(state) if sides.iter().any(|it| it.len() > MOST_SHOWN) => {
            let grade = grades[side]
                .get(state)
                .map_or_else(Number::zero, |&it| it.clone());
            format!("… + {grade}/{} + …", spell_state(state))
        }
        _ => sum_of_states(sides[side].iter().cloned()),
    };
    (differing.is_none(), [0, 1].map(text))
}

fn compare_sets(
    comparison: Comparison,
    sides: [&Words; 2],
    names: [String; 2],
    span: Span,
    context: &Context,
) -> Evaluated<Verdict> {
    let (sets, budget, direction) = (
        sides.map(Words::as_set),
        context.budget,
        comparison.direction(),
    );
    let symbols = Symbols::new([&names[0], &names[1]], ["X", "Y"]);
    let differs = |word: Word, sets| context.explainer().differing(&word, sets, &names, &symbols);
    let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
    let (lower, upper) = match direction {
        Ordering::Greater => (&sets[1], &sets[0]),
        _ => (&sets[0], &sets[1]),
    };
    let marked = sides.map(|side| side.model.clone());
    let (holds, word) = if direction.is_eq() {
        let word = disagreement(lower, upper, budget)?;
        let has_markings =
            sides.iter().all(|side| side.is_automaton) && !marked.iter().all(Model::marks_all);
        if word.is_none()
            && has_markings
            && let Some(word) = disagreement(&marked[0], &marked[1], budget)?
        {
            context.warn(markings_differ(&differs(word, &marked)?, span));
        }
        (word.is_none() == (comparison == Comparison::Equal), word)
    } else if let Some(word) = excess(lower, upper, budget)? {
        (false, Some(word))
    } else if is_strict {
        let word = excess(upper, lower, budget)?;
        (word.is_some(), word)
    } else {
        (true, None)
    };
    let fact = match word {
        Some(word) => differs(word, &sets)?,
        None if direction.is_eq() || is_strict => Fact::Equal(names),
        None => Fact::Included(names, direction),
    };
    let (of_sets, of_grades) = match comparison {
        Comparison::Equal | Comparison::NotEqual => ("equals", "="),
        Comparison::Less => ("lies strictly within", "≤"),
        Comparison::LessOrEqual => ("lies within", "≤"),
        Comparison::Greater => ("strictly contains", "≥"),
        Comparison::GreaterOrEqual => ("contains", "≥"),
    };
    let more = match is_strict {
        true => ", and they differ on some word",
        false => "",
    };
    let definition =
        format!("{{1}} {of_sets} {{2}} when {{1}}(w) {of_grades} {{2}}(w) for every word w{more}.");
    Ok(Verdict::new(holds, fact, span).by_definition(&symbols, &definition))
}

fn markings_differ(fact: &Fact, span: Span) -> Diagnostic {
    let message = "these automata generate the same language, but their marked languages differ";
    Diagnostic::new(&codes::MARKINGS_DIFFER, message)
        .label(span, "compares only the generated languages")
        .note(format!("as marked, {fact}"))
        .help(
            "compare `marked(…)` of each as well, or write `generated(…)` if the marking does not \
             matter",
        )
}
