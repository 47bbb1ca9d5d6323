//! A line of progress for work that lasts over a second.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::host::Progress;

const DELAY: Duration = Duration::from_secs(1);

#[derive(Default)]
struct SpinnerState {
    /// When the work was first heard from.
    since: Option<Instant>,
    bar: Option<ProgressBar>,
}

#[derive(Clone, Default)]
pub(super) struct Spinner(Arc<Mutex<SpinnerState>>);

impl Spinner {
    pub(super) fn progress(&self) -> Progress {
        let spinner = self.clone();
        Arc::new(move |states| {
            let Ok(mut shown) = spinner.0.lock() else {
                return;
            };
            let elapsed = shown.since.get_or_insert_with(Instant::now).elapsed();
            if elapsed >= DELAY {
                let message = format!(
                    "{} states, {} s (Ctrl-C stops)",
                    HumanCount(states as u64),
                    elapsed.as_secs()
                );
                shown
                    .bar
                    .get_or_insert_with(plain_line)
                    .set_message(message);
            }
        })
    }

    pub(super) fn clear(&self) {
        if let Some(bar) = self
            .0
            .lock()
            .ok()
            .and_then(|mut shown| std::mem::take(&mut *shown).bar)
        {
            bar.finish_and_clear();
        }
    }
}

/// The counts show that it is alive, so it needs no symbol that `--ascii` would have to replace.
fn plain_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is well formed");
    ProgressBar::new_spinner().with_style(style)
}
