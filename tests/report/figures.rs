//! What is drawn, and how a synthesis is picked out.

use roxmltree::Node;

use crate::common::Folder;
use crate::support::{body, page_of, stepping, text, texts, with_class, with_tag};

const MACHINE: &str = "\
controllable start, repair
uncontrollable finish, fail
automaton Machine {
  initial idle
  marked idle
  idle -> busy : start | 0.9
  busy -> idle : finish | 0.8
  busy -> down : fail | 0.5
  down -> idle : repair
}
";

fn rule(arcs: &str) -> String {
    format!(
        "{MACHINE}automaton Rule {{ initial 0; events fail; {arcs} }}\nlet K = Machine || Rule\n"
    )
}

fn in_last_figure<T>(source: &str, read: impl Fn(Node) -> T) -> T {
    let page = page_of(source);
    let document = body(&page);
    read(*with_tag(document.root(), "figure").last().unwrap())
}

/// The texts of the last figure's parts of one kind, without those of its legend.
fn parts(source: &str, classes: &str) -> Vec<String> {
    in_last_figure(source, |figure| {
        let parts = with_class(figure, classes).into_iter();
        parts
            .filter(|part| part.has_attribute("data-arc") || part.has_attribute("data-state"))
            .map(|part| text(with_tag(part, "text")[0]))
            .collect()
    })
}

fn caption(source: &str) -> String {
    in_last_figure(source, |figure| text(with_tag(figure, "figcaption")[0]))
}

#[test]
fn a_lowered_transition_shows_both_grades() {
    let source = rule("0 -> 0 : fail | 0.3") + "let Best = supc K wrt Machine";
    assert_eq!(parts(&source, "label lowered"), ["start|0.9→0.3"]);
    assert_eq!(
        caption(&source),
        "Figure 4. Best: the result of supc over K, with 1 grade lowered."
    );
}

#[test]
fn what_was_removed_stays_in_the_picture() {
    let source = rule("") + "supcon K wrt Machine";
    assert_eq!(parts(&source, "state kept"), ["(idle, 0)"]);
    assert_eq!(parts(&source, "state removed"), ["(busy, 0)"]);
    assert_eq!(
        parts(&source, "label removed"),
        ["start|0.9", "!finish|0.8"]
    );
}

#[test]
fn an_empty_result_removes_everything() {
    let source = "uncontrollable b\nevents a\nsupc ε + a wrt ε + a + b";
    assert_eq!(parts(source, "state removed").len(), 2);
    assert!(parts(source, "state kept").is_empty());
    // A warning stands in the summary as well.
    for (source, count) in [
        (source.into(), 1),
        (source.replace("supc", "explain supc"), 1),
        (source.replace("supc", "let R = supcon"), 2),
    ] {
        assert_eq!(
            page_of(&source)
                .matches("uncontrollable b can follow")
                .count(),
            count,
            "{source}"
        );
    }
}

#[test]
fn what_infc_adds_and_raises_is_picked_out() {
    let source = "events a\nuncontrollable b\ninfc ε + a + 0.2/b wrt ε + a + 0.6/b + 0.4/ab";
    assert_eq!(parts(source, "label raised"), ["!b|0.2→0.6"]);
    assert_eq!(parts(source, "label added"), ["+!b|0.4"]);
    assert_eq!(parts(source, "state added"), ["+3"]);
}

#[test]
fn a_nondeterministic_specification_keeps_its_states() {
    let source = "events a, b\n\
        automaton G { initial p; p -> p : a | 0.5, b; p -> q : a | 0.9; q -> p : b | 0.7 }\n\
        supc G wrt G";
    assert_eq!(parts(source, "state"), ["p", "q"]);
    assert!(caption(source).ends_with("supc leaves G as it is."));
}

#[test]
fn a_state_is_drawn_twice_where_the_way_in_matters() {
    let source = "events a, c\nuncontrollable b\n\
        automaton K { initial p; events b; p -> q : a, c; q -> r : a }\n\
        supc K wrt ε + a + c + aa + ca + cab";
    assert_eq!(parts(source, "state"), ["p", "q", "q′", "r"]);
    assert_eq!(parts(source, "label removed"), ["a"]);
}

#[test]
fn a_value_is_drawn_once_and_events_never() {
    let page = page_of(&format!(
        "{MACHINE}Machine\nalphabet(Machine)\nlet None = O"
    ));
    assert_eq!(with_tag(body(&page).root(), "figure").len(), 1);
    assert!(page.contains("Drawn in <a href=\"#figure-1\">"));
}

#[test]
fn grades_reach_the_script_exactly() {
    let source = "events a\n\
        automaton G { initial 0; 0 -> 1 : a | 1/3; 1 -> 2 : a | 0.33333333333333333333 }";
    let grades = in_last_figure(source, |figure| stepping(figure)["grades"].clone());
    assert_eq!(
        grades,
        serde_json::json!(["0", "0.33333333333333333333", "(1/3)", "1"])
    );
}

#[test]
fn what_is_too_large_says_what_to_try() {
    // The last product has 2^40 states, and the page must not wait for them.
    let page = page_of(
        "for i in 1..40 {\n events a[i]\n automaton M[i] { initial 0; 0 -> 1 : a[i] }\n}\n\
         let Some = parallel(M[i] for i in 1..7)\nlet All = parallel(M[i] for i in 1..40)",
    );
    let document = body(&page);
    assert_eq!(with_tag(document.root(), "figure").len(), 12);
    let remarks = texts(document.root(), "aside");
    assert_eq!(remarks.len(), 3);
    assert!(remarks[0].starts_with("M[13]: Not drawn"));
    assert!(
        remarks[1]
            .starts_with("Some: Too large to draw, with 128 states and 448 transitions. Shrink")
    );
    assert!(remarks[2].starts_with("All: Too large to draw"));
}

#[test]
fn a_small_result_of_a_large_specification_is_drawn_alone() {
    let source = "events a\nuncontrollable b\nlet K = closure(a^100)\nsupc K wrt K + aab";
    assert!(caption(source).contains("2 states and 1 transition; drawn alone"));
}

#[test]
fn the_readme_image_is_current() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Folder::new();
    let example = root.join("examples/treatment.fdes");
    let export = "export Patient to \"patient.svg\"";
    assert_eq!(
        folder
            .fdes(&[example.to_str().unwrap(), "-e", export])
            .status,
        0
    );
    assert_eq!(
        std::fs::read_to_string(root.join("docs/images/patient.svg"))
            .unwrap()
            .replace('\r', ""),
        folder.read("patient.svg"),
        "run: fdes examples/treatment.fdes -e 'export Patient to \"docs/images/patient.svg\"'"
    );
}

#[test]
fn a_synthesis_is_explained_even_if_it_is_not_drawn_over_its_specification() {
    // The second result is too large to draw as well.
    for (cut, caption) in [("aab", "drawn alone"), ("a^95.b", "Too large to draw")] {
        let page = page_of(&format!(
            "events a\nuncontrollable b\nlet K = closure(a^100)\nlet R = supc K wrt K + {cut}\nR"
        ));
        assert!(page.contains(caption));
        let steps = texts(body(&page).root(), "steps");
        assert!(
            matches!(&steps[..], [only] if only.contains("uncontrollable b can follow")),
            "{steps:?}"
        );
    }
}

#[test]
fn a_figure_in_a_loop_names_its_turn() {
    let source = "events a\nfor i in 2..3 { for j in 1..1 { closure(a^i) } }";
    assert!(caption(source).starts_with("Figure 2. closure(a^i), where i = 3, j = 1: "));
}

#[test]
fn a_title_that_is_cut_short_is_whole_in_its_tooltip() {
    let query = format!("closure(aa{})", " + aa".repeat(60));
    in_last_figure(&format!("events a\n{query}"), |figure| {
        let title = with_tag(figure, "b")[0];
        assert!(text(title).ends_with('…'));
        assert_eq!(title.attribute("title"), Some(&*query));
    });
}

#[test]
fn a_drawing_that_fits_no_page_has_a_table_for_paper() {
    let source = "events a\nuncontrollable b\nlet K = closure(a^70)\nsupc K wrt K + a^69.b";
    in_last_figure(source, |figure| {
        assert_eq!(with_class(figure, "canvas on-screen").len(), 1);
        let table = with_class(figure, "on-paper")[0];
        assert_eq!(with_tag(table, "tr").len(), 72);
        assert_eq!(
            texts(table, "removed"),
            ["×a to 69", "×69", "×a to 70", "×70"]
        );
    });
    assert!(!page_of(MACHINE).contains("class=\"on-paper"));
}
