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
pub(crate) use threads::{Threads, with_threads};

/// The bytes in use, or `None` if that cannot be told.
pub(crate) type MemoryGauge = Arc<dyn Fn() -> Option<usize> + Send + Sync>;

/// Told now and then how many states the construction under way has.
pub(crate) type Progress = Arc<dyn Fn(usize) + Send + Sync>;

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
