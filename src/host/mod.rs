//! All that the core asks of its surroundings: files, a clock, a gauge of memory, a second thread,
//! and word that it should stop. Only this folder and `cli` may call the system for them.

#![allow(clippy::disallowed_methods)]

mod disk;
mod files;
mod memory_files;
mod threads;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

pub(crate) use disk::Disk;
pub(crate) use files::{Draft, FileSystem, MAX_FILE_BYTES, file_name, read_limited};
pub(crate) use memory_files::{MemoryFiles, normal_path};
pub(crate) use threads::{Task, Threads, with_stack, with_threads};

/// The bytes in use, or `None` if that cannot be told.
pub(crate) type MemoryGauge = Arc<dyn Fn() -> Option<usize> + Send + Sync>;

/// Told now and then how far the work has come.
pub(crate) type Progress = Arc<dyn Fn(Activity) + Send + Sync>;

#[derive(Clone, Copy)]
pub(crate) enum Activity {
    /// The construction under way has so many.
    States(usize),
    /// The decision diagrams have so many.
    Nodes(usize),
    /// So many states of a symbolic result are about to be listed.
    Listing(usize),
}

/// By default, this process and its disk.
#[derive(Clone)]
pub(crate) struct Host {
    pub(crate) files: Arc<dyn FileSystem>,
    pub(crate) memory: MemoryGauge,
    /// Setting it stops the work under way. It is cleared before the next input, by the front end.
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) progress: Option<Progress>,
}

impl Default for Host {
    fn default() -> Self {
        Self {
            files: Arc::new(Disk),
            memory: Arc::new(resident_memory),
            interrupt: Arc::default(),
            progress: None,
        }
    }
}

/// `None` in a browser, where memory that was freed is never given back and so still counts.
pub(crate) fn resident_memory() -> Option<usize> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem)
}

/// The system's clock, or in a browser the page's.
#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(web_time::Instant);

impl Stopwatch {
    pub(crate) fn start() -> Self {
        Self(web_time::Instant::now())
    }

    pub(crate) fn elapsed(self) -> Duration {
        self.0.elapsed()
    }
}
