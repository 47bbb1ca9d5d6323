//! Random programs against themselves: no answer depends on what was asked before it, and a value
//! comes back whole from its .json export.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value as Json;

use crate::common::Folder;
use crate::harness::setting;

const EVENTS: [&str; 4] = ["a", "b", "c", "u"];
const GRADES: [&str; 6] = ["1", "1", "1", "0.8", "0.5", "1/3"];

/// `$A` is a named automaton, `$X` any named set or automaton, and `$L` a language.
const AUTOMATA: &[&str] = &[
    "$A || $A",
    "$A || $A",
    "$A || $A || $A",
    "$A & $A",
    "supp($A)",
    "cut($A, 0.5)",
    "selfloop($A, {$e})",
    "rename($A, $e, $e)",
    "automaton($X)",
    "trim($A)",
    "determinize($A)",
    "minimize($A)",
    "project($A, {a, b})",
    "product($A, $X)",
    "supc $A wrt $L",
    "supc $A wrt $L",
    "supc $L wrt $A",
    "supcon $L wrt $L",
    "supcon $A wrt $A",
    "infc $A wrt $L",
    "supn $L wrt $A",
    "supcn $A wrt $L",
    "infco $A wrt $L",
];
const SETS: &[&str] = &[
    "generated($A)",
    "marked($A)",
    "$L & $L",
    "$L + $L",
    "words($X, 3)",
    "closure(marked($X))",
    "supc $L wrt $L",
    "$L \\ $L",
    "0.5/$L",
];
const QUERIES: &[&str] = &[
    "$X",
    "states($X)",
    "transitions($X)",
    "alphabet($X)",
    "levels($X)",
    "$X is nonblocking",
    "$X is deterministic",
    "$X is finite",
    "$X is crisp",
    "marked($X) is language",
    "$X == $X",
    "$X <= $X",
    "$A is controllable wrt $L",
    "$L is observable wrt $A",
    "$L is normal wrt $L",
    "explain supc $L wrt $L",
    "explain supcon $A wrt $L",
    "explain infc $L wrt $A",
    "explain $X($e.$e)",
    "determinize($A)",
    "project($A, {a, c})",
    "scp $L, $L wrt $L",
];

struct Program {
    random: Rng,
    automata: Vec<String>,
    sets: Vec<String>,
}

impl Program {
    fn pick<'t>(&mut self, items: &[&'t str]) -> &'t str {
        items[self.random.usize(..items.len())]
    }

    fn filled(&mut self, template: &str) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let automaton = self.random.choice(&self.automata).unwrap().clone();
            text += &match (&piece[..1], self.random.choice(&self.sets)) {
                ("e", _) => self.pick(&EVENTS).into(),
                ("L", _) => format!("generated({automaton})"),
                ("X", Some(set)) if self.random.bool() => set.clone(),
                _ => automaton,
            };
            text += &piece[1..];
        }
        text
    }

    /// Some have an event on no arc, some a marking, and some a choice.
    fn block(&mut self, name: &str) -> String {
        let mut lines = vec![
            "initial 0".to_owned(),
            format!("events {}", self.pick(&EVENTS)),
        ];
        if self.random.bool() {
            lines.push(format!("marked 0, 1 | {}", self.pick(&GRADES)));
        }
        for source in [0, 0, 1, 1, 2] {
            let (event, grade) = (self.pick(&EVENTS), self.pick(&GRADES));
            lines.push(format!(
                "{source} -> {} : {event} | {grade}",
                self.random.u8(..3)
            ));
        }
        self.automata.push(name.into());
        format!("automaton {name} {{ {} }}", lines.join("; "))
    }

    /// A line for each statement, and for each line the queries that may follow it.
    fn lines(seed: u64) -> Vec<(String, String)> {
        let (automata, sets) = Default::default();
        let mut program = Self {
            random: Rng::with_seed(seed),
            automata,
            sets,
        };
        let head = "events a, b, c; uncontrollable u; unobservable c".to_owned();
        let blocks = ["G", "H", "J"].map(|name| program.block(name));
        let mut lines = Vec::from_iter(
            [head]
                .into_iter()
                .chain(blocks)
                .map(|it| (it, String::new())),
        );
        for number in 0..8 {
            let (name, is_set) = (format!("V{number}"), program.random.u8(..4) == 0);
            let forms = [&AUTOMATA[..4], AUTOMATA, SETS]
                [usize::from(number > 1) * (1 + usize::from(is_set))];
            let template = program.pick(forms);
            let definition = format!("let {name} = {}", program.filled(template));
            let mut extra = format!("; states({name})");
            match forms == SETS {
                true => program.sets.push(name),
                false => program.automata.push(name),
            }
            let [asked, unasked] = [(); 2].map(|()| {
                let template = program.pick(QUERIES);
                program.filled(template)
            });
            write!(extra, "; {unasked}").unwrap();
            lines.extend([
                (definition, String::new()),
                (String::new(), extra),
                (asked, String::new()),
            ]);
        }
        for name in program.automata.iter().chain(&program.sets) {
            let exports =
                format!("export {name} to \"{seed}-{name}.json\"; alphabet({name}); {name}");
            lines.push((exports, String::new()));
        }
        lines
    }
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    let first = setting("FDES_SEED", 0) << 32;
    first..first + count * setting("FDES_CASES", 1)
}

/// Writes each program as `SEED.fdes`, runs them all, and gives every answer and message.
fn run(folder: &Folder, programs: impl Iterator<Item = (u64, String)>) -> Vec<Json> {
    let mut arguments = vec!["--json".to_owned(), "--error-format=json".into()];
    for (seed, text) in programs {
        arguments.push(format!("{seed}.fdes"));
        folder.write(&format!("{seed}.fdes"), text);
    }
    let ended = folder.fdes(&Vec::from_iter(arguments.iter().map(String::as_str)));
    let errors = ended
        .stderr
        .lines()
        .find(|line| line.contains(r#""severity":"error""#));
    assert_eq!((ended.status, errors), (0, None));
    // Whether an event is unused is a fact about the text, which a query does change.
    let messages = ended.stderr.lines().filter(|line| !line.contains("W0204"));
    let lines = ended.stdout.lines().chain(messages);
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn source(seed: u64, has_extras: bool) -> (u64, String) {
    let line = |(own, extra): (String, String)| own + if has_extras { &extra } else { "" } + "\n";
    (seed, Program::lines(seed).into_iter().map(line).collect())
}

#[test]
fn queries_between_the_statements_change_nothing() {
    let [plain, busy] = [Folder::in_memory(), Folder::in_memory()];
    let expected = run(&plain, seeds(150).map(|seed| source(seed, false)));
    let mut found = run(&busy, seeds(150).map(|seed| source(seed, true)));
    let lines = Program::lines(0);
    let before = found.len();
    found.retain(|it| {
        lines[it["line"].as_u64().unwrap() as usize - 1]
            .1
            .is_empty()
    });
    assert!(found.len() < before);
    for (expected, found) in expected.iter().zip(&found) {
        assert_eq!(
            expected,
            found,
            "in\n{}",
            busy.read(found["file"].as_str().unwrap())
        );
    }
    assert_eq!(expected.len(), found.len());
    for name in plain.names().iter().filter(|name| name.ends_with(".json")) {
        assert_eq!(plain.read(name), busy.read(name), "{name}");
    }
}

#[test]
fn a_json_export_is_imported_whole() {
    let folder = Folder::in_memory();
    let with_supervisors = |seed| {
        let exports = ["G", "H"].map(|it| {
            format!("let S{it} = supervisor (infco {it} wrt {it} || J) wrt {it} || J\nexport S{it} to \"{seed}-S{it}.json\"\n")
        });
        (seed, source(seed, false).1 + &exports.concat())
    };
    run(&folder, seeds(30).map(with_supervisors));
    let names = Vec::from_iter(
        folder
            .names()
            .into_iter()
            .filter(|it| it.ends_with(".json")),
    );
    let document = |name: &str| serde_json::from_str::<Json>(&folder.read(name)).unwrap();
    let again = (0..).zip(&names).map(|(number, file)| {
        let name = document(file)["name"].as_str().unwrap().to_owned();
        (
            number,
            format!("import \"{file}\" as {name}\nexport {name} to \"again-{file}\"\n"),
        )
    });
    run(&folder, again);
    let mut types = BTreeSet::new();
    for name in &names {
        assert_eq!(
            folder.read(name),
            folder.read(&format!("again-{name}")),
            "{name}"
        );
        types.insert(document(name)["type"].to_string());
    }
    assert_eq!(types.len(), 3);
}
