//! fdes for JavaScript, with its files in memory.

use std::alloc::System;
use std::time::Duration;

use cap::Cap;
use fdes::{Diagnostic, Files, Interpreter, Limits, Output, Place};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// A module's memory never shrinks, so only the allocator knows how much is in use.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// A folder of files, each of which can be run as a program.
#[wasm_bindgen]
#[derive(Default)]
pub struct Folder(Files);

#[wasm_bindgen]
impl Folder {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn write(&self, path: &str, content: &[u8]) {
        self.0.insert(path, content);
    }

    pub fn read(&self, path: &str) -> Option<Vec<u8>> {
        self.0.get(path)
    }

    /// Gives the answers and the diagnostics as JSON.
    pub fn run(&self, path: &str, most_bytes: u32, most_milliseconds: u32) -> String {
        let mut limits = Limits::default();
        limits.max_memory = most_bytes.into();
        limits.timeout = Duration::from_millis(most_milliseconds.into());
        let mut interpreter = Interpreter::new()
            .with_limits(limits)
            .with_files(&self.0)
            .with_memory_gauge(|| ALLOCATOR.allocated());
        let mut output = Output::default();
        let error = interpreter.run_file_into(path, &mut output).err();
        let errors = error.iter().flat_map(|error| error.diagnostics());
        let answers = output.answers.iter().map(|answer| {
            json!({"place": place(&answer.place), "text": answer.text, "verdict": answer.verdict,
                "isAssertion": answer.is_assertion})
        });
        json!({
            "answers": answers.collect::<Value>(),
            "diagnostics": output.diagnostics.iter().chain(errors).map(diagnostic).collect::<Value>(),
        })
        .to_string()
    }
}

fn place(place: &Place) -> Value {
    let (line, column) = place.range.start;
    json!({"file": place.file, "line": line, "column": column})
}

fn diagnostic(found: &Diagnostic) -> Value {
    let place = found.labels.first().map(|(first, _)| place(first));
    json!({"code": found.code, "message": found.message, "place": place})
}
