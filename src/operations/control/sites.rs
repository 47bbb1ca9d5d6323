//! Decentralized control: supervisors that each see and restrict only some events.

use super::problem::{given_problem, problem};
use super::roles::{operands, warn_of_lost_sight};
use crate::control::{Site, SiteProblem, Supervisor, confusion};
use crate::diagnostic::Diagnostic;
use crate::explain::{Fact, Verdict};
use crate::model::{EventId, alphabet_of, holds};
use crate::operations::row::Parameter::{Events, Sites, Words};
use crate::operations::row::{BOTH, Call, Operation, SUPERVISOR, VERDICT, function};
use crate::values::{Argument, Evaluated, Value, codes};

pub(in crate::operations) static ROWS: &[Operation] = &[
    Operation {
        name: "site",
        usage: "site(K, L, seen, controlled)",
        doc: "The least supervisor that allows K, sees only the first set of events and restricts \
            only the second. `S & T` of two supervisors gives each event the lower grade.",
        example: "site(K, L, {b}, {a})",
        form: function(&[Words, Words, Events, Events], SUPERVISOR),
        reads: BOTH,
        run: site_supervisor,
    },
    Operation {
        name: "coobservable",
        usage: "coobservable(K, L, seen1, controlled1, seen2, controlled2)",
        doc: "Whether, wherever K holds an event down, some site that controls it sees enough to do \
            so. Each pair of sets is a site. If K is also controllable, the sites together achieve it.",
        example: "coobservable(K, L, {a}, {a}, {b}, {a})\ncoobservable(K, L, {b}, {a})",
        form: function(&[Words, Words, Sites], VERDICT),
        reads: BOTH,
        run: coobservable,
    },
];

/// `sets` are what it sees and what it controls.
fn site(sets: &[Argument]) -> Evaluated<Site> {
    let (seen, controlled, env) = (sets[0].events()?, sets[1].events()?, sets[0].context.env);
    let refuse = |set: Argument,
                  all: &[EventId],
                  is_fit: &dyn Fn(EventId) -> bool,
                  [what, help]: [&str; 2]| {
        let unfit = Vec::from_iter(all.iter().copied().filter(|&it| !is_fit(it)));
        let list = env.notation().event_list(&unfit);
        let error = Diagnostic::new(
            &codes::IMPOSSIBLE_SITE,
            format!("no site can {what} {list}"),
        );
        (!unfit.is_empty()).then(|| {
            error
                .label(set.span(), format!("this has {list}"))
                .help(help)
        })
    };
    let blind = [
        "see unobservable",
        "take it out of this set; what a site does not list here is hidden from it anyway",
    ];
    let weak = [
        "restrict uncontrollable",
        "take it out of this set; the events that a site sees come first, then those that it restricts",
    ];
    let error = refuse(sets[0], &seen, &|it| env.events.is_observable(it), blind).or_else(|| {
        refuse(
            sets[1],
            &controlled,
            &|it| env.events.can_be_lowered(it),
            weak,
        )
    });
    error.map_or(Ok(Site { seen, controlled }), |error| Err(error.into()))
}

fn site_supervisor(call: &Call) -> Evaluated<Value> {
    let operands = operands(&call[..2])?;
    let problem = problem(&operands[0], &operands[1], None)?;
    warn_of_lost_sight(&operands[0], &operands[1]);
    let stated = SiteProblem {
        site: site(&call[2..])?,
        spec: problem.spec,
        plant: problem.plant,
        events: problem.events,
        names: [problem.spec_name, problem.plant_name],
    };
    let declared = alphabet_of(call.context.env.declared_events());
    Ok(Value::Supervisor(
        Supervisor::of_site(stated, &declared, call.budget)?.into(),
    ))
}

fn coobservable(call: &Call) -> Evaluated<Value> {
    let problem = given_problem(call)?;
    let sites = call[2..]
        .chunks(2)
        .map(site)
        .collect::<Evaluated<Vec<_>>>()?;
    let controlled = alphabet_of(sites.iter().flat_map(|it| it.controlled.iter().copied()));
    let left_out = (problem.plant)
        .events_where(|it| problem.events.can_be_lowered(it) && !holds(&controlled, it));
    if !left_out.is_empty() {
        let (list, plant) = (
            call.context.env.notation().event_list(&left_out),
            &problem.plant_name,
        );
        let message =
            format!("no site controls {list}, which a supervisor of {plant} could restrict");
        return Err(Diagnostic::new(&codes::IMPOSSIBLE_SITE, message)
            .label(
                call[2].span().to(call[call.len() - 1].span()),
                "each controllable event needs a site",
            )
            .help(format!(
                "add {list} to the second set of some site, or declare that `uncontrollable`"
            ))
            .into());
    }
    let found = confusion(problem.bare(), &sites, call.budget)?;
    let witness = found.map(|it| call.context.explainer().confused_sites(&problem, &it));
    let witness = witness
        .transpose()?
        .map(|it| Fact::NotCoobservable(it.into()));
    let definition = "{1} is co-observable when {1}(s) ∧ {2}(sa) ∧ {1}(t1 a) ∧ {1}(t2 a) ∧ … ≤ {1}(sa) for every word s and \
                      controllable event a, where each site that controls a adds any word t that looks like s to it.";
    let verdict = Verdict::of_property(&problem.spec_name, "co-observable", witness, call.span);
    Ok(Value::Verdict(
        verdict.by_definition(&problem.symbols(), definition),
    ))
}

/// `S & T`, where the first value is `first`.
pub(in crate::operations) fn conjunction(call: &Call, first: &Supervisor) -> Evaluated<Value> {
    let mut all = first.clone();
    for argument in &call[1..] {
        all = match argument.value()? {
            Value::Supervisor(next) => all.together_with(&next, call.budget)?,
            other => return Err(argument.wrong_type(&other, "a supervisor")),
        };
    }
    Ok(Value::Supervisor(all.into()))
}
