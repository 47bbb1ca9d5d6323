//! Writes each case as a file, runs them all in one process, and hands each reply to its check.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::Command;

use serde_json::Value as Json;

use crate::reference::{Automaton, Grade, Set, Statuses, grade_of};

type Check = Box<dyn FnOnce(&Reply, &mut Case)>;

/// One random program, and what is expected of its lines.
pub(crate) struct Case {
    pub(crate) random: fastrand::Rng,
    pub(crate) events: Statuses,
    /// The grades above 0 that this case draws from. Few grades make many ties.
    pub(crate) grades: Vec<Grade>,
    /// Whether its uncontrollable events may have degrees, as in every third case.
    pub(crate) has_degrees: bool,
    name: String,
    lines: Vec<String>,
    checks: Vec<(usize, Check)>,
    failing_line: Option<usize>,
    situations: BTreeSet<&'static str>,
}

/// What one line gave.
pub(crate) struct Reply {
    /// The answer to a query, or the document that an export wrote.
    pub(crate) json: Json,
    pub(crate) diagnostics: Vec<Json>,
}

pub(crate) fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_else(|| panic!("{json} is no text"))
}

pub(crate) fn list(json: &Json) -> &[Json] {
    json.as_array()
        .unwrap_or_else(|| panic!("{json} is no list"))
}

pub(crate) fn word(json: &Json) -> String {
    list(json).iter().map(text).collect()
}

pub(crate) fn grade(json: &Json) -> Grade {
    grade_of(text(json))
}

#[track_caller]
pub(crate) fn assert_same(found: &Set, expected: &Set) {
    if let Some(word) = found.first_difference(expected) {
        let [found, expected] = [found, expected].map(|set| set.at(&word));
        panic!("`{word}` has {found}, and should have {expected}");
    }
}

impl Case {
    pub(crate) fn state(&mut self, statement: impl AsRef<str>) {
        self.lines
            .extend(statement.as_ref().lines().map(String::from));
    }

    pub(crate) fn length(&self) -> usize {
        self.lines.len()
    }

    /// The name of the last automaton that it declares.
    pub(crate) fn last_automaton(&self) -> String {
        let head = self
            .lines
            .iter()
            .rev()
            .find_map(|it| it.strip_prefix("automaton "));
        head.expect("a block").trim_end_matches(" {").into()
    }

    /// Takes back the declarations after the first `length` lines.
    pub(crate) fn truncate(&mut self, length: usize) {
        self.lines.truncate(length);
    }

    /// Records that this case is of a kind that the property must meet.
    pub(crate) fn meets(&mut self, situation: &'static str) {
        self.situations.insert(situation);
    }

    /// What the check adds to the case is run in a further round.
    pub(crate) fn then(&mut self, query: &str, check: impl FnOnce(&Reply, &mut Case) + 'static) {
        self.state(query);
        self.checks.push((self.lines.len(), Box::new(check)));
    }

    pub(crate) fn ask(&mut self, query: &str, check: impl FnOnce(&Json) + 'static) {
        self.then(query, |reply, _| check(&reply.json));
    }

    pub(crate) fn expect_value(&mut self, query: &str, expected: impl Into<Json>) {
        let expected = expected.into();
        self.ask(query, move |answer| assert_eq!(answer["value"], expected));
    }

    pub(crate) fn expect_true(&mut self, query: &str) {
        self.expect_value(query, true);
    }

    /// `shortest` is a shortest witness, if the verdict is false.
    pub(crate) fn expect_verdict(
        &mut self,
        query: &str,
        shortest: Option<String>,
        replay: impl FnOnce(&str, &Json) + 'static,
    ) {
        self.meets(if shortest.is_none() { "true" } else { "false" });
        self.ask(query, move |answer| {
            assert_eq!(answer["value"], shortest.is_none(), "see {shortest:?}");
            if let Some(shortest) = shortest {
                let found = word(&answer["witness"]["word"]);
                let lengths = [&found, &shortest].map(|word| word.chars().count());
                assert_eq!(lengths[0], lengths[1], "`{shortest}` is a shortest witness");
                replay(&found, &answer["witness"]);
            }
        });
    }

    /// An error ends the run, so nothing may follow this.
    pub(crate) fn expect_error(&mut self, statement: &str, code: &'static str) {
        self.then(statement, move |reply, _| assert!(reply.has(code)));
        self.failing_line = Some(self.lines.len());
    }

    pub(crate) fn export(&mut self, value: &str, check: impl FnOnce(&Json) + 'static) {
        let file = self.export_name(self.lines.len() + 1, "json");
        self.ask(&format!("export {value} to \"{file}\""), check);
    }

    pub(crate) fn inspect(&mut self, automaton: &str, check: impl FnOnce(Automaton) + 'static) {
        self.export(automaton, |document| check(Automaton::read(document)));
    }

    /// Compares the grade of every word, however long. An automaton stands for what it generates.
    pub(crate) fn expect_set(&mut self, value: &str, expected: &Set) {
        let expected = expected.clone();
        self.inspect(&format!("automaton(generated({value}))"), move |found| {
            assert_same(&found.marked(), &expected);
        });
    }

    pub(crate) fn expect_automaton(&mut self, value: &str, generated: &Set, marked: &Set) {
        let (generated, marked) = (generated.clone(), marked.clone());
        self.inspect(value, move |found| {
            assert_same(&found.generated(), &generated);
            assert_same(&found.marked(), &marked);
        });
    }

    /// Exports a value as source text, and starts the program afresh with that text alone.
    pub(crate) fn restart_from(&mut self, value: &str, rest: impl FnOnce(&mut Case) + 'static) {
        let file = self.export_name(self.lines.len() + 1, "fdes");
        self.then(&format!("export {value} to \"{file}\""), |reply, case| {
            case.truncate(0);
            case.state(text(&reply.json));
            rest(case);
        });
    }

    fn export_name(&self, line: usize, extension: &str) -> String {
        format!("{}-{line}.{extension}", self.name)
    }

    fn fail(&self, line: usize, detail: &dyn std::fmt::Display) -> ! {
        let (program, statement) = (self.lines.join("\n"), &self.lines[line.max(1) - 1]);
        let detail: String = detail.to_string().chars().take(3000).collect();
        panic!(
            "{program}\n\n{} fails at line {line}: {statement}\n{detail}",
            self.name
        );
    }

    fn judge(&mut self, folder: &Path, answers: &[Json], diagnostics: &[Json]) {
        let line_of = |object: &Json| object["line"].as_u64().unwrap_or(0) as usize;
        for found in diagnostics {
            if found["severity"] != "warning" && self.failing_line != Some(line_of(found)) {
                self.fail(line_of(found), found);
            }
        }
        for (line, check) in std::mem::take(&mut self.checks) {
            let is_here = |object: &&Json| line_of(object) == line;
            let exported = || {
                let read =
                    |kind| std::fs::read_to_string(folder.join(self.export_name(line, kind))).ok();
                let document = read("json").and_then(|text| serde_json::from_str(&text).ok());
                document.or_else(|| read("fdes").map(Json::from))
            };
            let json = answers.iter().find(is_here).cloned().or_else(exported);
            let reply = Reply {
                json: json.unwrap_or_default(),
                diagnostics: diagnostics.iter().filter(is_here).cloned().collect(),
            };
            if catch_unwind(AssertUnwindSafe(|| check(&reply, self))).is_err() {
                self.fail(line, &reply.json);
            }
        }
    }
}

impl Reply {
    pub(crate) fn has(&self, code: &str) -> bool {
        self.diagnostics.iter().any(|found| found["code"] == code)
    }
}

/// The situations that some case met.
pub(crate) struct Coverage(BTreeSet<&'static str>);

impl Coverage {
    /// Keeps a property from passing because its cases are all trivial.
    #[track_caller]
    pub(crate) fn must_meet(&self, situations: &[&str]) {
        // Another seed may miss a rare situation by chance.
        for situation in situations.iter().filter(|_| setting("FDES_SEED", 0) == 0) {
            assert!(self.0.contains(situation), "no case was `{situation}`");
        }
    }
}

pub(crate) fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

/// Under each engine in turn, or under the one that `FDES_ENGINE` names.
#[track_caller]
pub(crate) fn for_cases(count: u64, property: impl Fn(&mut Case)) -> Coverage {
    let chosen = std::env::var("FDES_ENGINE");
    let engines = chosen
        .as_deref()
        .map_or(vec!["explicit", "symbolic"], |it| vec![it]);
    let each = engines
        .into_iter()
        .map(|engine| under(engine, count, &property).0);
    Coverage(each.reduce(|one, other| &one & &other).unwrap_or_default())
}

#[track_caller]
pub(crate) fn under(engine: &str, count: u64, property: impl Fn(&mut Case)) -> Coverage {
    const CASES_PER_PROCESS: usize = 200;
    let first = setting("FDES_SEED", 0) << 32;
    let seeds: Vec<u64> = (first..first + count * setting("FDES_CASES", 1)).collect();
    let mut situations = BTreeSet::new();
    for seeds in seeds.chunks(CASES_PER_PROCESS) {
        let mut cases: Vec<Case> = seeds.iter().map(|&seed| new_case(seed, engine)).collect();
        cases.iter_mut().for_each(&property);
        assert!(cases.iter().any(|case| !case.checks.is_empty()));
        while !cases.is_empty() {
            run(&mut cases, engine);
            cases
                .iter_mut()
                .for_each(|case| situations.append(&mut case.situations));
            cases.retain(|case| !case.checks.is_empty());
        }
    }
    Coverage(situations)
}

fn new_case(seed: u64, engine: &str) -> Case {
    let mut random = fastrand::Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    Case {
        grades: crate::random::grades(&mut random),
        random,
        events: Statuses::default(),
        has_degrees: seed % 3 == 2,
        name: format!("{engine}-seed-{seed}"),
        lines: Vec::new(),
        checks: Vec::new(),
        failing_line: None,
        situations: BTreeSet::new(),
    }
}

fn run(cases: &mut [Case], engine: &str) {
    // Each export waits for the disk, so memory is much quicker where the system offers it.
    let folder = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir());
    let folder = folder.expect("a temporary folder");
    let file_name = |case: &Case| format!("{}.fdes", case.name);
    for case in cases.iter() {
        let program = case.lines.join("\n") + "\n";
        std::fs::write(folder.path().join(file_name(case)), program).expect("room for a file");
    }
    let output = Command::new(env!("CARGO_BIN_EXE_fdes"))
        .current_dir(folder.path())
        .args(["--json", "--error-format", "json", "--engine", engine])
        .args(cases.iter().map(file_name))
        .output()
        .expect("fdes starts");
    let [mut answers, mut diagnostics] =
        [output.stdout, output.stderr].map(|bytes| by_file(&bytes));
    for case in cases {
        let [answers, diagnostics] = [&mut answers, &mut diagnostics]
            .map(|objects| objects.remove(&file_name(case)).unwrap_or_default());
        case.judge(folder.path(), &answers, &diagnostics);
    }
    assert!(diagnostics.is_empty(), "{diagnostics:?}");
}

fn by_file(output: &[u8]) -> BTreeMap<String, Vec<Json>> {
    let mut objects = BTreeMap::<_, Vec<_>>::new();
    let output = String::from_utf8_lossy(output);
    for (index, line) in output.lines().enumerate() {
        let object: Json = serde_json::from_str(line).unwrap_or_else(|_| {
            let rest: Vec<_> = output
                .lines()
                .skip(index.saturating_sub(1))
                .take(8)
                .collect();
            panic!("not JSON:\n{}", rest.join("\n"))
        });
        let file = object["file"].as_str().unwrap_or_default().to_string();
        objects.entry(file).or_default().push(object);
    }
    objects
}
