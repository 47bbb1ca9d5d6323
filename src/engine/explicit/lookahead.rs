//! A second thread that expands batches before they are needed.
//!
//! No batch is waited for: on a busy machine, one that is late is simply expanded again.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::batch::Batch;
use crate::host::Threads;
use crate::model::Tuples;

/// How far ahead it works, in batches. The nearest would not be ready in time.
const AHEAD: std::ops::Range<usize> = 2..8;

/// The thread ends when this is dropped.
pub(super) struct Lookahead {
    jobs: Sender<(usize, Batch)>,
    results: Receiver<(usize, Batch)>,
    /// Each with its first state, in order.
    ready: VecDeque<(usize, Batch)>,
    spare: Vec<Batch>,
    away: usize,
    /// The first state that has not been sent.
    unsent: usize,
}

impl Lookahead {
    /// `None` if there is no thread to be had.
    pub(super) fn start<'scope>(
        threads: Threads<'scope, '_>,
        expand: &'scope (impl Fn(&mut Batch) + Sync),
    ) -> Option<Self> {
        let ((jobs, inbox), (outbox, results)) = (channel(), channel());
        threads.spawn(move || {
            for (first, mut batch) in inbox {
                expand(&mut batch);
                if outbox.send((first, batch)).is_err() {
                    break;
                }
            }
        })?;
        Some(Self {
            jobs,
            results,
            ready: VecDeque::new(),
            spare: Vec::new(),
            away: 0,
            unsent: 0,
        })
    }

    /// Sends whole batches beyond the one that holds `state`. Batches start at multiples of `size`.
    pub(super) fn work_beyond(&mut self, state: usize, size: usize, tuples: &Tuples) {
        let current = state / size;
        self.unsent = self.unsent.max((current + AHEAD.start) * size);
        let end = tuples.len().min((current + AHEAD.end) * size);
        while self.unsent + size <= end && self.away < AHEAD.len() {
            let mut batch = self.spare.pop().unwrap_or_default();
            batch.load(tuples, self.unsent..self.unsent + size);
            self.away += usize::from(self.jobs.send((self.unsent, batch)).is_ok());
            self.unsent += size;
        }
    }

    /// Puts the batch that starts at `first` in place of `batch`, and says whether it was ready.
    pub(super) fn take(&mut self, first: usize, batch: &mut Batch) -> bool {
        for result in self.results.try_iter() {
            self.ready.push_back(result);
            self.away -= 1;
        }
        while let Some((start, done)) = self.ready.pop_front_if(|(start, _)| *start <= first) {
            if start == first {
                self.spare.push(std::mem::replace(batch, done));
                return true;
            }
            self.spare.push(done);
        }
        false
    }
}
