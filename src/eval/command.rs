//! The mistakes in a command itself.

use std::io;
use std::path::Path;

use crate::diagnostic::{Diagnostic, Example, codes, reason};
use crate::formats::Format;

codes! {
    BAD_COMMAND = "E0001" {
        title: "The command cannot be carried out",
        explanation: "A file on the command line cannot be read or written, or an option names \
            something that is not there. --set changes only a top-level `let` of a number.",
        wrong: Example { options: &["--set", "m=6"], ..Example::of("let n = 4\nn + 1") },
        right: Example { options: &["--set", "n=6"], ..Example::of("let n = 4\nn + 1") },
    }
}

pub(crate) fn bad_command(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(&BAD_COMMAND, message)
}

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    let message = |cause: &str| format!("cannot read `{name}`: {cause}");
    match error.kind() {
        io::ErrorKind::FileTooLarge => {
            Diagnostic::new(&crate::check::codes::TOO_LARGE, message(&error.to_string()))
                .help("split it, or write what repeats with `for`")
        }
        io::ErrorKind::NotFound => bad_command(message("there is no such file")).help(
            "check the name and the folder; `fdes --help` lists the commands, and `fdes -e '…'` \
             runs statements",
        ),
        io::ErrorKind::IsADirectory => {
            bad_command(message("it is a folder")).help("name the .fdes files in it")
        }
        _ => bad_command(message(&reason(error))),
    }
}

pub(super) fn not_a_program(path: &Path) -> Diagnostic {
    let name = path.display();
    let what = match Format::of(path) {
        Some(Format::Json) => "an export",
        _ => "another tool's model",
    };
    bad_command(format!("`{name}` is {what}, not a .fdes file")).help(format!(
        "write `import \"{name}\" as G` in a .fdes file, or run `fdes convert {name} model.fdes`"
    ))
}

pub(crate) fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    let message = format!("cannot write `{}`: {}", path.display(), reason(error));
    bad_command(message)
        .help("check that the folder exists, that you may write there, and that the disk has room")
}

pub(crate) fn unknown_setting(name: &str, meant: Option<&str>) -> Diagnostic {
    let message =
        format!("--set {name} changes nothing: there is no top-level `let {name} = …` of a number");
    bad_command(message).help(match meant {
        Some(meant) => format!("did you mean `--set {meant}=…`?"),
        None => format!("give the file a line such as `let {name} = 4`"),
    })
}
