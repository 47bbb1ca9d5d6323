//! Imports of source files and of other tools' models, and exports.

use super::{Run, run_beside};
use crate::check::checker::Options;
use crate::check::imports::locator::ImportPolicy;
use crate::check::program::Action;
use crate::values::Type;

const FILES: &[(&str, &str)] = &[
    ("lib/base.fdes", "events a, spare; let n = 2"),
    (
        "lib/plant.fdes",
        "import \"base.fdes\"; let L = a^n; Nothing; assert false; export L to \"l.json\"",
    ),
    (
        "broken.fdes",
        "events z\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nlet Z = 2/z",
    ),
    ("c.fsm", "1\n\n0\t1\t1\na\t0\tc\to\n"),
    ("u.fsm", "1\n\n0\t1\t1\na\t0\tuc\tuo\n"),
    (
        "plain.gen",
        "<Generator> <T> s a s s b s </T> <I> s </I> <M> s </M> </Generator>",
    ),
];

fn importing(text: &str) -> Run {
    run_beside(text, FILES, |_| Options::default())
}

fn is_controllable(run: &Run, name: &str) -> bool {
    let events = run.scope.events();
    events.is_controllable(events.find(name).unwrap())
}

#[test]
fn a_source_file_gives_its_declarations_once() {
    let run = importing(r#"import "lib/plant.fdes"; import "lib/../lib/base.fdes"; L"#);
    assert_eq!(run.has(&[]).checked.steps.len(), 3);
    let read = run.scope.read_files();
    assert!(read.len() == 2 && read.iter().any(|path| path.ends_with("lib/base.fdes")));
}

#[test]
fn set_reaches_imported_files() {
    let options = Options {
        overrides: vec![("n".into(), 3.into())],
        ..Options::default()
    };
    let run = run_beside(r#"import "lib/plant.fdes""#, FILES, |_| options.clone());
    assert_eq!(run.has(&[]).shape(), "<a a a>");
}

#[test]
fn messages_of_an_imported_file_stand_at_its_import() {
    importing("1/0; import \"broken.fdes\"; z/1").has(&["E0220", "E0211", "E0212"]);
}

#[test]
fn a_failed_import_leaves_no_echoes() {
    importing(r#"import "gone.fdes"; L + a"#).only("E0250");
    importing(r#"import "gone.gen" as G; G(a)"#).only("E0250");
    importing(r#"import "lib" as G; G"#).only("E0250");
    importing(r#"import "lib/base.fdes" as G; G(a)"#).only("E0252");
    let fixed = importing(r#"import "lib/base""#).fixed("E0250");
    assert_eq!(fixed, r#"import "lib/base.fdes""#);
}

#[test]
fn a_cycle_through_the_main_file_is_shown() {
    let files = [("other.fdes", r#"import "main.fdes""#)];
    let run = run_beside(r#"import "other.fdes""#, &files, |_| Options::default());
    let round: Vec<_> = run.only("E0251").notes[0].split(" → ").collect();
    assert!(
        matches!(round[..], ["main.fdes", other, "main.fdes"] if other.ends_with("other.fdes"))
    );
}

#[test]
fn imports_nest_sixty_four_deep() {
    let file = |k| (format!("{k}.fdes"), format!("import \"{}.fdes\"", k + 1));
    let chain: Vec<_> = (1..65).map(file).collect();
    let mut files: Vec<_> = chain
        .iter()
        .map(|(name, text)| (&**name, &**text))
        .collect();
    files.push(("65.fdes", ""));
    run_beside(r#"import "2.fdes""#, &files, |_| Options::default()).has(&[]);
    run_beside(r#"import "1.fdes""#, &files, |_| Options::default()).only("L0201");
}

#[test]
fn an_allowed_file_is_found_by_its_name_alone() {
    let allowing = |text| {
        run_beside(text, FILES, |folder| Options {
            imports: ImportPolicy::Only(vec![folder.join("lib/base.fdes")]),
            ..Options::default()
        })
    };
    let run = allowing(r#"import "C:\course\base.fdes""#);
    assert_eq!(run.has(&[]).type_of("n"), Type::Number);
    allowing(r#"import "lib/plant.fdes""#).only("E0253");
    allowing(r#"import "c.fsm" as G"#).only("E0253");
}

#[test]
fn a_statement_before_an_import_wins_and_one_after_it_cannot() {
    let from_file = importing(r#"events a; import "u.fsm" as G"#);
    assert!(!is_controllable(from_file.has(&[]), "a"));
    assert_eq!(from_file.shape(), "Automaton()");
    let overruled = importing(r#"controllable a; import "u.fsm" as G"#);
    assert!(is_controllable(overruled.has(&[]), "a"));
    importing(r#"import "u.fsm" as G; controllable a"#).only("E0240");
    importing(r#"events a; Ec; import "u.fsm" as G"#).only("E0241");
}

#[test]
fn files_that_disagree_get_one_message_that_settles_everything() {
    let text = "import \"u.fsm\" as G\nimport \"c.fsm\" as K";
    let run = importing(text);
    assert!(
        run.only("E0242")
            .message
            .ends_with("c.fsm` disagree on `a`")
    );
    let fixed = run.fixed("E0242");
    assert_eq!(fixed, format!("uncontrollable a\nunobservable a\n{text}"));
    importing(&fixed).has(&[]);
}

#[test]
fn a_file_without_status_is_warned_of_only_as_a_plant() {
    let start = r#"import "plain.gen" as P; import "u.fsm" as G; let Both = P || G"#;
    importing(&format!("{start}; supc P wrt G; supn G wrt P")).has(&[]);
    let run = importing(&format!("{start}; supc G wrt Both; infc G wrt P"));
    assert_eq!(run.only("W0208").notes, ["taken to be controllable: `b`"]);
}

#[test]
fn an_export_goes_beside_its_file_in_a_known_format() {
    let run = importing(r#"export ε to "out/x.json""#);
    let Action::Export { path, .. } = &run.has(&[]).checked.steps[0].action else {
        panic!("not an export");
    };
    assert!(path.is_absolute() && path.ends_with("out/x.json"));
    let refused = importing(r#"export ε to "x.docx""#);
    assert_eq!((refused.codes().len(), refused.checked.steps.len()), (1, 0));
}
