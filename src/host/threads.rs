//! A second thread, where the system has one to give.

use std::thread::{self, Scope};

/// Starts threads that may borrow, and that end before `with_threads` does.
#[derive(Clone, Copy)]
pub(crate) struct Threads<'scope, 'env>(&'scope Scope<'scope, 'env>);

pub(crate) fn with_threads<'env, T>(
    work: impl for<'scope> FnOnce(Threads<'scope, 'env>) -> T,
) -> T {
    thread::scope(|scope| work(Threads(scope)))
}

impl<'scope> Threads<'scope, '_> {
    /// `None` if there is no second core, or the system gives no thread.
    pub(crate) fn spawn(self, job: impl FnOnce() + Send + 'scope) -> Option<()> {
        (thread::available_parallelism().ok()).filter(|cores| cores.get() > 1)?;
        thread::Builder::new()
            .spawn_scoped(self.0, job)
            .ok()
            .map(drop)
    }
}
