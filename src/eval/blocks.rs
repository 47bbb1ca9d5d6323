//! `automaton` and `supervisor` blocks.

use crate::check::{ArcEvent, Block, Clause, Expr, Governed, Rule};
use crate::control::Supervisor;
use crate::diagnostic::Diagnostic;
use crate::engine::fractional_word;
use crate::explain::Cited;
use crate::model::{
    self, Alphabet, Assignment, Automaton, Description, Effect, EventId, Guarded, GuardedArc,
    GuardedState, Number, Part, Shape, StateId, StateNames,
};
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
    let sets = block.sets.iter().map(|set| context.argument(set).events());
    let sets = sets.collect::<Evaluated<Vec<_>>>()?;
    let mut description = Description {
        states: block.states.to_vec(),
        events: block
            .events
            .iter()
            .flat_map(|it| each(it, &sets))
            .copied()
            .collect(),
        initial: graded(&block.initial)?,
        marked: block.marked.as_ref().map(graded).transpose()?,
        arcs: Vec::new(),
    };
    for arc in &block.arcs {
        let grade = grade(&arc.grade)?;
        for &event in each(&arc.event, &sets) {
            context.budget.push(
                &mut description.arcs,
                (arc.source, event, arc.target, grade.clone()),
            )?;
        }
    }
    let best = description.initial.iter().map(|(_, grade)| grade).max();
    let is_enough = |best: &Number| {
        best.is_one() || (block.may_start_below_one && block.clauses.is_empty() && !best.is_zero())
    };
    if let Some(best) = best.filter(|best| !is_enough(best)) {
        let error = Diagnostic::new(
            &codes::WRONG_VALUE,
            format!("an initial state of grade 1 is needed here, but the best has {best}"),
        );
        let help = "to start below 1, write a vector, as in `states p, q; initial [0.9, 0.1]`; it needs a grade above 0, and an automaton without `when` or `do`";
        return Err(error
            .label(whole.span(), "no initial state has grade 1")
            .help(help)
            .into());
    }
    let imported = &block.imported;
    let part = if !block.clauses.is_empty()
        || imported.invariant.is_some()
        || !imported.variables.is_empty()
    {
        Part::from(guarded(description, block, &sets, context)?)
    } else if imported.is_hidden {
        description
            .build(context.budget)?
            .named(StateNames::Hidden)
            .into()
    } else {
        (description
            .build(context.budget)?
            .starting_at_one(context.budget)?)
        .into()
    };
    let label = imported.label.clone();
    Ok(Value::composed(Part { label, ..part }.into()))
}

fn each<'a>(event: &'a ArcEvent, sets: &'a [Alphabet]) -> &'a [EventId] {
    match event {
        ArcEvent::One(event) => std::slice::from_ref(event),
        ArcEvent::Set(place) => &sets[*place as usize],
    }
}

/// The same automaton with its block's `when` and `do`.
fn guarded(
    plain: Description,
    block: &Block,
    sets: &[Alphabet],
    context: &Context,
) -> Evaluated<Guarded> {
    let always = Effect::default();
    let states = |states: Vec<(StateId, Number)>| {
        let state = |(state, grade)| GuardedState {
            state,
            grade,
            condition: always.guard.clone(),
        };
        Vec::from_iter(states.into_iter().map(state))
    };
    let all = || {
        (0..plain.states.len() as StateId)
            .map(|state| (state, Number::one()))
            .collect()
    };
    let (mut initial, mut marked) = (
        states(plain.initial),
        states(plain.marked.unwrap_or_else(all)),
    );
    let mut effects = vec![always.clone(); block.arcs.len()];
    for clause in &block.clauses {
        let (effect, places) = (effect_of(clause, context)?, clause.places.clone());
        let states = match clause.governed {
            Governed::Initial => &mut initial[places],
            Governed::Marked => &mut marked[places],
            Governed::Arcs => {
                effects[places].fill(effect);
                continue;
            }
        };
        states
            .iter_mut()
            .for_each(|it| it.condition = effect.guard.clone());
    }
    let effects = (block.arcs.iter().zip(&effects))
        .flat_map(|(arc, effect)| std::iter::repeat_n(effect, each(&arc.event, sets).len()));
    let arc = |((source, event, target, grade), effect): (_, &Effect)| GuardedArc {
        source,
        event,
        target,
        grade,
        effect: effect.clone(),
    };
    context
        .budget
        .allocating(plain.arcs.len() * size_of::<GuardedArc>())?;
    Ok(Guarded::new(model::Block {
        own: block.own.clone(),
        is_hidden: block.imported.is_hidden,
        invariant: block.imported.invariant.clone(),
        variables: block.imported.variables.clone(),
        arcs: plain.arcs.into_iter().zip(effects).map(arc).collect(),
        states: plain.states,
        events: plain.events,
        initial,
        marked,
    }))
}

fn effect_of(clause: &Clause, context: &Context) -> Evaluated<Effect> {
    let mut effect = Effect::default();
    if let Some(guard) = &clause.guard {
        effect.guard = context.argument(guard).condition()?;
    }
    for (target, value) in &clause.assignments {
        let (target, value) = (context.argument(target), context.argument(value));
        let term = target.as_term(target.value()?)?;
        let Shape::Variable(variable) = term.shape() else {
            return Err(target.wrong_type(&Value::Term(term), "a variable"));
        };
        let (variable, value) = (variable.clone(), value.as_term(value.value()?)?);
        effect.assignments.push(Assignment { variable, value });
    }
    Ok(effect)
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
    stated.retain(|((event, grade), _)| *grade < events.degree(*event));
    if let Some(((event, grade), span)) = stated.pop() {
        let (degree, event) = (events.degree(event), argument.context.abridged(&[event]));
        let bound = if degree.is_one() { "grade" } else { "at least" };
        let message =
            format!("a supervisor cannot hold the uncontrollable event {event} down to {grade}");
        return Err(Diagnostic::new(&codes::IMPOSSIBLE_RULE, message)
            .label(span, format!("{event} always has {bound} {degree}"))
            .help(format!("write `{degree}/{event}`, or leave {event} out"))
            .into());
    }
    Ok(grades)
}
