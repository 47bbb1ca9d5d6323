//! A file to hand out, and the places in it that take a student's numbers.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::check::{Action, Options};
use crate::cli::console::Console;
use crate::cli::lab::download::HANDED_OUT;
use crate::cli::lab::variants::{Draws, described};
use crate::diagnostic::{Diagnostic, FileId, code};
use crate::eval::command::{bad_command, unreadable};
use crate::eval::interpreter::{Input, Listener};
use crate::host::{Disk, FileSystem, file_name};
use crate::text::{decode, is_identifier};

pub(super) struct Master {
    pub(super) name: String,
    /// UTF-8, if it has gaps.
    bytes: Vec<u8>,
    /// In order, each with the name of its number.
    gaps: Vec<(Range<usize>, String)>,
    is_source: bool,
}

impl Master {
    /// `variants` has the numbers that are drawn, and `all` the files that are handed out.
    pub(super) fn read(
        path: &Path,
        variants: &[&Draws],
        all: &[PathBuf],
        console: &mut Console,
    ) -> Result<Self, Diagnostic> {
        let shown = path.display().to_string();
        let bytes = Disk
            .read(path)
            .map_err(|error| unreadable(&shown, &error))?;
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let (bytes, gaps) = match ending.to_str() {
            Some("fdes") => {
                // An `if` shows each variant other lines.
                let mut gaps = Gaps::new();
                for draws in variants {
                    gaps.extend(definitions(path, draws, all, console)?);
                }
                gaps.sort_by_key(|(gap, _)| gap.start);
                gaps.dedup();
                (decode(&bytes).into(), gaps)
            }
            Some(ending @ ("md" | "txt" | "tex" | "html")) => {
                let text = decode(&bytes);
                // In the other two, double braces have uses of their own.
                let draws = Draws::from_iter(variants.iter().copied().flatten().cloned());
                let gaps = placeholders(&text, &shown, &draws, matches!(ending, "md" | "txt"))?;
                (if gaps.is_empty() { bytes } else { text.into() }, gaps)
            }
            _ => (bytes, Vec::new()),
        };
        Ok(Self {
            name: file_name(path),
            bytes,
            gaps,
            is_source: ending == "fdes",
        })
    }

    pub(super) fn states(&self, name: &str) -> bool {
        self.gaps.iter().any(|(_, own)| own == name)
    }

    pub(super) fn copy(&self, student: &str, draws: &Draws) -> Vec<u8> {
        let (mut copy, mut done) = (Vec::new(), 0);
        if self.is_source {
            copy.extend(format!("{HANDED_OUT}{student}.\n").bytes());
        }
        for (gap, name) in &self.gaps {
            if let Some((_, number)) = draws.iter().find(|(drawn, _)| drawn == name) {
                copy.extend(&self.bytes[done..gap.start]);
                copy.extend(number.to_string().bytes());
                done = gap.end;
            }
        }
        copy.extend(&self.bytes[done..]);
        copy
    }
}

type Gaps = Vec<(Range<usize>, String)>;

fn is_drawn(name: &str, draws: &Draws) -> bool {
    draws.iter().any(|(drawn, _)| drawn == name)
}

/// The values of the `let`s that have a drawn name.
fn definitions(
    path: &Path,
    draws: &Draws,
    all: &[PathBuf],
    console: &mut Console,
) -> Result<Gaps, Diagnostic> {
    let options = Options {
        declarations_only: true,
        overrides: draws.clone(),
        ..Options::default()
    };
    let mut interpreter = console.interpreter();
    let (input, budget) = (Input::file(&Disk, path, options)?, interpreter.budget());
    let checked = interpreter.check(vec![input], &budget);
    // That the file lacks a drawn name has no place in it, and is no mistake.
    let is_mistake = |it: &&Diagnostic| it.is_fatal() && it.span().is_some();
    let mut errors = checked.diagnostics.iter().filter(is_mistake);
    if let Some(error) = errors.next() {
        let noted = (error.clone()).note(format!("this is with {}", described(draws)));
        console.diagnostic(&noted, &interpreter.sources);
        return Err(
            bad_command(format!("`{}` would not run for students", path.display()))
                .help("mend it; a blank for an answer is written `O`"),
        );
    }
    for import in &interpreter.state.env.read_files.paths {
        let beside = path.with_file_name(file_name(import));
        if !all.iter().any(|file| Disk.is_same(file, import)) || !Disk.is_same(&beside, import) {
            let message = format!(
                "students would not have `{}`, which `{}` imports",
                file_name(import),
                path.display()
            );
            return Err(bad_command(message)
                .help("keep it in the same folder, and name it among the handouts"));
        }
    }
    if let Some((name, _)) = checked
        .draws
        .iter()
        .find(|(name, _)| !is_drawn(name, draws))
    {
        let message = format!(
            "`{}` draws {}, but the checks do not",
            path.display(),
            code(name)
        );
        return Err(bad_command(message)
            .help("put the `one_of` in the checks, or in a file that they import"));
    }
    let gap = |action: &Action| match action {
        Action::Define { name, value, .. }
            if is_drawn(name, draws) && value.span.file == FileId::MAIN =>
        {
            value.constant().map(|_| (value.span.range(), name.clone()))
        }
        _ => None,
    };
    let outside_loops = checked.steps.iter().filter(|step| step.iteration.is_none());
    Ok(outside_loops.filter_map(|step| gap(&step.action)).collect())
}

/// Each `{{g}}`.
fn placeholders(
    text: &str,
    file: &str,
    draws: &Draws,
    is_strict: bool,
) -> Result<Gaps, Diagnostic> {
    const LONGEST: usize = 100;
    let mut gaps = Gaps::new();
    for (start, _) in text.match_indices("{{") {
        let rest = &text[start + 2..text.floor_char_boundary(start + LONGEST)];
        match rest
            .split_once("}}")
            .map(|(inside, _)| (inside.len(), inside.trim()))
        {
            Some((length, name)) if is_drawn(name, draws) => {
                gaps.push((start..start + length + 4, name.into()))
            }
            Some((_, name)) if is_strict && is_identifier(name) => {
                let line = text[..start].matches('\n').count() + 1;
                let message = format!(
                    "line {line} of `{file}` has {{{{{name}}}}}, which the checks do not draw"
                );
                return Err(bad_command(message)
                    .help("double braces take the name of a `let` with `one_of`"));
            }
            _ => {}
        }
    }
    Ok(gaps)
}
