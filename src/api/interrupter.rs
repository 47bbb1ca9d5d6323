//! Stopping a run from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Stops an [`Interpreter`](super::Interpreter) from another thread, as Ctrl-C does at the prompt.
#[derive(Clone, Debug)]
pub struct Interrupter(pub(super) Arc<AtomicBool>);

impl Interrupter {
    /// The run under way fails with the code `L0303`, and defines nothing. Later runs are not
    /// affected, so between runs this does nothing.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
