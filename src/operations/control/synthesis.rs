//! The nearest languages that control can achieve.

use std::sync::Arc;

use super::blocking::{warn_if_plant_blocks, warn_if_result_blocks};
use super::feedback::supstate;
use super::problem::{gives_automaton, problem, warn_of_hidden_events};
use super::roles::{operands, warn_of_lost_sight};
use crate::control::Synthesis;
use crate::engine::Synthesised;
use crate::explain::Origin;
use crate::model::Model;
use crate::operations::row::Parameter::Automaton;
use crate::operations::row::{
    AUTOMATON, BOTH, CONTROL, Call, Form, OBSERVATION, Operation, Returns, function,
};
use crate::values::{Evaluated, Value, Words};

pub(in crate::operations) static ROWS: &[Operation] = &[
    Operation {
        name: "supc",
        usage: "supc K wrt L",
        doc: "The greatest controllable language inside K. \
            It is `O`, with the reason, if ε cannot keep grade 1.",
        example: "supc K wrt L",
        form: Form::Synthesis(1, Returns::LikeAny),
        reads: CONTROL,
        run: |call| synthesise(call, Synthesis::Supc),
    },
    Operation {
        name: "infc",
        usage: "infc K wrt L",
        doc: "The least controllable language that holds K. It equals `K . Euc* & L`.",
        example: "infc K wrt L",
        form: Form::Synthesis(1, Returns::LikeAny),
        reads: CONTROL,
        run: |call| synthesise(call, Synthesis::Infc),
    },
    Operation {
        name: "supcon",
        usage: "supcon K wrt G",
        doc: "The greatest controllable and nonblocking behaviour of G inside K. \
            It works on the marked languages, and gives an automaton.",
        example: "supcon (ε + 0.8/ab) wrt G",
        form: Form::Synthesis(1, AUTOMATON),
        reads: CONTROL,
        run: |call| synthesise(call, Synthesis::Supcon),
    },
    Operation {
        name: "supstate",
        usage: "supstate(K, G)",
        doc: "As `supcon`, for a supervisor that sees the state and not just the events. K is G \
            composed with requirements and specifications.",
        example: "requirement R { never G at 1 | 0.5 }\nsupstate(G || R, G)",
        form: function(&[Automaton, Automaton], AUTOMATON),
        reads: CONTROL,
        run: supstate,
    },
    Operation {
        name: "supn",
        usage: "supn K wrt L",
        doc: "The greatest normal language inside K.",
        example: "unobservable u\nsupn (ε + a + u + 0.4/ua) wrt (ε + a + u + ua)",
        form: Form::Synthesis(1, Returns::LikeAny),
        reads: OBSERVATION,
        run: |call| synthesise(call, Synthesis::Supn),
    },
    Operation {
        name: "supcn",
        usage: "supcn K wrt L",
        doc: "The greatest language inside K that is both controllable and normal.",
        example: "unobservable u\nsupcn (ε + a + 0.2/ab + u + ua) wrt (ε + a + ab + u + ua)",
        form: Form::Synthesis(1, Returns::LikeAny),
        reads: BOTH,
        run: |call| synthesise(call, Synthesis::Supcn),
    },
    Operation {
        name: "supconnorm",
        usage: "supconnorm(K, G)",
        doc: "As `supcon`, where the closed loop must also be normal, so that a supervisor can \
            achieve it without seeing the unobservable events.",
        example: "unobservable u\nsupconnorm(ε + a + u + 0.4/ua, ε + a + u + ua)",
        form: function(&[Automaton, Automaton], AUTOMATON),
        reads: BOTH,
        run: |call| synthesise(call, Synthesis::Supconnorm),
    },
    Operation {
        name: "infco",
        usage: "infco K wrt L",
        doc: "The least language that holds K and is both controllable and observable.",
        example: "unobservable u\ninfco (ε + 0.7/a + u) wrt (ε + a + u + ua)",
        form: Form::Synthesis(1, Returns::LikeAny),
        reads: BOTH,
        run: |call| synthesise(call, Synthesis::Infco),
    },
];

fn synthesise(call: &Call, kind: Synthesis) -> Evaluated<Value> {
    let operands = operands(call)?;
    let (spec, plant) = (&operands[0], &operands[1]);
    let problem = problem(spec, plant, Some(kind))?;
    warn_of_lost_sight(spec, plant);
    if call.operation.reads == CONTROL {
        warn_of_hidden_events(call, &problem, call.span);
    }
    let kind = match kind {
        // Every language is normal then, and `supcon` works at any size.
        Synthesis::Supconnorm if problem.bare().hidden().is_empty() => Synthesis::Supcon,
        other => other,
    };
    let Synthesised { model, emptiness } = kind.solve(problem.bare(), call.budget)?;
    let emptiness = emptiness.map(|why| call.context.explainer().emptiness(&problem, why));
    let emptiness = emptiness.transpose()?.map(Arc::new);
    let mut blocking = None;
    if let Some(why) = &emptiness {
        (call.context.warnings.emptied).replace(Some((call.span, why.clone())));
    } else if kind.is_nonblocking() && plant.words.is_automaton {
        blocking = warn_if_plant_blocks(call, &problem, &model)?;
    } else if matches!(kind, Synthesis::Supn | Synthesis::Supcn) && spec.words.is_automaton {
        warn_if_result_blocks(call, &problem, &model)?;
    }
    let words = match gives_automaton(kind, [spec, plant]) {
        true if model.is_symbolic() => Words::new(model.as_supervisor(), true),
        true => {
            // What is raised may leave the specification behind.
            let sources = [&problem.plant, &problem.spec];
            let sources = &sources[..2 - usize::from(kind.is_infimal())];
            let result = Model::keeping(model.build(call.budget)?, sources);
            Words::new(result.as_supervisor(), true)
        }
        false => Words::new(model.generated(), false),
    };
    Ok(Value::Words(words.with_origin(Origin {
        kind,
        sees_state: false,
        keyword: call.operation.name,
        problem,
        emptiness,
        blocking,
    })))
}
