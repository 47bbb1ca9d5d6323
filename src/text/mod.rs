//! Users' text: how it is decoded, how names are spelled, and how it is made safe to show.

mod ascii;
mod copies;
mod decode;
mod markup;
mod names;

pub(crate) use ascii::to_ascii;
pub(crate) use copies::{is_copy_of, original_name, without_copy_number};
pub(crate) use decode::{decode, encoding_of, line_end_of, with_line_feeds};
pub(crate) use markup::escaped;
pub(crate) use names::{
    RESERVED, composed, is_command, is_identifier, is_invisible, printable, quoted, read_name,
    spell, spell_state, unquoted, visible,
};
