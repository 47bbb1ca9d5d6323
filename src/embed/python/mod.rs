//! What the Python module can ask. Its other half is `bindings/python`.

mod job;
mod kept;
mod kernel;

pub use job::Job;
pub use kept::Kept;
pub use kernel::Kernel;

/// Runs the `fdes` command, and gives its exit status. `again` starts another such process.
#[cfg(feature = "cli")]
pub fn command(words: Vec<std::ffi::OsString>, again: Vec<std::ffi::OsString>) -> u8 {
    crate::cli::run_command(words, again)
}
