//! `fdes examples`: lists the models and labs built into the program, and copies one out.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;

use super::console::Console;
use crate::diagnostic::{Diagnostic, closest};
use crate::eval::command::{bad_command, unwritable};
use crate::eval::interpreter::ExitStatus;

/// Each file's path under `examples/`, and its text, in order of path.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// The example or lab to copy; without one, list them all
    name: Option<String>,
    /// The folder to copy it into, which is made if need be [default: the current one]
    folder: Option<PathBuf>,
    /// Copy a lab without its solution and its checks
    #[arg(long, requires = "name")]
    student: bool,
}

/// A model, which is one file, or a lab, which is a folder of them.
struct Bundled {
    name: &'static str,
    is_lab: bool,
    /// Where each file goes, from the folder that the user names, and its text.
    files: Vec<(&'static str, &'static str)>,
}

impl Bundled {
    /// The opening comment of a model, or the heading of a lab's sheet.
    fn summary(&self) -> &'static str {
        let sheet = self.files.iter().find(|(path, _)| path.ends_with(".md"));
        let text = sheet.or(self.files.first()).map_or("", |&(_, text)| text);
        let line = text.lines().next().unwrap_or_default();
        line.trim_start_matches(['#', ' ']).trim_end_matches('.')
    }

    fn kind(&self) -> &'static str {
        if self.is_lab { "lab" } else { "model" }
    }

    /// The file or folder that a copy makes.
    fn file_name(&self) -> String {
        let extension = if self.is_lab { "" } else { ".fdes" };
        format!("{}{extension}", self.name)
    }
}

pub(super) fn run(arguments: Arguments, console: &mut Console) -> Result<ExitStatus, Diagnostic> {
    let mut examples = bundled();
    if arguments.student {
        examples
            .iter_mut()
            .for_each(|example| example.files.retain(|(path, _)| !is_instructors(path)));
    }
    let Some(name) = arguments.name else {
        list(&examples, console);
        return Ok(ExitStatus::Fine);
    };
    let example = find(&examples, &name)?;
    let target = copy(example, &arguments.folder.unwrap_or_default())?;
    let path = target.display().to_string();
    if console.settings.json {
        console.json_line(&json!({"name": example.name, "type": example.kind(), "path": path}));
    } else if example.is_lab {
        console.line(&format!("Wrote the folder {path}, with:"));
        for (file, _) in &example.files {
            console.line(&format!("  {}", &file[example.name.len() + 1..]));
        }
        console.line(match arguments.student {
            true => "Start with README.md.",
            false => "The solution and the checks are an instructor's; --student leaves them out.",
        });
    } else {
        console.line(&format!("Wrote {path}. Give it to `fdes` to run it."));
    }
    Ok(ExitStatus::Fine)
}

fn is_instructors(path: &str) -> bool {
    path.ends_with("/solution.fdes") || path.ends_with("/checks.fdes")
}

/// The models, then the labs.
fn bundled() -> Vec<Bundled> {
    let mut examples: Vec<Bundled> = Vec::new();
    for &(path, text) in FILES {
        let (name, is_lab, path) = match path.strip_prefix("labs/") {
            Some(path) => (path.split_once('/').map(|(lab, _)| lab), true, path),
            None => (path.strip_suffix(".fdes"), false, path),
        };
        match (name, examples.last_mut()) {
            (None, _) => {}
            (Some(name), Some(last)) if last.name == name => last.files.push((path, text)),
            (Some(name), _) => examples.push(Bundled {
                name,
                is_lab,
                files: vec![(path, text)],
            }),
        }
    }
    examples.sort_by_key(|example| example.is_lab);
    examples
}

fn list(examples: &[Bundled], console: &mut Console) {
    if console.settings.json {
        for example in examples {
            let (name, summary) = (example.name, example.summary());
            console.json_line(&json!({"name": name, "type": example.kind(), "summary": summary}));
        }
        return;
    }
    let widths = examples.iter().map(|example| example.name.len());
    let width = widths.max().unwrap_or(0);
    for group in examples.chunk_by(|one, next| one.is_lab == next.is_lab) {
        console.line(if group[0].is_lab { "Labs" } else { "Models" });
        for example in group {
            console.line(&format!("  {:width$}  {}", example.name, example.summary()));
        }
        console.line("");
    }
    console.line("`fdes examples NAME` copies one into the current folder.");
    console.line("`fdes examples NAME --student` copies a lab without its solution and checks.");
}

/// Also takes a name as the source tree spells it, such as `examples/treatment.fdes`.
fn find<'a>(examples: &'a [Bundled], typed: &str) -> Result<&'a Bundled, Diagnostic> {
    let stem = Path::new(typed).file_stem().and_then(|stem| stem.to_str());
    let name = stem.unwrap_or(typed);
    if let Some(example) = examples.iter().find(|example| example.name == name) {
        return Ok(example);
    }
    let names = || examples.iter().map(|example| example.name);
    let lowered = name.to_lowercase();
    let meant = closest(name, names())
        .or_else(|| names().find(|whole| lowered.len() > 1 && whole.contains(&lowered)));
    let help = match meant {
        Some(meant) => format!("did you mean `{meant}`? `fdes examples` lists them all"),
        None => "`fdes examples` lists them".into(),
    };
    Err(bad_command(format!("there is no example named `{typed}`")).help(help))
}

/// Copies all of `example` or none of it, and only to a name that nothing has yet.
fn copy(example: &Bundled, folder: &Path) -> Result<PathBuf, Diagnostic> {
    let is_meant_as_file = folder.extension().is_some_and(|end| end == "fdes");
    if !folder.is_dir() && (folder.exists() || is_meant_as_file) {
        let message = format!("`{}` names a file, not a folder", folder.display());
        return Err(bad_command(message)
            .help("name the folder to copy the example into; the copy keeps its own name"));
    }
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    let target = folder.join(example.file_name());
    // Making it is the test that it is new, so nothing can come between the two.
    let claimed = match example.is_lab {
        true => fs::create_dir(&target),
        false => File::create_new(&target).map(drop),
    };
    claimed.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => bad_command(format!(
            "`{}` is already there, and was left as it is",
            target.display()
        ))
        .help(format!(
            "move it away, or name another folder: fdes examples {} FOLDER",
            example.name
        )),
        _ => unwritable(&target, &error),
    })?;
    write_files(example, folder).map_err(|error| {
        // The failure to report is the first one.
        let _ = fs::remove_file(&target).or_else(|_| fs::remove_dir_all(&target));
        unwritable(&target, &error)
    })?;
    Ok(target)
}

fn write_files(example: &Bundled, folder: &Path) -> io::Result<()> {
    example.files.iter().try_for_each(|(path, text)| {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        File::create(path)?.write_all(text.as_bytes())
    })
}
