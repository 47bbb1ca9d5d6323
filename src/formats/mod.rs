//! Other tools' files, in and out.

mod codegen;
pub(crate) mod codes;
mod export;
mod format;
#[cfg(any(test, fuzzing))]
pub(crate) mod given_files;
mod import;
pub(crate) mod model;
mod name_table;

pub(crate) use codegen::{Job, is_own_header, write_controller};
pub(crate) use export::exported::{Exported, Subject, Unwritten};
pub(crate) use export::json::export_json;
pub(crate) use export::picture::too_large;
pub(crate) use export::program::{Absent, Program, unsayable_model};
pub(crate) use export::spreadsheet::{spreadsheet, text_cell};
pub(crate) use export::{export, export_matrices};
pub(crate) use format::{Format, Language, check_export_path};
pub(crate) use import::{decode, foreign_extensions, import, is_foreign};

/// The most states that a file may declare by a size or by ranges. It is TCT's own limit.
const MAX_DECLARED_STATES: usize = 2_000_000;
