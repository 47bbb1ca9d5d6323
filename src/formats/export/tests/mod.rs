//! What each writer keeps.

mod round_trip;

use serde_json::json;

use super::export;
use super::exported::{Exported, Subject, Unwritten};
use super::spreadsheet::{spreadsheet, text_cell};
use crate::diagnostic::Diagnostic;
use crate::engine::{
    ListedArc, ListedEvent, ListedRow, ListedSet, ListedState, ListedSupervisor, Listing,
};
use crate::formats::format::Format;
use crate::model::{Budget, Events, Limits, Number, Status};
use crate::render::sink::Sink;

const CRISP: [Format; 3] = [Format::Gen, Format::Fsm, Format::Ads];

#[derive(Debug)]
struct File {
    text: String,
    warnings: Vec<Diagnostic>,
}

fn write(format: Format, subject: Subject) -> Result<File, Diagnostic> {
    write_among(format, subject, &Events::default())
}

fn write_among(format: Format, subject: Subject, declared: &Events) -> Result<File, Diagnostic> {
    let budget = Budget::new(&Limits::default());
    let mut out = Sink::new(&budget);
    match export(format, subject, declared, |_| unreachable!(), &mut out) {
        Ok(Exported { warnings }) => Ok(File {
            text: out.into_text(),
            warnings,
        }),
        Err(Unwritten::Refused(refusal)) => Err(refusal),
        Err(stopped) => panic!("{stopped:?}"),
    }
}

fn event(name: &str, controllable: bool, observable: bool) -> ListedEvent {
    ListedEvent {
        name: name.into(),
        degree: None,
        controllable,
        observable,
    }
}

fn state(name: &str, is_initial: bool, is_marked: bool) -> ListedState {
    let [initial, marking] = [is_initial, is_marked].map(|is_so| Number::from(i64::from(is_so)));
    ListedState {
        name: name.into(),
        initial,
        marking,
    }
}

fn arc((source, event, target): (u32, u32, u32)) -> ListedArc {
    ListedArc {
        source,
        event,
        target,
        grade: Number::one(),
    }
}

fn third() -> Number {
    Number::one().divided_by(&Number::from(3)).unwrap()
}

fn machine() -> Listing {
    Listing {
        name: "M".into(),
        events: vec![event("finish", false, true), event("go", true, true)],
        states: vec![state("busy", false, false), state("idle", true, true)],
        arcs: [(0, 0, 1), (1, 1, 0)].map(arc).into(),
        ..Listing::default()
    }
}

#[test]
fn a_plain_automaton_is_written_plainly() {
    let [faudes, umdes, tct] = CRISP.map(|format| {
        let exported = write(format, Subject::Automaton(&machine())).unwrap();
        assert!(exported.warnings.is_empty());
        exported.text
    });
    assert!(faudes.contains("<Alphabet>\n\"finish\"\n\"go\" +C+\n</Alphabet>"));
    assert_eq!(
        umdes,
        "2\n\nidle\t1\t1\ngo\tbusy\tc\to\n\nbusy\t0\t1\nfinish\tidle\tuc\to\n"
    );
    assert!(tct.contains("# fdes event 0 \"finish\"\n# fdes event 1 \"go\"\n"));
    assert!(tct.contains("Marker states:\n0\n\nVocal states:\n\nTransitions:\n0 1 1\n1 0 0\n"));
}

#[test]
fn differences_are_warned_of_by_name() {
    let mut listing = machine();
    listing.events.push(event("é t", true, false));
    listing.states[0] = state("a\tb", true, false);
    listing.arcs.push(arc((1, 1, 1)));
    let [faudes, umdes, tct] = CRISP.map(|format| {
        let warnings = write(format, Subject::Automaton(&listing))
            .unwrap()
            .warnings;
        warnings
            .iter()
            .map(|warning| warning.message.clone())
            .collect::<Vec<_>>()
    });
    let new_root = "the file has a new initial state that stands for `a\tb` and `idle`";
    assert_eq!(faudes, ["libFAUDES will see other names for `é t`"]);
    assert_eq!(
        umdes,
        [
            new_root,
            "the file has one more state, unreachable, to keep `é t` in the alphabet",
            "the file has other names for `a\tb`",
        ]
    );
    assert_eq!(
        tct,
        [
            new_root,
            "TCT will not see `é t` as unobservable",
            "TCT will not see `é t`, which no transition uses",
            "TCT expects a deterministic automaton, and this one is not at `start` and `idle`",
        ]
    );
}

#[test]
fn what_does_not_fit_is_refused() {
    let refusal = |format, change: &dyn Fn(&mut Listing)| {
        let mut listing = machine();
        change(&mut listing);
        write(format, Subject::Automaton(&listing)).unwrap_err()
    };
    for format in CRISP {
        let error = refusal(format, &|listing| listing.arcs[1].grade = third());
        assert_eq!(error.notes, ["the arc from `idle` on `go` has grade (1/3)"]);
        assert_eq!(
            refusal(format, &|listing| listing.states[0].initial = third())
                .code
                .id,
            "E0406"
        );
        assert_eq!(
            refusal(format, &|listing| listing.states[0].marking = third())
                .code
                .id,
            "E0406"
        );
        assert_eq!(
            write(format, Subject::Set(&ListedSet::default()))
                .unwrap_err()
                .code
                .id,
            "E0407"
        );
    }
    assert_eq!(refusal(Format::Csv, &|_| {}).code.id, "E0407");
    assert_eq!(
        refusal(Format::Fsm, &|listing| listing.events[0].name.push(' '))
            .code
            .id,
        "E0408"
    );
    let many = || (0..5000).map(|number| event(&format!("e{number}"), true, true));
    assert_eq!(
        refusal(Format::Ads, &|listing| listing.events.extend(many()))
            .code
            .id,
        "E0408"
    );
}

#[test]
fn tct_numbers_agree_across_a_program_and_keep_those_that_suit() {
    let mut declared = Events::default();
    for name in ["other", "1", "2", "go"] {
        declared.declare(name);
    }
    let finish = declared.declare("finish");
    declared.set(finish, Status::Uncontrollable);
    let mut listing = machine();
    listing
        .events
        .extend([event("1", true, true), event("2", true, true)]);
    let subject = Subject::Automaton(&listing);
    let text = write_among(Format::Ads, subject, &declared).unwrap().text;
    for entry in ["0 \"finish\"", "7 \"go\"", "1 \"1\"", "5 \"2\""] {
        assert!(text.contains(&format!("# fdes event {entry}\n")), "{text}");
    }
}

fn set() -> ListedSet {
    ListedSet {
        name: "K".into(),
        events: vec![event("=1+1", true, true), event("dec1", false, false)],
        terms: vec![(vec![], Number::one()), (vec![0, 1], third())],
    }
}

fn supervisor() -> ListedSupervisor {
    let row = |reached_from, grades, next| ListedRow {
        reached_from,
        grades,
        next,
    };
    ListedSupervisor {
        name: "S".into(),
        events: machine().events,
        rows: vec![
            row(None, vec![(1, third())], vec![(0, 0), (1, 1)]),
            row(Some((0, 1)), vec![], vec![]),
        ],
        is_cut_short: false,
    }
}

#[test]
fn json_layout() {
    let read = |subject| {
        serde_json::from_str::<serde_json::Value>(&write(Format::Json, subject).unwrap().text)
            .unwrap()
    };
    let (machine, set, supervisor) = (machine(), set(), supervisor());
    assert_eq!(
        read(Subject::Set(&set)),
        json!({"format": "fdes", "version": 1, "type": "set", "name": "K",
            "events": [{"name": "=1+1", "controllable": true, "observable": true},
                {"name": "dec1", "controllable": false, "observable": false}],
            "terms": [{"word": [], "grade": "1"}, {"word": ["=1+1", "dec1"], "grade": "1/3"}]})
    );
    let automaton = read(Subject::Automaton(&machine));
    assert_eq!(
        automaton["states"][0],
        json!({"name": "busy", "initial": "0", "marked": "0"})
    );
    assert_eq!(
        automaton["transitions"][1],
        json!({"source": "idle", "event": "go", "target": "busy", "grade": "1"})
    );
    assert_eq!(
        read(Subject::Supervisor(&supervisor))["rows"][0],
        json!({"grades": {"go": "1/3"}, "next": {"finish": 0, "go": 1}})
    );
}

#[test]
fn csv_layout() {
    assert_eq!(
        write(Format::Csv, Subject::Set(&set())).unwrap().text,
        "word,grade\r\neps,1\r\n\"\"\"=1+1\"\".\"\"dec1\"\"\",(1/3)\r\n"
    );
    assert_eq!(
        write(Format::Csv, Subject::Supervisor(&supervisor()))
            .unwrap()
            .text,
        "row,word,event,grade,next_row\r\n1,eps,finish,1,1\r\n1,eps,go,(1/3),2\r\n2,go,,,\r\n"
    );
}

#[test]
fn no_cell_is_a_formula() {
    for (text, cell) in [
        ("=A1", "'=A1"),
        (" @x", "' @x"),
        ("\t-1", "\t'-1"),
        ("a;+b", "a;'+b"),
        ("a-b", "a-b"),
    ] {
        assert_eq!(text_cell(text), cell);
    }
    assert_eq!(spreadsheet([["é", "=1,2"]]), "\u{feff}é,\"'=1,2\"\r\n");
}
