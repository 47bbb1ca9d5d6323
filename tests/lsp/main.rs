//! Drives the real `fdes lsp` over its protocol.

mod capabilities;
mod client;
mod completion;
mod diagnostics;
mod grammar;
mod looking;
mod protocol;
mod rename;
