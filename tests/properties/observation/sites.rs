//! Sites against their definition, and co-observability against every choice of their supervisors.

use std::collections::BTreeMap;

use crate::harness::{Case, for_cases, grade, list, word};
use crate::reference::control::{Problem, Supervisor, closed_loop, permit};
use crate::reference::finite::Finite;
use crate::reference::{ONE, Statuses, ZERO, listed, spelt, split_last};

/// The events as one site has them: it cannot see those in `hidden`, or lower the uncontrollable ones.
type View = Statuses;

/// Two or three, with a site for each event that can be lowered. Gives the arguments for each too.
fn sites(case: &mut Case) -> (Vec<View>, Vec<String>) {
    let (events, count) = (case.events.clone(), case.pick(&[2, 2, 3]));
    let owners = BTreeMap::from_iter(
        events
            .all
            .iter()
            .map(|&it| (it, case.random.usize(..count))),
    );
    let site = |place| {
        let (mut seen, mut controlled) = (case.some_events(55), events.all.clone());
        seen.retain(|it| !events.hidden.contains(it));
        controlled
            .retain(|&it| events.can_be_lowered(it) && (owners[&it] == place || case.chance(60)));
        let others = |own: &[char]| {
            Vec::from_iter(events.all.iter().copied().filter(|it| !own.contains(it)))
        };
        let mut view = View {
            hidden: others(&seen),
            uncontrollable: others(&controlled),
            ..events.clone()
        };
        view.degrees.retain(|event, _| controlled.contains(event));
        view.uncontrollable.extend(view.degrees.keys());
        (
            view,
            format!("{{{}}}, {{{}}}", listed(seen), listed(controlled)),
        )
    };
    (0..count).map(site).unzip()
}

fn events(case: &mut Case) {
    match case.chance(25) {
        true => case.partly_hidden_events(),
        false => case.observable_events(),
    }
}

fn small_problem(case: &mut Case) -> Problem {
    loop {
        let (start, problem) = (case.length(), case.problem());
        if problem.spec.zip(&problem.plant).next.len() <= 15 && !problem.spec.is_empty() {
            return problem;
        }
        case.truncate(start);
    }
}

fn least_supervisor(problem: &Problem, view: &View) -> Supervisor {
    Problem {
        events: view.clone(),
        ..problem.clone()
    }
    .least_supervisor()
}

#[test]
fn a_site_allows_what_any_look_alike_needs_and_together_they_give_the_least() {
    for_cases(80, |case| {
        events(case);
        let (problem, (views, arguments)) = (small_problem(case), sites(case));
        let each = Vec::from_iter(arguments.iter().map(|it| format!("site(K, L, {it})")));
        case.state(format!(
            "let S = {}\nlet All = {}",
            each[0],
            each.join(" & ")
        ));
        let supervisors = Vec::from_iter(views.iter().map(|it| least_supervisor(&problem, it)));
        let loops = Vec::from_iter(
            supervisors
                .iter()
                .zip(&views)
                .map(|(it, view)| closed_loop(it, &problem.plant, view)),
        );
        let together = loops.iter().fold(problem.plant.clone(), |all, it| {
            all.intersection(it).minimal()
        });
        case.meets(if together.equals(&loops[0]) {
            "one is enough"
        } else {
            "lower together"
        });
        case.expect_set("S / L", &loops[0]);
        case.expect_set("All / L", &together);
        let (taken, event) = (case.word(3), case.event());
        let grades = supervisors
            .iter()
            .zip(&views)
            .map(|(it, view)| permit(it, it.state_after(&view.seen(&taken)), event, view));
        case.expect_value(
            &format!("All({})({event})", spelt(&taken)),
            grades.fold(ONE, Ord::min).to_string(),
        );
        let (first, view, spec) = (
            supervisors[0].clone(),
            views[0].clone(),
            problem.spec.clone(),
        );
        case.ask("explain S", move |answer| {
            for step in &list(&answer["explanation"]["steps"])[1..] {
                let (seen, event) = (
                    word(&step["word"]),
                    step["event"].as_str().unwrap().parse().unwrap(),
                );
                assert_eq!(
                    grade(&step["grade"]),
                    permit(&first, first.state_after(&seen), event, &view)
                );
                if let Some(twin) = step.get("twin").map(word) {
                    assert_eq!(
                        (view.seen(split_last(&twin).0), spec.at(&twin)),
                        (seen, grade(&step["grade"]))
                    );
                }
            }
        });
        let after = format!("All({})({event})", spelt(&taken));
        case.then(&after.clone(), move |reply, case| {
            let expected = reply.json["value"].clone();
            case.restart_from("All", move |case| case.expect_value(&after, expected));
        });
    })
    .must_meet(&["one is enough", "lower together"]);
}

#[test]
fn a_witness_against_co_observability_confuses_every_site() {
    for_cases(200, |case| {
        events(case);
        let (problem, (views, arguments)) = (small_problem(case), sites(case));
        // After each word, what the sites together give each event beyond its degree.
        let mut granted = Supervisor::explore((), |()| (BTreeMap::new(), Vec::new()));
        for view in &views {
            granted = granted
                .zip(&least_supervisor(&problem, view).blind_to(&view.hidden))
                .map(|(others, own)| {
                    let controlled = view.all.iter().filter(|&&it| view.can_be_lowered(it));
                    let lower = controlled.map(|it| {
                        (
                            *it,
                            *own.get(it)
                                .unwrap_or(&ZERO)
                                .min(others.get(it).unwrap_or(&ONE)),
                        )
                    });
                    others.clone().into_iter().chain(lower).collect()
                });
        }
        let Problem { spec, plant, .. } = problem;
        let shortest = spec.zip(&plant).zip(&granted).first_step(
            |((before, _), grades), event, &((in_spec, in_plant), _)| {
                grades
                    .get(&event)
                    .is_some_and(|&it| it.min(*before).min(in_plant) > in_spec)
            },
        );
        let query = format!("coobservable(K, L, {})", arguments.join(", "));
        case.expect_verdict(&query, shortest, move |sa, witness| {
            let ((s, a), mut sites) = (split_last(sa), list(&witness["sites"]).iter());
            assert!(spec.at(s).min(plant.at(sa)) > spec.at(sa));
            for (view, number) in views.iter().zip(1..).filter(|it| it.0.can_be_lowered(a)) {
                let site = sites.next().expect("each site that controls the event");
                let ta = word(&site["twin"]);
                assert_eq!(
                    (
                        site["site"].as_u64(),
                        view.seen(split_last(&ta).0),
                        split_last(&ta).1
                    ),
                    (Some(number), view.seen(s), a)
                );
                assert!(spec.at(&ta) > spec.at(sa) && grade(&site["twin_spec"]) == spec.at(&ta));
            }
        });
    })
    .must_meet(&["true", "false"]);
}

#[test]
fn some_supervisors_achieve_just_what_is_controllable_and_co_observable() {
    for_cases(60, |case| {
        events(case);
        case.grades.drain(..case.grades.len().saturating_sub(3));
        let plant = case.finite_language(5);
        let (spec, (views, arguments)) = (case.sublanguage(&plant), sites(case));
        case.state(format!(
            "language L = {}\nlanguage K = {}",
            plant.sum(),
            spec.sum()
        ));
        let mut together = vec![plant.clone()];
        for view in &views {
            let mut loops = plant.closed_loops(&case.grades, view);
            loops.retain(|it| spec.is_within(it));
            let both = |one: &Finite| {
                Vec::from_iter(
                    loops
                        .iter()
                        .map(|it| one.regraded(|word| one.at(word).min(it.at(word)))),
                )
            };
            together = together.iter().flat_map(both).collect();
            together.sort_by_key(|it| it.0.clone());
            together.dedup();
        }
        case.meets(if together.contains(&spec) {
            "true"
        } else {
            "false"
        });
        let query = format!(
            "K is controllable wrt L and coobservable(K, L, {})",
            arguments.join(", ")
        );
        case.expect_value(&query, together.contains(&spec));
    })
    .must_meet(&["true", "false"]);
}
