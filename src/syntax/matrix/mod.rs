//! A vector or a matrix, as a book, MATLAB or Python writes it.
//!
//! Blanks and line breaks separate its entries and rows, and the grammar sees neither. So these
//! lines are read here, and only an entry that is no plain number goes through the grammar.

mod entries;
mod line;
mod rows;

pub(super) use line::{read, start};
