//! `fdes._native`: runs the interpreter without the GIL, and stops it on Ctrl-C.

use std::ffi::OsString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use fdes::unstable::{self, Job};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// As much as the program has. Python's own threads may have far less.
const STACK_BYTES: usize = 8 << 20;
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);

fn malformed(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Works on another thread, since only this one can hear of a signal.
fn on_thread<T: Send>(
    py: Python,
    limits: &str,
    work: impl FnOnce(&Job) -> T + Send,
) -> PyResult<T> {
    let job = &Job::new(limits).map_err(malformed)?;
    let wait = || {
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            let worker = builder.spawn_scoped(scope, move || drop(sender.send(work(job))))?;
            loop {
                match receiver.recv_timeout(BETWEEN_LOOKS) {
                    Ok(result) => return Ok(result),
                    Err(RecvTimeoutError::Timeout) => {
                        Python::attach(|py| py.check_signals()).inspect_err(|_| job.interrupt())?
                    }
                    Err(RecvTimeoutError::Disconnected) => {
                        drop(worker.join());
                        return Err(PyRuntimeError::new_err("fdes stopped unexpectedly"));
                    }
                }
            }
        })
    };
    py.detach(wait)
}

#[pyclass]
struct Kernel(unstable::Kernel);

#[pymethods]
impl Kernel {
    #[new]
    fn new() -> Self {
        Self(unstable::Kernel::default())
    }

    fn run(&mut self, py: Python, request: &str, limits: &str) -> PyResult<(String, Vec<Kept>)> {
        let (reply, values) =
            on_thread(py, limits, |job| self.0.run(request, job))?.map_err(malformed)?;
        Ok((reply, values.into_iter().map(Kept).collect()))
    }
}

#[pyclass(frozen)]
struct Kept(unstable::Kept);

#[pymethods]
impl Kept {
    /// Whether it worked, and the reply or else a message.
    fn ask(&self, py: Python, question: &str, limits: &str) -> PyResult<(bool, String)> {
        let reply = on_thread(py, limits, |job| self.0.ask(question, job))?.map_err(malformed)?;
        Ok((reply.is_ok(), reply.unwrap_or_else(|message| message)))
    }
}

/// The command has Ctrl-C to itself.
#[pyfunction]
fn command(py: Python, words: Vec<OsString>, again: Vec<OsString>) -> PyResult<u8> {
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    let worker = builder.spawn(|| unstable::command(words, again))?;
    (py.detach(|| worker.join())).map_err(|_| PyRuntimeError::new_err("fdes stopped unexpectedly"))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Kernel>()?;
    module.add_class::<Kept>()?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
