//! Text that is made under a budget: kept, or passed on to a file as it grows.

use std::path::Path;
use std::{fmt, io};

use crate::host::{Draft, FileSystem};
use crate::model::{Budget, Limited, Stop};

/// A file gets its text in pieces of about this size.
const PIECE_BYTES: usize = 1 << 20;

pub(crate) struct Sink<'a> {
    pub(crate) budget: &'a Budget,
    bytes: Vec<u8>,
    file: Option<Destination<'a>>,
    /// Why a library's write failed.
    stop: Option<Stop>,
}

struct Destination<'a> {
    files: &'a dyn FileSystem,
    path: &'a Path,
    /// Opened when the first piece is ready. After a failure, the rest is thrown away.
    draft: Option<io::Result<Box<dyn Draft + 'a>>>,
}

impl Destination<'_> {
    fn pass_on(&mut self, bytes: &[u8]) {
        let draft = self
            .draft
            .get_or_insert_with(|| self.files.draft(self.path));
        if let Ok(open) = draft
            && let Err(error) = open.write_all(bytes)
        {
            *draft = Err(error);
        }
    }
}

impl<'a> Sink<'a> {
    /// One that keeps its text.
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            bytes: Vec::new(),
            file: None,
            stop: None,
        }
    }

    /// Nothing at `path` changes before `commit`.
    pub(crate) fn to_file(files: &'a dyn FileSystem, path: &'a Path, budget: &'a Budget) -> Self {
        let draft = None;
        Self {
            file: Some(Destination { files, path, draft }),
            ..Self::new(budget)
        }
    }

    /// All that `write` writes.
    pub(crate) fn collect<E>(
        budget: &'a Budget,
        write: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<String, E> {
        let mut sink = Self::new(budget);
        write(&mut sink)?;
        Ok(sink.into_text())
    }

    pub(crate) fn into_text(self) -> String {
        String::from_utf8(self.bytes).expect("only text is written")
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        let Some(mut file) = self.file else {
            return Ok(());
        };
        file.pass_on(&self.bytes);
        file.draft.map_or(Ok(()), |draft| draft?.commit())
    }

    #[inline]
    pub(crate) fn put(&mut self, text: &str) -> Limited<()> {
        self.put_bytes(text.as_bytes())
    }

    /// What is not text may go only to a file.
    #[inline]
    pub(crate) fn put_bytes(&mut self, bytes: &[u8]) -> Limited<()> {
        self.budget.tick(1 + bytes.len() / 64)?;
        self.budget.extend(&mut self.bytes, bytes)?;
        if self.bytes.len() >= PIECE_BYTES
            && let Some(file) = &mut self.file
        {
            // The file may itself be in memory.
            self.budget.allocating(self.bytes.len())?;
            file.pass_on(&self.bytes);
            self.bytes.clear();
        }
        Ok(())
    }

    /// Writes each item with `write`, and `separator` between them.
    pub(crate) fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> Limited<()>,
    ) -> Limited<()> {
        let mut before = "";
        items.into_iter().try_for_each(|item| {
            self.put(std::mem::replace(&mut before, separator))?;
            write(self, item)
        })
    }

    /// What `write!` calls.
    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments) -> Limited<()> {
        self.lend(|sink| io::Write::write_fmt(sink, text))
    }

    /// Lets a library write here. Only the budget can make that fail.
    pub(crate) fn lend<T>(&mut self, write: impl FnOnce(&mut dyn io::Write) -> T) -> Limited<()> {
        write(&mut Loan(self));
        self.stop.take().map_or(Ok(()), Err)
    }
}

struct Loan<'s, 'a>(&'s mut Sink<'a>);

impl io::Write for Loan<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.put_bytes(bytes).map_err(|stop| {
            self.0.stop = Some(stop);
            io::Error::from(io::ErrorKind::Other)
        })?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `write` writes, under the default limits.
#[cfg(test)]
pub(crate) fn written(write: impl FnOnce(&mut Sink) -> Limited<()>) -> String {
    Sink::collect(&Budget::new(&crate::model::Limits::default()), write).unwrap()
}
