//! Completion, hover and help, for the prompt and the language server alike.

pub(crate) mod catalogue;
pub(crate) mod help;
