//! What the targets in `fuzz/` call. Built only by `cargo fuzz`, and no part of the API.

use std::collections::HashSet;
use std::time::Duration;

use crate::check::{ImportPolicy, Options};
use crate::diagnostic::{Diagnostic, Sources, Span, Style};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{Input, Interpreter, Listener};
use crate::formats::given_files::GivenFiles;
use crate::formats::model::{Imported, ImportedAutomaton, Pick};
use crate::model::{Engine, Limits, Readings, Term, Watch};
use crate::operations::{EXAMPLE_PRELUDE, GLOSSARY};
use crate::render::printed::Length;
use crate::text::{decode, is_command};
use crate::values::{Context, Evaluated};
use crate::{formats, syntax};

/// Parses, highlights and formats `bytes`, and panics if the outcome breaks a promise.
pub fn parse(bytes: &[u8]) {
    let (text, mut sources) = (decode(bytes), Sources::default());
    let file = sources.add("fuzz.fdes", text.clone());
    for diagnostic in
        &syntax::parse_counting(file, &text, &GLOSSARY, &mut 0, &Watch::default()).diagnostics
    {
        Printer.diagnostic(diagnostic, &sources);
    }
    syntax::highlight(&text);
    syntax::is_incomplete(&text);
    if let Ok(formatted) = syntax::format(file, &text, &GLOSSARY) {
        let again = syntax::format(file, &formatted, &GLOSSARY).ok();
        assert_eq!(again.as_ref(), Some(&formatted), "from {text:?}");
    }
}

/// Runs `bytes` after a few declarations, under small limits and with no access to files.
pub fn evaluate(bytes: &[u8]) {
    let options = Options {
        imports: ImportPolicy::Only(Vec::new()),
        may_export: false,
        wants_index: true,
        ..Options::default()
    };
    let mut interpreter = Interpreter::new(Limits {
        max_states: Some(2000),
        engine: [Engine::Explicit, Engine::Symbolic][bytes.len() % 2],
        timeout: Duration::from_millis(200),
        ..Limits::default()
    });
    let source = format!("{EXAMPLE_PRELUDE}unobservable u\n{}", decode(bytes));
    interpreter.run(
        vec![Input::text("fuzz.fdes", source, options)],
        &mut Printer,
    );
}

/// Puts everything into words in every way, and drops the words.
struct Printer;

impl Listener for Printer {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        let fixed = diagnostic.fix.iter().map(|fix| fix.span);
        for span in (diagnostic.labels.iter().map(|label| label.span)).chain(fixed) {
            check_span(span, sources.text(span.file));
        }
        let rich = diagnostic.rich(sources, Style::default());
        assert!(!rich.contains(is_command), "{rich:?}");
        diagnostic.short(sources);
        diagnostic.json(sources);
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        answer.text(Length::Brief, context)?;
        serde_json::from_str::<serde_json::Value>(&answer.json(false, context)?)
            .expect("it is JSON");
        answer.value.explanation(&context.explainer())?.lines();
        Ok(())
    }
}

/// Imports `bytes` as a file of this name, and panics if the outcome breaks a promise.
pub fn import(file_name: &str, bytes: &[u8]) {
    let text = formats::decode(bytes);
    let choices = [Pick::All, Pick::Plants, Pick::Specs, Pick::Named("model")];
    let wanted = choices[bytes.len() % choices.len()];
    match GivenFiles::new(&[(file_name, &text)]).import(wanted) {
        Ok(imported) => check_imported(&imported, &text),
        Err(error) => {
            assert!(error.is_fatal());
            check_diagnostic(&error, &text);
        }
    }
}

/// Imports `bytes` as an export. What is accepted must print, export and come back unchanged.
pub fn import_json(bytes: &[u8]) {
    import("model.json", bytes);
    let files = crate::Files::new();
    files.insert("0.json", bytes);
    let copy = |from: u8| {
        let to = from + 1;
        let program =
            format!("import \"{from}.json\" as Copy_; Copy_; export Copy_ to \"{to}.json\"");
        crate::Interpreter::new().with_files(&files).run(&program)
    };
    if copy(0).is_ok() {
        copy(1).expect("an export is imported");
        assert_eq!(files.get("1.json"), files.get("2.json"));
    }
}

fn check_span(span: Span, text: &str) {
    assert!(
        text.get(span.range()).is_some(),
        "{span:?} cuts a character or lies outside the text"
    );
}

fn check_diagnostic(diagnostic: &Diagnostic, text: &str) {
    assert!(!diagnostic.labels.is_empty());
    for label in &diagnostic.labels {
        check_span(label.span, text);
    }
}

fn check_names<'a>(names: impl Iterator<Item = &'a String>) {
    let mut seen = HashSet::new();
    for name in names {
        assert!(seen.insert(name), "{name:?} is repeated");
        assert!(unicode_normalization::is_nfc(name) && !name.contains(['\n', '\r']));
    }
}

fn check_imported(imported: &Imported, text: &str) {
    for warning in &imported.warnings {
        assert!(!warning.is_fatal());
        check_diagnostic(warning, text);
    }
    for event in &imported.events {
        check_span(event.span, text);
    }
    check_names(imported.events.iter().map(|event| &event.name));
    let labels = Vec::from_iter(imported.automata.iter().flat_map(|it| &it.label));
    assert_eq!(labels.len(), HashSet::<_>::from_iter(&labels).len());
    let mut used = HashSet::new();
    for automaton in &imported.automata {
        check_automaton(automaton);
        used.extend(automaton.alphabet.iter().copied());
    }
    for line in &imported.requirement {
        check_span(line.span, text);
        check_condition(&line.condition);
        used.extend(&line.events);
    }
    if imported.stored.is_none() {
        assert_eq!(used, (0..imported.events.len() as u32).collect());
    }
}

fn check_automaton(automaton: &ImportedAutomaton) {
    check_names(automaton.states.iter());
    let is_state = |&state: &u32| (state as usize) < automaton.states.len();
    assert!((automaton.initial.iter().chain(&automaton.marked)).all(is_state));
    for (state, condition) in automaton.initial_when.iter().chain(&automaton.marked_when) {
        assert!(is_state(state));
        check_condition(condition);
    }
    automaton.invariant.iter().for_each(check_condition);
    let alphabet: HashSet<_> = automaton.alphabet.iter().copied().collect();
    let guarded = automaton.guarded_arcs.iter().map(|it| (it.0, it.1, it.2));
    for (source, event, target) in guarded.chain(automaton.arcs.iter().copied()) {
        assert!(is_state(&source) && alphabet.contains(&event) && is_state(&target));
    }
    for (.., effect) in &automaton.guarded_arcs {
        check_condition(&effect.guard);
        let mut assigned = HashSet::new();
        for assignment in &effect.assignments {
            assert!(assigned.insert(&assignment.variable.label));
            check_term(&assignment.value);
        }
    }
}

fn check_condition(term: &Term) {
    assert!(term.is_condition(), "{term:?}");
    check_term(term);
}

fn check_term(term: &Term) {
    assert_eq!(term.excess(), None);
    for variable in Readings::of([term]).variables {
        let values = variable.domain.values();
        assert!(!values.is_empty());
        assert!((variable.initial.iter().flatten().take(100)).all(|it| values.contains(it)));
    }
}
