//! Completion, hover and help, for the prompt and the language server alike.

pub(crate) mod analysis;
pub(crate) mod catalogue;
pub(crate) mod completion;
pub(crate) mod cursor;
pub(crate) mod help;
pub(crate) mod hover;
pub(crate) mod meaning;
