//! From text to a tree. Knows nothing of what names mean.
//!
//! `lexer` makes tokens, `layout` cuts them into phrases, the grammar reads each `phrase`, and
//! `parser` nests the results. `mistakes` explains a phrase that the grammar refuses.

pub(crate) mod ast;
mod block;
mod builder;
pub(crate) mod codes;
mod formatter;
mod highlight;
mod incomplete;
mod keywords;
mod layout;
mod lexeme;
mod lexer;
mod matrix;
mod mistakes;
mod parser;
mod phrase;
mod salvage;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use formatter::format;
pub(crate) use highlight::{Class, highlight};
pub(crate) use incomplete::is_incomplete;
pub(crate) use parser::parse_counting;
pub(crate) use phrase::Glossary;
