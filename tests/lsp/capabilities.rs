//! The server uses what the editor says it supports, and no more.

use serde_json::json;

use crate::client::{Editor, list};

#[test]
fn mending_an_imported_file_on_disk_clears_the_error() {
    let mut editor = Editor::new();
    assert!(editor.watched.contains(&json!("**/*.fdes")));
    editor.save("common.fdes", "events a,\n");
    editor.edit("main.fdes", "import \"common.fdes\"\na");
    assert_eq!(editor.diagnostics("main.fdes").len(), 1);
    editor.save("common.fdes", "events a\n");
    let changes = json!({ "changes": [{ "uri": editor.uri("common.fdes"), "type": 2 }] });
    editor.notify("workspace/didChangeWatchedFiles", changes);
    assert!(editor.diagnostics("main.fdes").is_empty());
}

#[test]
fn an_import_that_no_pattern_covers_is_watched_once() {
    let mut editor = Editor::new();
    let general = editor.watched.len();
    editor.save("machine.txt", "1\n\n0\t1\t1\na\t0\tc\to\n");
    for query in ["G", "states(G)"] {
        editor.edit(
            "main.fdes",
            &format!("import \"machine.txt\" as G\n{query}"),
        );
        assert!(editor.diagnostics("main.fdes").is_empty());
    }
    let [own] = &editor.watched[general..] else {
        panic!("{:?}", editor.watched);
    };
    assert_eq!(own["pattern"], "machine.txt");
}

#[test]
fn an_editor_that_declares_nothing_gets_the_first_protocol() {
    let mut editor = Editor::supporting(json!({}));
    assert!(editor.watched.is_empty());
    assert_eq!(editor.offered["renameProvider"], true);
    for later in ["codeActionProvider", "semanticTokensProvider"] {
        assert!(editor.offered.get(later).is_none());
        assert!(Editor::new().offered[later].is_object());
    }
    editor.edit("main.fdes", "events a\nlet K = a\nlet K = ‸a");
    let hover = json!({ "kind": "plaintext", "value": "a\n\nA controllable, observable event." });
    assert_eq!(editor.ask("hover")["contents"], hover);
    let twice = &editor.diagnostics("main.fdes")[0];
    assert!(twice.get("relatedInformation").is_none());
    assert!(
        twice["message"]
            .as_str()
            .unwrap()
            .contains("main.fdes:2: first defined here")
    );
    let (completions, symbols) = (editor.ask("completion"), editor.ask("documentSymbol"));
    let items = [list(&completions["items"]), list(&symbols)].concat();
    assert!(items.iter().any(|item| item["documentation"].is_string()));
    for item in items {
        assert!(item["kind"].as_u64().unwrap() <= 18 && !item["documentation"].is_object());
    }
}
