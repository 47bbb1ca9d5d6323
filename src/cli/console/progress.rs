//! A line of progress for work that lasts over a second.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::host::{Activity, Progress};
use crate::values::listing_notice;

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
    /// Without `is_animated` it only says when a long listing starts.
    pub(super) fn progress(&self, is_animated: bool) -> Progress {
        let spinner = self.clone();
        Arc::new(move |activity| match activity {
            Activity::States(count) if is_animated => spinner.show(count, "states"),
            Activity::Nodes(count) if is_animated => spinner.show(count, "diagram nodes"),
            Activity::States(_) | Activity::Nodes(_) => {}
            Activity::Listing(count) => {
                spinner.clear();
                // There is nowhere left to report a failure of standard error.
                let _ = writeln!(io::stderr(), "{}", listing_notice(count));
            }
        })
    }

    fn show(&self, count: usize, things: &str) {
        let Ok(mut shown) = self.0.lock() else {
            return;
        };
        let elapsed = shown.since.get_or_insert_with(Instant::now).elapsed();
        if elapsed >= DELAY {
            let (count, seconds) = (HumanCount(count as u64), elapsed.as_secs());
            let message = format!("{count} {things}, {seconds} s (Ctrl-C stops)");
            (shown.bar.get_or_insert_with(plain_line)).set_message(message);
        }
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
