//! A true statement about a model, both as a sentence and as data: a witness, or a step of an
//! explanation.

use serde_json::{Map, Value};

use crate::model::{EventId, Events, Number};

#[derive(Clone, Debug)]
pub(crate) struct Fact {
    /// Stable, for programs that read the data.
    pub(crate) kind: &'static str,
    pub(crate) text: String,
    /// The definition with the numbers filled in, a line at a time, for `explain`.
    pub(crate) working: Vec<String>,
    pub(crate) data: Map<String, Value>,
}

impl Fact {
    pub(crate) fn new(kind: &'static str, text: impl Into<String>) -> Self {
        Self {
            kind,
            text: text.into(),
            working: Vec::new(),
            data: Map::new(),
        }
    }

    pub(crate) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.data.insert(key.into(), value.into());
        self
    }

    pub(crate) fn grade(self, key: &str, grade: &Number) -> Self {
        self.with(key, grade.plain_text())
    }

    pub(crate) fn word(self, key: &str, word: &[EventId], events: &Events) -> Self {
        self.with(
            key,
            word.iter()
                .map(|&event| events.name(event))
                .collect::<Value>(),
        )
    }

    pub(super) fn working(mut self, line: impl Into<String>) -> Self {
        self.working.push(line.into());
        self
    }

    /// The same data under another kind and sentence.
    pub(super) fn retold(self, kind: &'static str, text: String) -> Self {
        Self { kind, text, ..self }
    }

    /// The reason that something is empty, as a sentence of its own.
    pub(super) fn saying_empty(self, what: &str) -> Self {
        let text = format!("{what} is empty: {}.", self.text);
        Self { text, ..self }
    }

    /// Puts these lines before its working.
    pub(super) fn introduced(mut self, lines: Vec<String>) -> Self {
        self.working.splice(..0, lines);
        self
    }

    pub(crate) fn json(&self) -> Value {
        let mut object = Map::from_iter([
            ("kind".into(), self.kind.into()),
            ("text".into(), self.text.as_str().into()),
        ]);
        object.extend(self.data.clone());
        object.into()
    }
}

/// `only 0.4`, or `0`.
pub(super) fn only(grade: &Number) -> String {
    if grade.is_zero() {
        "0".into()
    } else {
        format!("only {grade}")
    }
}
