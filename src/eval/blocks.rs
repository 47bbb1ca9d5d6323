//! `automaton` and `supervisor` blocks.

use crate::check::{Block, BlockArc, Expr, Rule};
use crate::control::Supervisor;
use crate::diagnostic::Diagnostic;
use crate::engine::fractional_word;
use crate::explain::Cited;
use crate::model::{Automaton, Description, EventId, Number};
use crate::values::{Argument, Context, Evaluated, Value, codes};

/// `whole` is the statement.
pub(super) fn automaton_block(block: &Block, whole: Argument) -> Evaluated<Value> {
    let (context, one) = (whole.context, Number::one());
    let grade = |grade: &Option<Box<Expr>>| match grade {
        Some(grade) => context.argument(&**grade).grade(),
        None => Ok(one.clone()),
    };
    let graded = |states: &Vec<_>| {
        let states = states.iter().map(|(state, it)| Ok((*state, grade(it)?)));
        states.collect::<Evaluated<Vec<_>>>()
    };
    let arc = |arc: &BlockArc| Ok((arc.source, arc.event, arc.target, grade(&arc.grade)?));
    let description = Description {
        states: block.states.clone(),
        events: block.events.clone(),
        initial: graded(&block.initial)?,
        marked: block.marked.as_ref().map(graded).transpose()?,
        arcs: block.arcs.iter().map(arc).collect::<Evaluated<_>>()?,
    };
    let best = description.initial.iter().map(|(_, grade)| grade).max();
    if let Some(best) = best.filter(|best| !best.is_one()) {
        let found = format!("the best has {best}");
        return Err(whole.wrong_value("an initial state of grade 1", &found));
    }
    Ok(Value::automaton(description.build(context.budget)?))
}

pub(super) fn supervisor_block(rules: &[Rule], context: &Context) -> Evaluated<Value> {
    let evaluated = rules.iter().map(|rule| {
        let words = observed_words(context.argument(&rule.words))?;
        Ok((words, permits(context.argument(&rule.grades))?))
    });
    let evaluated = evaluated.collect::<Evaluated<Vec<_>>>()?;
    let (supervisor, unused) = Supervisor::from_rules(&evaluated, context.budget)?;
    for place in unused.into_iter().map(|rule| rules[rule].words.span) {
        let message = "this line of the supervisor never applies";
        context.warn(
            Diagnostic::new(&codes::IDLE_RULE, message)
                .label(place, "earlier lines match every word here")
                .help("the first match wins, so put the narrower line first"),
        );
    }
    Ok(Value::Supervisor(supervisor.into()))
}

fn observed_words(argument: Argument) -> Evaluated<Automaton> {
    let (set, context) = (argument.set()?, argument.context);
    if let Some(word) = fractional_word(&set, context.budget)? {
        let Cited { word, grade, .. } = context.explainer().cite(&word, &set, "")?;
        let found = format!("{word} has grade {grade} in this");
        return Err(argument.wrong_value("a crisp set of observed words", &found));
    }
    let words = set.build(context.budget)?.trimmed(context.budget)?;
    let mut events = words.rows().edges().iter().map(|edge| edge.event);
    if let Some(event) = events.find(|&event| !context.env.events.is_observable(event)) {
        let event = context.abridged(&[event]);
        let message = format!("a supervisor cannot see the unobservable event {event}");
        return Err(Diagnostic::new(&codes::IMPOSSIBLE_RULE, message)
            .label(argument.span(), format!("has a word with {event}"))
            .help("write the words as the supervisor sees them, as `project(…, Eo)` gives them")
            .into());
    }
    Ok(words)
}

fn permits(argument: Argument) -> Evaluated<Vec<(EventId, Number)>> {
    let (grades, events) = (argument.graded_events()?, &argument.context.env.events);
    let mut stated = Vec::from_iter(grades.iter().map(|term| (term.clone(), argument.span())));
    // `0/b` adds nothing to a set, but it shows that the writer meant to stop b.
    for summand in argument.summands() {
        if let Some((word, grade)) = summand.term()?
            && let [event] = word[..]
        {
            stated.push(((event, grade), summand.span()));
        }
    }
    stated.retain(|((event, grade), _)| !grade.is_one() && !events.is_controllable(*event));
    if let Some(((event, grade), span)) = stated.pop() {
        let event = argument.context.abridged(&[event]);
        let message =
            format!("a supervisor cannot hold the uncontrollable event {event} down to {grade}");
        return Err(Diagnostic::new(&codes::IMPOSSIBLE_RULE, message)
            .label(span, format!("{event} always has grade 1"))
            .help(format!("write `1/{event}`, or leave {event} out"))
            .into());
    }
    Ok(grades)
}
