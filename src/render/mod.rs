//! Values as text and pictures. Knows nothing of the syntax tree.

mod components;
pub(crate) mod drawing;
pub(crate) mod latex;
pub(crate) mod matrices;
pub(crate) mod notation;
pub(crate) mod outline;
pub(crate) mod printed;
pub(crate) mod sink;
pub(crate) mod source;
pub(crate) mod table;
pub(crate) mod terms;
