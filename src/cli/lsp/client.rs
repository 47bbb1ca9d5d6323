//! What the editor has said that it supports. Where it is silent, the protocol's first version holds.

use lsp_types::{MarkupContent, MarkupKind};
use serde::Serialize;
use serde_json::{Value, json};

/// Every editor knows the kinds of symbol and of completion up to this number.
const FIRST_KINDS: u64 = 18;

/// Its capabilities as they came, so that an odd one cannot stop the session.
#[derive(Default)]
pub(super) struct Client(pub(super) Value);

impl Client {
    /// `path` is under `textDocument`, such as `rename/prepareSupport`.
    fn get(&self, path: &str) -> &Value {
        self.0["textDocument"]
            .pointer(&format!("/{path}"))
            .unwrap_or(&Value::Null)
    }

    pub(super) fn supports(&self, path: &str) -> bool {
        self.get(path) == true || self.get(path).is_object()
    }

    pub(super) fn watches_files(&self, how: &str) -> bool {
        self.0["workspace"]["didChangeWatchedFiles"][how] == true
    }

    /// `kind`, or `otherwise` if it is a later one that the list at `path` lacks.
    pub(super) fn kind<K: Serialize>(&self, path: &str, kind: K, otherwise: K) -> K {
        let number = json!(kind);
        let is_known = match self.get(path)["valueSet"].as_array() {
            Some(known) => known.contains(&number),
            None => number.as_u64() <= Some(FIRST_KINDS),
        };
        if is_known { kind } else { otherwise }
    }

    /// Markdown as it is, or as plain text if the list of formats at `path` prefers that.
    pub(super) fn markup(&self, path: &str, markdown: String) -> MarkupContent {
        let mut formats = self.get(path).as_array().into_iter().flatten();
        if formats.find(|it| *it == "markdown" || *it == "plaintext") == Some(&json!("markdown")) {
            return MarkupContent {
                kind: MarkupKind::Markdown,
                value: markdown,
            };
        }
        let mut fence = None;
        let mut plain = |line: &str| match fence.take() {
            Some(open) if line == open => None,
            Some(open) => {
                fence = Some(open);
                Some(line.to_owned())
            }
            None if line.starts_with("```") => {
                fence = Some(line.trim_end_matches("fdes").to_owned());
                None
            }
            None => Some(line.replace('`', "")),
        };
        let value = Vec::from_iter(markdown.lines().filter_map(&mut plain)).join("\n");
        MarkupContent {
            kind: MarkupKind::PlainText,
            value,
        }
    }
}
