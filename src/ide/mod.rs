//! Completion, hover and help, for the prompt, the language server and the web page alike.

pub(crate) mod analysis;
pub(crate) mod catalogue;
pub(crate) mod completion;
pub(crate) mod cursor;
pub(crate) mod fixes;
pub(crate) mod help;
pub(crate) mod hover;
pub(crate) mod meaning;
pub(crate) mod offsets;
pub(crate) mod opener;
mod place;
