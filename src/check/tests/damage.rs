//! Mistakes with a second one added. Nothing may panic, and every place must lie in the text.

use super::run;
use crate::diagnostic::Style;
use crate::syntax::highlight;

const MODEL: &str = "events a, b\nlet K = a\nlet L = a*\nautomaton Plant { initial 0 }\n";
const MISTAKES: [&str; 4] = [
    include_str!("../../../tests/messages/mistakes/blocks.txt"),
    include_str!("../../../tests/messages/mistakes/declarations.txt"),
    include_str!("../../../tests/messages/mistakes/questions.txt"),
    include_str!("../../../tests/messages/mistakes/sets.txt"),
];

#[test]
fn damaged_mistakes_get_sound_messages() {
    let cases: Vec<_> = MISTAKES.iter().flat_map(|list| list.lines()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut any_token = || {
        let text = cases[random.usize(..cases.len())].replace('⏎', "\n");
        let tokens = highlight(&text);
        let (place, _) = tokens[random.usize(..tokens.len())].clone();
        (text, place)
    };
    for round in 0..2000 {
        let ((mut text, place), (other, spare)) = (any_token(), any_token());
        match round % 4 {
            0 => text.replace_range(place, ""),
            1 => text.replace_range(place, &other[spare]),
            2 => text.insert_str(place.start, &other[spare]),
            _ => text.replace_range(place.start.., &other[spare.start..]),
        }
        let run = run(&format!("{MODEL}{text}"));
        for diagnostic in &run.checked.diagnostics {
            let labels = diagnostic.labels.iter().map(|label| label.span);
            let mut places = labels.chain(diagnostic.fix.as_ref().map(|fix| fix.span));
            assert!(
                places.all(|span| run.text.get(span.range()).is_some()),
                "{text}"
            );
            assert!(
                diagnostic
                    .rich(&run.sources, Style::default())
                    .contains("main.fdes:"),
                "{text}"
            );
        }
    }
}
