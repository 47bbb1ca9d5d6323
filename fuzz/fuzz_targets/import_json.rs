//! Imports arbitrary bytes as a .json export.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fdes::fuzzing::import_json(bytes));
