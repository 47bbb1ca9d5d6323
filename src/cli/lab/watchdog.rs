//! Ends a worker past its limits.
//!
//! Budgets stop the algorithms, but not the reading and checking of a file. From inside, this also
//! works when the parent is gone.

use std::time::{Duration, Instant};

use crate::host::resident_memory;
use crate::model::Limits;

/// How the watchdog ends the process.
pub(super) const OUT_OF_TIME: i32 = 10;
pub(super) const OUT_OF_MEMORY: i32 = 11;

/// What the watchdog allows beyond the limits, for a budget to notice them first and go on to the
/// next question.
const SPARE_TIME: Duration = Duration::from_secs(2);
const SPARE_MEMORY: u64 = 32 << 20;
const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

pub(super) fn watch(started: Instant, limits: Limits) {
    let most_time = limits.timeout.saturating_add(SPARE_TIME);
    let most_memory = (limits.max_memory / 2 + SPARE_MEMORY).saturating_add(limits.max_memory);
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let resident = resident_memory().unwrap_or(0);
            if resident as u64 > most_memory {
                std::process::exit(OUT_OF_MEMORY);
            }
            if started.elapsed() > most_time {
                std::process::exit(OUT_OF_TIME);
            }
        }
    });
}
