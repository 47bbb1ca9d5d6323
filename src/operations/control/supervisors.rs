//! Whether and how a language can be achieved.

use super::problem::{given_problem, problem, warn_of_hidden_events};
use super::roles::{operands, warn_of_lost_sight};
use crate::control::{Supervisor, Synthesis, Test, Unachievable};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{excess, uncontrollable_word};
use crate::explain::{Fact, NamedProblem, Verdict};
use crate::model::{EventId, Limited, Model, Number};
use crate::operations::row::Parameter::{Event, Word, Words};
use crate::operations::row::{
    BOTH, CONTROL, Call, Form, Operation, Returns, SUPERVISOR, VERDICT, function,
};
use crate::values::{Argument, Evaluated, Type, Value, codes};

pub(in crate::operations) static ROWS: &[Operation] = &[
    Operation {
        name: "scp",
        usage: "scp La, Ll wrt L",
        doc: "Whether some supervisor allows all of La and keeps within Ll. \
            This is the supervisory control problem, and La must lie inside L.",
        example: "scp (ε + 0.5/a), K wrt L\nscp (ε + 0.8/a), K wrt L",
        form: Form::Synthesis(2, VERDICT),
        reads: CONTROL,
        run: scp,
    },
    Operation {
        name: "supervisor",
        usage: "supervisor K wrt L",
        doc: "The supervisor whose closed loop is K. \
            K must be controllable, observable and not empty.",
        example: "supervisor (supc K wrt L) wrt L",
        form: Form::Synthesis(1, SUPERVISOR),
        reads: BOTH,
        run: |call| {
            let operands = operands(call)?;
            let problem = problem(&operands[0], &operands[1], None)?;
            warn_of_lost_sight(&operands[0], &operands[1]);
            achieving(call, &problem, call[0].span())
        },
    },
    Operation {
        name: "supervisor",
        usage: "supervisor La, Ll wrt L",
        doc: "The supervisor with the greatest closed loop between La and Ll.",
        example: "supervisor (ε + 0.5/a), K wrt L",
        form: Form::Synthesis(2, SUPERVISOR),
        reads: BOTH,
        run: supervisor_between,
    },
    Operation {
        name: "freedom",
        usage: "freedom(K, L, w, a)",
        doc: "The grades that a supervisor achieving K in L may give the event a after the word w.",
        example: "freedom(infc K wrt L, L, a, a)",
        form: function(&[Words, Words, Word, Event], INTERVAL),
        reads: CONTROL,
        run: freedom,
    },
];

const INTERVAL: Returns = Returns::Always(Type::Interval);

fn achieving(call: &Call, problem: &NamedProblem, span: Span) -> Evaluated<Value> {
    match Supervisor::achieving(problem.bare(), call.budget)? {
        Ok(supervisor) => Ok(Value::Supervisor(supervisor.into())),
        Err(why) => Err(no_supervisor(call, problem, why, span)?.into()),
    }
}

pub(super) fn no_supervisor(
    call: &Call,
    problem: &NamedProblem,
    why: Unachievable,
    span: Span,
) -> Limited<Diagnostic> {
    let explainer = call.context.explainer();
    let (flaw, reason, help) = match why {
        Unachievable::Empty => (
            "empty",
            "every closed loop gives ε grade 1".into(),
            "print it to see why it is empty",
        ),
        Unachievable::Uncontrollable(word) => (
            "not controllable",
            explainer.uncontrollable(problem, &word)?.to_string(),
            "`supc` gives the nearest controllable language below it, and `infc` the nearest above",
        ),
        Unachievable::Unobservable(pair) => (
            "not observable",
            (explainer.confused(problem, Test::Observable, &pair)?).to_string(),
            "`supcn` gives an achievable language below it, and `infco` the nearest above",
        ),
    };
    let name = &problem.spec_name;
    let message = format!("no supervisor achieves {name}, which is {flaw}: {reason}");
    let error = Diagnostic::new(&codes::NO_SUPERVISOR, message);
    Ok(error.label(span, flaw).help(help))
}

/// The problems of the two bounds in `La, Ll wrt L`, the greatest closed loop within the upper,
/// and what the lower needs beyond that.
fn bounded(call: &Call) -> Evaluated<([NamedProblem; 2], Model, Option<Fact>)> {
    let operands = operands(call)?;
    let upper = problem(&operands[1], &operands[2], None)?;
    warn_of_lost_sight(&operands[1], &operands[2]);
    warn_of_hidden_events(call, &upper, call.span);
    let mut lower = upper.clone();
    lower.spec_name = call[0].called("the lower bound");
    lower.spec = operands[0].generator(&lower.spec_name)?;
    let greatest = Synthesis::Supc.solve(upper.bare(), call.budget)?.model;
    let (explainer, allowed) = (call.context.explainer(), greatest.generated());
    let word = excess(&lower.spec.generated(), &allowed, call.budget)?;
    let bounds = [lower, upper];
    let fact = word.map(|word| explainer.bounds_cross(&bounds, &allowed, &word));
    Ok((bounds, greatest, fact.transpose()?))
}

fn scp(call: &Call) -> Evaluated<Value> {
    let (bounds, _, crossing) = bounded(call)?;
    let (holds, symbols) = (crossing.is_none(), NamedProblem::bound_symbols(&bounds));
    let solvable = Fact::Solvable(bounds.each_ref().map(|bound| bound.spec_name.clone()));
    let mut verdict = Verdict::new(holds, crossing.unwrap_or(solvable), call.span);
    verdict.bounds = Some(bounds.into());
    let definition = "The problem is solvable when {1} ⊆ supc {2}, or equally when infc {1} ⊆ {2}.";
    Ok(Value::Verdict(verdict.by_definition(&symbols, definition)))
}

fn supervisor_between(call: &Call) -> Evaluated<Value> {
    let ([_, mut upper], greatest, crossing) = bounded(call)?;
    if let Some(fact) = crossing {
        let message = format!("no supervisor stays between these bounds: {fact}");
        return Err(Diagnostic::new(&codes::NO_SUPERVISOR, message)
            .label(call.span, "the control problem has no solution")
            .help("`explain scp …` with the same operands shows why")
            .into());
    }
    (upper.spec, upper.spec_name) = (greatest, "the greatest closed loop".into());
    achieving(call, &upper, call.span)
}

fn freedom(call: &Call) -> Evaluated<Value> {
    let problem = given_problem(call)?;
    let (before, event, explainer) = (call[2].word()?, call[3].event()?, call.context.explainer());
    warn_of_hidden_events(call, &problem, call[1].span());
    let in_spec = |word: &[EventId]| explainer.in_spec(&problem, word).map(|it| it.grade);
    let obstacle = match in_spec(&[])?.is_zero() {
        true => Some(Unachievable::Empty),
        false => {
            uncontrollable_word(problem.bare(), call.budget)?.map(Unachievable::Uncontrollable)
        }
    };
    if let Some(why) = obstacle {
        return Err(no_supervisor(call, &problem, why, call[0].span())?.into());
    }
    let word = [&before[..], &[event]].concat();
    let least = in_spec(&word)?;
    let uncontrolled = in_spec(&before)?.min(explainer.in_plant(&problem, &word)?.grade);
    let most = (uncontrolled != least).then(|| least.clone());
    let least = least.max(problem.events.degree(event));
    Ok(Value::Interval(least, most.unwrap_or_else(Number::one)))
}

/// For the closed loop of `supervisor` and `plant`, which are written at `places`.
pub(crate) fn warn_of_foreign_events(
    supervisor: &Supervisor,
    plant: &Model,
    [supervisor_place, plant_place]: [Argument; 2],
) {
    let context = plant_place.context;
    let foreign = supervisor.foreign_events(plant, &context.env.events);
    if foreign.is_empty() {
        return;
    }
    let is_controllable = |event: &EventId| context.env.events.can_be_lowered(*event);
    let effect = match foreign.iter().any(is_controllable) {
        true => "and disables every controllable event that it does not know",
        false => {
            "and disables every controllable event for good once it sees one that it does not know"
        }
    };
    let (name, list) = (
        supervisor_place.called("the supervisor"),
        context.env.notation().event_list(&foreign),
    );
    let message = format!("{name} was made for a plant without {list}, {effect}");
    let help = format!(
        "close the loop over its own plant G, and compose that with the rest: `({} / G) || Rest`",
        supervisor_place.called("S")
    );
    let warning = Diagnostic::new(&codes::FOREIGN_EVENTS, message);
    context.warn(
        warning
            .label(plant_place.span(), "has more events than that plant")
            .help(help),
    );
}
