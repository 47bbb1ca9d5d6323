//! A second thread, where the system has one to give.

use std::panic::resume_unwind;
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, JoinHandle, Scope};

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
        has_second_core().then_some(())?;
        thread::Builder::new()
            .spawn_scoped(self.0, job)
            .ok()
            .map(drop)
    }
}

/// Runs `job` on a stack of this size, or gives `None` if the system has no thread for it.
pub(crate) fn with_stack<T: Send>(bytes: usize, job: impl FnOnce() -> T + Send) -> Option<T> {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(bytes);
        let outcome = builder.spawn_scoped(scope, job).ok()?.join();
        Some(outcome.unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

/// Work that goes on by itself. Where there is no second core it is done when it is waited for.
pub(crate) enum Task<T> {
    Running(JoinHandle<Option<T>>),
    Waiting(Arc<Mutex<Option<Job<T>>>>),
}

type Job<T> = Box<dyn FnOnce() -> T + Send>;

fn run<T>(job: &Mutex<Option<Job<T>>>) -> Option<T> {
    let job = job.lock().ok()?.take()?;
    Some(job())
}

impl<T: Send + 'static> Task<T> {
    pub(crate) fn start(job: impl FnOnce() -> T + Send + 'static) -> Self {
        // A thread that cannot be started does not give its job back.
        let job: Arc<Mutex<Option<Job<T>>>> = Arc::new(Mutex::new(Some(Box::new(job))));
        let own = job.clone();
        let thread =
            has_second_core().then(|| thread::Builder::new().spawn(move || run(&own)).ok());
        thread.flatten().map_or(Self::Waiting(job), Self::Running)
    }

    pub(crate) fn finish(self) -> Option<T> {
        match self {
            Self::Running(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Self::Waiting(job) => run(&job),
        }
    }
}

fn has_second_core() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| thread::available_parallelism().is_ok_and(|cores| cores.get() > 1))
}
