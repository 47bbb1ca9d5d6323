//! One mistake gives one message, and its fix parses.

use std::fmt::Write;

use super::{codes_of, parse};
use crate::diagnostic::{Example, Fix};
use crate::syntax::codes;
use crate::syntax::highlight::highlight;
use crate::syntax::incomplete::is_incomplete;

fn apply(text: &str, fix: &Fix) -> String {
    let mut mended = text.to_owned();
    mended.replace_range(fix.span.range(), &fix.replacement);
    mended
}

/// Quoting a reserved word in one place brings its other uses to light. Nothing else may be left.
fn is_mended(text: &str, code: &str, fix: &Fix) -> bool {
    let end = fix.span.range().start + fix.replacement.len();
    parse(&apply(text, fix))
        .diagnostics
        .iter()
        .all(|left| code == codes::RESERVED_WORD.id && left.labels[0].span.range().start > end)
}

#[test]
fn each_code_has_a_wrong_and_a_right_example() {
    let source = |example: &Example| match example.repeat {
        Some((piece, times)) => example.source.replace('…', &piece.repeat(times)),
        None => example.source.to_owned(),
    };
    for code in codes::ALL {
        assert_eq!(codes_of(&source(&code.wrong)), [code.id]);
        assert_eq!(codes_of(&source(&code.right)), [""; 0], "{}", code.id);
    }
}

/// `mistakes.txt` has a program on each line, with `⏎` for its line breaks.
#[test]
fn known_mistakes() {
    let mut report = String::new();
    let mut failures = Vec::new();
    for case in include_str!("mistakes.txt").lines() {
        let text = case.replace('⏎', "\n");
        let diagnostics = parse(&text).diagnostics;
        if diagnostics.len() != 1 {
            failures.push(format!("{} messages: {case}", diagnostics.len()));
        }
        writeln!(report, "{case}").unwrap();
        for diagnostic in diagnostics {
            writeln!(report, "  {} {}", diagnostic.code.id, diagnostic.message).unwrap();
            for label in &diagnostic.labels {
                writeln!(
                    report,
                    "  at `{}`: {}",
                    &text[label.span.range()],
                    label.text
                )
                .unwrap();
            }
            for line in diagnostic.notes.iter().chain(&diagnostic.help) {
                writeln!(report, "  {line}").unwrap();
            }
            if let Some(fix) = &diagnostic.fix {
                let mended = apply(&text, fix);
                writeln!(report, "  fix: {}", mended.replace('\n', "⏎")).unwrap();
                if !is_mended(&text, diagnostic.code.id, fix) {
                    failures.push(format!("the fix does not parse: {case}"));
                }
            }
        }
    }
    insta::assert_snapshot!(report);
    assert_eq!(failures, [""; 0]);
}

/// Damages one token of a random program. Whatever comes of it, nothing may panic, and each place
/// must lie on whole characters.
#[test]
fn damaged_programs_get_sound_messages() {
    let spares: Vec<_> = include_str!("mistakes.txt")
        .split([' ', '\n', '⏎'])
        .collect();
    let (mut refused, mut with_one_message) = (0, 0);
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = super::generate::program(seed);
        let pieces = highlight(&text);
        let (place, _) = pieces[random.usize(..pieces.len())].clone();
        let spare = if random.bool() {
            spares[random.usize(..spares.len())]
        } else {
            ""
        };
        text.replace_range(place, spare);
        is_incomplete(&text);
        let diagnostics = parse(&text).diagnostics;
        for diagnostic in &diagnostics {
            let places = diagnostic.labels.iter().map(|label| label.span);
            let mut places = places.chain(diagnostic.fix.as_ref().map(|fix| fix.span));
            assert!(
                places.all(|span| text.get(span.range()).is_some()),
                "seed {seed}"
            );
        }
        refused += usize::from(!diagnostics.is_empty());
        with_one_message += usize::from(diagnostics.len() == 1);
    }
    assert!(
        with_one_message * 10 > refused * 8,
        "{with_one_message} of {refused}"
    );
}
