//! The web page's interpreter, as a WebAssembly module.

use std::alloc::System;

use cap::Cap;
use wasm_bindgen::JsError;
use wasm_bindgen::prelude::wasm_bindgen;

/// A module's memory never shrinks, so only the allocator knows how much is in use.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen]
extern "C" {
    /// A global function of the worker's.
    #[wasm_bindgen(js_name = sendNews)]
    fn send_news(news: &str);
}

#[wasm_bindgen]
pub struct Workbench(fdes::unstable::Workbench);

#[wasm_bindgen]
impl Workbench {
    pub fn empty() -> Self {
        Self(fdes::unstable::Workbench::new(
            || ALLOCATOR.allocated(),
            send_news,
        ))
    }

    pub fn put(&mut self, path: &str, content: Option<Vec<u8>>) {
        self.0.put(path, content);
    }

    pub fn get(&self, path: &str) -> Option<Vec<u8>> {
        self.0.get(path)
    }

    #[wasm_bindgen(js_name = takeWritten)]
    pub fn take_written(&mut self) -> Vec<String> {
        self.0.take_written()
    }

    pub fn ask(&mut self, request: &str) -> Result<String, JsError> {
        Ok(self.0.ask(request)?)
    }

    pub fn decode(bytes: &[u8]) -> String {
        fdes::unstable::Workbench::decode(bytes)
    }
}
