//! Diagnosis and opacity against their definitions, by observers and with no twin plant.

use super::fuzzy_states::{at_zero, estimates, language};
use crate::harness::{Case, assert_same, grade, under, word};
use crate::reference::{Grade, Set, ZERO, best, crisp, listed};

/// Declares `G` and the set `F`. Gives the words with a fault, and those without.
fn plant_with_faults(case: &mut Case) -> [Set; 2] {
    case.partly_hidden_events();
    let plant = language(&case.matrix_plant());
    let mut faults = vec![case.events.hidden[0]];
    faults.extend(case.some_events(10));
    case.state(format!("let F = {{{}}}", listed(faults.clone())));
    [true, false].map(|is_faulty| {
        let step = |has_failed: bool, &event: &char| (event, has_failed || faults.contains(&event));
        let words = Set::explore(false, |&it| {
            (
                crisp(it == is_faulty),
                case.events
                    .all
                    .iter()
                    .map(|event| step(it, event))
                    .collect(),
            )
        });
        plant.intersection(&words).minimal()
    })
}

/// The highest grade at which words of the set go on for ever. It must hold all that lies between two
/// of its words.
fn endless_grade(set: &Set) -> Grade {
    let goes_on = |&level: &Grade| {
        let mut states = Vec::from_iter(set.states().filter(|&it| set.output[it] >= level));
        for _ in set.states() {
            let before = states.clone();
            states.retain(|&it| set.next[it].iter().any(|arc| before.contains(&arc.1)));
        }
        !states.is_empty()
    };
    best(set.levels().into_iter().filter(goes_on))
}

#[test]
fn ambiguity_is_the_highest_grade_at_which_a_fault_stays_hidden() {
    under("auto", 300, |case| {
        let ([faulty, sound], events) = (plant_with_faults(case), case.events.clone());
        let hidden = faulty
            .intersection(&sound.erasing(&events.hidden).blind_to(&events.hidden))
            .minimal();
        let expected = endless_grade(&hidden);
        case.meets(match expected {
            ZERO if !hidden.is_empty() => "found in time",
            ZERO => "never hidden",
            _ if expected < best(hidden.levels()) => "lower than at first",
            _ => "as at first",
        });
        case.expect_value("ambiguity(G, F)", expected.to_string());
        let plant = faulty.union(&sound);
        case.then("diagnosable(G, F)", move |reply, _| {
            assert_eq!(reply.json["value"], expected == ZERO);
            let ends = plant.zip(&faulty);
            let is_end = |it: usize| {
                ends.output[it].1 > ZERO
                    && ends.next[it].iter().all(|arc| ends.output[arc.1].0 == ZERO)
            };
            assert!(reply.has("W0320") || !ends.states().any(is_end));
            let witness = &reply.json["witness"];
            for turns in (0..6).filter(|_| expected > ZERO) {
                let [own, twin] =
                    [["word", "cycle"], ["twin", "twin_cycle"]].map(|[before, cycle]| {
                        word(&witness[before]) + &word(&witness[cycle]).repeat(turns)
                    });
                assert_eq!(events.seen(&own), events.seen(&twin));
                assert!(
                    faulty.at(&own).min(sound.at(&twin)) >= expected
                        && grade(&witness["grade"]) == expected
                );
                assert_ne!(word(&witness["cycle"]), "");
            }
        });
    })
    .must_meet(&[
        "found in time",
        "never hidden",
        "lower than at first",
        "as at first",
    ]);
}

#[test]
fn a_diagnoser_says_how_possible_a_fault_is_and_how_possible_none() {
    under("auto", 100, |case| {
        let ([faulty, sound], events) = (plant_with_faults(case), case.events.clone());
        let [faulty, sound] = [faulty, sound].map(|it| it.erasing(&events.hidden));
        case.inspect("diagnoser(G, F)", move |found| {
            assert!(found.is_deterministic());
            assert_same(&found.marked(), &faulty);
            assert_same(&found.generated(), &faulty.union(&sound));
            for seen in events.words(3).into_iter().skip(1) {
                for (state, _) in found.paths().at(&seen) {
                    let (rest, failed) = found.names[state]
                        .split_once(", failed ")
                        .expect("two sides");
                    assert_eq!(
                        failed.split(' ').next(),
                        Some(&*faulty.at(&seen).to_string())
                    );
                    assert_eq!(rest.split(' ').nth(2), Some(&*sound.at(&seen).to_string()));
                }
            }
        });
    });
}

#[test]
fn a_secret_is_opaque_while_no_estimate_favours_it() {
    under("auto", 200, |case| {
        case.partly_hidden_events();
        let (plant, events) = (case.matrix_plant(), case.events.clone());
        let (secret, side) = case.pick(&[("P at 0", 1), ("not P at 0", 0), ("not P at 0", 0)]);
        let grades = estimates(&plant, &events.hidden)
            .map(|it| [side, 1 - side].map(|side| at_zero(it)[side]));
        let shortest = grades.first_word(|[elsewhere, secret]| secret > elsewhere);
        case.meets(match shortest.as_deref() {
            None => "opaque",
            Some("") => "known at once",
            Some(_) => "given away later",
        });
        case.ask(&format!("opaque(G, {secret})"), move |answer| {
            assert_eq!(answer["value"], shortest.is_none());
            let Some(shortest) = shortest else { return };
            let (witness, seen) = (&answer["witness"], word(&answer["witness"]["observed"]));
            assert_eq!(
                (seen.len(), events.seen(&word(&witness["word"]))),
                (shortest.len(), seen.clone())
            );
            let [elsewhere, secret] = ["negation", "grade"].map(|key| grade(&witness[key]));
            assert!(secret > elsewhere && grades.at(&seen) == [elsewhere, secret]);
        });
    })
    .must_meet(&["opaque", "known at once", "given away later"]);
}
