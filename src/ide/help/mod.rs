//! What each keyword, statement, operator and built-in means, with an example that runs.
//!
//! The prompt's `:help`, the language server's hover and docs/reference.md all read this table.

mod control;
mod example;
mod operators;
#[cfg(test)]
mod reference;
mod statements;
mod symbols;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::builtins::{BUILTINS, Builtin, Meaning};
pub(crate) use symbols::{SYMBOLS, symbol};

#[derive(Clone, Debug)]
pub(crate) struct Topic {
    /// The words and symbols that lead to it, with blanks between. The first is its usual name.
    names: &'static str,
    pub(crate) usage: &'static str,
    /// Sentences, with code in backticks.
    pub(crate) doc: &'static str,
    /// Runs after `builtins::EXAMPLE_PRELUDE`.
    pub(crate) example: &'static str,
}

pub(crate) struct Section {
    /// What to ask `:help` for.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) topics: Vec<Topic>,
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

impl From<&Builtin> for Topic {
    fn from(builtin: &Builtin) -> Self {
        Self {
            names: match builtin.meaning {
                Meaning::EmptySet => "O ∅",
                _ => builtin.name,
            },
            usage: builtin.usage,
            doc: builtin.doc,
            example: builtin.example,
        }
    }
}

pub(crate) static SECTIONS: LazyLock<Vec<Section>> = LazyLock::new(|| {
    let is_set =
        |builtin: &&Builtin| matches!(builtin.meaning, Meaning::EmptySet | Meaning::Events(_));
    let (sets, functions): (Vec<_>, Vec<_>) = BUILTINS.iter().partition(is_set);
    let topics = |builtins: Vec<&Builtin>| builtins.into_iter().map(Topic::from).collect();
    let section = |name, title, topics| Section {
        name,
        title,
        topics,
    };
    vec![
        section("notation", "Notation", statements::NOTATION.into()),
        section("statements", "Statements", statements::STATEMENTS.into()),
        section("operators", "Operators", operators::OPERATORS.into()),
        section("synthesis", "Synthesis", control::SYNTHESIS.into()),
        section("verdicts", "Verdicts", control::VERDICTS.into()),
        section("sets", "Built-in sets", topics(sets)),
        section("functions", "Functions", topics(functions)),
    ]
});

pub(crate) fn topics() -> impl Iterator<Item = &'static Topic> {
    SECTIONS.iter().flat_map(|section| &section.topics)
}

/// Every meaning of a word or symbol, as it is spelled in source text: `/` has three.
pub(crate) fn find(name: &str) -> impl Iterator<Item = &'static Topic> {
    topics().filter(move |topic| topic.names().any(|own| own == name))
}
