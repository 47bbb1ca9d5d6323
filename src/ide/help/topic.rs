//! One entry of the help.

use crate::operations::Operation;

#[derive(Clone, Debug)]
pub(crate) struct Topic {
    /// The words and symbols that lead to it, with blanks between. The first is its usual name.
    pub(super) names: &'static str,
    pub(crate) usage: &'static str,
    /// Sentences, with code in backticks.
    pub(crate) doc: &'static str,
    /// Runs after `EXAMPLE_PRELUDE`.
    pub(crate) example: &'static str,
}

impl Topic {
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split(' ')
    }

    pub(crate) fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    /// The first sentence of `doc`.
    pub(crate) fn summary(&self) -> &'static str {
        let end = self.doc.find(". ").map_or(self.doc.len(), |dot| dot + 1);
        &self.doc[..end]
    }
}

impl From<&Operation> for Topic {
    fn from(row: &Operation) -> Self {
        Self {
            names: if row.name == "O" { "O ∅" } else { row.name },
            usage: row.usage,
            doc: row.doc,
            example: row.example,
        }
    }
}
